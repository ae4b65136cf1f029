//! The number of ways to parenthesize a Boolean expression so that it has a given value.
//!
//! ```text
//! N(i, i)[v] = 1 if operand i is v, else 0
//! N(i, j)[v] = Σ N(i, k)[l] · N(k + 1, j)[r]     over i ≤ k < j and l, r with l op[k] r = v
//! ```
//!
//! An interval: O(n³) multiplications, O(n²) values.

use std::ops::Add;

use dp_core::shape::Interval;
use dp_core::{Context, Natural, Objective, Shape, Stop, Subproblem, Tabulate};

use crate::{AnyModel, InputError, Model, Problem};

/// The number of parenthesizations with a given value, exact at any size.
///
/// ```
/// use dp_problems::{Problem, boolean_parens::BooleanParens};
///
/// assert_eq!(BooleanParens::new("T|T&F^T", true)?.solve()?.value, 4u8.into());
/// assert_eq!(BooleanParens::new("T|T&F^T", false)?.solve()?.value, 1u8.into());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct BooleanParens {
    operands: Vec<bool>,
    /// Each operator's result, by how many of its two operands are true.
    operators: Vec<[bool; 3]>,
    wanted: bool,
}

impl BooleanParens {
    /// `expression` joins `T` and `F` (in either case, or `1` and `0`) with `&`, `|` and `^`. White
    /// space is ignored.
    pub fn new(expression: &str, wanted: bool) -> Result<Self, InputError> {
        const OPERAND: &str = "T or F";
        let (mut operands, mut operators) = (Vec::new(), Vec::new());
        for (index, symbol) in expression.chars().enumerate().filter(|(_, c)| !c.is_whitespace()) {
            match (operands.len() == operators.len(), symbol) {
                (true, 'T' | 't' | '1') => operands.push(true),
                (true, 'F' | 'f' | '0') => operands.push(false),
                (false, '&') => operators.push([false, false, true]),
                (false, '|') => operators.push([false, true, true]),
                (false, '^') => operators.push([false, true, false]),
                (at_operand, _) => {
                    let expected = if at_operand { OPERAND } else { "&, | or ^" };
                    return Err(InputError::Syntax { index, expected, found: Some(symbol) });
                }
            }
        }
        if operands.len() == operators.len() {
            let index = expression.chars().count();
            return Err(InputError::Syntax { index, expected: OPERAND, found: None });
        }
        Ok(Self { operands, operators, wanted })
    }
}

/// The ways to be false, and to be true.
#[derive(Clone, Default, PartialEq, PartialOrd)]
struct Ways([Natural; 2]);

impl std::fmt::Debug for Ways {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{}T {}F", self.0[1], self.0[0])
    }
}

impl Objective for Ways {}

impl Add for Ways {
    type Output = Self;
    fn add(self, Self([other_false, other_true]): Self) -> Self {
        let Self([own_false, own_true]) = self;
        Self([own_false + other_false, own_true + other_true])
    }
}

impl Ways {
    fn of(value: bool, count: Natural) -> Self {
        Self(if value { [Natural::default(), count] } else { [count, Natural::default()] })
    }

    fn join(&self, operator: [bool; 3], right: &Self) -> Self {
        let pair = |(l, r): (usize, usize)| Self::of(operator[l + r], &self.0[l] * &right.0[r]);
        [(0, 0), (0, 1), (1, 0), (1, 1)].into_iter().map(pair).fold(Self::default(), Add::add)
    }
}

struct Recurrence<'a>(&'a BooleanParens);

impl Subproblem for Recurrence<'_> {
    type State = (usize, usize);
    type Value = Ways;

    fn goal(&self) -> Self::State {
        (0, self.0.operators.len())
    }

    fn solve(&self, (i, j): Self::State, cx: &mut impl Context<Self>) -> Result<Ways, Stop> {
        if i == j {
            return Ok(Ways::of(self.0.operands[i], 1u8.into()));
        }
        cx.sum(i..j, |cx, k| Ok(cx.get((i, k))?.join(self.0.operators[k], &cx.get((k + 1, j))?)))
    }

    fn value_heap_bytes(ways: &Ways) -> usize {
        ways.0.iter().map(Natural::heap_bytes).sum()
    }
}

impl Tabulate for Recurrence<'_> {
    fn shape(&self) -> impl Shape<Self> {
        Interval
    }
}

impl Problem for BooleanParens {
    type Value = Natural;
    type Solution = ();

    fn model(&self) -> AnyModel<'_, Natural, ()> {
        Model::shaped(Recurrence(self))
            .goal_value(|ways| ways.0[usize::from(self.wanted)].clone())
            .into()
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::*;

    /// The value of every parenthesization.
    fn values(expression: &[u8]) -> Vec<bool> {
        let mut all = if let [operand] = expression { vec![*operand == b'T'] } else { Vec::new() };
        for k in (1..expression.len()).step_by(2) {
            for left in values(&expression[..k]) {
                all.extend(values(&expression[k + 1..]).into_iter().map(
                    |right| match expression[k] {
                        b'&' => left & right,
                        b'|' => left | right,
                        _ => left ^ right,
                    },
                ));
            }
        }
        all
    }

    #[test]
    fn every_way_is_true_for_a_catalan_number() {
        let problem = BooleanParens::new(&["1"; 38].join(" | "), true).unwrap();
        assert_methods_agree(&problem, |_| unreachable!(), Some(45950804324621742364u128.into()));
    }

    #[test]
    fn bad_expressions_are_refused_at_their_fault() {
        for (expression, index) in
            [("", 0), ("T&", 2), ("T F", 2), ("T&&F", 2), ("(T)", 0), ("T^é", 2)]
        {
            let refusal = BooleanParens::new(expression, true).unwrap_err();
            assert_eq!(refusal.culprit(), Some(("character", index)));
        }
    }

    proptest! {
        #![proptest_config(seeded(100))]

        #[test]
        fn agrees_with_brute_force(expression in "[TF]([&|^][TF]){0,5}", wanted: bool) {
            let ways = values(expression.as_bytes()).into_iter().filter(|&v| v == wanted).count();
            assert_value(&BooleanParens::new(&expression, wanted)?, &ways.into());
        }
    }
}
