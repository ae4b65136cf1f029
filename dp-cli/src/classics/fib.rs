use std::num::NonZeroU64;

use dp_problems::fibonacci::Fibonacci;

use super::prelude::*;

#[derive(clap::Args)]
struct Args {
    /// Which Fibonacci number, with F(0) = 0
    #[arg(id = "input", value_name = "N", value_parser = number::<u64>)]
    #[arg(required_unless_present = "random")]
    n: Option<u64>,
    /// Give it modulo M
    #[arg(long = "mod", value_name = "M", value_parser = number::<NonZeroU64>)]
    modulus: Option<NonZeroU64>,
}

pub(super) fn plugin() -> Plugin {
    Plugin::new("fib", "Fibonacci numbers, exact or modular", pose)
        .alias("fibonacci")
        .value("")
        .recurrence(&["F(0) = 0,  F(1) = 1,  F(n) = F(n-1) + F(n-2)"])
        .example("10")
        .random("the index N")
}

fn pose(args: &Args, task: Task) -> Outcome {
    let n = size_or(args.n, &task);
    let problem = args.modulus.map_or(Fibonacci::new(n), |modulus| Fibonacci::modulo(n, modulus));
    task.pose(&problem).label(|table| table.titled("Fibonacci numbers")).run()
}
