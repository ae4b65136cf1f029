use std::num::NonZeroU64;

use dp_problems::fibonacci::Fibonacci;

use crate::adapter::prelude::*;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// Which Fibonacci number, with F(0) = 0
    #[arg(id = "input", value_name = "N", value_parser = number::<u64>)]
    #[arg(required_unless_present = "random")]
    n: Option<u64>,
    /// Give it modulo M
    #[arg(long = "mod", value_name = "M", value_parser = number::<NonZeroU64>)]
    modulus: Option<NonZeroU64>,
}

impl Adapter for Args {
    const ABOUT: About = About {
        name: "fib",
        summary: "Fibonacci numbers, exact or modular",
        value: "",
        recurrence: &["F(0) = 0,  F(1) = 1,  F(n) = F(n-1) + F(n-2)"],
        example: "10",
        random: "the index N",
    };
    const TITLE: &str = "Fibonacci numbers";
    type Input = u64;
    type Problem = Fibonacci;

    fn read(&self, _: &Reader) -> input::Result<u64> {
        Ok(self.n.unwrap_or_default())
    }

    fn random(&self, random: &mut Random) -> Result<u64, Failure> {
        Ok(random.size as u64)
    }

    fn pose(&self, &n: &u64) -> input::Result<Fibonacci> {
        Ok(self.modulus.map_or(Fibonacci::new(n), |modulus| Fibonacci::modulo(n, modulus)))
    }
}
