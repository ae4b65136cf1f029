use std::num::NonZeroU64;

use dp_problems::egg_drop::EggDrop;

use crate::adapter::prelude::*;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// How many eggs may break [default with --random: 2]
    #[arg(long, value_name = "N", value_parser = number::<NonZeroU64>)]
    #[arg(required_unless_present = "random")]
    eggs: Option<NonZeroU64>,
    /// How many floors the building has
    #[arg(id = "input", long = "floors", value_name = "N", value_parser = number::<u64>)]
    #[arg(required_unless_present = "random")]
    floors: Option<u64>,
}

impl Adapter for Args {
    const ABOUT: About = About {
        name: "egg-drop",
        summary: "Fewest drops that surely find the floor from which eggs break",
        value: "drops",
        recurrence: &[
            "D(e, f) = f  if e = 1 or f = 0",
            "D(e, f) = 1 + min over 1 ≤ x ≤ f of max(D(e-1, x-1), D(e, f-x))",
        ],
        example: "--eggs 2 --floors 10",
        random: "N floors",
    };
    const TITLE: &str = "Egg drop";
    const AXES: [&str; 2] = ["eggs", "floors"];
    type Input = u64;
    type Problem = EggDrop;

    fn read(&self, _: &Reader) -> input::Result<u64> {
        Ok(self.floors.unwrap_or_default())
    }

    fn random(&self, random: &mut Random) -> Result<u64, Failure> {
        Ok(random.size as u64)
    }

    fn pose(&self, &floors: &u64) -> input::Result<EggDrop> {
        Ok(EggDrop::new(self.eggs.map_or(2, NonZeroU64::get), floors)?)
    }

    fn describe(&floors: &u64, plan: &Solution<Self>, report: &mut Report) {
        report.data_list("floors", plan.floors().iter().copied());
        match plan.floors() {
            [] if floors == 0 => {}
            [] => report.remark("first egg", "from each floor in turn, until it breaks"),
            tries => report.joined("first egg from", tries, " "),
        }
    }
}
