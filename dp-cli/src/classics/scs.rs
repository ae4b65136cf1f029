use dp_problems::scs::Scs;

use super::pair;
use crate::adapter::prelude::*;
use crate::cluster::Spread;
use crate::input::{SequenceArgs, Sequences};

#[derive(clap::Args)]
pub(crate) struct Args {
    #[command(flatten)]
    sequences: SequenceArgs,
}

impl Adapter for Args {
    const ABOUT: About = About {
        name: "scs",
        summary: "Shortest common supersequence",
        value: "length",
        recurrence: &["S(i, j) = i + j - L(i, j),  where L is the recurrence of dp lcs"],
        example: "AGGTAB GXTXAYB",
        random: pair::RANDOM,
    };
    const TITLE: &str = "Shortest common supersequence, by the table of their LCS";
    const CLUSTER: Option<Spread<Self>> = Some(Spread { sequences: |pair| pair, pose: Scs::new });
    type Input = Sequences;
    type Problem = Scs;

    fn read(&self, reader: &Reader) -> input::Result<Sequences> {
        self.sequences.read(reader)
    }

    fn random(&self, random: &mut Random) -> Result<Sequences, Failure> {
        random.dna()
    }

    fn pose(&self, pair: &Sequences) -> input::Result<Scs> {
        Ok(Scs::new(&pair.a, &pair.b)?)
    }

    fn describe(pair: &Sequences, whole: &Solution<Self>, report: &mut Report) {
        let tokens = Vec::from_iter(whole.items(&pair.a, &pair.b).copied());
        pair::describe(report, "supersequence", pair, tokens.iter().copied());
    }

    fn labels(pair: &Sequences) -> Labels {
        pair::labels(pair)
    }
}
