//! One number as people write it: either decimal mark, grouped thousands, typographic signs.

use std::borrow::Cow;

pub(super) use dp_problems::Decimal;
use dp_problems::DecimalError;

use super::arguments::as_typed;
use super::encoding::trim;
use super::error::{Error, Origin, quote};
use super::money::Amount;

/// What stands between the whole part and the fraction. The other mark may group thousands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(super) enum Mark {
    /// 1,234.5
    Point,
    /// 1.234,5
    Comma,
}

/// A type that input can be read as: an integer, a `NonZero` one, `f64` or an exact `Decimal`.
pub trait Number: FromDecimal {}

impl<T: FromDecimal> Number for T {}

/// Seals [`Number`]: other crates cannot name it.
pub trait FromDecimal: Sized {
    /// The same value, or the rest of a sentence that says why there is none.
    fn exactly(value: Decimal) -> Result<Self, String>;
}

impl FromDecimal for f64 {
    fn exactly(value: Decimal) -> Result<Self, String> {
        value.to_string().parse().map_err(|_| "is out of range".into())
    }
}

impl FromDecimal for Decimal {
    fn exactly(value: Decimal) -> Result<Self, String> {
        Ok(value)
    }
}

macro_rules! integers {
    ($($integer:ty)*) => {$(
        impl FromDecimal for $integer {
            fn exactly(value: Decimal) -> Result<Self, String> {
                let whole = value.to_integer().ok_or("is not a whole number")?;
                Self::try_from(whole).map_err(|_| match (whole < 0, Self::MIN) {
                    (true, 0) => "is negative; it must be 0 or more".into(),
                    (true, least) => format!("is too small; the least is {least}"),
                    (false, _) => format!("is too large; the most is {}", Self::MAX),
                })
            }
        }
    )*};
}
integers!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);

macro_rules! positive_integers {
    ($($integer:ty)*) => {$(
        impl FromDecimal for std::num::NonZero<$integer> {
            fn exactly(value: Decimal) -> Result<Self, String> {
                let number = if value.is_negative() { 0 } else { <$integer>::exactly(value)? };
                Self::new(number).ok_or("is too small; it must be 1 or more".into())
            }
        }
    )*};
}
positive_integers!(u32 u64 usize);

/// The value parser for an argument that is one number, such as `12`, `1e6` or `1_000`.
pub fn number<T: Number>(argument: &str) -> Result<T, String> {
    let Ok(text) = as_typed(argument);
    match read(&text) {
        Reading::Either { point, comma } if text.contains(',') => {
            Err(format!("{} is ambiguous; write {point} or {comma}", quote(&text)))
        }
        _ => Notation(Some(Mark::Point)).parse(&text),
    }
}

enum Reading {
    /// One value, with the decimal mark that its spelling proves, if any.
    Sure(Decimal, Option<Mark>),
    /// `1,234` or `1.234`: a value for each decimal mark.
    Either {
        point: Decimal,
        comma: Decimal,
    },
    Failed(DecimalError),
}

fn read(cell: &str) -> Reading {
    if let Ok(whole) = cell.parse::<i64>() {
        return Reading::Sure(whole.into(), None);
    }
    let cell = in_ascii(cell);
    let has_value = cell.contains(|c: char| c.is_ascii_digit() || c == '-');
    let Some(Amount { digits, negative, currency }) =
        has_value.then(|| Amount::of(&cell)).flatten()
    else {
        return Reading::Failed(DecimalError::Invalid);
    };
    let signed = if negative { format!("-{digits}").into() } else { Cow::from(digits) };
    match (read_with(&signed, '.', ','), read_with(&signed, ',', '.')) {
        (Ok(point), Ok(comma)) if point == comma => Reading::Sure(point, None),
        // Dollars and pounds have no decimal comma before three digits.
        (Ok(point), Ok(_)) if digits.contains(',') && matches!(currency, Some("USD" | "GBP")) => {
            Reading::Sure(point, Some(Mark::Point))
        }
        (Ok(point), Ok(comma)) => Reading::Either { point, comma },
        (Ok(point), Err(_)) => Reading::Sure(point, Some(Mark::Point)),
        (Err(_), Ok(comma)) => Reading::Sure(comma, Some(Mark::Comma)),
        (Err(DecimalError::Invalid), Err(error)) | (Err(error), Err(_)) => Reading::Failed(error),
    }
}

/// The cell with ASCII for typographic and full-width characters.
pub(super) fn in_ascii(cell: &str) -> Cow<'_, str> {
    let cell = trim(cell);
    if cell.is_ascii() {
        return cell.into();
    }
    let plain = |c: char| match c {
        '−' | '–' | '‐' | '‑' => '-',
        '’' => '\'',
        '！'..='～' => char::from((u32::from(c) - 0xfee0) as u8),
        _ if c.is_whitespace() => ' ',
        _ => c,
    };
    cell.chars().map(plain).collect()
}

fn read_with(cell: &str, mark: char, other: char) -> Result<Decimal, DecimalError> {
    let (whole, fraction) = cell.split_once(mark).unwrap_or((cell, ""));
    let Some(grouping) = whole.chars().find(|&c| c == other || " '_".contains(c)) else {
        return if mark == '.' { cell.parse() } else { cell.replacen(mark, ".", 1).parse() };
    };
    let mut groups = whole.trim_start_matches(['+', '-']).split(grouping);
    if groups.next().is_some_and(is_leading_group) && groups.all(is_full_group) {
        format!("{}.{fraction}", whole.replace(grouping, "")).parse()
    } else {
        Err(DecimalError::Invalid)
    }
}

/// Whether the digits could stand before the first thousands separator.
pub(super) fn is_leading_group(text: &str) -> bool {
    (1..=3).contains(&text.len())
        && !text.starts_with('0')
        && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether the digits could stand after a thousands separator.
pub(super) fn is_full_group(text: &str) -> bool {
    text.len() == 3 && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether the cell is a number under either decimal mark, however long.
pub(super) fn is_number(cell: &str) -> bool {
    !matches!(read(cell), Reading::Failed(DecimalError::Invalid))
}

/// Whether the cell is a number whose commas could be grouping thousands.
pub(super) fn has_thousands_commas(cell: &str) -> bool {
    cell.contains(',')
        && Amount::of(&in_ascii(cell))
            .is_some_and(|amount| read_with(amount.digits, '.', ',').is_ok())
}

/// The code of the currency that a number is written with.
pub(super) fn currency(cell: &str) -> Option<&'static str> {
    Amount::of(&in_ascii(cell))?.currency.filter(|_| is_number(cell))
}

/// Refuses amounts in more than one currency. Each cell comes with its line.
pub(super) fn check_currency<'a>(
    cells: impl Iterator<Item = (&'a str, u32)>,
    origin: &Origin,
) -> Result<(), Error> {
    let mut amounts = cells.filter_map(|(cell, line)| Some((currency(cell)?, cell, line)));
    let Some((code, first, _)) = amounts.next() else { return Ok(()) };
    amounts.find(|amount| amount.0 != code).map_or(Ok(()), |(_, cell, line)| {
        let (cell, first) = (quote(cell), quote(first));
        Err(origin
            .error_at(line, format!("{cell} is in another currency than {first}; convert it")))
    })
}

/// The decimal mark of one input, or `None` where it uses both.
#[derive(Clone, Copy, Debug)]
pub(super) struct Notation(Option<Mark>);

impl Notation {
    /// The `chosen` mark, else the one that the cells which read only one way agree on.
    pub(super) fn of<'a>(cells: impl Iterator<Item = &'a str>, chosen: Option<Mark>) -> Self {
        if chosen.is_some() {
            return Self(chosen);
        }
        let (mut points, mut commas, mut unsettled) = (false, false, false);
        for cell in cells.filter(|cell| cell.contains([',', '.'])) {
            match read(cell) {
                Reading::Sure(_, Some(Mark::Point)) => points = true,
                Reading::Sure(_, Some(Mark::Comma)) => commas = true,
                // `1.200 €` is likelier 1200 than it is 1.2.
                Reading::Either { .. } => {
                    unsettled |= cell.contains(',')
                        || currency(cell).is_some_and(|code| !matches!(code, "USD" | "GBP"));
                }
                _ => {}
            }
        }
        Self(match (points, commas) {
            (true, true) => None,
            (false, true) => Some(Mark::Comma),
            (false, false) if unsettled => None,
            (_, false) => Some(Mark::Point),
        })
    }

    /// Like [`of`](Self::of), for cells between semicolons. Those come from where `1.234` is
    /// as likely a whole number, so the point is not assumed.
    pub(super) fn between_semicolons<'a>(
        cells: impl Iterator<Item = &'a str> + Clone,
        chosen: Option<Mark>,
    ) -> Self {
        let proves = |cell| matches!(read(cell), Reading::Sure(_, Some(_)));
        if chosen.is_some() || cells.clone().any(proves) {
            Self::of(cells, chosen)
        } else {
            Self(None)
        }
    }

    /// The cell's value, or a sentence that says what is wrong with it.
    pub(super) fn parse<T: Number>(self, cell: &str) -> Result<T, String> {
        let fault = |why: &str| format!("{} {why}", quote(cell));
        let value = match (read(cell), self.0) {
            (Reading::Sure(value, _), _)
            | (Reading::Either { point: value, .. }, Some(Mark::Point))
            | (Reading::Either { comma: value, .. }, Some(Mark::Comma)) => value,
            (Reading::Either { point, comma }, None) => {
                return Err(fault(&format!(
                    "is ambiguous; give --decimal point for {point}, or --decimal comma for {comma}"
                )));
            }
            _ if cell.is_empty() => return Err("a number is missing; fill it in".into()),
            (Reading::Failed(DecimalError::Invalid), _) => {
                return Err(fault("is not a number; write one such as 12, with no unit"));
            }
            (Reading::Failed(error), _) => return Err(fault(&format!("{error}; round it"))),
        };
        T::exactly(value).map_err(|why| fault(&why))
    }
}
