//! Beam search: one depth at a time, keeping the most promising states of each.
//!
//! A layer is expanded in rounds, whose sizes do not depend on the number of threads. The threads
//! of a round see the same best solution and cutoff, and their results are joined in order, so
//! every count gives the same layers.

mod share;
mod sieve;
mod trail;
mod widths;

use std::cmp::Ordering;
use std::ops::Range;
use std::sync::Mutex;
use std::time::{Duration, Instant};

pub(super) use self::widths::Widths;

use self::share::{Round, Share};
use self::sieve::Sieve;
use self::trail::{Link, Trail};
use super::Search;
use super::space::{Space, Standing, SumOf};
use super::stock::Stock;
use super::value::Sum;
use crate::runtime::Job;
use crate::runtime::Traits;
use crate::runtime::scheduler::{Tasks, lock};
use crate::{Error, Subproblem};

/// The fewest states in a round, unless the layer has fewer.
const SMALLEST_ROUND: usize = 32;

/// A round that takes less is not worth waking threads for.
const WORTH_THREADS: Duration = Duration::from_micros(200);

struct Node<S, N> {
    state: S,
    cost: N,
    /// The cost so far plus the bound.
    promise: N,
    link: Link,
}

type NodeOf<P> = Node<<P as Subproblem>::State, SumOf<P>>;
type Layer<'b, P> = Stock<'b, NodeOf<P>>;

/// The promise, and what breaks its ties. The least is the best.
type Rank<N> = (N, N);

impl<S, N: Sum> Node<S, N> {
    /// Of equal promises, the one that owes less to its bound is the surer. With no bound, there
    /// is only the cost to go by.
    #[inline(always)]
    fn rank(&self, maximizes: bool) -> Rank<N> {
        let by_cost = maximizes || self.promise == -N::WORST;
        (self.promise, if by_cost { self.cost } else { -self.cost })
    }
}

/// One pass from the goal.
pub(super) struct Pass<'a, P: Search> {
    space: Space<'a, P>,
    traits: Traits<P::Value>,
    width: usize,
    layer: Layer<'a, P>,
    next: Layer<'a, P>,
    trail: Trail<'a>,
    sieve: Sieve<'a, P>,
    own_share: Share<'a, P>,
    shares: Vec<Mutex<(Share<'a, P>, Layer<'a, P>)>>,
    cutoff: Rank<SumOf<P>>,
    /// The best promise that there was no room for.
    dropped: SumOf<P>,
    /// The time that the last timed round took for each state.
    pace: Duration,
}

impl<'a, P: Search> Pass<'a, P> {
    /// Makes a pass, and returns the best promise that it had no room for.
    ///
    /// `traits` may be shareable only if the states are `Send` and `Sync`.
    pub(super) fn run(
        space: Space<'a, P>,
        traits: Traits<P::Value>,
        width: usize,
        standing: &mut Standing<SumOf<P>>,
    ) -> Result<SumOf<P>, Error> {
        let mut pass = Self {
            space,
            traits,
            width,
            layer: Stock::new(space.budget)?,
            next: Stock::new(space.budget)?,
            trail: Trail::new(space.budget)?,
            sieve: Sieve::new(space.budget)?,
            own_share: Share::new(space),
            shares: Vec::new(),
            cutoff: (Sum::WORST, Sum::WORST),
            dropped: Sum::WORST,
            pace: Duration::ZERO,
        };
        let outcome = pass.descend(standing);
        if let Some(last) = pass.trail.best {
            standing.path = pass.trail.path(last);
        }
        outcome.map(|()| pass.dropped)
    }

    fn descend(&mut self, standing: &mut Standing<SumOf<P>>) -> Result<(), Error> {
        let (space, state, cost) = (self.space, self.space.problem.goal(), Sum::ZERO);
        let promise = space.promise(&state, cost);
        self.next.push(Node { state, cost, promise, link: Link::GOAL })?;
        let mut pruned_by = Sum::WORST;
        for depth in 0.. {
            std::mem::swap(&mut self.layer, &mut self.next);
            self.next.truncate(0);
            if depth == 0 || standing.best != pruned_by {
                pruned_by = standing.best;
                let keep = |nodes: &mut Vec<NodeOf<P>>| nodes.retain(|n| n.promise < pruned_by);
                self.layer.thin(keep, |node| P::state_heap_bytes(&node.state));
            }
            let least = self.layer.iter().fold(self.dropped, |least, n| least.lesser(n.promise));
            standing.bound = standing.bound.greater(least.lesser(standing.best));
            let Some(front) = self.layer.first() else { break };
            if standing.suspects(depth) {
                space.refuse_cycle(&mut self.trail.path(front.link).into_iter())?;
            }
            let first = self.trail.extend(space.budget, self.layer.iter().map(|node| node.link))?;
            self.expand_layer(first, standing)?;
        }
        Ok(())
    }

    fn expand_layer(&mut self, first: u32, standing: &mut Standing<SumOf<P>>) -> Result<(), Error> {
        let len = self.layer.len();
        let (round, mut start, mut kept) = (SMALLEST_ROUND.max(len / 8), 0, len);
        self.cutoff = (Sum::WORST, Sum::WORST);
        while start < len {
            let end = len.min(start + round);
            self.expand_round(start..end, first, standing)?;
            if end == len || self.next.len() >= 2 * kept {
                self.sieve.sift(self.space, &mut self.next)?;
                self.narrow();
                kept = kept.max(self.next.len());
            }
            start = end;
        }
        Ok(())
    }

    fn expand_round(
        &mut self,
        range: Range<usize>,
        first: u32,
        standing: &mut Standing<SumOf<P>>,
    ) -> Result<(), Error> {
        let (first, parents) = (first + range.start as u32, &self.layer[range]);
        let round = Round {
            space: self.space,
            standing,
            first,
            cutoff: self.cutoff,
            dropped: self.dropped,
        };
        let job = Job { budget: round.space.budget, traits: self.traits };
        let is_large = self.pace.saturating_mul(parents.len() as u32) >= WORTH_THREADS;
        let threads = if parents.len() > 1 { job.threads(is_large) } else { 1 };
        if threads == 1 {
            let began = (parents.len() >= SMALLEST_ROUND).then(Instant::now);
            self.own_share.expand(&round, parents, first, &mut self.next)?;
            self.pace = began.map_or(self.pace, |began| began.elapsed() / parents.len() as u32);
        } else {
            let each = parents.len().div_ceil(4 * threads);
            let tasks = parents.len().div_ceil(each);
            while self.shares.len() < tasks {
                self.shares
                    .push(Mutex::new((Share::new(self.space), Stock::new(self.space.budget)?)));
            }
            let shares = &self.shares[..tasks];
            let step = |(task, _): (usize, usize)| {
                let (share, successors) = &mut *lock(&shares[task]);
                let part = &parents[task * each..parents.len().min((task + 1) * each)];
                share.expand(&round, part, first + (task * each) as u32, successors)
            };
            // SAFETY: besides numbers and the budget, `step` shares only the problem and its
            // states, and the problem is shareable only if those are.
            unsafe { job.run(true, Tasks::Independent(tasks), &step) }?;
            for share in shares {
                let ((share, successors), own) = (&mut *lock(share), &mut self.own_share);
                self.next.append(successors)?;
                own.dropped = own.dropped.lesser(share.dropped);
                let improves = |best: &(_, _)| own.best.is_none_or(|own| best.0 < own.0);
                own.best = share.best.take().filter(improves).or(own.best);
            }
        }
        standing.expanded += parents.len() as u64;
        self.dropped = self.dropped.lesser(self.own_share.dropped);
        if let Some((cost, last)) = self.own_share.best.take() {
            (standing.best, self.trail.best) = (cost, Some(last));
        }
        Ok(())
    }

    /// Cuts the next layer down to the beam's width.
    fn narrow(&mut self) {
        let (width, maximizes) = (self.width, self.space.scale.maximizes);
        if self.next.len() <= width {
            return;
        }
        let by_rank = |a: &NodeOf<P>, b: &NodeOf<P>| {
            a.rank(maximizes).partial_cmp(&b.rank(maximizes)).unwrap_or(Ordering::Equal)
        };
        self.cutoff = self.next.select_nth_unstable_by(width, by_rank).1.rank(maximizes);
        self.dropped = self.dropped.lesser(self.cutoff.0);
        self.next.thin(|nodes| nodes.truncate(width), |node| P::state_heap_bytes(&node.state));
    }
}
