//! Repeated squaring of `x` modulo the recurrence's characteristic polynomial, whose degree m is
//! the longest step: O(m² log d) multiplications, O(m) values.

use dp_core::{Budget, Error, Natural};

/// `steps` are ascending.
pub(super) fn ways(distance: u64, steps: &[u64], budget: &Budget) -> Result<Natural, Error> {
    let Some(degree) = steps.last().map(|&longest| longest as usize) else {
        return Ok(u8::from(distance == 0).into());
    };
    // A polynomial, its square, and room to multiply.
    let bytes = distance as f64 * bits_per_unit(steps) / 8.0 * (3 * degree + 8) as f64;
    let _held = budget.hold(bytes as u128)?;

    // W(0) = 1 follows m - 1 zeros, so W(d) is the last coefficient of x^(d + m - 1).
    let exponent = u128::from(distance) + degree as u128 - 1;
    let mut power = vec![Natural::from(1u8)];
    for bit in (0..=exponent.max(1).ilog2()).rev() {
        let shift = (exponent >> bit & 1) as usize;
        let mut square = vec![Natural::default(); 2 * degree];
        for (i, a) in power.iter().enumerate() {
            for (j, b) in power[..=i].iter().enumerate() {
                budget.check()?;
                let product = a * b;
                add(&mut square[i + j + shift], &product);
                if i != j {
                    add(&mut square[i + j + shift], &product);
                }
            }
        }
        while square.len() > degree
            && let Some(top) = square.pop()
        {
            let place = square.len();
            steps.iter().for_each(|&step| add(&mut square[place - step as usize], &top));
        }
        power = square;
    }
    Ok(power.pop().unwrap_or_default())
}

fn add(sum: &mut Natural, term: &Natural) {
    *sum = std::mem::take(sum) + term;
}

/// The rate r at which the count grows: Σ 2^(-r·step) = 1. It is below 1.
fn bits_per_unit(steps: &[u64]) -> f64 {
    let excess = |rate: f64| steps.iter().map(|&s| (-rate * s as f64).exp2()).sum::<f64>() > 1.0;
    (1..=20)
        .map(|bit| 0.5f64.powi(bit))
        .fold(0.0, |low, bit| if excess(low + bit) { low + bit } else { low })
}
