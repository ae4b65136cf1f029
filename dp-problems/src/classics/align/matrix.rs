//! Substitution matrices.

use crate::{Decimal, InputError};

/// A score for each pair of some letters.
///
/// An ASCII letter that it lacks is looked up in the other case.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Matrix {
    letters: Vec<char>,
    scores: Vec<Decimal>,
}

impl Matrix {
    /// Up to 256 distinct `letters`, and for each of them in turn its `scores` against them all.
    pub fn new(letters: &[char], scores: &[Decimal]) -> Result<Self, InputError> {
        let is_new = |(place, letter)| !letters[..place].contains(letter);
        if letters.len() > 256 || !letters.iter().enumerate().all(is_new) {
            let (what, rule) = ("letters of a matrix", "distinct, and at most 256");
            return Err(InputError::OutOfRange { what, rule });
        }
        let (expected, found) = (letters.len().pow(2), scores.len());
        if found != expected {
            return Err(InputError::WrongCount { what: "scores", expected, found });
        }
        Ok(Self { letters: letters.to_vec(), scores: scores.to_vec() })
    }

    /// The usual matrix for proteins: the 20 amino acids, B, Z, X and `*`.
    pub fn blosum62() -> Self {
        let scores = BLOSUM62.as_flattened().iter().map(|&score| score.into()).collect();
        Self { letters: "ARNDCQEGHILKMFPSTWYVBZX*".chars().collect(), scores }
    }

    /// The entry in the row of `a` and the column of `b`, if it has both letters.
    pub fn score(&self, a: char, b: char) -> Option<Decimal> {
        Some(self.at(self.place(a)?, self.place(b)?))
    }

    pub(super) fn at(&self, row: u8, column: u8) -> Decimal {
        self.scores[usize::from(row) * self.letters.len() + usize::from(column)]
    }

    /// Where each of the `letters` of the `sequence` with that name is.
    pub(super) fn places(&self, letters: &str, sequence: char) -> Result<Vec<u8>, InputError> {
        let place = |(index, letter)| {
            self.place(letter).ok_or(InputError::UnknownLetter { letter, sequence, index })
        };
        letters.chars().enumerate().map(place).collect()
    }

    fn place(&self, letter: char) -> Option<u8> {
        let letters = || self.letters.iter();
        let place = letters().position(|&own| own == letter);
        let place = place.or_else(|| letters().position(|own| own.eq_ignore_ascii_case(&letter)));
        place.map(|place| place as u8)
    }
}

/// By Steven and Jorja Henikoff (PNAS 89, 1992), in half bits, as the NCBI distributes it.
#[rustfmt::skip]
const BLOSUM62: [[i8; 24]; 24] = [
    [ 4,-1,-2,-2, 0,-1,-1, 0,-2,-1,-1,-1,-1,-2,-1, 1, 0,-3,-2, 0,-2,-1, 0,-4], // A
    [-1, 5, 0,-2,-3, 1, 0,-2, 0,-3,-2, 2,-1,-3,-2,-1,-1,-3,-2,-3,-1, 0,-1,-4], // R
    [-2, 0, 6, 1,-3, 0, 0, 0, 1,-3,-3, 0,-2,-3,-2, 1, 0,-4,-2,-3, 3, 0,-1,-4], // N
    [-2,-2, 1, 6,-3, 0, 2,-1,-1,-3,-4,-1,-3,-3,-1, 0,-1,-4,-3,-3, 4, 1,-1,-4], // D
    [ 0,-3,-3,-3, 9,-3,-4,-3,-3,-1,-1,-3,-1,-2,-3,-1,-1,-2,-2,-1,-3,-3,-2,-4], // C
    [-1, 1, 0, 0,-3, 5, 2,-2, 0,-3,-2, 1, 0,-3,-1, 0,-1,-2,-1,-2, 0, 3,-1,-4], // Q
    [-1, 0, 0, 2,-4, 2, 5,-2, 0,-3,-3, 1,-2,-3,-1, 0,-1,-3,-2,-2, 1, 4,-1,-4], // E
    [ 0,-2, 0,-1,-3,-2,-2, 6,-2,-4,-4,-2,-3,-3,-2, 0,-2,-2,-3,-3,-1,-2,-1,-4], // G
    [-2, 0, 1,-1,-3, 0, 0,-2, 8,-3,-3,-1,-2,-1,-2,-1,-2,-2, 2,-3, 0, 0,-1,-4], // H
    [-1,-3,-3,-3,-1,-3,-3,-4,-3, 4, 2,-3, 1, 0,-3,-2,-1,-3,-1, 3,-3,-3,-1,-4], // I
    [-1,-2,-3,-4,-1,-2,-3,-4,-3, 2, 4,-2, 2, 0,-3,-2,-1,-2,-1, 1,-4,-3,-1,-4], // L
    [-1, 2, 0,-1,-3, 1, 1,-2,-1,-3,-2, 5,-1,-3,-1, 0,-1,-3,-2,-2, 0, 1,-1,-4], // K
    [-1,-1,-2,-3,-1, 0,-2,-3,-2, 1, 2,-1, 5, 0,-2,-1,-1,-1,-1, 1,-3,-1,-1,-4], // M
    [-2,-3,-3,-3,-2,-3,-3,-3,-1, 0, 0,-3, 0, 6,-4,-2,-2, 1, 3,-1,-3,-3,-1,-4], // F
    [-1,-2,-2,-1,-3,-1,-1,-2,-2,-3,-3,-1,-2,-4, 7,-1,-1,-4,-3,-2,-2,-1,-2,-4], // P
    [ 1,-1, 1, 0,-1, 0, 0, 0,-1,-2,-2, 0,-1,-2,-1, 4, 1,-3,-2,-2, 0, 0, 0,-4], // S
    [ 0,-1, 0,-1,-1,-1,-1,-2,-2,-1,-1,-1,-1,-2,-1, 1, 5,-2,-2, 0,-1,-1, 0,-4], // T
    [-3,-3,-4,-4,-2,-2,-3,-2,-2,-3,-2,-3,-1, 1,-4,-3,-2,11, 2,-3,-4,-3,-2,-4], // W
    [-2,-2,-2,-3,-2,-1,-2,-3, 2,-1,-1,-2,-1, 3,-3,-2,-2, 2, 7,-1,-3,-2,-1,-4], // Y
    [ 0,-3,-3,-3,-1,-2,-2,-3,-3, 3, 1,-2, 1,-1,-2,-2, 0,-3,-1, 4,-3,-2,-1,-4], // V
    [-2,-1, 3, 4,-3, 0, 1,-1, 0,-3,-4, 0,-3,-3,-2, 0,-1,-4,-3,-3, 4, 1,-1,-4], // B
    [-1, 0, 0, 1,-3, 3, 4,-2, 0,-3,-3, 1,-1,-3,-1, 0,-1,-3,-2,-2, 1, 4,-1,-4], // Z
    [ 0,-1,-1,-1,-2,-1,-1,-1,-1,-1,-1,-1,-1,-1,-2, 0, 0,-2,-1,-1,-1,-1,-1,-4], // X
    [-4,-4,-4,-4,-4,-4,-4,-4,-4,-4,-4,-4,-4,-4,-4,-4,-4,-4,-4,-4,-4,-4,-4, 1], // *
];
