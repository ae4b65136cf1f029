//! A system that refuses memory or threads.

use dp_core::{Error, Solver, from_fn, rolling};

use crate::{Diagonal, in_own_process};

fn descend_for_ever(solver: Solver) -> Error {
    solver.memo(&from_fn::<_, u8, _>(0u64, |n, cx| cx.get(n + 1))).unwrap_err()
}

#[test]
fn a_refused_stack_segment_is_a_memory_error() {
    for limit in ["ulimit -v 400000", "ulimit -d 100000"] {
        in_own_process(limit, || {
            let error = descend_for_ever(Solver::new().max_memory(usize::MAX));
            assert!(matches!(error, Error::Memory { limit: None, .. }), "{error}");
        });
    }
}

#[test]
fn the_default_limit_respects_resource_limits() {
    in_own_process("ulimit -d 100000", || {
        let error = descend_for_ever(Solver::new());
        assert!(matches!(error, Error::Memory { limit: Some(76_800_000), .. }), "{error}");
    });
}

#[test]
fn without_threads_a_solve_runs_on_the_caller() {
    // No thread can have the stack that this asks for, so the test itself runs on the main one.
    in_own_process(
        "ulimit -v 400000; export RUST_MIN_STACK=1000000000 RUST_TEST_THREADS=1",
        || {
            let rolled = rolling(&Diagonal(2100)).unwrap();
            assert_eq!((*rolled.value(), rolled.stats().threads), (2100, 1));
        },
    );
}
