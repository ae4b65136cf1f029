use dp_problems::lcs::Lcs;

use super::diff;
use super::pair;
use crate::adapter::prelude::*;
use crate::cluster::Spread;
use crate::input::{RawFile, SequenceArgs, Sequences};

#[derive(clap::Args)]
pub(crate) struct Args {
    #[command(flatten)]
    sequences: SequenceArgs,
    /// With --by line, print a minimal unified diff of the files A and B
    #[arg(long, conflicts_with = "random")]
    diff: bool,
}

impl Adapter for Args {
    const ABOUT: About = About {
        name: "lcs",
        summary: "Longest common subsequence, or a minimal diff",
        value: "length",
        recurrence: &[
            "L(i, j) = 0                          if i = 0 or j = 0",
            "L(i, j) = L(i-1, j-1) + 1            if A[i] = B[j]",
            "L(i, j) = max(L(i-1, j), L(i, j-1))  otherwise",
        ],
        example: "ABCBDAB BDCABA",
        random: pair::RANDOM,
    };
    const TITLE: &str = "Longest common subsequence";
    const CLUSTER: Option<Spread<Self>> =
        Some(Spread { sequences: |(pair, _)| pair, pose: Lcs::new });
    /// With the files, if a diff is wanted.
    type Input = (Sequences, Option<[RawFile; 2]>);
    type Problem = Lcs;

    fn read(&self, reader: &Reader) -> input::Result<Self::Input> {
        if !self.diff {
            return Ok((self.sequences.read(reader)?, None));
        }
        let (files, lines) = self.sequences.read_raw_lines(reader)?;
        Ok((lines, Some(files)))
    }

    fn random(&self, random: &mut Random) -> Result<Self::Input, Failure> {
        Ok((random.dna()?, None))
    }

    fn pose(&self, (pair, _): &Self::Input) -> input::Result<Lcs> {
        Ok(Lcs::new(&pair.a, &pair.b)?)
    }

    fn describe((pair, files): &Self::Input, common: &Solution<Self>, report: &mut Report) {
        if files.is_none() || !report.is_text() {
            let tokens = common.pairs().iter().map(|&(i, _)| pair.a[i]);
            pair::describe(report, "subsequence", pair, tokens);
        }
        if let Some(files) = files {
            let mut patch = Vec::new();
            let _ = diff::write_unified(&mut patch, files, common.pairs());
            report.patch(&patch);
        }
    }

    fn labels((pair, _): &Self::Input) -> Labels {
        pair::labels(pair)
    }

    fn stands_alone(&self) -> bool {
        self.diff
    }
}
