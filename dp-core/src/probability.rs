//! Probabilities from a recurrence that maximizes or minimizes a sum of floats.
//!
//! At a [`Temperature`] `t`, a solution weighs `exp(score / t)`, or `exp(-cost / t)`, and is as
//! likely as its share of the total weight. So with log probabilities for scores and `t = 1`, the
//! Viterbi recurrence gives the forward and the forward-backward algorithm.
//!
//! ```
//! use dp_core::{Temperature, shape::Line};
//!
//! // Climb three stairs, one or two at a time. A double step has three times the weight.
//! let scores = [0.0, 3f64.ln()];
//! let climb = dp_core::from_fn(3, |n: usize, cx| match n {
//!     0 => Ok(0.0),
//!     _ => cx.max(1..=n.min(2), |cx, step| Ok(cx.get(n - step)? + scores[step - 1])),
//! });
//! let climb = climb.with_shape(Line::window(2));
//!
//! // 1 + 1 + 1 weighs 1, and 1 + 2 and 2 + 1 weigh 3 each.
//! let close = |a: f64, b: f64| (a - b).abs() < 1e-12;
//! assert!(close(dp_core::log_total(&climb, Temperature::scores(1.0))?, 7f64.ln()));
//! let odds = dp_core::probabilities(&climb, Temperature::scores(1.0))?;
//! assert!(close(odds.state(1), 4.0 / 7.0) && close(odds.choices(3)?[1], 3.0 / 7.0));
//! for sample in odds.samples(42).take(3) {
//!     println!("{}", sample?);
//! }
//! # Ok::<(), dp_core::Error>(())
//! ```
//!
//! # What the recurrence must do
//!
//! - Decide only by `max` for scores, or only by `min` for costs, and among its own values.
//! - Only add: each state that it reads and each decision that it makes counts once, in the choice
//!   that it stands in. A value may not be scaled or compared, except to test for infeasibility.
//! - Declare no monotone splits, which skip choices that have weight.
//!
//! Otherwise the result is [`Error::Unweighable`]. To test the adding, every state is solved a second
//! time, with worse values for all that it reads and decides.
//!
//! Solutions are [derivations](crate::Solved#derivations-not-answers): an answer that the recurrence
//! reaches in two ways has twice the weight.
//!
//! # Accuracy
//!
//! Nothing underflows, since weights are kept as logarithms. A decision among `n` choices adds an
//! error of at most `n × 5e-14` to a logarithm, besides the rounding of its values. The bits are the
//! same on every CPU and with any number of threads.

mod audit;
mod blame;
mod distribution;
mod score;
mod soft;
mod sum;
mod table;
mod tape;
mod weigher;

use std::fmt::Debug;

pub(crate) use self::audit::Account;
pub use self::distribution::Probabilities;
pub use self::score::{Score, Temperature};
use self::soft::Softened;
use self::table::Table;
use crate::engine::Keep;
use crate::engine::bottom_up::{Task, with_task};
use crate::runtime::memory;
use crate::runtime::stack::Room;
use crate::shape::{Kind, Plan};
use crate::solution::queries::Findings;
use crate::{Error, MultiThreaded, Solver, Subproblem, Tabulate, Threading};

/// The logarithm of all solutions' weight: [`Solver::log_total`] with default limits.
pub fn log_total<P: Tabulate<Value: Score>, const SCORES: bool>(
    problem: &P,
    temperature: Temperature<SCORES>,
) -> Result<f64, Error>
where
    MultiThreaded: Threading<P>,
{
    Solver::new().log_total(problem, temperature)
}

/// How likely each state and choice is: [`Solver::probabilities`] with default limits.
pub fn probabilities<P: Tabulate<Value: Score>, const SCORES: bool>(
    problem: &P,
    temperature: Temperature<SCORES>,
) -> Result<Probabilities<'_, P>, Error>
where
    MultiThreaded: Threading<P>,
{
    Solver::new().probabilities(problem, temperature)
}

/// The same without a shape: [`Solver::probabilities_unshaped`] with default limits.
pub fn probabilities_unshaped<P: Subproblem<Value: Score>, const SCORES: bool>(
    problem: &P,
    temperature: Temperature<SCORES>,
) -> Result<Probabilities<'_, P>, Error> {
    Solver::new().probabilities_unshaped(problem, temperature)
}

impl<T> Solver<T> {
    /// The natural logarithm of the total [weight](crate::probability) of all solutions, from all the
    /// [goals](Subproblem::goals). It is minus infinity if there are none, and an infinite weight
    /// is an error.
    ///
    /// It runs as [`rolling`](Self::rolling) does, and also keeps a value for each goal.
    pub fn log_total<P: Tabulate<Value: Score>, const SCORES: bool>(
        &self,
        problem: &P,
        temperature: Temperature<SCORES>,
    ) -> Result<f64, Error>
    where
        T: Threading<P>,
    {
        let (budget, soft) = (self.budget(), self.soften(problem, temperature)?);
        Room::of::<P>().run(|| {
            let kind = problem.shape().outline().kind;
            let mut gains = Vec::new();
            let mut add = |value: P::Value| gains.push(score::gain::<SCORES>(value));
            match problem.goals().0 {
                None => add(self.soft_task(&soft, |task| task.answer(Keep::Nothing, None))?.value),
                // These shapes have a state at every point of a span.
                Some(goals)
                    if matches!(kind, Kind::Line | Kind::Grid | Kind::Rows | Kind::Stages) =>
                {
                    for (k, &span) in goals.spans.iter().enumerate() {
                        let values =
                            self.soft_task(&soft, |task| task.values(span, goals.state))?;
                        budget.charge(2 * span.len() * size_of::<f64>() as u128)?;
                        let is_new = |at| !goals.spans[..k].iter().any(|span| span.contains(at));
                        let points = span.points().zip(values.into_value());
                        points.filter(|&(at, _)| is_new(at)).for_each(|(_, value)| add(value));
                    }
                }
                Some(goals) => {
                    let Findings { mut store, budget, .. } =
                        self.soft_store(&soft, Keep::Everything)?;
                    for at in goals.points() {
                        store.value(&(goals.state)(at), &budget)?.into_iter().for_each(&mut add);
                    }
                }
            }
            if gains.contains(&f64::INFINITY) {
                self.soft_store(&soft, Keep::Checkpoints)?;
            }
            let scale = soft.1.0;
            Ok(scale.log_weight(scale.weigh(&mut gains)))
        })
    }

    /// The [probability](crate::probability) of each state and choice, and samples. It fills a
    /// [`table`](Self::table), and then makes one pass back over it, on one thread.
    ///
    /// It holds two values and a state for each state. With no solutions there are no probabilities,
    /// which is [`Error::Unweighable`].
    pub fn probabilities<'p, P: Tabulate<Value: Score>, const SCORES: bool>(
        &self,
        problem: &'p P,
        temperature: Temperature<SCORES>,
    ) -> Result<Probabilities<'p, P>, Error>
    where
        T: Threading<P>,
    {
        let (budget, soft) = (self.budget(), self.soften(problem, temperature)?);
        Room::of::<P>().run(|| {
            let (len, index) = problem.shape().into_index(problem);
            let mut table = Table::new(soft, len, index, &budget)?;
            let order = {
                let count = problem.shape().state_count(problem).unwrap_or(0);
                let mut order = memory::reserve(count, &budget)?;
                // The engine's table has a budget of its own.
                let _store = budget.hold(count * size_of::<P::Value>() as u128)?;
                let mut store = self.soft_store(&soft, Keep::Everything)?.store;
                problem.shape().into_states(problem).try_for_each(|state| {
                    let value = store.value(&state, &budget)?;
                    value.map_or(Ok(()), |value| table.add(state, value, &mut order, &budget))
                })?;
                order
            };
            table.finish(order, budget)
        })
    }

    /// Like [`probabilities`](Self::probabilities), by [`memo`](Self::memo): for a problem with no
    /// shape, or one whose goal depends on few of its states.
    pub fn probabilities_unshaped<'p, P: Subproblem<Value: Score>, const SCORES: bool>(
        &self,
        problem: &'p P,
        temperature: Temperature<SCORES>,
    ) -> Result<Probabilities<'p, P>, Error> {
        let (budget, soft) =
            (self.budget(), soft::soften(problem, temperature, self.budget().simd())?);
        let logged = soft::Logged { soft, log: Vec::new().into() };
        self.memo(&logged)?;
        Room::of::<P>().run(|| {
            let (log, mut order) = (logged.log.take(), Vec::new());
            let mut table = Table::new(soft, 0, |_: &P::State| None, &budget)?;
            let held = budget.hold(size_of_val(&log[..]) as u128)?;
            for (state, value) in log {
                table.add(state, value, &mut order, &budget)?;
            }
            drop(held);
            table.finish(order, budget)
        })
    }

    fn soften<'p, P: Tabulate<Value: Score>, const SCORES: bool>(
        &self,
        problem: &'p P,
        temperature: Temperature<SCORES>,
    ) -> Result<Softened<'p, P, SCORES>, Error> {
        if problem.shape().outline().monotone {
            let reason = "monotone splits skip choices that have weight; declare the plain shape";
            return Err(refusal(None, reason));
        }
        soft::soften(problem, temperature, self.budget().simd())
    }

    /// Fails if a goal has infinite weight.
    fn soft_store<'s, P: Tabulate<Value: Score>, const SCORES: bool>(
        &self,
        soft: &'s Softened<'_, P, SCORES>,
        keep: Keep,
    ) -> Result<Findings<'s, P::State, P::Value>, Error>
    where
        T: Threading<P>,
    {
        let mut found = self.soft_task(soft, |task| task.answer(keep, soft.0.goals().0))?;
        if soft::is_infinite::<SCORES>(found.value) {
            return Err(blame::blame(soft, found.root, &mut *found.store, &found.budget));
        }
        Ok(found)
    }

    fn soft_task<'s, P: Tabulate<Value: Score>, R, const SCORES: bool>(
        &self,
        soft: &'s Softened<'_, P, SCORES>,
        run: impl FnOnce(Task<'s, '_, P::State, P::Value>) -> R,
    ) -> R
    where
        T: Threading<P>,
    {
        // The softened problem adds only numbers to `P`, so it can be shared if that can.
        with_task(soft, self.budget(), T::traits(), run)
    }
}

#[cold]
fn refusal(state: Option<&dyn Debug>, reason: &'static str) -> Error {
    Error::Unweighable { state: state.map(|state| format!("{state:?}")), reason }
}
