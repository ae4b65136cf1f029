//! Trees in text: the calls of plain recursion, and the choices of one state.

use super::node::{Outcome, Part, verb};
use super::text::{Ink, Sheet, width};
use super::{Explanation, View, table, walk};

pub(super) fn draw(of: &Explanation, view: &View) -> String {
    let mut sheet = Sheet::new(view);
    sheet.paragraph(Ink::Bold, &of.heading());
    sheet.line(&[]);
    let root = of.focus(view).unwrap_or(of.goal);
    // A state off the goal's path has no count of calls; folding is safe for it too.
    let fold = !(1..=view.height as u128).contains(&of.walk.visits[root].calls);
    let (mut seen, mut too_deep) = (vec![false; of.nodes.len()], false);
    // Each with its own branch, and the stem that its reads hang from.
    let mut pending = vec![(root, String::new(), String::new())];
    for _ in 0..view.height {
        let Some((state, branch, stem)) = pending.pop() else { break };
        let (node, calls) = (&of.nodes[state], of.walk.visits[state].calls);
        let again = std::mem::replace(&mut seen[state], true);
        let mut reads = node.reads();
        let remark = match again {
            true if fold && calls > 1 => format!("  ↺ again: {}", walk::calls(calls)),
            true => "  ↺ again".into(),
            false if !reads.is_empty() && width(&stem) > view.width * 2 / 3 => {
                too_deep = true;
                reads.clear();
                "  …".into()
            }
            false => String::new(),
        };
        let ink = if again { Ink::Repeat } else { Ink::Plain };
        sheet.line(&[(Ink::Faint, branch), (ink, node.equation() + &remark)]);
        if !(again && fold) {
            for (from_last, read) in reads.into_iter().rev().enumerate() {
                let (branch, below) =
                    if from_last == 0 { ("└─ ", "   ") } else { ("├─ ", "│  ") };
                pending.push((read, stem.clone() + branch, stem.clone() + below));
            }
        }
    }
    sheet.line(&[]);
    if too_deep || !pending.is_empty() {
        sheet.paragraph(Ink::Bold, "The tree is too large to draw whole; this is how it begins.");
    }
    sheet.paragraph(
        Ink::Faint,
        "↺ marks a subproblem that was solved before: memoization would look it up.",
    );
    sheet.paragraph(Ink::Plain, &table::summary(of));
    sheet.text
}

pub(super) fn choices(of: &Explanation, state: usize, view: &View) -> String {
    let (node, mut lines) = (&of.nodes[state], Vec::new());
    let reads = match read_list(of, &node.parts) {
        _ if node.parts.is_empty() => ", a base case".into(),
        reads if reads.is_empty() => reads,
        reads => format!(", from {reads}"),
    };
    list_decisions(of, &node.parts, "  ", &mut lines);
    let mut sheet = Sheet::new(view);
    sheet.line(&[
        (Ink::Bold, format!("State {} is {}", node.name, node.value)),
        (Ink::Plain, reads),
    ]);
    // Winners are shown wherever they come.
    let mut hidden = 0;
    for (place, line) in lines.into_iter().enumerate() {
        match place < view.height || line.0 == Ink::Solution {
            true => sheet.line(&[line]),
            false => hidden += 1,
        }
    }
    if hidden > 0 {
        sheet.line(&[(Ink::Faint, format!("  and {hidden} more"))]);
    }
    sheet.text
}

/// The reads among `parts` that are in no decision.
fn read_list(of: &Explanation, parts: &[Part]) -> String {
    let reads = parts.iter().filter_map(|part| match part {
        Part::Read(read) => Some(of.nodes[*read].equation()),
        Part::Decision(..) => None,
    });
    reads.collect::<Vec<_>>().join(" and ")
}

fn list_decisions(of: &Explanation, parts: &[Part], indent: &str, lines: &mut Vec<(Ink, String)>) {
    for part in parts {
        let Part::Decision(decision, choices) = part else { continue };
        let nothing = if choices.is_empty() { " no choices" } else { "" };
        lines.push((Ink::Faint, format!("{indent}{} of{nothing}", verb(*decision))));
        let widest = choices.iter().map(|choice| choice.worth.chars().count()).max().unwrap_or(0);
        for choice in choices {
            let ink = if choice.outcome == Outcome::Wins { Ink::Solution } else { Ink::Plain };
            let (outcome, reads) = (choice.outcome.name(), read_list(of, &choice.parts));
            let from = if reads.is_empty() { "" } else { "from " };
            lines.push((
                ink,
                format!("{indent}  {outcome:4}  {:>widest$}  {from}{reads}", choice.worth),
            ));
            list_decisions(of, &choice.parts, &format!("{indent}        "), lines);
        }
    }
}
