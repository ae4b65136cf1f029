//! Recurrences whose solutions have no probabilities.

use dp_core::shape::{Grid, Line, Stages};
use dp_core::{
    Context, Error, FnContext, Goals, Shape, Simd, Solver, Stop, Subproblem, Tabulate, Temperature,
    from_fn, max_of, min_of,
};

const PLAIN: Temperature<true> = Temperature::scores(1.0);
const NOT_A_SUM: &str = "does not simply add";

/// A state from the two before it.
type Rule = fn(usize, &mut FnContext<'_, usize, f64>) -> Result<f64, Stop>;

fn assert_says<T>(outcome: Result<T, Error>, why: &str) {
    let error = outcome.err().unwrap_or_else(|| panic!("expected: {why}"));
    assert!(
        matches!(error, Error::Unweighable { .. }) && error.to_string().contains(why),
        "{error}"
    );
}

#[test]
fn every_way_in_says_what_the_recurrence_does_wrong() {
    let faults: [(Rule, &str); 11] = [
        (|n, cx| max_of!(cx, cx.get(n - 2)? > -1.0 => 2.0, cx.get(n - 1)?), NOT_A_SUM),
        (|n, cx| cx.max(1..3, |cx, k| Ok(cx.get(n - k)? * 0.5)), NOT_A_SUM),
        (|n, cx| Ok(cx.get(n - 1)?.max(cx.get(n - 2)? + 1.0)), NOT_A_SUM),
        (|n, cx| Ok(cx.max(1..3, |cx, k| cx.get(n - k))?.max(-100.0)), NOT_A_SUM),
        (|n, cx| cx.max(1..3, |cx, k| Ok(1.0 - cx.get(n - k)?)), NOT_A_SUM),
        (|n, cx| cx.get(n - 1).map(|half| half + half), NOT_A_SUM),
        (|n, cx| cx.get(n - 1).and_then(|skip| max_of!(cx, skip, cx.get(n - 2)? + 1.0)), NOT_A_SUM),
        (|n, cx| cx.min(1..3, |cx, k| cx.get(n - k)), "decides by `min`"),
        (|n, cx| max_of!(cx, 1.0, cx.min(1..3, |cx, k| cx.get(n - k))?), "decides by `min`"),
        (|n, cx| Ok(f64::from(cx.any(1..3, |cx, k| Ok(cx.get(n - k)? > 0.0))?)), "by `any`"),
        (|n, cx| Ok(cx.max(1..3, |cx, k| Ok((cx.get(n - k)?, k)))?.0), "another type"),
    ];
    for (rule, why) in faults {
        let problem = from_fn(6, |n, cx| if n < 2 { Ok(0.0) } else { rule(n, cx) });
        assert_says(dp_core::probabilities_unshaped(&problem, PLAIN), why);
        let problem = problem.with_shape(Line::window(2));
        assert_says(dp_core::probabilities(&problem, PLAIN), why);
        assert_says(dp_core::log_total(&problem, PLAIN), why);
    }
}

/// What one choice of one state does to the value that it reads.
const FAULTS: [fn(f64) -> f64; 6] = [
    |x| x * 0.999,
    |x| x * 1.001,
    |x| x.max(-100.0),
    |x| if x > -50.0 { x + 0.25 } else { x },
    |_| 1.0,
    |x| -x,
];

/// Each state chooses among those of the stage before. It tests for infeasibility, which could hide
/// an infinite weight.
struct Trellis {
    width: usize,
    /// A stage, a state and a choice.
    at: (usize, usize, usize),
    fault: fn(f64) -> f64,
}

impl Subproblem for Trellis {
    type State = (usize, usize);
    type Value = f64;

    fn goal(&self) -> (usize, usize) {
        (60, self.width - 1)
    }

    fn solve(&self, (t, s): (usize, usize), cx: &mut impl Context<Self>) -> Result<f64, Stop> {
        if t == 0 {
            return Ok(0.0);
        }
        cx.max(0..self.width, |cx, p| {
            let before = cx.get((t - 1, p))?;
            let before = if (t, s, p) == self.at { (self.fault)(before) } else { before };
            Ok(if before.is_finite() {
                before - ((s + 2 * p) % 5) as f64
            } else {
                f64::NEG_INFINITY
            })
        })
    }
}

impl Tabulate for Trellis {
    fn shape(&self) -> impl Shape<Self> {
        Stages::width(self.width)
    }
}

#[test]
fn one_bad_choice_far_from_the_goal_is_found() {
    // A few choices, some without vectors, and in and after a vector.
    for (width, choice) in [(2, 1), (6, 3), (19, 9), (19, 18), (67, 63)] {
        let at = (3, 1, choice);
        assert!(dp_core::log_total(&Trellis { width, at, fault: |x| x + 1.0 }, PLAIN).is_ok());
        for fault in FAULTS {
            let (problem, why) = (Trellis { width, at, fault }, "state (3, 1) does not simply add");
            assert_says(dp_core::log_total(&problem, PLAIN), why);
            assert_says(dp_core::probabilities(&problem, PLAIN), why);
            assert_says(dp_core::probabilities_unshaped(&problem, PLAIN), why);
        }
    }
}

#[test]
fn one_bad_cell_of_a_grid_is_found_on_every_engine_and_among_several_goals() {
    for (fault, simd) in
        FAULTS.into_iter().flat_map(|fault| Simd::available().map(move |x| (fault, x)))
    {
        let grid = from_fn((40, 50), |(i, j): (usize, usize), cx| match i.min(j) {
            0 => Ok(0.0),
            _ if (i, j) == (2, 3) => min_of!(cx, -fault(-cx.get((i - 1, j))?), cx.get((i, j - 1))?),
            _ => min_of!(cx, cx.get((i - 1, j))? + 1.0, cx.get((i, j - 1))?),
        });
        let grid = grid.with_goals(Goals::min((40, 0)..=(40, 50))).with_shape(Grid);
        let total =
            Solver::new().simd(simd).fine_grained().log_total(&grid, Temperature::costs(1.0));
        assert_says(total, "state (2, 3) does not simply add");
    }
}

#[test]
fn faults_that_are_each_others_opposites_do_not_cancel() {
    let problem = from_fn(9, |n: usize, cx| match n {
        0 => Ok(1.0),
        _ => cx.max([0.9, 1.1], |cx, factor| Ok(cx.get(n - 1)? * factor)),
    });
    assert_says(dp_core::log_total(&problem.with_shape(Line::window(1)), PLAIN), NOT_A_SUM);
}

#[test]
fn sums_are_not_refused_for_their_rounding() {
    let total = |base: f64, rule: Rule, temperature| {
        let problem = from_fn(3, |n, cx| if n < 2 { Ok(base) } else { rule(n, cx) });
        let temperature = Temperature::scores(temperature);
        dp_core::log_total(&problem.with_shape(Line::window(2)), temperature).unwrap()
    };
    let near = |found: f64, expected: f64| (found - expected).abs() <= 1e-9 * expected.abs();
    // A read before the decision, large numbers that cancel, and very many terms.
    let hoisted: Rule = |n, cx| {
        let before = cx.get(n - 1)?;
        cx.max(0..20, |_, _| Ok(before + 0.5))
    };
    assert!(near(total(0.0, hoisted, 1.0), 1.0 + 2.0 * 20f64.ln()));
    let cancelling: Rule = |n, cx| max_of!(cx, cx.get(n - 2)? + 0.1 - 1e13, f64::NEG_INFINITY);
    assert!((total(1e13, cancelling, 1.0) - 0.1).abs() < 0.01);
    let many: Rule = |_, cx| cx.sum(0..300_000, |cx, _| Ok(cx.get(1)? + 0.1));
    assert!(near(total(0.7, many, 1.0), 240_000.0));
    // The usual stand-ins for minus infinity, as constants and as values that are read.
    let skipping: Rule =
        |n, cx| cx.max([-1e9, -1e18, f64::MIN, 2.0], |cx, score| Ok(cx.get(n - 1)? + score));
    for temperature in [1e-9, 1.0, 1e3] {
        assert!(near(total(1.0, skipping, temperature), 5.0 / temperature));
    }
    for base in [-1e9, -1e18, -1e300] {
        assert!(near(total(base, hoisted, 1.0), base + 7.0));
    }
}

#[test]
fn the_rest_of_the_request_must_make_sense() {
    let worth = |value: f64| from_fn(0, move |_: usize, _| Ok(value));
    let line = Line::window(1);
    for temperature in [0.0, -1.0, 1e-320, f64::INFINITY, f64::NAN].map(Temperature::scores) {
        assert_says(dp_core::log_total(&worth(1.0).with_shape(line), temperature), "positive");
    }
    assert_says(dp_core::log_total(&worth(1.0).with_shape(line.monotone()), PLAIN), "monotone");
    let least = worth(1.0).with_goals(Goals::min(0..=0));
    assert_says(dp_core::probabilities_unshaped(&least, PLAIN), "`Goals::min`");
    let [endless, hopeless] = [f64::INFINITY, f64::NEG_INFINITY].map(|x| worth(x).with_shape(line));
    assert_says(dp_core::log_total(&endless, PLAIN), "state 0 has infinite weight");
    assert_says(dp_core::probabilities(&endless, PLAIN), "state 0 has infinite weight");
    assert_says(dp_core::probabilities_unshaped(&endless, PLAIN), "state 0 has infinite weight");
    assert_eq!(dp_core::log_total(&hopeless, PLAIN).unwrap(), f64::NEG_INFINITY);
    assert_says(dp_core::probabilities_unshaped(&hopeless, PLAIN), "there are none");
}
