//! The subset sums up to a target. An item costs O(s) time for s sums, and at most O(target / 64).

use dp_core::{Budget, Error};

use crate::counted::Counted;

/// About how many words of a bitset are shifted in the time that one listed sum is merged.
const WORDS_PER_SUM: u64 = 8;

/// Words or sums handled between two looks at the budget.
const STRIDE: usize = 1 << 12;

/// A set of sums, always with zero among them.
pub(super) enum Sums<'b> {
    /// In ascending order.
    List(Counted<'b, u64>),
    /// Bit `s % 64` of word `s / 64` stands for `s`. Bits past the target mean nothing.
    Bits(Counted<'b, u64>),
}

impl<'b> Sums<'b> {
    /// The subset sums of `sizes` up to `target`; only some of them if `target` itself is one.
    pub(super) fn of(
        sizes: impl Iterator<Item = u64> + Clone,
        target: u64,
        budget: &'b Budget,
    ) -> Result<Self, Error> {
        let words = sizes.clone().fold(0, u64::saturating_add).min(target) / 64 + 1;
        let bits_fit = u128::from(words) * 8 <= budget.spare_bytes() as u128 / 2;
        let mut zero = Counted::with_room(1, budget)?;
        zero.push(0);
        let (mut sums, mut reach) = (Self::List(zero), 0u64);
        for size in sizes.filter(|&size| size <= target) {
            if let Self::List(list) = &sums
                && bits_fit
                && list.len() as u64 > words / WORDS_PER_SUM
            {
                sums = Self::Bits(to_bits(list, words, budget)?);
            }
            reach = reach.saturating_add(size).min(target);
            match &mut sums {
                Self::List(list) => merge_shifted(list, size, target, budget)?,
                Self::Bits(bits) => or_shifted(&mut bits[..=(reach / 64) as usize], size, budget)?,
            }
            if sums.contains(target) {
                break;
            }
        }
        Ok(sums)
    }

    pub(super) fn contains(&self, sum: u64) -> bool {
        match self {
            Self::List(list) => list.binary_search(&sum).is_ok(),
            Self::Bits(bits) => {
                sum / 64 < bits.len() as u64 && bits[(sum / 64) as usize] >> (sum % 64) & 1 == 1
            }
        }
    }

    /// A sum from each set, such that together they come closest to `target` from below.
    pub(super) fn best_pair(
        &self,
        other: &Self,
        target: u64,
        budget: &Budget,
    ) -> Result<(u64, u64), Error> {
        let mut best = (0, 0);
        let mut falling = other.ascending().rev().peekable();
        for (seen, low) in self.ascending().take_while(|&low| low <= target).enumerate() {
            while falling.next_if(|&high| high > target - low).is_some() {}
            let high = falling.peek().copied().unwrap_or(0);
            if low + high > best.0 + best.1 {
                best = (low, high);
            }
            if low + high == target {
                break;
            }
            if seen.is_multiple_of(STRIDE) {
                budget.check()?;
            }
        }
        Ok(best)
    }

    fn ascending(&self) -> impl DoubleEndedIterator<Item = u64> {
        let (list, bits): (&[u64], &[u64]) = match self {
            Self::List(list) => (list, &[]),
            Self::Bits(bits) => (&[], bits),
        };
        let ones = bits
            .iter()
            .enumerate()
            .flat_map(|(i, &word)| Ones(word).map(move |bit| i as u64 * 64 + u64::from(bit)));
        list.iter().copied().chain(ones)
    }
}

/// The positions of the set bits of a word.
struct Ones(u64);

impl Iterator for Ones {
    type Item = u32;
    fn next(&mut self) -> Option<u32> {
        (self.0 != 0).then(|| self.0.trailing_zeros()).inspect(|bit| self.0 ^= 1 << bit)
    }
}

impl DoubleEndedIterator for Ones {
    fn next_back(&mut self) -> Option<u32> {
        self.0.checked_ilog2().inspect(|bit| self.0 ^= 1 << bit)
    }
}

fn to_bits<'b>(list: &[u64], words: u64, budget: &'b Budget) -> Result<Counted<'b, u64>, Error> {
    let mut bits = Counted::with_room(words.into(), budget)?;
    bits.resize(words as usize, 0);
    for sum in list {
        bits[(sum / 64) as usize] |= 1 << (sum % 64);
    }
    Ok(bits)
}

/// Adds each sum plus `size` to the list, merging in place from the top down.
fn merge_shifted(
    list: &mut Counted<'_, u64>,
    size: u64,
    target: u64,
    budget: &Budget,
) -> Result<(), Error> {
    let (mut plain, mut shifted) = (list.len(), list.partition_point(|&sum| sum <= target - size));
    let mut end = plain + shifted;
    list.make_room(end as u128)?;
    list.resize(end, 0);
    // Zero is less than every shifted sum, so `plain` outlasts `shifted`.
    while shifted > 0 {
        let (a, b) = (list[plain - 1], list[shifted - 1] + size);
        end -= 1;
        list[end] = a.max(b);
        plain -= usize::from(a >= b);
        shifted -= usize::from(b >= a);
        if end.is_multiple_of(STRIDE) {
            budget.advance(STRIDE as u64)?;
        }
    }
    list.drain(plain..end);
    budget.check()
}

/// `bits |= bits << size`, from the top down in blocks that the compiler can vectorize.
fn or_shifted(bits: &mut [u64], size: u64, budget: &Budget) -> Result<(), Error> {
    const BLOCK: usize = 256;
    let (skip, shift) = ((size / 64) as usize, size % 64);
    let mut block = [0; BLOCK];
    let mut end = bits.len();
    while end > skip + 1 {
        let start = end.saturating_sub(BLOCK).max(skip + 1);
        let source = &bits[start - skip - 1..end - skip];
        for (word, pair) in block.iter_mut().zip(source.windows(2)) {
            *word = pair[1] << shift | pair[0] >> 1 >> (63 - shift);
        }
        bits[start..end].iter_mut().zip(&block).for_each(|(word, more)| *word |= more);
        if start % (16 * STRIDE) < BLOCK {
            budget.check()?;
        }
        end = start;
    }
    bits[skip] |= bits[0] << shift;
    budget.advance(bits.len() as u64)
}
