//! Takes the dominated states out of a layer.

use std::hash::BuildHasher;

use hashbrown::DefaultHashBuilder;

use super::{Layer, NodeOf};
use crate::search::Search;
use crate::search::space::{Space, SumOf};
use crate::search::stock::{NONE, Stock};
use crate::search::value::Sum;
use crate::{Budget, Error};

/// A layer this small is compared pair by pair.
const FEW: usize = 4;

pub(super) struct Sieve<'b, P: Search> {
    hasher: DefaultHashBuilder,
    /// An open-addressed table of groups: each one's hash, and its last node.
    groups: Stock<'b, (u32, u32)>,
    /// For each node, the one before it in its group.
    before: Stock<'b, u32>,
    /// The nodes of one group, by cost.
    members: Stock<'b, (SumOf<P>, u32)>,
}

impl<'b, P: Search> Sieve<'b, P> {
    pub(super) fn new(budget: &'b Budget) -> Result<Self, Error> {
        let (groups, before) = (Stock::new(budget)?, Stock::new(budget)?);
        Ok(Self { hasher: Default::default(), groups, before, members: Stock::new(budget)? })
    }

    /// The others keep their order, so the result does not depend on the hash.
    pub(super) fn sift(
        &mut self,
        space: Space<'_, P>,
        layer: &mut Layer<'_, P>,
    ) -> Result<(), Error> {
        match layer.len() {
            0 | 1 => return Ok(()),
            2..=FEW => Self::mark_pairs(space, layer),
            _ => self.mark_groups(space, layer)?,
        }
        let owned = |node: &NodeOf<P>| P::state_heap_bytes(&node.state);
        layer.thin(|nodes| nodes.retain(|node| node.promise != Sum::WORST), owned);
        Ok(())
    }

    fn mark_pairs(space: Space<'_, P>, nodes: &mut [NodeOf<P>]) {
        for at in (0..nodes.len()).rev() {
            let node = &nodes[at];
            let beats = |(other_at, other): (usize, &NodeOf<P>)| {
                (other_at != at && other.promise != Sum::WORST && other.cost <= node.cost)
                    && space.are_grouped(&other.state, &node.state)
                    && space.covers(&other.state, &node.state)
            };
            if nodes.iter().enumerate().any(beats) {
                nodes[at].promise = Sum::WORST;
            }
        }
    }

    fn mark_groups(&mut self, space: Space<'_, P>, nodes: &mut [NodeOf<P>]) -> Result<(), Error> {
        let slots = nodes.len() + nodes.len() / 2;
        self.groups.refill(slots, (0, NONE))?;
        self.before.refill(nodes.len(), NONE)?;
        let mut slot = 0;
        for (at, node) in nodes.iter().enumerate() {
            if at % (1 << 16) == (1 << 16) - 1 {
                space.budget.check()?;
            }
            if at == 0 || !space.are_grouped(&nodes[at - 1].state, &node.state) {
                let hash = self.hasher.hash_one(space.problem.group(&node.state));
                let (tag, spread) = (hash as u32, hash.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32);
                slot = ((spread * slots as u64) >> 32) as usize;
                while let (other_tag, last) = self.groups[slot]
                    && let Some(other) = nodes.get(last as usize)
                    && !(other_tag == tag && space.are_grouped(&other.state, &node.state))
                {
                    slot = if slot + 1 == slots { 0 } else { slot + 1 };
                }
                self.groups[slot].0 = tag;
            }
            self.before[at] = std::mem::replace(&mut self.groups[slot].1, at as u32);
        }
        // The last node of a group comes first here, and unlinks the rest.
        for last in (0..nodes.len()).rev() {
            if self.before[last] == NONE {
                continue;
            }
            self.members.truncate(0);
            let mut at = last as u32;
            while let Some(node) = nodes.get(at as usize) {
                self.members.push((node.cost, at))?;
                at = std::mem::replace(&mut self.before[at as usize], NONE);
            }
            self.members.sort_unstable_by(|a, b| a.0.order(b.0).then(a.1.cmp(&b.1)));
            Self::mark_members(space, nodes, &mut self.members)?;
        }
        Ok(())
    }

    /// Only a cheaper node can dominate. While each one kept also covers the one kept before it, as
    /// with a single resource, the last stands for them all, and the group takes linear time.
    fn mark_members(
        space: Space<'_, P>,
        nodes: &mut [NodeOf<P>],
        members: &mut [(SumOf<P>, u32)],
    ) -> Result<(), Error> {
        let (mut kept, mut is_chain) = (0usize, true);
        for next in 0..members.len() {
            if next % 256 == 255 && !is_chain {
                space.budget.check()?;
            }
            let (cost, at) = members[next];
            let covers = |nodes: &[NodeOf<P>], a: u32, b: u32| {
                space.covers(&nodes[a as usize].state, &nodes[b as usize].state)
            };
            let rivals = &members[if is_chain { kept.saturating_sub(1) } else { 0 }..kept];
            if rivals.iter().rev().any(|rival| covers(nodes, rival.1, at)) {
                nodes[at as usize].promise = Sum::WORST;
                continue;
            }
            while let Some(&(last_cost, last)) = members[..kept].last() {
                let covers_last = covers(nodes, at, last);
                is_chain &= covers_last;
                if !covers_last || last_cost < cost {
                    break;
                }
                nodes[last as usize].promise = Sum::WORST;
                kept -= 1;
            }
            members[kept] = (cost, at);
            kept += 1;
        }
        Ok(())
    }
}
