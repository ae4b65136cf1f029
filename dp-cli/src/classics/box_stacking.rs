use dp_problems::box_stacking::{BoxStacking, Layer, Stack};

use super::prelude::*;
use crate::input::BoxesArgs;

pub(super) fn plugin() -> Plugin {
    Plugin::new(
        "box-stacking",
        "Tallest stack of boxes, each base smaller than the one below",
        pose,
    )
    .value("height")
    .recurrence(&[
        "H(j) = height[j] + max(0, H(i) for each i whose base is smaller than j's),",
        "       over the three ways to stand each box",
    ])
    .example("4x6x7 1x2x3 10x12x32")
    .random("N boxes with sides from 1 to 1000")
}

fn pose(args: &BoxesArgs, task: Task) -> Outcome {
    let boxes = match task.random() {
        Some(mut random) => made_up(&mut random)?,
        None => args.read(task.reader())?,
    };
    let problem = BoxStacking::new(&boxes).map_err(|error| boxes.blame(&error))?;
    task.pose(&problem)
        .describe(describe)
        .label(|table| {
            table
                .titled("Box stacking")
                .label_columns("a way to stand a box; the goal is past the end", unnamed)
        })
        .run()
}

fn made_up(random: &mut Random) -> Result<Items<[Decimal; 3]>, Failure> {
    random.items(random.size(), |random, _| [(); 3].map(|()| random.within(1..=1000).into()))
}

fn describe(stack: &Stack, report: &mut Report) {
    let entry = |layer: &Layer| {
        let [width, depth, height] =
            [layer.width, layer.depth, layer.height].map(|side| side.json());
        json!({"box": layer.index, "width": width, "depth": depth, "height": height})
    };
    report.data_list("stack", stack.layers().iter().map(entry));
    let row = |Layer { index, width, depth, height, .. }: &Layer| {
        [format!("#{index}"), format!("{width} × {depth}"), height.text()]
    };
    report.table(["box, from the top", "base", "height"], stack.layers().iter().rev().map(row));
}
