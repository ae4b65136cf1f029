//! Knapsack instances: flags, a table, or the layouts of Pisinger's and Jooken's benchmark sets.

use std::path::PathBuf;

use super::document::Document;
use super::error::{Error, Result, quote};
use super::items::Items;
use super::list::flag_list;
use super::number::{Decimal, Notation, is_number, number};
use super::source::Reader;
use super::tabular::header::{Header, Labels};
use super::tabular::sheet::{Expect, Row, Sheet};
use super::tabular::table::Table;
use super::tabular::vocabulary::{NAME, QUANTITY, VALUE, WEIGHT, is, mentions, rank};

const NO_HEADER: &str = "a table needs a header that names its weight and value columns, or \
                         --columns weight,value and --capacity N";

/// Items to pack, and the room for them.
#[derive(clap::Args, Debug)]
#[group(id = "input")]
pub struct KnapsackArgs {
    /// The file of items, as for --file
    #[arg(value_name = "FILE", conflicts_with_all = ["file", "weights", "values"])]
    path: Option<PathBuf>,
    /// The most weight that fits; overrides a capacity in the file
    #[arg(long, allow_negative_numbers = true, value_parser = number::<Decimal>)]
    capacity: Option<Decimal>,
    /// Each item's weight
    #[arg(long, value_name = "W1,…", allow_hyphen_values = true, requires = "values")]
    weights: Option<String>,
    /// Each item's value
    #[arg(long, value_name = "V1,…", allow_hyphen_values = true, requires = "weights")]
    values: Option<String>,
    /// Read a table with the columns weight, value and perhaps name, or an instance in Pisinger's
    /// or Jooken's layout (- for standard input)
    #[arg(long, conflicts_with_all = ["weights", "values"])]
    file: Option<PathBuf>,
    /// What the header calls the weight and the value; with no header, what each column is
    #[arg(long, value_name = "WEIGHT,VALUE", value_delimiter = ',', conflicts_with = "weights")]
    columns: Vec<String>,
    /// How often each item may be taken: without limit, or as a column says [default: once]
    #[arg(long, value_name = "unlimited|COLUMN")]
    copies: Option<String>,
}

/// Items, each with a weight and a value.
#[derive(Debug)]
#[non_exhaustive]
pub struct Knapsack {
    /// Not negative.
    pub capacity: Decimal,
    /// Each item's weight.
    pub weights: Items<Decimal>,
    /// Each item's value.
    pub values: Items<Decimal>,
    /// What each item is called.
    pub names: Option<Vec<String>>,
    /// How often each item may be taken, if not once. `None` in it is no limit.
    pub copies: Option<Vec<Option<u64>>>,
}

impl Knapsack {
    /// Items with no names, to be taken at most once.
    pub fn new(capacity: Decimal, weights: Items<Decimal>, values: Items<Decimal>) -> Self {
        Self { capacity, weights, values, names: None, copies: None }
    }
}

/// A capacity in a file: the row, and the column in it.
type Stated<'a> = Option<(&'a Document, Row<'a>, usize)>;

impl KnapsackArgs {
    /// The items, in the order given.
    pub fn read(&self, reader: &Reader) -> Result<Knapsack> {
        let mut knapsack = match self.file.as_ref().or(self.path.as_ref()) {
            Some(path) => self.read_file(&reader.data_file(path)?)?,
            None => self.read_flags()?,
        };
        if self.copies.is_some() && self.copies_column().is_none() {
            knapsack.copies = Some(vec![None; knapsack.weights.len()]);
        }
        Ok(knapsack)
    }

    fn copies_column(&self) -> Option<&str> {
        self.copies.as_deref().filter(|copies| !copies.eq_ignore_ascii_case("unlimited"))
    }

    fn read_flags(&self) -> Result<Knapsack> {
        let (Some(weights), Some(values)) = (&self.weights, &self.values) else {
            return Err(Error::new("give --capacity, --weights and --values, or --file FILE"));
        };
        let (weights, values) = (flag_list("--weights", weights)?, flag_list("--values", values)?);
        if weights.len() != values.len() {
            let (weights, values) = (weights.len(), values.len());
            return Err(Error::new(format!(
                "--weights has {weights} numbers but --values has {values}; each item needs both"
            )));
        }
        if self.copies_column().is_some() {
            return Err(Error::new(
                "--copies takes 'unlimited', or with --file the name of a column",
            ));
        }
        Ok(Knapsack::new(self.capacity(None)?, weights, values))
    }

    /// The capacity given by the flag, else the one in a cell of the file.
    fn capacity(&self, stated: Stated) -> Result<Decimal> {
        let negative =
            |capacity| format!("the capacity {capacity} is negative; it must be 0 or more");
        match (self.capacity, stated) {
            (Some(capacity), _) if capacity.is_negative() => {
                Err(Error::new(format!("--capacity: {}", negative(capacity))))
            }
            (Some(capacity), stated) => {
                if let Some((document, row, _)) = stated {
                    document.origin.note_at(row.line, "--capacity overrides this capacity");
                }
                Ok(capacity)
            }
            (None, Some((document, row, column))) => {
                let fault = |why| document.origin.error_at(row.line, why);
                let notation = Notation::of(row.iter(), document.mark);
                let capacity: Decimal = notation.parse(row.get(column)).map_err(fault)?;
                if capacity.is_negative() { Err(fault(negative(capacity))) } else { Ok(capacity) }
            }
            (None, None) => Err(Error::new("the capacity is missing; give --capacity N")),
        }
    }

    fn read_file(&self, document: &Document) -> Result<Knapsack> {
        let sheet = Sheet::parse(document, Expect::width(2))?;
        let is_named =
            |header: &Header, name: &String| !is_number(name) && !header.named(name).is_empty();
        let header = Header::find(&sheet, &|header| {
            header.places([WEIGHT, VALUE]).is_some()
                || !header.has_number() && self.columns.iter().any(|name| is_named(header, name))
        });
        let by_number = !self.columns.is_empty() && self.columns.iter().all(|name| is_number(name));
        match header {
            // A comment may say what the columns are, with `n capacity` under it.
            Some(header)
                if header.below == 0
                    && self.capacity.is_none()
                    && self.columns.is_empty()
                    && sheet.row(0).width() == 2 =>
            {
                self.read_counted(sheet, Some(&header.names))
            }
            None if !by_number && (self.capacity.is_none() || self.columns.is_empty()) => {
                self.read_counted(sheet, Some(&self.columns[..]).filter(|roles| !roles.is_empty()))
            }
            header => self.read_table(sheet, header, by_number),
        }
    }

    /// A table in which every row is an item.
    fn read_table(
        &self,
        sheet: Sheet,
        header: Option<Header>,
        by_number: bool,
    ) -> Result<Knapsack> {
        let above = sheet.rows().take(header.as_ref().map_or(0, |header| header.below));
        let stated = above.into_iter().find_map(|row| {
            let column = row.iter().position(|cell| mentions(cell, "capacity"))? + 1;
            is_number(row.get(column)).then_some((sheet.document, row, column))
        });
        let capacity = self.capacity(stated)?;
        let width = if by_number { sheet.usual_width() } else { self.columns.len() };
        let table = Table::new(sheet, header, width, Labels::Names)?;
        let places = match (&table.header, &self.columns[..]) {
            (Some(header), []) => header.sure_places([WEIGHT, VALUE])?,
            (None, roles) if !by_number => return self.items(table, capacity, roles),
            (_, [weight, value]) => {
                [table.pick("--columns", weight)?, table.pick("--columns", value)?]
            }
            _ => {
                return Err(
                    table.ask("two columns are needed, the weight and the value", "--columns")
                );
            }
        };
        let names = Vec::from_iter((0..table.width).map(|at| table.name(at).to_owned()));
        self.items_at(table, capacity, &names, places)
    }

    /// Pisinger: `n capacity`, n rows of `value weight` or of `roles`, perhaps a row of n flags.
    /// Jooken: `n`, n rows of `id value weight`, `capacity`.
    fn read_counted(&self, mut sheet: Sheet, roles: Option<&[String]>) -> Result<Knapsack> {
        let document = sheet.document;
        let fault =
            |row: Row, why: &str| document.origin.error_at(row.line, format!("{why}{NO_HEADER}"));
        let first = sheet.rows().position(|row| is_number(row.get(0))).unwrap_or(0);
        let top = sheet.rows().nth(first).ok_or_else(|| document.origin.error(NO_HEADER))?;
        let count = number::<usize>(top.get(0)).ok().filter(|_| top.width() <= 2);
        let count = count.ok_or_else(|| fault(sheet.row(0), ""))?;
        let (last, below) = (sheet.row(sheet.len() - 1), sheet.len() - first - 1);
        let is_flags = last.width() == count && last.iter().all(|cell| matches!(cell, "0" | "1"));
        let (layout, usual, found, stated) = match top.width() {
            1 if below > 0 && last.width() == 1 => {
                ("Jooken's", "id,value,weight", below - 1, (document, last, 0))
            }
            1 => {
                return Err(fault(
                    last,
                    "Jooken's layout ends with the capacity on a line of its own; ",
                ));
            }
            _ => {
                let flags = is_flags && below > count;
                ("Pisinger's", "value,weight", below - usize::from(flags), (document, top, 1))
            }
        };
        if found != count {
            return Err(fault(
                top,
                &format!("in {layout} layout this announces {count} items, but {found} follow; "),
            ));
        }
        if first > 0 {
            document.note_skipped(sheet.row(first - 1).line, "a title");
        }
        if roles.is_none() {
            document.origin.note(format!(
                "read in {layout} layout: line {} counts the items, and each is \
                 {usual}; --columns overrides that",
                top.line
            ));
        }
        let capacity = self.capacity(Some(stated))?;
        if count == 0 {
            return Ok(Knapsack::new(
                capacity,
                Items::new(&document.origin),
                Items::new(&document.origin),
            ));
        }
        let usual = Vec::from_iter(usual.split(',').map(String::from));
        sheet.retain(|index, _| (first + 1..=first + count).contains(&index));
        let labels =
            if roles.is_some_and(|roles| roles.len() > 2) { Labels::Names } else { Labels::None };
        let table = Table::of_rows(sheet, None, roles.unwrap_or(&usual).len(), labels)?;
        let knapsack = self.items(table, capacity, roles.unwrap_or(&usual))?;
        Ok(Knapsack { names: knapsack.names.filter(|_| roles.is_some()), ..knapsack })
    }

    /// The items of a table whose columns are `roles`, in that order.
    fn items(&self, table: Table, capacity: Decimal, roles: &[String]) -> Result<Knapsack> {
        let place =
            |names, taken| (0..roles.len()).find(|&at| Some(at) != taken && is(&roles[at], names));
        let value = place("value profit", None).or_else(|| place(VALUE, place(WEIGHT, None)));
        let Some((weight, value)) = place(WEIGHT, value).zip(value) else {
            let roles = quote(&roles.join(","));
            return Err(table.origin().error(format!(
                "has no header that names {roles}; with no header, --columns says what \
                 each column is, as in name,weight,value"
            )));
        };
        self.items_at(table, capacity, roles, [weight, value])
    }

    /// The items of a table whose columns are called `names`.
    fn items_at(
        &self,
        table: Table,
        capacity: Decimal,
        names: &[String],
        places: [usize; 2],
    ) -> Result<Knapsack> {
        let free = || (0..names.len()).filter(|at| !places.contains(at));
        let copies = self.copies_column().map(|wanted| {
            let role =
                free().find(|&at| table.header.is_none() && names[at].eq_ignore_ascii_case(wanted));
            role.map_or_else(|| table.pick("--copies", wanted), Ok)
        });
        let copies = copies.transpose()?;
        if let Some(at) = free().find(|&at| self.copies.is_none() && mentions(&names[at], QUANTITY))
        {
            let name = quote(&names[at]);
            table
                .origin()
                .note(format!("each item is taken at most once; --copies {name} uses that column"));
        }
        let table = table.with_numbers(&places)?;
        let name = free().filter_map(|at| Some((rank(&names[at], NAME)?, at))).min();
        let name = name.map(|(_, at)| at).or_else(|| free().find(|&at| !table.holds_numbers(at)));
        let limit =
            |row: Row, at| match is(row.get(at), "unlimited inf infinite") || row.get(at) == "∞" {
                true => Ok(None),
                false => table.number(row, at).map(Some),
            };
        Ok(Knapsack {
            capacity,
            weights: table.column(places[0])?,
            values: table.column(places[1])?,
            names: name.map(|at| table.texts(at)),
            copies: copies
                .map(|at| table.rows().map(|row| limit(row, at)).collect())
                .transpose()?,
        })
    }
}
