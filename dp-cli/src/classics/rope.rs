use dp_problems::rope::Rope;
use serde_json::json;

use crate::adapter::prelude::*;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// The length of the rope
    #[arg(id = "input", value_name = "LENGTH", value_parser = number::<u64>)]
    #[arg(required_unless_present = "random")]
    length: Option<u64>,
}

impl Adapter for Args {
    const ABOUT: About = About {
        name: "rope",
        summary: "Greatest product of the pieces that a rope is cut into",
        value: "product",
        recurrence: &[
            "P(0) = 1",
            "P(n) = max over p ≤ min(n, 4) of p · P(n - p),  where p is not the whole rope",
        ],
        example: "10",
        random: "the length N",
    };
    const TITLE: &str = "Rope cutting";
    const AXES: [&str; 2] = ["", "length"];
    type Input = u64;
    type Problem = Rope;

    fn read(&self, _: &Reader) -> input::Result<u64> {
        Ok(self.length.unwrap_or_default())
    }

    fn random(&self, random: &mut Random) -> Result<u64, Failure> {
        Ok(random.size as u64)
    }

    fn pose(&self, &length: &u64) -> input::Result<Rope> {
        Ok(Rope::new(length)?)
    }

    fn describe(_: &u64, pieces: &Solution<Self>, report: &mut Report) {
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
}
