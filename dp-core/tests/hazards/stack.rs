//! Large values, states and frames, on threads with little stack.

use std::hint::black_box;

use dp_core::shape::{Grid, Line, Stages};
use dp_core::{Solver, Tabulate, check, from_fn, memo};

use crate::{Cell, pool};

fn on_stack(kib: usize, test: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(kib << 10).spawn(test).unwrap().join().unwrap();
}

/// Holds `BYTES` of stack during `work`.
#[inline(never)]
fn with_frame<const BYTES: usize, T>(work: impl FnOnce() -> T) -> T {
    let mut scratch = [0u8; BYTES];
    black_box(&mut scratch);
    let result = work();
    black_box(&mut scratch);
    result
}

/// Every engine gives a value that `is_right`, and a solution of `steps` steps.
fn solve_every_way<P>(problem: &P, steps: usize, is_right: fn(&P::Value) -> bool)
where
    P: Tabulate<Value: Send + Sync> + Sync,
{
    let solver = Solver::new();
    assert!(is_right(solver.rolling(problem).as_ref().unwrap().value()));
    for solve in [Solver::memo, Solver::dense_memo, Solver::table, Solver::rolling_solution] {
        let solved = solve(&solver, problem);
        let solved = solved.as_ref().unwrap();
        assert!(is_right(solved.value()));
        assert_eq!(solved.solution().unwrap().steps().len(), steps);
    }
}

#[test]
fn values_of_32_kib() {
    for rows in [3, 400] {
        on_stack(1024, move || {
            let histogram = from_fn((rows, 1), |(i, j): Cell, cx| {
                let mut counts = if i == 0 { [1u64; 4096] } else { cx.get((i - 1, j))? };
                counts[i] += 1;
                Ok(counts)
            });
            solve_every_way(&histogram.with_shape(Grid), rows + 1, |counts| counts[..4] == [2; 4]);
        });
    }
}

#[test]
fn states_of_32_kib() {
    on_stack(1024, || {
        let countdown = from_fn([200u8; 1 << 15], |mut state, cx| {
            state[0] -= 1;
            Ok(if state[0] == 0 { 1 } else { cx.get(state)? + 1 })
        });
        assert_eq!(memo(&countdown).unwrap().into_value(), 200);
    });
}

#[test]
fn frames_of_half_a_mib() {
    on_stack(64, || {
        let chain = from_fn(60usize, |n, cx| {
            with_frame::<{ 512 << 10 }, _>(|| Ok(if n == 0 { 0 } else { cx.get(n - 1)? + 1 }))
        })
        .with_shape(Line::window(1));
        solve_every_way(&chain, 61, |&value| value == 60);
        assert_eq!(check(&chain).unwrap().states, 61);
        assert_eq!(memo(&chain).unwrap().get(120).unwrap(), Some(120));
    });
}

#[test]
fn a_large_frame_that_comes_without_warning() {
    let chain = from_fn(30_000u32, |n, cx| {
        let step = if n % 50 == 0 { with_frame::<{ 512 << 10 }, _>(|| 1) } else { 1 };
        Ok(if n == 0 { 0 } else { cx.get(n - 1)? + step })
    });
    assert_eq!(memo(&chain).unwrap().into_value(), 30_000);
}

#[test]
fn the_headroom_grows_with_the_frames_seen() {
    on_stack(8 << 10, || {
        let chain = from_fn(20u32, |n, cx| {
            with_frame::<{ 3 << 20 }, _>(|| Ok(if n == 0 { 0 } else { cx.get(n - 1)? + 1 }))
        });
        assert_eq!(memo(&chain).unwrap().into_value(), 20);
    });
}

#[test]
fn large_frames_on_a_pool_with_small_stacks() {
    let stages = from_fn((20, 0), |(stage, x): Cell, cx| {
        with_frame::<{ 512 << 10 }, _>(|| {
            Ok(if stage == 0 { 0 } else { cx.get((stage - 1, x))? + 1 })
        })
    })
    .with_shape(Stages::width(300));
    let pool = pool(2).stack_size(64 << 10).build().unwrap();
    let rolled = pool.install(|| dp_core::rolling(&stages)).unwrap();
    assert_eq!((*rolled.value(), rolled.stats().threads), (20, 2));
}
