//! `dp compare`. No test here depends on how long anything takes.

use serde_json::{Value, json};

use crate::{assert_fails, dp, json, problem_names, text};

fn result<'a>(report: &'a Value, solver: &str) -> &'a Value {
    report["results"].as_array().unwrap().iter().find(|run| run["solver"] == solver).unwrap()
}

#[test]
fn every_problem_has_the_value_that_solving_gives() {
    for name in problem_names() {
        let value = &json(&format!("{name} --random 3"))["value"];
        let report =
            json(&format!("compare {name} --random 3 --without naive,rolling --timeout 1m"));
        assert_eq!((&report["problem"], &report["agree"]), (&json!(name), &json!(true)));
        let results = report["results"].as_array().unwrap();
        assert!(results.len() >= 2 && results.iter().all(|run| run["value"] == *value), "{report}");
    }
}

#[test]
fn states_and_hits_are_counted() {
    let report = json("compare fib 10 --timeout 1m");
    let counts = |solver| ["states", "hits"].map(|key| result(&report, solver)[key].as_u64());
    assert_eq!(counts("naive"), [Some(177), Some(0)]);
    assert_eq!(counts("memo"), [Some(11), Some(8)]);
    assert_eq!(counts("table"), [Some(11), None]);
    let ordered = ["lower_quartile", "seconds", "upper_quartile"];
    assert!(ordered.map(|key| result(&report, "fast")[key].as_f64().unwrap()).is_sorted());
    assert!(text("compare fib 10 --timeout 1m").contains("Value: 55; all 5 that finished agree."));
}

#[test]
fn memory_is_measured() {
    let report = json("compare fib 20000 --mod 7 --without naive --timeout 1m");
    let bytes = |solver| result(&report, solver)["peak_bytes"].as_u64().unwrap();
    // Each state takes eight bytes, and memo's recursion is 20,000 calls deep.
    assert!((160_000..200_000).contains(&bytes("table")), "{report}");
    assert!(bytes("rolling") < 80_000 && bytes("memo") > 1 << 20, "{report}");
}

#[test]
fn a_solver_that_is_cut_off_does_not_fail_the_command() {
    let report = json("compare fib 1000000000000 --mod 7 --timeout 500ms --max-memory 4M");
    let why = |solver| result(&report, solver)["skipped"].as_str().unwrap();
    assert!(why("table").contains("over the limit of 4.0 MiB"), "{report}");
    assert!(why("rolling").contains("time limit of 500ms"), "{report}");
    // Modulo 7 the numbers repeat every 16, and 16 divides 10^12.
    assert_eq!(result(&report, "fast")["value"], "0");
}

#[test]
fn a_negative_cycle_is_refused_whoever_runs() {
    let line = "compare shortest-path --from 0 --to 2 0,1,1 1,0,-2 1,2,1 --without fast";
    assert_fails(&mut dp(line), 2, "cycle");
}

#[test]
fn a_sweep_measures_growth_and_plots_it() {
    let folder = tempfile::tempdir().unwrap();
    let line = "compare lcs --sweep --random 32 --without naive,memo,fast --timeout 1m";
    let plot = folder.path().join("plot.svg");
    let report = json(&format!("{line} --svg '{}'", plot.display()));
    let sizes = report["sweep"].as_array().unwrap().iter().map(|heat| &heat["size"]);
    assert!(sizes.eq(&[4, 8, 16, 32].map(Value::from)));
    // ln(33² / 9²) / ln(32 / 8)
    assert_eq!(report["growth"][0]["states"], 1.87);
    let svg = std::fs::read_to_string(plot).unwrap();
    assert!(svg.starts_with("<svg") && svg.contains("rolling: N^"));

    let csv = text(&format!("{line} --csv"));
    let last: Vec<_> = csv.lines().last().unwrap().split(',').collect();
    assert!(csv.starts_with("size,solver,seconds,") && csv.lines().count() == 9, "{csv}");
    assert_eq!([last[0], last[1], last[6]], ["32", "rolling", "1089"]);
}

#[test]
fn a_sweep_drops_what_was_cut_off() {
    let table = text(
        "compare fib --mod 7 --sweep --random 4000000 --max-memory 1M --without naive,memo,rolling",
    );
    assert_eq!(table.matches("cut off").count(), 1, "{table}");
    assert!(table.contains("4,000,000") && table.contains("states     N^1.00"), "{table}");
    assert_fails(&mut dp("compare lcs ab ba --sweep"), 2, "--random");
}
