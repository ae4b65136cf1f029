//! The tutorial's program is the example crate's, which has tests of its own.

#[test]
fn the_tutorial_shows_the_whole_example() {
    let example = include_str!("../../dp-cli/examples/rod-cutting/src/main.rs").replace('\r', "");
    let tutorial = include_str!("../../docs/adding-a-problem.md").replace('\r', "");
    let shown = tutorial.split_once("```rust,no_run\n").unwrap().1.split_once("```").unwrap().0;
    assert_eq!(shown, example.split_once("\n\n").unwrap().1);
}
