use dp_problems::tree_set::TreeSet;

use super::sums;
use crate::adapter::prelude::*;
use crate::input::{Tree, TreeArgs};

#[derive(clap::Args)]
pub(crate) struct Args {
    #[command(flatten)]
    tree: TreeArgs,
}

impl Adapter for Args {
    const ABOUT: About = About {
        name: "tree-set",
        summary: "Heaviest set of vertices of a tree with no two adjacent",
        value: "weight",
        recurrence: &[
            "best(v, barred) = sum of best(c, free) over v's children c",
            "best(v, free)   = max(best(v, barred), weight[v] + sum of best(c, barred))",
        ],
        example: "--weights 3,4,5,2 0,1 0,2 2,3",
        random: "a tree of N vertices with weights from 1 to 100",
    };
    const TITLE: &str = "Heaviest independent set of a tree";
    const AXES: [&str; 2] = ["vertex", ""];
    type Input = Tree<Decimal>;
    type Problem = TreeSet;

    fn read(&self, reader: &Reader) -> input::Result<Tree<Decimal>> {
        self.tree.read(reader)
    }

    fn random(&self, random: &mut Random) -> Result<Tree<Decimal>, Failure> {
        let weights = random.numbers(1..=100)?;
        let edge = |random: &mut Random, last| (random.within(0..=last as u64) as usize, last + 1);
        Ok(Tree { edges: random.items(weights.len().saturating_sub(1), edge)?, weights })
    }

    fn pose(&self, Tree { weights, edges }: &Tree<Decimal>) -> input::Result<TreeSet> {
        TreeSet::new(weights, edges).map_err(|error| match error.culprit() {
            Some(("edge", _)) => edges.blame(&error),
            _ => weights.blame(&error),
        })
    }

    fn describe(tree: &Tree<Decimal>, set: &Solution<Self>, report: &mut Report) {
        report.list("vertices", set.vertices());
        sums::show(report, "weights", set.vertices().iter().map(|&vertex| tree.weights[vertex]));
    }

    fn labels(tree: &Tree<Decimal>) -> Labels {
        let rows = tree.weights.iter().map(|weight| format!("w {weight}")).collect();
        Labels { rows, columns: vec!["barred".into(), "free".into()] }
    }
}
