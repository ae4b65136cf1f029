//! Items that may be taken several times.
//!
//! An item's copies are packed into bundles of 1, 2, 4… and a rest, each taken at most once, so
//! every 0/1 solver applies. With a rest, some counts can be made up in two ways; distinct packings
//! then come from
//!
//! ```text
//! K(i, c) = max(K(i - 1, c - k·w[i - 1]) + k·v[i - 1] for each count k that is allowed and fits)
//! ```

use dp_core::{Context, Solution, Stop, Subproblem};

use crate::numbers::scaled::Scaled;
use crate::{Decimal, InputError};

/// So many copies of an item.
#[derive(Clone, Copy, Debug)]
pub(super) struct Bundle {
    pub(super) item: usize,
    pub(super) copies: u64,
}

/// Replaces the items' weights and values by those of their bundles, and returns the bundles.
pub(super) fn pack(
    capacity: Decimal,
    weights: &mut Scaled,
    values: &mut Scaled,
    limits: &[Option<u64>],
) -> Result<Vec<Bundle>, InputError> {
    let capacity = weights.unit.count_within(capacity, i128::MAX);
    let mut all = Vec::new();
    for (index, (&weight, &limit)) in weights.numbers.iter().zip(limits).enumerate() {
        let fitting = capacity.checked_div(weight).and_then(|count| u64::try_from(count).ok());
        match (limit, fitting) {
            (None, None) if weight == 0 => {
                return Err(InputError::NotPositive { what: "weight", index });
            }
            (None, None) => return Err(InputError::TooLarge { what: "weights" }),
            _ => all.extend(bundles(index, limit.unwrap_or(u64::MAX), fitting.unwrap_or(u64::MAX))),
        }
    }
    for (what, scaled) in [("weights", weights), ("values", values)] {
        let times = |bundle: &Bundle| scaled.numbers[bundle.item].checked_mul(bundle.copies.into());
        let numbers = all.iter().map(times).collect::<Option<Vec<_>>>();
        scaled.numbers = numbers.ok_or(InputError::TooLarge { what })?;
        let total = scaled.numbers.iter().try_fold(0i128, |sum, &number| sum.checked_add(number));
        scaled.total = total.ok_or(InputError::TooLarge { what })?;
    }
    Ok(all)
}

/// Bundles that can make up every count up to `limit`, and beyond it only counts over `fitting`.
fn bundles(item: usize, limit: u64, fitting: u64) -> impl Iterator<Item = Bundle> {
    // Where the capacity is the tighter bound, the last bundle may be a full power of two.
    let all_ones = u64::MAX.checked_shr(fitting.leading_zeros()).unwrap_or(0);
    let mut left = if limit >= fitting { all_ones } else { limit };
    (0..u64::BITS).map_while(move |power| {
        let copies = left.min(1 << power);
        left -= copies;
        (copies > 0).then_some(Bundle { item, copies })
    })
}

/// Whether two sets of bundles hold equally many copies of each item.
pub(super) fn are_ambiguous(bundles: &[Bundle]) -> bool {
    bundles.array_windows().any(|[a, b]| a.item == b.item && b.copies / 2 != a.copies)
}

struct Stock {
    item: usize,
    weight: u64,
    value: u64,
    most: u64,
}

/// One derivation for each distinct packing. A step's choice is the number of copies.
pub(super) struct ByCount {
    stock: Vec<Stock>,
    capacity: u64,
}

impl ByCount {
    /// `weights` and `values` are those of the bundles. An item's first bundle is one copy.
    pub(super) fn new(bundles: &[Bundle], weights: &[u64], values: &[u64], capacity: u64) -> Self {
        let mut stock: Vec<Stock> = Vec::new();
        for (at, &Bundle { item, copies }) in bundles.iter().enumerate() {
            match stock.last_mut().filter(|last| last.item == item) {
                Some(last) => last.most += copies,
                None => stock.push(Stock { item, weight: weights[at], value: values[at], most: 1 }),
            }
        }
        Self { stock, capacity }
    }

    /// The items that a solution takes, ascending, and how many of each.
    pub(super) fn taken(
        &self,
        trace: &Solution<(usize, u64), u128>,
    ) -> impl Iterator<Item = (usize, u64)> {
        trace.steps().rev().filter_map(|step| {
            let copies = step.choice().filter(|&copies| copies > 0)?;
            Some((self.stock[step.state().0 - 1].item, copies as u64))
        })
    }
}

impl Subproblem for ByCount {
    type State = (usize, u64);
    type Value = u128;

    fn goal(&self) -> Self::State {
        (self.stock.len(), self.capacity)
    }

    fn solve(&self, (i, c): Self::State, cx: &mut impl Context<Self>) -> Result<u128, Stop> {
        if i == 0 {
            return Ok(0);
        }
        let Stock { weight, value, most, .. } = self.stock[i - 1];
        cx.max(0..=most.min(c.checked_div(weight).unwrap_or(most)), |cx, k| {
            Ok(cx.get((i - 1, c - k * weight))? + u128::from(k) * u128::from(value))
        })
    }
}
