//! Where each state is drawn.

use super::node::{Node, Part};
use super::walk::Walk;
use crate::readable::plain;
use crate::shape::{Kind, Outline};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Form {
    Table,
    /// A table of ranges, where a split says more than an arrow.
    Triangle,
    /// One state a row.
    List,
}

#[derive(Clone, Default)]
pub(super) struct Axis {
    pub(super) name: String,
    /// The numbers that occur along it, ascending; none if states are not numbers.
    pub(super) ticks: Vec<usize>,
    /// Where each number has a row for each of several tables, their names.
    tables: Vec<String>,
    labels: Vec<String>,
}

impl Axis {
    fn new(numbers: impl Iterator<Item = usize>) -> Self {
        let mut ticks: Vec<_> = numbers.collect();
        ticks.sort_unstable();
        ticks.dedup();
        Self { ticks, ..Self::default() }
    }

    fn with_tables(self, tables: Vec<String>) -> Self {
        let ticks: Vec<_> =
            self.ticks.iter().flat_map(|&tick| vec![tick; tables.len().max(1)]).collect();
        Self {
            labels: tables.iter().cycle().take(ticks.len()).cloned().collect(),
            ticks,
            tables,
            ..self
        }
    }

    fn place(&self, number: usize) -> usize {
        self.ticks.partition_point(|&tick| tick < number)
    }

    pub(super) fn label(&mut self, name: &str, label: &dyn Fn(usize) -> String) {
        let visible = |label: String| if label == " " { "␣".into() } else { plain(&label, 31) };
        self.name = plain(name, 60);
        self.labels = self.ticks.iter().map(|&tick| visible(label(tick))).collect();
        for (label, table) in self.labels.iter_mut().zip(self.tables.iter().cycle()) {
            *label = format!("{label:1} {table}");
        }
    }

    pub(super) fn label_at(&self, place: usize) -> &str {
        self.labels.get(place).map_or("", String::as_str)
    }
}

#[derive(Clone)]
pub(super) struct Layout {
    pub(super) form: Form,
    pub(super) rows: Axis,
    pub(super) columns: Axis,
    /// Each state's row and column.
    pub(super) places: Vec<(usize, usize)>,
}

impl Layout {
    pub(super) fn new(nodes: &[Node], outline: Option<Outline>, walk: &Walk) -> Self {
        Self::table(nodes, outline).or_else(|| Self::line(nodes)).unwrap_or_else(|| {
            let mut places: Vec<_> = (0..nodes.len()).map(|row| (row, 0)).collect();
            if outline.is_none() {
                walk.finished.iter().enumerate().for_each(|(row, &state)| places[state].0 = row);
            }
            Self { form: Form::List, rows: Axis::default(), columns: Axis::default(), places }
        })
    }

    fn table(nodes: &[Node], outline: Option<Outline>) -> Option<Self> {
        let pair = |node: &Node| node.at.filter(|at| at.len > 1).map(|at| (at.at[0], at.at[1]));
        let pairs: Vec<_> = nodes.iter().map(pair).collect::<Option<_>>()?;
        let (tables, table_of) = tables(nodes)?;
        let rows = Axis::new(pairs.iter().map(|pair| pair.0)).with_tables(tables);
        let columns = Axis::new(pairs.iter().map(|pair| pair.1));
        // A table that is nearly all holes reads worse than a list.
        if rows.ticks.len().saturating_mul(columns.ticks.len()) > 16 * nodes.len() {
            return None;
        }
        let places = pairs
            .iter()
            .zip(table_of)
            .map(|(&(i, j), table)| (rows.place(i) + table, columns.place(j)))
            .collect();
        let ranges =
            rows.tables.is_empty() && outline.is_some_and(|outline| outline.kind == Kind::Interval);
        Some(Self {
            form: if ranges { Form::Triangle } else { Form::Table },
            rows,
            columns,
            places,
        })
    }

    fn line(nodes: &[Node]) -> Option<Self> {
        let number = |node: &Node| node.at?.exactly().map(|[number]| number);
        let numbers: Vec<_> = nodes.iter().map(number).collect::<Option<_>>()?;
        let rows = Axis::new(numbers.iter().copied());
        let places = numbers.iter().map(|&number| (rows.place(number), 0)).collect();
        // A `Debug` form need not tell states apart.
        let distinct = rows.ticks.len() == nodes.len();
        distinct.then(|| Self { form: Form::List, rows, columns: Axis::default(), places })
    }

    /// A state's row and column, whichever table it is in.
    pub(super) fn cell(&self, state: usize) -> (usize, usize) {
        let (row, column) = self.places[state];
        (row / self.rows.tables.len().max(1), column)
    }

    /// Where a range's left part ends, if its winning choice reads a left and a right part.
    pub(super) fn split(&self, nodes: &[Node], state: usize) -> Option<usize> {
        let (Form::Triangle, &[first, second]) = (self.form, &nodes[state].sources()[..]) else {
            return None;
        };
        let (a, b, (row, column)) = (self.places[first], self.places[second], self.places[state]);
        let (left, right) = (a.min(b), a.max(b));
        let apart = left.0 == row && right.1 == column && left.1 <= right.0;
        let chosen = nodes[state].parts.iter().any(|part| matches!(part, Part::Decision(..)));
        (apart && chosen).then(|| self.columns.ticks[left.1])
    }
}

/// The names of the states' third coordinates, and which each has. `None` if there are too many to
/// draw as rows within a row.
fn tables(nodes: &[Node]) -> Option<(Vec<String>, Vec<usize>)> {
    const MOST: usize = 12;
    let (mut names, mut of_node) = (Vec::new(), Vec::new());
    for node in nodes {
        if node.at?.exactly::<2>().is_some() {
            of_node.push(0);
            continue;
        }
        let name = node.name.rsplit(' ').next()?.trim_end_matches(')');
        of_node.push(names.iter().position(|known| known == name).unwrap_or(names.len()));
        if of_node.last() == Some(&names.len()) {
            (names.len() < MOST).then(|| names.push(name.to_owned()))?;
        }
    }
    Some((names, of_node))
}
