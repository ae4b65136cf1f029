//! Sums of weights that are kept as logarithms.
//!
//! `exp2` and `ln` are written out in plain arithmetic with no branches. The system's do not
//! vectorize, and their last bits differ between platforms.

use std::f64::consts::{LN_2, LOG2_E, SQRT_2};

use crate::Simd;
use crate::context::probing::LANES;
use crate::runtime::dispatch::vectorized;

/// `weight` times the weight of the gain `top`. The first is at least 1.
#[derive(Clone, Copy)]
pub(super) struct Sum {
    pub(super) top: f64,
    pub(super) weight: f64,
}

impl Sum {
    #[inline(always)]
    pub(super) const fn of(gain: f64) -> Self {
        Self { top: gain, weight: 1.0 }
    }
}

/// No vector of it lies across two cache lines, where a load would wait for the store before it.
#[repr(align(64))]
pub(super) struct Aligned<T>(pub(super) T);

/// Weighs gains at one temperature.
#[derive(Clone, Copy)]
pub(super) struct Scale {
    pub(super) temperature: f64,
    /// How often a weight doubles for each unit of gain.
    coldness: f64,
    simd: Simd,
}

impl Scale {
    pub(super) fn new(temperature: f64, simd: Simd) -> Option<Self> {
        let is_valid = temperature.is_normal() && temperature > 0.0;
        is_valid.then_some(Self { temperature, coldness: LOG2_E / temperature, simd })
    }

    #[inline(always)]
    pub(super) fn add(self, a: Sum, b: Sum) -> Sum {
        let (high, low) = if b.top > a.top { (b, a) } else { (a, b) };
        let ratio = exp2((low.top - high.top) * self.coldness);
        Sum { top: high.top, weight: high.weight + low.weight * ratio }
    }

    /// The one gain that weighs as much as `sum`.
    #[inline(always)]
    pub(super) fn gain(self, sum: Sum) -> f64 {
        sum.top + self.temperature * ln(sum.weight)
    }

    pub(super) fn log_weight(self, sum: Sum) -> f64 {
        sum.top / self.temperature + ln(sum.weight)
    }

    /// Adds up `gains`, and turns each into its weight beside that of the greatest. If that is
    /// infinite, they all become zero, as a NaN does.
    #[inline(always)]
    pub(super) fn weigh(self, gains: &mut [f64]) -> Sum {
        self.weigh_below(greatest(self.simd, gains), gains)
    }

    /// The same, where the greatest is known.
    #[inline(always)]
    pub(super) fn weigh_below(self, top: f64, gains: &mut [f64]) -> Sum {
        Sum { top, weight: weight_below(self.simd, self.coldness, top, gains) }
    }
}

trait Number: Copy + Into<f64> {}

impl Number for f64 {}

/// These two are compiled once, so that they are vectorized whatever becomes of the recurrence's loop.
#[inline(never)]
fn greatest(simd: Simd, gains: &[f64]) -> f64 {
    #[inline(always)]
    fn kernel<P: Number, const ISA: u8>(least: &P, gains: &[f64]) -> f64 {
        fold(gains, (*least).into(), |top, gain| larger(gain, top))
    }

    vectorized! {
        fn run<P: Number>(gains: &[f64]) -> f64 = kernel;
    }

    run(simd, &f64::NEG_INFINITY, gains)
}

#[inline(never)]
fn weight_below(simd: Simd, coldness: f64, top: f64, gains: &mut [f64]) -> f64 {
    #[inline(always)]
    fn kernel<P: Number, const ISA: u8>(coldness: &P, top: f64, gains: &mut [f64]) -> f64 {
        let coldness = (*coldness).into();
        let ((whole, rest), mut lanes) = (gains.as_chunks_mut::<LANES>(), [0.0; LANES]);
        let Aligned(powers) = &mut Aligned([[0.0; LANES]; LANES]);
        // In two loops, since a CPU overlaps more turns of a short one.
        for block in whole.chunks_mut(powers.len()) {
            for (gain, power) in block.as_flattened_mut().iter_mut().zip(powers.as_flattened_mut())
            {
                (*power, *gain) = split_exponent((*gain - top) * coldness);
            }
            for (gains, powers) in block.iter_mut().zip(&*powers) {
                for ((lane, gain), power) in lanes.iter_mut().zip(gains).zip(powers) {
                    *gain = power * exp2_near_zero(*gain);
                    *lane += *gain;
                }
            }
        }
        let mut weight = across(lanes, |a, b| a + b);
        for gain in rest {
            *gain = exp2((*gain - top) * coldness);
            weight += *gain;
        }
        larger(weight, 1.0)
    }

    vectorized! {
        fn run<P: Number>(top: f64, gains: &mut [f64]) -> f64 = kernel;
    }

    run(simd, &coldness, top, gains)
}

/// The second, if the first is NaN.
#[inline(always)]
pub(super) fn larger(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}

/// Combines `numbers` in eight lanes, and so in one order whatever the width of a vector.
#[inline(always)]
fn fold(numbers: &[f64], first: f64, join: impl Fn(f64, f64) -> f64 + Copy) -> f64 {
    let ((whole, rest), mut lanes) = (numbers.as_chunks::<LANES>(), [first; LANES]);
    for numbers in whole {
        for (lane, &number) in lanes.iter_mut().zip(numbers) {
            *lane = join(*lane, number);
        }
    }
    rest.iter().copied().fold(across(lanes, join), join)
}

#[inline(always)]
pub(super) fn across(lanes: [f64; LANES], join: impl Fn(f64, f64) -> f64) -> f64 {
    // Stored together, the lanes are compiled as one vector.
    let [a, b, c, d, e, f, g, h] = std::hint::black_box(&Aligned(lanes)).0;
    join(join(join(a, e), join(c, g)), join(join(b, f), join(d, h)))
}

/// Adding this to a small number leaves the nearest integer in its last bits.
const ROUNDER: f64 = (3u64 << 51) as f64;

/// For `x <= 0`. It is zero for NaN, and below -1022.5.
#[inline(always)]
fn exp2(x: f64) -> f64 {
    let (power, fraction) = split_exponent(x);
    power * exp2_near_zero(fraction)
}

/// Two to the integer that is nearest to `x`, and what is left of `x`.
#[inline(always)]
fn split_exponent(x: f64) -> (f64, f64) {
    const BIAS: f64 = 1023.0;
    let x = larger(x, -BIAS);
    let biased = x + (ROUNDER + BIAS);
    (f64::from_bits(biased.to_bits() << 52), x - (biased - (ROUNDER + BIAS)))
}

#[inline(always)]
fn exp2_near_zero(r: f64) -> f64 {
    /// The polynomial that meets (2^r - 1) / r at the Chebyshev nodes of -1/2..1/2.
    const C: [f64; 9] = [
        LN_2,
        0.2402265069581299,
        0.055504108664760424,
        0.009618129159402558,
        0.0013333558179043112,
        0.00015403455852453838,
        1.525268684626772e-05,
        1.3255224878668817e-06,
        1.0203121063391729e-07,
    ];
    // In pairs that do not wait for each other.
    let (r2, pair) = (r * r, |k: usize| C[k] + r * C[k + 1]);
    let r4 = r2 * r2;
    let high = (pair(3) + r2 * pair(5)) + r4 * pair(7);
    ((1.0 + r * C[0]) + r2 * pair(1)) + r4 * high
}

/// For `x` from 1 to 2^1023.
#[inline(always)]
fn ln(x: f64) -> f64 {
    /// The polynomial in f² that meets the tail at the Chebyshev nodes of its range.
    const C: [f64; 7] = [
        0.666666666666667,
        0.3999999999989945,
        0.28571428626001427,
        0.22222211130560726,
        0.18182889433757515,
        0.15331711346672997,
        0.14616576421644387,
    ];
    // The power of two that is within a factor √2 of x.
    let power = f64::from_bits((x * SQRT_2).to_bits() & (0x7ff << 52));
    let twos = (power.to_bits() >> 52) - 1023;
    // ln (x / power) = 2 atanh f = 2f + f³ × tail.
    let f = (x - power) / (x + power);
    let f2 = f * f;
    let (f4, pair) = (f2 * f2, |k: usize| C[k] + f2 * C[k + 1]);
    let tail = (pair(0) + f4 * pair(2)) + f4 * f4 * (pair(4) + f4 * C[6]);
    (f64::from_bits(ROUNDER.to_bits() + twos) - ROUNDER) * LN_2 + 2.0 * f + f * f2 * tail
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::dice::Dice;

    #[test]
    fn exp_and_ln_are_as_near_to_the_systems_as_is_stated() {
        let mut dice = Dice::new(1);
        for span in [1e-9, 1.0, 40.0, 1020.0].repeat(20_000) {
            let x = dice.fraction() * span;
            assert!((exp2(-x) / (-x).exp2() - 1.0).abs() < 5e-14, "exp2 of -{x}");
            assert!(
                (ln(1.0 + x) - (1.0 + x).ln()).abs() <= 6e-16 * (1.0 + x).ln(),
                "ln of 1 + {x}"
            );
        }
        assert_eq!([0.0, -1022.6, f64::NEG_INFINITY, f64::NAN].map(exp2), [1.0, 0.0, 0.0, 0.0]);
    }

    #[test]
    fn every_instruction_set_gives_the_same_bits() {
        let mut dice = Dice::new(2);
        for len in 0..200 {
            let gains = Vec::from_iter((0..len).map(|_| 9.0 * dice.fraction() - 5.0));
            let log_total = |simd| {
                let scale = Scale::new(0.7, simd).unwrap();
                scale.log_weight(scale.weigh(&mut gains.clone()))
            };
            let (found, weights) = (log_total(Simd::best()), gains.iter().map(|x| (x / 0.7).exp()));
            assert!(Simd::available().all(|simd| log_total(simd) == found));
            let expected = weights.sum::<f64>().ln();
            assert!(found == expected || (found - expected).abs() < 5e-14, "{found}");
        }
    }
}
