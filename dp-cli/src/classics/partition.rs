use dp_problems::subset_sum::{MinPartition, Partition, Sides};
use dp_problems::{InputError, Problem};

use super::prelude::*;
use super::sums;

pub(super) fn equal() -> Plugin {
    let pose = |list: &ListArgs, task: Task| {
        split(list, task, Partition::new, "Partition into equal sums", "sum")
    };
    Plugin::new("partition", "Whether numbers split into two sides with equal sums", pose)
        .value("possible")
        .recurrence(&[
            "S(0, s) = whether s = 0",
            "S(i, s) = S(i-1, s) or S(i-1, s - x[i]),  from s = half the total",
        ])
        .example("1 5 11 5")
        .random("N numbers from 1 to 100")
}

pub(super) fn least() -> Plugin {
    let pose = |list: &ListArgs, task: Task| {
        split(list, task, MinPartition::new, "Minimum partition", "what is left of half the total")
    };
    Plugin::new("min-partition", "Least difference between two sides of a split", pose)
        .alias("minimum-partition")
        .value("difference")
        .recurrence(&[
            "D(0, s) = the difference when s is left of half the total",
            "D(i, s) = min(D(i-1, s), D(i-1, s - x[i])),  from s = half the total",
        ])
        .example("1 6 11 5")
        .random("N numbers from 1 to 100")
}

fn split<P: Problem<Value: Value, Solution = Sides>>(
    list: &ListArgs,
    task: Task,
    new: fn(&[Decimal]) -> Result<P, InputError>,
    title: &str,
    columns: &str,
) -> Outcome {
    let numbers = sums::read(list, &task)?;
    task.pose(&new(&numbers).map_err(|error| numbers.blame(&error))?)
        .describe(|sides, report| {
            sums::part(report, ["first", "first_indices"], &numbers, sides.first());
            sums::part(report, ["second", "second_indices"], &numbers, sides.second());
            sums::rows(report, Some("first"), &numbers, sides.first());
            sums::rows(report, Some("second"), &numbers, sides.second());
        })
        .label(|table| sums::label(table.titled(title), &numbers, columns))
        .run()
}
