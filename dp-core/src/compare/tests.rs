use std::cell::RefCell;
use std::time::Duration;

use super::schedule::quartiles;
use super::*;
use crate::shape::Line;
use crate::{Cancel, from_fn};

fn fibonacci(n: usize) -> impl Tabulate<State = usize, Value = u64> + Sync {
    from_fn(n, |n: usize, cx| {
        Ok(if n < 2 { n as u64 } else { u64::wrapping_add(cx.get(n - 1)?, cx.get(n - 2)?) })
    })
    .with_shape(Line::window(2))
}

fn patient() -> Solver {
    Solver::new().timeout(Duration::from_secs(60))
}

fn measured<'r, V>(report: &'r Comparison<V>, name: &str) -> &'r Measured<V> {
    report.entries.iter().find(|entry| entry.name == name).unwrap().outcome.as_ref().unwrap()
}

#[test]
fn every_engine_is_counted_and_checked() {
    let report = patient().compare(&fibonacci(10)).unwrap();
    let states = |name| measured(&report, name).stats.unwrap().states;
    // Plain recursion makes 2·F(n + 1) - 1 calls.
    assert_eq!(["naive", "memo", "table", "rolling"].map(states), [177, 11, 11, 11]);
    assert_eq!((report.agree, report.states_possible), (true, Some(11)));
    let text = report.to_string();
    assert!(text.contains("Value: 55; all 4 that finished agree."), "{text}");
    // 8 of memo's 19 lookups hit.
    assert!(text.lines().any(|line| line.starts_with("memo") && line.contains(" 42%")), "{text}");
}

#[test]
fn an_unshaped_problem_runs_top_down_only() {
    let report = patient().compare_unshaped(&fibonacci(10)).unwrap();
    assert!(report.entries.iter().map(|entry| &entry.name).eq(["naive", "memo"]));
    assert_eq!((report.states_possible, report.verdict()), (None, None));
}

#[test]
fn what_would_not_finish_or_fit_is_cut_off() {
    let report = Solver::new().compare(&fibonacci(200)).unwrap();
    assert!(matches!(report.entries[0].outcome, Err(Error::Timeout { .. })));
    assert!(report.to_string().contains("naive    cut off: the time limit of 1s passed"));

    let report = patient().max_memory(64 << 10).compare(&fibonacci(50_000)).unwrap();
    let finished = report.entries.iter().filter(|entry| entry.outcome.is_ok());
    assert!(finished.map(|entry| &entry.name).eq(["rolling"]));
    assert_eq!(report.verdict().unwrap(), "Tabulate: memo was cut off.");
}

#[test]
fn other_errors_end_the_contest() {
    let circular = from_fn(0u8, |state, cx| cx.get(1 - state).map(|value: u8| value));
    assert!(matches!(patient().compare_unshaped(&circular), Err(Error::Cycle { .. })));
    let cancel = Cancel::new();
    let contest = Contest::new(&patient().cancel_on(&cancel)).enter("heedless", |_| {
        cancel.cancel();
        Ok(0)
    });
    assert!(matches!(contest.run(), Err(Error::Cancelled)));
}

#[test]
fn a_wrong_or_unsteady_contender_is_exposed() {
    let problem = fibonacci(5);
    let report =
        Contest::new(&patient()).engines(&problem).enter("wrong", |_| Ok(6)).run().unwrap();
    assert!(!report.agree);
    assert!(report.to_string().ends_with("  rolling: 5\n  wrong: 6\n"), "{report}");

    let mut calls = 0..;
    assert!(!Contest::new(&patient()).enter("drifts", |_| Ok(calls.next())).run().unwrap().agree);
}

#[test]
fn runs_are_interleaved() {
    let turns = RefCell::new(Vec::new());
    let note = |name: char| {
        let mut turns = turns.borrow_mut();
        turns.push(name);
        turns.dedup();
        Ok(())
    };
    let contest = Contest::new(&patient()).enter("a", |_| note('a')).enter("b", |_| note('b'));
    let report = contest.enter("c", |_| note('c')).without("c").run().unwrap();
    assert!(measured(&report, "a").runs >= 3);
    assert!(turns.borrow().len() >= 5 && !turns.borrow().contains(&'c'), "{turns:?}");
}

#[test]
fn a_meter_is_added_to_the_stack_that_it_cannot_see() {
    let problem = fibonacci(30_000);
    let contest = Contest::new(&patient()).without("naive").engines(&problem).heap_meter(|solve| {
        solve();
        7
    });
    let report = contest.run().unwrap();
    assert_eq!(measured(&report, "table").peak_bytes, Some(7));
    assert_eq!(measured(&report, "memo").peak_bytes.unwrap() % (1 << 20), 7);
    assert!(measured(&report, "memo").peak_bytes > Some(1 << 20));
}

#[test]
fn quartiles_match_numpy() {
    assert_eq!(quartiles(&mut [4.0, 1.0, 3.0, 2.0]), [1.75, 2.5, 3.25]);
    assert_eq!(quartiles(&mut [9.0, 1.0, 3.0]), [2.0, 3.0, 6.0]);
}

#[test]
fn no_winner_is_named_within_the_noise() {
    let verdict = |memo: f64, table: f64, noise: f64| {
        let entry = |(name, seconds): (&str, f64)| {
            let quartiles = (seconds - noise, seconds + noise);
            let run =
                Measured { value: 0, seconds, quartiles, runs: 3, stats: None, peak_bytes: None };
            Entry { name: name.into(), outcome: Ok(run) }
        };
        let entries = [("memo", memo), ("table", table)].map(entry).into();
        Comparison { entries, agree: true, states_possible: None, threads: 1, metered: false }
            .verdict()
            .unwrap()
    };
    assert_eq!(verdict(2.0, 6.0, 0.1), "Memoize: memo is 3.00× as fast as table.");
    assert_eq!(verdict(6.0, 2.0, 0.1), "Tabulate: table is 3.00× as fast as memo.");
    assert_eq!(verdict(6.0, 4.0, 1.5), "Too close to call between memo and table.");
}
