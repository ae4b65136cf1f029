//! Recurrences whose solutions have no probabilities.

use dp_core::shape::Line;
use dp_core::{Error, FnContext, Goals, Stop, Temperature, from_fn, max_of};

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
    let faults: [(Rule, &str); 10] = [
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

#[test]
fn one_bad_state_far_from_the_goal_is_found() {
    let problem = from_fn(5000, |n: usize, cx| match n {
        0 => Ok(1.0),
        _ => Ok(cx.get(n - 1)? * if n == 7 { 0.999 } else { 1.0 }),
    });
    let problem = problem.with_shape(Line::window(1));
    assert_says(dp_core::probabilities(&problem, PLAIN), "state 7 does not simply add");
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
    for (value, why) in [(f64::INFINITY, "infinite weight"), (f64::NEG_INFINITY, "there are none")]
    {
        assert_eq!(dp_core::log_total(&worth(value).with_shape(line), PLAIN).unwrap(), value);
        assert_says(dp_core::probabilities_unshaped(&worth(value), PLAIN), why);
    }
}
