use dp_problems::edit_distance::{Edit, EditDistance, Script};

use super::pair;
use super::prelude::*;
use crate::input::{SequenceArgs, Sequences};

pub(super) fn plugin() -> Plugin {
    Plugin::new("edit-distance", "Levenshtein distance, with the alignment", pose)
        .alias("levenshtein")
        .on_clusters()
        .value("distance")
        .recurrence(&[
            "D(i, j) = i + j  if i = 0 or j = 0",
            "D(i, j) = min(D(i-1, j-1) + [A[i] ≠ B[j]], D(i-1, j) + 1, D(i, j-1) + 1)",
        ])
        .alias("editdistance")
        .example("kitten sitting")
        .random(pair::RANDOM)
}

fn pose(args: &SequenceArgs, task: Task) -> Outcome {
    let pair = pair::read(args, &task)?;
    task.pose(&EditDistance::new(&pair.a, &pair.b)?)
        .describe(|script, report| describe(&pair, script, report))
        .label(|table| pair::label(table.titled("Edit distance"), &pair))
        .run()
}

fn describe(pair: &Sequences, script: &Script, report: &mut Report) {
    let op = |&edit: &Edit| match edit {
        Edit::Insert { a, b } => json!({"op": "insert", "a": a, "b": b}),
        Edit::Delete { a, b } => json!({"op": "delete", "a": a, "b": b}),
        Edit::Replace { a, b } => json!({"op": "replace", "a": a, "b": b}),
    };
    report.data_list("ops", script.edits().iter().map(op));
    report.alignment(pair, script.edits());
}
