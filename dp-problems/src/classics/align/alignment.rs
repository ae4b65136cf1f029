//! An alignment, and how it is read from a derivation.

use std::fmt::Write;
use std::ops::Range;

use dp_core::Solution;

use super::gotoh::Table;
use crate::sequences::tokens::Tokens;

/// What a column of an alignment holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Op {
    /// Equal letters: `=` in a CIGAR.
    Match,
    /// Different letters: `X`.
    Mismatch,
    /// A letter of `a` alone: `I`.
    Insert,
    /// A letter of `b` alone: `D`.
    Delete,
}

/// A part of `a` set against a part of `b`, column by column.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Alignment {
    start: [usize; 2],
    end: [usize; 2],
    runs: Vec<(usize, Op)>,
}

impl Alignment {
    /// The letters of `a` that it covers.
    pub fn a_range(&self) -> Range<usize> {
        self.start[0]..self.end[0]
    }

    /// The letters of `b` that it covers.
    pub fn b_range(&self) -> Range<usize> {
        self.start[1]..self.end[1]
    }

    /// From left to right, each stretch of like columns and how many it has.
    pub fn runs(&self) -> &[(usize, Op)] {
        &self.runs
    }

    /// Each column, with how many letters of `a` and of `b` come before it.
    pub fn columns(&self) -> impl Iterator<Item = (Op, [usize; 2])> + Clone {
        let ops = self.runs.iter().flat_map(|&(len, op)| std::iter::repeat_n(op, len));
        ops.scan(self.start, |at, op| {
            let next =
                [at[0] + usize::from(op != Op::Delete), at[1] + usize::from(op != Op::Insert)];
            Some((op, std::mem::replace(at, next)))
        })
    }

    /// The runs as in SAM, with `a` as the query: `3=1X2I`. It is empty if there are none.
    pub fn cigar(&self) -> String {
        self.runs.iter().fold(String::new(), |mut cigar, &(len, op)| {
            let _ = write!(cigar, "{len}{}", ['=', 'X', 'I', 'D'][op as usize]);
            cigar
        })
    }

    pub(super) fn traced<V>(
        Tokens { a, b, .. }: &Tokens,
        trace: &Solution<(usize, usize, Table), V>,
    ) -> Self {
        let &(i, j, _) = trace.root().state();
        let mut alignment = Self { start: [i, j], end: [i, j], runs: Vec::new() };
        for step in trace.steps() {
            // A state of the border makes no choice: it is a whole gap, or nothing.
            match (*step.state(), step.choice()) {
                ((i, j, Table::M), Some(_)) if a[i - 1] == b[j - 1] => {
                    alignment.prepend(1, Op::Match)
                }
                ((.., Table::M), Some(_)) => alignment.prepend(1, Op::Mismatch),
                ((.., Table::M), None) => {}
                ((i, _, Table::X), choice) => {
                    alignment.prepend(choice.map_or(i, |_| 1), Op::Insert)
                }
                ((_, j, Table::Y), choice) => {
                    alignment.prepend(choice.map_or(j, |_| 1), Op::Delete)
                }
            }
        }
        alignment.runs.reverse();
        alignment
    }

    /// While the runs lie from right to left.
    fn prepend(&mut self, len: usize, op: Op) {
        self.start[0] -= if op == Op::Delete { 0 } else { len };
        self.start[1] -= if op == Op::Insert { 0 } else { len };
        match self.runs.last_mut() {
            Some((run, last)) if *last == op => *run += len,
            _ => self.runs.push((len, op)),
        }
    }
}
