//! Cuts work of unknown cost into pieces of about a millisecond, and checks the limits in between.

use std::time::{Duration, Instant};

use crate::{Budget, Error};

const FIRST_PIECE: usize = 256;

pub(crate) struct Pacer<'b> {
    budget: &'b Budget,
    piece: usize,
    largest: usize,
    left: usize,
    /// When this piece began. A solve that ends within its first piece never reads the clock.
    began: Option<Instant>,
    nanos_per_state: f64,
}

impl<'b> Pacer<'b> {
    /// `heavy` values own memory that is only counted between pieces, so those stay small.
    pub(crate) fn new(budget: &'b Budget, heavy: bool) -> Self {
        let largest = if budget.is_fine_grained() {
            3
        } else if heavy {
            64
        } else {
            1 << 16
        };
        let piece = largest.min(FIRST_PIECE);
        Self { budget, piece, largest, left: piece, began: None, nanos_per_state: 0.0 }
    }

    /// How many states may be solved before the next [`spend`](Self::spend). Never zero.
    pub(crate) fn allowance(&self) -> usize {
        self.left
    }

    /// What `states` states would take, going by the last piece.
    pub(crate) fn estimate_nanos(&self, states: usize) -> f64 {
        self.nanos_per_state * states as f64
    }

    #[inline]
    pub(crate) fn spend(&mut self, states: usize) -> Result<(), Error> {
        self.left = self.left.saturating_sub(states);
        if self.left == 0 { self.flush() } else { Ok(()) }
    }

    /// Forgets what states have cost so far.
    pub(crate) fn restart(&mut self) {
        self.piece = self.largest.min(FIRST_PIECE);
        (self.left, self.began, self.nanos_per_state) = (self.piece, None, 0.0);
    }

    /// A pacer for a share of the work, to be [`flush`](Self::flush)ed when that is done.
    pub(crate) fn fork(&self) -> Self {
        Self { left: self.piece, began: None, ..*self }
    }

    pub(crate) fn start_clock(&mut self) {
        self.began = Some(Instant::now());
    }

    /// Takes over the estimate of a fork, and discards the time that went by meanwhile.
    pub(crate) fn learn_from(&mut self, fork: &Self) {
        *self = fork.fork();
    }

    /// Ends the piece here.
    pub(crate) fn flush(&mut self) -> Result<(), Error> {
        let done = self.piece - self.left;
        self.budget.advance(done as u64)?;
        let now = Instant::now();
        if let Some(took) = self.began.replace(now).map(|began| now - began).filter(|_| done > 0) {
            self.nanos_per_state = took.as_nanos() as f64 / done as f64;
            if took < Duration::from_micros(500) {
                self.piece = (self.piece * 2).min(self.largest);
            } else if took > Duration::from_millis(4) {
                self.piece = self.piece.div_ceil(4);
            }
        }
        self.left = self.piece;
        Ok(())
    }
}
