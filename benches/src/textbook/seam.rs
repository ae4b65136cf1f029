//! Seam carving: the cheapest connected path from the top of an image to the bottom.

use dp_core::{Context, Goals, Shape, Stop, Subproblem, Tabulate, shape::Stages};

use super::race::{Outcome, Timing, Track, check_optimum, states};
use super::rng::Rng;

struct Image {
    energy: Vec<u32>,
    width: usize,
    height: usize,
}

// On dp-core

impl Subproblem for Image {
    type State = (usize, usize);
    type Value = u32;

    fn goal(&self) -> Self::State {
        (self.height - 1, self.width - 1)
    }

    fn goals(&self) -> Goals<Self> {
        Goals::min((self.height - 1, 0)..=self.goal())
    }

    fn solve(&self, (y, x): Self::State, cx: &mut impl Context<Self>) -> Result<u32, Stop> {
        let here = self.energy[y * self.width + x];
        if y == 0 {
            return Ok(here);
        }
        let above = [x.saturating_sub(1), x, (x + 1).min(self.width - 1)];
        Ok(here + cx.min(above, |cx, x| cx.get((y - 1, x)))?)
    }
}

impl Tabulate for Image {
    fn shape(&self) -> impl Shape<Self> {
        Stages::width(self.width)
    }
}

// By hand

fn by_hand(p: &Image) -> u32 {
    let (mut above, mut row) = (vec![0; p.width], vec![0; p.width]);
    for energies in p.energy.chunks(p.width) {
        for x in 0..p.width {
            row[x] = energies[x]
                + above[x.saturating_sub(1)].min(above[x]).min(above[(x + 1).min(p.width - 1)]);
        }
        std::mem::swap(&mut above, &mut row);
    }
    above.into_iter().fold(u32::MAX, u32::min)
}

// Instances

fn random(rng: &mut Rng, width: usize, height: usize) -> Image {
    Image { energy: (0..width * height).map(|_| rng.below(1000) as u32).collect(), width, height }
}

pub(super) fn time(rng: &mut Rng, track: &Track) -> Outcome<Timing> {
    track.rolling(&random(rng, 6000, track.scaled(6000)), by_hand)
}

pub(super) fn check(rng: &mut Rng) -> Outcome {
    let (width, height) = (rng.within(1..=20), rng.within(1..=8));
    let p = random(rng, width, height);
    let seam = states(&check_optimum(&p, &by_hand(&p))?);
    assert_eq!(seam.iter().map(|&(y, x)| p.energy[y * width + x]).sum::<u32>(), by_hand(&p));
    Ok(())
}
