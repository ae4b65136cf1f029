//! What a contest found, and its table.

use std::fmt::{self, Debug};

use crate::error::Bytes;
use crate::readable::{feasible, grouped, percent, plain};
use crate::{Engine, Error, Stats};

/// The result of a [`Contest`](super::Contest). `Display` gives the table that `dp compare` prints.
#[derive(Debug)]
pub struct Comparison<V> {
    /// The contenders, in the order in which they were entered.
    pub entries: Vec<Entry<V>>,
    /// Whether all that finished gave the same value, in every run.
    pub agree: bool,
    /// How many states the shape has, if there is a shape and that is known.
    pub states_possible: Option<u128>,
    /// How many threads a contender was allowed.
    pub threads: usize,
    pub(super) metered: bool,
}

/// One contender's result.
#[derive(Debug)]
#[non_exhaustive]
pub struct Entry<V> {
    /// The name of the engine, or the one that was given.
    pub name: String,
    /// What was measured, or the limit that cut it off.
    pub outcome: Result<Measured<V>, Error>,
}

/// What was measured of a contender that finished.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Measured<V> {
    /// The value that it found.
    pub value: V,
    /// The median time of one solve, freeing its memory included.
    pub seconds: f64,
    /// The times between which the middle half of the runs lay.
    pub quartiles: (f64, f64),
    /// How many runs were timed.
    pub runs: usize,
    /// What the engine did; `None` for other contenders.
    pub stats: Option<Stats>,
    /// With a [meter](super::Contest::heap_meter), its reading plus [`Stats::stack_bytes`].
    /// Without one, [`Stats::peak_bytes`].
    pub peak_bytes: Option<usize>,
}

const HEADINGS: [&str; 10] = [
    "solver", "median", "spread", "runs", "vs best", "states", "of all", "hits", "memory",
    "threads",
];

/// Three significant digits, or all those before the point.
fn figure(number: f64) -> String {
    match number {
        ..9.995 => format!("{number:.2}"),
        ..99.95 => format!("{number:.1}"),
        _ => grouped(number.round() as u128),
    }
}

fn time(seconds: f64) -> String {
    let units = [(1e-9, "ns"), (1e-6, "µs"), (1e-3, "ms")];
    let (unit, name) =
        units.into_iter().find(|(unit, _)| seconds < unit * 999.5).unwrap_or((1.0, "s"));
    format!("{} {name}", figure(seconds / unit))
}

fn value(value: &dyn Debug) -> String {
    plain(feasible(&format!("{value:?}")).unwrap_or("no solution"), 41)
}

impl<V> Comparison<V> {
    fn finished(&self) -> impl Iterator<Item = (&str, &Measured<V>)> {
        self.entries.iter().filter_map(|entry| Some((&*entry.name, entry.outcome.as_ref().ok()?)))
    }

    fn row(&self, name: &str, run: &Measured<V>) -> Vec<String> {
        let best = self.finished().map(|(_, run)| run.seconds).fold(f64::INFINITY, f64::min);
        let spread = 50.0 * (run.quartiles.1 - run.quartiles.0) / run.seconds;
        let states = run.stats.map(|stats| u128::from(stats.states));
        // Plain recursion counts a state each time, so it has no share of them.
        let distinct =
            states.filter(|_| run.stats.is_some_and(|stats| stats.engine != Engine::Naive));
        let lookups = run.stats.and_then(|stats| stats.hits.zip(stats.lookups));
        let allowed = format!("{}{}", if self.threads > 1 { "≤" } else { "" }, self.threads);
        let cells = [
            Some(plain(name, 41)),
            Some(time(run.seconds)),
            Some(format!("±{spread:.1}%")),
            Some(run.runs.to_string()),
            Some(format!("{}×", figure(run.seconds / best))),
            states.map(grouped),
            distinct.zip(self.states_possible).map(|(states, all)| percent(states, all)),
            lookups.map(|(hits, lookups)| percent(hits.into(), lookups.into())),
            run.peak_bytes.map(|bytes| Bytes(bytes as u128).to_string()),
            Some(run.stats.map_or(allowed, |stats| stats.threads.to_string())),
        ];
        cells.into_iter().map(|cell| cell.unwrap_or("–".into())).collect()
    }

    /// Sets `memo` against the quicker of `table` and `rolling`.
    pub(super) fn verdict(&self) -> Option<String> {
        let entered = |name: &str| self.entries.iter().any(|entry| entry.name == name);
        let memo = self.finished().find(|&(name, _)| name == "memo");
        let bottom_up = self.finished().filter(|(name, _)| ["table", "rolling"].contains(name));
        let table = bottom_up.min_by(|(_, a), (_, b)| a.seconds.total_cmp(&b.seconds));
        let ahead = |(winner, quick): (&str, &Measured<V>), (loser, slow): (&str, &Measured<V>)| {
            let ratio = slow.seconds / quick.seconds;
            let clear = quick.quartiles.1 < slow.quartiles.0 && ratio > 1.1;
            clear.then(|| format!("{winner} is {}× as fast as {loser}", figure(ratio)))
        };
        Some(match (memo, table) {
            (Some(memo), Some(table)) => match (ahead(memo, table), ahead(table, memo)) {
                (Some(why), _) => format!("Memoize: {why}."),
                (_, Some(why)) => format!("Tabulate: {why}."),
                _ => format!("Too close to call between memo and {}.", table.0),
            },
            (Some(_), None) if entered("table") => "Memoize: tabulation was cut off.".into(),
            (None, Some(_)) if entered("memo") => "Tabulate: memo was cut off.".into(),
            _ => return None,
        })
    }
}

/// A row of two cells is a name and a remark, which runs across the other columns.
fn write_table(f: &mut fmt::Formatter<'_>, rows: &[Vec<String>]) -> fmt::Result {
    let width = |column: usize| {
        let rows = rows.iter().filter(|row| column == 0 || row.len() == HEADINGS.len());
        rows.map(|row| row[column].chars().count()).max().unwrap_or(0)
    };
    for row in rows {
        write!(f, "{:1$}", row[0], width(0))?;
        for (column, cell) in row.iter().enumerate().skip(1) {
            write!(f, "  {cell:>0$}", width(column))?;
        }
        writeln!(f)?;
    }
    Ok(())
}

impl<V: Debug> fmt::Display for Comparison<V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut rows = vec![HEADINGS.map(String::from).to_vec()];
        rows.extend(self.entries.iter().map(|Entry { name, outcome }| match outcome {
            Ok(run) => self.row(name, run),
            Err(limit) => vec![plain(name, 41), format!("cut off: {limit}")],
        }));
        write_table(f, &rows)?;
        writeln!(f)?;
        match &self.finished().collect::<Vec<_>>()[..] {
            [] => return writeln!(f, "No solver finished."),
            all if !self.agree => {
                writeln!(f, "THE VALUES DISAGREE, between solvers or between runs of one:")?;
                let line = |(name, run): &(&str, &Measured<V>)| {
                    writeln!(f, "  {}: {}", plain(name, 41), value(&run.value))
                };
                return all.iter().try_for_each(line);
            }
            [(_, run)] => {
                writeln!(f, "Value: {}, with nothing to check it against.", value(&run.value))?
            }
            all @ [(_, run), ..] => {
                writeln!(f, "Value: {}; all {} that finished agree.", value(&run.value), all.len())?
            }
        }
        if let Some(states) = self.states_possible {
            write!(f, "States possible: {}. ", grouped(states))?;
        }
        match self.metered {
            true => writeln!(f, "Memory is the measured heap plus added stack.")?,
            false => writeln!(f, "Memory is as the engines count it.")?,
        }
        if cfg!(debug_assertions) {
            writeln!(f, "This is a debug build: its times say little about a release build.")?;
        }
        self.verdict().iter().try_for_each(|verdict| writeln!(f, "{verdict}"))
    }
}
