//! Timing and cross-checking, shared by the twenty.

use std::cell::RefCell;
use std::fmt::Debug;
use std::hint::black_box;
use std::time::Instant;

use dp_core::{Checked, Cost, Error, Natural, Objective, Solution, Solver, Tabulate};

/// A result with any error.
pub type Outcome<T = ()> = Result<T, Box<dyn std::error::Error>>;

/// The best time of each version, and the most that each had on the heap.
#[derive(Clone, Copy, Debug)]
pub struct Timing {
    /// The engine that ran.
    pub engine: &'static str,
    /// By hand, and on dp-core.
    pub seconds: [f64; 2],
    /// Likewise.
    pub bytes: [usize; 2],
}

/// The conditions of a race.
pub struct Track {
    /// What dp-core runs under.
    pub solver: Solver,
    /// How many times the usual work an instance is.
    pub scale: usize,
    /// How often each side runs.
    pub rounds: usize,
    /// Calls its argument, and gives the most bytes that were allocated at once.
    pub heap_meter: fn(&mut dyn FnMut()) -> usize,
}

thread_local! {
    static CHECKED: RefCell<Vec<Checked>> = const { RefCell::new(Vec::new()) };
}

pub(super) fn note(checked: Checked) {
    CHECKED.with_borrow_mut(|all| all.push(checked));
}

/// What `dp_core::check` has said on this thread since this was last asked.
pub fn take_checked() -> Vec<Checked> {
    CHECKED.take()
}

/// A result that the two versions must agree on.
pub(super) trait Answer: Debug + PartialEq + Send + Sync {
    fn agrees(&self, other: &Self) -> bool {
        self == other
    }
}

impl Answer for i32 {}
impl Answer for u32 {}
impl Answer for u64 {}
impl Answer for Cost<u32> {}
impl Answer for Vec<u32> {}
impl Answer for Vec<u64> {}
impl Answer for f64 {
    fn agrees(&self, other: &Self) -> bool {
        self == other || ((self - other) / self.abs().max(other.abs())).abs() <= 1e-6
    }
}

#[track_caller]
pub(super) fn assert_agree<A: Answer>(what: &str, hand: &A, ours: &A) {
    assert!(hand.agrees(ours), "{what} gave {ours:?}, but the hand-written version {hand:?}");
}

impl Track {
    /// A size that the work is proportional to.
    pub(super) fn scaled(&self, size: usize) -> usize {
        size * self.scale
    }

    /// A size whose `power` the work is proportional to.
    pub(super) fn scaled_root(&self, size: usize, power: u8) -> usize {
        (size as f64 * (self.scale as f64).powf(1.0 / f64::from(power))).round() as usize
    }

    /// Runs the two versions in turn. Each pays for its own allocating and freeing.
    pub(super) fn race<I, A: Answer>(
        &self,
        engine: &'static str,
        input: &I,
        hand: impl Fn(&I) -> A,
        ours: impl Fn(&Solver, &I) -> Result<A, Error>,
    ) -> Outcome<Timing> {
        let (hand, ours) = (|| hand(black_box(input)), || ours(&self.solver, black_box(input)));
        let mut seconds = [f64::INFINITY; 2];
        for _ in 0..self.rounds {
            let expected = timed(&mut seconds[0], &hand);
            assert_agree(engine, &expected, &timed(&mut seconds[1], &ours)?);
        }
        let bytes = [
            (self.heap_meter)(&mut || drop(black_box(hand()))),
            (self.heap_meter)(&mut || drop(black_box(ours()))),
        ];
        Ok(Timing { engine, seconds, bytes })
    }

    /// [`race`](Self::race) for the usual case, in which the answer is the value from `rolling`.
    pub(super) fn rolling<P: Tabulate<Value: Answer> + Sync>(
        &self,
        problem: &P,
        hand: impl Fn(&P) -> P::Value,
    ) -> Outcome<Timing> {
        self.race("rolling", problem, hand, |solver, problem| {
            Ok(solver.rolling(problem)?.into_value())
        })
    }
}

fn timed<T>(best: &mut f64, run: &dyn Fn() -> T) -> T {
    let start = Instant::now();
    let result = black_box(run());
    *best = best.min(start.elapsed().as_secs_f64());
    result
}

/// Runs `dp_core::check`, and compares `memo`, `table` and `rolling` with the expected value.
pub(super) fn check_values<P: Tabulate<Value: Answer> + Sync>(
    problem: &P,
    expected: &P::Value,
) -> Outcome {
    note(dp_core::check(problem)?);
    assert_agree("memo", expected, dp_core::memo(problem)?.value());
    assert_agree("table", expected, dp_core::table(problem)?.value());
    assert_agree("rolling", expected, dp_core::rolling(problem)?.value());
    Ok(())
}

/// [`check_values`], and then `count` and `solution`, which it returns for the caller to verify.
pub(super) fn check_optimum<P: Tabulate<Value: Answer + Objective> + Sync>(
    problem: &P,
    expected: &P::Value,
) -> Outcome<Solution<P::State, P::Value>> {
    check_values(problem, expected)?;
    let table = dp_core::table(problem)?;
    assert_eq!(table.count()?, dp_core::memo(problem)?.count()?);
    assert_ne!(table.count()?, Natural::from(0u64));
    let solution = table.solution()?;
    assert_agree("solution", expected, solution.value());
    Ok(solution)
}

/// The states of a solution, from the goal down.
pub(super) fn states<S: Clone, V>(solution: &Solution<S, V>) -> Vec<S> {
    solution.steps().map(|step| step.state().clone()).collect()
}
