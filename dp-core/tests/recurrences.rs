//! Unlike recurrences, to keep the trait honest: each has a published or obvious answer, and passes
//! the checker.

use std::cell::Cell;
use std::rc::Rc;

use dp_core::shape::{Grid, Interval, Line, Order, Stages};
use dp_core::{
    Context, Cost, Engine, Natural, Objective, Shape, Solver, Stop, Subproblem, Tabulate, check,
    check_unshaped, from_fn, memo, naive, rolling, table,
};

type Pair = (usize, usize);

#[test]
fn infeasible_states_lose_under_min_and_max() {
    let coins = |amount, most: bool| {
        let change = from_fn::<usize, Cost<u8>, _>(amount, move |left, cx| {
            let coins = [3, 5].into_iter().filter(|&coin| coin <= left);
            match left {
                0 => Ok(Cost::ZERO),
                _ if most => cx.max(coins, |cx, coin| Ok(cx.get(left - coin)? + 1)),
                _ => cx.min(coins, |cx, coin| Ok(cx.get(left - coin)? + 1)),
            }
        });
        let change = change.with_shape(Line::window(5));
        check(&change).unwrap();
        rolling(&change).unwrap().value().get()
    };
    assert_eq!([coins(15, false).unwrap(), coins(15, true).unwrap()], [Some(3), Some(5)]);
    assert_eq!([coins(7, false).unwrap(), coins(7, true).unwrap()], [None, None]);
    // 1,000 in threes overflows a byte: harmless where it loses, an error where it wins.
    assert_eq!(coins(1000, false).unwrap(), Some(200));
    assert!(matches!(coins(1000, true), Err(dp_core::Error::Overflow)));
}

#[test]
fn cost_arithmetic_matches_wide_integers() {
    let expect = |exact: u32| if exact < 254 { exact.to_string() } else { "overflowed".into() };
    for (a, b) in (0..=255u8).flat_map(|a| (0..=255u8).map(move |b| (a, b))) {
        let (x, y, wide) = (Cost::new(a), Cost::new(b), u32::from(a));
        assert_eq!(
            [x + b, x + y].map(|c| c.to_string()),
            [(); 2].map(|()| expect(wide + u32::from(b)))
        );
        assert_eq!(
            [x * b, x * y].map(|c| c.to_string()),
            [(); 2].map(|()| expect(wide * u32::from(b)))
        );
        let none = Cost::INFEASIBLE;
        assert_eq!([none + b, x + none, none * b, x * none], [none; 4]);
    }
}

#[test]
fn option_makes_signed_values_infeasible() {
    let edges = [(0, 1, 4), (0, 2, -1), (2, 1, 2), (3, 1, -9)];
    let distance = |to| {
        let path = from_fn::<u8, Option<i32>, _>(to, |at, cx| {
            let into = edges.iter().filter(|edge| edge.1 == at);
            if at == 0 {
                Ok(Some(0))
            } else {
                cx.min(into, |cx, e| Ok(cx.get(e.0)?.map(|d| d + e.2)))
            }
        });
        memo(&path).unwrap().into_value()
    };
    assert_eq!([distance(1), distance(3)], [Some(1), None]);
}

/// The least and the greatest of some numbers.
struct Extremes(Vec<f64>);

impl Subproblem for Extremes {
    type State = ();
    type Value = [f64; 2];

    fn goal(&self) {}

    fn solve(&self, (): (), cx: &mut impl Context<Self>) -> Result<[f64; 2], Stop> {
        Ok([cx.min(&self.0, |_, &x| Ok(x))?, cx.max(&self.0, |_, &x| Ok(x))?])
    }
}

#[test]
fn floats_of_either_sign_compare_and_nan_loses() {
    let pool =
        [f64::NEG_INFINITY, -2.5, -1.0, 0.0, 1e-320, 3.0, f64::INFINITY, f64::NAN, -f64::NAN];
    for k in 0..pool.len().pow(3) {
        let numbers = [k % 9, k / 9 % 9, k / 81].map(|k| pool[k]);
        let expected = [
            numbers.into_iter().fold(f64::INFINITY, f64::min),
            numbers.into_iter().fold(f64::NEG_INFINITY, f64::max),
        ];
        let extremes = Extremes(numbers.to_vec());
        let solved = memo(&extremes).unwrap();
        assert_eq!([solved.value(), solved.solution().unwrap().value()], [&expected; 2]);
    }
}

/// The Viterbi example of Wikipedia: healthy or feverish, seen as normal, cold, dizzy.
struct Diagnosis;

impl Subproblem for Diagnosis {
    type State = Pair;
    type Value = f32;

    fn goal(&self) -> Pair {
        (2, 1)
    }

    fn solve(&self, (day, health): Pair, cx: &mut impl Context<Self>) -> Result<f32, Stop> {
        let seen = [[0.5, 0.4, 0.1], [0.1, 0.3, 0.6]][health][day];
        if day == 0 {
            return Ok([0.6, 0.4][health] * seen);
        }
        let step = [[0.7, 0.3], [0.4, 0.6]];
        Ok(seen
            * cx.max(0..2, |cx, before| Ok(cx.get((day - 1, before))? * step[before][health]))?)
    }
}

impl Tabulate for Diagnosis {
    fn shape(&self) -> impl Shape<Self> {
        Stages::width(2)
    }
}

#[test]
fn probabilities_multiply() {
    check(&Diagnosis).unwrap();
    let solution = table(&Diagnosis).unwrap().solution().unwrap();
    assert!((solution.value() - 0.01512).abs() < 1e-7);
    assert!(solution.steps().rev().map(|step| step.state().1).eq([0, 0, 1]));
}

#[test]
fn big_integers_count() {
    let catalan = from_fn::<usize, Natural, _>(37, |n, cx| match n {
        0 => Ok(1u8.into()),
        _ => cx.sum(0..n, |cx, k| Ok(cx.get(k)? * cx.get(n - 1 - k)?)),
    });
    let catalan = catalan.with_shape(Line::unbounded());
    check(&catalan).unwrap();
    assert_eq!(rolling(&catalan).unwrap().value().to_string(), "45950804324621742364");
}

#[test]
fn a_bitmask_is_a_state() {
    let pay = [[9, 2, 7, 8], [6, 4, 3, 7], [5, 8, 1, 8], [7, 6, 9, 4]];
    let assign = from_fn::<u8, u32, _>(0b1111, |jobs, cx| {
        let (open, workers) =
            ((0..4).filter(|job| jobs >> job & 1 == 1), jobs.count_ones() as usize);
        if jobs == 0 {
            Ok(0)
        } else {
            cx.min(open, |cx, job| Ok(pay[workers - 1][job] + cx.get(jobs ^ 1 << job)?))
        }
    });
    let assign = assign.with_shape(Order::new(0..16).indexed(16, |&jobs| jobs.into()));
    check(&assign).unwrap();
    assert_eq!(*table(&assign).unwrap().value(), 13);
}

#[test]
fn a_borrowed_string_is_a_state() {
    let text = String::from("catsanddog");
    let split = from_fn(text.as_str(), |rest: &str, cx| {
        let tails =
            ["cat", "cats", "and", "sand", "dog"].iter().filter_map(|w| rest.strip_prefix(w));
        Ok(rest.is_empty() || cx.any(tails, |cx, tail| cx.get(tail))?)
    });
    check_unshaped(&split).unwrap();
    let solved = memo(&split).unwrap();
    assert_eq!(
        solved.solution().unwrap().steps().map(|s| *s.state()).collect::<Vec<_>>(),
        ["catsanddog", "sanddog", "dog", ""]
    );
    assert_eq!(solved.count().unwrap(), 2u8.into());
}

#[test]
fn a_game_nests_min_in_max() {
    let coins = [8, 15, 3, 7];
    let game = from_fn::<Pair, u32, _>((0, 4), |(i, j), cx| match j - i {
        0 => Ok(0),
        1 => Ok(coins[i]),
        _ => cx.max([(i, i + 1, j), (j - 1, i, j - 1)], |cx, (coin, i, j)| {
            Ok(coins[coin] + cx.min([(i + 1, j), (i, j - 1)], |cx, rest| cx.get(rest))?)
        }),
    });
    let game = game.with_shape(Interval);
    check(&game).unwrap();
    let solved = table(&game).unwrap();
    assert_eq!((*solved.value(), solved.solution().unwrap().root().choices()), (22, &[1, 0][..]));
    assert!(matches!(solved.ranked().next(), Some(Err(dp_core::Error::Unranked { .. }))));
}

#[test]
fn a_read_can_name_the_next_state() {
    let ackermann = from_fn((3u32, 5u32), |(m, n), cx| match (m, n) {
        (0, _) => Ok(n + 1),
        (_, 0) => cx.get((m - 1, 1)),
        _ => cx.get((m, n - 1)).and_then(|inner| cx.get((m - 1, inner))),
    });
    assert_eq!(*memo(&ackermann).unwrap().value(), 253);
}

#[test]
fn a_users_own_type_is_an_objective() {
    #[derive(Clone, Debug, PartialEq, PartialOrd)]
    struct Word(String);
    impl Objective for Word {}

    let letters = [b"ab", b"ca"];
    let first = from_fn::<Pair, Word, _>((1, 1), |(i, j), cx| {
        let before = [i.checked_sub(1).map(|i| (i, j)), j.checked_sub(1).map(|j| (i, j))];
        let Word(word) = if i + j == 0 {
            Word(String::new())
        } else {
            cx.min(before.into_iter().flatten(), |cx, at| cx.get(at))?
        };
        Ok(Word(format!("{word}{}", char::from(letters[i][j]))))
    });
    assert_eq!(table(&first.with_shape(Grid)).unwrap().value().0, "aba");
}

#[test]
fn a_problem_that_is_not_sync_runs_on_one_thread() {
    let calls = Rc::new(Cell::new(0));
    let paths = from_fn::<Pair, Rc<u64>, _>((20, 20), |(i, j), cx| {
        calls.set(calls.get() + 1);
        Ok(Rc::new(if i == 0 || j == 0 {
            1
        } else {
            *cx.get((i - 1, j))? + *cx.get((i, j - 1))?
        }))
    });
    let paths = paths.with_shape(Grid);
    let solved = Solver::new().single_threaded().table(&paths).unwrap();
    assert_eq!((**solved.value(), calls.get()), (137846528820, 21 * 21));
    assert_eq!(solved.get((21, 0)).unwrap(), None);
}

#[test]
fn statistics_show_what_memoization_saves() {
    let fibonacci =
        from_fn(20, |n: u32, cx| Ok(if n < 2 { n } else { cx.get(n - 1)? + cx.get(n - 2)? }));
    let (slow, quick) = (naive(&fibonacci).unwrap().stats(), memo(&fibonacci).unwrap().stats());
    assert_eq!((slow.engine, slow.states, slow.hits), (Engine::Naive, 21891, Some(0)));
    assert_eq!((quick.states, quick.lookups, quick.hits), (21, Some(39), Some(18)));
    assert!(quick.peak_bytes >= 21 * 8 && slow.peak_bytes == 0);
}
