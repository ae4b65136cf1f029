//! The twenty textbook recurrences against their hand-written loops, on tiny instances.

use dp_benches::textbook::{TWENTY, take_checked};

const SEEDS: u64 = 12;

#[test]
fn every_engine_agrees_with_the_loop() {
    for case in TWENTY {
        for seed in 0..SEEDS {
            case.check(seed).unwrap_or_else(|error| panic!("{}, seed {seed}: {error}", case.name));
        }
        let declarations: Vec<_> =
            take_checked().into_iter().map(|checked| checked.declaration).collect();
        println!("{}: {declarations:?}", case.name);
    }
}
