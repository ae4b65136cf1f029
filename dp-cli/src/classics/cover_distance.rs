use dp_problems::cover_distance::CoverDistance;

use super::prelude::*;
use crate::input::flag_list;

#[derive(clap::Args)]
struct Args {
    /// The distance to cover
    #[arg(id = "input", value_name = "DISTANCE", value_parser = number::<u64>)]
    #[arg(required_unless_present = "random")]
    distance: Option<u64>,
    /// The lengths that a step may have
    #[arg(long, value_name = "S1,…", default_value = "1,2,3")]
    steps: String,
}

pub(super) fn plugin() -> Plugin {
    Plugin::new("cover-distance", "Ordered ways to cover a distance in given steps", pose)
        .value("ways")
        .recurrence(&["W(0) = 1", "W(d) = sum of W(d - s) over the steps s ≤ d"])
        .example("10 --steps 1,2,5")
        .random("the distance N")
}

fn pose(args: &Args, task: Task) -> Outcome {
    let steps = flag_list("--steps", &args.steps)?;
    let problem = CoverDistance::new(size_or(args.distance, &task), &steps)
        .map_err(|error| steps.blame(&error))?;
    task.pose(&problem)
        .label(|table| table.titled("Ways to cover a distance").label_columns("distance", unnamed))
        .run()
}
