//! A cheapest path, walked from the last cell back to the first.
//!
//! The tie rule: a match if the tokens are equal; else the first of up, replace and left that lies
//! on a cheapest path.

use dp_core::{Error, Held};

use super::grid::Grid;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Step {
    Match,
    Replace,
    /// Passes over a row's token.
    Up,
    /// Passes over a column's token.
    Left,
}

impl Step {
    /// The rows and columns that the step covers.
    #[inline]
    pub(super) fn extent(self) -> (usize, usize) {
        (usize::from(self != Self::Left), usize::from(self != Self::Up))
    }
}

/// A cell, and a cost at which to reach it from the first cell.
#[derive(Clone, Copy, Debug)]
pub(super) struct Goal {
    pub(super) row: usize,
    pub(super) column: usize,
    pub(super) cost: usize,
}

pub(super) struct Path<'g> {
    grid: Grid<'g>,
    distance: usize,
    /// How far back the path has come.
    head: Goal,
    steps: Vec<Step>,
    _held: Held<'g>,
}

impl<'g> Path<'g> {
    /// Starts at the last cell, whose cost is `distance`.
    pub(super) fn new(grid: Grid<'g>, distance: usize) -> Result<Self, Error> {
        let head = grid.goal(distance);
        let most_steps = (head.row + head.column + distance) / 2;
        let _held = grid.budget.hold(most_steps as u128)?;
        Ok(Self { grid, distance, head, steps: Vec::with_capacity(most_steps), _held })
    }

    pub(super) fn distance(&self) -> usize {
        self.distance
    }

    pub(super) fn head(&self) -> Goal {
        self.head
    }

    /// Walks back to row `top`, never left of column `left`. Where the tokens differ, `choose`
    /// gives the step.
    #[inline]
    pub(super) fn walk(&mut self, top: usize, left: usize, mut choose: impl FnMut(Goal) -> Step) {
        let (Grid { rows, columns, .. }, mut head) = (self.grid, self.head);
        while head.row > top && head.column > left {
            let equal = rows[head.row - 1] == columns[head.column - 1];
            let step = if equal { Step::Match } else { choose(head) };
            let (up, back) = step.extent();
            let cost = head.cost - usize::from(!equal);
            head = Goal { row: head.row - up, column: head.column - back, cost };
            self.steps.push(step);
        }
        self.steps.resize(self.steps.len() + head.row - top, Step::Up);
        self.head = Goal { row: top, cost: head.cost - (head.row - top), ..head };
    }

    /// The steps in forward order, once the path has reached the first row or column.
    pub(super) fn steps(&self) -> impl Iterator<Item = Step> {
        let Goal { row, column, cost } = self.head;
        debug_assert!(row.min(column) == 0 && cost == row + column);
        let border = std::iter::repeat_n(if row > 0 { Step::Up } else { Step::Left }, cost);
        border.chain(self.steps.iter().rev().copied())
    }
}
