use dp_problems::knapsack::Knapsack;

use super::sums;
use crate::adapter::prelude::*;
use crate::input::{Knapsack as Goods, KnapsackArgs};

#[derive(clap::Args)]
pub(crate) struct Args {
    #[command(flatten)]
    goods: KnapsackArgs,
}

impl Adapter for Args {
    const ABOUT: About = About {
        name: "knapsack",
        summary: "Most valuable items that fit a capacity, each at most once",
        value: "value",
        recurrence: &[
            "K(0, c) = 0",
            "K(i, c) = K(i-1, c)                                 if w[i] > c",
            "K(i, c) = max(K(i-1, c), K(i-1, c - w[i]) + v[i])   otherwise",
        ],
        example: "--capacity 9 --weights 4,5,6 --values 5,6,8",
        random: "N items of weight and value 1 to 100, and a capacity of 25·N",
    };
    const TITLE: &str = "0/1 knapsack";
    const AXES: [&str; 2] = ["items so far", "capacity"];
    type Input = Goods;
    type Problem = Knapsack;

    fn read(&self, reader: &Reader) -> input::Result<Goods> {
        self.goods.read(reader)
    }

    fn random(&self, random: &mut Random) -> Result<Goods, Failure> {
        let (weights, values) = (random.numbers(1..=100)?, random.numbers(1..=100)?);
        Ok(Goods { capacity: (25 * weights.len() as u64).into(), weights, values, names: None })
    }

    fn pose(&self, Goods { capacity, weights, values, .. }: &Goods) -> input::Result<Knapsack> {
        Knapsack::new(*capacity, weights, values).map_err(|error| match error.culprit() {
            Some(("value", _)) => values.blame(&error),
            _ => weights.blame(&error),
        })
    }

    fn describe(goods: &Goods, packing: &Solution<Self>, report: &mut Report) {
        let items = packing.items().iter().copied();
        report.data_list("items", items.clone());
        if let Some(names) = &goods.names {
            report.data_list("names", items.clone().map(|item| &*names[item]));
        }
        if let Some(weight) = sums::total(items.clone().map(|item| goods.weights[item])) {
            report.data("weight", weight.json());
            report.remark("weight", &format!("{weight} of {}", goods.capacity));
        }
        let row = |item| [name(goods, item), goods.weights[item].text(), goods.values[item].text()];
        report.table(["item", "weight", "value"], items.map(row));
    }

    fn labels(goods: &Goods) -> Labels {
        let about = |item| {
            format!("{} (w {}, v {})", name(goods, item), goods.weights[item], goods.values[item])
        };
        Labels::rows((0..goods.weights.len()).map(about))
    }
}

fn name(goods: &Goods, item: usize) -> String {
    let name = goods.names.as_ref().map(|names| &names[item]).filter(|name| !name.is_empty());
    name.map_or_else(|| format!("#{item}"), String::clone)
}
