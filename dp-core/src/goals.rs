//! An answer that is the best of many states.

use std::cmp::Ordering;
use std::collections::BinaryHeap;
use std::fmt;
use std::ops::RangeInclusive;

use smallvec::{SmallVec, smallvec};

use crate::context::{Standing, standing};
use crate::runtime::dispatch::best_in_slice;
use crate::shape::{Coords, Point};
use crate::{Budget, Error, Objective, Simd, Subproblem};

/// The states that answer a problem: see [`Subproblem::goals`].
///
/// A range `first..=last` is every state whose coordinates each lie between theirs:
///
/// | the best of | range |
/// | --- | --- |
/// | all of a grid | `(0, 0)..=(m, n)` |
/// | one table of several | `(0, 0, H)..=(m, n, H)` |
/// | the last row or stage | `(m, 0)..=(m, n)` |
/// | the last row and column | `(m, 0)..=(m, n)`, [`or`](Self::or) `(0, n)..=(m, n)` |
///
/// The solution starts at the best state, and among equals at the first in the order of tuples.
/// Counts and rankings cover them all. A shape with a band or columns leaves the other states out,
/// so give those a value that loses.
///
/// ```
/// use dp_core::{Goals, shape::Line};
///
/// // The longest rising run ends anywhere.
/// let a = [3, 4, 1, 2, 5, 9, 2];
/// let run = dp_core::from_fn(6, |i: usize, cx| Ok(if i > 0 && a[i - 1] < a[i] { cx.get(i - 1)? + 1 } else { 1 }));
/// let run = run.with_goals(Goals::max(0..=6)).with_shape(Line::window(1));
/// let solution = dp_core::table(&run)?.solution()?;
/// assert_eq!((*solution.root().state(), *solution.value()), (5, 4));
/// # Ok::<(), dp_core::Error>(())
/// ```
#[must_use]
pub struct Goals<P: Subproblem>(pub(crate) Option<Best<P::State, P::Value>>);

impl<P: Subproblem> Goals<P> {
    /// The [goal](Subproblem::goal) alone.
    #[inline(always)]
    pub fn one() -> Self {
        Self(None)
    }
}

impl<P: Subproblem<State: Point, Value: Objective>> Goals<P> {
    /// The least value among `states`.
    pub fn min(states: RangeInclusive<P::State>) -> Self {
        Self(Some(Best::new::<false>(states)))
    }

    /// The greatest value among `states`.
    pub fn max(states: RangeInclusive<P::State>) -> Self {
        Self(Some(Best::new::<true>(states)))
    }

    /// Adds `states` to those given to [`min`](Self::min) or [`max`](Self::max).
    ///
    /// # Panics
    ///
    /// After [`one`](Self::one), which does not say which of two values is the better.
    pub fn or(mut self, states: RangeInclusive<P::State>) -> Self {
        let best = self.0.as_mut().expect("`or` follows `Goals::min` or `Goals::max`");
        best.spans.push(Span::of(states));
        self
    }
}

impl<P: Subproblem> fmt::Debug for Goals<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Goals").finish_non_exhaustive()
    }
}

/// The states whose coordinates each lie between those of `low` and `high`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Span {
    pub(crate) low: Coords,
    pub(crate) high: Coords,
}

impl Span {
    pub(crate) fn of<S: Point>(states: RangeInclusive<S>) -> Self {
        Self { low: states.start().to_coords(), high: states.end().to_coords() }
    }

    /// The least span that holds both.
    pub(crate) fn between(a: Coords, b: Coords) -> Self {
        Self { low: [0, 1, 2].map(|k| a[k].min(b[k])), high: [0, 1, 2].map(|k| a[k].max(b[k])) }
    }

    pub(crate) fn sides(self) -> [u128; 3] {
        [0, 1, 2].map(|axis| (self.high[axis] as u128 + 1).saturating_sub(self.low[axis] as u128))
    }

    pub(crate) fn len(self) -> u128 {
        self.sides().into_iter().fold(1, u128::saturating_mul)
    }

    pub(crate) fn contains(self, at: Coords) -> bool {
        (0..3).all(|axis| (self.low[axis]..=self.high[axis]).contains(&at[axis]))
    }

    /// In the order of tuples.
    pub(crate) fn points(self) -> impl Iterator<Item = Coords> {
        std::iter::successors((self.len() > 0).then_some(self.low), move |&(mut at)| {
            let axis = (0..3).rfind(|&axis| at[axis] < self.high[axis])?;
            at[axis] += 1;
            at[axis + 1..].copy_from_slice(&self.low[axis + 1..]);
            Some(at)
        })
    }
}

/// Compares values of a type that is not known to be an [`Objective`].
pub(crate) struct Judge<V> {
    pub(crate) maximizes: bool,
    beats: fn(&V, &V) -> bool,
    pub(crate) best_of: fn(Simd, &[V]) -> Option<V>,
}

impl<V> Clone for Judge<V> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<V> Copy for Judge<V> {}

impl<V> Judge<V> {
    /// Infeasible values tie with each other.
    pub(crate) fn standing(&self, next: &V, best: &V) -> Standing {
        match ((self.beats)(next, best), (self.beats)(best, next)) {
            (true, _) => Standing::Better,
            (_, true) => Standing::Worse,
            _ => Standing::Tied,
        }
    }

    /// Whether `value` is better than the `leader`, or equal and `at` an earlier goal.
    #[inline]
    pub(crate) fn leads(
        &self,
        leader: &Option<(Coords, V)>,
        at: impl FnOnce() -> Coords,
        value: &V,
    ) -> bool {
        leader.as_ref().is_none_or(|(first, best)| match self.standing(value, best) {
            Standing::Tied => at() < *first,
            standing => standing == Standing::Better,
        })
    }

    /// Makes `value` the leader if it [leads](Self::leads).
    pub(crate) fn offer(&self, leader: &mut Option<(Coords, V)>, at: Coords, value: &V)
    where
        V: Clone,
    {
        if self.leads(leader, || at, value) {
            *leader = Some((at, value.clone()));
        }
    }
}

/// A goal and its value. The better is the greater, and of equals the earlier.
struct Seat<'a, V>(Coords, &'a V, &'a Judge<V>);

impl<V> Ord for Seat<'_, V> {
    fn cmp(&self, other: &Self) -> Ordering {
        match self.2.standing(self.1, other.1) {
            Standing::Better => Ordering::Greater,
            Standing::Tied => other.0.cmp(&self.0),
            Standing::Worse => Ordering::Less,
        }
    }
}

impl<V> PartialOrd for Seat<'_, V> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<V> PartialEq for Seat<'_, V> {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl<V> Eq for Seat<'_, V> {}

pub(crate) type Spans = SmallVec<[Span; 1]>;

/// Each state of `spans` once.
fn points(spans: &[Span]) -> impl Iterator<Item = Coords> {
    spans.iter().enumerate().flat_map(move |(k, span)| {
        span.points().filter(move |&at| !spans[..k].iter().any(|span| span.contains(at)))
    })
}

/// Visits the [`points`], within the limits.
#[inline(never)]
fn each_once(
    spans: &[Span],
    budget: &Budget,
    visit: &mut dyn FnMut(Coords) -> Result<(), Error>,
) -> Result<(), Error> {
    for (k, at) in points(spans).enumerate() {
        if k % 1024 == 0 {
            budget.check()?;
        }
        visit(at)?;
    }
    Ok(())
}

/// [`Goals`] that are more than one.
pub(crate) struct Best<S, V> {
    pub(crate) spans: Spans,
    pub(crate) judge: Judge<V>,
    pub(crate) state: fn(Coords) -> S,
}

impl<S, V> Clone for Best<S, V> {
    fn clone(&self) -> Self {
        Self { spans: self.spans.clone(), ..*self }
    }
}

impl<S: Point, V: Objective + Clone> Best<S, V> {
    fn new<const MAX: bool>(states: RangeInclusive<S>) -> Self {
        let beats = |next: &V, best: &V| standing::<MAX, V>(next, Some(best)) == Standing::Better;
        let judge = Judge { maximizes: MAX, beats, best_of: best_in_slice::<MAX, V> };
        Self { spans: smallvec![Span::of(states)], judge, state: S::from_coords }
    }
}

impl<S, V: Clone> Best<S, V> {
    pub(crate) fn points(&self) -> impl Iterator<Item = Coords> {
        points(&self.spans)
    }

    /// The states that `value` has a value for, the best first; with `tied_with`, only those as good.
    pub(crate) fn in_order(
        &self,
        budget: &Budget,
        tied_with: Option<&V>,
        value: &mut dyn FnMut(&S) -> Result<Option<V>, Error>,
    ) -> Result<Vec<S>, Error> {
        let (mut found, mut held) = (Vec::new(), budget.hold(0)?);
        each_once(&self.spans, budget, &mut |at| {
            let Some(value) = value(&(self.state)(at))? else { return Ok(()) };
            if tied_with.is_none_or(|best| self.judge.standing(&value, best) == Standing::Tied) {
                found.push((at, value));
                held.resize(3 * size_of_val(&found[..]) as u128)?;
            }
            Ok(())
        })?;
        // A heap, since a sort may panic if the values' order is not a total one.
        let mut heap: BinaryHeap<_> =
            found.iter().map(|(at, value)| Seat(*at, value, &self.judge)).collect();
        Ok(std::iter::from_fn(|| heap.pop()).map(|seat| (self.state)(seat.0)).collect())
    }

    /// The best of the states that `value` has a value for.
    pub(crate) fn search(
        &self,
        budget: &Budget,
        value: &mut dyn FnMut(&S) -> Result<Option<V>, Error>,
    ) -> Result<(S, V), Error> {
        let mut leader = None;
        each_once(&self.spans, budget, &mut |at| {
            if let Some(value) = value(&(self.state)(at))? {
                self.judge.offer(&mut leader, at, &value);
            }
            Ok(())
        })?;
        let (at, value) = leader.ok_or_else(|| Error::NoChoice { state: "`goals()`".into() })?;
        Ok(((self.state)(at), value))
    }
}
