//! A recurrence as the engines get it: each state is worth the total weight of its solutions.

use std::cell::RefCell;
use std::fmt::Debug;

use super::score::{Float, from_gain, signed};
use super::sum::Scale;
use super::tape::NOT_A_SUM;
use super::weigher::Weigher;
use super::{Score, Temperature, refusal};
use crate::context::Reader;
use crate::shape::Lent;
use crate::{Context, Error, Goals, Shape, Simd, Stop, Subproblem, Tabulate};

/// It is a tuple because rustc then compiles its inner loops in the codegen unit of `P`, where
/// `solve` can be inlined; see `vectorized!`.
pub(super) type Softened<'p, P, const SCORES: bool> = (&'p P, Softly<SCORES>);

#[derive(Clone, Copy)]
pub(super) struct Softly<const SCORES: bool>(pub(super) Scale);

pub(super) fn soften<P: Subproblem, const SCORES: bool>(
    problem: &P,
    Temperature(temperature): Temperature<SCORES>,
    simd: Simd,
) -> Result<Softened<'_, P, SCORES>, Error> {
    let scale = Scale::new(temperature, simd)
        .ok_or_else(|| refusal(None, "the temperature must be a positive, finite number"))?;
    if problem.goals().0.is_some_and(|goals| goals.judge.maximizes != SCORES) {
        let reason = "`Goals::max` goes with `Temperature::scores`, and `Goals::min` with `costs`";
        return Err(refusal(None, reason));
    }
    Ok((problem, Softly(scale)))
}

#[diagnostic::do_not_recommend]
impl<P: Subproblem<Value: Score>, const SCORES: bool> Subproblem for Softened<'_, P, SCORES> {
    type State = P::State;
    type Value = P::Value;

    #[inline(always)]
    fn goal(&self) -> P::State {
        self.0.goal()
    }

    #[inline(always)]
    fn solve(&self, state: P::State, cx: &mut impl Context<Self>) -> Result<P::Value, Stop> {
        let (value, adds) = examine(self, state, cx)?;
        Ok(if adds { value } else { from_gain::<SCORES, _>(f64::INFINITY) })
    }

    fn state_heap_bytes(state: &P::State) -> usize {
        P::state_heap_bytes(state)
    }
}

#[diagnostic::do_not_recommend]
impl<P: Tabulate<Value: Score>, const SCORES: bool> Tabulate for Softened<'_, P, SCORES> {
    #[inline(always)]
    fn shape(&self) -> impl Shape<Self> {
        Lent(self.0.shape(), self.0)
    }
}

/// The state's value, and whether it passes its [audit](super::audit).
#[inline(always)]
pub(super) fn examine<P: Subproblem<Value: Score>, const SCORES: bool>(
    &(problem, Softly(scale)): &Softened<'_, P, SCORES>,
    state: P::State,
    cx: &mut impl Reader<P::State, P::Value>,
) -> Result<(P::Value, bool), Stop> {
    let mut real = Weigher::<_, SCORES, false>::new::<P::Value>(cx, scale);
    let value = problem.solve(state.clone(), &mut real);
    if let Some(reason) = real.fault() {
        return Err(refuse(state, reason));
    }
    let value = value?;
    let total = real.audit.total(signed::<SCORES>(value));
    let mut lowered = Weigher::<_, SCORES, true>::new::<P::Value>(cx, scale);
    match problem.solve(state.clone(), &mut lowered) {
        Ok(again) => Ok((value, lowered.audit.agrees::<P::Value>(signed::<SCORES>(again), total))),
        Err(_) => Err(refuse(state, NOT_A_SUM)),
    }
}

#[inline(always)]
pub(super) fn is_infinite<const SCORES: bool>(value: impl Float) -> bool {
    signed::<SCORES>(value) == f64::INFINITY
}

/// Why a state that is worth `value` failed its audit, though those that it read passed theirs.
pub(super) fn fault<const SCORES: bool>(value: impl Float) -> &'static str {
    if is_infinite::<SCORES>(value) { "has infinite weight" } else { NOT_A_SUM }
}

/// The context of a state outside a band or columns, which may read no other. It holds the state to
/// blame if it does.
pub(super) struct BaseCase<'s, S>(pub(super) &'s S);

impl<S: Debug, V> Reader<S, V> for BaseCase<'_, S> {
    fn read(&mut self, _: S) -> Result<V, Stop> {
        Err(refuse(self.0, NOT_A_SUM))
    }
}

#[cold]
#[inline(never)]
fn refuse(state: impl Debug, reason: &'static str) -> Stop {
    Stop::known(refusal(Some(&state), reason))
}

/// Lists the states as they are solved, which is each after those that it reads.
pub(super) struct Logged<'p, P: Subproblem, const SCORES: bool> {
    pub(super) soft: Softened<'p, P, SCORES>,
    pub(super) log: RefCell<Vec<(P::State, P::Value)>>,
}

impl<P: Subproblem<Value: Score>, const SCORES: bool> Subproblem for Logged<'_, P, SCORES> {
    type State = P::State;
    type Value = P::Value;

    fn goal(&self) -> P::State {
        self.soft.goal()
    }

    fn goals(&self) -> Goals<Self> {
        Goals(self.soft.0.goals().0)
    }

    fn solve(&self, state: P::State, cx: &mut impl Context<Self>) -> Result<P::Value, Stop> {
        let (value, adds) = examine(&self.soft, state.clone(), cx)?;
        if !adds {
            return Err(refuse(state, fault::<SCORES>(value)));
        }
        self.log.borrow_mut().push((state, value));
        Ok(value)
    }

    /// With its entry in the log.
    fn state_heap_bytes(state: &P::State) -> usize {
        2 * (P::state_heap_bytes(state) + size_of::<(P::State, P::Value)>())
    }
}
