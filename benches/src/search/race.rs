//! One model on both libraries: their times and peaks of memory, with the answers checked.

use std::hash::Hash;
use std::time::{Duration, Instant};

use dp_core::search::Outcome;
use dp_core::{Search, Solver};
use rpid::prelude::{Bound, CabsParameters, Dominance, Dp, SearchParameters};
use rpid::solvers::{create_astar, create_cabs};

use crate::heap;

/// A solver is run again until it has had this long, or five runs. Its quickest counts.
const ENOUGH: Duration = Duration::from_millis(300);

/// A problem that both libraries can take.
pub trait Model:
    Search<State: Send + Sync>
    + Dp<State = <Self as dp_core::Subproblem>::State, CostType = i32, Label = usize>
    + Dominance<State = <Self as dp_core::Subproblem>::State, Key: Eq + Hash>
    + Bound<State = <Self as dp_core::Subproblem>::State, CostType = i32>
    + Clone
    + Sync
{
}

impl Model for crate::knapsack::Knapsack {}
impl Model for crate::tardiness::Tardiness {}
impl Model for crate::tours::Tours {}

/// The best value that a solver found and its bound, as they print, and whether it proved the value.
struct Answer {
    best: String,
    bound: String,
    is_proven: bool,
}

fn shown(value: Option<impl std::fmt::Debug>) -> String {
    value.map_or("none".into(), |value| format!("{value:?}"))
}

fn ours<M: Model>(outcome: Outcome<M>) -> Answer {
    let (best, bound) = match &outcome {
        Ok(optimum) => (optimum.solution().map(|best| best.value()), Some(optimum.value())),
        Err(stopped) if stopped.error().is_limit() => {
            (stopped.best().map(|best| best.value()), stopped.bound())
        }
        Err(error) => panic!("{error}"),
    };
    Answer { best: shown(best), bound: shown(bound), is_proven: outcome.is_ok() }
}

fn theirs<M: Model>(model: M, by_beam: bool, limit: Option<Duration>) -> Answer {
    let time_limit = limit.map(|limit| limit.as_secs_f64());
    let parameters = SearchParameters { quiet: true, time_limit, ..SearchParameters::default() };
    let found = match by_beam {
        true => create_cabs(model, parameters, CabsParameters::default()).search(),
        false => create_astar(model, parameters).search(),
    };
    Answer { best: shown(found.cost), bound: shown(found.best_bound), is_proven: found.is_optimal }
}

struct Run {
    seconds: f64,
    megabytes: f64,
}

/// The first run is for the memory, since counting it takes time.
fn measure<M: Model>(model: &M, expected: &str, solve: impl Fn(M) -> Answer) -> Run {
    let copy = model.clone();
    let (answer, peak) = heap::peak(|| solve(copy));
    assert!(answer.is_proven && answer.best == expected, "{}, not {expected}", answer.best);
    let (began, mut quickest) = (Instant::now(), Duration::MAX);
    for _ in (0..5).take_while(|&run| run == 0 || began.elapsed() < ENOUGH) {
        let (copy, start) = (model.clone(), Instant::now());
        assert_eq!(solve(copy).best, expected);
        quickest = quickest.min(start.elapsed());
    }
    Run { seconds: quickest.as_secs_f64(), megabytes: peak as f64 / 1e6 }
}

pub const HEADING: &str = "\
| instance | optimum | rpid A* | rpid beam | `best_first` | `beam` | `search` | speed | memory |
| --- | ---: | ---: | ---: | ---: | ---: | ---: | ---: | ---: |";

/// Prints a row, and returns `search`'s speed and memory as multiples of the quicker of rpid's.
pub fn to_the_optimum<M: Model>(name: &str, model: &M) -> [f64; 2] {
    let solver = Solver::new().threads(1);
    let optimum = ours::<M>(solver.search(model)).best;
    let runs = [
        measure(model, &optimum, |model| theirs(model, false, None)),
        measure(model, &optimum, |model| theirs(model, true, None)),
        measure(model, &optimum, |model| ours::<M>(solver.best_first(&model))),
        measure(model, &optimum, |model| ours::<M>(solver.beam(&model))),
        measure(model, &optimum, |model| ours::<M>(solver.search(&model))),
    ];
    let (peer, search) = (&runs[usize::from(runs[1].seconds < runs[0].seconds)], &runs[4]);
    let (speed, memory) = (peer.seconds / search.seconds, search.megabytes / peer.megabytes);
    let cell = |run: &Run| format!("{:.1}, {:.1}", run.seconds * 1e3, run.megabytes);
    let cells = runs.each_ref().map(cell).join(" | ");
    println!("| {name} | {optimum} | {cells} | {speed:.1}× | {memory:.2}× |");
    [speed, memory]
}

/// Prints what each library's beam has to show after `limit`.
pub fn against_the_clock<M: Model>(name: &str, model: &M, limit: Duration) {
    let timed = |solve: &dyn Fn() -> Answer| {
        let (start, answer) = (Instant::now(), solve());
        match answer.is_proven {
            true => format!("{}, proven in {:.1} s", answer.best, start.elapsed().as_secs_f64()),
            false => format!("{}, bound {}", answer.best, answer.bound),
        }
    };
    let peer = timed(&|| theirs(model.clone(), true, Some(limit)));
    let search = timed(&|| ours::<M>(Solver::new().threads(1).timeout(limit).search(model)));
    println!("| {name} | {peer} | {search} |");
}

/// Prints the beam's time on one thread and on two.
pub fn on_two_threads<M: Model>(name: &str, model: &M) {
    let optimum = ours::<M>(dp_core::search(model)).best;
    let [one, two] = [1, 2].map(|threads| {
        let solver = Solver::new().threads(threads);
        measure(model, &optimum, |model| ours::<M>(solver.beam(&model))).seconds * 1e3
    });
    println!("| {name} | {one:.0} ms | {two:.0} ms | {:.2}× |", one / two);
}
