//! The cheapest order in which to multiply a chain of matrices. Matrix `k` is `d[k] × d[k + 1]`.
//!
//! ```text
//! cost(i, j) = 0                                                      if j - i < 2
//! cost(i, j) = min over i < k < j of cost(i, k) + cost(k, j) + d[i]·d[k]·d[j]
//! ```
//!
//! An interval: O(n³) time, O(n²) space. The tuned algorithm takes O(n log n) and O(n).

mod hu_shing;
mod order;

pub use order::{Multiplication, Order};

use dp_core::shape::Interval;
use dp_core::{Context, Natural, Shape, Solver, Stop, Subproblem, Tabulate};

use crate::numbers::whole::Whole;
use crate::{Answer, AnyModel, Error, InputError, Model, Problem, Trace};

/// The fewest scalar multiplications for a chain of matrices, exact at any size.
///
/// ```
/// use dp_problems::{Problem, matrix_chain::MatrixChain};
///
/// let answer = MatrixChain::new(&[5, 3, 100, 5])?.solve()?;
/// assert_eq!(answer.value, 1575u32.into());
/// assert_eq!(answer.solution.unwrap().to_string(), "(A1(A2A3))");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct MatrixChain {
    dims: Vec<u64>,
}

impl MatrixChain {
    /// The chain whose `k`-th matrix is `dims[k] × dims[k + 1]`.
    pub fn new(dims: &[u64]) -> Result<Self, InputError> {
        if dims.len() < 2 {
            return Err(InputError::TooFew { what: "dimensions", least: 2, found: dims.len() });
        }
        match dims.iter().position(|&dim| dim == 0) {
            Some(index) => Err(InputError::NotPositive { what: "dimension", index }),
            None => Ok(Self { dims: dims.to_vec() }),
        }
    }

    /// The cost of multiplying from left to right, for comparison.
    pub fn left_to_right_cost(&self) -> Natural {
        let products =
            self.dims[1..].windows(2).map(|pair| u128::from(pair[0]) * u128::from(pair[1]));
        products.map(Natural::from).sum::<Natural>() * Natural::from(self.dims[0])
    }

    /// What no order exceeds, if that fits.
    fn cost_bound(&self) -> Option<u128> {
        let largest = u128::from(*self.dims.iter().max()?);
        largest.checked_pow(3)?.checked_mul(self.dims.len() as u128 - 1)
    }

    fn model_in<D: Copy + Sync + Into<u128> + 'static, V: Whole + 'static>(
        &self,
        narrow: fn(u64) -> D,
    ) -> AnyModel<'static, Natural, Order> {
        let dims = self.dims.iter().copied().map(narrow).collect();
        Model::shaped(Recurrence::<D, V> { dims, value: Default::default() })
            .values(V::to_natural)
            .solutions(Recurrence::order)
            .into()
    }
}

struct Recurrence<D, V> {
    dims: Vec<D>,
    value: std::marker::PhantomData<V>,
}

impl<D: Copy + Into<u128>, V: Whole> Subproblem for Recurrence<D, V> {
    type State = (usize, usize);
    type Value = V;

    fn goal(&self) -> Self::State {
        (0, self.dims.len() - 1)
    }

    fn solve(&self, (i, j): Self::State, cx: &mut impl Context<Self>) -> Result<V, Stop> {
        if j - i < 2 {
            return Ok(V::default());
        }
        let d = |k: usize| V::of(self.dims[k].into());
        cx.min(i + 1..j, |cx, k| Ok(cx.get((i, k))? + cx.get((k, j))? + d(i) * d(j) * d(k)))
    }

    fn value_heap_bytes(value: &V) -> usize {
        value.heap_bytes()
    }
}

impl<D: Copy + Into<u128>, V: Whole> Tabulate for Recurrence<D, V> {
    fn shape(&self) -> impl Shape<Self> {
        Interval
    }
}

impl<D: Copy + Into<u128>, V: Whole> Recurrence<D, V> {
    fn order(&self, trace: &Trace<Self>) -> Order {
        Order::new(
            trace.steps().filter_map(|step| Some(step.state().0 + 1 + step.choice()?)).collect(),
        )
    }
}

impl Problem for MatrixChain {
    type Value = Natural;
    type Solution = Order;

    fn model(&self) -> AnyModel<'_, Natural, Order> {
        match self.cost_bound() {
            Some(bound) if u32::holds(bound) => self.model_in::<_, u32>(|dim| dim as u16),
            // Two such dimensions multiply within 32 bits, which saves a vector multiplication.
            Some(bound)
                if u64::holds(bound) && self.dims.iter().all(|&dim| u16::holds(dim.into())) =>
            {
                self.model_in::<_, u64>(|dim| dim as u16)
            }
            Some(bound) if u64::holds(bound) => self.model_in::<_, u64>(|dim| dim as u32),
            _ => self.model_in::<_, Natural>(|dim| dim),
        }
    }

    fn has_fast(&self) -> bool {
        self.cost_bound().is_some()
    }

    fn fast(&self, solver: &Solver, with_solution: bool) -> Result<Answer<Natural, Order>, Error> {
        Answer::tuned(solver, |budget| {
            let (cost, splits) = hu_shing::order(&self.dims, budget)?;
            Ok((cost.into(), with_solution.then(|| Order::new(splits))))
        })
    }
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::prelude::*;

    use super::*;
    use crate::testing::*;

    /// Every parenthesization of matrices `i..j`, with its cost.
    fn orders(dims: &[u64], i: usize, j: usize) -> Vec<(Natural, String)> {
        let mut all =
            if j - i == 1 { vec![(Natural::default(), format!("A{j}"))] } else { Vec::new() };
        for k in i + 1..j {
            let last: Natural = [i, k, j].into_iter().map(|at| Natural::from(dims[at])).product();
            for (left_cost, left) in orders(dims, i, k) {
                for (right_cost, right) in orders(dims, k, j) {
                    all.push((right_cost + &left_cost + &last, format!("({left}{right})")));
                }
            }
        }
        all
    }

    fn assert_matches_brute_force(dims: &[u64]) {
        let all = orders(dims, 0, dims.len() - 1);
        let chain = MatrixChain::new(dims).unwrap();
        assert_eq!(chain.left_to_right_cost(), all[all.len() - 1].0);
        assert_matches(&chain, Best::Least, all, Order::to_string);
    }

    #[test]
    fn the_textbook_chain() {
        assert_value(&MatrixChain::new(&[30, 35, 15, 5, 10, 20, 25]).unwrap(), &15125u32.into());
    }

    #[test]
    fn costs_at_every_width() {
        // Around where three times the cube passes 32, 64 and 128 bits.
        for largest in [1127, 1128, 1700, 1_832_031, 1_832_032, 3 << 20, 1 << 42, 1 << 43, u64::MAX]
        {
            assert_matches_brute_force(&[largest, largest - 1, largest, largest]);
        }
    }

    #[test]
    fn equal_matrices_have_a_catalan_number_of_orders() {
        let count = MatrixChain::new(&[7; 39]).unwrap().count(&Solver::new()).unwrap();
        assert_eq!(count.to_string(), "45950804324621742364");
    }

    #[test]
    fn methods_agree_on_a_longer_chain() {
        let dims: Vec<_> = random_numbers(100).take(80).collect();
        let worth = |order: &Order| {
            let costs = order
                .multiplications()
                .into_iter()
                .map(|m| dims[m.start] * dims[m.split] * dims[m.end]);
            costs.sum::<u64>().into()
        };
        assert_methods_agree(&MatrixChain::new(&dims).unwrap(), worth, None);
    }

    #[test]
    fn bad_dimensions_are_refused() {
        assert!(matches!(MatrixChain::new(&[3]), Err(InputError::TooFew { .. })));
        assert_eq!(MatrixChain::new(&[3, 0, 2]).unwrap_err().culprit(), Some(("dimension", 1)));
    }

    proptest! {
        #![proptest_config(seeded(100))]

        #[test]
        fn agrees_with_brute_force(dims in vec(1..6u64, 2..8)) {
            assert_matches_brute_force(&dims);
        }
    }
}
