//! The order in which nodes are solved, and where their values lie.

use crate::shape::{Coordinates, Coords, Outline};

/// Shows a node's children to a visitor.
pub(super) type Children<'c> = &'c dyn Fn(usize, &mut dyn FnMut(usize));

#[derive(Clone)]
pub(super) struct Ranks {
    pub(super) nodes: usize,
    pub(super) labels: usize,
    /// Whether the greatest node comes first, unless they are `listed`.
    pub(super) falling: bool,
    /// The node of each rank, and the rank of each node.
    pub(super) listed: Option<[Vec<usize>; 2]>,
    pub(super) rule: &'static str,
}

impl Ranks {
    pub(super) fn new<S: Coordinates>(
        outline: &Outline,
        nodes: usize,
        falling: bool,
        rule: &'static str,
    ) -> Self {
        let labels = S::LABELS.or(outline.height).filter(|_| S::LEN > 1).unwrap_or(1);
        Self { nodes, labels, falling, listed: None, rule }
    }

    pub(super) fn len(&self) -> u128 {
        self.nodes as u128 * self.labels as u128
    }

    /// A node's rank, or a rank's node.
    #[inline(always)]
    pub(super) fn convert<const TO_RANK: usize>(&self, n: usize) -> usize {
        match &self.listed {
            Some(lists) => lists[TO_RANK][n],
            None if self.falling => self.nodes - 1 - n,
            None => n,
        }
    }

    #[inline(always)]
    pub(super) fn place(&self, [node, label, _]: Coords, labels: usize) -> Option<usize> {
        (node < self.nodes && label < labels).then(|| self.convert::<1>(node) * labels + label)
    }

    pub(super) fn states<S: Coordinates>(self) -> impl Iterator<Item = S> {
        (0..self.nodes).flat_map(move |rank| {
            let node = self.convert::<0>(rank);
            (0..self.labels).map(move |label| S::from_coords([node, label, 0]))
        })
    }

    pub(super) fn index<S: Coordinates>(self) -> (u128, impl Fn(&S) -> Option<usize>) {
        (self.len(), move |state: &S| self.place(state.to_coords(), self.labels))
    }

    /// Lists the nodes with each after its children, or says at which one that fails and why.
    pub(super) fn list(&mut self, children: Children<'_>) -> Result<(), (usize, &'static str)> {
        let (mut parents, mut stray) = (vec![0usize; self.nodes], None);
        for node in 0..self.nodes {
            children(node, &mut |child| match parents.get_mut(child) {
                Some(count) => *count += 1,
                None => stray = Some((node, "it has a child past the last node")),
            });
        }
        stray.map_or(Ok(()), Err)?;
        let mut order = Vec::with_capacity(self.nodes);
        order.extend((0..self.nodes).filter(|&node| parents[node] == 0));
        let mut next = 0;
        while let Some(&node) = order.get(next) {
            children(node, &mut |child| {
                if let Some(count @ 1..) = parents.get_mut(child) {
                    *count -= 1;
                    order.extend((*count == 0).then_some(child));
                }
            });
            next += 1;
        }
        if let Some(node) = parents.iter().position(|&count| count > 0) {
            return Err((
                node,
                "it is on or below a cycle of children; list each edge once, from the parent",
            ));
        }
        order.reverse();
        order.iter().enumerate().for_each(|(rank, &node)| parents[node] = rank);
        self.listed = Some([order, parents]);
        Ok(())
    }
}
