use dp_problems::tsp::{Tour, Tsp};

use super::prelude::*;
use crate::input::CitiesArgs;

pub(super) fn plugin() -> Plugin {
    Plugin::new("tsp", "Shortest round trip through all cities, with or without time windows", pose)
        .value("length")
        .recurrence(&[
            "T({}, i) = d(i, 0)",
            "T(S, i)  = min(d(i, j) + T(S - {j}, j) for each j in S)",
        ])
        .example("0,10,15,20 10,0,35,25 15,35,0,30 20,25,30,0")
        .random("N cities in a square of side 1000, at whole distances")
}

fn pose(args: &CitiesArgs, task: Task) -> Outcome {
    let (problem, names) = match task.random() {
        Some(mut random) => (made_up(&mut random)?, None),
        None => {
            let cities = args.read(task.reader())?;
            let problem = Tsp::new(cities.count(), |from, to| cities.distance(from, to));
            let problem = match cities.windows() {
                Some(windows) => problem.and_then(|problem| problem.with_windows(windows)),
                None => problem,
            };
            (problem.map_err(|error| cities.blame(&error))?, cities.names().map(<[_]>::to_vec))
        }
    };
    task.pose(&problem).describe(|tour, report| describe(names.as_deref(), tour, report)).run()
}

fn made_up(random: &mut Random) -> Result<Tsp, Failure> {
    let count = random.size();
    random.admit(count.saturating_mul(count), size_of::<Decimal>())?;
    let points = random.items(count, |random, _| [(); 2].map(|()| random.within(0..=1000)))?;
    let squared =
        |a: usize, b: usize, axis: usize| points[a][axis].abs_diff(points[b][axis]).pow(2);
    Ok(Tsp::new(count, |a, b| Some((squared(a, b, 0) + squared(a, b, 1)).isqrt().into()))?)
}

fn describe(names: Option<&[String]>, tour: &Tour, report: &mut Report) {
    let cities = tour.cities().iter().copied();
    report.data_list("tour", cities.clone());
    if let Some(names) = names {
        report.data_list("names", cities.clone().map(|city| &*names[city]));
    }
    let name = |city: usize| names.map(|names| &names[city]).filter(|name| !name.is_empty());
    let stops = cities.chain([0]).map(|city| name(city).cloned().unwrap_or(city.text()));
    report.joined("tour", stops, " → ");
}
