//! What a search has to show when it is stopped.

use std::sync::{Arc, Mutex};
use std::time::Duration;

use dp_core::{Cancel, Error, Progress, Solver, from_fn};

use crate::each_way;
use crate::problems::Tour;

#[test]
fn a_cancelled_search_brackets_the_optimum() {
    let tour = Tour::random(13, 1000, 5);
    let optimum = tour.verify(dp_core::search(&tour).unwrap().solution().unwrap());
    for calls in [1, 5, 25] {
        let (cancel, seen) = (Cancel::new(), Arc::new(Mutex::new(Vec::<Progress>::new())));
        let (switch, log) = (cancel.clone(), seen.clone());
        let solver = Solver::new().threads(1).cancel_on(&cancel).on_progress(move |progress| {
            log.lock().unwrap().extend(progress.best().map(|_| progress));
            if log.lock().unwrap().len() == calls {
                switch.cancel();
            }
        });
        let stopped = solver.beam(&tour).unwrap_err();
        assert!(matches!(stopped.error(), Error::Cancelled));
        let best = tour.verify(stopped.best().unwrap());
        let bound = stopped.bound().unwrap().get().unwrap().unwrap();
        assert!(bound <= optimum && optimum <= best);
        let last = *seen.lock().unwrap().last().unwrap();
        assert_eq!((last.best(), last.bound()), (Some(best.into()), Some(bound.into())));
    }
}

#[test]
fn every_search_has_a_tour_when_memory_runs_out() {
    let (tour, limit) = (Tour::random(40, 10_000, 1), 40_000);
    for outcome in each_way(&Solver::new().max_memory(limit), &tour) {
        let stopped = outcome.unwrap_err();
        assert!(matches!(stopped.error(), Error::Memory { .. }));
        tour.verify(stopped.best().unwrap());
        assert!(stopped.bound() < stopped.best().map(|best| best.value()));
        assert!(stopped.stats().unwrap().peak_bytes <= limit);
        assert!(stopped.to_string().contains("the best solution so far is worth"));
    }
}

#[test]
fn the_default_turns_to_the_beam_where_best_first_runs_out_of_memory() {
    // Two states a depth, but of 128 bytes each.
    let ladder = from_fn([2000u64; 16], |mut state, cx| {
        state[0] -= 1;
        match state[0] {
            0 => Ok(0u32),
            _ => cx.min(0..16, |cx, rung| {
                Ok(cx.get(std::array::from_fn(|k| if k == 1 { rung } else { state[0] }))? + 1)
            }),
        }
    });
    let solver = Solver::new().max_memory(1 << 20);
    assert!(matches!(solver.best_first(&ladder).unwrap_err().error(), Error::Memory { .. }));
    assert_eq!(*solver.search(&ladder).unwrap().value(), 1999);
}

#[test]
fn endless_depth_and_endless_choices_meet_the_limits() {
    let deep =
        from_fn::<u64, u32, _>(0, |n, cx| cx.min([1, 2], |cx, step| Ok(cx.get(n + step)? + 1u32)));
    let wide =
        from_fn::<u64, u32, _>(0, |n, cx| cx.min(1.., |cx, step| Ok(cx.get(n + step)? + 1u32)));
    let (quick, small) =
        (Solver::new().timeout(Duration::from_millis(20)), Solver::new().max_memory(1 << 16));
    for solver in [quick, small] {
        for outcome in each_way(&solver, &deep).into_iter().chain(each_way(&solver, &wide)) {
            let stopped = outcome.unwrap_err();
            assert!(stopped.error().is_limit() && stopped.best().is_none());
        }
    }
}
