//! A checker for the authors of problems.

mod advice;
mod fault;
mod infinity;
mod splits;

pub use fault::Fault;

use std::fmt::{self, Debug};

use hashbrown::HashMap;

use crate::runtime::stack::Room;
use crate::shape::{Coverage, Kind, Outline, Plan};
use crate::solution::record::{Event, Keep};
use crate::{Error, Simd, SingleThreaded, Solution, Solved, Solver, Subproblem, Tabulate};
use splits::Split;

/// The most states that an instance may have.
pub(crate) const MOST_STATES: usize = 200_000;

/// `naive` is left out where it would make more calls than this.
const MOST_NAIVE_CALLS: u64 = 2_000;

/// What a passed [`check`] has to say.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Checked {
    /// How many states were checked.
    pub states: usize,
    /// What to change, if anything: an infinite goal that should be infeasible, or a tighter,
    /// faster shape that would fit the reads of this instance.
    pub advice: Option<String>,
    /// The tightest declaration that fits this instance, as Rust, if its states are coordinates. Its
    /// numbers are this instance's: put in their place what they come from.
    pub declaration: Option<String>,
}

impl fmt::Display for Checked {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the engines agree on {} states", self.states)?;
        self.advice.iter().try_for_each(|advice| write!(f, "; {advice}"))?;
        let is_said = |shape| {
            self.advice.as_ref().is_some_and(|advice| advice.contains(&format!("`{shape}`")))
        };
        match &self.declaration {
            Some(shape) if is_said(shape) => Ok(()),
            Some(shape) => write!(f, "; the tightest shape for this instance is `{shape}`"),
            None => write!(f, "; no shape but an `Order` fits, and `memo` needs none"),
        }
    }
}

/// Runs every engine on a small instance, and finds the usual mistakes: a cycle, a read outside the
/// shape or order, a recurrence that is not deterministic, a false claim of monotone splits, and
/// any disagreement in a value or in the solution.
///
/// It does not know the right answer: compare that with brute force. In proptest, `check(&p)?`
/// fails the case.
///
/// ```
/// use dp_core::shape::Line;
///
/// let fibonacci = |window| {
///     let solve = dp_core::from_fn(20, |n: usize, cx| {
///         Ok(if n < 2 { n } else { cx.get(n - 1)? + cx.get(n - 2)? })
///     });
///     dp_core::check(&solve.with_shape(Line::window(window)))
/// };
/// assert!(fibonacci(1).unwrap_err().to_string().starts_with("state 2 read 0, outside"));
/// assert_eq!(fibonacci(2)?.advice, None);
/// assert!(fibonacci(9)?.advice.unwrap().contains("Line::window(2)"));
/// # Ok::<(), dp_core::Fault>(())
/// ```
pub fn check<P: Tabulate<Value: PartialEq + Debug>>(problem: &P) -> Result<Checked, Fault> {
    Room::of::<P>().run(|| check_shaped(problem))
}

fn check_shaped<P: Tabulate<Value: PartialEq + Debug>>(problem: &P) -> Result<Checked, Fault> {
    let outline = problem.shape().outline();
    let listed: Vec<_> = problem.shape().into_states(problem).take(MOST_STATES + 1).collect();
    if listed.len() > MOST_STATES {
        return Err(Fault::TooLarge);
    }
    let solver = solver();
    let reference = Reference::new(problem, &listed)?;
    if outline.coverage == Coverage::Whole {
        reference.check_reads_are_listed(&listed)?;
    }
    if outline.monotone {
        reference.check_splits(outline.kind)?;
    }
    for simd in Simd::available() {
        let table = solver.clone().simd(simd).table(problem)?;
        reference.compare("table", &table, &listed)?;
    }
    let goal = [reference.solution.root().state().clone()];
    reference.compare("rolling_solution", &solver.rolling_solution(problem)?, &goal)?;
    reference.compare("dense_memo", &solver.dense_memo(problem)?, &listed)?;
    reference.compare_value("rolling", &goal[0], Some(solver.rolling(problem)?.value()))?;
    reference.finish(problem, Some(outline))
}

/// Like [`check`], for a problem that declares no shape. Its advice says which shape would fit.
pub fn check_unshaped<P: Subproblem<Value: PartialEq + Debug>>(
    problem: &P,
) -> Result<Checked, Fault> {
    Room::of::<P>().run(|| Reference::new(problem, &[])?.finish(problem, None))
}

pub(crate) fn solver() -> Solver<SingleThreaded> {
    Solver::new().single_threaded().max_memory(1 << 30).fine_grained()
}

/// Equality under which NaN equals itself.
pub(crate) fn same<V: PartialEq + Debug>(a: &V, b: &V) -> bool {
    a == b || format!("{a:?}") == format!("{b:?}")
}

/// What one state did under `memo`.
struct Visit<S, V> {
    state: S,
    value: V,
    reads: Vec<S>,
    split: Option<Split>,
}

/// The problem as `memo` sees it, which assumes nothing of its shape.
struct Reference<P: Subproblem> {
    visits: Vec<Visit<P::State, P::Value>>,
    places: HashMap<P::State, usize>,
    solution: Solution<P::State, P::Value>,
}

impl<P: Subproblem<Value: PartialEq + Debug>> Reference<P> {
    /// Visits `listed`, the goal, and whatever they read.
    fn new(problem: &P, listed: &[P::State]) -> Result<Self, Fault> {
        let memo = solver().memo(problem)?;
        let (mut visits, mut places) = (Vec::new(), HashMap::new());
        let mut pending: Vec<_> = listed
            .iter()
            .cloned()
            .chain([problem.goal(), memo.queries.root.clone()])
            .rev()
            .collect();
        while let Some(state) = pending.pop() {
            if places.contains_key(&state) {
                continue;
            }
            if visits.len() == MOST_STATES {
                return Err(Fault::TooLarge);
            }
            let visit = Self::visit(&memo, state)?;
            pending.extend(visit.reads.iter().filter(|&read| !places.contains_key(read)).cloned());
            places.insert(visit.state.clone(), visits.len());
            visits.push(visit);
        }
        Ok(Self { visits, places, solution: memo.queries.choices_made()? })
    }

    fn visit(memo: &Solved<'_, P>, state: P::State) -> Result<Visit<P::State, P::Value>, Fault> {
        memo.queries.query(|tracer| {
            let value = tracer.read(&state, &state)?;
            let first = tracer.replay(&state, Keep::Tried)?;
            let events = std::mem::take(&mut tracer.events);
            let second = tracer.replay(&state, Keep::Tried)?;
            if !same(&value, &first) || !same(&value, &second) || events != tracer.events {
                return Err(Fault::Nondeterministic { state: format!("{state:?}") });
            }
            tracer.replay(&state, Keep::Winner)?;
            let mut deciding = tracer.events.iter().skip_while(|e| matches!(e, Event::Read(_)));
            let split = match (deciding.next(), deciding.next()) {
                (Some(&Event::Open(_, among)), Some(&Event::Choice(position))) => {
                    Some(Split { position, among, first: tracer.first_choice })
                }
                _ => None,
            };
            let reads = events.into_iter().filter_map(|event| match event {
                Event::Read(read) => Some(read),
                _ => None,
            });
            Ok(Visit { state, value, reads: reads.collect(), split })
        })
    }

    /// An index could send an unlisted state to another's place, which no engine would notice.
    fn check_reads_are_listed(&self, listed: &[P::State]) -> Result<(), Error> {
        let listed: hashbrown::HashSet<_> = listed.iter().collect();
        for visit in self.visits.iter().filter(|visit| listed.contains(&visit.state)) {
            if let Some(read) = visit.reads.iter().find(|read| !listed.contains(read)) {
                return Err(Error::outside(&visit.state, read, "the shape has no such state"));
            }
        }
        Ok(())
    }

    fn compare_value(
        &self,
        engine: &'static str,
        state: &P::State,
        got: Option<&P::Value>,
    ) -> Result<(), Fault> {
        let expected = self.places.get(state).map(|&place| &self.visits[place].value);
        if same(&expected, &got) {
            return Ok(());
        }
        let show = |value: Option<&P::Value>| value.map_or("nothing".into(), |v| format!("{v:?}"));
        let (state, expected, got) = (format!("{state:?}"), show(expected), show(got));
        Err(Fault::Disagreement { engine, state, expected, got })
    }

    fn compare(
        &self,
        engine: &'static str,
        solved: &Solved<'_, P>,
        states: &[P::State],
    ) -> Result<(), Fault> {
        for state in states {
            self.compare_value(engine, state, solved.get(state.clone())?.as_ref())?;
        }
        let (solution, root) = (solved.queries.choices_made()?, self.solution.root());
        if solution.root().state() != root.state() {
            let (expected, got) = (format!("{root:?}"), format!("{:?}", solution.root()));
            return Err(Fault::Disagreement { engine, state: "`goals()`".into(), expected, got });
        }
        for (ours, theirs) in self.solution.steps().zip(solution.steps()) {
            let same_reads = ours.reads().map(|s| s.state()).eq(theirs.reads().map(|s| s.state()));
            if !same_reads
                || ours.choices() != theirs.choices()
                || !same(ours.value(), theirs.value())
            {
                let state = format!("{:?}", ours.state());
                let (expected, got) = (format!("{ours:?}"), format!("{theirs:?}"));
                return Err(Fault::Disagreement { engine, state, expected, got });
            }
        }
        Ok(())
    }

    /// Whether plain recursion from the goal would end soon.
    fn suits_naive(&self, goal: &P::State) -> bool {
        let (mut pending, mut calls) = (vec![goal], 0);
        while let Some(state) = pending.pop().filter(|_| calls <= MOST_NAIVE_CALLS) {
            calls += 1;
            pending.extend(
                self.places.get(state).iter().flat_map(|&&place| &self.visits[place].reads),
            );
        }
        calls <= MOST_NAIVE_CALLS
    }

    fn finish(&self, problem: &P, declared: Option<Outline>) -> Result<Checked, Fault> {
        let goal = problem.goal();
        if problem.goals().0.is_none() && self.suits_naive(&goal) {
            self.compare("naive", &solver().naive(problem)?, std::slice::from_ref(&goal))?;
        }
        let seen = self.seen().unwrap_or_default();
        let fit = advice::tightest(&seen);
        let advice = fit.and_then(|fit| advice::advise(declared, fit, &seen));
        // A claim that was made, and holds here, stays in the declaration.
        let monotone = |fit: Outline| {
            declared.is_some_and(|declared| declared.monotone && declared.kind == fit.kind)
        };
        let declaration = fit.map(|fit| Outline { monotone: monotone(fit), ..fit });
        let declaration = declaration
            .or(declared.filter(|declared| declared.kind != Kind::Order))
            .map(|shape| shape.to_string());
        let advice = infinity::with_warning(self.solution.value(), advice);
        Ok(Checked { states: self.visits.len(), advice, declaration })
    }

    fn seen(&self) -> Option<Vec<advice::Seen>> {
        self.visits
            .iter()
            .map(|visit| advice::Seen::new(&visit.state, &visit.reads, visit.split))
            .collect()
    }

    fn check_splits(&self, kind: Kind) -> Result<(), Error> {
        let Some(place) = self.seen().and_then(|seen| splits::first_false(kind, &seen)) else {
            return Ok(());
        };
        let state = &self.visits[place].state;
        Err(if kind == Kind::Interval {
            Error::not_monotone(state)
        } else {
            Error::invalid_shape(state, Error::NOT_MONOTONE)
        })
    }
}
