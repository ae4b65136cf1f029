use dp_problems::rope::{Pieces, Rope};

use super::prelude::*;

#[derive(clap::Args)]
struct Args {
    /// The length of the rope
    #[arg(id = "input", value_name = "LENGTH", value_parser = number::<u64>)]
    #[arg(required_unless_present = "random")]
    length: Option<u64>,
}

pub(super) fn plugin() -> Plugin {
    Plugin::new("rope", "Greatest product of the pieces that a rope is cut into", pose)
        .value("product")
        .recurrence(&[
            "P(0) = 1",
            "P(n) = max over p ≤ min(n, 4) of p · P(n - p),  where p is not the whole rope",
        ])
        .alias("rope-cutting")
        .example("10")
        .random("the length N")
}

fn pose(args: &Args, task: Task) -> Outcome {
    let rope = Rope::new(size_or(args.length, &task))?;
    task.pose(&rope)
        .describe(describe)
        .label(|table| table.titled("Rope cutting").label_columns("length", unnamed))
        .run()
}

fn describe(pieces: &Pieces, report: &mut Report) {
    let counts = || pieces.counts().iter();
    report.data_list(
        "pieces",
        counts().map(|(length, count)| json!({"length": length, "count": count})),
    );
    report.joined(
        "pieces",
        counts().map(|(length, count)| format!("{count} of length {length}")),
        ", ",
    );
}
