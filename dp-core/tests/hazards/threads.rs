//! Solves on pools that are busy, and on threads that are unwinding.

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::Barrier;

use dp_core::rolling;

use crate::{Diagonal, pool};

const SIDE: usize = 2100;

#[test]
fn a_solve_during_unwinding_finishes_every_tile() {
    struct Guard<'a>(&'a mut Option<(usize, usize)>);

    impl Drop for Guard<'_> {
        fn drop(&mut self) {
            *self.0 = rolling(&Diagonal(SIDE)).ok().map(|r| (*r.value(), r.stats().threads));
        }
    }

    let mut found = None;
    pool(3).build().unwrap().install(|| {
        let unrelated = catch_unwind(AssertUnwindSafe(|| {
            let _guard = Guard(&mut found);
            resume_unwind(Box::new(()))
        }));
        assert!(unrelated.is_err());
    });
    assert_eq!(found, Some((SIDE, 3)));
}

#[test]
#[cfg(unix)]
fn the_caller_finishes_alone_while_the_pool_waits_for_it() {
    crate::in_own_process("export RAYON_NUM_THREADS=2", || {
        static MEET: Barrier = Barrier::new(3);
        rayon::spawn_broadcast(|_| {
            MEET.wait();
            MEET.wait();
        });
        MEET.wait();
        assert_eq!(rolling(&Diagonal(SIDE)).unwrap().into_value(), SIDE);
        MEET.wait();
    });
}

#[test]
fn every_thread_of_a_pool_can_solve_at_once() {
    let meet = Barrier::new(2);
    let values = pool(2).build().unwrap().broadcast(|_| {
        let value = rolling(&Diagonal(SIDE)).unwrap().into_value();
        meet.wait();
        value
    });
    assert_eq!(values, [SIDE; 2]);
}
