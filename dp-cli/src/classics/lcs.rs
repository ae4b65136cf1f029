use dp_problems::lcs::{CommonSubsequence, Lcs};

use super::diff;
use super::pair;
use super::prelude::*;
use crate::input::{RawFile, SequenceArgs, Sequences};

#[derive(clap::Args)]
struct Args {
    #[command(flatten)]
    sequences: SequenceArgs,
    /// With --by line, print a minimal unified diff of the files A and B
    #[arg(long, conflicts_with = "random")]
    diff: bool,
}

pub(super) fn plugin() -> Plugin {
    Plugin::new("lcs", "Longest common subsequence, or a minimal diff", pose)
        .on_clusters()
        .value("length")
        .recurrence(&[
            "L(i, j) = 0                          if i = 0 or j = 0",
            "L(i, j) = L(i-1, j-1) + 1            if A[i] = B[j]",
            "L(i, j) = max(L(i-1, j), L(i, j-1))  otherwise",
        ])
        .alias("longest-common-subsequence")
        .example("ABCBDAB BDCABA")
        .random(pair::RANDOM)
}

fn pose(args: &Args, task: Task) -> Outcome {
    let (files, pair) = match args.diff {
        true => args
            .sequences
            .read_raw_lines(task.reader())
            .map(|(files, lines)| (Some(files), lines))?,
        false => (None, pair::read(&args.sequences, &task)?),
    };
    task.pose(&Lcs::new(&pair.a, &pair.b)?)
        .describe(|common, report| describe(&pair, files.as_ref(), common, report))
        .stands_alone(args.diff)
        .label(|table| pair::label(table.titled("Longest common subsequence"), &pair))
        .run()
}

fn describe(
    pair: &Sequences,
    files: Option<&[RawFile; 2]>,
    common: &CommonSubsequence,
    report: &mut Report,
) {
    // The diff comes first, so that nothing has been printed if it is refused.
    if let Some(files) = files {
        let mut patch = Vec::new();
        let _ = diff::write_unified(&mut patch, files, common.pairs());
        report.patch(&patch);
    }
    if files.is_none() || !report.is_text() {
        let tokens = common.pairs().iter().map(|&(i, _)| pair.a[i]);
        pair::describe(report, "subsequence", pair, tokens);
    }
}
