//! How an alignment is scored: the flags, and what stands in for those that are left out.

use std::path::{Path, PathBuf};

use dp_problems::align::{self, Matrix};

use super::super::prelude::*;
use crate::input::{Reader, Sequences};

/// A match and a mismatch, unless the sequences are proteins.
const PLAIN_PAIRS: [i8; 2] = [2, -3];
/// To open and to extend.
const PLAIN_GAPS: [i8; 2] = [5, 2];
const PROTEIN_GAPS: [i8; 2] = [11, 1];

#[derive(clap::Args)]
#[command(next_help_heading = "Scoring")]
pub(super) struct ScoringArgs {
    /// Which parts of A and B to align
    #[arg(long, value_enum, default_value_t)]
    mode: Mode,
    /// The score of a pair of equal letters [default: 2]
    #[arg(long = "match", value_name = "SCORE", value_parser = number::<Decimal>)]
    matched: Option<Decimal>,
    /// The score of any other pair [default: -3]
    #[arg(long = "mismatch", value_name = "SCORE", value_parser = number::<Decimal>)]
    mismatched: Option<Decimal>,
    /// The scores of all pairs: blosum62, or a file in the NCBI's layout [default for proteins:
    /// blosum62]
    #[arg(long, value_name = "NAME|FILE", conflicts_with_all = ["matched", "mismatched"])]
    matrix: Option<PathBuf>,
    /// The cost of a gap's first letter [default: 5, or 11 for proteins under a matrix]
    #[arg(long, value_name = "COST", value_parser = cost)]
    gap_open: Option<Decimal>,
    /// The cost of each further letter [default: 2, or 1 for proteins under a matrix]
    #[arg(long, value_name = "COST", value_parser = cost)]
    gap_extend: Option<Decimal>,
    /// Keep positions in A and B at most W apart. It is quicker, but may miss the best alignment
    #[arg(long, value_name = "W", value_parser = number::<usize>)]
    band: Option<usize>,
}

#[derive(Clone, Copy, Default, clap::ValueEnum)]
pub(super) enum Mode {
    /// All of A with all of B
    #[default]
    Global,
    /// Any part of A with any part of B
    Local,
    /// All of A with any part of B
    Infix,
}

impl From<Mode> for align::Mode {
    fn from(mode: Mode) -> Self {
        match mode {
            Mode::Global => Self::Global,
            Mode::Local => Self::Local,
            Mode::Infix => Self::Infix,
        }
    }
}

pub(super) enum Pairs {
    /// A match and a mismatch.
    Equality([Decimal; 2]),
    Matrix {
        name: String,
        matrix: Matrix,
    },
}

pub(super) struct Scoring {
    pub(super) mode: Mode,
    pub(super) pairs: Pairs,
    pub(super) open: Decimal,
    pub(super) extend: Decimal,
    pub(super) band: Option<usize>,
    /// What the sequences were taken for, if that chose the scores of pairs.
    guess: Option<Kind>,
}

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Nucleotides,
    Protein,
    Text,
}

impl Kind {
    /// A few odd letters change nothing, so that a protein with one is refused and not scored as text.
    fn of(pair: &Sequences) -> Self {
        let share = |hundredths: u64, test: fn(char) -> bool| {
            [&pair.a, &pair.b].into_iter().all(|tokens| {
                let sample = tokens.iter().step_by(tokens.len() / 10_000 + 1);
                let passes = |&&token: &&u32| pair.text(token).parse().is_ok_and(test);
                100 * sample.clone().filter(passes).count() as u64
                    >= hundredths * sample.len() as u64
            })
        };
        match () {
            _ if pair.unit.is_listed() => Self::Text,
            _ if share(75, |letter| "ACGTUNacgtun".contains(letter)) => Self::Nucleotides,
            _ if share(90, |letter| letter.is_ascii_alphabetic() || letter == '*') => Self::Protein,
            _ => Self::Text,
        }
    }
}

fn cost(argument: &str) -> Result<Decimal, String> {
    let cost = number::<Decimal>(argument)?;
    match cost.to_string().strip_prefix('-') {
        Some(size) => Err(format!("it is a cost, which is taken off the score; give {size}")),
        None => Ok(cost),
    }
}

fn matrix(path: &Path, reader: &Reader) -> Result<Pairs, Failure> {
    let name = path.to_string_lossy().into_owned();
    if name.eq_ignore_ascii_case("blosum62") {
        return Ok(Pairs::Matrix { name: "blosum62".into(), matrix: Matrix::blosum62() });
    }
    let matrix = reader.substitution_matrix(path).map_err(|error| match path.exists() {
        false if name != "-" => format!("{error}; the only built-in --matrix is blosum62"),
        _ => error.to_string(),
    })?;
    Ok(Pairs::Matrix { name, matrix })
}

impl ScoringArgs {
    pub(super) fn settle(&self, pair: &Sequences, reader: &Reader) -> Result<Scoring, Failure> {
        let (kind, given) = (Kind::of(pair), [self.matched, self.mismatched]);
        let guess = (self.matrix.is_none() && given == [None; 2]).then_some(kind);
        let or = |given: [Option<Decimal>; 2], defaults: [i8; 2]| {
            [0, 1].map(|k| given[k].unwrap_or(defaults[k].into()))
        };
        let pairs = match (&self.matrix, guess) {
            (Some(path), _) => matrix(path, reader)?,
            (_, Some(Kind::Protein)) => matrix(Path::new("blosum62"), reader)?,
            _ => Pairs::Equality(or(given, PLAIN_PAIRS)),
        };
        let gaps = match &pairs {
            Pairs::Matrix { name, .. } if name == "blosum62" || kind == Kind::Protein => {
                PROTEIN_GAPS
            }
            _ => PLAIN_GAPS,
        };
        let [open, extend] = or([self.gap_open, self.gap_extend], gaps);
        Ok(Scoring { mode: self.mode, pairs, open, extend, band: self.band, guess })
    }
}

impl Scoring {
    pub(super) fn describe(&self, report: &mut Report) {
        let Self { open, extend, band, .. } = *self;
        let mode = ["global", "local", "infix"][self.mode as usize];
        let (mut json, pairs) = match &self.pairs {
            Pairs::Equality([matched, mismatched]) => (
                json!({"mode": mode, "match": matched.json(), "mismatch": mismatched.json()}),
                format!("match {matched}, mismatch {mismatched}"),
            ),
            Pairs::Matrix { name, .. } => (json!({"mode": mode, "matrix": name}), name.clone()),
        };
        (json["gap_open"], json["gap_extend"], json["band"]) =
            (open.json(), extend.json(), band.json());
        report.data("scoring", json);
        let band = band.map_or(String::new(), |band| format!(", within a band of {band}"));
        let guess = self.guess.map_or("", |kind| match kind {
            Kind::Nucleotides => " (the default for DNA and RNA)",
            Kind::Protein => " (the default for proteins)",
            Kind::Text => " (the default for text)",
        });
        report.remark("mode", &format!("{mode}{band}"));
        report.remark("pairs score", &format!("{pairs}{guess}"));
        report
            .remark("gaps cost", &format!("{open} for the first letter, {extend} for each other"));
    }
}
