//! The likeliest parse under a probabilistic grammar in Chomsky normal form, in log space.

use dp_core::{Context, Shape, Stop, Subproblem, Tabulate, shape::Interval};

use super::race::{Outcome, Timing, Track, check_optimum};
use super::rng::Rng;

const NONTERMINALS: usize = 8;
const TERMINALS: usize = 4;
const RULES: usize = 30;

struct Rule {
    left: usize,
    right: usize,
    score: f64,
}

struct Parse {
    /// The binary rules of each nonterminal, and its score for each terminal.
    rules: [Vec<Rule>; NONTERMINALS],
    lexicon: [[f64; TERMINALS]; NONTERMINALS],
    text: Vec<u8>,
}

// On dp-core

impl Subproblem for Parse {
    type State = (usize, usize, usize);
    type Value = f64;

    fn goal(&self) -> Self::State {
        (0, self.text.len(), 0)
    }

    fn solve(&self, (i, j, symbol): Self::State, cx: &mut impl Context<Self>) -> Result<f64, Stop> {
        if i == j {
            return Ok(f64::NEG_INFINITY);
        }
        if j - i == 1 {
            return Ok(self.lexicon[symbol][self.text[i] as usize]);
        }
        cx.max(&self.rules[symbol], |cx, rule| {
            cx.max(i + 1..j, |cx, k| {
                Ok(rule.score + cx.get((i, k, rule.left))? + cx.get((k, j, rule.right))?)
            })
        })
    }
}

impl Tabulate for Parse {
    fn shape(&self) -> impl Shape<Self> {
        Interval.labels(NONTERMINALS)
    }
}

// By hand

fn by_hand(p: &Parse) -> f64 {
    let n = p.text.len();
    let at = |i: usize, j: usize| i * (n + 1) + j;
    let mut chart = vec![[f64::NEG_INFINITY; NONTERMINALS]; n * (n + 1)];
    for j in 1..=n {
        chart[at(j - 1, j)] = p.lexicon.map(|scores| scores[p.text[j - 1] as usize]);
        for i in (0..j - 1).rev() {
            for (symbol, rules) in p.rules.iter().enumerate() {
                let mut best = f64::NEG_INFINITY;
                for rule in rules {
                    for k in i + 1..j {
                        best = best.max(
                            rule.score + chart[at(i, k)][rule.left] + chart[at(k, j)][rule.right],
                        );
                    }
                }
                chart[at(i, j)][symbol] = best;
            }
        }
    }
    chart[at(0, n)][0]
}

// Instances

fn random(rng: &mut Rng, len: usize) -> Parse {
    let mut rules: [Vec<Rule>; NONTERMINALS] = Default::default();
    for r in 0..RULES {
        let (left, right) = (rng.below(NONTERMINALS), rng.below(NONTERMINALS));
        rules[r % NONTERMINALS].push(Rule { left, right, score: rng.unit().ln() });
    }
    let lexicon = std::array::from_fn(|_| std::array::from_fn(|_| rng.unit().ln()));
    Parse { rules, lexicon, text: rng.letters(len, TERMINALS) }
}

pub(super) fn time(rng: &mut Rng, track: &Track) -> Outcome<Timing> {
    track.rolling(&random(rng, track.scaled_root(250, 3)), by_hand)
}

pub(super) fn check(rng: &mut Rng) -> Outcome {
    let len = rng.within(1..=7);
    let p = random(rng, len);
    let tree = check_optimum(&p, &by_hand(&p))?;
    assert_eq!(tree.steps().len(), 2 * len - 1);
    Ok(())
}
