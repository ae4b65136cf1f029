use dp_problems::cover_distance::CoverDistance;

use crate::adapter::prelude::*;
use crate::input::flag_list;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// The distance to cover
    #[arg(id = "input", value_name = "DISTANCE", value_parser = number::<u64>)]
    #[arg(required_unless_present = "random")]
    distance: Option<u64>,
    /// The lengths that a step may have
    #[arg(long, value_name = "S1,…", default_value = "1,2,3")]
    steps: String,
}

impl Adapter for Args {
    const ABOUT: About = About {
        name: "cover-distance",
        summary: "Ordered ways to cover a distance in given steps",
        value: "ways",
        recurrence: &["W(0) = 1", "W(d) = sum of W(d - s) over the steps s ≤ d"],
        example: "10 --steps 1,2,5",
        random: "the distance N",
    };
    const TITLE: &str = "Ways to cover a distance";
    const AXES: [&str; 2] = ["", "distance"];
    type Input = u64;
    type Problem = CoverDistance;

    fn read(&self, _: &Reader) -> input::Result<u64> {
        Ok(self.distance.unwrap_or_default())
    }

    fn random(&self, random: &mut Random) -> Result<u64, Failure> {
        Ok(random.size as u64)
    }

    fn pose(&self, &distance: &u64) -> input::Result<CoverDistance> {
        let steps = flag_list("--steps", &self.steps)?;
        CoverDistance::new(distance, &steps).map_err(|error| steps.blame(&error))
    }
}
