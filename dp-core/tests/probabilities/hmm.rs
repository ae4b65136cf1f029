//! A hidden Markov model, whose Viterbi recurrence ends in any state.

use dp_core::{
    Context, Goals, Shape, Simd, Solver, Stop, Subproblem, Tabulate, Temperature, shape::Stages,
};

use crate::assert_close;

const AS_GIVEN: Temperature<true> = Temperature::scores(1.0);

/// Its rows are log probabilities: the start, each state's moves, and each state's three symbols.
struct Hmm {
    states: usize,
    rows: Vec<Vec<f64>>,
    seen: Vec<usize>,
}

impl Hmm {
    fn seeded(states: usize, steps: usize) -> Self {
        let mut x = 1u64;
        let mut below = |bound| {
            x = x * 48271 % 2_147_483_647;
            x % bound
        };
        let row = |k| {
            let weights =
                Vec::from_iter((0..if k <= states { states } else { 3 }).map(|_| 1 + below(100)));
            let total = weights.iter().sum::<u64>() as f64;
            weights.iter().map(|&weight| (weight as f64 / total).ln()).collect()
        };
        let rows = (0..=2 * states).map(row).collect();
        Self { states, rows, seen: (0..steps).map(|_| below(3) as usize).collect() }
    }

    /// Of being in `s` at step `t`, after `before`.
    fn score(&self, t: usize, before: Option<usize>, s: usize) -> f64 {
        self.rows[before.map_or(0, |p| p + 1)][s] + self.rows[1 + self.states + s][self.seen[t]]
    }
}

impl Subproblem for Hmm {
    type State = (usize, usize);
    type Value = f64;

    fn goal(&self) -> Self::State {
        (self.seen.len() - 1, self.states - 1)
    }

    fn goals(&self) -> Goals<Self> {
        // The two overlap, and each state must count once.
        let (last, half) = (self.seen.len() - 1, self.states / 2);
        Goals::max((last, 0)..=(last, half)).or((last, half)..=self.goal())
    }

    fn solve(&self, (t, s): Self::State, cx: &mut impl Context<Self>) -> Result<f64, Stop> {
        match t {
            0 => Ok(self.score(0, None, s)),
            _ => {
                cx.max(0..self.states, |cx, p| Ok(cx.get((t - 1, p))? + self.score(t, Some(p), s)))
            }
        }
    }
}

impl Tabulate for Hmm {
    fn shape(&self) -> impl Shape<Self> {
        Stages::width(self.states)
    }
}

/// The numbers are from hmmlearn 0.3.3: `score` and `predict_proba` of a `CategoricalHMM` with
/// `implementation="scaling"`.
#[test]
fn a_hundred_thousand_steps_match_hmmlearn() {
    let hmm = Hmm::seeded(5, 100_000);
    let odds = dp_core::probabilities(&hmm, AS_GIVEN).unwrap();
    assert_close(odds.log_total(), -110_991.009_960_453_78, 1e-7);
    let posteriors = [
        (0, [0.349115594915, 0.27524514459, 0.12081761569, 0.140899780567, 0.113921864237]),
        (50_000, [0.09372953628, 0.282504559112, 0.413324949388, 0.034723585372, 0.175717369849]),
        (99_999, [0.065866800512, 0.324969311959, 0.395725574545, 0.038543367653, 0.174894945331]),
    ];
    let time_spent = [19898.5695514, 18004.227184, 23995.6984572, 21822.4311856, 16279.0736218];
    for s in 0..5 {
        posteriors.iter().for_each(|&(t, row)| assert_close(odds.state((t, s)), row[s], 1e-9));
        assert_close((0..100_000).map(|t| odds.state((t, s))).sum(), time_spent[s], 1e-6);
    }
}

#[test]
fn decisions_of_any_size_weigh_every_choice_alike_on_every_cpu() {
    for states in [1, 4, 5, 63, 64, 65, 67, 128, 131] {
        let hmm = Hmm::seeded(states, 2);
        let path = |p, s| (hmm.score(0, None, p) + hmm.score(1, Some(p), s)).exp();
        let total: f64 = (0..states * states).map(|k| path(k / states, k % states)).sum();
        let odds = dp_core::probabilities(&hmm, AS_GIVEN).unwrap();
        assert_close(odds.log_total(), total.ln(), 1e-12);
        for (p, chance) in odds.choices((1, 0)).unwrap().into_iter().enumerate() {
            assert_close(chance, path(p, 0) / total, 1e-12);
        }
        for solver in Simd::available().map(|simd| Solver::new().simd(simd)) {
            assert_eq!(solver.log_total(&hmm, AS_GIVEN).unwrap(), odds.log_total());
            assert_eq!(
                solver.probabilities(&hmm, AS_GIVEN).unwrap().state((0, 0)),
                odds.state((0, 0))
            );
        }
    }
}

#[test]
fn samples_end_in_each_state_as_often_as_they_should() {
    const DRAWS: usize = 4000;
    let hmm = Hmm::seeded(5, 3);
    let (odds, mut seen) = (dp_core::probabilities(&hmm, AS_GIVEN).unwrap(), [0.0; 5]);
    for sample in odds.samples(1).take(DRAWS).map(Result::unwrap) {
        let [c, b, a] = [0, 1, 2].map(|k| sample.steps().nth(k).unwrap().state().1);
        let score = hmm.score(0, None, a) + hmm.score(1, Some(a), b) + hmm.score(2, Some(b), c);
        assert_close(*sample.value(), score, 1e-12);
        seen[c] += 1.0;
    }
    let expected = (0..5).map(|s| odds.state((2, s)) * DRAWS as f64);
    let chi_squared: f64 = expected.zip(seen).map(|(e, seen)| (seen - e) * (seen - e) / e).sum();
    // With four degrees of freedom, one fair run in a thousand is past this.
    assert!(chi_squared < 18.5, "{chi_squared}");
}

#[test]
fn near_zero_only_the_best_solution_is_left() {
    let hmm = Hmm::seeded(5, 30);
    let best = dp_core::table(&hmm).unwrap().solution().unwrap();
    let odds = dp_core::probabilities(&hmm, Temperature::scores(1e-12)).unwrap();
    assert_close(odds.log_total() * 1e-12, *best.value(), 1e-9);
    assert_close(*odds.samples(0).next().unwrap().unwrap().value(), *best.value(), 1e-9);
}

#[test]
fn limits_are_honoured() {
    let hmm = Hmm::seeded(5, 20_000);
    let little = Solver::new().max_memory(1 << 20);
    assert!(little.probabilities(&hmm, AS_GIVEN).unwrap_err().is_limit());
    assert!(little.probabilities_unshaped(&hmm, AS_GIVEN).unwrap_err().is_limit());
    assert!(little.log_total(&hmm, AS_GIVEN).unwrap() < -20_000.0);
}
