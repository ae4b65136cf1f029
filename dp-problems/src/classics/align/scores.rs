//! The integers that scores are kept in, and where the score of a pair comes from.

use std::ops::{Add, Sub};

use dp_core::{Lookup, Objective, Profile};

use crate::sequences::tokens::Tokens;

pub(super) trait Score:
    Objective + Copy + Default + Add<Output = Self> + Sub<Output = Self> + Into<i64>
{
    /// `n`, which the caller has shown to fit.
    fn of(n: i64) -> Self;

    /// The sum. In 16 bits, where that costs nothing, it saturates.
    fn plus(self, other: Self) -> Self;
}

macro_rules! scores {
    ($($int:ty: $plus:ident),*) => {$(
        impl Score for $int {
            #[inline(always)]
            fn of(n: i64) -> Self {
                debug_assert_eq!(i128::from(n as Self), n.into());
                n as Self
            }

            #[inline(always)]
            fn plus(self, other: Self) -> Self {
                self.$plus(other)
            }
        }
    )*};
}
scores!(i16: saturating_add, i32: add, i64: add);

/// Two sequences, as what each pair of their positions scores.
pub(super) trait Pairs {
    fn lengths(&self) -> (usize, usize);

    fn score(&self, i: usize, j: usize) -> i64;
}

impl Pairs for &Profile {
    #[inline(always)]
    fn lengths(&self) -> (usize, usize) {
        Profile::lengths(self)
    }

    #[inline(always)]
    fn score(&self, i: usize, j: usize) -> i64 {
        Profile::score(self, i, j).into()
    }
}

/// What each pair of tokens scores.
#[derive(Clone, Debug)]
pub(super) enum Scores {
    /// If they are equal, and if not.
    Equality([i64; 2]),
    /// For up to 256 tokens.
    Matrix(Lookup<i64>),
}

impl Scores {
    #[inline(always)]
    pub(super) fn of(&self, x: u32, y: u32) -> i64 {
        match self {
            &Self::Equality([same, other]) => {
                if x == y {
                    same
                } else {
                    other
                }
            }
            Self::Matrix(matrix) => matrix[x as u8][y as u8],
        }
    }
}

/// For the letters and scores that no [`Profile`] holds.
impl Pairs for (&Tokens, &Scores) {
    #[inline(always)]
    fn lengths(&self) -> (usize, usize) {
        (self.0.a.len(), self.0.b.len())
    }

    #[inline(always)]
    fn score(&self, i: usize, j: usize) -> i64 {
        self.1.of(self.0.a[i], self.0.b[j])
    }
}
