use dp_problems::scs::Scs;

use super::pair;
use super::prelude::*;
use crate::input::SequenceArgs;

pub(super) fn plugin() -> Plugin {
    Plugin::new("scs", "Shortest common supersequence", pose)
        .on_clusters()
        .value("length")
        .recurrence(&["S(i, j) = i + j - L(i, j),  where L is the recurrence of dp lcs"])
        .alias("shortest-common-supersequence")
        .example("AGGTAB GXTXAYB")
        .random(pair::RANDOM)
}

fn pose(args: &SequenceArgs, task: Task) -> Outcome {
    let pair = pair::read(args, &task)?;
    task.pose(&Scs::new(&pair.a, &pair.b)?)
        .describe(|whole, report| {
            let tokens = Vec::from_iter(whole.items(&pair.a, &pair.b).copied());
            pair::describe(report, "supersequence", &pair, tokens.iter().copied());
        })
        .label(|table| {
            pair::label(
                table.titled("Shortest common supersequence, by the table of their LCS"),
                &pair,
            )
        })
        .run()
}
