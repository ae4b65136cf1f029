use dp_problems::tree_set::TreeSet;

use super::prelude::*;
use super::sums;
use crate::input::{Tree, TreeArgs};

pub(super) fn plugin() -> Plugin {
    Plugin::new("tree-set", "Heaviest set of vertices of a tree with no two adjacent", pose)
        .value("weight")
        .recurrence(&[
            "best(v, barred) = sum of best(c, free) over v's children c",
            "best(v, free)   = max(best(v, barred), weight[v] + sum of best(c, barred))",
        ])
        .example("--weights 3,4,5,2 0,1 0,2 2,3")
        .random("a tree of N vertices with weights from 1 to 100")
}

fn pose(args: &TreeArgs, task: Task) -> Outcome {
    let Tree { weights, edges, .. } = match task.random() {
        Some(mut random) => made_up(&mut random)?,
        None => args.read(task.reader())?,
    };
    let problem = TreeSet::new(&weights, &edges).map_err(|error| match error.culprit() {
        Some(("edge", _)) => edges.blame(&error),
        _ => weights.blame(&error),
    })?;
    task.pose(&problem)
        .describe(|set, report| {
            report.list("vertices", set.vertices());
            sums::show(report, "weights", set.vertices().iter().map(|&vertex| weights[vertex]));
        })
        .label(|table| {
            table
                .titled("Heaviest independent set of a tree")
                .label_rows("vertex", nth_of(weights.iter().map(|weight| format!("w {weight}"))))
                .label_columns("", nth_of(["barred", "free"]))
        })
        .run()
}

fn made_up(random: &mut Random) -> Result<Tree<Decimal>, Failure> {
    let weights = random.numbers(1..=100)?;
    let edge = |random: &mut Random, last| (random.within(0..=last as u64) as usize, last + 1);
    let edges = random.items(weights.len().saturating_sub(1), edge)?;
    Ok(Tree::new(weights, edges))
}
