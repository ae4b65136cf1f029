//! `dp align`: its defaults, its output and its refusals.

use serde_json::json;

use crate::{assert_fails, dp, json, text};

#[test]
fn json_has_the_cigar_and_the_ranges() {
    let answer = json("align GATTACA CCGATCACACC --mode infix --gap-extend 0.5 --count");
    let solution = json!({
        "cigar": "3=1X3=", "a_range": [0, 7], "b_range": [2, 9], "columns": 7, "matches": 6, "gaps": 0,
    });
    assert_eq!([&answer["value"], &answer["count"]], [&json!(9), &json!("1")]);
    assert_eq!(answer["solution"], solution);
    assert_eq!(text("align ACCCT AT --gap-extend 0.25 --value-only"), "-1.5\n");
    let nothing = json("align AAA CCC --mode local");
    assert_eq!([&nothing["value"], &nothing["solution"]["cigar"]], [&json!(0), &json!("")]);
}

#[test]
fn defaults_follow_the_letters_and_are_stated() {
    let plain = json!({
        "mode": "global", "match": 2, "mismatch": -3, "gap_open": 5, "gap_extend": 2, "band": null,
    });
    for pair in
        ["ACGTN acguR", "'to be' 'or not'", "'' ''", "'a b' a --by word", "MKV MKW --match 2"]
    {
        assert_eq!(json(&format!("align {pair} --value-only"))["scoring"], plain, "{pair}");
    }
    let protein = json("align mkv MKV --band 2");
    let scoring =
        json!({"mode": "global", "matrix": "blosum62", "gap_open": 11, "gap_extend": 1, "band": 2});
    assert_eq!([&protein["scoring"], &protein["solution"]["cigar"]], [&scoring, &json!("3=")]);
    assert_eq!(text("align AC AG --best 3").matches("the default for DNA").count(), 1);
}

#[test]
fn a_matrix_file_has_a_row_for_each_letter_of_a() {
    for (pair, score) in [("A C", "7\n"), ("C A", "-1\n")] {
        let mut command = dp(&format!("align {pair} --matrix - --value-only"));
        command.write_stdin("# lopsided\n  A C\nA 1 7\nC -1 1\n").assert().success().stdout(score);
    }
}

#[test]
fn long_alignments_wrap_between_their_positions() {
    let shown = text(&format!("align {0}CC{0} {0}{0}", "GATTA".repeat(10)));
    let ends = |name: &str| {
        let rows = shown.lines().filter(|line| line.starts_with(name) && !line.contains(" of "));
        Vec::from_iter(rows.map(|row| {
            let cells = Vec::from_iter(row.split_whitespace());
            (
                cells[1].parse::<usize>().unwrap(),
                cells[2].replace('-', "").len(),
                cells[3].parse().unwrap(),
            )
        }))
    };
    for (rows, len) in [(ends("A "), 102), (ends("B "), 100)] {
        let end = rows.iter().fold(0, |before, &(first, letters, last)| {
            assert_eq!((first, last), (before + 1, before + letters), "{shown}");
            last
        });
        assert!(rows.len() > 1 && end == len, "{shown}");
    }
}

#[test]
fn refusals_name_the_cause_and_the_way_out() {
    for (line, part) in [
        ("MKV MKJV", "'J', at position 3 of B"),
        ("ACGT A --band 2", "at least"),
        ("A A --gap-open -5", "give 5"),
        ("A A --matrix pam250", "only built-in --matrix is blosum62"),
        ("A A --matrix blosum62 --match 1", "cannot be used with"),
        ("AK AK --matrix blosum62 --by word", "single letters"),
        ("AAA AAA --match 9e18", "too large"),
    ] {
        assert_fails(&mut dp(&format!("align {line}")), 2, part);
    }
}

#[test]
fn compare_and_explain_see_the_true_scores() {
    let pair = "A".repeat(80);
    let results = json(&format!("compare align {pair} {pair} --mode local --match 500"));
    let values = Vec::from_iter(
        results["results"].as_array().unwrap().iter().filter_map(|one| one.get("value")),
    );
    assert!(!values.is_empty() && values.iter().all(|&value| value == 40_000), "{results}");
    assert!(text("explain align AC A").contains("infeasible"));
}
