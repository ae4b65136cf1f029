//! Shows a recurrence at work: its table or its recursion tree as text, or a page that plays
//! memoization and tabulation side by side. Needs the `explain` feature.
//!
//! ```
//! use dp_core::{Solver, shape::Grid};
//!
//! let (a, b) = (b"CAT", b"ACT");
//! let lcs = dp_core::from_fn((3, 3), |(i, j): (usize, usize), cx| match (i, j) {
//!     (0, _) | (_, 0) => Ok(0),
//!     _ if a[i - 1] == b[j - 1] => Ok(cx.get((i - 1, j - 1))? + 1),
//!     _ => cx.max([(i - 1, j), (i, j - 1)], |cx, shorter| cx.get(shorter)),
//! });
//! let last = |word: &[u8], i: usize| word[..i].last().map_or("".into(), |&c| char::from(c).into());
//!
//! let explanation = Solver::new()
//!     .explain(&lcs.with_shape(Grid))?
//!     .label_rows("a", |i| last(a, i))
//!     .label_columns("b", |j| last(b, j));
//! assert!(explanation.to_string().contains("1 C │  0   ↑0· [↖1]  ←1·"));
//! assert!(explanation.html()?.starts_with("<!doctype html>"));
//! # Ok::<(), dp_core::Error>(())
//! ```
//!
//! States that are pairs of whole numbers are drawn as a table, with a row within each row for a
//! third coordinate or a label, and any others as a list.

mod layout;
mod node;
mod page;
mod record;
mod table;
#[cfg(test)]
mod tests;
mod text;
mod tree;
mod walk;

pub use text::View;

use std::fmt::{self, Debug};

use crate::readable::plain;
use crate::shape::{Outline, Plan};
use crate::{Error, Solver, Subproblem, Tabulate, Threading};
use layout::{Form, Layout};
use node::Node;
use record::{MOST_STATES, Recording, too_many_states};
use walk::Walk;

/// What the solve that precedes the recording may hold.
const MOST_BYTES: usize = 256 << 20;

impl<T: Clone> Solver<T> {
    /// Solves `problem`, and records what each state read and chose; see
    /// [`explain`](crate::explain).
    ///
    /// Past 100,000 states or a million reads and choices, the result is
    /// [`Error::TooLargeToExplain`].
    pub fn explain<P: Tabulate<Value: Debug>>(&self, problem: &P) -> Result<Explanation, Error>
    where
        T: Threading<P>,
    {
        self.explain_as(problem, &|value| format!("{value:?}"))
    }

    /// Like [`explain`](Self::explain), with each state's value as `show` gives it.
    ///
    /// What the choices were worth is shown too if `show` does no more than move the decimal point.
    pub fn explain_as<P: Tabulate<Value: Debug>>(
        &self,
        problem: &P,
        show: &dyn Fn(&P::Value) -> String,
    ) -> Result<Explanation, Error>
    where
        T: Threading<P>,
    {
        let shape = problem.shape();
        let outline = shape.outline();
        if shape.state_count(problem).is_some_and(|count| count > MOST_STATES as u128) {
            return Err(too_many_states());
        }
        let solved = self.within_reason(|solver| solver.table(problem))?;
        let listed = &mut shape.into_states(problem);
        let recording = record::record(problem, &solved, listed, show, &self.budget())?;
        Ok(Explanation::new(recording, Some(outline)))
    }

    /// Like [`explain`](Self::explain), for a problem that declares no shape. It shows the states
    /// that the goal depends on.
    pub fn explain_unshaped<P>(&self, problem: &P) -> Result<Explanation, Error>
    where
        P: Subproblem<Value: Debug>,
    {
        let solved = self.within_reason(|solver| solver.memo(problem))?;
        let (listed, show) = (&mut std::iter::empty(), |value: &P::Value| format!("{value:?}"));
        Ok(Explanation::new(record::record(problem, &solved, listed, &show, &self.budget())?, None))
    }

    /// Gives up early on what could never be drawn.
    fn within_reason<R>(&self, solve: impl FnOnce(&Self) -> Result<R, Error>) -> Result<R, Error> {
        if self.budget().spare_bytes() <= MOST_BYTES {
            return solve(self);
        }
        solve(&self.clone().max_memory(MOST_BYTES)).map_err(|error| match error {
            Error::Memory { .. } => {
                Error::TooLargeToExplain { what: "MiB of memory", most: MOST_BYTES >> 20 }
            }
            other => other,
        })
    }
}

/// What every state of a solved problem read and chose. `Display` gives its [`table`](Self::table)
/// in the default [`View`].
#[derive(Clone)]
pub struct Explanation {
    title: String,
    /// In the shape's order, if there is a shape.
    nodes: Vec<Node>,
    goal: usize,
    shaped: bool,
    layout: Layout,
    walk: Walk,
}

impl Explanation {
    fn new(Recording { nodes, goal }: Recording, outline: Option<Outline>) -> Self {
        let walk = Walk::new(&nodes, goal);
        let layout = Layout::new(&nodes, outline, &walk);
        Self { title: String::new(), nodes, goal, shaped: outline.is_some(), layout, walk }
    }

    /// Names the problem.
    #[must_use]
    pub fn titled(mut self, title: &str) -> Self {
        self.title = plain(title, 120);
        self
    }

    /// Says what the first of a state's two numbers counts, and what each such number stands for.
    #[must_use]
    pub fn label_rows(mut self, name: &str, label: impl Fn(usize) -> String) -> Self {
        if self.layout.form != Form::List {
            self.layout.rows.label(name, &label);
        }
        self
    }

    /// Like [`label_rows`](Self::label_rows), for a state's second number, or its only one.
    #[must_use]
    pub fn label_columns(mut self, name: &str, label: impl Fn(usize) -> String) -> Self {
        let Layout { form, rows, columns, .. } = &mut self.layout;
        // A line is listed from the top down.
        (if *form == Form::List { rows } else { columns }).label(name, &label);
        self
    }

    /// The filled table, with the winning choices and the solution marked. If it does not fit
    /// `view`, this is a window on it.
    pub fn table(&self, view: &View) -> String {
        table::draw(self, view)
    }

    /// The calls of plain recursion, with repeated subproblems marked. If they do not fit `view`,
    /// the repeats are folded and the rest is cut short.
    pub fn recursion_tree(&self, view: &View) -> String {
        tree::draw(self, view)
    }

    /// What the state in [`View::focus`] read, and which choice won. `None` if there is no such
    /// state.
    pub fn choices(&self, view: &View) -> Option<String> {
        Some(tree::choices(self, self.focus(view)?, view))
    }

    /// One HTML page that needs no other file and no network. Past 2,500 states or 100,000 reads,
    /// the result is [`Error::TooLargeToExplain`].
    pub fn html(&self) -> Result<String, Error> {
        page::write(self)
    }

    fn focus(&self, view: &View) -> Option<usize> {
        let Some(name) = &view.focus else { return Some(self.goal) };
        fn bare(name: &str) -> impl Iterator<Item = char> {
            name.chars().filter(|letter| !" ()\"".contains(*letter))
        }
        let exact = self.nodes.iter().position(|node| node.name == *name);
        exact.or_else(|| self.nodes.iter().position(|node| bare(&node.name).eq(bare(name))))
    }

    fn heading(&self) -> String {
        let Node { name, value, .. } = &self.nodes[self.goal];
        match self.title.as_str() {
            "" => format!("The goal, state {name}, is {value}."),
            title => format!("{title}: the goal, state {name}, is {value}."),
        }
    }
}

impl fmt::Display for Explanation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.table(&View::default()))
    }
}

impl Debug for Explanation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Explanation").field("states", &self.nodes.len()).finish_non_exhaustive()
    }
}
