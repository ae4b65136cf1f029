//! Hu and Shing's algorithm: O(n log n) time, O(n) space.
//!
//! An order is a triangulation of the polygon whose vertices weigh the dimensions, where a triangle
//! costs the product of its corners. Walk the polygon from its lightest vertex round to it again.
//! An *arc* `(l, r)` is a pair with nothing lighter than either end in between. Its *pivot* `k`,
//! the lightest vertex in between, splits it into two arcs. Let `closed(l, r)` be the optimum of
//! the vertices `l..=r`, and `cone(l, r, m)` that of the same vertices and an apex of weight `m`,
//! no heavier than any of them. With `w[l] <= w[r]` (the other case is its mirror image):
//!
//! ```text
//! closed(l, r)  = closed(l, k) + cone(k, r, w[l])
//! cone(l, r, m) = min(closed(l, r) + m w[l] w[r],  cone(l, k, m) + cone(k, r, m))
//! ```
//!
//! Both hold however ties fall. In `m`, a cone is concave and piecewise linear, and its first
//! choice wins from some threshold on. So a cone is kept as a heap of its bends, and adding two
//! cones merges their heaps. Every `m` is whole, so thresholds are rounded up and no fractions are
//! ever compared.

use dp_core::{Budget, Error};

/// Stands for the pivot of an edge, and for an empty heap. Vertex 0 is never a pivot.
const NONE: usize = 0;

/// Vertices handled between two looks at the budget.
const STRIDE: usize = 1 << 14;

/// The least cost of the chain, and its splits in pre-order: for the range `(i, j)` of `dims`, its
/// split `k`, then the splits of `(i, k)`, then those of `(k, j)`.
///
/// There must be at least two dimensions, none zero, and the cost of every order must fit `u128`.
pub fn order(dims: &[u64], budget: &Budget) -> Result<(u128, Vec<usize>), Error> {
    let n = dims.len();
    // The last term covers the larger of the two stacks, and the splits.
    let vertex_bytes = size_of::<(u64, [usize; 2], Bend, [usize; 7])>();
    let _held = budget.hold(n as u128 * vertex_bytes as u128)?;
    budget.begin(Some(2 * n as u64));

    let start = (0..n).min_by_key(|&i| dims[i]).unwrap_or(0);
    let mut polygon = Polygon {
        weights: [&dims[start..], &dims[..=start]].concat(),
        halves: vec![[NONE; 2]; n],
        bends: vec![Bend::default(); n],
    };
    let (cost, pivot) = polygon.solve(budget)?;

    // Each split is the middle corner of one triangle, whose first corner starts its range.
    let mut range_start = vec![0; n];
    polygon.triangulate(pivot, budget, |corners| {
        let mut corners = corners.map(|v| if v + start < n { v + start } else { v + start - n });
        corners.sort_unstable();
        range_start[corners[1]] = corners[0];
    })?;
    drop(polygon);
    Ok((cost, pre_order(&range_start)))
}

/// Sorts the splits by the start of their range, and those of one start from the outermost in.
fn pre_order(range_start: &[usize]) -> Vec<usize> {
    let inner = 1..range_start.len() - 1;
    let mut ends = vec![0; range_start.len()];
    for split in inner.clone() {
        ends[range_start[split]] += 1;
    }
    for i in 1..ends.len() {
        ends[i] += ends[i - 1];
    }
    let mut splits = vec![0; inner.len()];
    for split in inner {
        let end = &mut ends[range_start[split]];
        *end -= 1;
        splits[*end] = split;
    }
    splits
}

/// From `m = threshold` on, a cone's cost changes by `rise - m * flattening`.
#[derive(Clone, Copy, Default)]
struct Bend {
    rise: u128,
    flattening: u128,
    threshold: u64,
    /// The children in a skew heap with the greatest threshold on top.
    below: [usize; 2],
}

/// A solved arc. Its own bend is the last of its cone, so `pivot` is also the top of its heap.
#[derive(Clone, Copy)]
struct Arc {
    closed: u128,
    pivot: usize,
}

const EDGE: Arc = Arc { closed: 0, pivot: NONE };

/// What is known of an arc is stored at its pivot.
struct Polygon {
    /// The lightest vertex is both first and last.
    weights: Vec<u64>,
    /// The pivots of the two arcs into which each pivot splits its own.
    halves: Vec<[usize; 2]>,
    bends: Vec<Bend>,
}

impl Polygon {
    /// Solves all arcs, inner ones first. Returns the optimum and the pivot of the whole polygon.
    fn solve(&mut self, budget: &Budget) -> Result<(u128, usize), Error> {
        let last = self.weights.len() - 1;
        // Vertices of rising weight, each with the arc that reaches it from the one before.
        let mut rising: Vec<(usize, Arc)> = Vec::new();
        let mut whole = (0, NONE);
        for r in 1..=last {
            let mut right = EDGE;
            while let Some((k, left)) = rising.pop_if(|(k, _)| self.weights[*k] >= self.weights[r])
            {
                if k % STRIDE == 1 {
                    budget.advance(STRIDE as u64)?;
                }
                let l = rising.last().map_or(0, |&(l, _)| l);
                self.halves[k] = [left.pivot, right.pivot];
                if (l, r) == (0, last) {
                    // Some optimum joins the two lightest vertices.
                    whole = (left.closed + right.closed, k);
                } else if self.weights[l] <= self.weights[r] {
                    right = self.join([l, k, r], left, right);
                } else {
                    right = self.join([r, k, l], right, left);
                }
            }
            rising.push((r, right));
        }
        Ok(whole)
    }

    /// Solves an arc from its halves: `near` at its lighter end, `far` at its heavier.
    fn join(&mut self, corners @ [_, pivot, _]: [usize; 3], near: Arc, far: Arc) -> Arc {
        let [light, middle, heavy] = corners.map(|v| u128::from(self.weights[v]));

        // No later apex is heavier than `light`, so the bends past it can go for good.
        let (mut intercept, mut slope, mut top) = (far.closed, middle * heavy, far.pivot);
        while top != NONE && u128::from(self.bends[top].threshold) > light {
            intercept -= self.bends[top].rise;
            slope += self.bends[top].flattening;
            top = self.pop(top);
        }
        let closed = near.closed + intercept + light * slope;

        // The arc's own line hides every bend that lies past the point where it takes over.
        let (mut rise, mut flattening) = (light * slope, slope + light * (middle - heavy));
        top = self.merge(top, near.pivot);
        while top != NONE && rise <= flattening.saturating_mul(self.bends[top].threshold.into()) {
            rise += self.bends[top].rise;
            flattening += self.bends[top].flattening;
            top = self.pop(top);
        }
        // The quotient began at no more than `light`, and took in only bends that are no greater.
        let threshold = rise.div_ceil(flattening) as u64;
        self.bends[pivot] = Bend { rise, flattening, threshold, below: [top, NONE] };
        Arc { closed, pivot }
    }

    fn pop(&mut self, top: usize) -> usize {
        let [a, b] = self.bends[top].below;
        self.merge(a, b)
    }

    fn merge(&mut self, mut a: usize, mut b: usize) -> usize {
        // The unused bend at `NONE` holds the result while it grows.
        let mut tail = NONE;
        while a != NONE && b != NONE {
            if self.bends[a].threshold < self.bends[b].threshold {
                (a, b) = (b, a);
            }
            self.bends[tail].below[0] = a;
            tail = a;
            let below = &mut self.bends[tail].below;
            a = below[1];
            below[1] = below[0];
        }
        self.bends[tail].below[0] = if a == NONE { b } else { a };
        self.bends[NONE].below[0]
    }

    /// Replays the winning choices, and reports each triangle.
    fn triangulate(
        &self,
        pivot: usize,
        budget: &Budget,
        mut triangle: impl FnMut([usize; 3]),
    ) -> Result<(), Error> {
        let [left, right] = self.halves[pivot];
        let last = self.weights.len() - 1;
        let mut pending = vec![(0, left, pivot, None), (pivot, right, last, None)];
        while let Some((l, k, r, mut apex)) = pending.pop() {
            let threshold = self.bends[k].threshold;
            if let Some(apex) = apex.take_if(|&mut v| k == NONE || self.weights[v] >= threshold) {
                triangle([apex, l, r]);
            }
            if k == NONE {
                continue;
            }
            if k % STRIDE == 1 {
                budget.advance(STRIDE as u64)?;
            }
            let apexes = match apex {
                Some(_) => [apex, apex],
                None if self.weights[l] <= self.weights[r] => [None, Some(l)],
                None => [Some(r), None],
            };
            let [left, right] = self.halves[k];
            pending.extend([(l, left, k, apexes[0]), (k, right, r, apexes[1])]);
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests;
