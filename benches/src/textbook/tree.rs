//! The maximum-weight independent set of a tree. Both versions walk the same lists of children.

use dp_core::{Context, Shape, Stop, Subproblem, Tabulate, max_of, shape};

use super::race::{Outcome, Timing, Track, check_optimum};
use super::rng::Rng;

/// Node 0 is the root, and children are numbered after their parents.
struct Tree {
    children: Vec<Vec<usize>>,
    weight: Vec<u64>,
}

// On dp-core

impl Subproblem for Tree {
    type State = (usize, bool); // a node, and whether it may be taken
    type Value = u64;

    fn goal(&self) -> Self::State {
        (0, true)
    }

    fn solve(
        &self,
        (node, allowed): Self::State,
        cx: &mut impl Context<Self>,
    ) -> Result<u64, Stop> {
        let children = &self.children[node];
        if !allowed {
            return cx.sum(children, |cx, &child| cx.get((child, true)));
        }
        max_of!(
            cx,
            cx.get((node, false))?,
            self.weight[node] + cx.sum(children, |cx, &child| cx.get((child, false)))?,
        )
    }
}

impl Tabulate for Tree {
    fn shape(&self) -> impl Shape<Self> {
        shape::Tree::new(self.weight.len(), |node| &self.children[node])
    }
}

// By hand

fn by_hand(p: &Tree) -> u64 {
    let mut most = vec![(0, 0); p.weight.len()]; // without the node, and with it allowed
    for node in (0..p.weight.len()).rev() {
        let (mut without, mut with) = (0, p.weight[node]);
        for &child in &p.children[node] {
            without += most[child].1;
            with += most[child].0;
        }
        most[node] = (without, with.max(without));
    }
    most[0].1
}

// Instances

fn random(rng: &mut Rng, nodes: usize) -> Tree {
    let mut children = vec![Vec::new(); nodes];
    for node in 1..nodes {
        children[rng.below(node)].push(node);
    }
    Tree { children, weight: (0..nodes).map(|_| rng.within(1..=1000) as u64).collect() }
}

pub(super) fn time(rng: &mut Rng, track: &Track) -> Outcome<Timing> {
    track.rolling(&random(rng, track.scaled(3_000_000)), by_hand)
}

pub(super) fn check(rng: &mut Rng) -> Outcome {
    let nodes = rng.within(1..=30);
    let p = random(rng, nodes);
    let solution = check_optimum(&p, &by_hand(&p))?;
    let taken = solution.steps().filter(|step| step.choice() == Some(1));
    assert_eq!(taken.map(|step| p.weight[step.state().0]).sum::<u64>(), by_hand(&p));
    Ok(())
}
