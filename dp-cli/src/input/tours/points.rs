//! A table of places: on a plane, or by latitude and longitude.

use super::{Cities, MOST_PLACES, amount};
use crate::input::error::{Result, quote};
use crate::input::number::is_number;
use crate::input::tabular::{Header, Labels, Sheet, Table};

const PLANE: [&str; 2] =
    ["x xcoord xcoordinate xpos easting", "y ycoord ycoordinate ypos northing"];
const GLOBE: [&str; 2] =
    ["latitude lat breite breitengrad latitud", "longitude lon lng long länge längengrad longitud"];
const HEIGHT: &str = "z zcoord zcoordinate zpos";
const WINDOW: [&str; 2] =
    ["opens open earliest ready readytime", "closes close latest due duedate"];
const NAME: &str =
    "name city town place label location stop stadt ort ville nom ciudad nombre id node";

/// The mean radius of the Earth, in kilometres.
const RADIUS: f64 = 6371.0088;

pub(super) fn header(sheet: &Sheet) -> Option<Header> {
    Header::find(sheet, &|header| [PLANE, GLOBE].iter().any(|axes| header.places(axes).is_some()))
}

/// The width of rows that are `x y` or `name x y`, if they are too many to be a matrix.
pub(super) fn bare_width(sheet: &Sheet) -> Option<usize> {
    let (width, first) = (sheet.usual_width(), sheet.rows().next()?);
    let is_matrix = sheet.len() <= width - usize::from(!is_number(first.get(0)));
    let is_alike = sheet.rows().all(|row| row.width() >= width && is_number(row.last()));
    ((2..=3).contains(&width) && !is_matrix && is_alike).then_some(width)
}

pub(super) fn read_bare(sheet: Sheet, width: usize) -> Result<Cities> {
    let table = Table::new(sheet, None, width, Labels::Names);
    let table = table.with_numbers(&[width - 2, width - 1])?;
    let columns = if width == 3 { "name, x and y" } else { "x and y" };
    let why = format!("the columns are taken for {columns}; for degrees, head them lat and lon");
    table.origin().note(why);
    let cities = on_plane(&table, &[width - 2, width - 1])?;
    Ok(Cities { names: (width == 3).then(|| table.texts(0)), ..cities })
}

pub(super) fn read(sheet: Sheet, header: Header) -> Result<Cities> {
    let is_planar = header.places(&PLANE).is_some();
    if is_planar && header.places(&GLOBE).is_some() {
        return Err(header.error("there are both x and y, and lat and lon; remove one pair"));
    }
    let mut axes = header.sure_places(if is_planar { PLANE } else { GLOBE })?.to_vec();
    axes.extend(header.place(HEIGHT, &axes).filter(|_| is_planar));
    let (name, window) = (header.place(NAME, &axes), header.places(&WINDOW));
    let numeric = [&axes[..], window.as_deref().unwrap_or_default()].concat();
    let table = Table::new(sheet, Some(header), 2, Labels::Names).with_numbers(&numeric)?;
    let mut cities = if is_planar { on_plane(&table, &axes) } else { on_globe(&table, &axes) }?;
    let name =
        name.or((0..table.width).find(|&at| !numeric.contains(&at) && !table.holds_numbers(at)));
    cities.names = name.map(|name| table.texts(name));
    if let Some(&[opens, closes]) = window.as_deref() {
        let times = table.collect(|row| {
            let time =
                |at| amount(table.notation, row.get(at)).map_err(|why| table.error(row, why));
            Ok([time(opens)?, time(closes)?])
        });
        cities.windows = Some(times?.to_vec());
    }
    Ok(cities)
}

fn coordinates(table: &Table, axes: &[usize]) -> Result<Vec<Vec<f64>>> {
    table.rows().map(|row| axes.iter().map(|&at| table.number(row, at)).collect()).collect()
}

/// Distances keep about 13 digits.
fn on_plane(table: &Table, axes: &[usize]) -> Result<Cities> {
    let (cities, points) =
        (Cities::new(table.origin(), table.rows().len())?, coordinates(table, axes)?);
    let distance = |a: usize, b: usize| {
        points[a].iter().zip(&points[b]).map(|(a, b)| (a - b) * (a - b)).sum::<f64>().sqrt()
    };
    let reach = (0..points.len()).map(|other| distance(0, other)).fold(0.0, f64::max);
    let digits = (reach as u64).checked_ilog10().map_or(0, |power| power as usize + 1);
    cities.measured(MOST_PLACES.min(13usize.saturating_sub(digits)), distance)
}

/// Great circles, to the millimetre.
fn on_globe(table: &Table, axes: &[usize]) -> Result<Cities> {
    let (cities, points) =
        (Cities::new(table.origin(), table.rows().len())?, coordinates(table, axes)?);
    for (row, point) in table.rows().zip(&points) {
        for (axis, what, most) in [(0, "latitude", 90.0), (1, "longitude", 360.0)] {
            if point[axis].abs() > most {
                let cell = quote(row.get(axes[axis]));
                return Err(table.error(row, format!("{cell} is not a {what} in degrees")));
            }
        }
    }
    table.origin().note("distances are kilometres along great circles");
    cities.measured(6, |a, b| {
        let haversine =
            |axis: usize| ((points[a][axis] - points[b][axis]).to_radians() / 2.0).sin().powi(2);
        let widths = points[a][0].to_radians().cos() * points[b][0].to_radians().cos();
        2.0 * RADIUS * (haversine(0) + widths * haversine(1)).sqrt().min(1.0).asin()
    })
}
