//! Patience sorting: O(n log k) time for an answer of length k, O(n) space.

use dp_core::{Budget, Error};

/// Items dealt between two looks at the budget.
const STRIDE: usize = 1 << 12;

/// The indices of a longest strictly increasing subsequence.
pub fn longest<T: Ord>(items: &[T], budget: &Budget) -> Result<Vec<usize>, Error> {
    let _held = budget.hold(items.len() as u128 * size_of::<(usize, &T)>() as u128)?;
    budget.begin(Some(items.len() as u64));

    // `tops[p]` is the least item that ends an increasing subsequence of length `p + 1`.
    let mut tops: Vec<&T> = Vec::new();
    let mut piles = Vec::with_capacity(items.len());
    for chunk in items.chunks(STRIDE) {
        for item in chunk {
            if tops.last().is_none_or(|&top| top < item) {
                piles.push(tops.len());
                tops.push(item);
            } else {
                let pile = tops[..tops.len() - 1].partition_point(|&top| top < item);
                piles.push(pile);
                tops[pile] = item;
            }
        }
        budget.advance(chunk.len() as u64)?;
    }

    // An item follows the latest earlier item on the pile before its own.
    let mut missing = tops.len();
    drop(tops);
    let mut indices = vec![0; missing];
    for (index, &pile) in piles.iter().enumerate().rev() {
        if pile + 1 == missing {
            indices[pile] = index;
            missing = pile;
        }
    }
    Ok(indices)
}

#[cfg(test)]
mod tests {
    use dp_core::Solver;
    use proptest::collection::vec;
    use proptest::prelude::*;

    use super::{STRIDE, longest};
    use crate::testing::{assert_honours_limits, seeded};

    fn quadratic(items: &[i32]) -> usize {
        let mut ending: Vec<usize> = Vec::new();
        for item in items {
            let before = ending.iter().zip(items).filter(|&(_, earlier)| earlier < item);
            ending.push(1 + before.map(|(&length, _)| length).max().unwrap_or(0));
        }
        ending.into_iter().max().unwrap_or(0)
    }

    #[test]
    fn sorted_items_are_all_taken() {
        let items: Vec<usize> = (0..2 * STRIDE + 1).collect();
        assert_eq!(longest(&items, &Solver::new().budget()).unwrap(), items);
    }

    #[test]
    fn honours_limits() {
        assert_honours_limits(|budget| longest(&[1; 1000], budget));
    }

    proptest! {
        #![proptest_config(seeded(500))]

        #[test]
        fn agrees_with_the_quadratic_recurrence(
            items in (1..50i32).prop_flat_map(|spread| vec(-spread..spread, 0..60)),
        ) {
            let indices = longest(&items, &Solver::new().budget()).unwrap();
            prop_assert_eq!(indices.len(), quadratic(&items));
            prop_assert!(indices.is_sorted_by(|&a, &b| a < b && items[a] < items[b]));
        }
    }
}
