//! A recurrence that search cannot take is an error, never a wrong answer.

use dp_core::search::Additive;
use dp_core::{Error, FnContext, Solver, Stop, from_fn};

use crate::each_way;

type Cx<'a, V> = FnContext<'a, u8, V>;

/// State 0 is `solve`'s to decide, and every other is worth its own number.
#[track_caller]
fn assert_refused<V: Additive + From<u8>>(
    why: &str,
    solve: impl Fn(&mut Cx<'_, V>) -> Result<V, Stop> + Sync,
) {
    let problem = from_fn(0u8, |n, cx| if n == 0 { solve(cx) } else { Ok(n.into()) });
    for outcome in each_way(&Solver::new(), &problem) {
        let refusal = outcome.unwrap_err();
        assert!(matches!(refusal.error(), Error::Unsearchable { .. }), "{refusal}");
        assert!(refusal.to_string().contains(why), "{refusal}");
        assert!(refusal.best().is_none() && refusal.bound().is_none());
    }
}

#[test]
fn two_reads() {
    let why = "state 0 combines two reads";
    assert_refused::<u32>(why, |cx| Ok(cx.get(1)?.min(cx.get(2)?)));
    assert_refused::<u32>(why, |cx| cx.min([1, 2], |cx, n| Ok(cx.get(n)? + cx.get(3)?)));
    assert_refused::<u32>(why, |cx| Ok(cx.get(3)? + cx.min([1, 2], |cx, n| cx.get(n))?));
    assert_refused::<u32>(why, |cx| Ok(cx.min([1, 2], |cx, n| cx.get(n))? + cx.get(3)?));
    assert_refused::<u32>(why, |cx| cx.sum([1, 2], |cx, n| cx.get(n)));
}

#[test]
fn other_kinds_of_decision() {
    assert_refused::<u32>("all must be `min`", |cx| {
        cx.min([1, 3], |cx, n| cx.max([n, n + 1], |cx, n| cx.get(n)))
    });
    assert_refused::<u32>("its own type", |cx| {
        Ok(cx.min([(2, 1), (1, 5)], |cx, (key, n)| Ok((key, cx.get(n)?)))?.1)
    });
    assert_refused::<u32>("its own type", |cx| {
        Ok(cx.any([1, 2], |cx, n| Ok(cx.get(n)? > 1))?.into())
    });
}

/// Taken at its cost for a read of zero, the second choice of each would lose to the first.
#[test]
fn an_odd_choice_off_the_path() {
    let odd: [fn(u32) -> u32; 6] = [
        |rest| rest / 4 + 5,
        |rest| (rest + 5).min(30),
        |rest| rest.max(15),
        |rest| if rest > 30 { rest - 20 } else { rest + 5 },
        |rest| if (34..44).contains(&rest) { 38 } else { rest + 5 },
        |rest| if rest == 0 { 5 } else { 0 },
    ];
    for odd in odd {
        assert!(odd(39) < 40 && odd(0) + 39 > 40);
        assert_refused("not one read plus a cost", |cx| {
            cx.min([40, 39], |cx, n| Ok(if n == 40 { cx.get(n)? } else { odd(cx.get(n)?) }))
        });
    }
}

#[test]
fn an_odd_value_outside_the_decision() {
    let why = "not one read plus a cost";
    assert_refused::<u32>(why, |cx| Ok(2 * cx.min([1, 2], |cx, n| cx.get(n))?));
    assert_refused::<i32>(why, |cx| Ok(10 - cx.max([1, 2], |cx, n| cx.get(n))?));
    assert_refused::<f64>(why, |cx| cx.max([1, 2], |cx, n| Ok(1.0 + 0.999 * cx.get(n)?)));
    assert_refused::<f32>(why, |cx| cx.max([1, 2], |cx, n| Ok(0.5 * cx.get(n)?)));
}

#[test]
fn feasibility_that_depends_on_a_value() {
    assert_refused::<Option<u8>>("feasible value out of", |cx| {
        cx.min([1, 2], |cx, n| Ok(cx.get(n)?.or(Some(0))))
    });
    assert_refused::<Option<u8>>("not one read plus a cost", |cx| {
        cx.max([1, 9], |cx, n| Ok(cx.get(n)?.filter(|&rest| n == 1 || rest > 5)))
    });
}

#[test]
fn an_infinity_that_wins() {
    assert_refused::<f64>("infinite", |cx| {
        cx.max([1.0, f64::INFINITY], |cx, gain| Ok(cx.get(1)? + gain))
    });
}

#[test]
fn several_goals() {
    let problem = from_fn(0usize, |n, _| Ok(n)).with_goals(dp_core::Goals::max(0..=3));
    assert!(dp_core::search(&problem).unwrap_err().to_string().contains("several `goals`"));
}

#[test]
fn a_cycle_is_named() {
    let problem =
        from_fn::<u32, u32, _>(0, |n, cx| cx.min([0u32], |cx, cost| Ok(cx.get(n % 3 + 1)? + cost)));
    for outcome in each_way(&Solver::new(), &problem) {
        assert!(outcome.unwrap_err().to_string().ends_with("cycle: 1 -> 2 -> 3 -> 1"));
    }
    let chain = from_fn::<u32, u32, _>(0, |n, cx| Ok(cx.get(n % 2 + 1)? + 1u32));
    assert!(matches!(dp_core::search(&chain).unwrap_err().error(), Error::Cycle { .. }));
}

#[test]
fn the_recurrences_own_error_is_passed_on() {
    let problem = from_fn::<u32, u32, _>(3, |n, cx| match n {
        1 => Err(Stop::new("no")),
        _ => cx.min([n - 1], |cx, n| Ok(cx.get(n)? + 1u32)),
    });
    for outcome in each_way(&Solver::new(), &problem) {
        assert_eq!(outcome.unwrap_err().to_string(), "at state 1: no");
    }
}
