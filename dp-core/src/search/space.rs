//! What both kinds of search share: the problem on its scale, and how far they have come.

use std::time::Instant;

use hashbrown::HashMap;

use super::Search;
use super::moves::Moves;
use super::value::{Amount, Scale, Sum};
use crate::context::Decision;
use crate::{Budget, Error, Subproblem};

pub(super) type SumOf<P> = <<P as Subproblem>::Value as Amount>::Sum;

/// The most moves between two checks of the limits.
const LONGEST_PERIOD: u64 = 512;

/// Paths are first searched for a cycle at this depth.
const SUSPECT_DEPTH: usize = 1 << 14;

pub(super) struct Space<'a, P: Search> {
    pub(super) problem: &'a P,
    pub(super) budget: &'a Budget,
    pub(super) scale: Scale<P::Value>,
    /// Whether any decision was met. Without one, a bound or a dominance could point either way.
    pub(super) decides: bool,
}

impl<P: Search> Clone for Space<'_, P> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<P: Search> Copy for Space<'_, P> {}

impl<'a, P: Search> Space<'a, P> {
    /// Follows the goal to its first decision, which says whether less or more is better.
    pub(super) fn new(problem: &'a P, budget: &'a Budget) -> Result<Self, Error> {
        let space = Self { problem, budget, scale: Scale::new(false), decides: false };
        let (mut moves, mut state) = (Moves::new(space), problem.goal());
        let mut landmark = state.clone();
        for depth in 1usize.. {
            let is_refused = match moves.list(&state, None) {
                // The search itself will say what is wrong, unless it was only the direction.
                Err(Error::Unsearchable { .. }) => true,
                listed => listed.map(|()| false)?,
            };
            let decided = moves.decided();
            if is_refused || decided.is_some() {
                let scale = Scale::new(decided != Some(Decision::Min));
                return Ok(Self { scale, decides: decided.is_some(), ..space });
            }
            match moves.take(0) {
                Some((_, Some(read))) if read != landmark => state = read,
                _ => break,
            }
            if depth.is_power_of_two() {
                landmark = state.clone();
            }
            budget.check()?;
        }
        Ok(space)
    }

    pub(super) fn under(self, budget: &'a Budget) -> Self {
        Self { budget, ..self }
    }

    #[inline(always)]
    pub(super) fn bound(self, state: &P::State) -> Option<P::Value> {
        self.problem.bound(state).filter(|_| self.decides)
    }

    /// The least that a solution can cost if it reaches `state` at `cost`.
    #[inline(always)]
    pub(super) fn promise(self, state: &P::State, cost: SumOf<P>) -> SumOf<P> {
        let unknown = -SumOf::<P>::WORST;
        match self.bound(state) {
            // Of floats, NaN gives way to `unknown`.
            Some(bound) => unknown.greater(self.scale.cost(bound).plus(cost)),
            None if P::Value::LEAST == Sum::ZERO && !self.scale.maximizes => cost,
            None => unknown,
        }
    }

    /// Whether `a` is sure to be worth at least as much as `b`, which is in its group.
    #[inline(always)]
    pub(super) fn covers(self, a: &P::State, b: &P::State) -> bool {
        self.decides && self.problem.dominates(a, b) || a == b
    }

    #[inline(always)]
    pub(super) fn are_grouped(self, a: &P::State, b: &P::State) -> bool {
        self.problem.group(a) == self.problem.group(b)
    }

    /// Fails if `path` comes to one state twice.
    #[cold]
    pub(super) fn refuse_cycle(self, path: &mut dyn Iterator<Item = u32>) -> Result<(), Error> {
        let mut held = self.budget.hold(0)?;
        let (mut moves, mut state, mut seen) =
            (Moves::new(self), self.problem.goal(), HashMap::new());
        for (depth, place) in path.enumerate() {
            if let Some(&start) = seen.get(&state) {
                let mut states =
                    vec![String::new(); usize::min(depth - start, Error::CYCLE_STATES_LISTED)];
                for (state, at) in seen {
                    if let Some(shown) = states.get_mut(usize::wrapping_sub(at, start)) {
                        *shown = format!("{state:?}");
                    }
                }
                return Err(Error::Cycle { states, length: depth - start });
            }
            self.budget.check()?;
            held.resize(3 * seen.allocation_size() as u128)?;
            moves.list(&state, None)?;
            let Some((_, Some(read))) = moves.take(place as usize) else { break };
            seen.insert(std::mem::replace(&mut state, read), depth);
        }
        Ok(())
    }
}

/// How far a search has come.
pub(super) struct Standing<N> {
    /// The cost of the best solution so far.
    pub(super) best: N,
    /// Its moves from the goal, each by its place among its state's.
    pub(super) path: Vec<u32>,
    /// No solution costs less than the lesser of this and `best`.
    pub(super) bound: N,
    pub(super) expanded: u64,
    /// The depth at which to look for a cycle next.
    suspect_depth: usize,
}

impl<N: Sum> Standing<N> {
    pub(super) fn new() -> Self {
        let (best, bound, suspect_depth) = (N::WORST, -N::WORST, SUSPECT_DEPTH);
        Self { best, path: Vec::new(), bound, expanded: 0, suspect_depth }
    }

    /// Whether a path is long enough to be searched for a cycle, which would never end.
    #[inline(always)]
    pub(super) fn suspects(&mut self, depth: usize) -> bool {
        let suspects = depth >= self.suspect_depth;
        if suspects {
            self.suspect_depth = depth.saturating_mul(8);
        }
        suspects
    }

    /// Tells the progress hook of `work` more moves, and checks the limits.
    pub(super) fn report<P>(&self, space: Space<'_, P>, work: u64) -> Result<(), Error>
    where
        P: Search<Value: Amount<Sum = N>>,
    {
        let shown = [self.best, self.bound.lesser(self.best)].map(|cost| {
            // Adding zero turns −0 into 0.
            (-N::WORST < cost && cost < N::WORST).then(|| space.scale.flip(cost).to_f64() + 0.0)
        });
        space.budget.advance_to(work, shown)
    }
}

/// Counts moves, and reports them about every millisecond at the latest.
pub(super) struct Pulse {
    period: u64,
    left: u64,
    began: Option<Instant>,
}

impl Pulse {
    pub(super) fn new() -> Self {
        Self { period: 8, left: 8, began: None }
    }

    #[inline(always)]
    pub(super) fn beat<P: Search>(
        &mut self,
        space: Space<'_, P>,
        standing: &Standing<SumOf<P>>,
    ) -> Result<(), Error> {
        self.left -= 1;
        if self.left > 0 { Ok(()) } else { standing.report(space, self.restart()) }
    }

    /// Returns the moves since the last time.
    #[cold]
    fn restart(&mut self) -> u64 {
        let (done, now) = (self.period, Instant::now());
        let is_slow = self.began.replace(now).is_some_and(|began| (now - began).as_millis() > 0);
        self.period = if is_slow { done.div_ceil(4) } else { LONGEST_PERIOD.min(2 * done) };
        self.left = self.period;
        done
    }
}
