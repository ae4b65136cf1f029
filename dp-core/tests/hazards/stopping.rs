//! Recurrences that do not pass a `Stop` on at once.

use std::cell::Cell as Counter;
use std::time::Duration;

use dp_core::shape::{Grid, Line};
use dp_core::{Cancel, Error, Solver, Stop, from_fn, memo, naive, rolling, table};

use crate::Cell;

#[test]
fn no_state_begins_after_a_stop() {
    let (fails, calls) = (Counter::new(true), Counter::new(0));
    let paths = from_fn((1500, 1500), |(i, j): Cell, cx| {
        calls.update(|calls| calls + 1);
        if i == 0 || j == 0 {
            return if fails.get() { Err(Stop::new("mine")) } else { Ok(1u64) };
        }
        let [up, left] = [(i - 1, j), (i, j - 1)].map(|state| cx.get(state));
        Ok(up?.wrapping_add(left?))
    })
    .with_shape(Grid);
    for solve in [memo, naive, dp_core::dense_memo] {
        assert_eq!(solve(&paths).unwrap_err().to_string(), "at state (0, 1500): mine");
        assert_eq!(calls.take(), 1501);
    }
    fails.set(false);
    let timed = Solver::new().timeout(Duration::from_millis(5));
    assert!(matches!(timed.memo(&paths), Err(Error::Timeout { .. })));
    assert!(matches!(timed.naive(&paths), Err(Error::Timeout { .. })));
    assert!(matches!(Solver::new().max_memory(1 << 16).memo(&paths), Err(Error::Memory { .. })));
}

#[test]
fn a_later_stop_does_not_hide_a_swallowed_one() {
    for later in 0..4 {
        let fibonacci = from_fn(10usize, |n, cx| {
            if n < 2 {
                return Ok(n as u32);
            }
            let sum = cx.get(n - 1)? + cx.get(n - 2).unwrap_or(0);
            match later {
                0 => Ok(sum + cx.max(0..0u32, |_, bonus| Ok(bonus)).unwrap_or(0)),
                1 => Some(sum).ok_or(Stop::new("made but not returned")),
                2 => Ok(sum + rolling(&crate::Diagonal(0))?.into_value() as u32),
                _ => Err(Stop::new("a consequence")),
            }
        })
        .with_shape(Line::window(1));
        for error in [table(&fibonacci).unwrap_err(), rolling(&fibonacci).unwrap_err()] {
            assert!(error.to_string().starts_with("state 2 read 0, outside"), "{error}");
        }
    }
}

#[test]
fn a_state_may_catch_its_own_stop() {
    let problem = from_fn(3usize, |n, cx| {
        let best = cx.max(0..n, |cx, k| cx.get(k)).unwrap_or(0u8);
        best.checked_add(1).ok_or(Stop::new("too large"))
    })
    .with_shape(Line::unbounded());
    for solved in [memo(&problem).unwrap(), table(&problem).unwrap()] {
        let values: Vec<_> = solved.ranked().map(|one| *one.unwrap().value()).collect();
        assert_eq!((*solved.value(), values), (4, vec![4, 3, 3, 2]));
    }
}

#[test]
fn a_stop_swallowed_during_a_query_fails_the_query() {
    let cancel = Cancel::new();
    let careless = from_fn(1u32, |n, cx| match n {
        1 => cx.max(2..2000, |cx, k| Ok(cx.get(k).unwrap_or(0))),
        _ => Ok(n),
    });
    let solved = Solver::new().cancel_on(&cancel).memo(&careless).unwrap();
    cancel.cancel();
    assert!(matches!(solved.solution(), Err(Error::Cancelled)));
    assert!(matches!(solved.count(), Err(Error::Cancelled)));
    assert!(matches!(solved.ranked().next(), Some(Err(Error::Cancelled))));
}

#[test]
fn a_decision_left_half_way_gives_no_solution() {
    let careless = from_fn((), |(), cx| {
        Ok(cx.min(["1", "x"], |_, text| Ok(text.parse::<u8>()?)).unwrap_or(9))
    });
    let error = memo(&careless).unwrap().solution().unwrap_err();
    assert!(error.to_string().contains("pass it on"), "{error}");
}

#[test]
fn a_solve_works_while_its_thread_ends() {
    struct Last(std::sync::mpsc::Sender<String>);

    impl Drop for Last {
        fn drop(&mut self) {
            self.0.send(fail()).unwrap();
        }
    }

    fn fail() -> String {
        memo(&from_fn::<_, u8, _>(0, |_, _| Err(Stop::new("mine")))).unwrap_err().to_string()
    }

    thread_local!(static LAST: Counter<Option<Last>> = const { Counter::new(None) });
    let (sender, receiver) = std::sync::mpsc::channel();
    std::thread::spawn(|| (LAST.set(Some(Last(sender))), fail())).join().unwrap();
    assert_eq!(receiver.recv().unwrap(), "at state 0: mine");
}
