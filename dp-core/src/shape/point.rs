//! States that are coordinates.

use std::fmt::Debug;
use std::hash::Hash;

/// Names one of several tables that read each other, as the last coordinate of a state:
/// `(n, label)` on a [`Line`](super::Line), and `(i, j, label)` in the other shapes.
///
/// A state may read every table wherever its shape allows, and at its own place the tables before
/// its own. `bool` is a label, with `false` first.
///
/// ```
/// use dp_core::shape::{Label, Line};
///
/// #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
/// enum Day { Holding, Free }
///
/// impl Label for Day {
///     const ALL: &[Self] = &[Day::Holding, Day::Free];
/// }
///
/// // The most profit from trading one share, with a fee of 2 on each sale.
/// let price = [1, 3, 2, 8, 4, 9];
/// let profit = dp_core::from_fn((5, Day::Free), |(t, day): (usize, Day), cx| match (t, day) {
///     (0, Day::Holding) => Ok(-price[0]),
///     (0, Day::Free) => Ok(0),
///     (_, Day::Holding) => dp_core::max_of!(cx, cx.get((t - 1, day))?, cx.get((t - 1, Day::Free))? - price[t]),
///     (_, Day::Free) => dp_core::max_of!(cx, cx.get((t - 1, day))?, cx.get((t, Day::Holding))? + price[t] - 2),
/// });
/// assert_eq!(*dp_core::rolling(&profit.with_shape(Line::window(1)))?.value(), 8);
/// # Ok::<(), dp_core::Error>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a label",
    note = "add `impl dp_core::shape::Label for {Self} {{ const ALL: &[Self] = &[..]; }}`"
)]
pub trait Label: Copy + Eq + Hash + Debug + 'static {
    /// Every label once, in the order in which they are solved.
    const ALL: &'static [Self];
}

impl Label for bool {
    const ALL: &'static [Self] = &[false, true];
}

/// A state's numbers, then its label's position, then zeros.
pub(crate) type Coords = [usize; 3];

/// A state made of coordinates: `usize`, a pair or a triple of them, or one or two of them and a
/// [`Label`]. This trait is sealed.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not made of coordinates",
    note = "expected `usize`, `(usize, usize)` or `(usize, usize, usize)`, of which the last may be \
            a `dp_core::shape::Label`"
)]
pub trait Point: Coordinates {}

impl<S: Coordinates> Point for S {}

/// The engine's side of a [`Point`]. It cannot be named outside this crate.
pub trait Coordinates: Copy + Eq + Hash + Debug + 'static {
    /// How many coordinates there are, a label included.
    #[doc(hidden)]
    const LEN: usize;

    /// How many labels there are, if the last coordinate is one.
    #[doc(hidden)]
    const LABELS: Option<usize> = None;

    #[doc(hidden)]
    fn to_coords(self) -> Coords;

    #[doc(hidden)]
    fn from_coords(coords: Coords) -> Self;
}

/// The states of a line. It cannot be named outside this crate.
#[diagnostic::on_unimplemented(
    message = "expected the state `usize` or `(usize, label)`, found `{Self}`"
)]
pub trait OnLine: Coordinates {}

/// The states of a table. It cannot be named outside this crate.
#[diagnostic::on_unimplemented(
    message = "expected the state `(usize, usize)`, `(usize, usize, usize)` or \
               `(usize, usize, label)`, found `{Self}`"
)]
pub trait InTable: Coordinates {}

/// The states of a tree or of subsets. It cannot be named outside this crate.
#[diagnostic::on_unimplemented(
    message = "expected the state `usize`, `(usize, usize)` or `(usize, label)`, found `{Self}`"
)]
pub trait AtNode: Coordinates {}

/// A label that is not listed is past them all, and so outside every shape.
#[inline(always)]
fn position<L: Label>(label: L) -> usize {
    const { assert!(!L::ALL.is_empty(), "`Label::ALL` is empty") };
    let mut position = 0;
    while position < L::ALL.len() && L::ALL[position] != label {
        position += 1;
    }
    position
}

macro_rules! point {
    ($point:ty $(where $label:ident)?, $len:literal, $state:pat => $coords:expr, $from:pat => $to:expr) => {
        impl$(<$label: Label>)? Coordinates for $point {
            const LEN: usize = $len;
            $(const LABELS: Option<usize> = Some($label::ALL.len());)?

            #[inline(always)]
            fn to_coords(self) -> Coords {
                let $state = self;
                $coords
            }

            #[inline(always)]
            fn from_coords($from: Coords) -> Self {
                $to
            }
        }
    };
}

point!(usize, 1, n => [n, 0, 0], [n, ..] => n);
point!((usize, usize), 2, (i, j) => [i, j, 0], [i, j, _] => (i, j));
point!((usize, usize, usize), 3, (i, j, k) => [i, j, k], [i, j, k] => (i, j, k));
point!((usize, L) where L, 2, (n, l) => [n, position(l), 0], [n, l, _] => (n, L::ALL[l]));
point!((usize, usize, L) where L, 3, (i, j, l) => [i, j, position(l)], [i, j, l] => (i, j, L::ALL[l]));

impl OnLine for usize {}
impl<L: Label> OnLine for (usize, L) {}

impl InTable for (usize, usize) {}
impl InTable for (usize, usize, usize) {}
impl<L: Label> InTable for (usize, usize, L) {}

impl AtNode for usize {}
impl AtNode for (usize, usize) {}
impl<L: Label> AtNode for (usize, L) {}
