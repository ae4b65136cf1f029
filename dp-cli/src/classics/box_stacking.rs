use dp_problems::box_stacking::{BoxStacking, Layer};
use serde_json::json;

use crate::adapter::prelude::*;
use crate::input::BoxesArgs;

#[derive(clap::Args)]
pub(crate) struct Args {
    #[command(flatten)]
    boxes: BoxesArgs,
}

impl Adapter for Args {
    const ABOUT: About = About {
        name: "box-stacking",
        summary: "Tallest stack of boxes, each base smaller than the one below",
        value: "height",
        recurrence: &[
            "H(j) = height[j] + max(0, H(i) for each i whose base is smaller than j's),",
            "       over the three ways to stand each box",
        ],
        example: "4x6x7 1x2x3 10x12x32",
        random: "N boxes with sides from 1 to 1000",
    };
    const TITLE: &str = "Box stacking";
    const AXES: [&str; 2] = ["", "a way to stand a box; the goal is past the end"];
    type Input = Items<[Decimal; 3]>;
    type Problem = BoxStacking;

    fn read(&self, reader: &Reader) -> input::Result<Self::Input> {
        self.boxes.read(reader)
    }

    fn random(&self, random: &mut Random) -> Result<Self::Input, Failure> {
        random.items(random.size, |random, _| [(); 3].map(|()| random.within(1..=1000).into()))
    }

    fn pose(&self, boxes: &Self::Input) -> input::Result<BoxStacking> {
        BoxStacking::new(boxes).map_err(|error| boxes.blame(&error))
    }

    fn describe(_: &Self::Input, stack: &Solution<Self>, report: &mut Report) {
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
}
