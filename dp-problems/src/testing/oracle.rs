//! Holds a problem to what brute force found.

use std::collections::HashMap;
use std::fmt::Debug;
use std::hash::Hash;
use std::ops::ControlFlow;

use dp_core::Solver;

use crate::{Error, Method, Problem};

/// Which solutions are the best.
pub(crate) enum Best<V> {
    Least,
    Most,
    /// The least; and this is the value when there are none.
    LeastOr(V),
    /// All of them, and ranking is refused. This is the value when there are none.
    Unranked(V),
}

type Listed<P> = Vec<(<P as Problem>::Value, <P as Problem>::Solution)>;

/// All that `ranked`, or else `optima`, gives.
pub(crate) fn listed<P: Problem>(problem: &P, ranked: bool) -> Result<Listed<P>, Error> {
    let (solver, mut all) = (Solver::new(), Vec::new());
    let visit = |value, solution| {
        all.push((value, solution));
        ControlFlow::Continue(())
    };
    if ranked { problem.ranked(&solver, visit) } else { problem.optima(&solver, visit) }?;
    Ok(all)
}

/// Draws come evenly from `count` solutions, which `identify` must tell apart and check.
pub(crate) fn assert_samples_evenly<P: Problem, K: Eq + Hash>(
    problem: &P,
    count: usize,
    identify: impl Fn(&P::Solution) -> K,
) {
    let draws = if count > 1 { (20 * count).min(200) } else { count };
    let (mut seen, mut drawn) = (HashMap::new(), 0);
    let visit = |_, solution| {
        *seen.entry(identify(&solution)).or_insert(0.0) += 1.0;
        drawn += 1;
        if drawn < draws { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    };
    problem.samples(&Solver::new(), 1, visit).unwrap();
    assert!(drawn == draws && seen.len() <= count);
    // Pearson's statistic, with a wide bound since thousands of instances are held to it.
    let (count, draws) = (count as f64, draws as f64);
    let statistic = seen.values().map(|times| times * times * count / draws).sum::<f64>() - draws;
    assert!(statistic <= count + 15.0 + 8.0 * count.sqrt(), "{statistic} over {count} solutions");
}

/// On a small instance: every method gives `expected`, with or without a solution, and the checker
/// finds no fault.
pub(crate) fn assert_value<P: Problem>(problem: &P, expected: &P::Value) {
    for method in problem.methods().into_iter().chain([Method::Auto]) {
        let bare = problem.value_with(&Solver::new(), method).unwrap();
        assert!(bare.solution.is_none() && (bare.method == method || method == Method::Auto));
        assert_eq!(&bare.value, expected, "{method}");
        assert_eq!(
            &problem.solve_with(&Solver::new(), method).unwrap().value,
            expected,
            "{method}"
        );
    }
    problem.model().check().unwrap();
}

/// On an instance too large for `naive`: the other methods give `expected`, or else the table's
/// value; each solution is `worth` that; and the engines give the same solution.
pub(crate) fn assert_methods_agree<P: Problem<Solution: PartialEq + Debug>>(
    problem: &P,
    worth: impl Fn(&P::Solution) -> P::Value,
    expected: Option<P::Value>,
) {
    let table = problem.solve_with(&Solver::new(), Method::Table).unwrap();
    let expected = expected.as_ref().unwrap_or(&table.value);
    let methods = problem.methods().into_iter().filter(|&method| method != Method::Naive);
    for method in methods.chain([Method::Auto]) {
        let answer = problem.solve_with(&Solver::new(), method).unwrap();
        assert_eq!(&answer.value, expected, "{method}");
        assert_eq!(answer.solution.is_some(), table.solution.is_some(), "{method}");
        answer.solution.iter().for_each(|one| assert_eq!(&worth(one), expected, "{method}"));
        if !matches!(answer.method, Method::Fast | Method::Search) {
            assert_eq!(answer.solution, table.solution, "{method}");
        }
    }
}

/// Tests everything that a small instance offers against `all`: every valid solution, with its
/// value and in the form that `identify` gives. Repeats in `all` count once.
pub(crate) fn assert_matches<P, K>(
    problem: &P,
    best: Best<P::Value>,
    all: impl IntoIterator<Item = (P::Value, K)>,
    identify: impl Fn(&P::Solution) -> K,
) where
    P: Problem<Value: Ord + Clone, Solution: PartialEq + Debug>,
    K: Eq + Hash + Debug,
{
    let all: HashMap<_, _> = all.into_iter().map(|(value, solution)| (solution, value)).collect();
    let mut values: Vec<_> = all.values().cloned().collect();
    values.sort_by(|a, b| if matches!(best, Best::Most) { b.cmp(a) } else { a.cmp(b) });
    let optimum = match &best {
        Best::LeastOr(none) | Best::Unranked(none) => values.first().unwrap_or(none),
        Best::Least | Best::Most => &values[0],
    };
    let worth = |solution: &P::Solution| match all.get(&identify(solution)) {
        Some(value) => value.clone(),
        None => panic!("{solution:?} is not valid"),
    };
    assert_value(problem, optimum);
    assert_methods_agree(problem, worth, Some(optimum.clone()));
    let [naive, table] = [Method::Naive, Method::Table]
        .map(|method| problem.solve_with(&Solver::new(), method).unwrap().solution);
    assert_eq!((&naive, table.is_some()), (&table, !all.is_empty()));

    let assert_lists = |ranked, expected: &[P::Value]| {
        let mut seen = std::collections::HashSet::new();
        let list = listed(problem, ranked).unwrap();
        for (value, solution) in &list {
            assert_eq!(value, &worth(solution));
            assert!(seen.insert(identify(solution)), "{solution:?} is listed twice");
        }
        assert_eq!(list.into_iter().map(|(value, _)| value).collect::<Vec<_>>(), expected);
    };
    let ties = values.iter().filter(|&value| value == optimum).count();
    assert_eq!(problem.count(&Solver::new()).unwrap(), ties.into());
    assert_lists(false, &values[..ties]);
    assert_samples_evenly(problem, ties, |solution| {
        assert_eq!(&worth(solution), optimum);
        identify(solution)
    });
    match best {
        Best::Unranked(_) => {
            assert!(matches!(listed(problem, true), Err(Error::Meaningless { .. })))
        }
        _ => assert_lists(true, &values),
    }
}
