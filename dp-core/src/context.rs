//! What a recurrence can ask of an engine.

pub(crate) mod alternatives;
pub(crate) mod probing;
mod ranges;

use std::cmp::Ordering;
use std::fmt::Debug;
use std::ops::{Add, Range};

use self::probing::Loop;
pub(crate) use self::ranges::Counted;
use crate::objective::displaces;
use crate::probability::Account;
use crate::{Objective, Stop, Subproblem};

/// The engine, as a recurrence sees it: [`get`](Self::get) reads a subproblem, and the other
/// methods name the decision made at a state.
///
/// Deciding through `min`, `max` or `any` is what lets the engines recover solutions. A state may
/// make several decisions, in turn or nested. For choices that are not alike there are
/// [`min_of!`](crate::min_of), [`max_of!`](crate::max_of) and [`any_of!`](crate::any_of).
///
/// # Ties
///
/// Among equally good choices **the first one listed wins**, in every engine.
///
/// This trait is sealed: only the engines implement it.
pub trait Context<P: Subproblem>: Reader<P::State, P::Value> {
    /// The value of another state.
    #[inline(always)]
    fn get(&mut self, state: P::State) -> Result<P::Value, Stop> {
        self.read(state)
    }

    /// The least `value` over `choices`.
    ///
    /// Infeasible choices lose. With no choices, the result is infeasible if its type can say so
    /// (see [`Objective`]), and otherwise the solve fails with
    /// [`Error::NoChoice`](crate::Error::NoChoice).
    #[inline(always)]
    fn min<C, T: Objective>(
        &mut self,
        choices: impl IntoIterator<Item = C>,
        value: impl Fn(&mut Self, C) -> Result<T, Stop>,
    ) -> Result<T, Stop> {
        best::<false, _, _, _, _, _>(self, choices.into_iter(), value)
    }

    /// The greatest `value` over `choices`; otherwise like [`min`](Self::min).
    #[inline(always)]
    fn max<C, T: Objective>(
        &mut self,
        choices: impl IntoIterator<Item = C>,
        value: impl Fn(&mut Self, C) -> Result<T, Stop>,
    ) -> Result<T, Stop> {
        best::<true, _, _, _, _, _>(self, choices.into_iter(), value)
    }

    /// Whether any of `choices` `works`. It stops at the first that does, except when solutions
    /// are counted or listed.
    #[inline(always)]
    fn any<C>(
        &mut self,
        choices: impl IntoIterator<Item = C>,
        works: impl Fn(&mut Self, C) -> Result<bool, Stop>,
    ) -> Result<bool, Stop> {
        any(self, choices.into_iter(), works)
    }

    /// The sum of `value` over `terms`, by the type's own `+`: count in [`Cost`](crate::Cost) or
    /// [`Natural`](crate::Natural) where a primitive could overflow. Every term is part of the
    /// solution.
    #[inline(always)]
    fn sum<C, T: Default + Add<Output = T>>(
        &mut self,
        terms: impl IntoIterator<Item = C>,
        value: impl Fn(&mut Self, C) -> Result<T, Stop>,
    ) -> Result<T, Stop> {
        sum(self, terms.into_iter(), value)
    }

    /// A [`sum`](Self::sum) of floats that vectorizes. Each whole group of eight terms is added to
    /// eight subtotals, those to each other in halves, and the last few terms to that. So the bits are
    /// the same in every engine and on every CPU, but may differ in the last places from `sum`'s.
    #[inline(always)]
    fn total<C, T: Copy + Default + Add<Output = T>>(
        &mut self,
        terms: impl IntoIterator<Item = C>,
        value: impl Fn(&mut Self, C) -> Result<T, Stop>,
    ) -> Result<T, Stop> {
        total(self, terms.into_iter(), value)
    }
}

// Any problem with the same states and values will do, so one recurrence can delegate to another.
impl<P: Subproblem, R: Reader<P::State, P::Value>> Context<P> for R {}

/// The kinds of decision.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Decision {
    Min,
    Max,
    Any,
}

/// How a choice compares with the best one before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Standing {
    Better,
    Tied,
    Worse,
}

impl Standing {
    /// Of a choice of `any`.
    #[inline(always)]
    fn of_attempt(works: bool, one_worked_before: bool) -> Self {
        match (works, one_worked_before) {
            (true, false) => Self::Better,
            (true, true) => Self::Tied,
            (false, _) => Self::Worse,
        }
    }
}

/// The engine's side of a [`Context`]. It cannot be named outside this crate.
pub trait Reader<S, V>: Sized {
    /// Whether to call the three decision hooks. Without them a decision is a plain loop.
    #[doc(hidden)]
    const WATCHES: bool = false;

    /// Whether to try the last of a range of choices before looping over them all. Its bounds
    /// checks then cover the loop's, and a loop without them needs no scalar tail.
    #[doc(hidden)]
    const PROBES: bool = false;

    /// Whether this is compiled for vectors that compare 64-bit lanes only as signed, as AVX2's do.
    #[doc(hidden)]
    const SIGNED_LANES: bool = false;

    /// Whether to call [`blend`](Self::blend), given `WATCHES`.
    #[doc(hidden)]
    const BLENDS: bool = false;

    /// Whether to leave each `min` and `max` over an iterator to [`decide`](Self::decide).
    #[doc(hidden)]
    const DECIDES: bool = false;

    #[doc(hidden)]
    fn read(&mut self, state: S) -> Result<V, Stop>;

    /// A choice of the recurrence's own type was weighed. Returns what the decision is worth so far,
    /// if that is not the better of the two.
    #[doc(hidden)]
    fn blend(&mut self, _so_far: Option<&V>, _next: &V) -> Option<V> {
        None
    }

    /// Given `BLENDS`: a decision has opened. Its caller keeps the result until it has closed.
    #[doc(hidden)]
    fn set_aside(&mut self) -> Account {
        Account::NEW
    }

    /// Returns what the decision is worth, if that is not what was blended last.
    #[doc(hidden)]
    fn take_back(&mut self, _: Account) -> Option<V> {
        None
    }

    #[doc(hidden)]
    fn decide<I: Iterator, T: Objective>(
        &mut self,
        _: Decision,
        _choices: I,
        _value: impl Fn(&mut Self, I::Item) -> Result<T, Stop>,
    ) -> Result<T, Stop> {
        unreachable!("a reader that `DECIDES` says how")
    }

    /// Zero, which the compiler learns only where the reader was made.
    #[doc(hidden)]
    #[inline(always)]
    fn hidden_zero(&self) -> usize {
        0
    }

    /// A loop over choices or terms has ended, which was over a range of `usize` or not.
    #[doc(hidden)]
    #[inline(always)]
    fn end_loop(&mut self, _over_a_range: bool) {}

    /// The decision about to begin is among a range of `usize` that starts here.
    #[doc(hidden)]
    fn note_range(&mut self, _first: usize) {}

    /// A decision begins, among `len` choices if that is known. Returns the positions of the choices to try.
    #[doc(hidden)]
    fn open_decision(&mut self, _: Decision, _len: Option<usize>) -> Range<usize> {
        0..usize::MAX
    }

    /// The worth of the choice about to be weighed, if it is of the recurrence's own type.
    #[doc(hidden)]
    fn appraise_choice(&mut self, _: &V) {}

    /// A choice was tried. Returns whether to try more although the outcome is settled.
    #[doc(hidden)]
    fn weigh_choice(&mut self, _position: usize, _: Standing, _value: &dyn Debug) -> bool {
        false
    }

    /// The condition of a choice does not hold.
    #[doc(hidden)]
    #[inline(always)]
    fn skip_choice(&mut self, position: usize) {
        self.weigh_choice(position, Standing::Worse, &None::<()>);
    }

    #[doc(hidden)]
    fn close_decision(&mut self, _: Decision) {}

    /// Whether the recurrence may see the outcome of the `min` or `max` that just closed.
    #[doc(hidden)]
    fn confirm_decision(&mut self) -> Result<(), Stop> {
        Ok(())
    }
}

// `value` is called from one place in each loop below, which is what gets it inlined whatever its
// size.
#[inline(always)]
pub(crate) fn best<const MAX: bool, S, V, R: Reader<S, V>, I: Iterator, T: Objective>(
    cx: &mut R,
    choices: I,
    value: impl Fn(&mut R, I::Item) -> Result<T, Stop>,
) -> Result<T, Stop> {
    let decision = if MAX { Decision::Max } else { Decision::Min };
    if R::DECIDES {
        return cx.decide(decision, choices, value);
    }
    let best = if R::WATCHES {
        if let Some(range) = ranges::as_range(&choices) {
            cx.note_range(range.start);
        }
        let window = cx.open_decision(decision, exact_len(&choices));
        let (mut best, aside) = (None, R::BLENDS.then(|| cx.set_aside()));
        // Not `skip` and `zip`, through which a large choice is copied in memory.
        let mut choices = choices;
        if window.start > 0 {
            choices.nth(window.start - 1);
        }
        for position in window {
            let Some(choice) = choices.next() else { break };
            let next = value(cx, choice)?;
            offer::<MAX, _, _, _, _>(cx, position, next, &mut best);
        }
        cx.close_decision(decision);
        if let Some(aside) = aside {
            settle(cx, aside, &mut best);
        }
        cx.confirm_decision()?;
        // So that the result is exactly that of the plain loop, whatever it makes of a NaN.
        T::best_of::<MAX, _>(R::SIGNED_LANES, best.into_iter(), Ok)?
    } else {
        let best = if R::PROBES {
            let call: probing::Call<_, _, _, _> = probing::call::<S, V, _, _, _, _>;
            Loop { items: Counted::new(choices), value: &value, call: &call }.best::<MAX, S, V>(cx)
        } else {
            T::best_of::<MAX, _>(
                R::SIGNED_LANES,
                Counted::new(choices),
                #[inline(always)]
                |choice| value(cx, choice),
            )
        };
        cx.end_loop(Counted::<I>::is_range());
        best?
    };
    match best {
        Some(best) => Ok(best),
        None => T::infeasible().ok_or_else(Stop::no_choice),
    }
}

/// Shows a choice to a reader that watches, and updates the `best` so far.
#[inline(always)]
fn offer<const MAX: bool, S, V, R: Reader<S, V>, T: Objective>(
    cx: &mut R,
    position: usize,
    next: T,
    best: &mut Option<T>,
) {
    let standing = standing::<MAX, T>(&next, best.as_ref());
    appraise(cx, &next);
    cx.weigh_choice(position, standing, &next);
    if R::BLENDS && typeid::of::<T>() == typeid::of::<V>() {
        // SAFETY: the two types differ at most in lifetimes, and the only readers that blend have
        // floats for values.
        let (so_far, next) =
            unsafe { (&mut *std::ptr::from_mut(best).cast(), &*std::ptr::from_ref(&next).cast()) };
        if let Some(blend) = cx.blend(Option::as_ref(so_far), next) {
            *so_far = Some(blend);
            return;
        }
    }
    if displaces::<MAX, T>(standing, &next, best.as_ref()) {
        *best = Some(next);
    }
}

/// Lets a reader that blends say what a decision with some choices has come to.
#[inline(always)]
fn settle<S, V, T>(cx: &mut impl Reader<S, V>, aside: Account, best: &mut Option<T>) {
    if let (Some(outcome), Some(best)) = (cx.take_back(aside), best)
        && typeid::of::<T>() == typeid::of::<V>()
    {
        // SAFETY: as in `offer`.
        unsafe { *std::ptr::from_mut(best).cast::<V>() = outcome };
    }
}

#[inline(always)]
fn appraise<S, V, T>(cx: &mut impl Reader<S, V>, worth: &T) {
    if typeid::of::<T>() == typeid::of::<V>() {
        // SAFETY: the two types differ at most in lifetimes, and the only reader that looks at the
        // value is search, whose values have none.
        cx.appraise_choice(unsafe { &*std::ptr::from_ref(worth).cast::<V>() });
    }
}

#[inline(always)]
pub(crate) fn exact_len(items: &impl Iterator) -> Option<usize> {
    let (least, most) = items.size_hint();
    most.filter(|&most| most == least)
}

#[inline(always)]
pub(crate) fn standing<const MAX: bool, T: Objective>(next: &T, best: Option<&T>) -> Standing {
    if !next.is_feasible() {
        return Standing::Worse;
    }
    let Some(best) = best.filter(|best| best.is_feasible()) else { return Standing::Better };
    match if MAX { best.partial_cmp(next) } else { next.partial_cmp(best) } {
        Some(Ordering::Less) => Standing::Better,
        Some(Ordering::Equal) => Standing::Tied,
        _ => Standing::Worse,
    }
}

#[inline(always)]
pub(crate) fn any<S, V, R: Reader<S, V>, C>(
    cx: &mut R,
    choices: impl Iterator<Item = C>,
    works: impl Fn(&mut R, C) -> Result<bool, Stop>,
) -> Result<bool, Stop> {
    if !R::WATCHES {
        for choice in choices {
            if works(cx, choice)? {
                return Ok(true);
            }
        }
        return Ok(false);
    }
    let mut found = false;
    let window = cx.open_decision(Decision::Any, exact_len(&choices));
    for (position, choice) in window.clone().zip(choices.skip(window.start)) {
        let next = works(cx, choice)?;
        let standing = Standing::of_attempt(next, found);
        found |= next;
        if !cx.weigh_choice(position, standing, &next) && found {
            break;
        }
    }
    cx.close_decision(Decision::Any);
    Ok(found)
}

#[inline(always)]
pub(crate) fn sum<R, C, T: Default + Add<Output = T>>(
    cx: &mut R,
    terms: impl Iterator<Item = C>,
    value: impl Fn(&mut R, C) -> Result<T, Stop>,
) -> Result<T, Stop> {
    let mut total = T::default();
    for term in terms {
        total = total + value(cx, term)?;
    }
    Ok(total)
}

#[inline(always)]
pub(crate) fn total<S, V, R: Reader<S, V>, I: Iterator, T: Copy + Default + Add<Output = T>>(
    cx: &mut R,
    terms: I,
    value: impl Fn(&mut R, I::Item) -> Result<T, Stop>,
) -> Result<T, Stop> {
    let call: probing::Call<_, _, _, _> = probing::call::<S, V, _, _, _, _>;
    let total = Loop { items: Counted::new(terms), value: &value, call: &call }.total(cx);
    cx.end_loop(Counted::<I>::is_range());
    total
}
