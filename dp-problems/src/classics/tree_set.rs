//! The heaviest set of a tree's vertices in which no two are neighbours.
//!
//! ```text
//! best(v, barred) = Σ best(c, free)                                   over v's children c
//! best(v, free)   = max(Σ best(c, free), weight[v] + Σ best(c, barred))
//! ```
//!
//! where a vertex is barred if its parent is in the set, and vertex 0 is the root. Children before
//! parents: O(n) time and space.

use std::ops::Range;

use dp_core::shape::Order;
use dp_core::{Context, Shape, Stop, Subproblem, Tabulate};

use crate::numbers::scaled::Scaled;
use crate::{AnyModel, Decimal, InputError, Model, Problem, Trace};

/// The weight of a heaviest independent set, and its vertices.
///
/// ```
/// use dp_problems::{Problem, tree_set::TreeSet};
///
/// let answer = TreeSet::new(&[3, 4, 5].map(Into::into), &[(0, 1), (0, 2)])?.solve()?;
/// assert_eq!(answer.value, 9.into());
/// assert_eq!(answer.solution.unwrap().vertices(), [1, 2]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct TreeSet {
    weights: Scaled,
    /// The vertices, breadth first from the root.
    order: Vec<usize>,
    /// Where each vertex stands in `order`, and where its children do.
    places: Vec<(usize, Range<usize>)>,
}

impl TreeSet {
    /// A weight of any sign for each vertex, and edges between their indices that make a tree.
    pub fn new(weights: &[Decimal], edges: &[(usize, usize)]) -> Result<Self, InputError> {
        check_tree(weights.len(), edges)?;
        let mut neighbours: Vec<_> = edges.iter().flat_map(|&(u, v)| [(u, v), (v, u)]).collect();
        neighbours.sort_unstable();
        let (mut order, mut places) = (vec![0], vec![(usize::MAX, 0..0); weights.len()]);
        for place in 0..weights.len() {
            let (v, first) = (order[place], order.len());
            let around = &neighbours[neighbours.partition_point(|&(u, _)| u < v)..];
            let around = around.iter().take_while(|&&(u, _)| u == v).map(|&(_, other)| other);
            order.extend(around.filter(|&other| places[other].0 == usize::MAX));
            places[v] = (place, first..order.len());
        }
        Ok(Self { weights: Scaled::new("weights", weights)?, order, places })
    }
}

/// Joins the ends of each edge in a union-find forest.
fn check_tree(vertices: usize, edges: &[(usize, usize)]) -> Result<(), InputError> {
    fn leader(leaders: &mut [usize], mut v: usize) -> usize {
        while leaders[v] != v {
            leaders[v] = leaders[leaders[v]];
            v = leaders[v];
        }
        v
    }
    if vertices == 0 {
        return Err(InputError::TooFew { what: "weight", least: 1, found: 0 });
    }
    let mut leaders: Vec<_> = (0..vertices).collect();
    for (index, &(u, v)) in edges.iter().enumerate() {
        if u.max(v) >= vertices {
            return Err(InputError::NoSuchVertex { index, vertex: u.max(v), vertices });
        }
        let (u, v) = (leader(&mut leaders, u), leader(&mut leaders, v));
        if u == v {
            return Err(InputError::Cycle { index });
        }
        leaders[u.max(v)] = u.min(v);
    }
    let apart = (1..vertices).find(|&v| leaders[v] == v);
    apart.map_or(Ok(()), |vertex| Err(InputError::Disconnected { vertex }))
}

/// Vertices of which no two are neighbours.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct IndependentSet {
    vertices: Vec<usize>,
}

impl IndependentSet {
    /// The vertices, ascending.
    pub fn vertices(&self) -> &[usize] {
        &self.vertices
    }
}

const BARRED: usize = 0;
const FREE: usize = 1;

struct Recurrence<'a>(&'a TreeSet);

impl Subproblem for Recurrence<'_> {
    type State = (usize, usize);
    type Value = i128;

    fn goal(&self) -> Self::State {
        (0, FREE)
    }

    fn solve(&self, (v, freedom): Self::State, cx: &mut impl Context<Self>) -> Result<i128, Stop> {
        let children = &self.0.order[self.0.places[v].1.clone()];
        let choices = [(0, FREE), (self.0.weights.numbers[v], BARRED)];
        cx.max(&choices[..=freedom], |cx, &(gain, below)| {
            Ok(gain + cx.sum(children, |cx, &child| cx.get((child, below)))?)
        })
    }
}

impl Tabulate for Recurrence<'_> {
    fn shape(&self) -> impl Shape<Self> {
        let TreeSet { order, places, .. } = self.0;
        let states = order.iter().rev().flat_map(|&v| [(v, BARRED), (v, FREE)]);
        let position =
            |&(v, freedom): &(usize, usize)| 2 * (order.len() - 1 - places[v].0) + freedom;
        Order::new(states).indexed(2 * order.len(), position)
    }
}

impl Recurrence<'_> {
    fn set(&self, trace: &Trace<Self>) -> IndependentSet {
        let taken = trace.steps().filter(|step| step.choice() == Some(1));
        let mut vertices: Vec<_> = taken.map(|step| step.state().0).collect();
        vertices.sort_unstable();
        IndependentSet { vertices }
    }
}

impl Problem for TreeSet {
    type Value = Decimal;
    type Solution = IndependentSet;

    fn model(&self) -> AnyModel<'_, Decimal, IndependentSet> {
        Model::shaped(Recurrence(self))
            .values(|&weight| self.weights.unit.times(weight))
            .solutions(Recurrence::set)
            .into()
    }
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::prelude::*;

    use super::*;
    use crate::testing::*;

    #[test]
    fn a_deep_path_on_a_small_stack() {
        let edges: Vec<_> = (1..100_001).map(|v| (v, v - 1)).collect();
        let solve = move || {
            let problem = TreeSet::new(&vec![1.into(); 100_001], &edges).unwrap();
            for method in [crate::Method::Auto, crate::Method::Memo] {
                let set =
                    problem.solve_with(&dp_core::Solver::new(), method).unwrap().solution.unwrap();
                assert!(set.vertices().iter().copied().eq((0..100_001).step_by(2)));
            }
        };
        std::thread::Builder::new().stack_size(256 << 10).spawn(solve).unwrap().join().unwrap();
    }

    #[test]
    fn what_is_not_a_tree_is_refused() {
        let refusal = |edges| TreeSet::new(&decimals("3 4 5"), edges).unwrap_err();
        assert_eq!(refusal(&[(0, 1), (1, 2), (2, 0)]), InputError::Cycle { index: 2 });
        assert_eq!(refusal(&[(0, 1), (1, 0)]), InputError::Cycle { index: 1 });
        assert_eq!(refusal(&[(1, 1)]), InputError::Cycle { index: 0 });
        assert_eq!(refusal(&[(0, 2)]), InputError::Disconnected { vertex: 1 });
        assert_eq!(refusal(&[(0, 1), (3, 0)]).culprit(), Some(("edge", 1)));
        assert!(TreeSet::new(&[], &[]).is_err());
    }

    proptest! {
        #![proptest_config(seeded(100))]

        #[test]
        fn agrees_with_brute_force(vertices in vec((-2..5i64, 0..99usize), 1..9), turn in 0..9usize) {
            let (weights, links): (Vec<_>, Vec<_>) = vertices.iter().copied().unzip();
            let name = |v: usize| (v + turn) % weights.len();
            let edges: Vec<_> = (1..weights.len()).map(|v| (name(v), name(links[v] % v))).collect();
            let joined = |set: &[usize]| edges.iter().any(|(u, v)| set.contains(u) && set.contains(v));
            let sets = subsets(weights.len()).filter(|set| !joined(set));
            let all = sets.map(|set| (tenths(pick(&weights, &set).iter().sum()), set));
            let problem = TreeSet::new(&all_tenths(&weights), &edges)?;
            assert_matches(&problem, Best::Most, all, |set| set.vertices().to_vec());
        }
    }
}
