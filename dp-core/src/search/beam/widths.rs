//! How wide each pass is. It goes by counts and never by the clock, so that runs can be repeated.

/// Every pass but the last is wasted on a proof, so few are best; but a pass that is cut short is
/// wasted too. So work grows quickly up to this many states, and more slowly from there.
const QUICK_PASS: u64 = 1 << 16;

pub(in crate::search) struct Widths {
    pub(in crate::search) next: usize,
    /// The width of the last pass that ended, and the states that it expanded.
    last: (usize, u64),
    /// The narrowest that ran out of memory.
    too_wide: usize,
}

impl Widths {
    pub(in crate::search) fn new() -> Self {
        Self { next: 1, last: (0, 0), too_wide: usize::MAX }
    }

    /// Follows a pass that was too narrow, and expanded this many `states`.
    pub(in crate::search) fn widen(&mut self, states: u64) {
        let (width, (last_width, last_states)) = (self.next, self.last);
        let growth = if states < QUICK_PASS { 8 } else { 3 };
        // Once many layers fit whole, the work no longer keeps up with the width.
        let full = u128::from(last_states) * width as u128 / last_width.max(1) as u128;
        let slack = (full * full / u128::from(states.max(1)).pow(2)).clamp(1, 8) as usize;
        self.last = (width, states);
        self.next =
            width.saturating_mul(growth * slack).min(self.too_wide / 2).max(width + width / 2 + 1);
    }

    /// Follows a pass that ran out of memory. Returns whether a narrower one is worth making.
    pub(in crate::search) fn narrow(&mut self) -> bool {
        (self.too_wide, self.next) = (self.next, self.next / 2);
        self.next > self.last.0 + self.last.0 / 2
    }
}
