//! The filled table as a textbook figure, in text.

use std::cmp::Ordering::{Equal, Greater, Less};
use std::ops::Range;

use super::layout::Form;
use super::node::INFEASIBLE;
use super::text::{Ink, Sheet, pad_left, pad_right, width, window};
use super::{Explanation, View, walk};
use crate::readable::{grouped, percent};

const NEAR: [char; 8] = ['↖', '↑', '↗', '←', '→', '↙', '↓', '↘'];
const FAR: [char; 8] = ['⇖', '⇑', '⇗', '⇐', '⇒', '⇙', '⇓', '⇘'];

pub(super) fn draw(explanation: &Explanation, view: &View) -> String {
    let mut figure = Figure { of: explanation, view, sheet: Sheet::new(view), shown: Vec::new() };
    figure.sheet.paragraph(Ink::Bold, &explanation.heading());
    figure.sheet.line(&[]);
    let focus = explanation.layout.places[explanation.focus(view).unwrap_or(explanation.goal)];
    let window = match explanation.layout.form {
        Form::List => figure.list(focus.0),
        Form::Table | Form::Triangle => figure.grid(focus),
    };
    figure.sheet.line(&[]);
    if figure.shown.len() < explanation.nodes.len() {
        figure.sheet.paragraph(Ink::Bold, &format!("This is a window on the table: {window}."));
    }
    figure.legend();
    figure.sheet.paragraph(Ink::Plain, &summary(explanation));
    figure.sheet.text
}

pub(super) fn summary(of: &Explanation) -> String {
    let (solved, all) = (of.walk.finished.len() as u128, of.nodes.len() as u128);
    let calls = walk::calls(of.walk.visits[of.goal].calls);
    let states = match (solved, of.shaped) {
        (1, false) => "1 state".into(),
        (_, false) => format!("{} states", grouped(solved)),
        _ => format!("{} of {} states ({})", grouped(solved), grouped(all), percent(solved, all)),
    };
    format!("Memoization solves {states}; plain recursion makes {calls}.")
}

struct Figure<'a> {
    of: &'a Explanation,
    view: &'a View,
    sheet: Sheet<'a>,
    /// The states drawn, for the legend to explain no mark that is not there.
    shown: Vec<usize>,
}

impl Figure<'_> {
    /// An arrow for each direction in which a state's sources lie.
    fn arrows(&self, state: usize) -> String {
        let (layout, nodes) = (&self.of.layout, &self.of.nodes);
        if layout.form == Form::List || layout.split(nodes, state).is_some() {
            return String::new();
        }
        let (row, column) = layout.cell(state);
        let arrow = |source: usize| {
            let (to_row, to_column) = layout.cell(source);
            let way = match (to_row.cmp(&row), to_column.cmp(&column)) {
                (Less, side) => 1 + side as isize,
                (Equal, Less) => 3,
                (Equal, _) => 4,
                (Greater, side) => 6 + side as isize,
            };
            let near = to_row.abs_diff(row) <= 1 && to_column.abs_diff(column) <= 1;
            (if near { NEAR } else { FAR })[way as usize]
        };
        let used: Vec<_> = nodes[state]
            .sources()
            .into_iter()
            .filter(|&source| layout.cell(source) != (row, column))
            .map(arrow)
            .collect();
        let one_way = |(far, near)| [far, near].into_iter().find(|arrow| used.contains(arrow));
        FAR.into_iter().zip(NEAR).filter_map(one_way).collect()
    }

    /// A number is set apart from the row's own, which it stands beside.
    fn row_label(&self, row: usize) -> String {
        let label = self.of.layout.rows.label_at(row);
        let is_number =
            label.trim_start_matches('-').starts_with(|first: char| first.is_ascii_digit());
        if is_number { format!("({label})") } else { label.into() }
    }

    fn marked(&self, state: usize, text: &str) -> (Ink, String) {
        match self.of.walk.visits[state] {
            visit if visit.in_solution => (Ink::Solution, format!("[{text}]")),
            visit if visit.asked == 0 => (Ink::Faint, format!(" {text}·")),
            _ => (Ink::Plain, format!(" {text} ")),
        }
    }

    fn cell(&self, state: usize) -> (Ink, String) {
        let split = self.of.layout.split(&self.of.nodes, state);
        let split = split.map_or(String::new(), |split| format!(" @{split}"));
        self.marked(state, &(self.arrows(state) + &self.of.nodes[state].brief() + &split))
    }

    /// Returns which part it drew.
    fn grid(&mut self, focus: (usize, usize)) -> String {
        let layout = &self.of.layout;
        let (row_ticks, column_ticks) = (&layout.rows.ticks, &layout.columns.ticks);
        let rows = window(focus.0, self.view.height, row_ticks.len());
        let near = window(focus.1, self.view.width, column_ticks.len());
        let mut cells = vec![vec![None; rows.len()]; near.len()];
        for (state, (row, column)) in layout.places.iter().enumerate() {
            if rows.contains(row) && near.contains(column) {
                cells[column - near.start][row - rows.start] = Some((state, self.cell(state)));
            }
        }
        let column_width = |column: usize| {
            let heading =
                width(layout.columns.label_at(column)).max(column_ticks[column].to_string().len());
            let cells = cells[column - near.start].iter().flatten();
            cells.map(|(_, (_, text))| width(text)).fold(heading + 2, usize::max) + 1
        };
        let digits = row_ticks[rows.end - 1].to_string().len();
        let label_width = rows.clone().map(|row| width(&self.row_label(row))).max().unwrap_or(0);
        let margin = digits + 1 + label_width + usize::from(label_width > 0);
        let room = self.view.width.saturating_sub(margin + 1);
        let columns = widen(focus.1, near.clone(), room, &column_width);
        let widths: Vec<_> = columns.clone().map(column_width).collect();

        let heading = |ink, text: &dyn Fn(usize) -> String| {
            let texts =
                columns.clone().zip(&widths).map(|(at, &to)| pad_left(&(text(at) + " "), to));
            [(Ink::Plain, " ".repeat(margin + 1)), (ink, texts.collect())]
        };
        self.sheet.line(&heading(Ink::Faint, &|column| column_ticks[column].to_string()));
        if columns.clone().any(|column| !layout.columns.label_at(column).is_empty()) {
            self.sheet.line(&heading(Ink::Bold, &|column| layout.columns.label_at(column).into()));
        }
        let rule = "─".repeat(widths.iter().sum::<usize>());
        self.sheet.line(&[(Ink::Faint, format!("{}┌{rule}", " ".repeat(margin)))]);
        for row in rows.clone() {
            let mut line = vec![
                (Ink::Faint, format!("{:digits$} ", row_ticks[row])),
                (Ink::Bold, pad_right(&self.row_label(row), margin - digits - 1)),
                (Ink::Faint, "│".into()),
            ];
            for (column, &to) in columns.clone().zip(&widths) {
                let cell = cells[column - near.start][row - rows.start].as_ref();
                self.shown.extend(cell.map(|(state, _)| state));
                line.push(cell.map_or((Ink::Plain, " ".repeat(to)), |(_, (ink, text))| {
                    (*ink, pad_left(text, to))
                }));
            }
            self.sheet.line(&line);
        }
        let span = |part: Range<usize>, ticks: &[usize]| {
            let (first, last) = (ticks[0], ticks[ticks.len() - 1]);
            format!("{}–{} of {first}–{last}", ticks[part.start], ticks[part.end - 1])
        };
        format!("rows {}, columns {}", span(rows, row_ticks), span(columns, column_ticks))
    }

    /// Returns which part it drew.
    fn list(&mut self, focus: usize) -> String {
        let Explanation { nodes, layout, .. } = self.of;
        let rows = window(focus, self.view.height, nodes.len());
        self.shown =
            (0..nodes.len()).filter(|&state| rows.contains(&layout.places[state].0)).collect();
        self.shown.sort_by_key(|&state| layout.places[state]);
        let label = |state: usize| self.row_label(layout.places[state].0);
        let widest = |text: &dyn Fn(usize) -> usize| {
            self.shown.iter().map(|&state| text(state)).max().unwrap_or(0)
        };
        let names = widest(&|state| width(&nodes[state].name)).max("state".len());
        let labels = widest(&|state| width(&label(state)));
        let labels = labels + usize::from(labels > 0);
        let values = widest(&|state| width(&nodes[state].value)).max("value".len()) + 2;
        let heading = format!("{:>names$} {:labels$}│{:>values$} from", "state", "", "value ");
        self.sheet.line(&[(Ink::Faint, heading)]);
        for &state in &self.shown {
            let (ink, value) = self.marked(state, &nodes[state].value);
            let sources = nodes[state].sources().into_iter().take(self.view.width);
            let sources: Vec<_> = sources.map(|source| nodes[source].name.as_str()).collect();
            let arrow = if sources.is_empty() { "" } else { " ← " };
            self.sheet.line(&[
                (Ink::Plain, pad_left(&nodes[state].name, names) + " "),
                (Ink::Bold, pad_right(&self.row_label(layout.places[state].0), labels)),
                (Ink::Faint, "│".into()),
                (ink, pad_left(&value, values) + arrow + &sources.join(", ")),
            ]);
        }
        format!("{} of its {} states", rows.len(), grouped(nodes.len() as u128))
    }

    fn legend(&mut self) {
        let Explanation { nodes, layout, walk, .. } = self.of;
        let any = |test: &dyn Fn(usize) -> bool| self.shown.iter().any(|&state| test(state));
        let [near, far] = [NEAR, FAR].map(|arrows| {
            let used = arrows
                .into_iter()
                .filter(|&arrow| any(&|state| self.arrows(state).contains(arrow)));
            used.map(|arrow| format!("{arrow} ")).collect::<String>()
        });
        let first = if layout.form == Form::List { "state" } else { "row" };
        let entries = [
            (!layout.rows.name.is_empty(), first, layout.rows.name.as_str()),
            (!layout.columns.name.is_empty(), "column", &layout.columns.name),
            (any(&|state| walk.visits[state].in_solution), "[ ]", "in the solution"),
            (!near.is_empty(), &near, "the neighbour that the value comes from"),
            (!far.is_empty(), &far, "it comes from further off that way"),
            (
                any(&|state| layout.split(nodes, state).is_some()),
                "@k",
                "the winning split: the left part of (i, j) is (i, k)",
            ),
            (any(&|state| nodes[state].value == INFEASIBLE), INFEASIBLE, "infeasible"),
            (any(&|state| walk.visits[state].asked == 0), "·", "never visited by memoization"),
        ];
        for (_, mark, meaning) in entries.into_iter().filter(|entry| entry.0) {
            self.sheet.line(&[(Ink::Plain, pad_right(mark, 8)), (Ink::Faint, meaning.into())]);
        }
    }
}

/// As many of `all` around `centre` as fit in `room`, and at least that one.
fn widen(
    centre: usize,
    all: Range<usize>,
    room: usize,
    width: &dyn Fn(usize) -> usize,
) -> Range<usize> {
    let (mut taken, mut used) = (centre..centre + 1, width(centre));
    loop {
        let before = taken.len();
        if taken.start > all.start && used + width(taken.start - 1) <= room {
            taken.start -= 1;
            used += width(taken.start);
        }
        if taken.end < all.end && used + width(taken.end) <= room {
            used += width(taken.end);
            taken.end += 1;
        }
        if taken.len() == before {
            return taken;
        }
    }
}
