//! Soft time warping: three choices a state, so vectors must run across states.

use dp_benches::random::Random;
use dp_core::{Context, Shape, Stop, Subproblem, Tabulate, shape::Grid};

pub struct Warping(Vec<f64>, Vec<f64>);

impl Subproblem for Warping {
    type State = (usize, usize);
    type Value = f64;

    fn goal(&self) -> Self::State {
        (self.0.len(), self.1.len())
    }

    fn solve(&self, (i, j): Self::State, cx: &mut impl Context<Self>) -> Result<f64, Stop> {
        if i == 0 || j == 0 {
            return Ok(if i == j { 0.0 } else { f64::INFINITY });
        }
        let before = cx.min([(i - 1, j - 1), (i - 1, j), (i, j - 1)], |cx, at| cx.get(at))?;
        Ok(before + (self.0[i - 1] - self.1[j - 1]).abs())
    }
}

impl Tabulate for Warping {
    fn shape(&self) -> impl Shape<Self> {
        Grid
    }
}

impl Warping {
    pub fn random(len: usize) -> Self {
        let mut random = Random(18);
        let mut series = || random.floats(len).into_iter().map(f64::from).collect();
        Self(series(), series())
    }

    /// The soft distance at temperature 1, in one row.
    pub fn by_hand(&self) -> f64 {
        let (mut row, mut corner) = (vec![f64::INFINITY; self.1.len()], 0.0);
        for x in &self.0 {
            let mut left = f64::INFINITY;
            for (up, y) in row.iter_mut().zip(&self.1) {
                let least = left.min(*up).min(corner);
                let total = (least - corner).exp() + (least - *up).exp() + (least - left).exp();
                left = least - total.ln() + (x - y).abs();
                corner = std::mem::replace(up, left);
            }
            corner = f64::INFINITY;
        }
        row[self.1.len() - 1]
    }
}
