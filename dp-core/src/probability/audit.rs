//! Tests that a recurrence only adds, at every state that is solved.
//!
//! A state is solved twice: with the real values, and with all that it reads and decides lowered. If
//! it adds, each choice comes out lower by just that much. Lower is the way to look, since no single
//! solution is worth more than all of them together.
//!
//! The two are compared with each decision taken as a mean of its choices. That moves with every one
//! of them, as their total weight does, and needs no `exp`.

use super::score::Float;
use super::sum::{Sum, across, larger};
use crate::context::probing::LANES;

/// What choices count for in a mean, in turn. They are uneven, so that two faults do not cancel.
const SHARES: [f64; LANES] = [1.21, 1.73, 1.13, 1.91, 1.37, 1.61, 1.07, 1.49];

/// The zero that the compiler may leave out of a sum.
const NOTHING: f64 = -0.0;

/// Choices that are being averaged.
#[derive(Clone, Copy)]
struct Mean<T> {
    sum: T,
    shares: T,
    /// The most that one of them was lowered by.
    deepest: T,
}

/// The choices of a long decision, taken a vector at a time.
pub(super) struct Lanes(Mean<[f64; LANES]>);

impl Lanes {
    pub(super) const EMPTY: Self =
        Self(Mean { sum: [0.0; LANES], shares: [0.0; LANES], deepest: [0.0; LANES] });
}

/// The innermost open decision; outside all of them, the state.
#[derive(Clone, Copy)]
pub struct Account {
    /// How far what the recurrence saw in the current choice is below what the audit counts.
    owed: f64,
    mean: Mean<f64>,
    choices: usize,
    /// The weight of the choices that were blended one by one.
    pub(super) weight: Option<Sum>,
}

impl Account {
    pub(crate) const NEW: Self = Self {
        owed: NOTHING,
        mean: Mean { sum: NOTHING, shares: NOTHING, deepest: 0.0 },
        choices: 0,
        weight: None,
    };
}

/// One of the two passes over a state.
pub(super) struct Audit<const LOWERED: bool> {
    /// The least that a value is lowered by.
    least: f64,
    /// Gains below this stand for "infeasible": they are too coarse to tell weights apart.
    floor: f64,
    pub(super) open: Account,
    /// The terms that were lowered, each of which may add a rounding.
    terms: usize,
}

impl<const LOWERED: bool> Audit<LOWERED> {
    #[inline(always)]
    pub(super) fn new<V: Float>(temperature: f64) -> Self {
        let unit = temperature.clamp(1.0, 1e20);
        Self {
            least: 1024.0 * unit,
            floor: -16.0 * unit / V::ROUNDING,
            open: Account::NEW,
            terms: 0,
        }
    }

    /// How far below a `gain` the recurrence is to see it: past zero, and past any threshold near it.
    #[inline(always)]
    fn depth(&self, gain: f64) -> f64 {
        if gain > self.floor { gain.abs() + self.least } else { 0.0 }
    }

    /// Notes a read in the lowered pass, and gives its depth.
    #[inline(always)]
    pub(super) fn read(&mut self, gain: f64) -> f64 {
        let depth = self.depth(gain);
        self.open.owed += depth;
        self.terms += 1;
        depth
    }

    /// Begins a decision, and gives what [`close`](Self::close) needs back.
    #[inline(always)]
    pub(super) fn open(&mut self) -> Account {
        std::mem::replace(&mut self.open, Account::NEW)
    }

    /// Ends a choice that the recurrence found to be worth `gain`. Its share is 1.
    #[inline(always)]
    fn term(&mut self, gain: f64) -> Mean<f64> {
        let owed = std::mem::replace(&mut self.open.owed, NOTHING);
        let (gain, deepest) = (gain + owed, if LOWERED { owed } else { 0.0 });
        let counts = gain > self.floor;
        Mean {
            sum: if counts { gain } else { NOTHING },
            shares: if counts { 1.0 } else { NOTHING },
            deepest,
        }
    }

    #[inline(always)]
    fn include(&mut self, more: Mean<f64>) {
        let Mean { sum, shares, deepest } = &mut self.open.mean;
        (*sum, *shares) = (*sum + more.sum, *shares + more.shares);
        *deepest = larger(*deepest, more.deepest);
    }

    #[inline(always)]
    pub(super) fn end_choice(&mut self, gain: f64) {
        let (term, share) = (self.term(gain), SHARES[self.open.choices % LANES]);
        self.open.choices += 1;
        self.include(Mean { sum: term.sum * share, shares: term.shares * share, ..term });
    }

    #[inline(always)]
    pub(super) fn forget_choice(&mut self) {
        self.open.owed = NOTHING;
    }

    #[inline(always)]
    pub(super) fn end_choice_in(&mut self, Lanes(lanes): &mut Lanes, lane: usize, gain: f64) {
        let term = self.term(gain);
        lanes.sum[lane] += term.sum;
        lanes.shares[lane] += term.shares;
        lanes.deepest[lane] = larger(lanes.deepest[lane], term.deepest);
    }

    #[inline(always)]
    pub(super) fn end_lanes(&mut self, Lanes(lanes): Lanes) {
        let shared = |lanes: [f64; LANES]| {
            across(std::array::from_fn(|lane| lanes[lane] * SHARES[lane]), |a, b| a + b)
        };
        let (sum, shares) = (shared(lanes.sum), shared(lanes.shares));
        let deepest = if LOWERED { across(lanes.deepest, larger) } else { 0.0 };
        self.include(Mean { sum, shares, deepest });
    }

    /// Ends a decision whose choices weigh as one `gain`, and gives what the recurrence is to see.
    #[inline(always)]
    pub(super) fn close(&mut self, outer: Account, gain: f64) -> f64 {
        let inner = std::mem::replace(&mut self.open, outer);
        // It is NaN where no choice counts.
        let mean = inner.mean.sum / inner.mean.shares;
        self.terms += 1;
        if !LOWERED {
            self.open.owed += if mean > self.floor { mean - gain } else { 0.0 };
            return gain;
        }
        let depth = self.depth(mean);
        self.open.owed += depth;
        self.open.mean.deepest = larger(self.open.mean.deepest, inner.mean.deepest);
        larger(mean - depth, f64::NEG_INFINITY)
    }

    /// Ends the state, which the recurrence found to be worth `gain`.
    #[inline(always)]
    pub(super) fn total(&self, gain: f64) -> f64 {
        larger(gain + self.open.owed, self.floor)
    }
}

impl Audit<true> {
    /// Whether the state is worth the `real` pass's total, and read nothing of infinite weight.
    #[inline(always)]
    pub(super) fn agrees<V: Float>(&self, gain: f64, real: f64) -> bool {
        let total = self.total(gain);
        let size = larger(self.open.mean.deepest, self.open.owed) + real.abs();
        let rounding = (self.terms + 16) as f64 * V::ROUNDING * size;
        (size < f64::INFINITY) & ((total - real).abs() <= rounding + V::SLACK * self.least)
    }
}
