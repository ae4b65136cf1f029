use dp_problems::subset_sum::Partition;

use super::sums;
use crate::adapter::prelude::*;
use crate::input::ListArgs;

#[derive(clap::Args)]
pub(crate) struct Args {
    #[command(flatten)]
    list: ListArgs,
}

impl Adapter for Args {
    const ABOUT: About = About {
        name: "partition",
        summary: "Whether numbers split into two sides with equal sums",
        value: "possible",
        recurrence: &[
            "S(0, s) = whether s = 0",
            "S(i, s) = S(i-1, s) or S(i-1, s - x[i]),  from s = half the total",
        ],
        example: "1 5 11 5",
        random: "N numbers from 1 to 100",
    };
    const TITLE: &str = "Partition into equal sums";
    const AXES: [&str; 2] = ["numbers so far", "sum"];
    type Input = Items<Decimal>;
    type Problem = Partition;

    fn read(&self, reader: &Reader) -> input::Result<Items<Decimal>> {
        self.list.read(reader)
    }

    fn random(&self, random: &mut Random) -> Result<Items<Decimal>, Failure> {
        random.numbers(1..=100)
    }

    fn pose(&self, numbers: &Items<Decimal>) -> input::Result<Partition> {
        Partition::new(numbers).map_err(|error| numbers.blame(&error))
    }

    fn describe(numbers: &Items<Decimal>, sides: &Solution<Self>, report: &mut Report) {
        sums::sides(report, numbers, sides);
    }

    fn labels(numbers: &Items<Decimal>) -> Labels {
        Labels::rows(numbers.iter())
    }
}
