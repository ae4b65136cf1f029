//! Random draws that are the same on every platform.

use crate::Natural;

/// SplitMix64, written out because no crate's sampling promises to keep its stream.
#[derive(Clone)]
pub(crate) struct Dice(u64);

impl Dice {
    pub(crate) fn new(seed: u64) -> Self {
        // Scrambled, so that draws do not follow an input that the same seed and generator made.
        Self(Self(!seed).bits())
    }

    fn bits(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let stir = |bits: u64, shift: u32, odd: u64| (bits ^ (bits >> shift)).wrapping_mul(odd);
        stir(stir(stir(self.0, 30, 0xbf58_476d_1ce4_e5b9), 27, 0x94d0_49bb_1331_11eb), 31, 1)
    }

    /// A number in `0.0..1.0`.
    pub(crate) fn fraction(&mut self) -> f64 {
        (self.bits() >> 11) as f64 / (1u64 << 53) as f64
    }

    /// The place of one of some counts, in exact proportion to it, given their running totals.
    pub(crate) fn among(&mut self, up_to: &[Natural]) -> Option<usize> {
        let total = up_to.last()?;
        let mut bytes = total.to_le_bytes();
        let spare_bits = bytes.last()?.leading_zeros();
        if up_to.len() == 1 {
            return Some(0);
        }
        // At least half of the numbers that are as long as the total are below it.
        loop {
            for word in bytes.chunks_mut(8) {
                word.copy_from_slice(&self.bits().to_le_bytes()[..word.len()]);
            }
            *bytes.last_mut()? >>= spare_bits;
            let drawn = Natural::from_le_bytes(&bytes);
            if drawn < *total {
                return Some(up_to.partition_point(|count| *count <= drawn));
            }
        }
    }

    /// The place of one of some `weights`, in proportion to it. `None` if all are zero.
    pub(crate) fn by_weight(&mut self, weights: &[f64]) -> Option<usize> {
        let mut left = self.fraction() * weights.iter().sum::<f64>();
        let found = weights.iter().position(|weight| {
            left -= weight;
            left < 0.0
        });
        // Rounding can leave a little over.
        found.or_else(|| weights.iter().rposition(|&weight| weight > 0.0))
    }
}
