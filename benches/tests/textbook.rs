//! The twenty textbook recurrences against their hand-written loops, on tiny instances.

use dp_benches::textbook::{TWENTY, take_checked};

/// What `check` prints for most instances, with each number as `#`. The smallest fit tighter shapes.
const DECLARATIONS: [&str; 20] = [
    "Grid",
    "Grid.reach(#)",
    "Grid.band(#)",
    "Interval.reach(#)",
    "Interval",
    "Grid",
    "Stages::plane(#, #)",
    "Rows.reach(#)",
    "Stages::width(#)",
    "Stages::width(#).monotone()",
    "Rows.reach(#)",
    "Interval.labels(#)",
    "Stages::width(#)",
    "Stages::plane(#, #)",
    "",
    "Line::window(#).suffixes(#)",
    "Subsets::of(#).labels(#)",
    "Tree::new(#, |node| &children[node])",
    "Grid",
    "",
];

fn without_numbers(text: &str) -> String {
    let runs = text.as_bytes().chunk_by(|a, b| a.is_ascii_digit() && b.is_ascii_digit());
    runs.map(|run| if run[0].is_ascii_digit() { '#' } else { run[0].into() }).collect()
}

#[test]
fn every_engine_agrees_with_the_loop_and_check_names_the_shape() {
    for (case, expected) in TWENTY.into_iter().zip(DECLARATIONS) {
        for seed in 0..8 {
            case.check(seed).unwrap_or_else(|error| panic!("{}, seed {seed}: {error}", case.name));
        }
        let found: Vec<_> = take_checked()
            .into_iter()
            .map(|checked| checked.declaration.unwrap_or_default())
            .collect();
        let fitting = found.iter().filter(|found| without_numbers(found) == expected).count();
        assert!(2 * fitting >= found.len() && fitting > 0, "{}: {found:?}", case.name);
    }
}
