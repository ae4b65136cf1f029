use dp_problems::knapsack::{Knapsack, Packing};

use super::prelude::*;
use super::sums;
use crate::input::{Knapsack as Goods, KnapsackArgs};

pub(super) fn plugin() -> Plugin {
    Plugin::new("knapsack", "Most valuable items that fit a capacity", pose)
        .recurrence(&[
            "K(0, c) = 0",
            "K(i, c) = K(i-1, c)                                 if w[i] > c",
            "K(i, c) = max(K(i-1, c), K(i-1, c - w[i]) + v[i])   otherwise",
        ])
        .example("--capacity 9 --weights 4,5,6 --values 5,6,8")
        .random("N items of weight and value 1 to 100, and a capacity of 25·N")
}

fn pose(args: &KnapsackArgs, task: Task) -> Outcome {
    let goods = match task.random() {
        Some(mut random) => made_up(&mut random)?,
        None => args.read(task.reader())?,
    };
    let Goods { capacity, weights, values, .. } = &goods;
    let problem = match &goods.copies {
        Some(copies) => Knapsack::with_copies(*capacity, weights, values, copies),
        None => Knapsack::new(*capacity, weights, values),
    };
    let problem = problem.map_err(|error| match error.culprit() {
        Some(("value", _)) => values.blame(&error),
        _ => weights.blame(&error),
    })?;
    let about = |item| format!("{} (w {}, v {})", name(&goods, item), weights[item], values[item]);
    task.pose(&problem)
        .describe(|packing, report| describe(&goods, packing, report))
        .label(|table| {
            let table = match goods.copies {
                Some(_) => table
                    .titled("Knapsack")
                    .label_rows("bundles of 1, 2, 4… copies so far", unnamed),
                None => table
                    .titled("0/1 knapsack")
                    .label_rows("items so far", last_of((0..weights.len()).map(about))),
            };
            table.label_columns("capacity", unnamed)
        })
        .run()
}

fn made_up(random: &mut Random) -> Result<Goods, Failure> {
    let (weights, values) = (random.numbers(1..=100)?, random.numbers(1..=100)?);
    Ok(Goods::new((25 * weights.len() as u64).into(), weights, values))
}

fn describe(goods: &Goods, packing: &Packing, report: &mut Report) {
    let items = packing.items().iter().copied();
    report.data_list("items", items.clone());
    if let Some(names) = &goods.names {
        report.data_list("names", items.clone().map(|item| &*names[item]));
    }
    let taken = items.clone().zip(packing.copies().iter().copied());
    let weights =
        taken.clone().map(|(item, copies)| goods.weights[item].checked_mul(copies.into()));
    if let Some(weight) =
        weights.collect::<Option<Vec<_>>>().and_then(|all| sums::total(all.into_iter()))
    {
        report.data("weight", weight);
        report.remark("weight", &format!("{weight} of {}", goods.capacity));
    }
    let row = |item| [name(goods, item), goods.weights[item].text(), goods.values[item].text()];
    if goods.copies.is_none() {
        return report.table(["item", "weight", "value"], items.map(row));
    }
    report.data_list("copies", packing.copies());
    let counted = taken.map(|(item, copies)| {
        let [name, weight, value] = row(item);
        [name, copies.to_string(), weight, value]
    });
    report.table(["item", "copies", "weight each", "value each"], counted);
}

fn name(goods: &Goods, item: usize) -> String {
    let name = goods.names.as_ref().map(|names| &names[item]).filter(|name| !name.is_empty());
    name.map_or_else(|| format!("#{item}"), String::clone)
}
