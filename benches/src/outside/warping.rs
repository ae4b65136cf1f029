//! Dynamic time warping, in `f32`.

use dp_core::shape::Grid;
use dp_core::{Context, Shape, Stop, Subproblem, Tabulate};

/// Two signals to warp onto each other.
pub struct Warping {
    /// The first signal.
    pub x: Vec<f32>,
    /// The second signal.
    pub y: Vec<f32>,
}

impl Subproblem for Warping {
    type State = (usize, usize);
    type Value = f32;

    fn goal(&self) -> Self::State {
        (self.x.len(), self.y.len())
    }

    fn solve(&self, (i, j): Self::State, cx: &mut impl Context<Self>) -> Result<f32, Stop> {
        if i == 0 || j == 0 {
            return Ok(if i == j { 0.0 } else { f32::INFINITY });
        }
        let before = cx.min([(i - 1, j - 1), (i - 1, j), (i, j - 1)], |cx, step| cx.get(step))?;
        Ok((self.x[i - 1] - self.y[j - 1]).abs() + before)
    }
}

impl Tabulate for Warping {
    fn shape(&self) -> impl Shape<Self> {
        Grid
    }
}

impl Warping {
    /// One row, comparing the left neighbour last since it is the last to be ready.
    pub fn by_hand(&self) -> f32 {
        let least = |a: f32, b: f32| if a < b { a } else { b };
        let mut row = vec![f32::INFINITY; self.y.len()];
        for (i, x) in self.x.iter().enumerate() {
            let (mut left, mut diagonal) =
                (f32::INFINITY, if i == 0 { 0.0 } else { f32::INFINITY });
            for (cell, y) in row.iter_mut().zip(&self.y) {
                left = (x - y).abs() + least(least(diagonal, *cell), left);
                diagonal = std::mem::replace(cell, left);
            }
        }
        row.last().copied().unwrap_or(f32::INFINITY)
    }
}
