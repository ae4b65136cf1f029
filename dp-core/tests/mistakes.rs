//! Deliberately wrong problems: what the engines and the checker say about them.

use std::cell::Cell;

use dp_core::shape::{Grid, Interval, Line, MonotoneInterval, Order, Rows, Stages};
use dp_core::{
    Context, Error, Fault, Shape, Stop, Subproblem, Tabulate, check, check_unshaped, from_fn, memo,
    rolling, table,
};

type Pair = (usize, usize);

/// A problem in which `state` reads `read`, and nothing else reads anything.
macro_rules! stray {
    ($goal:expr, $shape:expr, $state:expr => $read:expr) => {{
        let problem = from_fn($goal, |at, cx| if at == $state { cx.get($read) } else { Ok(0u8) });
        assert_strays(
            &problem.with_shape($shape),
            format!("state {:?} read {:?}, outside", $state, $read),
        );
    }};
}

fn assert_strays(problem: &(impl Tabulate<Value = u8> + Sync), expected: String) {
    for error in [table(problem).unwrap_err(), rolling(problem).unwrap_err()] {
        assert!(
            matches!(error, Error::OutsideShape { .. }) && error.to_string().starts_with(&expected),
            "{error}"
        );
    }
    assert!(matches!(
        check(problem),
        Err(Fault::Failed(Error::OutsideShape { .. } | Error::Cycle { .. }))
    ));
}

#[test]
fn a_read_outside_the_shape_names_both_states() {
    for (state, read) in [(5, 2), (5, 5), (5, 6), (0, 1), (1, usize::MAX)] {
        stray!(9, Line::window(2), state => read);
    }
    for (state, read) in
        [((20, 20), (18, 20)), ((20, 20), (19, 21)), ((0, 3), (0, 1)), ((0, 0), (1, 0))]
    {
        stray!((40, 40), Grid, state => read);
        stray!((20, 20), Grid, state => read);
    }
    for (state, read) in
        [((2, 3), (2, 2)), ((2, 3), (0, 3)), ((2, 3), (1, 5)), ((0, 1), (usize::MAX, 1))]
    {
        stray!((4, 0), Stages::width(5), state => read);
    }
    for read in [(1, 4), (2, 6), (4, 3), (2, 5), (6, 5), (2, 1), (usize::MAX, 5)] {
        stray!((0, 8), Interval, (2, 5) => read);
        stray!((0, 8), MonotoneInterval, (2, 5) => read);
    }
    stray!((3, 3), Rows, (2, 1) => (1, 4));
    stray!('c', Order::new('a'..='c'), 'b' => 'c');
    stray!(2, Order::new(0..3).indexed(3, |&n| n), 1 => 2);
}

#[test]
fn a_wrong_list_of_states_is_named() {
    let flat = || from_fn(3usize, |_, _| Ok(0u8));
    let errors = [
        (table(&flat().with_shape(Order::new([3, 1, 1]))).unwrap_err(), "1: it is listed twice"),
        (table(&flat().with_shape(Order::new(0..3))).unwrap_err(), "3: the goal is not listed"),
        (
            table(&flat().with_shape(Order::new(1..4).indexed(4, |&n| n))).unwrap_err(),
            "1: `position`",
        ),
        (
            table(&flat().with_shape(Order::new(0..4).indexed(3, |&n| n))).unwrap_err(),
            "3: it is listed past",
        ),
    ];
    for (error, expected) in errors {
        assert!(error.to_string().contains(expected), "{error}");
    }
    let flat = |goal: Pair| from_fn(goal, |_, _| Ok(0u8));
    assert!(matches!(
        table(&flat((1, 2)).with_shape(Stages::width(2))),
        Err(Error::InvalidShape { .. })
    ));
    assert!(matches!(table(&flat((2, 1)).with_shape(Interval)), Err(Error::InvalidShape { .. })));
}

#[test]
fn an_empty_decision_names_its_state() {
    let stuck = from_fn::<u8, u32, _>(2, |n, cx| cx.min(0..n, |cx, k| cx.get(k)));
    assert!(matches!(memo(&stuck), Err(Error::NoChoice { state, .. }) if state == "0"));
}

#[test]
fn the_checker_finds_an_index_that_confuses_states() {
    let problem = from_fn(3, |n: usize, cx| if n == 3 { cx.get(5) } else { Ok(n) });
    let problem = problem.with_shape(Order::new(0..4).indexed(4, |&n| n % 4));
    assert!(check(&problem).unwrap_err().to_string().starts_with("state 3 read 5, outside"));
}

#[test]
fn the_checker_finds_a_cycle() {
    let fault = check_unshaped(&from_fn::<u8, u8, _>(0, |n, cx| cx.get(1 - n))).unwrap_err();
    assert_eq!(fault.to_string(), "the recurrence has a cycle: 0 -> 1 -> 0");
}

#[test]
fn the_checker_finds_a_recurrence_that_changes_its_mind() {
    let calls = Cell::new(0);
    let tick = || calls.replace(calls.get() + 1);
    let in_value = from_fn(0u8, |_, _| Ok(tick()));
    let in_reads = from_fn(2, |n, cx| if n == 2 { cx.get(tick() % 2) } else { Ok(0u8) });
    assert!(
        matches!(check_unshaped(&in_value), Err(Fault::Nondeterministic { state, .. }) if state == "0")
    );
    assert!(
        matches!(check_unshaped(&in_reads), Err(Fault::Nondeterministic { state, .. }) if state == "2")
    );
}

#[test]
fn a_swallowed_read_outside_the_shape_is_still_an_error() {
    let careless = from_fn(2, |n: usize, cx| Ok(if n < 2 { 1 } else { cx.get(0).unwrap_or(9) }));
    assert_strays(&careless.with_shape(Line::window(1)), "state 2 read 0, outside".into());
}

/// Answers differently on the line engine.
struct Partisan;

impl Subproblem for Partisan {
    type State = usize;
    type Value = bool;

    fn goal(&self) -> usize {
        2
    }

    fn solve(&self, _: usize, cx: &mut impl Context<Self>) -> Result<bool, Stop> {
        Ok(std::any::type_name_of_val(cx).contains("::line::"))
    }
}

impl Tabulate for Partisan {
    fn shape(&self) -> impl Shape<Self> {
        Line::unbounded()
    }
}

#[test]
fn the_checker_finds_engines_that_disagree() {
    let fault = check(&Partisan).unwrap_err();
    assert_eq!(fault.to_string(), "at state 0, `memo` gives false but `table` gives true");
}

#[test]
fn filtered_splits_are_neither_advised_nor_taken_as_monotone() {
    let filtered = from_fn::<Pair, usize, _>((0, 9), |(i, j), cx| match j - i {
        0 | 1 => Ok(0),
        _ => cx.min((i + 1..j).filter(|k| (k - i) % 2 == 1), |cx, k| {
            Ok(cx.get((i, k))? + cx.get((k, j))?)
        }),
    });
    assert_eq!(check(&filtered.clone().with_shape(Interval)).unwrap().advice, None);
    let error = table(&filtered.with_shape(MonotoneInterval)).unwrap_err();
    assert!(error.to_string().contains("lists every split"), "{error}");
}

macro_rules! splits {
    ($last:expr, |$i:ident, $k:ident, $j:ident| $cost:expr) => {
        from_fn::<Pair, usize, _>((0, $last), |($i, $j), cx| match $j - $i {
            0 | 1 => Ok(0),
            _ => cx.min($i + 1..$j, |cx, $k| Ok(cx.get(($i, $k))? + cx.get(($k, $j))? + $cost)),
        })
    };
}

#[test]
fn the_checker_finds_a_false_claim_of_monotone_splits() {
    let d = [2, 3, 2, 10, 1];
    let fault =
        check(&splits!(4, |i, k, j| d[i] * d[k] * d[j]).with_shape(MonotoneInterval)).unwrap_err();
    assert!(fault.to_string().contains("at state (0, 4): its best split"), "{fault}");
}

#[test]
fn the_checker_names_a_tighter_shape() {
    let advice =
        |checked: Result<dp_core::Checked, Fault>| checked.unwrap().advice.unwrap_or_default();
    let walk = |back: Pair| {
        from_fn(
            (3, 3),
            move |(i, j): Pair, cx| {
                if i.min(j) < 2 { Ok(0u8) } else { cx.get((i - back.0, j - back.1)) }
            },
        )
    };
    let by_rows = Order::new((0..4).flat_map(|i| (0..4).map(move |j| (i, j))));
    assert!(advice(check(&walk((1, 1)).with_shape(by_rows))).starts_with("`Grid`"));
    assert!(advice(check_unshaped(&walk((1, 2)))).starts_with("`Stages::width(4)`"));
    assert_eq!(advice(check_unshaped(&walk((2, 0)))), "");
    assert_eq!(advice(check(&walk((1, 1)).with_shape(Grid))), "");
    assert!(
        advice(check(&splits!(7, |i, k, j| j - i).with_shape(Interval)))
            .starts_with("`MonotoneInterval`")
    );
}

#[test]
fn the_checker_refuses_a_large_instance() {
    let problem = from_fn((1 << 30, 1 << 30), |_, _| Ok(0u8)).with_shape(Grid);
    assert!(matches!(check(&problem), Err(Fault::TooLarge)));
}

#[test]
fn an_interval_too_far_out_to_index_is_refused() {
    let far = from_fn((usize::MAX - 3, usize::MAX - 1), |_, _| Ok(0u8)).with_shape(Interval);
    let error = table(&far).unwrap_err();
    assert!(error.to_string().contains("count its ends from 0"), "{error}");
}
