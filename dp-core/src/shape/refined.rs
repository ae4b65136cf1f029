//! The properties that a shape can be given.

use std::fmt;
use std::marker::PhantomData;
use std::ops::Range;

use super::{Coverage, Grid, Interval, Kind, Line, Outline, Point, Rows, Stages};

/// A shape `H` with further [properties](super#properties). Return it as `impl Shape<Self>`; its
/// other parameters are not meant to be named.
#[derive(Clone, Copy)]
#[must_use]
pub struct Refined<H, C = Whole, const SUFFIXES: bool = false, const MONOTONE: bool = false> {
    pub(crate) outline: Outline,
    pub(crate) region: C,
    base: PhantomData<H>,
}

/// The columns of each row that are states. It cannot be named outside this crate.
pub trait Region: Sync {
    const IS_WHOLE: bool = false;

    fn columns(&self, row: usize) -> Range<usize>;
}

#[derive(Clone, Copy, Debug)]
pub struct Whole;

impl Region for Whole {
    const IS_WHOLE: bool = true;

    #[inline(always)]
    fn columns(&self, _: usize) -> Range<usize> {
        0..usize::MAX
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Band(usize);

impl Region for Band {
    #[inline(always)]
    fn columns(&self, row: usize) -> Range<usize> {
        row.saturating_sub(self.0)..row.saturating_add(self.0).saturating_add(1)
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Columns<F>(F);

impl<F: Fn(usize) -> Range<usize> + Sync> Region for Columns<F> {
    #[inline(always)]
    fn columns(&self, row: usize) -> Range<usize> {
        self.0(row)
    }
}

impl<H, C, const SUFFIXES: bool, const MONOTONE: bool> Refined<H, C, SUFFIXES, MONOTONE> {
    #[inline(always)]
    const fn new(outline: Outline, region: C) -> Self {
        Self { outline, region, base: PhantomData }
    }

    /// How far back a state reads, which is what `rolling` keeps: that many rows or stages, or in a
    /// grid or an interval that far along each coordinate.
    #[inline(always)]
    pub fn reach(self, reach: usize) -> Self {
        Self::new(Outline { reach, ..self.outline }, self.region)
    }

    /// Only the states with `i.abs_diff(j) <= width`; see [`columns`](Self::columns).
    #[inline(always)]
    pub fn band(self, width: usize) -> Refined<H, Band, SUFFIXES, MONOTONE> {
        Refined::new(Outline { coverage: Coverage::Band(width), ..self.outline }, Band(width))
    }

    /// Only these columns of each row. In a grid, neither end may move left from a row to the next.
    ///
    /// Outside them the recurrence must be a base case, which is solved only next to them or when
    /// it is read. So the shape changes no value, and `memo` gives the same.
    #[inline(always)]
    pub fn columns<F: Fn(usize) -> Range<usize> + Sync>(
        self,
        of_row: F,
    ) -> Refined<H, Columns<F>, SUFFIXES, MONOTONE> {
        Refined::new(Outline { coverage: Coverage::Columns, ..self.outline }, Columns(of_row))
    }

    /// States read those after them, from the goal up to `last`: a number for a line or for stages,
    /// and the far corner, with no label, for a grid or for rows.
    #[inline(always)]
    pub fn suffixes<S: Point>(self, last: S) -> Refined<H, C, true, MONOTONE> {
        let outline = Outline { last: Some(last.to_coords()), last_len: S::LEN, ..self.outline };
        Refined::new(outline, self.region)
    }

    /// The best split never moves left from one state of a line or a stage to the next. A stage of
    /// n states then tries O(n log n) splits, and a state of a line only those between its
    /// neighbour's and itself.
    ///
    /// The splits are the choices of a state's first decision, which must be a range of `usize`. A
    /// false claim can give a wrong value, and [`check`](crate::check) tests only the instances
    /// that it is given.
    #[inline(always)]
    pub fn monotone(self) -> Refined<H, C, SUFFIXES, true> {
        Refined::new(Outline { monotone: true, ..self.outline }, self.region)
    }
}

impl<H, C, const SUFFIXES: bool, const MONOTONE: bool> fmt::Debug
    for Refined<H, C, SUFFIXES, MONOTONE>
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.outline.fmt(f)
    }
}

/// Gives a plain shape the properties that have a meaning for it.
macro_rules! refinable {
    ($shape:ident, |$it:pat_param| $outline:expr, $($property:ident)*) => {
        impl $shape {
            #[inline(always)]
            pub(crate) fn refined(self) -> Refined<Self> {
                let $it = self;
                Refined::new($outline, Whole)
            }

            $(refinable!($property);)*
        }
    };
    (reach) => {
        /// How far back a state reads; see [`Refined::reach`].
        #[inline(always)]
        pub fn reach(self, reach: usize) -> Refined<Self> {
            self.refined().reach(reach)
        }
    };
    (region) => {
        /// Only the states near the diagonal; see [`Refined::band`].
        #[inline(always)]
        pub fn band(self, width: usize) -> Refined<Self, Band> {
            self.refined().band(width)
        }

        /// Only these columns of each row; see [`Refined::columns`].
        #[inline(always)]
        pub fn columns<F>(self, of_row: F) -> Refined<Self, Columns<F>>
        where
            F: Fn(usize) -> Range<usize> + Sync,
        {
            self.refined().columns(of_row)
        }
    };
    (suffixes) => {
        /// States read those after them, up to `last`; see [`Refined::suffixes`].
        #[inline(always)]
        pub fn suffixes(self, last: impl Point) -> Refined<Self, Whole, true> {
            self.refined().suffixes(last)
        }
    };
    (monotone) => {
        /// The best split never moves left; see [`Refined::monotone`].
        #[inline(always)]
        pub fn monotone(self) -> Refined<Self, Whole, false, true> {
            self.refined().monotone()
        }
    };
}

refinable!(Line, |line| Outline { reach: line.window, ..Outline::of(Kind::Line) }, suffixes monotone);
refinable!(Grid, |_| Outline::of(Kind::Grid), reach region suffixes);
refinable!(Rows, |_| Outline::of(Kind::Rows), reach region suffixes);
refinable!(Interval, |_| Outline::of(Kind::Interval), reach);
refinable!(
    Stages,
    |Stages { width, height }| Outline { width, height, ..Outline::of(Kind::Stages) },
    reach region suffixes monotone
);
