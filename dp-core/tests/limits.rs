//! Depth, memory, time, cancellation, and failures in a user's code.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::Duration;

use dp_core::shape::{Grid, Interval, Line, MonotoneInterval, Order, Stages};
use dp_core::{
    Cancel, Context, Error, Shape, Solver, Stop, Subproblem, Tabulate, from_fn, memo, naive,
};

type Pair = (usize, usize);

fn on_a_small_stack(test: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(256 << 10).spawn(test).unwrap().join().unwrap();
}

#[test]
fn a_million_states_deep_on_a_small_stack() {
    on_a_small_stack(|| {
        let chain = from_fn::<usize, usize, _>(1_000_000, |n, cx| {
            Ok(if n == 0 { 0 } else { cx.get(n - 1)? + 1 })
        });
        let solved = memo(&chain).unwrap();
        assert!(solved.stats().peak_bytes > 50_000_000, "the stack is counted");
        let solution = solved.solution().unwrap();
        assert!(solution.steps().map(|step| *step.value()).eq((0..=1_000_000).rev()));
        assert!(solution.to_string().ends_with("1 = 1 from 0\n0 = 0\n"));
    });
}

#[test]
fn deep_ties_and_rankings_on_a_small_stack() {
    on_a_small_stack(|| {
        let chain = from_fn::<usize, u8, _>(30_000, |n, cx| match n {
            0 => cx.min([0, 0, 1], |_, cost| Ok(cost)),
            _ => cx.get(n - 1),
        });
        let solved = memo(&chain).unwrap();
        assert_eq!((solved.count().unwrap(), solved.optima().count()), (2u8.into(), 2));
        assert!(solved.ranked().map(|solution| *solution.unwrap().value()).eq([0, 0, 1]));
    });
}

#[test]
fn a_cycle_lists_its_states_in_order() {
    for (tail, length) in [(0, 1), (0, 3), (5, 1), (7, 6), (100, 5000), (70_000, 150_000)] {
        let next = |n: usize| if n + 1 < tail + length { n + 1 } else { tail };
        let looping = from_fn::<_, u8, _>(0, |n, cx| cx.get(next(n)));
        for outcome in [memo(&looping), naive(&looping)] {
            let Err(Error::Cycle { states, length: found, .. }) = outcome else {
                panic!("no cycle")
            };
            let states: Vec<usize> = states.iter().map(|state| state.parse().unwrap()).collect();
            assert_eq!((found, states.len()), (length, length.min(1000)));
            assert!(states[0] >= tail && states.windows(2).all(|pair| next(pair[0]) == pair[1]));
        }
    }
}

#[test]
fn a_swallowed_stop_is_not_a_value() {
    let careless = from_fn(0u8, |n, cx| Ok(cx.get(n).unwrap_or(7u8)));
    assert!(memo(&careless).unwrap_err().to_string().contains("pass it on"));
}

/// Any shape over pairs, where one state can misbehave.
struct Flat<H>(Pair, H, fn(Pair) -> Result<(), Stop>);

impl<H> Subproblem for Flat<H> {
    type State = Pair;
    type Value = u32;

    fn goal(&self) -> Pair {
        self.0
    }

    fn solve(&self, state: Pair, _: &mut impl Context<Self>) -> Result<u32, Stop> {
        self.2(state).map(|()| 0)
    }
}

impl<H: Shape<Self> + Clone> Tabulate for Flat<H> {
    fn shape(&self) -> impl Shape<Self> {
        self.1.clone()
    }
}

/// The errors of `table`, `rolling` and `rolling_solution` on each shape that uses threads.
fn failures(solver: &Solver, side: usize, visit: fn(Pair) -> Result<(), Stop>) -> Vec<Error> {
    fn run<P: Tabulate<Value = u32> + Sync>(solver: &Solver, problem: P) -> [Error; 3] {
        let (table, checkpoints) = (solver.table(&problem), solver.rolling_solution(&problem));
        [table.unwrap_err(), solver.rolling(&problem).unwrap_err(), checkpoints.unwrap_err()]
    }
    let mut errors = Vec::from(run(solver, Flat((side, side), Grid, visit)));
    errors.extend(run(solver, Flat((side, 0), Stages::width(side), visit)));
    errors.extend(run(solver, Flat((0, side), Interval, visit)));
    errors.extend(run(solver, Flat((0, side), MonotoneInterval, visit)));
    errors
}

#[test]
fn what_will_not_fit_is_refused() {
    for side in [100_000, 1 << 40] {
        for error in failures(&Solver::new().max_memory(100_000), side, |_| Ok(())) {
            assert!(matches!(error, Error::Memory { limit: Some(100_000), .. }), "{error}");
        }
    }
    for error in failures(&Solver::new(), usize::MAX, |_| Ok(())) {
        assert!(matches!(error, Error::Memory { .. } | Error::InvalidShape { .. }), "{error}");
    }
    let listed = Flat((0, 0), Order::new((0..1 << 40).map(|j| (0, j))), |_| panic!("evaluated"));
    assert!(matches!(Solver::new().table(&listed), Err(Error::Memory { .. })));
}

#[test]
fn memo_stops_at_the_memory_limit_whether_deep_or_wide() {
    let solver = Solver::new().max_memory(4 << 20);
    let deep = from_fn::<_, u8, _>(0u64, |n, cx| cx.get(n + 1));
    let wide =
        from_fn::<_, u8, _>(
            0u64,
            |n, cx| if n > 0 { Ok(0) } else { cx.sum(1.., |cx, n| cx.get(n)) },
        );
    assert!(matches!(solver.memo(&deep), Err(Error::Memory { .. })));
    assert!(matches!(solver.naive(&deep), Err(Error::Memory { .. })));
    assert!(matches!(solver.memo(&wide), Err(Error::Memory { .. })));
}

/// State `n` is a string of `n` letters.
struct Growing(usize);

impl Subproblem for Growing {
    type State = usize;
    type Value = String;

    fn goal(&self) -> usize {
        self.0
    }

    fn solve(&self, n: usize, cx: &mut impl Context<Self>) -> Result<String, Stop> {
        Ok(if n == 0 { String::new() } else { cx.get(n - 1)? + "x" })
    }

    fn value_heap_bytes(value: &String) -> usize {
        value.len()
    }
}

impl Tabulate for Growing {
    fn shape(&self) -> impl Shape<Self> {
        Line::window(1)
    }
}

#[test]
fn the_heap_memory_of_values_counts_while_they_live() {
    let solver = Solver::new().max_memory(20 << 20);
    assert!(matches!(solver.table(&Growing(10_000)), Err(Error::Memory { .. })));
    assert!(matches!(solver.dense_memo(&Growing(10_000)), Err(Error::Memory { .. })));
    let rolled = solver.rolling(&Growing(10_000)).unwrap();
    assert_eq!(rolled.value().len(), 10_000);
    assert!((10_000..100_000).contains(&rolled.stats().peak_bytes));
}

#[test]
fn a_lopsided_grid_rolls_in_the_same_memory_at_any_length() {
    let peak =
        |goal| Solver::new().rolling(&Flat(goal, Grid, |_| Ok(()))).unwrap().stats().peak_bytes;
    assert_eq!(peak((2, 100_000)), peak((2, 400_000)));
    assert_eq!(peak((100_000, 2)), peak((400_000, 2)));
}

#[test]
fn time_limits_and_cancellation_stop_every_engine() {
    let timed = Solver::new().timeout(Duration::ZERO);
    assert!(failures(&timed, 500, |_| Ok(())).iter().all(|e| matches!(e, Error::Timeout { .. })));

    let endless = from_fn(500, |n: u32, cx| Ok(n < 2 || cx.get(n - 1)? & cx.get(n - 2)?));
    let outcome = Solver::new().timeout(Duration::from_millis(20)).naive(&endless);
    assert!(matches!(outcome, Err(Error::Timeout { .. })));

    // Cancelled from the progress hook, so in the middle of the solve.
    let midway = || {
        let cancel = Cancel::new();
        Solver::new().cancel_on(&cancel).on_progress(move |_| cancel.cancel())
    };
    let outcomes = [
        midway().naive(&endless).err(),
        midway().rolling(&Growing(1 << 40)).err(),
        midway().rolling(&Flat((1 << 30, 50), Grid, |_| Ok(()))).err(),
        midway().rolling(&Flat((1 << 40, 0), Stages::width(50), |_| Ok(()))).err(),
        midway().table(&Flat((0, 500), Interval, |_| Ok(()))).err(),
        midway().table(&Flat((0, 0), Order::new((0..9999).map(|j| (0, j))), |_| Ok(()))).err(),
    ];
    assert!(outcomes.iter().all(|error| matches!(error, Some(Error::Cancelled))), "{outcomes:?}");
}

#[test]
fn progress_reaches_its_total() {
    let furthest = Arc::new(AtomicU64::new(0));
    let seen = furthest.clone();
    let solver = Solver::new().on_progress(move |progress| {
        assert_eq!(progress.total, Some(1500 * 40));
        seen.fetch_max(progress.done, Relaxed);
    });
    solver.rolling(&Flat((1500, 40), Grid, |_| Ok(()))).unwrap();
    assert_eq!(furthest.load(Relaxed), 1500 * 40);
}

#[test]
fn an_error_in_user_code_names_its_state() {
    let errors = failures(&Solver::new(), 2100, |state| {
        let text = if state == (1100, 1200) { "x" } else { "1" };
        Ok(text.parse::<u8>().map(drop)?)
    });
    for error in errors {
        let Error::Problem { state, source, .. } = error else { panic!("{error}") };
        assert!(state == "(1100, 1200)" && source.is::<std::num::ParseIntError>());
    }
}

#[test]
fn a_panic_on_any_thread_reaches_the_caller() {
    let problem =
        Flat(
            (2100, 2100),
            Grid,
            |state| if state == (1100, 200) { panic!("mine") } else { Ok(()) },
        );
    let panic = catch_unwind(AssertUnwindSafe(|| Solver::new().rolling(&problem))).unwrap_err();
    assert_eq!(panic.downcast_ref(), Some(&"mine"));
}
