//! Limits, and the flags that set them.

use crate::{assert_fails, dp, json, problem_names};

#[test]
fn a_table_that_would_not_fit_is_refused_with_a_way_out() {
    let line = "lcs --random 3000 --max-memory 1M --solver";
    for part in ["memory", "--max-memory", "--solver rolling", "--value-only"] {
        assert_fails(&mut dp(&format!("{line} table --json")), 3, part);
    }
    assert_eq!(json(&format!("{line} rolling"))["value"], json(&format!("{line} auto"))["value"]);
    assert_fails(&mut dp("fib 1000000000000000"), 3, "--max-memory, or give a smaller input");
}

#[test]
fn the_time_limit_stops_a_solver() {
    assert_fails(&mut dp("fib 90 --solver naive --timeout 50ms --json"), 3, "time limit of 50ms");
}

#[test]
fn huge_random_input_is_refused() {
    for name in problem_names() {
        assert_fails(&mut dp(&format!("{name} --random {}", u64::MAX)), 3, "too large");
    }
    assert_fails(&mut dp("lis --random 9000000 --max-memory 10M"), 3, "--max-memory");
}

#[test]
fn threads_do_not_change_the_answer() {
    let answers = ["1", "3", "1000000"].map(|threads| {
        let answer = json(&format!("lcs --random 2500 --solver table --threads {threads}"));
        assert!(answer["stats"]["threads"].as_u64().unwrap() <= threads.parse().unwrap());
        answer["solution"].clone()
    });
    assert!(answers.iter().all(|answer| *answer == answers[0]));
}

#[test]
fn senseless_limits_are_refused() {
    for flag in ["--threads 0", "--threads -1", "--max-memory lots", "--timeout 0", "--timeout x"] {
        assert_fails(&mut dp(&format!("fib 5 {flag}")), 2, flag.split(' ').next().unwrap());
    }
}

#[test]
fn statistics_say_what_the_solver_did() {
    let stats = &json("fib 30 --solver memo")["stats"];
    assert_eq!([&stats["states"], &stats["lookups"], &stats["hits"]], [31, 59, 28]);
    for solver in ["memo", "table", "fast"] {
        let stats = &json(&format!("lcs AB BA --solver {solver}"))["stats"];
        assert!(stats["seconds"].is_number() && stats["peak_bytes"].is_u64());
        assert_eq!(stats["threads"], 1);
    }
}
