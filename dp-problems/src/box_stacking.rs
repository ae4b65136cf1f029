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

use crate::chain::Chain;
use crate::plugin::{Plugin, Wired};
use crate::scaled::{Scaled, Unit};
use crate::{Answer, Decimal, Error, InputError, Problem};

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
}

impl Plugin<Decimal, Stack> for BoxStacking {
    fn recurrence(&self) -> Wired<'_, Decimal, Stack> {
        let depths: Vec<_> = self.stances.iter().map(|stance| stance.depth.0).collect();
        let chain = Chain::new(&depths, self.stances.iter().map(|stance| stance.height));
        chain.wire(|height| self.unit.times(height), |stances| self.stack(stances))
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
