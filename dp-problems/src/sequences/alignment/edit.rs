//! Levenshtein distance, and the edits that achieve it.

use dp_core::{Budget, Error};

use super::metric::Levenshtein;
use super::pair::{Pair, Use};

/// One edit on the way from a sequence A to a sequence B.
///
/// Positions count from 0 in the unedited sequences. The edits before this one have turned
/// `A[..a]` into `B[..b]`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Edit {
    /// Puts `B[b]` before `A[a]`, or at the end.
    Insert {
        /// The position in A.
        a: usize,
        /// The position in B.
        b: usize,
    },
    /// Removes `A[a]`.
    Delete {
        /// The position in A.
        a: usize,
        /// The position in B.
        b: usize,
    },
    /// Puts `B[b]` in place of `A[a]`.
    Replace {
        /// The position in A.
        a: usize,
        /// The position in B.
        b: usize,
    },
}

/// The fewest edits that turn `a` into `b`.
pub fn edit_distance(a: &[u32], b: &[u32], budget: &Budget) -> Result<usize, Error> {
    Pair::new(a, b, budget).distance::<Levenshtein>()
}

/// A shortest list of edits that turns `a` into `b`, in order.
pub fn edit_script(a: &[u32], b: &[u32], budget: &Budget) -> Result<Vec<Edit>, Error> {
    let edit = |used, a, b| match used {
        Use::Equal => None,
        Use::Unequal => Some(Edit::Replace { a, b }),
        Use::OnlyA => Some(Edit::Delete { a, b }),
        Use::OnlyB => Some(Edit::Insert { a, b }),
    };
    Pair::new(a, b, budget).align::<Levenshtein, _>(|distance| distance, edit)
}
