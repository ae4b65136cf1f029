//! A recurrence, and what its values and solutions mean.

use std::fmt::{self, Debug};

#[cfg(not(feature = "mpi"))]
use Sized as Sendable;
#[cfg(feature = "mpi")]
use dp_core::cluster::{Cluster, Sendable};
use dp_core::compare::Contest;
use dp_core::explain::Explanation;
use dp_core::shape::Point;
use dp_core::{Objective, Search, Solver, Subproblem, Tabulate};

use super::answer::{Answer, Searched};
use super::any_model::{AnyModel, Holder, Runner};
use super::engines::Engines;
use super::error::Error;
use super::listing::{Listing, Trace};
use super::method::Method;

/// A recurrence `R`, with answers that are values `V` and solutions `S`. It is a
/// [`Problem`](crate::Problem) as it stands.
///
/// ```
/// use dp_core::{Solver, shape::Line};
/// use dp_problems::{Model, Problem};
///
/// let prices = [0, 1, 5, 8, 9, 10, 17, 17];
/// let rod = dp_core::from_fn(7, |n: usize, cx| {
///     if n == 0 { Ok(0) } else { cx.max(1..=n, |cx, piece| Ok(prices[piece] + cx.get(n - piece)?)) }
/// });
/// let rod = Model::shaped(rod.with_shape(Line::window(7))).solutions(|_, trace| {
///     Vec::from_iter(trace.steps().filter_map(|step| Some(step.choice()? + 1)))
/// });
///
/// let answer = rod.solve()?;
/// assert_eq!((answer.value, answer.solution), (18, Some(vec![1, 6])));
/// assert_eq!(rod.count(&Solver::new())?, 5u8.into());
/// # Ok::<(), dp_problems::Error>(())
/// ```
#[must_use]
pub struct Model<'a, R: Subproblem, V = <R as Subproblem>::Value, S = ()> {
    engines: Engines<R>,
    convert: Convert<'a, R::Value, V>,
    /// Whether `convert` has a meaning for states other than the goal.
    converts_cells: bool,
    decode: Option<Decode<'a, R, S>>,
}

type Convert<'a, T, V> = Box<dyn Fn(&T) -> V + 'a>;
type Decode<'a, R, S> = Box<dyn Fn(&R, &Trace<R>) -> S + 'a>;

impl<'a, R: Subproblem<Value: PartialEq + Debug + 'a>> Model<'a, R> {
    /// A recurrence that declares a shape, on every engine.
    pub fn shaped(recurrence: R) -> Self
    where
        R: Tabulate<Value: Send + Sync> + Sync,
    {
        Self::new(Engines::shaped(recurrence))
    }

    /// Any recurrence, on `naive` and `memo`.
    pub fn unshaped(recurrence: R) -> Self {
        Self::new(Engines::unshaped(recurrence))
    }

    fn new(engines: Engines<R>) -> Self {
        Self { engines, convert: Box::new(R::Value::clone), converts_cells: false, decode: None }
    }
}

impl<'a, R: Subproblem, V, S> Model<'a, R, V, S> {
    /// Turns the recurrence's values into the problem's, such as cents into dollars.
    pub fn values<W>(self, convert: impl Fn(&R::Value) -> W + 'a) -> Model<'a, R, W, S> {
        Model { converts_cells: true, ..self.goal_value(convert) }
    }

    /// Like [`values`](Self::values), for a conversion that suits the goal alone. An explanation
    /// then shows the recurrence's own values.
    pub fn goal_value<W>(self, convert: impl Fn(&R::Value) -> W + 'a) -> Model<'a, R, W, S> {
        let Self { engines, decode, .. } = self;
        Model { engines, convert: Box::new(convert), converts_cells: false, decode }
    }

    /// Turns the steps of a feasible derivation into the problem's solution. Solutions can then be
    /// found, counted, listed and ranked; without this, the value is all there is.
    pub fn solutions<T>(self, decode: impl Fn(&R, &Trace<R>) -> T + 'a) -> Model<'a, R, V, T>
    where
        R::Value: Objective,
    {
        Self { engines: self.engines.with_solutions(), ..self }.decoded(Box::new(decode))
    }

    /// Like [`solutions`](Self::solutions), for values that are not an [`Objective`]. They have no
    /// order and none is infeasible, so there is always one solution, and no count or list.
    pub fn one_solution<T>(self, decode: impl Fn(&R, &Trace<R>) -> T + 'a) -> Model<'a, R, V, T> {
        Self { engines: self.engines.with_one_solution(), ..self }.decoded(Box::new(decode))
    }

    /// Adds [`Method::Search`], which [`Method::Auto`] then takes.
    ///
    /// ```
    /// use dp_problems::{Method, Model, Problem};
    ///
    /// let fewest_steps = dp_core::from_fn(10, |n: u32, cx| {
    ///     if n < 4 { Ok(n) } else { cx.min([3, 4], |cx, step| Ok(cx.get(n - step)? + 1)) }
    /// });
    /// let answer = Model::unshaped(fewest_steps).searchable().solve()?;
    /// assert_eq!((answer.value, answer.method), (3, Method::Search));
    /// # Ok::<(), dp_problems::Error>(())
    /// ```
    pub fn searchable(mut self) -> Self
    where
        R: Search<State: Send + Sync> + Sync,
    {
        self.engines.search = Some(|recurrence, solver| solver.search(recurrence));
        self
    }

    /// Lets a grid run across MPI ranks. Without the `mpi` feature this does nothing; with it, the
    /// values must implement serde's `Serialize` and `Deserialize`.
    pub fn on_clusters(self) -> Self
    where
        R: Tabulate<State: Point, Value: Objective + Sendable + Send + Sync> + Sync,
    {
        #[cfg(feature = "mpi")]
        return Self { engines: self.engines.on_clusters(), ..self };
        #[cfg(not(feature = "mpi"))]
        self
    }

    fn decoded<T>(self, decode: Decode<'a, R, T>) -> Model<'a, R, V, T> {
        let Self { engines, convert, converts_cells, .. } = self;
        Model { engines, convert, converts_cells, decode: Some(decode) }
    }

    fn solution(&self, trace: Option<Trace<R>>) -> Option<S> {
        Some(self.decode.as_ref()?(&self.engines.recurrence, &trace?))
    }
}

impl<R: Subproblem<Value: Debug>, V: Debug, S> Runner<V, S> for Model<'_, R, V, S> {
    fn methods(&self) -> &'static [Method] {
        self.engines.methods()
    }

    fn run(
        &self,
        solver: &Solver,
        method: Method,
        with_solution: bool,
    ) -> Result<Answer<V, S>, Error> {
        if method == Method::Search {
            let answer = Runner::search(self, solver)?;
            return Ok(Answer { solution: answer.solution.filter(|_| with_solution), ..answer });
        }
        let first = self.engines.first.filter(|_| with_solution);
        if let (Method::Rolling | Method::Auto, Some(roll), None) =
            (method, self.engines.roll, first)
        {
            let rolled = roll(&self.engines.recurrence, solver)?;
            return Ok(Answer::of_engine((self.convert)(rolled.value()), None, rolled.stats()));
        }
        let solved = self.engines.solve(solver, method)?;
        let solution = self.solution(first.map_or(Ok(None), |first| first(&solved))?);
        Ok(Answer::of_engine((self.convert)(solved.value()), solution, solved.stats()))
    }

    fn can_search(&self) -> bool {
        self.engines.search.is_some()
    }

    fn search(&self, solver: &Solver) -> Searched<V, S> {
        let Some(search) = self.engines.search else {
            let available = self.engines.methods().to_vec();
            return Err(Error::NoSuchMethod { method: Method::Search, available }.into());
        };
        let recurrence = &self.engines.recurrence;
        let decode =
            |trace: &Trace<R>| self.decode.as_ref().map(|decode| decode(recurrence, trace));
        Answer::searched(search(recurrence, solver), &*self.convert, &decode)
    }

    #[cfg(feature = "mpi")]
    fn run_on(
        &self,
        solver: &Solver,
        cluster: &Cluster,
        with_solution: bool,
    ) -> Result<Answer<V, S>, Error> {
        let spread = self.engines.spread.ok_or(Error::NotAGrid)?;
        let with_solution = with_solution && self.decode.is_some();
        let (value, trace, stats) =
            spread(&self.engines.recurrence, solver, cluster, with_solution)?;
        Ok(Answer::of_engine((self.convert)(&value), self.solution(trace), stats))
    }

    fn list(&self, listing: Listing<'_, V, S>) -> Result<(), Error> {
        let decode = self.decode.as_ref().ok_or(Error::meaningless(
            "its value is a number that no choice leads to, so it has no solutions to count or list",
        ))?;
        let derivations = self.engines.derivations.ok_or(Error::meaningless(
            "its values have no order, so its solutions cannot be counted or listed",
        ))?;
        let solved = self.engines.solve_all(listing.solver, listing.is_sparse)?;
        listing.read_by(derivations, &solved, &|trace| {
            ((self.convert)(trace.value()), decode(&self.engines.recurrence, trace))
        })
    }

    fn enter<'c>(&'c self, contest: Contest<'c, V>) -> Contest<'c, V> {
        let engines = (self.engines.enter)(&self.engines.recurrence, contest.solver());
        contest.enter_all(engines, &*self.convert)
    }

    fn explain(&self, solver: &Solver) -> Result<Explanation, Error> {
        let show = |own: &R::Value| match self.converts_cells {
            true => format!("{:?}", (self.convert)(own)),
            false => format!("{own:?}"),
        };
        Ok((self.engines.explain)(&self.engines.recurrence, solver, &show)?)
    }

    #[cfg(test)]
    fn check(&self) -> Result<dp_core::Checked, dp_core::Fault> {
        (self.engines.check)(&self.engines.recurrence)
    }
}

impl<'a, R, V, S> From<Model<'a, R, V, S>> for AnyModel<'a, V, S>
where
    R: Subproblem<Value: Debug> + 'a,
    V: Debug + 'a,
    S: 'a,
{
    fn from(model: Model<'a, R, V, S>) -> Self {
        Self(Holder::Owned(Box::new(model)))
    }
}

impl<R: Subproblem, V, S> Debug for Model<'_, R, V, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Model").field("methods", &self.engines.methods()).finish_non_exhaustive()
    }
}
