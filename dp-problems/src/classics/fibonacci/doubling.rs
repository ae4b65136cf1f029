//! Fast doubling: two squarings for each bit of n. An exact F(n) has 0.69 n bits, and takes about
//! as long as two multiplications of numbers half that size.
//!
//! ```text
//! F(2k - 1) = F(k)² + F(k - 1)²
//! F(2k + 1) = 4 F(k)² - F(k - 1)² + 2 (-1)^k
//! F(2k)     = F(2k + 1) - F(2k - 1) = F(k) (F(k) + 2 F(k - 1))
//! ```

use std::hint::black_box;
use std::num::NonZeroU64;

use dashu_int::UBig;
use dp_core::{Budget, Error, Natural};

use crate::counted::Counted;

/// The memory to compute a result and print it in decimal, as a multiple of its own size. The
/// measured peak is about 11.
const WORKSPACE: u128 = 16;

/// F(`n`), with F(0) = 0.
///
/// A result that could not be computed and printed in the memory at hand is refused before any
/// work. Time limits and cancellation take effect between multiplications.
pub fn exact(n: u64, budget: &Budget) -> Result<Natural, Error> {
    if n < 2 {
        return Ok(n.into());
    }
    // Each index adds log2 of the golden ratio, under 0.695 bits.
    let workspace = u128::from(n) * 695 / 8000 * WORKSPACE;
    // The big integers abort if an allocation fails, so ask the system first.
    drop(black_box(Counted::<u8>::with_room(workspace, budget)?));
    let _held = budget.hold(workspace)?;

    // A step's work is about the index that it reaches.
    budget.begin(Some(n.saturating_mul(2)));
    let (mut previous, mut current) = (UBig::ONE, UBig::ZERO);
    for k in prefixes(n / 2) {
        let (low, high) = (previous.sqr(), current.sqr());
        let before = &high + &low;
        let after = add_twice_sign(high << 2, k / 2) - low;
        let middle = &after - &before;
        (previous, current) = if k.is_multiple_of(2) { (before, middle) } else { (middle, after) };
        budget.advance(k)?;
    }
    // The last step, the dearest by far, needs one number and so one product.
    let result = if n.is_multiple_of(2) {
        ((previous << 1) + &current) * current
    } else {
        let twice = current << 1;
        add_twice_sign((&twice + &previous) * (twice - previous), n / 2)
    };
    Ok(Natural::from_le_bytes(&result.to_le_bytes()))
}

/// F(`n`) modulo `modulus`.
pub fn modular(n: u64, modulus: NonZeroU64) -> u64 {
    let modulus = u128::from(modulus.get());
    let (mut previous, mut current) = (1, 0);
    for k in prefixes(n) {
        let before = (current * current % modulus + previous * previous) % modulus;
        let middle = current * ((current + 2 * previous) % modulus) % modulus;
        (previous, current) = if k.is_multiple_of(2) {
            (before, middle)
        } else {
            (middle, (before + middle) % modulus)
        };
    }
    current as u64
}

/// The leading bits of `n`, one more each time: 1, 2, 5, 11 for 11.
fn prefixes(n: u64) -> impl Iterator<Item = u64> {
    (0..u64::BITS - n.leading_zeros()).rev().map(move |shift| n >> shift)
}

/// `number + 2 (-1)^k`.
fn add_twice_sign(number: UBig, k: u64) -> UBig {
    if k.is_multiple_of(2) { number + 2u8 } else { number - 2u8 }
}

#[cfg(test)]
mod tests {
    use std::num::NonZeroU64;

    use dashu_int::UBig;
    use dp_core::{Error, Natural, Solver};
    use proptest::prelude::*;

    use super::{exact, modular};
    use crate::testing::{assert_honours_limits, seeded};

    #[test]
    fn agrees_with_repeated_addition() {
        let (mut current, mut next) = (Natural::from(0u8), Natural::from(1u8));
        for n in 0..1100 {
            assert_eq!(exact(n, &Solver::new().budget()).unwrap(), current);
            (current, next) = (next.clone(), current + next);
        }
    }

    #[test]
    fn residues_repeat_with_the_pisano_period() {
        let billion = NonZeroU64::new(1_000_000_000).unwrap();
        let expected = exact(u64::MAX % 1500, &Solver::new().budget()).unwrap().to_string();
        assert!(expected.ends_with(&format!("{:03}", modular(u64::MAX, billion) % 1000)));
    }

    #[test]
    fn huge_numbers_print_every_digit() {
        let result = exact(1_600_000, &Solver::new().budget()).unwrap();
        assert!(result.to_string() == UBig::from_le_bytes(&result.to_le_bytes()).to_string());
        let round = Natural::from_le_bytes(&UBig::from(10u8).pow(320_000).to_le_bytes());
        assert!(round.to_string() == format!("1{}", "0".repeat(320_000)));
    }

    #[test]
    fn an_absurd_index_is_refused_even_with_no_limit() {
        for n in [10u64.pow(18), u64::MAX] {
            assert!(matches!(exact(n, &Solver::new().budget()), Err(Error::Memory { .. })));
            let refusal = exact(n, &Solver::new().max_memory(usize::MAX).budget());
            assert!(matches!(refusal, Err(Error::Memory { .. })));
        }
    }

    #[test]
    fn honours_limits() {
        assert_honours_limits(|budget| exact(10_000, budget));
    }

    proptest! {
        #![proptest_config(seeded(300))]

        #[test]
        fn modular_is_the_remainder_of_exact(
            n in prop_oneof![0..4u64, 0..20_000u64],
            modulus in prop_oneof![1..5u64, 1..u64::MAX, u64::MAX - 3..=u64::MAX],
        ) {
            let whole = exact(n, &Solver::new().budget()).unwrap();
            let remainder = UBig::from_le_bytes(&whole.to_le_bytes()) % modulus;
            prop_assert_eq!(modular(n, NonZeroU64::new(modulus).unwrap()), remainder);
        }
    }
}
