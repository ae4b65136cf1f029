//! Bounds on every number that the recurrence computes, which decide how narrow its integers can be.

use super::Mode;

/// What bounds follow from. Lengths fit 32 bits and scores 64, so nothing here overflows.
pub(super) struct Extremes {
    shorter: i128,
    longer: i128,
    /// The most that a pair adds, and that any column takes away.
    gain: i128,
    loss: i128,
    /// The most that a pair, or a further letter of a gap, takes away.
    steady_loss: i128,
}

/// The range of a recurrence's numbers.
#[derive(Clone, Copy, Debug)]
pub(super) struct Span {
    /// No alignment is above the one or below the other.
    most: i128,
    pub(super) least: i128,
    /// What stands for −∞, and how far penalties can take that.
    never: i128,
    bottom: i128,
    gain: i128,
}

impl Extremes {
    pub(super) fn of([m, n]: [usize; 2], scores: &[i64], [open, extend]: [i64; 2]) -> Self {
        let gain = scores.iter().copied().fold(0, i64::max).into();
        let steady_loss = scores.iter().map(|score| -score).fold(extend, i64::max);
        let (shorter, longer) = (m.min(n) as i128, m.max(n) as i128);
        let (loss, steady_loss) = (steady_loss.max(open).into(), steady_loss.into());
        Self { shorter, longer, gain, loss, steady_loss }
    }

    /// Where each state holds its best alignment.
    ///
    /// One gap and then pairs lead to any cell of any band, and a local alignment can start anew. A
    /// state is at most one column worse than the best at a neighbouring cell, and a choice one more.
    /// Only X and Y can lack an alignment, and their neighbours' M has one, so −∞ falls only twice.
    pub(super) fn optimal(&self, mode: Mode) -> Span {
        let steps = if mode == Mode::Local { 0 } else { self.longer };
        let least = -steps * self.steady_loss - 3 * self.loss;
        self.span(least, least - 1, 2)
    }

    /// Where a state may hold any alignment, or any path from −∞, which must stay below them all.
    pub(super) fn ranked(&self) -> Span {
        let columns = self.shorter + self.longer;
        let least = -columns * self.loss;
        self.span(least, least - self.shorter * self.gain - 1, columns + 2)
    }

    fn span(&self, least: i128, never: i128, falls: i128) -> Span {
        let (most, bottom) = (self.shorter.max(1) * self.gain, never - falls * self.loss);
        Span { most, least, never, bottom, gain: self.gain }
    }
}

impl Span {
    pub(super) fn fits<V: TryFrom<i128>>(self) -> bool {
        V::try_from(self.most).is_ok() && V::try_from(self.bottom).is_ok()
    }

    pub(super) fn never(self) -> i64 {
        self.never as i64
    }

    /// The span up to `i16::MAX`, if only its top is beyond 16 bits, and many pairs fit below that.
    pub(super) fn cut_to_16_bits(self) -> Option<Self> {
        let cut = Self { most: i16::MAX.into(), ..self };
        (!self.fits::<i16>() && cut.fits::<i16>() && 64 * self.gain <= cut.most).then_some(cut)
    }
}
