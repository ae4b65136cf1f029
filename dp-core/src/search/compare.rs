//! Search in a [`Contest`].

use super::{Search, Sharing};
use crate::compare::{Comparison, Contest};
use crate::{Error, Solver};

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
        V: Copy,
    {
        self.enter_with_stats("search", |solver| {
            let optimum = solver.search(problem)?;
            Ok((*optimum.value(), Some(optimum.stats())))
        })
    }
}
