use dp_core::Natural;
use dp_problems::matrix_chain::MatrixChain;

use crate::adapter::prelude::*;
use crate::input::ChainArgs;

#[derive(clap::Args)]
pub(crate) struct Args {
    #[command(flatten)]
    chain: ChainArgs,
}

impl Adapter for Args {
    const ABOUT: About = About {
        name: "matrix-chain",
        summary: "Cheapest order in which to multiply matrices",
        value: "cost",
        recurrence: &[
            "cost(i, i+1) = 0",
            "cost(i, j)   = min over i < k < j of cost(i, k) + cost(k, j) + d[i]·d[k]·d[j]",
        ],
        example: "30 35 15 5 10 20 25",
        random: "N matrices with sides from 1 to 100",
    };
    const TITLE: &str = "Matrix-chain order";
    const AXES: [&str; 2] = ["first matrix", "last matrix"];
    type Input = Items<u64>;
    type Problem = MatrixChain;

    fn read(&self, reader: &Reader) -> input::Result<Items<u64>> {
        self.chain.read(reader)
    }

    fn random(&self, random: &mut Random) -> Result<Items<u64>, Failure> {
        random.items(random.size.saturating_add(1), |random, _| random.within(1..=100))
    }

    fn pose(&self, dims: &Items<u64>) -> input::Result<MatrixChain> {
        MatrixChain::new(dims).map_err(|error| dims.blame(&error))
    }

    fn describe(dims: &Items<u64>, order: &Solution<Self>, report: &mut Report) {
        report.field("order", order.to_string());
        if let (true, Ok(chain)) = (report.is_text(), MatrixChain::new(dims)) {
            let product = |sides: [usize; 3]| {
                sides
                    .into_iter()
                    .fold(Natural::from(1u64), |all, side| all * Natural::from(dims[side]))
            };
            let steps = order.multiplications().into_iter();
            let cost = steps.map(|step| product([step.start, step.split, step.end])).sum();
            report.remark("left to right", &saving(&cost, &chain.left_to_right_cost()));
        }
    }

    fn labels(dims: &Items<u64>) -> Labels {
        Labels::ranges((1..dims.len()).map(|matrix| format!("A{matrix}")))
    }
}

fn saving(cost: &Natural, plain: &Natural) -> String {
    let rough = |number: &Natural| number.to_string().parse().unwrap_or(f64::NAN);
    // Rounded down, since no order saves everything.
    let percent = ((1.0 - rough(cost) / rough(plain)) * 1000.0).floor().min(999.0) / 10.0;
    match cost.cmp(plain) {
        std::cmp::Ordering::Less => format!("{plain}, so this order saves {percent}%"),
        std::cmp::Ordering::Equal => format!("{plain}, the same"),
        std::cmp::Ordering::Greater => format!("{plain}, which is cheaper"),
    }
}
