//! Sequence alignment with scores and affine gaps: global, local or infix (Gotoh, 1982).
//!
//! An alignment of the first `i` letters of `a` with the first `j` of `b` ends in a pair of letters
//! (M), in a letter of `a` alone (X), or in one of `b` alone (Y):
//!
//! ```text
//! M(i, j) = score(a[i - 1], b[j - 1]) + max(start, M(i - 1, j - 1), X(i - 1, j - 1), Y(i - 1, j - 1))
//! X(i, j) = max(M(i - 1, j) - open, X(i - 1, j) - extend, Y(i - 1, j) - open)
//! Y(i, j) = max(M(i, j - 1) - open, X(i, j - 1) - open, Y(i, j - 1) - extend)
//! ```
//!
//! The [`Mode`] sets the first row and column, `start` (0 if local, else −∞) and the goals. Each
//! alignment has one derivation. A grid: O(m·n) time, O(m + n) space when rolling.

mod alignment;
mod gotoh;
mod matrix;
mod scores;
mod span;
#[cfg(test)]
mod tests;

use std::hash::Hash;
use std::ops::ControlFlow;

use dp_core::explain::Explanation;
use dp_core::{Lookup, Profile, Solver};

pub use self::alignment::{Alignment, Op};
use self::gotoh::Gotoh;
pub use self::gotoh::Mode;
pub use self::matrix::Matrix;
use self::scores::{Score, Scores};
use self::span::{Extremes, Span};
use crate::numbers::scaled::{Scaled, Unit};
use crate::sequences::tokens::Tokens;
use crate::{AnyModel, Decimal, Error, InputError, Listing, Model, Problem, Wanted};

/// The best alignment of two sequences.
///
/// ```
/// use dp_problems::Problem;
/// use dp_problems::align::{Align, Gaps, Matrix, Mode};
///
/// let (a, b) = ("HEAGAWGHEE", "PAWHEAE");
/// let answer = Align::by_matrix(a, b, &Matrix::blosum62(), Gaps::new(4, 1), Mode::Local)?.solve()?;
/// let alignment = answer.solution.unwrap();
/// assert_eq!((answer.value, alignment.cigar()), (25.into(), "2=1I2=1D1=".into()));
/// assert_eq!((&a[alignment.a_range()], &b[alignment.b_range()]), ("AWGHEE", "AWHEAE"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Align {
    tokens: Tokens,
    scores: Scores,
    /// The same scores, if they fit one.
    profile: Option<Profile>,
    /// To open and to extend. These and the scores count `unit`s.
    gaps: [i64; 2],
    unit: Unit,
    mode: Mode,
    band: usize,
    /// Of the best alignment at each state, and of all alignments.
    optimal: Span,
    ranked: Span,
}

/// What gaps cost.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Gaps {
    open: Decimal,
    extend: Decimal,
}

impl Gaps {
    /// A gap of k letters costs `open + (k - 1) × extend`. One in `a` may touch one in `b`.
    pub fn new(open: impl Into<Decimal>, extend: impl Into<Decimal>) -> Self {
        Self { open: open.into(), extend: extend.into() }
    }
}

impl Align {
    /// A pair of equal items scores `matched`, and any other pair `mismatched`.
    pub fn by_equality<T: Eq + Hash>(
        a: &[T],
        b: &[T],
        [matched, mismatched]: [impl Into<Decimal>; 2],
        gaps: Gaps,
        mode: Mode,
    ) -> Result<Self, InputError> {
        let scores = vec![matched.into(), mismatched.into()];
        Self::new(Tokens::new(a, b)?, scores, gaps, mode, |scores| {
            Scores::Equality([scores[0], scores[1]])
        })
    }

    /// A pair of letters scores what `matrix` has in the row of `a`'s and the column of `b`'s.
    /// Positions count characters.
    pub fn by_matrix(
        a: &str,
        b: &str,
        matrix: &Matrix,
        gaps: Gaps,
        mode: Mode,
    ) -> Result<Self, InputError> {
        let (a, b) = (matrix.places(a, 'A')?, matrix.places(b, 'B')?);
        let tokens = Tokens::new(&a, &b)?;
        // Tokens count up as letters are first met.
        let mut used = Vec::new();
        for (&token, &place) in tokens.a.iter().chain(&tokens.b).zip(a.iter().chain(&b)) {
            if token as usize == used.len() {
                used.push(place);
            }
        }
        let mut scores = Vec::new();
        for &row in &used {
            scores.extend(used.iter().map(|&column| matrix.at(row, column)));
        }
        Self::new(tokens, scores, gaps, mode, |scores| {
            let side = used.len();
            Scores::Matrix(Lookup::from_fn(side, side, |x, y| {
                scores[usize::from(x) * side + usize::from(y)]
            }))
        })
    }

    fn new(
        tokens: Tokens,
        mut numbers: Vec<Decimal>,
        Gaps { open, extend }: Gaps,
        mode: Mode,
        arrange: impl FnOnce(Vec<i64>) -> Scores,
    ) -> Result<Self, InputError> {
        if open.is_negative() || extend.is_negative() {
            return Err(InputError::OutOfRange { what: "cost of a gap", rule: "zero or more" });
        }
        numbers.extend([open, extend]);
        let (scaled, too_large) =
            (Scaled::new("scores", &numbers)?, InputError::TooLarge { what: "scores" });
        if !scaled.is_narrow() {
            return Err(too_large);
        }
        let mut scores = Vec::from_iter(scaled.numbers.iter().map(|&number| number as i64));
        let gaps = scores.split_off(scores.len() - 2);
        let (gaps, lengths) = ([gaps[0], gaps[1]], [tokens.a.len(), tokens.b.len()]);
        let extremes = Extremes::of(lengths, &scores, gaps);
        let (optimal, ranked) = (extremes.optimal(mode), extremes.ranked());
        if !(optimal.fits::<i64>() && ranked.fits::<i64>()) {
            return Err(too_large);
        }
        let (scores, unit, band) = (arrange(scores), scaled.unit, lengths[0].max(lengths[1]));
        let profile = || Profile::new(&tokens.a, &tokens.b, |&x, &y| scores.of(x, y) as i32);
        let profile = optimal.fits::<i32>().then(profile).flatten();
        Ok(Self { tokens, scores, profile, gaps, unit, mode, band, optimal, ranked })
    }

    /// Allows only the alignments whose positions in `a` and in `b` never differ by more than
    /// `width`, which takes O(n·width) time. It fails if that leaves none.
    pub fn banded(self, width: usize) -> Result<Self, InputError> {
        let (m, n) = (self.tokens.a.len(), self.tokens.b.len());
        let least = match self.mode {
            Mode::Global => m.abs_diff(n),
            Mode::Infix => m.saturating_sub(n),
            Mode::Local => 0,
        };
        if width < least {
            return Err(InputError::NarrowBand { least });
        }
        Ok(Self { band: width.min(m.max(n)), ..self })
    }

    fn gotoh<P, V: Score>(&self, pairs: P, span: Span) -> Gotoh<P, V> {
        Gotoh::new(pairs, self.gaps.map(V::of), self.mode, self.band, V::of(span.never()))
    }

    /// The recurrence in the narrowest integers that hold `span`.
    fn within(&self, span: Span) -> AnyModel<'_, Decimal, Alignment> {
        macro_rules! model {
            ($pairs:expr, $V:ty) => {
                Model::shaped(self.gotoh::<_, $V>($pairs, span))
                    .values(|&score| self.unit.times(score))
                    .solutions(|_, trace| Alignment::traced(&self.tokens, trace))
                    .on_clusters()
                    .into()
            };
        }
        match &self.profile {
            Some(profile) if span.fits::<i16>() => model!(profile, i16),
            Some(profile) if span.fits::<i32>() => model!(profile, i32),
            _ => model!((&self.tokens, &self.scores), i64),
        }
    }
}

impl Problem for Align {
    type Value = Decimal;
    type Solution = Alignment;

    fn model(&self) -> AnyModel<'_, Decimal, Alignment> {
        let safe = self.within(self.optimal);
        // A local score is seldom near its bound. Every sum that can saturate is a goal, so a best
        // score below the top proves that none did.
        match self.optimal.cut_to_16_bits() {
            Some(hoped) if self.mode == Mode::Local && self.profile.is_some() => {
                safe.after_trying(self.within(hoped), self.unit.times(i16::MAX))
            }
            _ => safe,
        }
    }

    fn list(&self, mut listing: Listing<'_, Decimal, Alignment>) -> Result<(), Error> {
        if listing.wanted() != Wanted::Ranked {
            return self.model().list(listing);
        }
        // After the alignments come the derivations that begin at −∞.
        let least = self.unit.times(self.ranked.least);
        Ranked(self).ranked(listing.solver(), |score, alignment| match score < least {
            true => ControlFlow::Break(()),
            false => listing.visit(score, alignment),
        })
    }

    fn explain(&self, solver: &Solver) -> Result<Explanation, Error> {
        let (pairs, span) = ((&self.tokens, &self.scores), self.optimal);
        let real = |&score: &i64| (span.least <= score.into()).then(|| self.unit.times(score));
        Model::shaped(self.gotoh(pairs, span)).values(real).explain(solver)
    }
}

/// The problem in integers that hold its worst alignments too.
struct Ranked<'a>(&'a Align);

impl Problem for Ranked<'_> {
    type Value = Decimal;
    type Solution = Alignment;

    fn model(&self) -> AnyModel<'_, Decimal, Alignment> {
        self.0.within(self.0.ranked)
    }
}
