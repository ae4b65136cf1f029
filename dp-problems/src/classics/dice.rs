//! The number of ordered throws of dice, with faces numbered from 1, that give a sum.
//!
//! ```text
//! W(0, s) = 1 if s = 0, else 0
//! W(d, s) = Σ W(d - 1, s - f) over the faces f ≤ s
//! ```
//!
//! Stages: O(dice·sum·faces) additions, and O(sum) values when rolling. The tuned algorithm adds
//! O(sum / faces) binomial terms.

mod binomials;

use std::num::NonZeroU64;

use dp_core::shape::Stages;
use dp_core::{Context, Natural, Shape, Solver, Stop, Subproblem, Tabulate};

use crate::numbers::whole::{Whole, state};
use crate::{Answer, AnyModel, Error, InputError, Model, Problem};

/// The number of throws with a given sum, exact at any size or modulo a number.
///
/// ```
/// use dp_problems::{Problem, dice::Dice};
///
/// assert_eq!(Dice::new(3, 6, 8)?.solve()?.value, 21u8.into());
/// let many = Dice::new(30, 30, 500)?.modulo(1_000_000_007.try_into()?);
/// assert_eq!(many.solve()?.value, 222_616_187u32.into());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Dice {
    dice: u64,
    faces: u64,
    sum: u64,
    modulus: Option<NonZeroU64>,
}

impl Dice {
    /// So many `dice`, each with so many `faces`.
    pub fn new(dice: u64, faces: u64, sum: u64) -> Result<Self, InputError> {
        if faces == 0 {
            return Err(InputError::OutOfRange { what: "number of faces", rule: "1 or more" });
        }
        // A sum that is out of reach needs no table: no dice give a sum of 1 just as rarely.
        let reachable = (dice..=dice.saturating_mul(faces)).contains(&sum);
        let (dice, sum) = if reachable { (dice, sum) } else { (0, 1) };
        Ok(Self { dice, faces, sum, modulus: None })
    }

    /// The same count, modulo `modulus`.
    #[must_use]
    pub fn modulo(self, modulus: NonZeroU64) -> Self {
        Self { modulus: Some(modulus), ..self }
    }
}

struct Recurrence<V, R> {
    dice: Dice,
    one: V,
    reduce: R,
}

impl<V: Whole, R: Fn(V) -> V> Subproblem for Recurrence<V, R> {
    type State = (usize, usize);
    type Value = V;

    fn goal(&self) -> Self::State {
        (state(self.dice.dice), state(self.dice.sum))
    }

    fn solve(&self, (d, s): Self::State, cx: &mut impl Context<Self>) -> Result<V, Stop> {
        if d == 0 {
            return Ok(if s == 0 { self.one.clone() } else { V::default() });
        }
        let rests = s.saturating_sub(state(self.dice.faces))..s;
        cx.sum(rests, |cx, rest| cx.get((d - 1, rest))).map(&self.reduce)
    }

    fn value_heap_bytes(value: &V) -> usize {
        value.heap_bytes()
    }
}

impl<V: Whole, R: Fn(V) -> V> Tabulate for Recurrence<V, R> {
    fn shape(&self) -> impl Shape<Self> {
        Stages::width(state(self.dice.sum).saturating_add(1))
    }
}

impl Problem for Dice {
    type Value = Natural;
    type Solution = ();

    fn model(&self) -> AnyModel<'_, Natural, ()> {
        let Some(modulus) = self.modulus.map(|modulus| u128::from(modulus.get())) else {
            let exact = Recurrence { dice: *self, one: Natural::of(1), reduce: |ways| ways };
            return Model::shaped(exact).into();
        };
        // Under 2^64 terms, each under 2^64, cannot overflow.
        let reduce = move |ways: u128| ways % modulus;
        Model::shaped(Recurrence { dice: *self, one: reduce(1), reduce })
            .values(u128::to_natural)
            .into()
    }

    fn has_fast(&self) -> bool {
        true
    }

    fn fast(&self, solver: &Solver, _: bool) -> Result<Answer<Natural, ()>, Error> {
        Answer::tuned(solver, |budget| {
            let ways = binomials::throws(self.dice, self.faces, self.sum, budget)?;
            Ok(match self.modulus {
                Some(modulus) => ((ways % modulus.get()).into(), None),
                None => (Natural::from_le_bytes(&ways.to_le_bytes()), None),
            })
        })
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::*;

    #[test]
    fn methods_agree_past_64_bits() {
        for (dice, faces, sum) in [(40, 6, 140), (40, 6, 201), (5, 60, 150)] {
            let exact = Dice::new(dice, faces, sum).unwrap();
            assert_methods_agree(&exact, |_| unreachable!(), None);
            assert_methods_agree(&exact.modulo(NonZeroU64::MAX), |_| unreachable!(), None);
        }
    }

    #[test]
    fn huge_inputs_need_no_table() {
        assert_value(&Dice::new(3, 6, u64::MAX).unwrap(), &0u8.into());
        assert_value(&Dice::new(u64::MAX, u64::MAX, 5).unwrap(), &0u8.into());
        let throws = |dice, faces, sum| Dice::new(dice, faces, sum).unwrap().solve().unwrap().value;
        assert_eq!(throws(2, u64::MAX, u64::MAX), (u64::MAX - 1).into());
        assert_eq!(throws(1 << 60, 6, (6 << 60) - 1), (1u64 << 60).into());
        assert!(Dice::new(1, 0, 0).is_err());
    }

    proptest! {
        #![proptest_config(seeded(100))]

        #[test]
        fn agrees_with_brute_force(dice in 0..5u32, faces in 1..7u64, sum in 0..20u64, m in 1..9u64) {
            let pips = |throw: u64| (0..dice).map(|die| 1 + throw / faces.pow(die) % faces).sum::<u64>();
            let throws = (0..faces.pow(dice)).filter(|&throw| pips(throw) == sum).count() as u64;
            let exact = Dice::new(dice.into(), faces, sum)?;
            assert_value(&exact, &throws.into());
            assert_value(&exact.modulo(m.try_into()?), &(throws % m).into());
        }
    }
}
