//! A cheapest path, walked from the last cell back to the first.
//!
//! The tie rule: a match if the tokens are equal; else the first of up, replace and left that lies
//! on a cheapest path.

use std::iter::once;

use dp_core::{Error, Held};

use super::grid::{Goal, Grid, common_suffix};

const LONGEST_RUN: usize = u8::MAX as usize;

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

pub(super) struct Path<'g> {
    grid: Grid<'g>,
    distance: usize,
    /// How far back the path has come.
    head: Goal,
    /// Steps and how often each is repeated, last first.
    runs: Vec<(Step, u8)>,
    _held: Held<'g>,
}

impl<'g> Path<'g> {
    /// Starts at the last cell, whose cost is `distance`.
    pub(super) fn new(grid: Grid<'g>, distance: usize) -> Result<Self, Error> {
        let head = grid.goal(distance);
        // Of two unlike runs in a row, one has a cost and one covers a column.
        let most_runs = 2 * distance.min(head.column) + 1 + (head.row + head.column) / LONGEST_RUN;
        let _held = grid.budget.hold((most_runs * size_of::<(Step, u8)>()) as u128)?;
        Ok(Self { grid, distance, head, runs: Vec::with_capacity(most_runs), _held })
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
        let Grid { rows, columns, .. } = self.grid;
        while self.head.row > top && self.head.column > left {
            let (rows, columns) = (&rows[top..self.head.row], &columns[left..self.head.column]);
            if rows.last() == columns.last() {
                self.take(Step::Match, common_suffix(rows, columns));
            } else {
                self.take(choose(self.head), 1);
            }
        }
        self.take(Step::Up, self.head.row - top);
    }

    #[inline(always)]
    pub(super) fn take(&mut self, step: Step, mut count: usize) {
        let (rows, columns) = step.extent();
        self.head.row -= rows * count;
        self.head.column -= columns * count;
        self.head.cost -= usize::from(step != Step::Match) * count;
        if let Some((_, length)) = self.runs.last_mut().filter(|run| run.0 == step) {
            let more = count.min(LONGEST_RUN - usize::from(*length));
            *length += more as u8;
            count -= more;
        }
        while count > 0 {
            let length = count.min(LONGEST_RUN);
            self.runs.push((step, length as u8));
            count -= length;
        }
    }

    /// The steps in forward order, each with how often it is repeated, once the path has reached
    /// the first row or column.
    pub(super) fn runs(&self) -> impl Iterator<Item = (Step, usize)> {
        let Goal { row, column, cost } = self.head;
        debug_assert!(row.min(column) == 0 && cost == row + column);
        let border = (if row > 0 { Step::Up } else { Step::Left }, cost);
        once(border).chain(self.runs.iter().rev().map(|&(step, length)| (step, length.into())))
    }
}
