//! Counts, lists and rankings against brute-force enumeration, on random recurrences.

use dp_core::shape::Line;
use dp_core::{Context, Error, Shape, Step, Stop, Subproblem, Tabulate, from_fn, memo, table};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// A choice costs something and reads earlier states, counted back from its own.
type Choice = (u32, Vec<usize>);

/// Each state makes some decisions in turn, and is worth their sum.
#[derive(Debug)]
struct Random {
    states: Vec<Vec<Vec<Choice>>>,
    maximize: bool,
}

fn reads(state: usize, choice: &Choice) -> impl Iterator<Item = usize> {
    choice.1.iter().filter_map(move |&back| state.checked_sub(back))
}

impl Subproblem for Random {
    type State = usize;
    type Value = Option<u32>;

    fn goal(&self) -> usize {
        self.states.len() - 1
    }

    fn solve(&self, state: usize, cx: &mut impl Context<Self>) -> Result<Option<u32>, Stop> {
        let add = |a: Option<u32>, b: Option<u32>| Some(a? + b?);
        let worth = |cx: &mut _, choice: &Choice| {
            let read = |sum, read| Ok(add(sum, Context::<Self>::get(cx, read)?));
            reads(state, choice).try_fold(Some(choice.0), read)
        };
        self.states[state].iter().try_fold(Some(0), |sum, choices| {
            Ok(add(
                sum,
                if self.maximize { cx.max(choices, worth)? } else { cx.min(choices, worth)? },
            ))
        })
    }
}

impl Tabulate for Random {
    fn shape(&self) -> impl Shape<Self> {
        Line::window(3)
    }
}

/// A derivation's value, and the choices of its tree in pre-order.
type Derivation = (u32, Vec<usize>);

const TOO_MANY: usize = 400;

fn product(left: Vec<Derivation>, right: &[Derivation]) -> Vec<Derivation> {
    let join = |a: &Derivation, b: &Derivation| (a.0 + b.0, [&a.1[..], &b.1[..]].concat());
    left.iter().flat_map(|a| right.iter().map(move |b| join(a, b))).take(TOO_MANY).collect()
}

impl Random {
    /// Every derivation of the goal, unless there are too many.
    fn enumerate(&self) -> Option<Vec<Derivation>> {
        let mut all: Vec<Vec<Derivation>> = Vec::new();
        for (state, decisions) in self.states.iter().enumerate() {
            let ways = |(position, choice): (usize, &Choice)| {
                reads(state, choice)
                    .fold(vec![(choice.0, vec![position])], |ways, read| product(ways, &all[read]))
            };
            let decide = |choices: &Vec<Choice>| {
                choices.iter().enumerate().flat_map(ways).collect::<Vec<_>>()
            };
            let found = decisions
                .iter()
                .fold(vec![(0, vec![])], |ways, choices| product(ways, &decide(choices)));
            if found.len() >= TOO_MANY {
                return None;
            }
            all.push(found);
        }
        all.pop()
    }

    /// Walks a solution, checking each step's reads and value against its choices.
    fn verify(&self, step: Step<'_, usize, Option<u32>>) -> Derivation {
        let (state, mut parts, mut found) = (*step.state(), step.reads(), (0, vec![]));
        assert_eq!(step.choices().len(), self.states[state].len());
        for (choices, &position) in self.states[state].iter().zip(step.choices()) {
            found = product(vec![found], &[(choices[position].0, vec![position])]).remove(0);
            for read in reads(state, &choices[position]) {
                let part = parts.next().filter(|part| *part.state() == read).unwrap();
                found = product(vec![found], &[self.verify(part)]).remove(0);
            }
        }
        assert!(parts.next().is_none() && *step.value() == Some(found.0));
        found
    }
}

fn sorted(mut derivations: Vec<Derivation>) -> Vec<Derivation> {
    derivations.sort();
    derivations
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 500,
        rng_seed: RngSeed::Fixed(2),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn counts_lists_and_rankings_match_enumeration(
        states in vec(vec(vec((0..3u32, vec(1..4usize, 0..3)), 0..4), 0..3), 1..6),
        maximize: bool,
    ) {
        let problem = Random { states, maximize };
        let all = problem.enumerate();
        prop_assume!(all.is_some());
        let all = sorted(all.unwrap());
        let best = if maximize { all.last() } else { all.first() }.map(|best| best.0);
        let optimal: Vec<_> = all.iter().filter(|one| Some(one.0) == best).cloned().collect();
        dp_core::check(&problem)?;

        for solved in [memo(&problem)?, table(&problem)?] {
            let verified = |solution: Result<dp_core::Solution<_, _>, _>| problem.verify(solution.unwrap().root());
            let (optima, ranked): (Vec<_>, Vec<_>) =
                (solved.optima().map(verified).collect(), solved.ranked().map(verified).collect());
            prop_assert_eq!(*solved.value(), best);
            prop_assert_eq!(solved.count()?, optimal.len().into());
            prop_assert!(ranked.is_sorted_by(|a, b| if maximize { a.0 >= b.0 } else { a.0 <= b.0 }), "out of order");
            // The tie rule: the first choice listed, at every decision.
            prop_assert_eq!([optima.first(), ranked.first()], [optimal.first(); 2]);
            prop_assert_eq!(&sorted(optima), &optimal);
            prop_assert_eq!(&sorted(ranked), &all);
        }
    }
}

#[test]
fn nested_decisions_are_counted_and_ranked() {
    let table = [vec![3, 1], vec![], vec![1, 2, 1]];
    let nested = from_fn::<(), Option<u8>, _>((), |(), cx| {
        cx.min(&table, |cx, row| cx.min(row, |_, &x| Ok(Some(x))))
    });
    let solved = memo(&nested).unwrap();
    let choices =
        |solution: Result<dp_core::Solution<_, _>, _>| solution.unwrap().root().choices().to_vec();
    assert_eq!(solved.optima().map(choices).collect::<Vec<_>>(), [[0, 1], [2, 0], [2, 2]]);
    assert_eq!(
        solved.ranked().map(choices).collect::<Vec<_>>(),
        [[0, 1], [2, 0], [2, 2], [2, 1], [0, 0]]
    );
}

#[test]
fn listing_is_lazy_past_any_count() {
    let bits = from_fn::<u32, u8, _>(200, |n, cx| {
        if n == 0 { Ok(0) } else { cx.min(0..2, |cx, _| cx.get(n - 1)) }
    });
    let solved = memo(&bits).unwrap();
    assert_eq!(solved.count().unwrap(), (0..200).map(|_| 2u8.into()).product());
    let some: std::collections::HashSet<_> = solved.optima().take(20).map(Result::unwrap).collect();
    assert_eq!(some.len(), 20);
}

#[test]
fn a_recurrence_that_rewards_worse_parts_is_not_ranked() {
    let flipped = from_fn::<u8, i32, _>(1, |n, cx| {
        if n == 0 { cx.min([1, 2], |_, x| Ok(x)) } else { Ok(-cx.get(0)?) }
    });
    let outcomes: Vec<_> = memo(&flipped).unwrap().ranked().collect();
    assert!(matches!(outcomes[..], [Ok(_), Err(Error::Unranked { .. })]));
}
