use std::num::NonZeroU64;

use dp_problems::dice::Dice;

use super::prelude::*;

#[derive(clap::Args)]
struct Args {
    /// How many dice are thrown
    #[arg(id = "input", long = "dice", value_name = "N", value_parser = number::<u64>)]
    #[arg(required_unless_present = "random")]
    dice: Option<u64>,
    /// The faces of each, numbered from 1
    #[arg(long, value_name = "N", value_parser = number::<NonZeroU64>, default_value = "6")]
    faces: NonZeroU64,
    /// The sum to throw [default with --random: the likeliest]
    #[arg(long, value_parser = number::<u64>, required_unless_present = "random")]
    sum: Option<u64>,
    /// Give the count modulo M
    #[arg(long = "mod", value_name = "M", value_parser = number::<NonZeroU64>)]
    modulus: Option<NonZeroU64>,
}

pub(super) fn plugin() -> Plugin {
    Plugin::new("dice", "Ordered throws of dice that give a sum", pose)
        .value("throws")
        .recurrence(&[
            "W(0, s) = 1 if s = 0, else 0",
            "W(d, s) = sum of W(d-1, s-f) over the faces f ≤ s",
        ])
        .example("--dice 3 --faces 6 --sum 8")
        .random("N dice")
}

fn pose(args: &Args, task: Task) -> Outcome {
    let (dice, faces) = (size_or(args.dice, &task), args.faces.get());
    let likeliest = dice.saturating_mul(faces).midpoint(dice);
    let throws = Dice::new(dice, faces, args.sum.unwrap_or(likeliest))?;
    task.pose(&args.modulus.into_iter().fold(throws, Dice::modulo))
        .label(|table| {
            table.titled("Dice throws").label_rows("dice", unnamed).label_columns("sum", unnamed)
        })
        .run()
}
