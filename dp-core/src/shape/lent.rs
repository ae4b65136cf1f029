//! One problem's shape, lent to another with the same states.

use std::borrow::Borrow;

use super::{
    AtNode, Grid, InTable, IndexedOrder, Interval, KeyedOrder, LabelledInterval, Line,
    MonotoneInterval, OnLine, Order, Outline, Plan, Refined, Region, Rows, Stages, Subsets, Tree,
    Whole,
};
use crate::engine::{BoxedStore, Request};
use crate::{Error, Subproblem, Tabulate};

/// A [`Plan`] for every problem with the states `S`. It cannot be named outside this crate.
pub trait Lend<S>: Sized {
    #[doc(hidden)]
    fn tabulate_for<'p, Q: Tabulate<State = S>>(
        self,
        borrower: &'p Q,
        request: Request<'_, Q::Value>,
    ) -> Result<BoxedStore<'p, Q>, Error>
    where
        Self: 'p;
}

macro_rules! lend {
    ($([$($generic:tt)*] $state:ty => $shape:ty;)*) => {$(
        impl<$($generic)*> Lend<$state> for $shape {
            fn tabulate_for<'p, Q: Tabulate<State = $state>>(
                self,
                borrower: &'p Q,
                request: Request<'_, Q::Value>,
            ) -> Result<BoxedStore<'p, Q>, Error>
            where
                Self: 'p,
            {
                Plan::<Q>::tabulate(self, borrower, request)
            }
        }
    )*};
}

lend! {
    [S: OnLine] S => Line;
    [S: InTable] S => Grid;
    [S: InTable] S => Rows;
    [S: InTable] S => Stages;
    [S: InTable] S => Interval;
    [S: InTable] S => LabelledInterval;
    [] (usize, usize) => MonotoneInterval;
    [S: OnLine, const A: bool, const B: bool] S => Refined<Line, Whole, A, B>;
    [S: InTable, C: Region, const A: bool] S => Refined<Grid, C, A>;
    [S: InTable, C: Region, const A: bool] S => Refined<Rows, C, A>;
    [S: InTable, C: Region, const A: bool, const B: bool] S => Refined<Stages, C, A, B>;
    [S: InTable] S => Refined<Interval>;
    [S: AtNode, F: Fn(usize) -> I, I: IntoIterator<Item: Borrow<usize>>] S => Tree<F>;
    [S: AtNode, const GROWING: bool] S => Subsets<GROWING>;
    [S, I: Iterator<Item = S>] S => Order<I>;
    [S, I: Iterator<Item = S>, F: Fn(&S) -> usize] S => IndexedOrder<I, F>;
    [S, I: Iterator<Item = S>, F: Fn(&S) -> usize] S => KeyedOrder<I, F>;
}

/// A shape and the problem that declared it, as the shape of a problem that wraps that one.
pub(crate) struct Lent<'o, H, P>(pub(crate) H, pub(crate) &'o P);

impl<H: Plan<P>, P: Subproblem> Lend<P::State> for Lent<'_, H, P> {
    fn tabulate_for<'p, Q: Tabulate<State = P::State>>(
        self,
        borrower: &'p Q,
        request: Request<'_, Q::Value>,
    ) -> Result<BoxedStore<'p, Q>, Error>
    where
        Self: 'p,
    {
        self.0.tabulate_for(borrower, request)
    }
}

impl<H: Plan<P>, P: Subproblem, Q: Subproblem<State = P::State>> Plan<Q> for Lent<'_, H, P> {
    #[inline(always)]
    fn outline(&self) -> Outline {
        self.0.outline()
    }

    fn state_count(&self, _: &Q) -> Option<u128> {
        self.0.state_count(self.1)
    }

    fn into_states(self, _: &Q) -> impl Iterator<Item = Q::State> {
        self.0.into_states(self.1)
    }

    fn into_index(self, _: &Q) -> (u128, impl Fn(&Q::State) -> Option<usize>) {
        self.0.into_index(self.1)
    }

    fn tabulate<'p>(
        self,
        problem: &'p Q,
        request: Request<'_, Q::Value>,
    ) -> Result<BoxedStore<'p, Q>, Error>
    where
        Self: 'p,
        Q: Tabulate,
    {
        self.0.tabulate_for(problem, request)
    }
}
