//! The optimum and its solution, for each kind of value and each form of recurrence.

use std::cell::Cell;

use dp_core::{Cost, Engine, Error, Solver, from_fn};

use crate::each_way;
use crate::problems::{Packing, Tour};

#[test]
fn tours_agree_with_brute_force() {
    let mut infeasible = 0;
    for seed in 0..60 {
        let tour = Tour::random(1 + seed as usize % 8, 10 + seed as u32 / 2, seed);
        let expected = tour.brute_force(&mut Vec::new());
        infeasible += usize::from(expected.is_none());
        dp_core::check_search(&tour).unwrap();
        for optimum in each_way(&Solver::new(), &tour).map(Result::unwrap) {
            assert_eq!(optimum.value().get().unwrap(), expected);
            assert_eq!(optimum.solution().map(|solution| tour.verify(solution)), expected);
        }
    }
    assert!((1..30).contains(&infeasible));
}

#[test]
fn packings_agree_with_brute_force() {
    for seed in 0..48 {
        let (len, packing) = (seed % 12, Packing::random(seed % 12, seed as u64));
        let worth = |set: usize| packing.worth((0..len).filter(move |i| set >> i & 1 == 1));
        let expected = (0..1 << len).filter_map(worth).max();
        for optimum in each_way(&Solver::new(), &packing).map(Result::unwrap) {
            let taken = optimum.solution().unwrap().steps().filter(|step| step.choice() == Some(1));
            assert_eq!(packing.worth(taken.map(|step| step.state().0 - 1)), expected);
            assert_eq!(Some(*optimum.value()), expected);
        }
    }
}

#[test]
fn the_beam_gives_one_solution_on_any_number_of_threads() {
    let (tour, pool) = (Tour::random(15, 1000, 3), rayon::ThreadPoolBuilder::new().num_threads(3));
    let pool = pool.build().unwrap();
    let [one, two, three] =
        [1, 2, 3].map(|count| pool.install(|| Solver::new().threads(count).beam(&tour)).unwrap());
    assert_eq!(one.value(), Solver::new().best_first(&tour).unwrap().value());
    for (count, other) in [(2, two), (3, three)] {
        assert_eq!((other.solution(), other.stats().states), (one.solution(), one.stats().states));
        assert!(other.stats().threads == count || !cfg!(debug_assertions));
    }
}

#[test]
fn nested_decisions_and_outer_costs_give_the_solution_of_memo() {
    let problem = from_fn(9i32, |n, cx| {
        let toll = cx.max([n % 4, 2], |_, toll| Ok(toll))?;
        if n <= 0 {
            return Ok(100 * n - toll);
        }
        let best = cx.min(1..4, |cx, step| {
            let inner = cx.min(0..3, |cx, extra| match extra {
                2 => Ok(40 - n * step),
                _ => Ok(cx.get(n - step - 3 * extra)? + (7 * n + step) % 5 * 11 + extra),
            })?;
            Ok(inner + 31 * step + cx.min([5, step], |_, fee| Ok(fee))?)
        })?;
        Ok(best - toll)
    });
    let memo = dp_core::memo(&problem).unwrap();
    assert_eq!(memo.count().unwrap(), 1u8.into());
    for optimum in each_way(&Solver::new(), &problem).map(Result::unwrap) {
        assert_eq!(optimum.into_solution(), Some(memo.solution().unwrap()));
    }
}

#[test]
fn unlike_alternatives_give_the_solution_of_memo() {
    let problem = from_fn(50u32, |n, cx| match n {
        ..3 => Ok(n),
        _ => dp_core::min_of!(cx, 3 * n, cx.get(n - 1)? + 2, cx.get(n / 3)? + 1 + 5 * (n % 3)),
    });
    let memo = dp_core::memo(&problem).unwrap();
    assert_eq!(memo.count().unwrap(), 1u8.into());
    for optimum in each_way(&Solver::new(), &problem).map(Result::unwrap) {
        assert_eq!(optimum.into_solution(), Some(memo.solution().unwrap()));
    }
}

#[test]
fn floats_are_maximized_past_impossible_choices() {
    let chances = [0.5f64, 0.0, 0.2, f64::NAN];
    let problem = from_fn(7usize, |n, cx| match n {
        0 => Ok(0.0),
        _ => cx.max(1..=n.min(4), |cx, step| Ok(cx.get(n - step)? + chances[step - 1].ln())),
    });
    for optimum in each_way(&Solver::new(), &problem).map(Result::unwrap) {
        assert!((optimum.value().exp() - 0.2 * 0.2 * 0.5).abs() < 1e-15);
    }
}

#[test]
fn an_infeasible_goal_has_no_solution() {
    let change = |amount: i32| {
        from_fn(amount, |left, cx| match left {
            ..=0 => Ok((left == 0).then_some(0i8)),
            _ => cx.max([4, 6], |cx, coin| Ok(cx.get(left - coin)?.map(|coins| coins - 1))),
        })
    };
    for (amount, expected) in [(14, Some(-3)), (15, None)] {
        for optimum in each_way(&Solver::new(), &change(amount)).map(Result::unwrap) {
            assert_eq!(*optimum.value(), expected);
            assert_eq!(optimum.solution().is_some(), expected.is_some());
        }
    }
}

#[test]
fn only_an_optimum_that_overflows_is_an_error() {
    let stairs = |height: u32| {
        from_fn(height, |n, cx| match n {
            0 => Ok(Cost::<u8>::ZERO),
            _ => cx.min([50, 250], |cx, price| Ok(cx.get(n - 1)? + price)),
        })
    };
    for optimum in each_way(&Solver::new(), &stairs(5)) {
        assert_eq!(*optimum.unwrap().value(), Cost::new(250));
    }
    for outcome in each_way(&Solver::new(), &stairs(6)) {
        assert!(matches!(outcome.unwrap_err().error(), Error::Overflow));
    }
    let widest = from_fn(2u8, |n, cx| match n {
        0 => Ok(1),
        _ => cx.max([0, u64::MAX / 2], |cx, gain| Ok(cx.get(n - 1)? + gain)),
    });
    assert_eq!(*dp_core::search(&widest).unwrap().value(), u64::MAX);
}

#[test]
fn a_long_path_needs_no_stack() {
    let problem = from_fn(40_000u32, |n, cx| match n {
        0 => Ok(0u32),
        _ => cx.min([1, 0], |cx, price| Ok(cx.get(n - 1)? + price + u32::from(n % 1000 == 0))),
    });
    for optimum in each_way(&Solver::new(), &problem).map(Result::unwrap) {
        assert_eq!((*optimum.value(), optimum.solution().unwrap().steps().len()), (40, 40_001));
    }
}

#[test]
fn a_problem_that_is_not_sync_stays_on_its_thread() {
    let calls = Cell::new(0);
    let problem = from_fn(3u32, |n, cx| {
        calls.set(calls.get() + 1);
        if n == 0 { Ok(1u32) } else { Ok(cx.get(n - 1)? + n) }
    });
    assert_eq!(*Solver::new().single_threaded().search(&problem).unwrap().value(), 7);
    assert!(calls.get() >= 4);
}

#[test]
fn compare_includes_search() {
    let report = Solver::new().compare_search(&Tour::random(6, 60, 1)).unwrap();
    let engine = |k: usize| report.entries[k].outcome.as_ref().unwrap().stats.unwrap().engine;
    assert!(report.agree);
    assert_eq!([0, 1, 2].map(engine), [Engine::Naive, Engine::Memo, Engine::Search]);
}
