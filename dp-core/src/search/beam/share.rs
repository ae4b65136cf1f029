//! One thread's share of a layer's expansion.

use super::trail::Link;
use super::{Layer, Node, NodeOf, Rank};
use crate::Error;
use crate::search::Search;
use crate::search::moves::{Moves, Trial};
use crate::search::space::{Pulse, Space, Standing, SumOf};
use crate::search::value::Sum;

/// What every share of one round is told.
pub(super) struct Round<'r, P: Search> {
    pub(super) space: Space<'r, P>,
    pub(super) standing: &'r Standing<SumOf<P>>,
    /// A node must rank before this to have a chance of a place in the beam.
    pub(super) cutoff: Rank<SumOf<P>>,
}

pub(super) struct Share<P: Search> {
    moves: Moves<P>,
    pulse: Pulse,
    /// The cost and the last move of the first best solution that it found.
    pub(super) best: Option<(SumOf<P>, Link)>,
    /// The best promise that missed the cutoff.
    pub(super) dropped: SumOf<P>,
}

impl<P: Search> Share<P> {
    pub(super) fn new() -> Self {
        Self { moves: Moves::new(), pulse: Pulse::default(), best: None, dropped: Sum::WORST }
    }

    /// Appends the successors of `parents`, whose entries in the trail begin at `first`.
    pub(super) fn expand(
        &mut self,
        round: &Round<'_, P>,
        parents: &[NodeOf<P>],
        first: u32,
        successors: &mut Layer<'_, P>,
    ) -> Result<(), Error> {
        let &Round { space, standing, cutoff } = round;
        for (parent, from) in (first..).zip(parents) {
            let trial = Trial::against(standing.best, from.cost, parent as usize);
            self.moves.expand(space, &from.state, trial)?;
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
