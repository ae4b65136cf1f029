use std::num::NonZeroU64;

use dp_problems::egg_drop::{EggDrop, Plan};

use super::prelude::*;

#[derive(clap::Args)]
struct Args {
    /// How many eggs may break [default with --random: 2]
    #[arg(long, value_name = "N", value_parser = number::<NonZeroU64>)]
    #[arg(required_unless_present = "random")]
    eggs: Option<NonZeroU64>,
    /// How many floors the building has
    #[arg(id = "input", long = "floors", value_name = "N", value_parser = number::<u64>)]
    #[arg(required_unless_present = "random")]
    floors: Option<u64>,
}

pub(super) fn plugin() -> Plugin {
    Plugin::new("egg-drop", "Fewest drops that surely find the floor from which eggs break", pose)
        .value("drops")
        .recurrence(&[
            "D(e, f) = f  if e = 1 or f = 0",
            "D(e, f) = 1 + min over 1 ≤ x ≤ f of max(D(e-1, x-1), D(e, f-x))",
        ])
        .alias("egg-dropping")
        .example("--eggs 2 --floors 10")
        .random("N floors")
}

fn pose(args: &Args, task: Task) -> Outcome {
    let floors = size_or(args.floors, &task);
    task.pose(&EggDrop::new(args.eggs.map_or(2, NonZeroU64::get), floors)?)
        .describe(|plan, report| describe(floors, plan, report))
        .label(|table| {
            table.titled("Egg drop").label_rows("eggs", unnamed).label_columns("floors", unnamed)
        })
        .run()
}

fn describe(floors: u64, plan: &Plan, report: &mut Report) {
    report.data_list("floors", plan.floors().iter().copied());
    match plan.floors() {
        [] if floors == 0 => {}
        [] => report.remark("first egg", "from each floor in turn, until it breaks"),
        tries => report.joined("first egg from", tries, " "),
    }
}
