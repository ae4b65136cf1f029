//! What one state did, with its types left behind. States refer to each other by place in a list.

use crate::context::Decision;
use crate::coordinates::Numbers;

/// Stands for the value of a state or choice that is infeasible.
pub(super) const INFEASIBLE: &str = "–";

#[derive(Clone)]
pub(super) struct Node {
    pub(super) name: String,
    pub(super) at: Option<Numbers>,
    pub(super) value: String,
    pub(super) parts: Vec<Part>,
}

#[derive(Clone)]
pub(super) enum Part {
    Read(usize),
    Decision(Decision, Vec<Choice>),
}

#[derive(Clone)]
pub(super) struct Choice {
    pub(super) parts: Vec<Part>,
    /// Empty if it cannot be put in the terms of the states' values.
    pub(super) worth: String,
    pub(super) outcome: Outcome,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Outcome {
    Wins,
    Ties,
    Loses,
}

impl Outcome {
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Wins => "wins",
            Self::Ties => "ties",
            Self::Loses => "",
        }
    }
}

pub(super) fn verb(decision: Decision) -> &'static str {
    match decision {
        Decision::Min => "min",
        Decision::Max => "max",
        Decision::Any => "any",
    }
}

fn gather(parts: &[Part], losers_too: bool, reads: &mut Vec<usize>) {
    for part in parts {
        match part {
            Part::Read(read) => reads.push(*read),
            Part::Decision(_, choices) => {
                let kept = choices.iter().filter(|c| losers_too || c.outcome == Outcome::Wins);
                kept.for_each(|choice| gather(&choice.parts, losers_too, reads));
            }
        }
    }
}

impl Node {
    /// Everything that it read, in order.
    pub(super) fn reads(&self) -> Vec<usize> {
        let mut reads = Vec::new();
        gather(&self.parts, true, &mut reads);
        reads
    }

    /// What it read inside its winning choices, or outside any decision.
    pub(super) fn sources(&self) -> Vec<usize> {
        let mut reads = Vec::new();
        gather(&self.parts, false, &mut reads);
        reads
    }

    /// As in `f(3, 4) = 2`.
    pub(super) fn equation(&self) -> String {
        match self.name.starts_with('(') {
            true => format!("f{} = {}", self.name, self.value),
            false => format!("f({}) = {}", self.name, self.value),
        }
    }

    /// The value as a cell of a table has room for.
    pub(super) fn brief(&self) -> String {
        match self.value.as_str() {
            "true" => "T".into(),
            "false" => "F".into(),
            value => crate::readable::plain(value, 17),
        }
    }
}
