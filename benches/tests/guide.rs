//! The guide builds one program in pieces, so its code is compiled as that program.

#[test]
fn every_block_of_the_guide_is_part_of_its_example() {
    let unindented = |code: &str| code.lines().map(str::trim).collect::<Vec<_>>().join("\n");
    let example = unindented(include_str!("../../dp-core/examples/warping.rs"));
    let blocks: Vec<_> =
        include_str!("../../docs/writing-a-problem.md").split("```rust").skip(1).collect();
    assert!(!blocks.is_empty());
    for block in blocks {
        let (code, _) = block.split_once("```").unwrap();
        assert!(example.contains(&unindented(code.trim())), "not in the example:{code}");
    }
}
