//! Runs every race under criterion, then prints the results as Markdown.

mod engines;
mod heap;
mod instances;
mod race;
mod sizes;
mod tuned;

fn main() {
    let mut races = race::Races::from_args();
    engines::against_loops(&mut races);
    engines::outside_recurrences(&mut races);
    engines::against_crates(&mut races);
    sizes::engines_by_size(&mut races);
    tuned::against_specialists(&mut races);
    races.print();
}
