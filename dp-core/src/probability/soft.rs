//! A recurrence in which each decision is worth as much as all its choices weigh together.

use std::cell::RefCell;
use std::fmt::Debug;
use std::ops::Range;

use super::score::{from_gain, gain, same_type, signed};
use super::sum::{Aligned, Scale, Sum};
use super::{Score, Temperature, refusal};
use crate::context::probing::{self, Loop};
use crate::context::{Counted, Decision, Reader, Standing};
use crate::shape::Lent;
use crate::{Context, Error, Goals, Objective, Shape, Simd, Stop, Subproblem, Tabulate};

/// It is a tuple because rustc then compiles its inner loops in the codegen unit of `P`, where
/// `solve` can be inlined; see `vectorized!`.
pub(super) type Softened<'p, P, const SCORES: bool> = (&'p P, Softly<SCORES>);

#[derive(Clone, Copy)]
pub(super) struct Softly<const SCORES: bool>(pub(super) Scale);

const OTHER_TYPE: &str = "decides among values of another type than the recurrence's own";

const fn wrong_way(scores: bool, decision: Decision) -> Option<&'static str> {
    match (scores, decision) {
        (true, Decision::Max) | (false, Decision::Min) => None,
        (true, Decision::Min) => Some(
            "decides by `min`, but its values were called scores; if all decisions are by `min`, \
             use `Temperature::costs`",
        ),
        (false, Decision::Max) => Some(
            "decides by `max`, but its values were called costs; if all decisions are by `max`, \
             use `Temperature::scores`",
        ),
        (_, Decision::Any) => Some("decides by `any`, whose choices have no scores"),
    }
}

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
        let mut soft = Soft::<_, SCORES> { engine: cx, scale: self.1.0, fault: None, unblended: 0 };
        let value = self.0.solve(state.clone(), &mut soft);
        match soft.fault.or((soft.unblended != 0).then_some(OTHER_TYPE)) {
            Some(reason) => Err(refuse(state, reason)),
            None => value,
        }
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

#[cold]
#[inline(never)]
fn refuse(state: impl Debug, reason: &'static str) -> Stop {
    Stop::known(refusal(Some(&state), reason))
}

/// Reads through an engine's context, and makes the decisions itself.
struct Soft<'c, R, const SCORES: bool> {
    engine: &'c mut R,
    scale: Scale,
    fault: Option<&'static str>,
    /// The choices that were weighed and not blended, which are those of another type.
    unblended: usize,
}

impl<S, V: Score, R: Reader<S, V>, const SCORES: bool> Reader<S, V> for Soft<'_, R, SCORES> {
    const WATCHES: bool = true;
    const BLENDS: bool = true;
    const DECIDES: bool = true;

    #[inline(always)]
    fn read(&mut self, state: S) -> Result<V, Stop> {
        self.engine.read(state)
    }

    #[inline(always)]
    fn end_loop(&mut self, over_a_range: bool) {
        self.engine.end_loop(over_a_range);
    }

    #[inline(always)]
    fn open_decision(&mut self, decision: Decision, _: Option<usize>) -> Range<usize> {
        self.fault = self.fault.or(wrong_way(SCORES, decision));
        0..usize::MAX
    }

    #[inline(always)]
    fn weigh_choice(&mut self, _: usize, _: Standing, _: &dyn Debug) -> bool {
        self.unblended += 1;
        false
    }

    #[inline(always)]
    fn blend(&mut self, so_far: Option<&V>, &next: &V) -> Option<V> {
        self.unblended -= 1;
        let (scale, next) = (self.scale, gain::<SCORES>(next));
        Some(from_gain::<SCORES, V>(match so_far {
            Some(&so_far) => scale.gain(scale.add(Sum::of(gain::<SCORES>(so_far)), Sum::of(next))),
            None => next,
        }))
    }

    /// Many choices are weighed a block at a time, in vectors. A few are weighed in line, so that a
    /// loop over states can be vectorized.
    #[inline(always)]
    fn decide<I: Iterator, T: Objective>(
        &mut self,
        decision: Decision,
        choices: I,
        value: impl Fn(&mut Self, I::Item) -> Result<T, Stop>,
    ) -> Result<T, Stop> {
        const BLOCK: usize = 64;
        const FEW: usize = 4;
        let other_type = (typeid::of::<T>() != typeid::of::<V>()).then_some(OTHER_TYPE);
        if let Some(fault) = wrong_way(SCORES, decision).or(other_type) {
            self.fault = Some(fault);
            return Err(Stop::noted());
        }
        let call: probing::Call<_, _, _, _> = probing::call::<S, V, _, _, _, _>;
        let mut choices = Loop { items: Counted::new(choices), value: &value, call: &call };
        let (scale, is_range, mut total) = (self.scale, Counted::<I>::is_range(), None);
        loop {
            let Aligned(block) = &mut Aligned([0.0; BLOCK]);
            let number = |value| same_type::<T, V>(&value).map_or(f64::NAN, signed::<SCORES>);
            let len = choices.gather(self, R::PROBES && is_range, block, number)?;
            if len > FEW {
                add(scale, &mut total, scale.weigh(&mut block[..len]));
            } else {
                for &next in &block[..len] {
                    add(scale, &mut total, Sum::of(gain::<true>(next)));
                }
            }
            if len < BLOCK || is_range && choices.items.numbers().is_empty() {
                break;
            }
        }
        self.engine.end_loop(is_range);
        let total = match total {
            Some(sum) => same_type(&from_gain::<SCORES, V>(scale.gain(sum))),
            None => T::infeasible(),
        };
        total.ok_or_else(Stop::no_choice)
    }
}

#[inline(always)]
fn add(scale: Scale, total: &mut Option<Sum>, next: Sum) {
    *total = Some(match *total {
        Some(so_far) => scale.add(so_far, next),
        None => next,
    });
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
        let value = self.soft.solve(state.clone(), cx)?;
        self.log.borrow_mut().push((state, value));
        Ok(value)
    }

    /// With its entry in the log.
    fn state_heap_bytes(state: &P::State) -> usize {
        2 * (P::state_heap_bytes(state) + size_of::<(P::State, P::Value)>())
    }
}
