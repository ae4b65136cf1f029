//! Counts and rankings of recurrences that give them no meaning, or an unusual one.

use dp_core::{Cost, Error, Objective, Solved, Solver, Subproblem, check_unshaped, from_fn, memo};

use crate::Cell;

fn ranked_values<P: Subproblem<Value: Objective>>(problem: &P) -> Result<Vec<P::Value>, Error> {
    memo(problem)?.ranked().map(|one| Ok(one?.value().clone())).collect()
}

#[test]
fn a_game_is_not_ranked() {
    let coins = [8, 15, 3, 7];
    let game = from_fn((0, 4), |(i, j): Cell, cx| {
        if i == j {
            return Ok(0);
        }
        let left_over = cx.min([(i + 1, j), (i, j - 1)], |cx, rest| cx.get(rest))?;
        Ok(coins[i..j].iter().sum::<i32>() - left_over)
    });
    assert!(matches!(memo(&game).unwrap().ranked().next(), Some(Err(Error::Unranked { .. }))));
}

#[test]
fn a_fallback_is_ranked_only_where_no_choice_is_feasible() {
    for (doors, expected) in [(&[true, false][..], 11), (&[false, false], 0), (&[], 0)] {
        let problem = from_fn(1u8, |n, cx| {
            if n == 0 {
                return Ok(10u32);
            }
            let through = cx.min(doors, |cx, open| Ok(open.then_some(cx.get(0)? + 1)))?;
            Ok(through.unwrap_or(0))
        });
        assert_eq!(ranked_values(&problem).unwrap(), [expected]);
    }
}

#[test]
fn a_decision_with_a_feasible_choice_never_gives_none() {
    let problem = from_fn(3u8, |n, cx| {
        if n == 0 {
            return Ok(0u32);
        }
        let step = |cx: &mut dp_core::FnContext<_, _>, step: Option<u32>| {
            let rest: u32 = cx.get(n - 1)?;
            Ok(step.map(|step| rest + step).filter(|&total| total < 6))
        };
        Ok(cx.min([Some(1), None, Some(2)], step)?.expect("a choice is feasible"))
    });
    assert_eq!(ranked_values(&problem).unwrap(), [3, 4, 4, 4, 5, 5, 5]);
}

#[test]
fn the_first_ranked_is_the_solution_at_a_bottleneck() {
    let problem = from_fn((), |(), cx| Ok(cx.min([2, 1], |_, x| Ok(x))?.max(5u8)));
    let solved = memo(&problem).unwrap();
    assert_eq!(solved.ranked().next().unwrap().unwrap(), solved.solution().unwrap());
}

#[test]
fn counting_names_a_cycle() {
    for (tail, length) in [(0, 1), (0, 2), (1, 1), (5, 3), (7, 6), (100, 3000)] {
        let next = |n: usize| if n < tail + length { n + 1 } else { tail + 1 };
        let reach = from_fn(1usize, |n, cx| match n {
            0 => Ok(true),
            _ if n <= tail => cx.get(next(n)),
            _ => cx.any([0, next(n), 0], |cx, to| cx.get(to)),
        });
        let solved = Solver::new().max_memory(64 << 20).memo(&reach).unwrap();
        for error in [solved.count().err(), solved.optima().find_map(Result::err)] {
            let Some(Error::Cycle { states, length: found, .. }) = error else {
                panic!("{error:?}")
            };
            let states: Vec<usize> = states.iter().map(|state| state.parse().unwrap()).collect();
            assert_eq!((found, states.len()), (length, length.min(1000)));
            assert!(states[0] > tail && states.windows(2).all(|pair| next(pair[0]) == pair[1]));
        }
    }
}

fn assert_refused<P: Subproblem<Value: Objective>>(solved: Solved<'_, P>) {
    let firsts = [solved.optima().next().unwrap(), solved.ranked().next().unwrap()];
    for outcome in firsts.into_iter().chain([solved.solution()]) {
        assert!(matches!(outcome, Err(Error::Overflow)));
    }
    assert!(matches!(solved.count(), Err(Error::Overflow)));
}

#[test]
fn an_overflowed_cost_has_no_solutions() {
    let steps = |goal: u8| {
        from_fn(goal, |n, cx| match n {
            0 => Ok(Cost::<u8>::ZERO),
            _ => cx.min([200, 100], |cx, step| Ok(cx.get(n - 1)? + step)),
        })
    };
    assert_refused(memo(&steps(3)).unwrap());
    check_unshaped(&steps(3)).unwrap();

    let fits = steps(2);
    let ranked: Vec<_> = memo(&fits).unwrap().ranked().collect();
    assert!(matches!(ranked[..], [Ok(_), Err(Error::Overflow)]));

    let paired = |least: u8| {
        from_fn((), move |(), cx| cx.min([200, least], |_, x| Ok((Cost::new(x) * 2, "overflowed"))))
    };
    assert_refused(memo(&paired(150)).unwrap());
    assert_eq!(memo(&paired(100)).unwrap().solution().unwrap().root().choice(), Some(1));
}
