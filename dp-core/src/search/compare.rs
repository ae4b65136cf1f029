//! Search in a [`Contest`].

use super::{Search, Sharing};
use crate::compare::{Comparison, Contest};
use crate::{Engine, Error, Solver};

impl<T: Clone> Solver<T> {
    /// Times `naive`, `memo` and [`search`](Self::search) on `problem`, and checks that they agree.
    /// To time `table` and `rolling` too, use [`Contest::engines`] and [`Contest::search`].
    pub fn compare_search<P: Search>(&self, problem: &P) -> Result<Comparison<P::Value>, Error>
    where
        T: Sharing<P>,
    {
        Contest::new(self).engines_unshaped(problem).search(problem).run()
    }
}

impl<'a, V, T> Contest<'a, V, T> {
    /// Enters [`search`](Solver::search).
    pub fn search<P: Search<Value = V>>(self, problem: &'a P) -> Self
    where
        T: Sharing<P>,
        V: Copy + 'a,
    {
        self.search_as(problem, &|value| *value)
    }

    /// Like [`search`](Self::search), where the recurrence's values must be converted before they
    /// can be compared with those of other contenders.
    pub fn search_as<P: Search>(self, problem: &'a P, convert: &'a dyn Fn(&P::Value) -> V) -> Self
    where
        T: Sharing<P>,
    {
        self.enter_engine(Engine::Search, move |solver| {
            let optimum = solver.search(problem)?;
            Ok((convert(optimum.value()), Some(optimum.stats())))
        })
    }
}
