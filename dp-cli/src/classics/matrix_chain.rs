use dp_core::Natural;
use dp_problems::matrix_chain::{MatrixChain, Order};

use super::prelude::*;
use crate::input::ChainArgs;

pub(super) fn plugin() -> Plugin {
    Plugin::new("matrix-chain", "Cheapest order in which to multiply matrices", pose)
        .value("cost")
        .recurrence(&[
            "cost(i, i+1) = 0",
            "cost(i, j)   = min over i < k < j of cost(i, k) + cost(k, j) + d[i]·d[k]·d[j]",
        ])
        .alias("mcm")
        .alias("matrix-chain-multiplication")
        .example("30 35 15 5 10 20 25")
        .random("N matrices with sides from 1 to 100")
}

fn pose(args: &ChainArgs, task: Task) -> Outcome {
    let dims = match task.random() {
        Some(mut random) => random.items(random.size() + 1, |random, _| random.within(1..=100))?,
        None => args.read(task.reader())?,
    };
    let names = || (1..dims.len()).map(|matrix| format!("A{matrix}"));
    let chain = MatrixChain::new(&dims).map_err(|error| dims.blame(&error))?;
    task.pose(&chain)
        .describe(|order, report| describe(&dims, &chain, order, report))
        .label(|table| {
            table
                .titled("Matrix-chain order")
                .label_rows("first matrix", nth_of(names()))
                .label_columns("last matrix", last_of(names()))
        })
        .run()
}

fn describe(dims: &[u64], chain: &MatrixChain, order: &Order, report: &mut Report) {
    report.field("order", order.to_string());
    if report.is_text() {
        let product = |sides: [usize; 3]| {
            sides.into_iter().fold(Natural::from(1u64), |all, side| all * Natural::from(dims[side]))
        };
        let steps = order.multiplications().into_iter();
        let cost = steps.map(|step| product([step.start, step.split, step.end])).sum();
        report.remark("left to right", &saving(&cost, &chain.left_to_right_cost()));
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
