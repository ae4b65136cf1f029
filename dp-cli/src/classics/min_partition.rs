use dp_problems::subset_sum::MinPartition;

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
        name: "min-partition",
        summary: "Least difference between two sides of a split",
        value: "difference",
        recurrence: &[
            "D(0, s) = the difference when s is left of half the total",
            "D(i, s) = min(D(i-1, s), D(i-1, s - x[i])),  from s = half the total",
        ],
        example: "1 6 11 5",
        random: "N numbers from 1 to 100",
    };
    const TITLE: &str = "Minimum partition";
    const AXES: [&str; 2] = ["numbers so far", "what is left of half the total"];
    type Input = Items<Decimal>;
    type Problem = MinPartition;

    fn read(&self, reader: &Reader) -> input::Result<Items<Decimal>> {
        self.list.read(reader)
    }

    fn random(&self, random: &mut Random) -> Result<Items<Decimal>, Failure> {
        random.numbers(1..=100)
    }

    fn pose(&self, numbers: &Items<Decimal>) -> input::Result<MinPartition> {
        MinPartition::new(numbers).map_err(|error| numbers.blame(&error))
    }

    fn describe(numbers: &Items<Decimal>, sides: &Solution<Self>, report: &mut Report) {
        sums::sides(report, numbers, sides);
    }

    fn labels(numbers: &Items<Decimal>) -> Labels {
        Labels::rows(numbers.iter())
    }
}
