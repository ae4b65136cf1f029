//! A set of cities, which needs no allocation for up to 128 of them.

use std::fmt;

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Cities {
    near: [u64; 2],
    far: Option<Box<[u64]>>,
}

impl Cities {
    /// Cities 1 to `count` − 1.
    pub(super) fn all_but_first(count: usize) -> Self {
        let far = (count > 128).then(|| vec![0; count.div_ceil(64) - 2].into());
        (1..count).fold(Self { near: [0; 2], far }, Self::toggled)
    }

    /// The cities from 1 whose bits are set, from the lowest.
    pub(super) fn of_bits(bits: usize) -> Self {
        Self { near: [(bits as u64) << 1, 0], far: None }
    }

    /// The reverse of [`of_bits`](Self::of_bits).
    pub(super) fn bits(&self) -> usize {
        (self.near[0] >> 1) as usize
    }

    #[inline(always)]
    pub(super) fn toggled(mut self, city: usize) -> Self {
        let bit = 1 << (city % 64);
        match (city / 64, &mut self.far) {
            (word @ 2.., Some(far)) => far[word - 2] ^= bit,
            (0, _) => self.near[0] ^= bit,
            _ => self.near[1] ^= bit,
        }
        self
    }

    pub(super) fn heap_bytes(&self) -> usize {
        self.far.as_deref().map_or(0, size_of_val)
    }

    /// Ascending.
    #[inline(always)]
    pub(super) fn iter(&self) -> impl Iterator<Item = usize> {
        let far = self.far.as_deref().unwrap_or_default();
        let (mut word, mut bits) = (0, self.near[0]);
        std::iter::from_fn(move || {
            while bits == 0 {
                bits = if word == 0 { self.near[1] } else { *far.get(word - 1)? };
                word += 1;
            }
            let city = 64 * word + bits.trailing_zeros() as usize;
            bits &= bits - 1;
            Some(city)
        })
    }
}

impl fmt::Debug for Cities {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.iter()).finish()
    }
}
