//! Global alignment with affine gaps (Gotoh): three values a cell.

use dp_core::shape::Grid;
use dp_core::{Context, Shape, Stop, Subproblem, Tabulate};

const OPEN: i32 = -5;
const EXTEND: i32 = -1;
const NEVER: i32 = i32::MIN / 2;

/// The best scores of two prefixes.
#[derive(Clone, Copy, Debug)]
pub struct Scores {
    /// However the alignment ends.
    pub best: i32,
    down: i32,
    across: i32,
}

/// Two sequences to align.
pub struct Affine<'a>(pub &'a [u8], pub &'a [u8]);

fn score(x: u8, y: u8) -> i32 {
    if x == y { 2 } else { -3 }
}

fn gap(len: usize) -> i32 {
    if len == 0 { 0 } else { OPEN + EXTEND * len as i32 }
}

impl Subproblem for Affine<'_> {
    type State = (usize, usize);
    type Value = Scores;

    fn goal(&self) -> Self::State {
        (self.0.len(), self.1.len())
    }

    fn solve(&self, (i, j): Self::State, cx: &mut impl Context<Self>) -> Result<Scores, Stop> {
        if i == 0 || j == 0 {
            return Ok(Scores { best: gap(i + j), down: NEVER, across: NEVER });
        }
        let (up, left) = (cx.get((i - 1, j))?, cx.get((i, j - 1))?);
        let down = up.down.max(up.best + OPEN) + EXTEND;
        let across = left.across.max(left.best + OPEN) + EXTEND;
        let paired = cx.get((i - 1, j - 1))?.best + score(self.0[i - 1], self.1[j - 1]);
        Ok(Scores { best: paired.max(down).max(across), down, across })
    }
}

impl Tabulate for Affine<'_> {
    fn shape(&self) -> impl Shape<Self> {
        Grid
    }
}

impl Affine<'_> {
    /// One row of two scores, with the third in a register.
    pub fn by_hand(&self) -> i32 {
        let mut row: Vec<_> = (1..=self.1.len()).map(|j| (gap(j), NEVER)).collect();
        for (i, &x) in self.0.iter().enumerate() {
            let (mut diagonal, mut left, mut across) = (gap(i), gap(i + 1), NEVER);
            for ((best, down), &y) in row.iter_mut().zip(self.1) {
                *down = (*down).max(*best + OPEN) + EXTEND;
                across = across.max(left + OPEN) + EXTEND;
                left = (diagonal + score(x, y)).max(*down).max(across);
                diagonal = std::mem::replace(best, left);
            }
        }
        row.last().map_or(gap(self.0.len()), |last| last.0)
    }
}
