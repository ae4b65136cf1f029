use dp_problems::obst::{OptimalBst, Tree};

use super::prelude::*;
use crate::input::{Keys, KeysArgs};

pub(super) fn plugin() -> Plugin {
    Plugin::new("obst", "Optimal binary search tree", pose)
        .value("cost")
        .recurrence(&[
            "cost(i, i) = gap[i]",
            "cost(i, j) = weight(i, j) + min over i ≤ r < j of cost(i, r) + cost(r+1, j)",
        ])
        .alias("optimal-bst")
        .example("4 2 1 3 5 2 1")
        .random("N keys with weights from 1 to 100")
}

fn pose(args: &KeysArgs, task: Task) -> Outcome {
    let keys = match task.random() {
        Some(mut random) => Keys::new(random.numbers(1..=100)?),
        None => args.read(task.reader())?,
    };
    let problem = match &keys.gaps {
        Some(gaps) => OptimalBst::with_gaps(&keys.weights, gaps),
        None => OptimalBst::new(&keys.weights),
    };
    let problem = problem.map_err(|error| match (error.culprit(), &keys.gaps) {
        (Some(("gap weight", _)), Some(gaps)) => gaps.blame(&error),
        _ => keys.weights.blame(&error),
    })?;
    task.pose(&problem)
        .describe(|tree, report| describe(&keys, tree, report))
        .label(|table| {
            table
                .label_rows("first key", nth_of(names(&keys)))
                .label_columns("last key", last_of(names(&keys)))
        })
        .run()
}

fn describe(keys: &Keys, tree: &Tree, report: &mut Report) {
    match &keys.names {
        Some(names) => report.data_list("keys", names),
        None => report.data_list("keys", 0..keys.weights.len()),
    }
    report.data_list("parents", tree.parents().iter().copied());
    report.tree(names(keys), tree.parents());
}

fn names(keys: &Keys) -> impl Iterator<Item = String> {
    let name = |key: usize| keys.names.as_ref().map_or(format!("k{key}"), |all| all[key].clone());
    (0..keys.weights.len()).map(name)
}
