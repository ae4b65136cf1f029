//! Who runs when, and how often.

use std::fmt::Debug;
use std::hint::black_box;
use std::time::{Duration, Instant};

use super::{Comparison, Contest, Entry, HeapMeter, Measured, Solve};
use crate::check::same;
use crate::{Engine, Error, Solver, Stats};

/// Shorter solves are timed in batches, so that the clock's own cost and grain do not show.
const SHORTEST_RUN: Duration = Duration::from_millis(2);
/// About how long each contender is timed for.
const SHARE: Duration = Duration::from_millis(300);
const FEWEST_RUNS: usize = 3;
const ROUNDS: usize = 21;

/// A contender, without the type of its value.
trait Contender<T> {
    fn solve(&mut self, solver: &Solver<T>) -> Result<Option<Stats>, Error>;

    /// Keeps the last value if it is the first, and otherwise compares it with that.
    fn judge(&mut self);
}

struct Judged<'a, V, T> {
    solve: Solve<'a, V, T>,
    first: Option<V>,
    last: Option<V>,
    /// Whether it has always given the same value.
    steady: bool,
}

impl<V: PartialEq + Debug, T> Contender<T> for Judged<'_, V, T> {
    fn solve(&mut self, solver: &Solver<T>) -> Result<Option<Stats>, Error> {
        let (value, stats) = black_box((self.solve)(black_box(solver))?);
        self.last = Some(value);
        Ok(stats)
    }

    fn judge(&mut self) {
        match (self.last.take(), &self.first) {
            (Some(last), Some(first)) => self.steady &= same(&last, first),
            (last, _) => self.first = last,
        }
    }
}

/// A contender that has finished its warm-up.
struct Runner<'a, T> {
    contender: &'a mut dyn Contender<T>,
    stats: Option<Stats>,
    peak_bytes: Option<usize>,
    batch: u32,
    runs: usize,
    /// For one solve, from each run so far.
    seconds: Vec<f64>,
}

impl<'a, T> Runner<'a, T> {
    /// Memory is measured here, so that no timed run pays for the meter.
    fn warm_up(
        contender: &'a mut dyn Contender<T>,
        solver: &Solver<T>,
        meter: Option<HeapMeter>,
    ) -> Result<Self, Error> {
        let (budget, start, mut metered) = (solver.budget(), Instant::now(), None);
        let heap = meter.map(|meter| meter(&mut || metered = Some(contender.solve(solver))));
        let stats = metered.unwrap_or_else(|| contender.solve(solver))?;
        let mut took = start.elapsed();
        // One that ignores the limit is held to it all the same.
        budget.check()?;
        let peak_bytes = match heap {
            Some(heap) => Some(heap + stats.map_or(0, |stats| stats.stack_bytes)),
            None => stats.map(|stats| stats.peak_bytes),
        };
        contender.judge();
        let seconds = Vec::new();
        let mut runner = Self { contender, stats, peak_bytes, batch: 1, runs: 0, seconds };
        // A cold first solve can be far slower than the rest.
        if took < SHARE {
            took = runner.time_batch(solver)?;
        }
        while took < SHORTEST_RUN && runner.batch < 1 << 24 {
            runner.batch *= 2;
            took = runner.time_batch(solver)?;
        }
        runner.runs = (SHARE.div_duration_f64(took) as usize).clamp(FEWEST_RUNS, ROUNDS);
        Ok(runner)
    }

    fn time_batch(&mut self, solver: &Solver<T>) -> Result<Duration, Error> {
        solver.budget().check()?;
        let start = Instant::now();
        for _ in 0..self.batch {
            self.contender.solve(solver)?;
        }
        let took = start.elapsed();
        self.contender.judge();
        Ok(took)
    }

    /// Those with few runs have them spread over all the rounds.
    fn take_turn(mut self, round: usize, solver: &Solver<T>) -> Result<Self, Error> {
        if self.seconds.len() * ROUNDS < (round + 1) * self.runs {
            let took = self.time_batch(solver)?;
            self.seconds.push(took.as_secs_f64() / f64::from(self.batch));
        }
        Ok(self)
    }

    fn finish(self) -> Measured<()> {
        let Self { stats, peak_bytes, runs, mut seconds, .. } = self;
        let [low, median, high] = quartiles(&mut seconds);
        Measured { value: (), seconds: median, quartiles: (low, high), runs, stats, peak_bytes }
    }
}

/// Interpolates between neighbours, as R and NumPy do.
pub(super) fn quartiles(samples: &mut [f64]) -> [f64; 3] {
    samples.sort_by(f64::total_cmp);
    [0.25, 0.5, 0.75].map(|share| {
        let place = share * (samples.len() - 1) as f64;
        let (below, above) = (samples[place.floor() as usize], samples[place.ceil() as usize]);
        below + (above - below) * place.fract()
    })
}

/// Keeps a cut-off as the contender's own outcome, and passes any other error on.
fn survive<R>(outcome: Result<R, Error>) -> Result<Result<R, Error>, Error> {
    match outcome {
        Ok(_) | Err(Error::Memory { .. } | Error::Timeout { .. }) => Ok(outcome),
        Err(error) => Err(error),
    }
}

/// How each contender did, or why it was cut off.
type Outcomes = Vec<Result<Measured<()>, Error>>;

fn time<T>(
    contenders: Vec<&mut dyn Contender<T>>,
    solver: &Solver<T>,
    meter: Option<HeapMeter>,
) -> Result<Outcomes, Error> {
    let mut field = Vec::new();
    for contender in contenders {
        field.push(survive(Runner::warm_up(contender, solver, meter))?);
    }
    for round in 0..ROUNDS {
        // Each round runs the other way, so that nobody always follows the same contender.
        field.reverse();
        let turns = field
            .into_iter()
            .map(|runner| survive(runner.and_then(|runner| runner.take_turn(round, solver))));
        field = turns.collect::<Result<_, _>>()?;
    }
    if ROUNDS % 2 == 1 {
        field.reverse();
    }
    Ok(field.into_iter().map(|runner| runner.map(Runner::finish)).collect())
}

pub(super) fn run<V: PartialEq + Debug, T>(
    contest: Contest<'_, V, T>,
) -> Result<Comparison<V>, Error> {
    let Contest { solver, contenders, mut states_possible, heap_meter, .. } = contest;
    // Asking starts the pool, which the first to use it would otherwise pay for.
    let threads = solver.budget().threads();
    let (mut names, mut judged) = (Vec::new(), Vec::new());
    for (name, solve) in contenders {
        names.push(name);
        judged.push(Judged { solve, first: None, last: None, steady: true });
    }
    let outcomes = time(
        judged.iter_mut().map(|one| one as &mut dyn Contender<T>).collect(),
        &solver,
        heap_meter,
    )?;

    let (mut entries, mut agree) = (Vec::<Entry<V>>::new(), true);
    for ((name, Judged { first, steady, .. }), outcome) in
        names.into_iter().zip(judged).zip(outcomes)
    {
        let outcome =
            outcome.map(|Measured { seconds, quartiles, runs, stats, peak_bytes, .. }| {
                let value = first.expect("one that finished has been judged");
                let earliest = entries.iter().find_map(|entry| entry.outcome.as_ref().ok());
                agree &= steady && earliest.is_none_or(|earliest| same(&value, &earliest.value));
                let table = stats.filter(|stats| stats.engine == Engine::Table);
                states_possible = states_possible.or(table.map(|stats| stats.states.into()));
                Measured { value, seconds, quartiles, runs, stats, peak_bytes }
            });
        entries.push(Entry { name, outcome });
    }
    Ok(Comparison { entries, agree, states_possible, threads, metered: heap_meter.is_some() })
}
