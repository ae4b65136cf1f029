//! The examples in the docs. The package has no docs folder, so it leaves these tests out.

mod command;

use command::{json, problem_names, text};

#[test]
fn the_manual_has_a_working_example_of_every_problem_and_names_its_fields() {
    let manual = include_str!("../../docs/cli.md").replace('\r', "");
    for name in problem_names() {
        let row = manual.lines().find(|row| row.starts_with(&format!("| `dp {name} "))).unwrap();
        let answer = json(&row.split('`').nth(1).unwrap()["dp ".len()..]);
        assert_eq!(row.contains("as a string"), answer["value"].is_string(), "{row}");
        for field in answer["solution"].as_object().into_iter().flat_map(|fields| fields.keys()) {
            assert!(row.contains(&format!("`{field}`")) || row.contains("| as for"), "{field}");
        }
    }
    assert_shows_what_is_printed(&manual);
}

#[test]
fn the_page_on_alignment_shows_what_is_printed() {
    assert_shows_what_is_printed(&include_str!("../../docs/align.md").replace('\r', ""));
}

fn assert_shows_what_is_printed(manual: &str) {
    let (command, shown) = manual.split_once("$ dp ").unwrap().1.split_once('\n').unwrap();
    assert_eq!(text(command), shown.split("```").next().unwrap());
}
