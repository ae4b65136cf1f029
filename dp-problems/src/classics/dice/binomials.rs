//! Inclusion and exclusion over the dice that would exceed their last face. With n dice of f faces
//! and e pips above the least sum:
//!
//! ```text
//! Σ (-1)^k C(n, k) C(e - k·f + n - 1, n - 1)   over k ≤ e / f
//! ```
//!
//! Each term follows from the one before by min(f, n) factors. Space is a few terms.

use dashu_int::UBig;
use dp_core::{Budget, Error};

pub(super) fn throws(dice: u64, faces: u64, sum: u64, budget: &Budget) -> Result<UBig, Error> {
    if dice == 0 {
        return Ok((sum == 0).into());
    }
    let [n, f, sum] = [dice, faces, sum].map(u128::from);
    // Turning every die over gives as many throws, and perhaps fewer terms.
    let mut e = (sum - n).min(n * f - sum);
    let factors = e.min(n - 1);
    // Six numbers are alive at once, none longer than twice so many factors.
    let _held = budget.hold(12 * factors * u128::from((e + n).ilog2() / 8 + 1))?;
    budget.begin((e / f).try_into().ok());

    let mut term = product(e + n - factors, factors, budget)? / product(1, factors, budget)?;
    let mut sums = [term.clone(), UBig::ZERO];
    let factors = f.min(n - 1);
    for k in 1..=e / f {
        let above = product(e - f + 1, factors, budget)? * (n - k + 1);
        let below = product(e + n - factors, factors, budget)? * k;
        term = term * above / below;
        sums[k as usize % 2] += &term;
        e -= f;
        budget.advance(1)?;
    }
    let [even, odd] = sums;
    Ok(even - odd)
}

/// The product of `count` numbers from `first` up. Each level of recursion halves them.
fn product(first: u128, count: u128, budget: &Budget) -> Result<UBig, Error> {
    if count <= 32 {
        return Ok((first..first + count).fold(UBig::ONE, |product, factor| product * factor));
    }
    let half = count / 2;
    let (low, high) = (product(first, half, budget)?, product(first + half, count - half, budget)?);
    budget.check()?;
    Ok(low * high)
}
