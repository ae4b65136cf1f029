//! The context in which each decision is worth as much as all its choices weigh together.

use std::fmt::Debug;
use std::ops::Range;

use super::Score;
use super::audit::{Account, Audit, Lanes};
use super::score::{from_gain, gain, same_type, signed};
use super::sum::{Aligned, Scale, Sum, across, larger};
use crate::context::probing::{self, LANES, Loop, Taken};
use crate::context::{Counted, Decision, Reader, Standing};
use crate::{Objective, Stop};

/// So many choices are weighed in line, and not by a vector.
const FEW: usize = 4;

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

/// Reads through an engine's context, and makes the decisions itself. `LOWERED` is the [`Audit`]'s
/// second pass, which weighs nothing.
pub(super) struct Weigher<'c, R, const SCORES: bool, const LOWERED: bool> {
    engine: &'c mut R,
    scale: Scale,
    pub(super) audit: Audit<LOWERED>,
    fault: Option<&'static str>,
    /// The choices that were weighed and not blended, which are those of another type.
    unblended: usize,
}

impl<'c, R, const SCORES: bool, const LOWERED: bool> Weigher<'c, R, SCORES, LOWERED> {
    #[inline(always)]
    pub(super) fn new<V: Score>(engine: &'c mut R, scale: Scale) -> Self {
        Self { engine, scale, audit: Audit::new::<V>(scale.temperature), fault: None, unblended: 0 }
    }

    /// What the recurrence did that has no meaning, whatever its values.
    #[inline(always)]
    pub(super) fn fault(&self) -> Option<&'static str> {
        self.fault.or((self.unblended != 0).then_some(OTHER_TYPE))
    }

    /// Ends the open decision, whose choices have that `weight`, and gives its value.
    #[inline(always)]
    fn close<V: Score>(&mut self, outer: Account, weight: Option<Sum>) -> V {
        let gain = weight.map_or(f64::NEG_INFINITY, |sum| self.scale.gain(sum));
        from_gain::<SCORES, V>(self.audit.close(outer, gain))
    }

    /// With no loop left after unrolling, a loop over states can be vectorized.
    #[inline(always)]
    fn weigh_few<S, V: Score, C, T>(
        &mut self,
        choices: &mut impl Iterator<Item = C>,
        value: &impl Fn(&mut Self, C) -> Result<T, Stop>,
    ) -> Result<Option<Sum>, Stop>
    where
        R: Reader<S, V>,
    {
        let call: probing::Call<_, _, _, _> = probing::call::<S, V, _, _, _, _>;
        let (mut choices, mut total) =
            (Loop { items: Counted::new(choices), value, call: &call }, None);
        while let Some(value) = choices.next(self) {
            let next = same_type::<T, V>(&value?).map_or(f64::NAN, signed::<SCORES>);
            self.audit.end_choice(next);
            add(self.scale, &mut total, Sum::of(gain::<true>(next)));
        }
        Ok(total)
    }

    /// A block at a time, in vectors.
    #[inline(always)]
    fn weigh_many<S, V: Score, I: Iterator, T>(
        &mut self,
        choices: I,
        value: &impl Fn(&mut Self, I::Item) -> Result<T, Stop>,
    ) -> Result<Option<Sum>, Stop>
    where
        R: Reader<S, V>,
    {
        const BLOCK: usize = 64;
        let call: probing::Call<_, _, _, _> = probing::call::<S, V, _, _, _, _>;
        let mut choices = Loop { items: Counted::new(choices), value, call: &call };
        let (scale, is_range) = (self.scale, Counted::<I>::is_range());
        let mut total = None;
        loop {
            let in_lanes = R::PROBES && is_range && choices.items.numbers().len() >= LANES;
            let (mut lanes, mut tops, mut top) =
                (Lanes::EMPTY, [f64::NEG_INFINITY; LANES], f64::NEG_INFINITY);
            let Aligned(block) = &mut Aligned([0.0; BLOCK]);
            let len = choices.gather(
                self,
                in_lanes,
                block,
                #[inline(always)]
                |soft, value, taken| {
                    let gain = same_type::<T, V>(&value).map_or(f64::NAN, signed::<SCORES>);
                    match taken {
                        Taken::AsProbe => soft.audit.forget_choice(),
                        Taken::InLane(lane) => {
                            soft.audit.end_choice_in(&mut lanes, lane, gain);
                            tops[lane] = larger(gain, tops[lane]);
                        }
                        Taken::Alone => {
                            soft.audit.end_choice(gain);
                            top = larger(gain, top);
                        }
                    }
                    // The lowered pass has no use for the block.
                    if LOWERED { 0.0 } else { gain }
                },
            )?;
            if in_lanes && !LOWERED {
                top = larger(across(tops, larger), top);
            }
            if in_lanes {
                self.audit.end_lanes(lanes);
            }
            if LOWERED {
                total = total.or((len > 0).then_some(Sum::of(0.0)));
            } else if len > FEW {
                add(scale, &mut total, scale.weigh_below(top, &mut block[..len]));
            } else {
                for &next in &block[..len] {
                    add(scale, &mut total, Sum::of(gain::<true>(next)));
                }
            }
            if len < BLOCK || is_range && choices.items.numbers().is_empty() {
                break;
            }
        }
        Ok(total)
    }
}

impl<S, V: Score, R: Reader<S, V>, const SCORES: bool, const LOWERED: bool> Reader<S, V>
    for Weigher<'_, R, SCORES, LOWERED>
{
    const WATCHES: bool = true;
    const BLENDS: bool = true;
    const DECIDES: bool = true;

    #[inline(always)]
    fn read(&mut self, state: S) -> Result<V, Stop> {
        let value = self.engine.read(state)?;
        if !LOWERED {
            return Ok(value);
        }
        let depth = self.audit.read(signed::<SCORES>(value));
        Ok(value.plus(if SCORES { -depth } else { depth }))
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
    fn blend(&mut self, _: Option<&V>, &next: &V) -> Option<V> {
        self.unblended -= 1;
        let gain = gain::<SCORES>(next);
        self.audit.end_choice(gain);
        add(self.scale, &mut self.audit.open.weight, Sum::of(gain));
        Some(next)
    }

    #[inline(always)]
    fn skip_choice(&mut self, _: usize) {
        self.audit.end_choice(f64::NAN);
    }

    #[inline(always)]
    fn set_aside(&mut self) -> Account {
        self.audit.open()
    }

    #[inline(always)]
    fn take_back(&mut self, outer: Account) -> Option<V> {
        Some(self.close(outer, self.audit.open.weight))
    }

    #[inline(always)]
    fn decide<I: Iterator, T: Objective>(
        &mut self,
        decision: Decision,
        choices: I,
        value: impl Fn(&mut Self, I::Item) -> Result<T, Stop>,
    ) -> Result<T, Stop> {
        let other_type = (typeid::of::<T>() != typeid::of::<V>()).then_some(OTHER_TYPE);
        if let Some(fault) = wrong_way(SCORES, decision).or(other_type) {
            self.fault = Some(fault);
            return Err(Stop::noted());
        }
        let outer = self.audit.open();
        let total = match choices.size_hint() {
            (_, Some(..=FEW)) => self.weigh_few(&mut Counted::new(choices), &value),
            _ => self.weigh_many(choices, &value),
        }?;
        self.engine.end_loop(Counted::<I>::is_range());
        let value = self.close::<V>(outer, total);
        let total = if total.is_some() { same_type(&value) } else { T::infeasible() };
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
