//! A sweep's times and memory on logarithmic axes, as SVG.

use std::ops::Range;
use std::time::Duration;

use plotters::coord::Shift;
use plotters::prelude::*;

use super::growth::Series;
use crate::output::grouped;
use crate::plugin::About;

type Outcome<T> = Result<T, DrawingAreaErrorKind<std::io::Error>>;

const FONT: &str = "sans-serif";

/// From the palette of Okabe and Ito, which the colour-blind can tell apart.
fn colour(solver: &str) -> RGBColor {
    match solver {
        "naive" => RGBColor(204, 121, 167),
        "memo" => RGBColor(213, 94, 0),
        "table" => RGBColor(0, 114, 178),
        "rolling" => RGBColor(0, 158, 115),
        "search" => RGBColor(230, 159, 0),
        _ => BLACK,
    }
}

pub(super) fn draw(about: &About, all: &[Series]) -> Outcome<String> {
    let mut svg = String::new();
    {
        let page = SVGBackend::with_string(&mut svg, (1100, 480)).into_drawing_area();
        page.fill(&WHITE)?;
        let title = format!("{} on {}", about.name, about.random.unwrap_or_default());
        let (left, right) =
            page.margin(12, 0, 0, 0).titled(&title, (FONT, 24))?.split_horizontally(550);
        let time = |seconds: &f64| format!("{:.0?}", Duration::from_secs_f64(*seconds));
        panel(&left, "median time", "seconds", &time, all)?;
        let memory = |bytes: &f64| {
            bytesize::ByteSize(bytes.round() as u64).display().si().to_string().replace(".0", "")
        };
        panel(&right, "peak memory", "peak_bytes", &memory, all)?;
        page.present()?;
    }
    Ok(svg)
}

/// The whole powers of ten around `figures`.
fn decades(figures: impl Iterator<Item = f64> + Clone) -> Range<f64> {
    let low = figures.clone().reduce(f64::min).unwrap_or(1.0).log10().floor();
    let high = figures.reduce(f64::max).unwrap_or(1.0).log10().ceil();
    10f64.powf(low)..10f64.powf(high.max(low + 1.0))
}

fn panel(
    area: &DrawingArea<SVGBackend, Shift>,
    name: &str,
    key: &str,
    label: &dyn Fn(&f64) -> String,
    all: &[Series],
) -> Outcome<()> {
    let points: Vec<_> = all.iter().flat_map(|series| series.points(key)).collect();
    let sizes = decades(points.iter().map(|point| point.0));
    let figures = decades(points.iter().map(|point| point.1));
    let mut chart = ChartBuilder::on(area)
        .caption(name, (FONT, 20))
        .margin(10)
        .margin_right(35)
        .x_label_area_size(45)
        .y_label_area_size(65)
        .build_cartesian_2d(sizes.log_scale(), figures.log_scale())?;
    chart
        .configure_mesh()
        .x_desc("N")
        .x_label_formatter(&|size| grouped(size.round()))
        .y_label_formatter(label)
        .y_labels(12)
        .label_style((FONT, 16))
        .bold_line_style(BLACK.mix(0.12))
        .light_line_style(TRANSPARENT)
        .draw()?;
    for series in all {
        let (points, colour) = (series.points(key), colour(series.solver));
        let growth = series.exponent(key).map_or(String::new(), |k| format!(": N^{k:.1}"));
        chart
            .draw_series(LineSeries::new(points, colour.filled().stroke_width(2)).point_size(3))?
            .label(format!("{}{growth}", series.solver))
            .legend(move |(x, y)| PathElement::new([(x, y), (x + 20, y)], colour.stroke_width(3)));
    }
    chart
        .configure_series_labels()
        .position(SeriesLabelPosition::UpperLeft)
        .label_font((FONT, 16))
        .background_style(WHITE.mix(0.85))
        .draw()
}
