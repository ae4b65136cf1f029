//! Help and completions.

use crate::{assert_fails, dp, json, problem_names, text};

/// The arguments of each command under `heading`.
fn examples(help: &str, heading: &str) -> Vec<String> {
    let lines = help.split_once(heading).unwrap().1.lines().skip(1);
    lines.map_while(|line| line.strip_prefix("  dp ")).map(str::to_owned).collect()
}

#[test]
fn every_problem_has_a_recurrence_and_an_example_that_all_solvers_agree_on() {
    let names = problem_names();
    assert!(names.len() >= 22, "{names:?}");
    for name in names {
        let help = text(&format!("{name} --help"));
        assert!(help.contains("Recurrence:\n  "), "{help}");
        let [example] = &examples(&help, "Example:")[..] else { panic!("{help}") };
        assert!(!text(example).is_empty());
        let answer = json(example);
        assert_eq!(answer["problem"], name);
        for solver in ["naive", "memo", "table", "rolling"] {
            let other = json(&format!("{example} --solver {solver}"));
            assert_eq!((&other["value"], &other["solver"]), (&answer["value"], &solver.into()));
        }
    }
}

#[test]
fn the_examples_of_the_main_help_work() {
    let examples = examples(&text("--help"), "Examples:");
    assert!(!examples.is_empty());
    for example in examples {
        assert!(!text(&example).is_empty());
    }
}

#[test]
fn completions_know_the_problems_and_their_flags() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        let script = text(&format!("completions {shell}"));
        assert!(script.contains("matrix-chain") && script.contains("ignore-case"), "{shell}");
    }
}

#[test]
fn a_slip_gets_a_suggestion() {
    assert_fails(&mut dp("knapsak"), 2, "'knapsack'");
    assert_fails(&mut dp("fib 5 --solver tabel"), 2, "'table'");
    assert_fails(&mut dp(""), 2, "Usage:");
}

#[test]
fn every_problem_asks_for_its_input() {
    for name in problem_names() {
        assert_fails(&mut dp(&name), 2, "error: ");
    }
}

#[cfg(not(feature = "mpi"))]
#[test]
fn a_build_without_mpi_says_how_to_get_it() {
    assert_fails(&mut dp("lcs a b --cluster"), 2, "--features mpi");
}
