//! A parenthesization of a chain.

use std::fmt;

/// The order in which to multiply a chain. It displays as `(A1(A2A3))`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Order {
    /// In pre-order.
    splits: Vec<usize>,
}

/// The product of matrices `start..split` times that of `split..end`, counted from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Multiplication {
    /// The first matrix of the left factor.
    pub start: usize,
    /// The first matrix of the right factor.
    pub split: usize,
    /// One past the last matrix of the right factor.
    pub end: usize,
}

impl Order {
    pub(super) fn new(splits: Vec<usize>) -> Self {
        Self { splits }
    }

    /// Every multiplication, each after those that make its factors.
    pub fn multiplications(&self) -> Vec<Multiplication> {
        let mut ranges = vec![(0, self.splits.len() + 1)];
        let mut outermost_first = Vec::with_capacity(self.splits.len());
        for &split in &self.splits {
            let Some((start, end)) = ranges.pop() else { break };
            outermost_first.push(Multiplication { start, split, end });
            ranges.extend([(split, end), (start, split)].into_iter().filter(|(i, j)| j - i > 1));
        }
        outermost_first.reverse();
        outermost_first
    }
}

impl fmt::Display for Order {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut brackets = vec![(0, 0); self.splits.len() + 1];
        for Multiplication { start, end, .. } in self.multiplications() {
            brackets[start].0 += 1;
            brackets[end - 1].1 += 1;
        }
        brackets.into_iter().enumerate().try_for_each(|(k, (opening, closing))| {
            write!(f, "{}A{}{}", "(".repeat(opening), k + 1, ")".repeat(closing))
        })
    }
}
