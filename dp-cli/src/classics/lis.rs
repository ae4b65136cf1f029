use dp_problems::lis::Lis;

use crate::adapter::prelude::*;
use crate::input::ListArgs;

#[derive(clap::Args)]
pub(crate) struct Args {
    #[command(flatten)]
    list: ListArgs,
}

impl Adapter for Args {
    const ABOUT: About = About {
        name: "lis",
        summary: "Longest strictly increasing subsequence",
        value: "length",
        recurrence: &[
            "L(j) = 1 + max(0, L(i) for i < j with x[i] < x[j]),  the longest that ends at j",
        ],
        example: "10 9 2 5 3 7 101 18",
        random: "N numbers from 1 to 10·N",
    };
    const AXES: [&str; 2] = ["", "last number; the goal is past the end"];
    type Input = Items<Decimal>;
    type Problem = Lis<Decimal>;

    fn read(&self, reader: &Reader) -> input::Result<Items<Decimal>> {
        self.list.read(reader)
    }

    fn random(&self, random: &mut Random) -> Result<Items<Decimal>, Failure> {
        random.numbers(1..=(random.size as u64).saturating_mul(10))
    }

    fn pose(&self, numbers: &Items<Decimal>) -> input::Result<Lis<Decimal>> {
        Ok(Lis::new(numbers.iter().copied()))
    }

    fn describe(numbers: &Items<Decimal>, rising: &Solution<Self>, report: &mut Report) {
        report.list("subsequence", rising.items(numbers));
        report.data_list("indices", rising.indices().iter().copied());
    }

    fn labels(numbers: &Items<Decimal>) -> Labels {
        Labels::columns(numbers.iter())
    }
}
