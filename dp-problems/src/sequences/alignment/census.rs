//! What the counts of a large alphabet's tokens save a longest common subsequence.
//!
//! A token that only one sequence has can be dropped. And if just r pairs of positions match, as
//! among mostly distinct lines, Hunt and Szymanski's reduction to a longest increasing subsequence
//! takes O(n + r log n) time and O(n + r) space, however unlike the order.

use dp_core::{Budget, Error, Held};

use super::grid::alphabet;
use crate::sequences::patience;

pub(super) struct Census<'c> {
    sequences: [&'c [u32]; 2],
    /// How often each token occurs in each sequence.
    counts: Vec<[u32; 2]>,
    budget: &'c Budget,
    _held: Held<'c>,
}

impl<'c> Census<'c> {
    /// Counts the tokens, unless the pair or its alphabet is too small to gain by it.
    pub(super) fn take(
        a: &'c [u32],
        b: &'c [u32],
        budget: &'c Budget,
    ) -> Result<Option<Self>, Error> {
        if a.len().min(b.len()) < 1000 || u32::try_from(a.len().max(b.len())).is_err() {
            return Ok(None);
        }
        let alphabet = alphabet(a, b);
        if alphabet <= 256 {
            return Ok(None);
        }
        let _held = budget.hold(alphabet as u128 * size_of::<[u32; 2]>() as u128)?;
        let mut counts = vec![[0; 2]; alphabet];
        for (side, sequence) in [a, b].into_iter().enumerate() {
            for &token in sequence {
                counts[token as usize][side] += 1;
            }
        }
        Ok(Some(Self { sequences: [a, b], counts, budget, _held }))
    }

    /// The distance between the shared tokens beyond which the matches are quicker to sort than the
    /// band is to sweep, if they fit linear space.
    pub(super) fn sparse_beyond(&self) -> Option<usize> {
        const CELLS_A_MATCH: u64 = 64_000;
        let (matches, length) =
            (self.matches(), self.shared_lengths().iter().sum::<usize>() as u64);
        let distance = || (matches * CELLS_A_MATCH / length.max(1)) as usize;
        (matches <= 4 * length).then(distance)
    }

    fn shared_lengths(&self) -> [usize; 2] {
        let shared = self.counts.iter().filter(|counts| !counts.contains(&0));
        shared.fold([0, 0], |[a, b], &[in_a, in_b]| [a + in_a as usize, b + in_b as usize])
    }

    fn matches(&self) -> u64 {
        self.counts.iter().map(|&[in_a, in_b]| u64::from(in_a) * u64::from(in_b)).sum()
    }

    /// The positions of a longest common subsequence, from the list of all matches.
    pub(super) fn sparse_pairs(&self) -> Result<Vec<(usize, usize)>, Error> {
        const END: u32 = u32::MAX;
        let ([a, b], count) = (self.sequences, self.matches());
        let words = (self.counts.len() + b.len()) as u128 + 2 * u128::from(count);
        let _lists = self.budget.hold(words * size_of::<u32>() as u128)?;
        let mut latest = vec![END; self.counts.len()];
        let link = |(&token, at)| std::mem::replace(&mut latest[token as usize], at);
        let earlier: Vec<u32> = b.iter().zip(0..END).map(link).collect();

        // Each token of `a` lists its places in `b` last first, so a rising run takes at most one.
        let mut in_a = Vec::with_capacity(count as usize);
        let mut in_b = Vec::with_capacity(count as usize);
        for (&token, i) in a.iter().zip(0..END) {
            let mut j = latest[token as usize];
            while j != END {
                in_a.push(i);
                in_b.push(j);
                j = earlier[j as usize];
            }
        }
        let chosen = patience::longest(&in_b, self.budget)?;
        let _pairs = self.budget.hold(chosen.len() as u128 * size_of::<[usize; 3]>() as u128)?;
        Ok(chosen.iter().map(|&at| (in_a[at] as usize, in_b[at] as usize)).collect())
    }

    /// Runs `solve` on the two sequences without the tokens that only one of them has.
    pub(super) fn on_shared<T>(
        &self,
        solve: impl FnOnce(&[u32], &[u32]) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let lengths = self.shared_lengths();
        let _held = self.budget.hold(((lengths[0] + lengths[1]) * size_of::<u32>()) as u128)?;
        let [a, b] = [0, 1].map(|side| {
            let (sequence, mut tokens) = (self.sequences[side], Vec::with_capacity(lengths[side]));
            tokens.extend(self.shared(sequence).map(|at| sequence[at]));
            tokens
        });
        solve(&a, &b)
    }

    /// Turns ascending positions among the shared tokens into positions in the whole sequences.
    pub(super) fn restore(&self, mut pairs: Vec<(usize, usize)>) -> Vec<(usize, usize)> {
        let [mut a, mut b] = self.sequences.map(|sequence| self.shared(sequence));
        let mut passed = (0, 0);
        for pair in &mut pairs {
            let found = a.nth(pair.0 - passed.0).zip(b.nth(pair.1 - passed.1));
            passed = (pair.0 + 1, pair.1 + 1);
            *pair = found.expect("the positions are those of shared tokens");
        }
        pairs
    }

    fn shared(&self, sequence: &[u32]) -> impl Iterator<Item = usize> {
        (0..sequence.len()).filter(|&at| !self.counts[sequence[at] as usize].contains(&0))
    }
}
