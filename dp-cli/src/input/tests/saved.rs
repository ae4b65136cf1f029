//! A generated table reads the same however it is saved, and no spoiled cell goes unnoticed.

use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

use super::{notes, run};

const LABELS: [[&str; 6]; 4] = [
    ["a", "b", "c", "d", "e", "f"],
    ["Bolt", "Nut", "Rope", "Stove", "Tent", "Whisk"],
    ["#A1", "#A2", "#B7", "#C3", "#D9", "#E4"],
    ["10-A", "10-B", "11-A", "12-C", "13-D", "14-E"],
];
const SPOILS: [&str; 12] =
    ["", "oops", "Many", "n/a", "#DIV/0!", "#####", "12x", "1.2.3", "5%", "-", "4O", "see note"];

#[derive(Clone, Copy, Debug)]
enum Kind {
    Statement,
    Knapsack,
    Keys,
    Graph,
}

#[derive(Clone, Debug)]
struct Saved {
    kind: Kind,
    labels: [&'static str; 6],
    /// Two numbers for each row, in cents.
    cents: Vec<[u32; 2]>,
    separator: &'static str,
    line_end: &'static str,
    title: bool,
    header: bool,
    quoted: bool,
    padded: bool,
}

impl Saved {
    /// The command, the header, and the columns whose numbers are read.
    fn form(&self) -> (String, &'static [&'static str], &'static [usize]) {
        let [from, to, ..] = self.labels;
        match (self.kind, self.header) {
            (Kind::Statement, true) => {
                ("list @0".into(), &["Ref", "Date", "Amount", "Balance"], &[2])
            }
            (Kind::Statement, false) => ("list @0".into(), &["", "", ""], &[2]),
            (Kind::Knapsack, _) => {
                let columns = if self.header { "" } else { " --columns name,weight,value" };
                (
                    format!("knapsack @0 --capacity 9{columns}"),
                    &["Item", "Weight", "Value"],
                    &[1, 2],
                )
            }
            (Kind::Keys, _) => ("keys @0".into(), &["Key", "Count"], &[1]),
            (Kind::Graph, _) => {
                (format!("graph @0 --from {from} --to {to}"), &["From", "To", "Cost"], &[2])
            }
        }
    }

    fn rows(&self) -> Vec<Vec<String>> {
        let mark = if self.separator == ";" { ',' } else { '.' };
        let row = |(index, cents): (usize, &[u32; 2])| {
            let [x, y] = cents.map(|cents| format!("{}{mark}{:02}", cents / 100, cents % 100));
            let label = self.labels[index].to_owned();
            let mut row = match self.kind {
                Kind::Statement => vec![label, format!("2026-01-1{index}"), x, y],
                Kind::Knapsack | Kind::Keys => vec![label, x, y],
                Kind::Graph => vec![label, self.labels[index + 1].into(), x],
            };
            row.truncate(self.form().1.len());
            row
        };
        self.cents.iter().enumerate().map(row).collect()
    }

    /// What the test's command prints, worked out from the numbers alone.
    fn expected(&self) -> String {
        let column = |at: usize| {
            Vec::from_iter(self.cents.iter().map(|row| (f64::from(row[at]) / 100.0).to_string()))
        };
        let [x, y] = [0, 1].map(|at| format!("[{}]", column(at).join(", ")));
        let (labels, names) = (self.labels, self.labels[..self.cents.len()].join("|"));
        let edge = |(at, x): (usize, &String)| format!(" {}>{}:{x}", labels[at], labels[at + 1]);
        match self.kind {
            Kind::Statement => x,
            Kind::Knapsack => format!("{names} 9 {x} {y}"),
            Kind::Keys => format!("{names} {x}"),
            Kind::Graph => format!(
                "{} to {}{}",
                labels[0],
                labels[1],
                String::from_iter(column(0).iter().enumerate().map(edge))
            ),
        }
    }

    fn read(&self, rows: Vec<Vec<String>>) -> (String, String) {
        let (command, header, _) = self.form();
        let header = self.header.then(|| header.iter().map(ToString::to_string).collect());
        let mut text =
            if self.title { format!("Spring export{0}{0}", self.line_end) } else { String::new() };
        for row in header.into_iter().chain(rows) {
            let cell =
                |cell: &String| if self.quoted { format!("\"{cell}\"") } else { cell.clone() };
            text += &Vec::from_iter(row.iter().map(cell)).join(self.separator);
            text.extend([if self.padded { self.separator } else { "" }, self.line_end]);
        }
        (run(&command, &[text.as_bytes()]), text)
    }
}

fn saved() -> impl Strategy<Value = Saved> {
    let kinds = select(vec![Kind::Statement, Kind::Knapsack, Kind::Keys, Kind::Graph]);
    let cents = prop::collection::vec(prop::array::uniform2(1..200_000u32), 2..6);
    let ends = (select(vec![",", ", ", ";", "\t", "|", " "]), select(vec!["\n", "\r\n", "\r"]));
    (kinds, select(LABELS.to_vec()), cents, ends, any::<[bool; 4]>()).prop_map(
        |(kind, labels, cents, (separator, line_end), [title, header, quoted, padded])| Saved {
            kind,
            labels,
            cents,
            separator,
            line_end,
            title,
            header,
            quoted,
            padded,
        },
    )
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 500,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn every_saved_form_reads_the_same(saved in saved()) {
        let (outcome, text) = saved.read(saved.rows());
        prop_assert_eq!(outcome, saved.expected(), "from {:?}", text);
        if saved.header {
            prop_assert_eq!(notes(), "", "from {:?}", text);
        }
    }

    /// A number that is read becomes junk; or any other cell of a statement does.
    #[test]
    fn a_spoiled_cell_never_changes_the_answer(
        saved in saved(),
        [row, column] in any::<[Index; 2]>(),
        spoil in select(SPOILS.to_vec()),
    ) {
        let mut rows = saved.rows();
        let column = match saved.kind {
            Kind::Statement => column.index(rows[0].len()),
            _ => *column.get(saved.form().2),
        };
        row.get_mut(&mut rows)[column] = spoil.into();
        let (outcome, text) = saved.read(rows);
        prop_assert!(outcome.starts_with("error: ") || outcome == saved.expected(), "{:?} gave {}", text, outcome);
    }
}
