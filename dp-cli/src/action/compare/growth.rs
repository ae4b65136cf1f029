//! How one solver's costs grow with the size.

use serde_json::Value as Json;

/// Small sizes measure fixed costs, so only this many of the largest are fitted.
const FITTED_SIZES: usize = 3;

/// One solver's results at the sizes that it finished, smallest first.
pub(super) struct Series<'a> {
    pub(super) solver: &'a str,
    pub(super) results: Vec<(usize, &'a Json)>,
}

impl Series<'_> {
    /// The sizes and figures under `key`, as far as a logarithmic scale can show them.
    pub(super) fn points(&self, key: &str) -> Vec<(f64, f64)> {
        points(&self.results, key)
    }

    fn fitted(&self) -> &[(usize, &Json)] {
        &self.results[self.results.len().saturating_sub(FITTED_SIZES)..]
    }

    /// The least and the greatest size that the exponents were fitted to.
    pub(super) fn span(&self) -> (usize, usize) {
        let size = |result: Option<&(usize, _)>| result.map_or(0, |(size, _)| *size);
        (size(self.fitted().first()), size(self.fitted().last()))
    }

    /// The `k` for which the figure under `key` grew as N^k.
    pub(super) fn exponent(&self, key: &str) -> Option<f64> {
        slope(&points(self.fitted(), key))
    }
}

fn points(results: &[(usize, &Json)], key: &str) -> Vec<(f64, f64)> {
    let points = results.iter().filter_map(|(size, run)| Some((*size as f64, run[key].as_f64()?)));
    points.filter(|&(size, figure)| size > 0.0 && figure > 0.0).collect()
}

/// Least squares on the logarithms, to two decimals.
fn slope(points: &[(f64, f64)]) -> Option<f64> {
    let logs = points.iter().map(|(x, y)| (x.ln(), y.ln()));
    let mean = logs.clone().map(|(x, _)| x).sum::<f64>() / points.len() as f64;
    let variance: f64 = logs.clone().map(|(x, _)| (x - mean).powi(2)).sum();
    let covariance: f64 = logs.map(|(x, y)| (x - mean) * y).sum();
    // Adding zero turns -0 into 0.
    (points.len() > 1).then(|| (covariance / variance * 100.0).round() / 100.0 + 0.0)
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    #[test]
    fn the_exponent_comes_from_the_largest_sizes() {
        let runs =
            [1, 10, 20, 40].map(|n| (n, json!({"seconds": (n * n * n).max(500), "states": 7})));
        let series =
            Series { solver: "", results: runs.iter().map(|(n, run)| (*n, run)).collect() };
        let exponents = ["seconds", "states", "peak_bytes"].map(|key| series.exponent(key));
        assert_eq!(exponents, [Some(3.0), Some(0.0), None]);
        assert_eq!(slope(&[(4.0, 1.0)]), None);
    }
}
