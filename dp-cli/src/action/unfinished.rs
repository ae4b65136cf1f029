//! What is printed of a search that a limit ended.

use super::effort::Effort;
use crate::failure::Failure;
use crate::output::{Report, Value};
use crate::plugin::{About, Found};

/// The JSON has no `value` or `solution` of its own, so that no script takes them for optimal.
pub(super) fn print(
    mut report: Report,
    about: &About,
    best: Option<(&Found<'_>, Effort)>,
    bound: Option<&dyn Value>,
) -> Result<(), Failure> {
    let number = |value: &dyn Value| value.text().parse::<f64>().ok();
    let ends = best.as_ref().and_then(|best| number(&*best.0.value)).zip(bound.and_then(number));
    let gap = ends.map(|(best, bound)| ((best - bound) / best).abs()).filter(|gap| gap.is_finite());
    report.data("problem", about.name);
    report.data("solver", "search");
    report.data("optimal", false);
    match &best {
        Some((best, _)) => report.object("best", |report| {
            report.value("best so far", &*best.value);
            match &best.solution {
                Some(solution) => report.object("solution", solution),
                None => report.data("solution", None::<bool>),
            }
        }),
        None => {
            report.data("best", None::<bool>);
            report.remark("best so far", "none");
        }
    }
    report.field("bound", bound);
    report.data("gap", gap);
    if let Some(gap) = gap {
        report.remark("gap", &format!("at most {:.2}%", (gap * 1e4).ceil() / 1e2));
    }
    match best {
        Some((_, effort)) => {
            report.data("stats", effort.json);
            report.finish(&format!("found {}", effort.text))
        }
        None => report.finish("stopped before it found a solution"),
    }
}
