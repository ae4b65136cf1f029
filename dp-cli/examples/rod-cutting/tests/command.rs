//! The command, on the prices of Cormen, Leiserson, Rivest and Stein's "Introduction to Algorithms".

use std::process::{Command, Output};

use dp_cli::serde_json::{self, Value, json};

const PRICES: [u64; 11] = [0, 1, 5, 8, 9, 10, 17, 17, 20, 24, 30];

fn run(line: &str) -> Output {
    let mut command = Command::new(env!("CARGO_BIN_EXE_rod-cutting"));
    command.args(line.split(' ')).current_dir(env!("CARGO_MANIFEST_DIR")).output().unwrap()
}

fn text(line: &str) -> String {
    let output = run(line);
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

fn answer(line: &str) -> Value {
    serde_json::from_str(&text(&format!("{line} --json"))).unwrap()
}

#[test]
fn every_solver_finds_pieces_worth_the_published_price() {
    for (length, best) in (1..).zip([1, 5, 8, 10, 13, 17, 18, 22, 25, 30]) {
        for solver in ["auto", "naive", "memo", "table", "rolling"] {
            let answer = answer(&format!("prices.csv --length {length} --solver {solver}"));
            let pieces = answer["solution"]["pieces"].as_array().unwrap();
            let pieces = pieces.iter().map(|piece| piece.as_u64().unwrap() as usize);
            assert_eq!(answer["value"], best);
            assert_eq!(pieces.clone().sum::<usize>(), length);
            assert_eq!(pieces.map(|piece| PRICES[piece]).sum::<u64>(), best);
        }
    }
}

#[test]
fn solutions_are_counted_listed_and_ranked() {
    // 1 + 6 in two orders, and 2 + 2 + 3 in three.
    let all = answer("prices.csv --length 7 --count --all");
    assert_eq!((&all["count"], all["solutions"].as_array().unwrap().len()), (&json!("5"), 5));
    let best = answer("prices.csv --length 4 --best 9");
    let values = best["solutions"].as_array().unwrap().iter().map(|entry| &entry["value"]);
    assert_eq!(Vec::from_iter(values), [10, 9, 9, 9, 7, 7, 7, 4]);
}

#[test]
fn it_compares_explains_and_completes() {
    let comparison = answer("compare prices.csv --length 7");
    let results = comparison["results"].as_array().unwrap();
    assert_eq!(Vec::from_iter(results.iter().map(|result| &result["value"])), [18; 4]);
    assert!(results[2]["peak_bytes"].as_u64().unwrap() > 0);
    let page = text("explain prices.csv --length 7 --html -");
    assert!(page.starts_with("<!doctype html>") && page.contains("Best price for a rod"));
    assert!(text("completions bash").contains("--length"));
}

#[test]
fn limits_and_bad_input_have_their_statuses() {
    let status = |line| run(line).status.code();
    assert_eq!(status("prices.csv --length 99 --solver naive --timeout 50ms"), Some(3));
    assert_eq!(status("prices.csv --length 9000000 --solver table --max-memory 1M"), Some(3));
    assert_eq!(status("Cargo.toml --length 7"), Some(2));
    assert_eq!(status("prices.csv"), Some(2));
}
