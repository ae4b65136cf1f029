//! A solution: the choices that lead from the goal to the base cases.

pub(crate) mod assemble;
pub(crate) mod queries;
pub(crate) mod ranked;
pub(crate) mod record;
pub(crate) mod ties;

use std::fmt::{self, Debug};

use crate::Subproblem;

pub(crate) type SolutionOf<P> = Solution<<P as Subproblem>::State, <P as Subproblem>::Value>;

/// The states that the winning choices lead through, from the goal down.
///
/// It is a path where each choice reads one state, and a tree where it reads several. It is stored
/// flat, so a solution of any depth can be walked, printed, compared and dropped without recursion.
///
/// ```
/// // The best price for a rod of length 7, and where to cut it.
/// let prices = [0, 1, 5, 8, 9, 10, 17, 17];
/// let rod = dp_core::from_fn(7, |n: usize, cx| {
///     if n == 0 { Ok(0) } else { cx.max(1..=n, |cx, piece| Ok(prices[piece] + cx.get(n - piece)?)) }
/// });
/// let solution = dp_core::memo(&rod)?.solution()?;
/// let pieces: Vec<_> = solution.steps().filter_map(|step| Some(step.choice()? + 1)).collect();
/// assert_eq!((*solution.value(), pieces), (18, vec![1, 6]));
/// # Ok::<(), dp_core::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Solution<S, V> {
    nodes: Vec<Node<S, V>>,
    choices: Vec<usize>,
    /// Places in `nodes`.
    reads: Vec<usize>,
}

/// A node's choices and reads begin where those of the node before it end.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Node<S, V> {
    state: S,
    value: V,
    choices_end: usize,
    reads_end: usize,
}

impl<S, V> Solution<S, V> {
    /// A solution in which each of `steps` reads the next. Each has where its `choices` end.
    pub(crate) fn of_path(
        steps: impl ExactSizeIterator<Item = (S, V, usize)>,
        choices: Vec<usize>,
    ) -> Self {
        let len = steps.len();
        let node = |((state, value, choices_end), next): (_, usize)| Node {
            state,
            value,
            choices_end,
            reads_end: next.min(len - 1),
        };
        Self { nodes: steps.zip(1..).map(node).collect(), choices, reads: (1..len).collect() }
    }

    /// What this solution is worth.
    pub fn value(&self) -> &V {
        self.root().value()
    }

    /// The step at the goal.
    pub fn root(&self) -> Step<'_, S, V> {
        Step { solution: self, place: 0 }
    }

    /// Every step in pre-order: the goal first, and each step before those that it reads. Reverse
    /// it to follow a path from its base case up. A step that several others read comes once, at
    /// its first use.
    pub fn steps(
        &self,
    ) -> impl DoubleEndedIterator<Item = Step<'_, S, V>> + ExactSizeIterator + Clone {
        (0..self.nodes.len()).map(|place| Step { solution: self, place })
    }
}

/// One state of a [`Solution`], and what was chosen there.
pub struct Step<'s, S, V> {
    solution: &'s Solution<S, V>,
    place: usize,
}

impl<S, V> Clone for Step<'_, S, V> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<S, V> Copy for Step<'_, S, V> {}

impl<'s, S, V> Step<'s, S, V> {
    fn node(self) -> &'s Node<S, V> {
        &self.solution.nodes[self.place]
    }

    fn span(self, end: fn(&Node<S, V>) -> usize) -> std::ops::Range<usize> {
        self.solution.nodes[..self.place].last().map_or(0, end)..end(self.node())
    }

    /// The state.
    pub fn state(self) -> &'s S {
        &self.node().state
    }

    /// The state's value in this solution.
    pub fn value(self) -> &'s V {
        &self.node().value
    }

    /// Which choice won the state's first decision: its position among those given to `min`, `max`
    /// or `any`, from 0. `None` if no decision was made, or nothing won it.
    pub fn choice(self) -> Option<usize> {
        self.choices().first().copied()
    }

    /// The winning position of each decision, in the order in which they began. Decisions inside a
    /// losing choice, and those that nothing won, are left out.
    pub fn choices(self) -> &'s [usize] {
        &self.solution.choices[self.span(|node| node.choices_end)]
    }

    /// The steps that this one read, inside its winning choices or outside any decision, in order.
    pub fn reads(self) -> impl DoubleEndedIterator<Item = Self> + ExactSizeIterator + Clone {
        let places = &self.solution.reads[self.span(|node| node.reads_end)];
        places.iter().map(move |&place| Step { solution: self.solution, place })
    }
}

impl<S: Debug, V: Debug> Debug for Step<'_, S, V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?} = {:?}", self.state(), self.value())?;
        for (k, read) in self.reads().enumerate() {
            write!(f, "{} {:?}", if k == 0 { " from" } else { "," }, read.state())?;
        }
        Ok(())
    }
}

impl<S: Debug, V: Debug> Debug for Solution<S, V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.steps()).finish()
    }
}

/// One step a line.
impl<S: Debug, V: Debug> fmt::Display for Solution<S, V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.steps().try_for_each(|step| writeln!(f, "{step:?}"))
    }
}
