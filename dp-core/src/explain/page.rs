//! The page that plays an explanation: a fixed template, style and script around the data as JSON.

use std::fmt::Display;

use super::layout::{Axis, Form};
use super::node::{Part, verb};
use super::{Explanation, table};
use crate::Error;

const MOST_STATES: usize = 2_500;
const MOST_READS: usize = 100_000;

pub(super) fn write(of: &Explanation) -> Result<String, Error> {
    if of.nodes.len() > MOST_STATES {
        return Err(Error::TooLargeToExplain { what: "states for a page", most: MOST_STATES });
    }
    if of.nodes.iter().map(|node| node.reads().len()).sum::<usize>() > MOST_READS {
        return Err(Error::TooLargeToExplain { what: "reads for a page", most: MOST_READS });
    }
    // Users' text is in the data alone, and the script only ever puts it in text nodes.
    Ok(format!(
        include_str!("page/page.html"),
        style = include_str!("page/page.css"),
        data = data(of),
        script = include_str!("page/page.js"),
    ))
}

/// A JSON string that cannot end the element that holds it.
fn string(text: &str) -> String {
    let escape = |letter: char| match letter {
        '"' | '\\' | '<' | '>' | '&' | ..' ' => format!("\\u{:04x}", u32::from(letter)),
        _ => letter.into(),
    };
    format!("\"{}\"", text.chars().map(escape).collect::<String>())
}

fn array(items: impl IntoIterator<Item = impl ToString>) -> String {
    format!("[{}]", items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(","))
}

fn object(fields: &[(&str, &dyn Display)]) -> String {
    let fields: Vec<_> = fields.iter().map(|(key, value)| format!("\"{key}\":{value}")).collect();
    format!("{{{}}}", fields.join(","))
}

fn optional(number: Option<usize>) -> String {
    number.map_or("null".into(), |number| number.to_string())
}

fn parts(list: &[Part]) -> String {
    array(list.iter().map(|part| match part {
        Part::Read(read) => read.to_string(),
        Part::Decision(decision, choices) => {
            let choices = choices.iter().map(|choice| {
                let (worth, outcome) = (string(&choice.worth), string(choice.outcome.name()));
                object(&[
                    ("worth", &worth),
                    ("outcome", &outcome),
                    ("parts", &parts(&choice.parts)),
                ])
            });
            object(&[("verb", &string(verb(*decision))), ("choices", &array(choices))])
        }
    }))
}

fn axis(axis: &Axis) -> String {
    // Ticks are strings since they may pass 2^53.
    let ticks = array(axis.ticks.iter().map(|tick| string(&tick.to_string())));
    let labels = array((0..axis.ticks.len()).map(|place| string(axis.label_at(place))));
    object(&[("name", &string(&axis.name)), ("ticks", &ticks), ("labels", &labels)])
}

fn state(of: &Explanation, state: usize) -> String {
    let (node, visit) = (&of.nodes[state], of.walk.visits[state]);
    let (row, column) = of.layout.places[state];
    object(&[
        ("name", &string(&node.name)),
        ("value", &string(&node.value)),
        ("brief", &string(&node.brief())),
        ("equation", &string(&node.equation())),
        ("row", &row),
        ("column", &column),
        ("parts", &parts(&node.parts)),
        ("reads", &array(node.reads())),
        ("sources", &array(node.sources())),
        ("split", &optional(of.layout.split(&of.nodes, state))),
        ("asked", &visit.asked),
        ("caller", &optional(visit.caller)),
        ("inSolution", &visit.in_solution),
    ])
}

fn data(of: &Explanation) -> String {
    let form = match of.layout.form {
        Form::Table => "table",
        Form::Triangle => "triangle",
        Form::List => "list",
    };
    let top_down = array(&of.walk.finished);
    let bottom_up = if of.shaped { array(0..of.nodes.len()) } else { top_down.clone() };
    object(&[
        ("title", &string(&of.title)),
        ("summary", &string(&table::summary(of))),
        ("form", &string(form)),
        ("rows", &axis(&of.layout.rows)),
        ("columns", &axis(&of.layout.columns)),
        ("goal", &of.goal),
        ("topDown", &top_down),
        ("bottomUp", &bottom_up),
        ("states", &array((0..of.nodes.len()).map(|place| state(of, place)))),
    ])
}
