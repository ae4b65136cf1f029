//! `--count`, `--all`, `--best` and `--sample`.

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
fn samples_are_even_over_answers_and_not_over_derivations() {
    // "A" can be matched in five ways, and "B" in one.
    let draws = |flags| listed(&json(&format!("lcs AAAAAB BA {flags}")), "/solution/subsequence");
    let many = draws("--sample 1000 --seed 5");
    let [a, b] = ["A", "B"].map(|letter| many.iter().filter(|&one| one == letter).count());
    assert!(a + b == 1000 && a.abs_diff(500) < 55, "{a} and {b}");
    assert_eq!(draws("--sample 40 --seed 5 --solver memo --threads 1"), many[..40]);
    assert_ne!(draws("--sample 40"), many[..40]);
    assert!(draws("--sample 0").is_empty());
}

#[test]
fn samples_reach_all_of_a_count_past_64_bits() {
    // Every one of the 2^70 subsets is a best one.
    let zeros = vec!["0"; 70].join(",");
    let line = format!("knapsack --capacity 1 --weights {zeros} --values {zeros} --count");
    let answer = json(&format!("{line} --sample 100"));
    assert_eq!(answer["count"], (1u128 << 70).to_string());
    let packings = listed(&answer, "/solution/items");
    for item in 0..70 {
        let has = |items: &&Value| items.as_array().unwrap().contains(&json!(item));
        assert!(packings.iter().filter(has).count().abs_diff(50) < 22, "item {item}");
    }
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
    assert_eq!(json("subset-sum --target 5 2 4 --sample 3")["solutions"], json!([]));
}

#[test]
fn flags_with_no_meaning_are_refused() {
    for flag in ["--count", "--all", "--best 2", "--sample 2"] {
        assert_fails(
            &mut dp(&format!("fib 90 --solver naive --json {flag}")),
            2,
            "does not apply to fib: ",
        );
    }
    for flags in ["--limit 2", "--all --best 2", "--all --value-only", "--best 0"] {
        assert_fails(&mut dp(&format!("lcs A B {flags}")), 2, "--");
    }
    for flags in ["--seed 1", "--sample 1 --all", "--sample 1 --best 1", "--sample 1 --value-only"]
    {
        assert_fails(&mut dp(&format!("lcs A B {flags}")), 2, "--sample");
    }
}
