//! Knapsack instances: flags, a table, or the layouts of Pisinger's and Jooken's benchmark sets.

use std::path::PathBuf;

use super::document::Document;
use super::error::{Error, Origin, Result, quote};
use super::items::Items;
use super::list::flag_list;
use super::number::{Decimal, Notation, is_number, number};
use super::source::Reader;
use super::tabular::vocabulary::{QUANTITY, VALUE, WEIGHT, is, mentions};
use super::tabular::{Form, Header, Labels, Row, Sheet, Table};

const ROLES: [&str; 2] = [WEIGHT, VALUE];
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

    /// The capacity given by the flag, else the one in a row and column of a sheet.
    fn capacity(&self, stated: Option<(&Document, Row, usize)>) -> Result<Decimal> {
        let checked = |capacity: Decimal| match capacity.is_negative() {
            true => Err(format!("the capacity {capacity} is negative; it must be 0 or more")),
            false => Ok(capacity),
        };
        match (self.capacity, stated) {
            (None, None) => Err(Error::new("the capacity is missing; give --capacity N")),
            (None, Some((document, row, column))) => {
                let capacity = Notation::of(row.iter(), document.mark).parse(row.get(column));
                capacity.and_then(checked).map_err(|why| document.origin.error_at(row.line, why))
            }
            (Some(capacity), stated) => {
                if let Some((document, row, _)) = stated {
                    document.origin.note_at(row.line, "--capacity overrides this capacity");
                }
                checked(capacity).map_err(|why| Origin::Flag("--capacity").error(why))
            }
        }
    }

    fn read_file(&self, document: &Document) -> Result<Knapsack> {
        let form = Form { roles: &ROLES, chosen: &self.columns, labels: Labels::Names };
        let sheet = Sheet::parse(document, form)?;
        let has_flags = [self.capacity.is_some(), !self.columns.is_empty()];
        let by_number = self.columns.first().is_some_and(|name| is_number(name));
        match (Header::naming(&sheet, form), has_flags) {
            // A comment may say what the columns are, with `n capacity` under it.
            (Some(header), [false, false]) if header.below == 0 && header.names.len() == 2 => {
                self.read_counted(sheet, header.names)
            }
            (None, [true, true]) if !by_number => {
                let header = self.given(&sheet, self.columns.clone())?;
                let mut table = Table::new(sheet, None, self.columns.len(), Labels::Names);
                table.header = Some(header);
                self.items(table, self.capacity(None), &[])
            }
            (None, _) if !by_number => self.read_counted(sheet, self.columns.clone()),
            (header, _) => {
                let (above, width) = (header.as_ref().map_or(0, |x| x.below), sheet.usual_width());
                let capacity = self.capacity(sheet.rows().take(above).find_map(|row| {
                    let column = row.iter().position(|cell| mentions(cell, "capacity"))? + 1;
                    is_number(row.get(column)).then_some((document, row, column))
                }));
                self.items(Table::new(sheet, header, width, Labels::Names), capacity, &self.columns)
            }
        }
    }

    /// The header that `names` make for a file with none.
    fn given(&self, sheet: &Sheet, names: Vec<String>) -> Result<Header> {
        let header = Some(Header::given(sheet, names)).filter(|x| x.places(&ROLES).is_some());
        header.ok_or_else(|| {
            sheet.document.origin.error(format!(
                "has no header that names {}; with no header, --columns says what each column is, \
                 as in name,weight,value",
                quote(&self.columns.join(","))
            ))
        })
    }

    /// Pisinger has `n capacity`, n items and perhaps a row of n flags; Jooken has `n`, n items and
    /// `capacity`. Each has its usual `columns`, if none are given.
    fn read_counted(&self, mut sheet: Sheet, mut columns: Vec<String>) -> Result<Knapsack> {
        let (document, origin) = (sheet.document, &sheet.document.origin);
        let fault = |row: Row, why: &str| origin.error_at(row.line, format!("{why}{NO_HEADER}"));
        let first = sheet.rows().position(|row| is_number(row.get(0))).unwrap_or(0);
        let top = sheet.rows().nth(first).ok_or_else(|| origin.error(NO_HEADER))?;
        let count = number::<usize>(top.get(0)).ok().filter(|_| top.width() <= 2);
        let count = count.ok_or_else(|| fault(sheet.row(0), ""))?;
        let (last, below) = (sheet.row(sheet.len() - 1), sheet.len() - first - 1);
        let is_flag = |cell| matches!(cell, "0" | "1");
        let flags = usize::from(below > count && last.width() == count && last.iter().all(is_flag));
        let unended = "Jooken's layout ends with the capacity on a line of its own; ";
        let (layout, usual, found, stated) = match (top.width(), last.width()) {
            (2, _) => ("Pisinger's", "value,weight", below - flags, top),
            (_, 1) if below > 0 => ("Jooken's", "index,value,weight", below - 1, last),
            _ => return Err(fault(last, unended)),
        };
        if found != count {
            let why = format!("this announces {count} items, but {found} follow");
            return Err(fault(top, &format!("in {layout} layout {why}; ")));
        } else if first > 0 {
            document.note_skipped(sheet.row(first - 1).line, "a title");
        }
        let labels = if columns.len() > 2 { Labels::Names } else { Labels::None };
        if columns.is_empty() {
            let how = format!("line {} counts the items, and each is {usual}", top.line);
            origin.note(format!("read in {layout} layout: {how}; --columns overrides that"));
            columns.extend(usual.split(',').map(String::from));
        }
        let capacity = self.capacity(Some((document, stated, stated.width() - 1)));
        if count == 0 {
            return Ok(Knapsack::new(capacity?, Items::new(origin), Items::new(origin)));
        }
        sheet.retain(|index, _| (first + 1..=first + count).contains(&index));
        let header = self.given(&sheet, columns)?;
        self.items(Table::under(sheet, header, labels), capacity, &[])
    }

    /// The items, in the columns that were `chosen`, or else by the header.
    fn items(
        &self,
        mut table: Table,
        capacity: Result<Decimal>,
        chosen: &[String],
    ) -> Result<Knapsack> {
        let places = match chosen {
            [] => table.places(ROLES)?,
            [weight, value] => [table.pick("--columns", weight)?, table.pick("--columns", value)?],
            _ => {
                return Err(
                    table.ask("two columns are needed, the weight and the value", "--columns")
                );
            }
        };
        let capacity = capacity?;
        let copies = self.copies_column().map(|name| table.pick("--copies", name)).transpose()?;
        let is_stock = |at: &usize| !places.contains(at) && mentions(table.name(*at), QUANTITY);
        if let Some(at) = (0..table.width).find(is_stock).filter(|_| self.copies.is_none()) {
            let name = quote(table.name(at));
            table
                .origin()
                .note(format!("each item is taken at most once; --copies {name} uses that column"));
        }
        let table = table.with_numbers(&places)?;
        let limit =
            |row: Row, at| match is(row.get(at), "unlimited inf infinite") || row.get(at) == "∞" {
                true => Ok(None),
                false => table.number(row, at).map(Some),
            };
        Ok(Knapsack {
            capacity,
            weights: table.column(places[0])?,
            values: table.column(places[1])?,
            names: table.names(&places),
            copies: copies
                .map(|at| table.rows().map(|row| limit(row, at)).collect())
                .transpose()?,
        })
    }
}
