//! `--count`, `--all` and `--best`.

use serde_json::{Value, json};

use crate::{assert_fails, dp, json, text};

fn listed(answer: &Value, pointer: &str) -> Vec<Value> {
    let solutions = answer["solutions"].as_array().unwrap();
    solutions.iter().map(|one| one.pointer(pointer).unwrap().clone()).collect()
}

#[test]
fn answers_are_distinct_under_any_solver() {
    for solver in ["auto", "naive", "memo", "table", "rolling", "fast"] {
        let answer = json(&format!("lcs ABCBDAB BDCABA --count --all --solver {solver}"));
        let mut found = listed(&answer, "/solution/subsequence");
        found.sort_by_key(Value::to_string);
        assert_eq!(found, ["BCAB", "BCBA", "BDAB"]);
        assert_eq!(answer["count"], "3");
    }
    assert_eq!(json("lcs AAAA AA --count --value-only")["count"], "1");
}

#[test]
fn a_count_is_exact_and_a_list_of_that_many_can_be_cut() {
    let answer = json(&format!("matrix-chain {} --count --all --limit 3", "7 ".repeat(39)));
    assert_eq!(answer["count"], "45950804324621742364");
    assert_eq!(listed(&answer, "/value").len(), 3);
    assert_eq!(json("lcs AB BA --all --limit 0")["solutions"], json!([]));
}

#[test]
fn asking_for_more_than_exist_gives_those_that_do() {
    assert_eq!(listed(&json("matrix-chain 5 3 100 5 --best 5"), "/value"), ["1575", "4000"]);
    assert!(text("matrix-chain 5 3 100 5 --best 5").contains("#2\ncost           4000\n"));
}

#[test]
fn no_solution_is_an_empty_list() {
    let answer = json("subset-sum --target 5 2 4 --count --all");
    assert_eq!([&answer["count"], &answer["solutions"]], [&json!("0"), &json!([])]);
}

#[test]
fn flags_with_no_meaning_are_refused() {
    for flag in ["--count", "--all", "--best 2"] {
        assert_fails(
            &mut dp(&format!("fib 90 --solver naive --json {flag}")),
            2,
            "does not apply to fib: ",
        );
    }
    for flags in ["--limit 2", "--all --best 2", "--all --value-only", "--best 0"] {
        assert_fails(&mut dp(&format!("lcs A B {flags}")), 2, "--");
    }
}
