//! NaN, `None` and `Cost::INFEASIBLE` inside other values.

use std::cmp::Reverse;
use std::fmt::Debug;

use dp_core::{Context, Cost, Objective, Stop, Subproblem, check_unshaped, from_fn, memo};

/// One decision, which maximizes if its state is `true`.
struct Pick<'a, T>(bool, &'a [T]);

impl<T: Objective + Clone> Subproblem for Pick<'_, T> {
    type State = bool;
    type Value = T;

    fn goal(&self) -> bool {
        self.0
    }

    fn solve(&self, max: bool, cx: &mut impl Context<Self>) -> Result<T, Stop> {
        let value = |_: &mut _, choice: &T| Ok(choice.clone());
        if max { cx.max(self.1, value) } else { cx.min(self.1, value) }
    }
}

#[track_caller]
fn assert_loses<T: Objective + Clone + Debug>(bad: T, good: T) {
    let choices = [bad.clone(), good.clone(), bad];
    for max in [false, true] {
        let pick = Pick(max, &choices);
        let solved = memo(&pick).unwrap();
        assert_eq!(*solved.value(), good);
        assert_eq!(solved.solution().unwrap().root().choice(), Some(1));
        assert_eq!(solved.count().unwrap(), 1u8.into());
        assert_eq!(memo(&Pick(max, &choices[..1])).unwrap().count().unwrap(), 0u8.into());
    }
}

macro_rules! assert_lose_in {
    ($x:ident, $n:ident: $($whole:expr),*) => {$(
        let wrap = |$x, $n: u8| $whole;
        assert_loses(wrap(f64::NAN, 0), wrap(1.0, 1));
        let wrap = |$x, $n: u8| $whole;
        assert_loses(wrap(None, 0), wrap(Some(5u8), 1));
        let wrap = |$x, $n: u8| $whole;
        assert_loses(wrap(Cost::INFEASIBLE, 0), wrap(Cost::new(5u32), 1));
    )*};
}

#[test]
fn an_infeasible_part_loses() {
    assert_lose_in!(x, _n: Some(x), [x], vec![x], Reverse(x));
    assert_lose_in!(x, n: (x, n), (n, n, x), Some((n, Reverse([x]))));
}

#[test]
fn with_no_feasible_choice_an_option_is_none_and_a_tuple_keeps_its_order() {
    assert_eq!(memo(&Pick(true, &[Some(f64::NAN)])).unwrap().into_value(), None);
    let tuples = [(3, None::<u8>), (1, None), (2, None)];
    assert_eq!(memo(&Pick(false, &tuples)).unwrap().into_value(), (1, None));
    check_unshaped(&Pick(false, &tuples)).unwrap();
}

#[test]
fn the_checker_points_out_an_infinite_goal() {
    for (base, is_infinite) in [(f64::INFINITY, true), (f64::NEG_INFINITY, true), (1.0, false)] {
        let problem = from_fn(2u8, |n, cx| match n {
            0 => Ok(base),
            _ => cx.min([1.0, 2.0], |cx, step| Ok(cx.get(n - 1)? + step)),
        });
        let checked = check_unshaped(&problem).unwrap().to_string();
        assert_eq!(checked.contains("is infinite"), is_infinite, "{checked}");
    }
}
