//! The greatest product of whole lengths that a rope can be cut into, with at least one cut.
//!
//! ```text
//! P(0) = 1
//! P(n) = max over 1 ≤ p ≤ min(n, 4) of p · P(n - p)      where p is not the whole rope
//! ```
//!
//! since a longer piece gains by being cut again. A line of window 4: O(n) products of a long
//! number and a short one. The tuned algorithm cuts threes, and takes O(log n) multiplications.

mod distinct;

use dp_core::shape::Line;
use dp_core::{Budget, Context, Natural, Shape, Solver, Stop, Subproblem, Tabulate};

use crate::numbers::whole::state;
use crate::traces::path;
use crate::{Answer, AnyModel, Error, InputError, Listing, Model, Problem, Wanted};

const LONGEST_PIECE: usize = 4;

/// The greatest product, exact at any size, and the pieces that give it.
///
/// ```
/// use dp_problems::{Problem, rope::Rope};
///
/// let answer = Rope::new(11)?.solve()?;
/// assert_eq!(answer.value, 54u8.into());
/// assert_eq!(answer.solution.unwrap().counts(), [(3, 3), (2, 1)]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Rope {
    length: u64,
}

impl Rope {
    /// A rope that is long enough to cut.
    pub fn new(length: u64) -> Result<Self, InputError> {
        let short = InputError::OutOfRange { what: "length", rule: "2 or more, to allow a cut" };
        if length < 2 { Err(short) } else { Ok(Self { length }) }
    }

    /// How many threes every best cutting has, and the length that they leave: at most 7.
    fn sure_threes(self) -> (u64, u64) {
        let threes = self.length.saturating_sub(5) / 3;
        (threes, self.length - 3 * threes)
    }
}

/// The pieces of a rope, in no order.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Pieces {
    counts: Vec<(u64, u64)>,
}

impl Pieces {
    /// So many threes, and the pieces between ascending `marks`.
    fn new(threes: u64, marks: &[usize]) -> Self {
        let mut counts = std::collections::BTreeMap::from([(3, threes)]);
        for ends in marks.windows(2) {
            *counts.entry((ends[1] - ends[0]) as u64).or_default() += 1;
        }
        Self { counts: counts.into_iter().rev().filter(|&(p, count)| p > 0 && count > 0).collect() }
    }

    /// Each length, longest first, with the number of pieces that have it.
    pub fn counts(&self) -> &[(u64, u64)] {
        &self.counts
    }
}

struct Recurrence {
    length: usize,
}

impl Subproblem for Recurrence {
    type State = usize;
    type Value = Natural;

    fn goal(&self) -> usize {
        self.length
    }

    fn solve(&self, n: usize, cx: &mut impl Context<Self>) -> Result<Natural, Stop> {
        if n == 0 {
            return Ok(1u8.into());
        }
        let longest = n.min(LONGEST_PIECE).min(self.length - 1);
        cx.max(1..=longest, |cx, p| Ok(cx.get(n - p)? * Natural::from(p)))
    }

    fn value_heap_bytes(value: &Natural) -> usize {
        value.heap_bytes()
    }
}

impl Tabulate for Recurrence {
    fn shape(&self) -> impl Shape<Self> {
        Line::window(LONGEST_PIECE)
    }
}

fn power_of_three(exponent: u64, budget: &Budget) -> Result<Natural, dp_core::Error> {
    // The power has a fifth of a byte for each three; squaring needs several times that.
    let _held = budget.hold(2 * u128::from(exponent))?;
    (0..u64::BITS - exponent.leading_zeros()).rev().try_fold(Natural::from(1u8), |power, bit| {
        budget.check()?;
        Ok(&power * &power * Natural::from(if exponent >> bit & 1 == 1 { 3u8 } else { 1 }))
    })
}

impl Problem for Rope {
    type Value = Natural;
    type Solution = Pieces;

    fn model(&self) -> AnyModel<'_, Natural, Pieces> {
        let recurrence = Recurrence { length: state(self.length) };
        Model::shaped(recurrence).solutions(|_, trace| Pieces::new(0, &path(trace))).into()
    }

    fn list(&self, listing: Listing<'_, Natural, Pieces>) -> Result<(), Error> {
        let (threes, rest) =
            if listing.wanted() == Wanted::Ranked { (0, self.length) } else { self.sure_threes() };
        let (solver, rest) = (listing.solver(), distinct::Descending { length: state(rest) });
        let factor = power_of_three(threes, &solver.budget())?;
        listing.read(&solver.memo(&rest)?, |trace| {
            (&factor * trace.value(), Pieces::new(threes, &distinct::marks(trace)))
        })
    }

    fn has_fast(&self) -> bool {
        true
    }

    fn fast(&self, solver: &Solver, with_solution: bool) -> Result<Answer<Natural, Pieces>, Error> {
        let (threes, rest) = self.sure_threes();
        Answer::tuned(solver, |budget| {
            let trace = solver.table(&Recurrence { length: state(rest) })?.solution()?;
            let product = power_of_three(threes, budget)? * trace.value();
            Ok((product, with_solution.then(|| Pieces::new(threes, &path(&trace)))))
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::*;

    /// Every way to cut `length` into falling pieces of at most `most`.
    fn cuttings(length: u64, most: u64) -> Vec<Vec<u64>> {
        let after =
            |p| cuttings(length - p, p).into_iter().map(move |rest| [vec![p], rest].concat());
        if length == 0 {
            vec![Vec::new()]
        } else {
            (1..=most.min(length)).flat_map(after).collect()
        }
    }

    fn lengths(pieces: &Pieces) -> Vec<u64> {
        pieces.counts().iter().flat_map(|&(length, count)| vec![length; count as usize]).collect()
    }

    fn product(lengths: &[u64]) -> Natural {
        lengths.iter().copied().map(Natural::from).product()
    }

    #[test]
    fn agrees_with_brute_force() {
        for length in 2..=13 {
            let all = cuttings(length, length - 1).into_iter().map(|cut| (product(&cut), cut));
            assert_matches(&Rope::new(length).unwrap(), Best::Most, all, lengths);
        }
    }

    #[test]
    fn products_past_128_bits() {
        for length in 300..303 {
            let worth = |pieces: &Pieces| {
                assert_eq!(lengths(pieces).iter().sum::<u64>(), length);
                product(&lengths(pieces))
            };
            assert_methods_agree(&Rope::new(length).unwrap(), worth, None);
        }
    }

    #[test]
    fn long_ropes_are_answered_or_refused_at_once() {
        let rope = Rope::new(100_000).unwrap();
        // 4 · 3^33332, with the 4 whole or halved.
        assert_eq!(rope.solve().unwrap().value.to_string().len(), 15905);
        assert_eq!(rope.count(&Solver::new()).unwrap(), 2u8.into());
        let endless = Rope::new(u64::MAX).unwrap().solve();
        assert!(matches!(endless, Err(Error::Solve(dp_core::Error::Memory { .. }))));
        assert!(Rope::new(1).is_err());
    }
}
