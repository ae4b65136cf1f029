//! Shapes: what a problem declares so that it can be tabulated.
//!
//! A shape says which states there are and which others each may read. The engine then owns the
//! order, the layout, the vectors and the threads. A read that the shape does not allow is an
//! [`Error::OutsideShape`], in release builds too.
//!
//! | shape | state | may read | `rolling` keeps | threads |
//! | --- | --- | --- | --- | --- |
//! | [`Line`] | `n` | the last `w` states | about `w` values | no |
//! | [`Grid`] | `(i, j)` | up, left, diagonal | O(min(m, n)) | yes |
//! | [`Stages`] | `(stage, x)` | all of the previous stage | two stages | yes |
//! | [`Interval`], [`MonotoneInterval`] | `(i, j)` | ranges inside this one | everything | yes |
//! | [`Rows`] | `(i, j)` | earlier rows, and left in its own | everything | no |
//! | [`Order`] | anything | states listed earlier | everything | no |
//!
//! The bottom-up engines evaluate every state of the shape, including those that the goal does not
//! depend on.

mod order;

pub use order::{IndexedOrder, Order};

use crate::engine::{BoxedStore, Job};
use crate::{Error, Subproblem};

/// A problem that declares its [shape](self), and so can run on [`table`](crate::table) and
/// [`rolling`](crate::rolling).
///
/// ```
/// use dp_core::{Context, Shape, Stop, Subproblem, Tabulate, shape::Grid};
///
/// /// Monotone paths across a lattice.
/// struct Paths(usize, usize);
///
/// impl Subproblem for Paths {
///     type State = (usize, usize);
///     type Value = u64;
///     fn goal(&self) -> (usize, usize) { (self.0, self.1) }
///     fn solve(&self, (i, j): (usize, usize), cx: &mut impl Context<Self>) -> Result<u64, Stop> {
///         Ok(if i == 0 || j == 0 { 1 } else { cx.get((i - 1, j))? + cx.get((i, j - 1))? })
///     }
/// }
///
/// impl Tabulate for Paths {
///     fn shape(&self) -> impl Shape<Self> { Grid }
/// }
///
/// assert_eq!(*dp_core::table(&Paths(20, 20))?.value(), 137846528820);
/// # Ok::<(), dp_core::Error>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` declares no shape, so it cannot be tabulated",
    label = "this needs a shape",
    note = "add `impl Tabulate for {Self} {{ fn shape(&self) -> impl Shape<Self> {{ Grid }} }}` with \
            a shape from `dp_core::shape` (for a closure, call `.with_shape(..)`)",
    note = "`memo`, `naive` and the `_unshaped` functions need no shape"
)]
pub trait Tabulate: Subproblem {
    /// Which states there are, and which others each may read.
    fn shape(&self) -> impl Shape<Self>;
}

/// One of the types in [`shape`](self). This trait is sealed.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a shape for the states of `{P}`",
    note = "`Line` needs `type State = usize`; `Grid`, `Rows`, `Stages` and `Interval` need \
            `type State = (usize, usize)`; `Order` takes any state",
    note = "a closure from `from_fn` has no shape, `()`, until you call `.with_shape(..)`"
)]
pub trait Shape<P: Subproblem>: Plan<P> {}

#[diagnostic::do_not_recommend]
impl<P: Subproblem, H: Plan<P>> Shape<P> for H {}

/// States `0..=goal`, each of which reads only the few before it.
#[derive(Clone, Copy, Debug)]
pub struct Line {
    pub(crate) window: usize,
}

impl Line {
    /// State `n` may read `n - window..n`.
    pub const fn window(window: usize) -> Self {
        Self { window }
    }

    /// Each state may read every earlier one.
    pub const fn unbounded() -> Self {
        Self::window(usize::MAX)
    }
}

/// States `(0..=m, 0..=n)` for the goal `(m, n)`. State `(i, j)` may read `(i - 1, j)`,
/// `(i, j - 1)` and `(i - 1, j - 1)`.
#[derive(Clone, Copy, Debug)]
pub struct Grid;

/// The states of a [`Grid`], where each may read any state of an earlier row, or left of itself in
/// its own. They are solved one at a time, row by row.
#[derive(Clone, Copy, Debug)]
pub struct Rows;

/// States `(stage, x)` up to the goal's stage. Each may read any state of the previous stage.
#[derive(Clone, Copy, Debug)]
pub struct Stages {
    pub(crate) width: usize,
}

impl Stages {
    /// Every stage has the states `x` in `0..width`.
    pub const fn width(width: usize) -> Self {
        Self { width }
    }
}

/// States `(i, j)` with `a <= i <= j <= b` for the goal `(a, b)`. Each may read any other range
/// inside itself. Reads that share an end with it are the quick ones.
#[derive(Clone, Copy, Debug)]
pub struct Interval;

/// An [`Interval`] whose best split never moves left when either end moves right. The engine then
/// tries only the splits between those of its two neighbours (Knuth's bound): O(n²), not O(n³).
///
/// The first decision of a state must list all its splits from left to right, from the same offset
/// to `i` in every state, as in `cx.min(i + 1..j, ..)`; a filtered list is an error. A false claim
/// can give a wrong value, and [`check`](crate::check) tests only the instances that it is given.
#[derive(Clone, Copy, Debug)]
pub struct MonotoneInterval;

/// A shape without its types.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[doc(hidden)]
pub enum Outline {
    Line { window: usize },
    Grid,
    Stages { width: usize },
    Interval { monotone: bool },
    Order,
}

/// The engine's side of a [`Shape`]. It cannot be named outside this crate.
pub trait Plan<P: Subproblem>: Sized {
    #[doc(hidden)]
    fn outline(&self) -> Outline;

    /// How many states there are, if that is known without listing them.
    #[doc(hidden)]
    fn state_count(&self, problem: &P) -> Option<u128>;

    /// Every state, after all those that it may read.
    #[doc(hidden)]
    fn into_states(self, problem: &P) -> impl Iterator<Item = P::State>;

    /// The length of a dense array for the states, and each state's place in it. The function is
    /// only called if that length fits in memory.
    #[doc(hidden)]
    fn into_index(self, problem: &P) -> (u128, impl Fn(&P::State) -> Option<usize>);

    #[doc(hidden)]
    fn fill_table<'p>(self, job: Job<'p, '_, P>) -> Result<BoxedStore<'p, P>, Error>
    where
        Self: 'p;

    /// The goal's value in the least memory, or `None` if this shape can forget nothing.
    #[doc(hidden)]
    fn roll_value(&self, _: Job<'_, '_, P>) -> Option<Result<P::Value, Error>> {
        None
    }

    /// A store that recomputes what it did not keep.
    #[doc(hidden)]
    fn roll_checkpoints<'p>(self, job: Job<'p, '_, P>) -> Result<BoxedStore<'p, P>, Error>
    where
        Self: 'p,
    {
        self.fill_table(job)
    }
}
