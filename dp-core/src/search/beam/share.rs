//! One thread's share of a layer's expansion.

use super::trail::Link;
use super::{Layer, Node, NodeOf, Rank};
use crate::Error;
use crate::search::Search;
use crate::search::moves::{Moves, is_sampled};
use crate::search::space::{Pulse, Space, Standing, SumOf};
use crate::search::value::Sum;

/// What every share of one round is told.
pub(super) struct Round<'r, P: Search> {
    pub(super) space: Space<'r, P>,
    pub(super) standing: &'r Standing<SumOf<P>>,
    /// The trail's entry for the round's first state.
    pub(super) first: u32,
    /// A node must rank before this to have a chance of a place in the beam.
    pub(super) cutoff: Rank<SumOf<P>>,
    /// The best promise that the pass has had no room for. It can prove no more than that.
    pub(super) dropped: SumOf<P>,
}

pub(super) struct Share<'a, P: Search> {
    moves: Moves<'a, P>,
    pulse: Pulse,
    /// The cost and the last move of the first best solution that it found.
    pub(super) best: Option<(SumOf<P>, Link)>,
    /// The best promise that missed the cutoff.
    pub(super) dropped: SumOf<P>,
}

impl<'a, P: Search> Share<'a, P> {
    pub(super) fn new(space: Space<'a, P>) -> Self {
        Self { moves: Moves::new(space), pulse: Pulse::new(), best: None, dropped: Sum::WORST }
    }

    /// Appends the successors of `parents`, whose entries in the trail begin at `first`.
    pub(super) fn expand(
        &mut self,
        round: &Round<'_, P>,
        parents: &[NodeOf<P>],
        first: u32,
        successors: &mut Layer<'_, P>,
    ) -> Result<(), Error> {
        let &Round { space, standing, cutoff, dropped, .. } = round;
        for (parent, from) in (first..).zip(parents) {
            self.moves.list(&from.state, None)?;
            if is_sampled(standing.expanded + u64::from(parent - round.first)) {
                self.moves.sample(&from.state, parent as usize)?;
            }
            if from.promise < dropped {
                self.moves.prove(&from.state, standing.best.lesser(dropped).plus(-from.cost))?;
            }
            for (place, step, read) in self.moves.drain() {
                self.pulse.beat(space, standing)?;
                let (cost, link) = (from.cost + step, Link { parent, place });
                let Some(state) = read else {
                    if cost < self.best.map_or(standing.best, |best| best.0) {
                        self.best = Some((cost, link));
                    }
                    continue;
                };
                let promise = space.promise(&state, cost);
                if promise >= standing.best {
                    continue;
                }
                let node = Node { state, cost, promise, link };
                if node.rank(space.scale.maximizes) < cutoff {
                    successors.own(P::state_heap_bytes(&node.state))?;
                    successors.push(node)?;
                } else {
                    self.dropped = self.dropped.lesser(promise);
                }
            }
        }
        Ok(())
    }
}
