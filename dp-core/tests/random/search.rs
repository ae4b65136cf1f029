//! Search gives brute force's answer or a refusal, and never refuses a recurrence of its kind.

use std::hash::Hash;

use dp_core::search::Additive;
use dp_core::{Context, Error, Search, Solver, Stop, Subproblem};

use crate::generate::{self, Dice};
use crate::kinds::Kind;
use crate::layouts::{InOrder, Layout};
use crate::oracle::Oracle;
use crate::properties::unfold;
use crate::recurrence::{Random, Term};

const CASES: u64 = 1500;

/// A recurrence with a true bound and a true dominance, both taken from the oracle.
struct Informed<'a, V> {
    problem: &'a Random<InOrder, V>,
    oracle: &'a Oracle,
    maximizes: bool,
    /// How far each state's bound is from its worth, if it has one.
    slack: Vec<Option<u64>>,
    groups: usize,
}

type State = <InOrder as Layout>::State;

impl<V: Kind> Subproblem for Informed<'_, V> {
    type State = State;
    type Value = V;

    fn goal(&self) -> State {
        self.problem.goal()
    }

    fn solve(&self, state: State, cx: &mut impl Context<Self>) -> Result<V, Stop> {
        self.problem.solve(state, cx)
    }
}

impl<V: Kind + Additive> Search for Informed<'_, V> {
    fn bound(&self, state: &State) -> Option<V> {
        let place = self.problem.places[state];
        let slack = self.slack[place]?;
        Some(V::of(match (self.oracle.worths[place], self.maximizes) {
            (None, _) => Some(slack).filter(|&slack| slack > 0),
            (Some(worth), true) => Some(V::OVERFLOW.min(worth + slack)),
            (Some(worth), false) => Some(worth.saturating_sub(slack)),
        }))
    }

    fn group(&self, state: &State) -> impl Eq + Hash {
        self.problem.places[state] % self.groups
    }

    fn dominates(&self, a: &State, b: &State) -> bool {
        match [a, b].map(|state| self.oracle.worths[self.problem.places[state]]) {
            [Some(a), Some(b)] => a == b || (a > b) == self.maximizes,
            [_, b] => b.is_none(),
        }
    }
}

fn reads(term: &Term) -> bool {
    term.parts().iter().any(|part| matches!(part, Term::Read(_)))
}

/// Turns every decision that reads one way and, unless it is to stay `odd`, makes the term one read
/// plus a cost. Decisions that read nothing stay as they are.
fn tame(term: &mut Term, maximizes: bool, odd: bool) {
    let is_reading = reads(term);
    match term {
        Term::Sum(terms) => {
            if !odd && terms.iter().all(reads) {
                terms[0] = Term::Constant(Some(1));
            }
            terms.iter_mut().for_each(|term| tame(term, maximizes, odd));
        }
        Term::Decide { max, choices, fallback } if is_reading => {
            (*max, *fallback) = (maximizes, fallback.filter(|_| odd));
            choices.iter_mut().for_each(|term| tame(term, maximizes, odd));
        }
        _ => {}
    }
}

pub fn hold_to_brute_force<V: Kind + Additive>() {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(3).build().unwrap();
    let (mut long, mut refused) = (0, 0);
    for case in 0..CASES {
        let mut dice = Dice::new(case);
        let mut problem: Random<InOrder, V> = generate::problem(&mut dice, 2 + case as usize % 12);
        let (maximizes, is_odd) = (dice.one_in(2), dice.one_in(3));
        for term in &mut problem.terms {
            tame(term, maximizes, is_odd && dice.one_in(2));
        }
        let oracle = Oracle::new(&problem.terms, V::OVERFLOW);
        let slacks = [None, Some(0), Some(0), Some(1), Some(3)];
        let slack = problem.states.iter().map(|_| dice.pick(&slacks)).collect();
        let groups = dice.pick(&[1, 2, usize::MAX]);
        let informed = Informed { problem: &problem, oracle: &oracle, maximizes, slack, groups };

        let (expected, all) = (oracle.worths[problem.goal], oracle.derivations(problem.goal));
        let solver = |threads| Solver::new().fine_grained().threads(threads);
        let beams = [1, 3].map(|threads| pool.install(|| solver(threads).beam(&informed)));
        let [one, three] = beams.each_ref().map(|beam| beam.as_ref().ok().map(|b| b.solution()));
        assert!(one == three, "case {case}: {problem:?}");
        let others = [Solver::new().best_first(&informed), solver(1).search(&informed)];
        for outcome in beams.into_iter().chain(others) {
            let is_right = match outcome.map_err(Error::from) {
                Ok(optimum) => {
                    let way = optimum.solution().map(|found| unfold(&problem, found.root()));
                    long += u64::from(way.as_ref().is_some_and(|way| way.steps() > 2));
                    let is_listed = |way| all.iter().all(|all| all.iter().any(|one| one.0 == way));
                    optimum.value().worth() == expected
                        && way.as_ref().map(|way| way.worth) == expected
                        && way.is_none_or(is_listed)
                }
                Err(Error::Unsearchable { .. }) => {
                    refused += 1;
                    is_odd
                }
                // Under `max`, any choice that overflows is taken for the optimum.
                Err(Error::Overflow) => {
                    expected == Some(V::OVERFLOW) || maximizes && V::OVERFLOW < u64::MAX
                }
                Err(error) => panic!("case {case}: {error}"),
            };
            assert!(is_right, "case {case}: {problem:?}");
        }
    }
    assert!(long.min(refused) >= CASES / 8, "too tame: {long} and {refused}");
}
