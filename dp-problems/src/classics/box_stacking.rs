//! The tallest stack of boxes. A box may stand on any face and be used any number of times, and
//! both sides of its base must be strictly shorter than those of the base below.
//!
//! ```text
//! H(j) = height[j] + max(0, H(i) for each i whose base is smaller than j's)
//! ```
//!
//! over the three ways to stand each box, and the answer is the greatest of them. With the bases
//! sorted by rising width, and then by falling depth, only depths need comparing. A line: O(n²)
//! time, O(n) space. The tuned algorithm takes O(n log n).

mod staircase;

use std::cmp::Reverse;

use dp_core::Solver;

use crate::numbers::scaled::{Scaled, Unit};
use crate::sequences::chain::Chain;
use crate::{Answer, AnyModel, Decimal, Error, InputError, Problem};

/// The height of the tallest stack, exact for decimal sides.
///
/// ```
/// use dp_problems::{Problem, box_stacking::BoxStacking};
///
/// let answer = BoxStacking::new(&[[10, 20, 30].map(Into::into)])?.solve()?;
/// assert_eq!(answer.value, 40.into());
/// let stack = answer.solution.unwrap();
/// assert!(stack.layers().iter().map(|layer| layer.height).eq([10.into(), 30.into()]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct BoxStacking {
    /// Each distinct way to stand a box, in the recurrence's order.
    stances: Vec<Stance>,
    unit: Unit,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Stance {
    width: u64,
    depth: Reverse<u64>,
    height: u64,
    index: usize,
}

impl BoxStacking {
    /// Boxes with these sides, in any order.
    pub fn new(boxes: &[[Decimal; 3]]) -> Result<Self, InputError> {
        let sides = boxes.as_flattened();
        if let Some(side) = sides.iter().position(|&side| side <= Decimal::default()) {
            return Err(InputError::NotPositive { what: "box", index: side / 3 });
        }
        let sides = Scaled::new("sides", sides)?;
        if !sides.is_narrow() {
            return Err(InputError::TooLarge { what: "sides" });
        }
        let mut stances = Vec::with_capacity(sides.numbers.len());
        for (index, sides) in sides.numbers.as_chunks::<3>().0.iter().enumerate() {
            let mut sides = sides.map(|side| side as u64);
            sides.sort_unstable();
            let [a, b, c] = sides;
            stances.extend([[a, b, c], [a, c, b], [b, c, a]].map(|[width, depth, height]| {
                Stance { width, depth: Reverse(depth), height, index }
            }));
        }
        stances.sort_unstable();
        stances.dedup_by_key(|stance| Stance { index: 0, ..*stance });
        Ok(Self { stances, unit: sides.unit })
    }

    fn stack(&self, top_down: Vec<usize>) -> Stack {
        let layer = |k: usize| {
            let Stance { width, depth, height, index } = self.stances[k];
            let [width, depth, height] = [width, depth.0, height].map(|side| self.unit.times(side));
            Layer { index, width, depth, height }
        };
        Stack { layers: top_down.into_iter().rev().map(layer).collect() }
    }
}

/// One box of a [`Stack`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Layer {
    /// Which box it is; the first, if several are alike.
    pub index: usize,
    /// The shorter side of its base.
    pub width: Decimal,
    /// The longer side of its base.
    pub depth: Decimal,
    /// The side that stands upright.
    pub height: Decimal,
}

/// Boxes on top of one another.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Stack {
    layers: Vec<Layer>,
}

impl Stack {
    /// The boxes, from the bottom up.
    pub fn layers(&self) -> &[Layer] {
        &self.layers
    }
}

impl Problem for BoxStacking {
    type Value = Decimal;
    type Solution = Stack;

    fn model(&self) -> AnyModel<'_, Decimal, Stack> {
        let depths: Vec<_> = self.stances.iter().map(|stance| stance.depth.0).collect();
        let chain = Chain::new(&depths, self.stances.iter().map(|stance| stance.height));
        chain.model_of(|height| self.unit.times(height), |stances| self.stack(stances))
    }

    fn has_fast(&self) -> bool {
        true
    }

    fn fast(&self, solver: &Solver, with_solution: bool) -> Result<Answer<Decimal, Stack>, Error> {
        Answer::tuned(solver, |budget| {
            let (height, stances) = staircase::tallest(&self.stances, budget)?;
            Ok((self.unit.times(height), with_solution.then(|| self.stack(stances))))
        })
    }
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::prelude::*;

    use super::*;
    use crate::testing::*;

    /// Every stack, as width, depth and height from the bottom up, that fits on the base `below`.
    fn stacks(boxes: &[[i64; 3]], below: [i64; 2]) -> Vec<Vec<[i64; 3]>> {
        let mut all = vec![Vec::new()];
        for sides in boxes {
            for up in 0..3 {
                let (a, b) = (sides[(up + 1) % 3], sides[(up + 2) % 3]);
                let (width, depth) = (a.min(b), a.max(b));
                if width < below[0] && depth < below[1] {
                    let above = stacks(boxes, [width, depth]).into_iter();
                    all.extend(
                        above.map(|rest| [&[[width, depth, sides[up]]], &rest[..]].concat()),
                    );
                }
            }
        }
        all
    }

    /// The sides of each layer, which must be those of its box and smaller than those below.
    fn sides(boxes: &[[Decimal; 3]], stack: &Stack) -> Vec<[Decimal; 3]> {
        assert!(stack.layers().is_sorted_by(|a, b| a.width > b.width && a.depth > b.depth));
        let sides = |layer: &Layer| {
            let sides = [layer.width, layer.depth, layer.height];
            let mut sorted = [sides, boxes[layer.index]];
            sorted.iter_mut().for_each(|sides| sides.sort());
            assert_eq!(sorted[0], sorted[1]);
            sides
        };
        stack.layers().iter().map(sides).collect()
    }

    #[test]
    fn the_tower_of_babylon() {
        let boxes = [[31, 41, 59], [26, 53, 58], [97, 93, 23], [84, 62, 64], [33, 83, 27]];
        let problem = BoxStacking::new(&boxes.map(|sides| sides.map(Decimal::from))).unwrap();
        assert_value(&problem, &342.into());
    }

    #[test]
    fn methods_agree_on_more_boxes() {
        let numbers: Vec<_> = random_numbers(40).take(300).map(Decimal::from).collect();
        let boxes = numbers.as_chunks().0;
        let worth = |stack: &Stack| {
            sides(boxes, stack)
                .iter()
                .map(|sides| sides[2].to_integer().unwrap())
                .sum::<i128>()
                .into()
        };
        assert_methods_agree(&BoxStacking::new(boxes).unwrap(), worth, None);
    }

    #[test]
    fn bad_boxes_are_refused() {
        let refusal = |sides| BoxStacking::new(decimals(sides).as_chunks().0).unwrap_err();
        assert_eq!(refusal("1 2 3 4 0 6").culprit(), Some(("box", 1)));
        assert!(matches!(refusal("1e19 1 1"), InputError::TooLarge { .. }));
    }

    proptest! {
        #![proptest_config(seeded(100))]

        #[test]
        fn agrees_with_brute_force(boxes in vec([1..6i64, 1..6i64, 1..6i64], 0..4)) {
            let all = stacks(&boxes, [i64::MAX; 2]).into_iter().map(|stack| {
                let height = stack.iter().map(|sides| sides[2]).sum();
                (tenths(height), stack.iter().map(|sides| sides.map(tenths)).collect())
            });
            let boxes: Vec<_> = boxes.iter().map(|sides| sides.map(tenths)).collect();
            assert_matches(&BoxStacking::new(&boxes)?, Best::Most, all, |stack| sides(&boxes, stack));
        }
    }
}
