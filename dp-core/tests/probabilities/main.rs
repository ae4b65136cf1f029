//! Probabilities on real recurrences, and the refusals. Random recurrences are in `random/chance.rs`.

mod hmm;
mod refusals;
mod shapes;

fn assert_close(found: f64, expected: f64, tolerance: f64) {
    assert!((found - expected).abs() <= tolerance, "{found} for {expected}");
}
