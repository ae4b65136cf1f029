use dp_problems::obst::OptimalBst;

use crate::adapter::prelude::*;
use crate::input::{Keys, KeysArgs};

#[derive(clap::Args)]
pub(crate) struct Args {
    #[command(flatten)]
    keys: KeysArgs,
}

impl Adapter for Args {
    const ABOUT: About = About {
        name: "obst",
        summary: "Optimal binary search tree",
        value: "cost",
        recurrence: &[
            "cost(i, i) = gap[i]",
            "cost(i, j) = weight(i, j) + min over i ≤ r < j of cost(i, r) + cost(r+1, j)",
        ],
        example: "4 2 1 3 5 2 1",
        random: "N keys with weights from 1 to 100",
    };
    const AXES: [&str; 2] = ["first key", "last key"];
    type Input = Keys;
    type Problem = OptimalBst;

    fn read(&self, reader: &Reader) -> input::Result<Keys> {
        self.keys.read(reader)
    }

    fn random(&self, random: &mut Random) -> Result<Keys, Failure> {
        Ok(Keys { names: None, weights: random.numbers(1..=100)?, gaps: None })
    }

    fn pose(&self, Keys { weights, gaps, .. }: &Keys) -> input::Result<OptimalBst> {
        let Some(gaps) = gaps else {
            return OptimalBst::new(weights).map_err(|error| weights.blame(&error));
        };
        OptimalBst::with_gaps(weights, gaps).map_err(|error| match error.culprit() {
            Some(("gap weight", _)) => gaps.blame(&error),
            _ => weights.blame(&error),
        })
    }

    fn describe(keys: &Keys, tree: &Solution<Self>, report: &mut Report) {
        match &keys.names {
            Some(names) => report.data_list("keys", names.iter().map(Value::json)),
            None => report.data_list("keys", 0..keys.weights.len()),
        }
        report.data_list("parents", tree.parents().iter().copied());
        report.tree(names(keys), tree.parents());
    }

    fn labels(keys: &Keys) -> Labels {
        Labels::ranges(names(keys))
    }
}

fn names(keys: &Keys) -> impl Iterator<Item = String> {
    let name = |key: usize| keys.names.as_ref().map_or(format!("k{key}"), |all| all[key].clone());
    (0..keys.weights.len()).map(name)
}
