//! Totals, marginals and samples, held to the list of every derivation.

use std::collections::BTreeMap;

use dp_core::{Error, Solver, Temperature};

use crate::generate::{self, Dice};
use crate::layouts::Layout;
use crate::oracle::{Derivation, Oracle, Way};
use crate::properties::{solvers, unfold};
use crate::recurrence::Random;

const CASES: u64 = 200;
const DRAWS: usize = 300;
const TEMPERATURE: f64 = 1.7;

type Scored<L> = Random<L, Option<f64>>;

/// Pearson's statistic over many independent experiments.
#[derive(Default, Debug)]
struct ChiSquared {
    statistic: f64,
    freedom: f64,
}

impl ChiSquared {
    fn add(&mut self, chances: &[(&Derivation, f64)], draws: impl Iterator<Item = Derivation>) {
        let mut seen = BTreeMap::from_iter(chances.iter().map(|&(one, _)| (one, 0.0)));
        draws.take(DRAWS).for_each(|one| *seen.get_mut(&one).expect("a derivation") += 1.0);
        assert_eq!(seen.values().sum::<f64>(), DRAWS as f64);
        // Derivations are pooled until each pool, and what is left, expects five draws.
        let (mut observed, mut expected, mut left) = (0.0, 0.0, DRAWS as f64);
        for (k, &(one, chance)) in chances.iter().enumerate() {
            let share = chance * DRAWS as f64;
            (observed, expected, left) = (observed + seen[one], expected + share, left - share);
            if expected.min(left) >= 5.0 || k + 1 == chances.len() {
                self.statistic += (observed - expected) * (observed - expected) / expected;
                (observed, expected, self.freedom) = (0.0, 0.0, self.freedom + 1.0);
            }
        }
        self.freedom -= 1.0;
    }

    /// Draws that are too even fail too.
    fn assert_is_within_four_deviations(&self) {
        assert!(self.freedom >= 20.0, "too tame: {self:?}");
        assert!(
            (self.statistic - self.freedom).abs() < 4.0 * (2.0 * self.freedom).sqrt(),
            "{self:?}"
        );
    }
}

fn assert_close(found: f64, expected: f64) {
    assert!(found == expected || (found - expected).abs() < 1e-9, "{found} for {expected}");
}

/// The expected number of steps at `place` times what each is `worth`.
fn mean(chances: &[(&Derivation, f64)], place: usize, worth: &dyn Fn(&[usize]) -> usize) -> f64 {
    fn total(one: &Derivation, place: usize, worth: &dyn Fn(&[usize]) -> usize) -> usize {
        let below: usize = one.reads.iter().map(|read| total(read, place, worth)).sum();
        below + if one.place == place { worth(&one.choices) } else { 0 }
    }
    chances.iter().map(|&(one, chance)| chance * total(one, place, worth) as f64).sum()
}

fn weights_agree<L: Layout, const SCORES: bool>(
    problem: &Scored<L>,
    temperature: Temperature<SCORES>,
    all: &[Way],
    (seed, fit): (u64, &mut ChiSquared),
) {
    let weight =
        |way: &Way| (way.0.worth as f64 / if SCORES { TEMPERATURE } else { -TEMPERATURE }).exp();
    let total: f64 = all.iter().map(weight).sum();
    let log_total = dp_core::log_total(problem, temperature).unwrap();
    assert_close(log_total, total.ln());
    for solver in solvers() {
        assert_eq!(solver.log_total(problem, temperature).unwrap(), log_total, "{solver:?}");
    }
    let chances = Vec::from_iter(all.iter().map(|way| (&way.0, weight(way) / total)));
    let tiled = Solver::new().fine_grained();
    let both = [
        tiled.probabilities(problem, temperature),
        tiled.probabilities_unshaped(problem, temperature),
    ];
    for (odds, seed) in both.into_iter().zip(2 * seed..) {
        if all.is_empty() {
            assert!(odds.unwrap_err().to_string().ends_with("there are none"));
            continue;
        }
        let odds = odds.unwrap();
        assert_eq!(odds.log_total(), log_total);
        for (place, state) in problem.states.iter().enumerate() {
            assert_close(odds.state(state.clone()), mean(&chances, place, &|_| 1));
            let (first, decisions) =
                (odds.choices(state.clone()).unwrap(), odds.decisions(state.clone()).unwrap());
            for position in 0..3 {
                let made =
                    |choices: &[usize]| choices.iter().filter(|&&one| one == position).count();
                let found = decisions.iter().filter_map(|decision| decision.get(position)).sum();
                assert_close(found, mean(&chances, place, &made));
                // A step leaves out a decision that nothing won.
                if first.iter().sum::<f64>() > 0.0 && position < first.len() {
                    let made_first = |choices: &[usize]| usize::from(choices[0] == position);
                    assert_close(first[position], mean(&chances, place, &made_first));
                }
            }
        }
        fit.add(&chances, odds.samples(seed).map(|one| unfold(problem, one.unwrap().root())));
    }
}

pub fn hold_to_brute_force<L: Layout>() {
    let (mut weighted, mut even, mut refused) = (ChiSquared::default(), ChiSquared::default(), 0);
    for case in 0..CASES {
        let problem: Scored<L> =
            generate::problem(&mut Dice::new(case), 2 + (case * 7 / CASES) as usize);
        let Some(all) = Oracle::new(&problem.terms, u64::MAX).derivations(problem.goal) else {
            continue;
        };
        let (scores, costs) = (Temperature::scores(TEMPERATURE), Temperature::costs(TEMPERATURE));
        match (problem.decides(true), problem.decides(false)) {
            (true, true) => {
                let both =
                    [dp_core::log_total(&problem, scores), dp_core::log_total(&problem, costs)];
                assert!(matches!(
                    both,
                    [Err(Error::Unweighable { .. }), Err(Error::Unweighable { .. })]
                ));
                refused += 1;
            }
            (true, false) => weights_agree(&problem, scores, &all, (case, &mut weighted)),
            (false, _) => weights_agree(&problem, costs, &all, (case, &mut weighted)),
        }

        let optima = Vec::from_iter(all.iter().filter(|way| way.1));
        let chances = Vec::from_iter(optima.iter().map(|way| (&way.0, 1.0 / optima.len() as f64)));
        let (memo, table) = (dp_core::memo(&problem).unwrap(), dp_core::table(&problem).unwrap());
        let [draws, again] = [&memo, &table].map(|solved| {
            let draws = solved.samples(case).take(if optima.len() > 1 { DRAWS } else { 1 });
            Vec::from_iter(draws.map(|one| unfold(&problem, one.unwrap().root())))
        });
        assert_eq!(draws, again);
        match optima.len() {
            0 | 1 => assert!(draws.iter().eq(optima.iter().map(|way| &way.0))),
            _ => even.add(&chances, draws.into_iter()),
        }
    }
    assert!(refused > 0);
    weighted.assert_is_within_four_deviations();
    even.assert_is_within_four_deviations();
}
