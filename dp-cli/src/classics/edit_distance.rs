use dp_problems::edit_distance::{Edit, EditDistance};
use serde_json::json;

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
        name: "edit-distance",
        summary: "Levenshtein distance, with the alignment",
        value: "distance",
        recurrence: &[
            "D(i, j) = i + j  if i = 0 or j = 0",
            "D(i, j) = min(D(i-1, j-1) + [A[i] ≠ B[j]], D(i-1, j) + 1, D(i, j-1) + 1)",
        ],
        example: "kitten sitting",
        random: pair::RANDOM,
    };
    const TITLE: &str = "Edit distance";
    const CLUSTER: Option<Spread<Self>> =
        Some(Spread { sequences: |pair| pair, pose: EditDistance::new });
    type Input = Sequences;
    type Problem = EditDistance;

    fn read(&self, reader: &Reader) -> input::Result<Sequences> {
        self.sequences.read(reader)
    }

    fn random(&self, random: &mut Random) -> Result<Sequences, Failure> {
        random.dna()
    }

    fn pose(&self, pair: &Sequences) -> input::Result<EditDistance> {
        Ok(EditDistance::new(&pair.a, &pair.b)?)
    }

    fn describe(pair: &Sequences, script: &Solution<Self>, report: &mut Report) {
        let op = |&edit: &Edit| match edit {
            Edit::Insert { a, b } => json!({"op": "insert", "a": a, "b": b}),
            Edit::Delete { a, b } => json!({"op": "delete", "a": a, "b": b}),
            Edit::Replace { a, b } => json!({"op": "replace", "a": a, "b": b}),
        };
        report.data_list("ops", script.edits().iter().map(op));
        report.alignment(pair, script.edits());
    }

    fn labels(pair: &Sequences) -> Labels {
        pair::labels(pair)
    }
}
