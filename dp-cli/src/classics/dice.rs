use std::num::NonZeroU64;

use dp_problems::dice::Dice;

use crate::adapter::prelude::*;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// How many dice are thrown
    #[arg(id = "input", long = "dice", value_name = "N", value_parser = number::<u64>)]
    #[arg(required_unless_present = "random")]
    dice: Option<u64>,
    /// The faces of each, numbered from 1
    #[arg(long, value_name = "N", value_parser = number::<NonZeroU64>, default_value = "6")]
    faces: NonZeroU64,
    /// The sum to throw [default with --random: the likeliest]
    #[arg(long, value_parser = number::<u64>, required_unless_present = "random")]
    sum: Option<u64>,
    /// Give the count modulo M
    #[arg(long = "mod", value_name = "M", value_parser = number::<NonZeroU64>)]
    modulus: Option<NonZeroU64>,
}

impl Adapter for Args {
    const ABOUT: About = About {
        name: "dice",
        summary: "Ordered throws of dice that give a sum",
        value: "throws",
        recurrence: &[
            "W(0, s) = 1 if s = 0, else 0",
            "W(d, s) = sum of W(d-1, s-f) over the faces f ≤ s",
        ],
        example: "--dice 3 --faces 6 --sum 8",
        random: "N dice",
    };
    const TITLE: &str = "Dice throws";
    const AXES: [&str; 2] = ["dice", "sum"];
    type Input = u64;
    type Problem = Dice;

    fn read(&self, _: &Reader) -> input::Result<u64> {
        Ok(self.dice.unwrap_or_default())
    }

    fn random(&self, random: &mut Random) -> Result<u64, Failure> {
        Ok(random.size as u64)
    }

    fn pose(&self, &dice: &u64) -> input::Result<Dice> {
        let faces = self.faces.get();
        let likeliest = dice.saturating_mul(faces).midpoint(dice);
        let throws = Dice::new(dice, faces, self.sum.unwrap_or(likeliest))?;
        Ok(self.modulus.into_iter().fold(throws, Dice::modulo))
    }
}
