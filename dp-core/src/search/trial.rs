//! Contexts that test whether a state's value really is its best move.
//!
//! The proof of an optimum U is that every state reached at cost g is worth at least U − g. For a
//! state that was expanded, that follows from the same claim about its reads if it holds when each
//! read is worth exactly what is claimed, and a worse read never gives a better value. So one call
//! at those values stands for all.

use super::value::{Amount, Scale, Sum};
use super::walk::Move;
use crate::Stop;
use crate::context::Reader;

/// Answers each read so that its move ties a target.
pub(super) struct Tie<'a, S, V: Amount> {
    scale: Scale<V>,
    moves: std::slice::Iter<'a, Move<S, V::Sum>>,
    target: V::Sum,
    /// The best of the moves so far, if each is its read plus its cost.
    expected: V::Sum,
    /// The size of the numbers that were added, to which rounding is relative.
    pub(super) size: V::Sum,
    has_extra_reads: bool,
}

impl<'a, S, V: Amount> Tie<'a, S, V> {
    #[inline(always)]
    pub(super) fn new(scale: Scale<V>, moves: &'a [Move<S, V::Sum>], target: V::Sum) -> Self {
        let (moves, expected, size) = (moves.iter(), Sum::WORST, Sum::ZERO);
        Self { scale, moves, target, expected, size, has_extra_reads: false }
    }

    /// Skips the moves that end a path, to the cost of the next that reads.
    #[inline(always)]
    fn next_read(&mut self) -> Option<V::Sum> {
        loop {
            let Move { read, cost } = self.moves.next()?;
            if read.is_some() {
                return Some(*cost);
            }
            self.expected = self.expected.lesser(*cost);
        }
    }

    /// What the call should have returned, unless it read more or fewer states than before.
    #[inline(always)]
    pub(super) fn expected(&mut self) -> Option<V::Sum> {
        (self.next_read().is_none() && !self.has_extra_reads).then_some(self.expected)
    }
}

impl<S, V: Amount> Reader<S, V> for Tie<'_, S, V> {
    #[inline(always)]
    fn read(&mut self, _: S) -> Result<V, Stop> {
        let (scale, cost) = (self.scale, self.next_read());
        self.has_extra_reads |= cost.is_none();
        let cost = cost.unwrap_or(Sum::ZERO);
        if cost == Sum::WORST {
            // A move that seems infeasible must stay so however good its read is.
            return Ok(scale.value(scale.least.half()));
        }
        if let Some(hopeless) = V::hopeless(scale.maximizes)
            && self.target - cost > scale.most
        {
            return Ok(hopeless);
        }
        // The sum, too, must fit the type.
        let answer = scale.clamp(scale.clamp(self.target) - cost);
        self.expected = self.expected.lesser(cost + answer);
        if V::ROUNDING > 0.0 {
            self.size = self.size.greater(cost.greater(-cost));
        }
        Ok(scale.value(answer))
    }
}

/// Answers every read with "infeasible", which leaves only the moves that end a path.
pub(super) struct Hopeless {
    pub(super) maximizes: bool,
}

impl<S, V: Amount> Reader<S, V> for Hopeless {
    #[inline(always)]
    fn read(&mut self, _: S) -> Result<V, Stop> {
        Ok(V::hopeless(self.maximizes).unwrap_or(V::narrow(Sum::ZERO)))
    }
}
