use dp_problems::lis::Lis;

use super::prelude::*;
use super::sums;

pub(super) fn plugin() -> Plugin {
    Plugin::new("lis", "Longest strictly increasing subsequence", pose)
        .value("length")
        .recurrence(&[
            "L(j) = 1 + max(0, L(i) for i < j with x[i] < x[j]),  the longest that ends at j",
        ])
        .alias("longest-increasing-subsequence")
        .example("10 9 2 5 3 7 101 18")
        .random("N numbers from 1 to 10·N")
}

fn pose(list: &ListArgs, task: Task) -> Outcome {
    let numbers: Items<Decimal> = match task.random() {
        Some(mut random) => random.numbers(1..=10 * random.size() as u64)?,
        None => list.read(task.reader())?,
    };
    task.pose(&Lis::new(numbers.iter().copied()))
        .describe(|rising, report| {
            report.list("subsequence", rising.items(&numbers));
            report.data_list("indices", rising.indices());
            sums::rows(report, None, &numbers, rising.indices());
        })
        .label(|table| {
            table.label_columns("last number; the goal is past the end", last_of(&*numbers))
        })
        .run()
}
