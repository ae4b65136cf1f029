//! What `check_search` finds.

use std::hash::Hash;

use dp_core::{Context, Search, Stop, Subproblem, check_search, from_fn};

/// The most pieces of 2 or 3 that a length can be cut into, with whatever claims are given.
struct Pieces {
    bound: fn(u32) -> u32,
    dominates: fn(u32, u32) -> bool,
}

impl Subproblem for Pieces {
    type State = u32;
    type Value = u32;

    fn goal(&self) -> u32 {
        9
    }

    fn solve(&self, left: u32, cx: &mut impl Context<Self>) -> Result<u32, Stop> {
        if left < 3 { Ok(left / 2) } else { cx.max([2, 3], |cx, cut| Ok(cx.get(left - cut)? + 1)) }
    }
}

impl Search for Pieces {
    fn bound(&self, &left: &u32) -> Option<u32> {
        Some((self.bound)(left))
    }

    fn group(&self, _: &u32) -> impl Eq + Hash {}

    fn dominates(&self, &a: &u32, &b: &u32) -> bool {
        (self.dominates)(a, b)
    }
}

const TRUE: Pieces = Pieces { bound: |left| left / 2, dominates: |a, b| a >= b };

#[test]
fn true_claims_pass() {
    let checked = check_search(&TRUE).unwrap();
    assert_eq!((checked.states, checked.advice), (9, None));
}

#[test]
fn a_false_bound_is_named_even_where_it_does_no_harm() {
    let fault = check_search(&Pieces { bound: |left| if left == 6 { 2 } else { 9 }, ..TRUE });
    let expected = "the bound is false: state 6 is worth 3, better than its bound 2";
    assert_eq!(fault.unwrap_err().to_string(), expected);
}

#[test]
fn a_false_dominance_names_both_states() {
    let fault = check_search(&Pieces { dominates: |a, b| a + 1 >= b, ..TRUE });
    let expected =
        "the dominance is false: state 5, worth 2, is said to dominate state 6, which is worth 3";
    assert_eq!(fault.unwrap_err().to_string(), expected);
}

#[test]
fn a_dominance_without_a_group_gets_advice() {
    struct Ungrouped;

    impl Subproblem for Ungrouped {
        type State = u32;
        type Value = u32;

        fn goal(&self) -> u32 {
            9
        }

        fn solve(&self, left: u32, cx: &mut impl Context<Self>) -> Result<u32, Stop> {
            if left < 2 { Ok(0) } else { cx.max([1, 2], |cx, cut| Ok(cx.get(left - cut)? + 1)) }
        }
    }

    impl Search for Ungrouped {
        fn dominates(&self, a: &u32, b: &u32) -> bool {
            a >= b
        }
    }

    assert!(check_search(&Ungrouped).unwrap().advice.unwrap().contains("`group`"));
}

#[test]
fn a_reward_for_one_value_is_found() {
    let problem = from_fn(0u32, |n, cx| match n {
        0 => cx.min([500, 777], |cx, n| cx.get(n).map(|rest| if rest == 777 { 0 } else { rest })),
        _ => Ok(n),
    });
    assert!(check_search(&problem).unwrap_err().to_string().contains("state 0 has a value"));
}
