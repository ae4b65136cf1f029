use dp_problems::subset_sum::SubsetSum;

use super::prelude::*;
use super::sums;

#[derive(clap::Args)]
struct Args {
    #[command(flatten)]
    list: ListArgs,
    /// The sum to reach [default with --random: 25·N]
    #[arg(long, value_name = "SUM", value_parser = number::<Decimal>)]
    #[arg(required_unless_present = "random")]
    target: Option<Decimal>,
}

pub(super) fn plugin() -> Plugin {
    Plugin::new("subset-sum", "Whether some of the numbers add up to a target", pose)
        .value("possible")
        .recurrence(&["S(0, s) = whether s = 0", "S(i, s) = S(i-1, s) or S(i-1, s - x[i])"])
        .alias("subsetsum")
        .example("--target 9 3 34 4 12 5 2")
        .random("N numbers from 1 to 100")
}

fn pose(args: &Args, task: Task) -> Outcome {
    let numbers = sums::read(&args.list, &task)?;
    let target = args.target.unwrap_or((25 * numbers.len() as u64).into());
    task.pose(&SubsetSum::new(&numbers, target).map_err(|error| numbers.blame(&error))?)
        .describe(|subset, report| {
            sums::part(report, ["subset", "indices"], &numbers, subset.indices());
            sums::rows(report, None, &numbers, subset.indices());
        })
        .label(|table| sums::label(table.titled("Subset sum"), &numbers, "sum"))
        .run()
}
