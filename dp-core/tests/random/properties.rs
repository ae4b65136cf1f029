//! What must hold of every recurrence.

use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;

use dp_core::{Error, Simd, Solution, Solved, Solver, Step};

use crate::kinds::Kind;
use crate::layouts::Layout;
use crate::oracle::{Derivation, Oracle, Way};
use crate::recurrence::{Random, TRAP_MESSAGE};

type Engine<L, V> =
    for<'p> fn(&Solver, &'p Random<L, V>) -> Result<Solved<'p, Random<L, V>>, Error>;

/// The settings of the bottom-up engines: the default, then tiny tiles on each thread count and
/// instruction set.
pub fn solvers() -> Vec<Solver> {
    let tiled = Solver::new().fine_grained();
    let vectors = Simd::available().map(|simd| tiled.clone().threads(1).simd(simd));
    let threads = [2, 3].map(|count| tiled.clone().threads(count));
    [Solver::new()].into_iter().chain(vectors).chain(threads).collect()
}

/// Each engine that keeps a solution, with each of its settings.
fn engines<L: Layout, V: Kind>(problem: &Random<L, V>) -> Vec<(Engine<L, V>, Solver)> {
    let mut top_down: Vec<Engine<L, V>> = vec![Solver::memo, Solver::dense_memo];
    if problem.states.len() <= 8 {
        top_down.push(Solver::naive);
    }
    let bottom_up: [Engine<L, V>; 3] = [Solver::table, Solver::rolling_solution, Solver::auto];
    let bottom_up = solvers().into_iter().flat_map(|s| bottom_up.map(|engine| (engine, s.clone())));
    top_down.into_iter().map(|engine| (engine, Solver::new())).chain(bottom_up).collect()
}

/// `all` is every derivation of the goal, where they are few enough to list.
pub fn engines_agree<L: Layout, V: Kind>(
    problem: &Random<L, V>,
    oracle: &Oracle,
    all: Option<&[Way]>,
) {
    let expected = oracle.worths[problem.goal];
    for solver in solvers() {
        assert_eq!(solver.rolling(problem).unwrap().value().worth(), expected, "{solver:?}");
    }
    let engines = engines(problem);
    for (k, (engine, solver)) in engines.iter().enumerate() {
        let solved = engine(solver, problem).unwrap();
        assert_eq!(solved.value().worth(), expected, "{solved:?}");
        for (state, &worth) in problem.states.iter().zip(&oracle.worths).rev() {
            assert_eq!(solved.get(state.clone()).unwrap().unwrap().worth(), worth, "{solved:?}");
        }
        if expected == Some(V::OVERFLOW) {
            assert!(matches!(solved.solution(), Err(Error::Overflow)));
            assert!(matches!(solved.count(), Err(Error::Overflow)));
            continue;
        }
        the_solution_makes_the_first_best_choices(problem, oracle, &solved.solution().unwrap());
        // Settings change how values are stored, and not how they are listed.
        if let Some(all) = all.filter(|_| k < 5 || k + 3 >= engines.len()) {
            optima_are_counted_and_listed(problem, &solved, all);
            derivations_are_ranked(problem, &solved, all);
        }
    }
}

fn the_solution_makes_the_first_best_choices<L: Layout, V: Kind>(
    problem: &Random<L, V>,
    oracle: &Oracle,
    solution: &Solution<L::State, V>,
) {
    assert_eq!(problem.places[solution.root().state()], problem.goal);
    for step in solution.steps() {
        let place = problem.places[step.state()];
        let reads = step.reads().map(|read| problem.places[read.state()]).collect();
        assert_eq!((step.choices().to_vec(), reads), oracle.steps[place], "{step:?}");
        assert_eq!(step.value().worth(), oracle.worths[place], "{step:?}");
    }
}

/// A solution as the oracle would write it.
pub fn unfold<L: Layout, V: Kind>(
    problem: &Random<L, V>,
    step: Step<'_, L::State, V>,
) -> Derivation {
    Derivation {
        worth: step.value().worth().expect("a derivation is feasible"),
        place: problem.places[step.state()],
        choices: step.choices().to_vec(),
        reads: step.reads().map(|read| Arc::new(unfold(problem, read))).collect(),
    }
}

fn sorted(derivations: impl IntoIterator<Item = Derivation>) -> Vec<Derivation> {
    let mut derivations = Vec::from_iter(derivations);
    derivations.sort();
    derivations
}

fn optima_are_counted_and_listed<L: Layout, V: Kind>(
    problem: &Random<L, V>,
    solved: &Solved<'_, Random<L, V>>,
    all: &[Way],
) {
    let expected = sorted(all.iter().filter(|way| way.1).map(|way| way.0.clone()));
    assert_eq!(solved.count().unwrap(), expected.len().into());
    let listed: Vec<_> = solved.optima().map(|one| unfold(problem, one.unwrap().root())).collect();
    if let Some(first) = listed.first() {
        assert_eq!(*first, unfold(problem, solved.solution().unwrap().root()));
    }
    assert_eq!(sorted(listed), expected);
}

fn derivations_are_ranked<L: Layout, V: Kind>(
    problem: &Random<L, V>,
    solved: &Solved<'_, Random<L, V>>,
    all: &[Way],
) {
    let (mut listed, mut error) = (Vec::new(), None);
    for one in solved.ranked() {
        match one {
            Ok(solution) => listed.push(unfold(problem, solution.root())),
            Err(last) => error = Some(last),
        }
    }
    if let Some(first) = listed.first() {
        assert_eq!(*first, unfold(problem, solved.solution().unwrap().root()));
    }
    let (least, greatest) = (problem.decides(false), problem.decides(true));
    if (least && greatest || !V::RANKS) && matches!(error, Some(Error::Unranked { .. })) {
        return;
    }
    let fit = sorted(all.iter().map(|way| way.0.clone()).filter(|one| one.worth < V::OVERFLOW));
    match error {
        Some(Error::Overflow) => assert!(fit.len() < all.len()),
        other => assert!(other.is_none() && fit.len() == all.len(), "{other:?}"),
    }
    let rising = listed.is_sorted_by_key(|one| one.worth);
    let falling = listed.is_sorted_by_key(|one| !one.worth);
    assert!(listed.len() < 2 || least && rising || greatest && falling, "{listed:?}");
    assert_eq!(sorted(listed), fit);
}

/// Each engine fails with the trap's own error if it springs the trap, and is right if it does not.
/// Returns whether any sprang it.
pub fn a_stop_ends_the_solve<L: Layout, V: Kind>(problem: &Random<L, V>, oracle: &Oracle) -> bool {
    let Some(trap) = &problem.trap else { return false };
    let (state, mut any) = (format!("{:?}", problem.states[trap.at]), false);
    let mut judge = |outcome: Result<V, Error>| match (trap.sprung.swap(false, Relaxed), outcome) {
        (false, Ok(value)) => assert_eq!(value.worth(), oracle.worths[problem.goal]),
        (true, Err(error)) => {
            let expected = match error {
                _ if !trap.strays => format!("at state {state}: {TRAP_MESSAGE}"),
                Error::OutsideShape { .. } => format!("state {state} read {state}"),
                _ => format!("has a cycle: {state} -> {state}"),
            };
            assert!(error.to_string().contains(&expected), "{error}");
            any = true;
        }
        (sprung, outcome) => panic!("{outcome:?} although sprung is {sprung}"),
    };
    for solver in solvers() {
        judge(solver.rolling(problem).map(|rolled| rolled.into_value()));
    }
    for (engine, solver) in engines(problem) {
        judge(engine(&solver, problem).map(Solved::into_value));
    }
    any
}
