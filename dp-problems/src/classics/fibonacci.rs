//! Fibonacci numbers, exact at any size or modulo a number.
//!
//! ```text
//! F(0) = 0,  F(1) = 1,  F(n) = F(n - 1) + F(n - 2)
//! ```
//!
//! A line of window 2: O(n) additions. The tuned algorithm takes O(log n) multiplications.

mod doubling;

use std::num::NonZeroU64;

use dp_core::shape::Line;
use dp_core::{Context, Natural, Shape, Solver, Stop, Subproblem, Tabulate};

use crate::numbers::whole::{Whole, state};
use crate::{Answer, AnyModel, Error, Model, Problem};

/// The n-th Fibonacci number.
///
/// ```
/// use dp_problems::{Problem, fibonacci::Fibonacci};
///
/// assert_eq!(Fibonacci::new(100).solve()?.value.to_string(), "354224848179261915075");
/// # Ok::<(), dp_problems::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Fibonacci {
    n: u64,
    modulus: Option<NonZeroU64>,
}

impl Fibonacci {
    /// F(`n`), exactly.
    pub fn new(n: u64) -> Self {
        Self { n, modulus: None }
    }

    /// F(`n`) modulo `modulus`.
    pub fn modulo(n: u64, modulus: NonZeroU64) -> Self {
        Self { n, modulus: Some(modulus) }
    }
}

struct Recurrence<V, A> {
    n: usize,
    one: V,
    add: A,
}

impl<V: Whole, A: Fn(V, V) -> V> Subproblem for Recurrence<V, A> {
    type State = usize;
    type Value = V;

    fn goal(&self) -> usize {
        self.n
    }

    fn solve(&self, n: usize, cx: &mut impl Context<Self>) -> Result<V, Stop> {
        Ok(match n {
            0 => V::default(),
            1 => self.one.clone(),
            _ => (self.add)(cx.get(n - 1)?, cx.get(n - 2)?),
        })
    }

    fn value_heap_bytes(value: &V) -> usize {
        value.heap_bytes()
    }
}

impl<V: Whole, A: Fn(V, V) -> V> Tabulate for Recurrence<V, A> {
    fn shape(&self) -> impl Shape<Self> {
        Line::window(2)
    }
}

impl Problem for Fibonacci {
    type Value = Natural;
    type Solution = ();

    fn model(&self) -> AnyModel<'_, Natural, ()> {
        let n = state(self.n);
        let Some(modulus) = self.modulus.map(NonZeroU64::get) else {
            return Model::shaped(Recurrence { n, one: Natural::of(1), add: |a, b| a + b }).into();
        };
        let add = move |a: u64, b: u64| if a >= modulus - b { a - (modulus - b) } else { a + b };
        Model::shaped(Recurrence { n, one: 1 % modulus, add }).values(u64::to_natural).into()
    }

    fn has_fast(&self) -> bool {
        true
    }

    fn fast(&self, solver: &Solver, _: bool) -> Result<Answer<Natural, ()>, Error> {
        Answer::tuned(solver, |budget| match self.modulus {
            Some(modulus) => Ok((doubling::modular(self.n, modulus).into(), None)),
            None => Ok((doubling::exact(self.n, budget)?, None)),
        })
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::*;

    #[test]
    fn published_numbers() {
        for (n, expected) in [(0, 0u128), (1, 1), (10, 55)] {
            assert_value(&Fibonacci::new(n), &expected.into());
        }
        // The first past 64 bits.
        assert_methods_agree(
            &Fibonacci::new(94),
            |_| unreachable!(),
            Some(19740274219868223167u128.into()),
        );
    }

    proptest! {
        #![proptest_config(seeded(100))]

        #[test]
        fn agrees_with_a_loop(n in 0..120u64, modulus in prop_oneof![1..9u64, u64::MAX - 9..]) {
            let exact = (0..n).fold((0u128, 1), |(a, b), _| (b, a + b)).0;
            let remainder = exact % u128::from(modulus);
            let modular = Fibonacci::modulo(n, modulus.try_into().unwrap());
            assert_methods_agree(&Fibonacci::new(n), |_| unreachable!(), Some(exact.into()));
            assert_methods_agree(&modular, |_| unreachable!(), Some(remainder.into()));
        }
    }
}
