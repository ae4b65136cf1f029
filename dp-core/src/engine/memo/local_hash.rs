//! A hash that keeps neighbouring states together.
//!
//! A large memo spends its time on cache misses, and a recurrence mostly reads states whose numbers
//! differ a little from its own. So the low bits of each number choose a nearby bucket, and only
//! the other bits are scattered.

use std::hash::{BuildHasher, Hasher};

use hashbrown::DefaultHashBuilder;

const LOW_BITS: u32 = 2;

#[derive(Clone, Default)]
pub(crate) struct Nearby(DefaultHashBuilder);

impl BuildHasher for Nearby {
    type Hasher = NearbyHasher;

    #[inline(always)]
    fn build_hasher(&self) -> NearbyHasher {
        NearbyHasher { scattered: self.0.build_hasher(), low: 0 }
    }
}

pub(crate) struct NearbyHasher {
    scattered: <DefaultHashBuilder as BuildHasher>::Hasher,
    /// The low bits of the last two numbers.
    low: u8,
}

impl Hasher for NearbyHasher {
    #[inline(always)]
    fn write(&mut self, bytes: &[u8]) {
        self.scattered.write(bytes);
    }

    #[inline(always)]
    fn write_u64(&mut self, n: u64) {
        // The bits that drop out of `low` take the place of those that join it.
        self.scattered.write_u64(n >> LOW_BITS << LOW_BITS | u64::from(self.low >> LOW_BITS));
        let mask = (1 << LOW_BITS) - 1;
        self.low = (self.low & mask) << LOW_BITS | n as u8 & mask;
    }

    #[inline(always)]
    fn write_u32(&mut self, n: u32) {
        self.write_u64(n.into());
    }

    #[inline(always)]
    fn write_usize(&mut self, n: usize) {
        self.write_u64(n as u64);
    }

    /// hashbrown takes the bucket from the low bits, and a tag from the top seven.
    #[inline(always)]
    fn finish(&self) -> u64 {
        self.scattered.finish().wrapping_add(u64::from(self.low) * (1 << 57 | 1))
    }
}
