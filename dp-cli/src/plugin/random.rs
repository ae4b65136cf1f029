//! Made-up input for `--random`. A size and a seed give the same on every platform.

use std::ops::RangeInclusive;

use crate::failure::Failure;
use crate::input::{Items, MAX_VALUES, Sequences, Unit};

/// What `--random N --seed S` makes an input from. It gives the same on every platform.
#[derive(Clone, Debug)]
pub struct Random {
    size: usize,
    state: u64,
    max_memory: usize,
}

impl Random {
    pub(crate) fn new(size: usize, seed: u64, max_memory: usize) -> Self {
        Self { size, state: seed, max_memory }
    }

    /// The N of `--random N`.
    pub fn size(&self) -> usize {
        self.size
    }

    /// A number in `range`, which must not be empty.
    pub fn within(&mut self, range: RangeInclusive<u64>) -> u64 {
        assert!(!range.is_empty(), "there is nothing to draw from");
        // SplitMix64, written out because no crate's range sampling promises to keep its stream.
        self.state = self.state.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mut bits = self.state;
        bits = (bits ^ (bits >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        bits = (bits ^ (bits >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        let span = u128::from(range.end() - range.start()) + 1;
        range.start() + ((u128::from(bits ^ (bits >> 31)) * span) >> 64) as u64
    }

    /// One of `choices`, of which there must be some.
    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.within(0..=choices.len() as u64 - 1) as usize]
    }

    /// `count` items, each made from its index, if that many are within the limits.
    pub fn items<T>(
        &mut self,
        count: usize,
        mut make: impl FnMut(&mut Self, usize) -> T,
    ) -> Result<Items<T>, Failure> {
        self.admit(count, size_of::<T>())?;
        Ok(Items::made_up((0..count).map(|index| make(self, index)).collect()))
    }

    /// N numbers.
    pub fn numbers<T: From<u64>>(
        &mut self,
        range: RangeInclusive<u64>,
    ) -> Result<Items<T>, Failure> {
        self.items(self.size, |random, _| random.within(range.clone()).into())
    }

    /// Two sequences of N letters of DNA.
    pub fn dna(&mut self) -> Result<Sequences, Failure> {
        let mut strand = || self.items(self.size, |random, _| random.pick(&['A', 'C', 'G', 'T']));
        let [a, b] = [strand()?, strand()?].map(|letters| String::from_iter(letters.iter()));
        Ok(Sequences::of_texts([&a, &b], Unit::Char, false)?)
    }

    /// Refuses `count` values of `bytes` each if a file could not hold them, or memory could not.
    pub fn admit(&self, count: usize, bytes: usize) -> Result<(), Failure> {
        /// Posing a problem copies its input, and some inputs are several lists.
        const COPIES: usize = 4;
        let size = self.size;
        if count > MAX_VALUES {
            let millions = MAX_VALUES / 1_000_000;
            return Err(Failure::limit(format!(
                "--random {size} is too large: the limit is {millions} million values"
            )));
        }
        if (count * COPIES).saturating_mul(bytes) > self.max_memory.max(1 << 20) {
            return Err(Failure::limit(format!(
                "--random {size} is too large for the memory limit; lower it, or raise --max-memory"
            )));
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_stream_is_splitmix64() {
        let mut random = Random::new(0, 1234567, 0);
        let stream = [(); 3].map(|()| random.within(0..=u64::MAX));
        assert_eq!(stream, [6457827717110365317, 3203168211198807973, 9817491932198370423]);
    }
}
