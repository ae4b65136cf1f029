use dp_problems::subset_sum::SubsetSum;

use super::sums;
use crate::adapter::prelude::*;
use crate::input::ListArgs;

#[derive(clap::Args)]
pub(crate) struct Args {
    #[command(flatten)]
    list: ListArgs,
    /// The sum to reach [default with --random: 25·N]
    #[arg(long, value_name = "SUM", value_parser = number::<Decimal>)]
    #[arg(required_unless_present = "random")]
    target: Option<Decimal>,
}

impl Adapter for Args {
    const ABOUT: About = About {
        name: "subset-sum",
        summary: "Whether some of the numbers add up to a target",
        value: "possible",
        recurrence: &["S(0, s) = whether s = 0", "S(i, s) = S(i-1, s) or S(i-1, s - x[i])"],
        example: "--target 9 3 34 4 12 5 2",
        random: "N numbers from 1 to 100",
    };
    const TITLE: &str = "Subset sum";
    const AXES: [&str; 2] = ["numbers so far", "sum"];
    type Input = Items<Decimal>;
    type Problem = SubsetSum;

    fn read(&self, reader: &Reader) -> input::Result<Items<Decimal>> {
        self.list.read(reader)
    }

    fn random(&self, random: &mut Random) -> Result<Items<Decimal>, Failure> {
        random.numbers(1..=100)
    }

    fn pose(&self, numbers: &Items<Decimal>) -> input::Result<SubsetSum> {
        let target = self.target.unwrap_or((25 * numbers.len() as u64).into());
        SubsetSum::new(numbers, target).map_err(|error| numbers.blame(&error))
    }

    fn describe(numbers: &Items<Decimal>, subset: &Solution<Self>, report: &mut Report) {
        sums::part(report, ["subset", "indices"], numbers, subset.indices());
    }

    fn labels(numbers: &Items<Decimal>) -> Labels {
        Labels::rows(numbers.iter())
    }
}
