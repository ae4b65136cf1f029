//! The row that names the columns, and which of them is meant.

use super::cell::SPACES;
use super::sheet::{Row, Sheet};
use super::vocabulary::{self, is_known, rank};
use super::{Form, MOST_COLUMNS};
use crate::input::document::TOP_LINES;
use crate::input::error::{Error, Origin, Result, quote};
use crate::input::number::is_number;

/// The row that names the columns.
pub(crate) struct Header {
    pub(crate) names: Vec<String>,
    /// The index of the next row; 0 for a header in a comment.
    pub(crate) below: usize,
    line: u32,
    origin: Origin,
}

impl Header {
    pub(super) fn new(sheet: &Sheet, row: Row, below: usize) -> Self {
        let names = row.iter().take(MOST_COLUMNS).map(Into::into).collect();
        Self { names, below, line: row.line, origin: sheet.document.origin.clone() }
    }

    /// The header that a file lacks, as the user or its format gives it.
    pub(crate) fn given(sheet: &Sheet, names: Vec<String>) -> Self {
        Self { names, below: 0, line: 1, origin: sheet.document.origin.clone() }
    }

    /// The row that names each of the form's roles, or a column that the user chose.
    pub(crate) fn naming(sheet: &Sheet, form: Form) -> Option<Self> {
        Self::find(sheet, &|header| {
            // A year may head a column, but a small number counts them.
            let has = |name: &String| name.parse::<u8>().is_err() && !header.named(name).is_empty();
            form.chosen.iter().any(has)
                || form.roles.len() > 1 && header.places(form.roles).is_some()
        })
    }

    /// The row that `fits`. Of several, titles and summaries are narrower or have no data
    /// under them.
    pub(crate) fn find(sheet: &Sheet, fits: &dyn Fn(&Self) -> bool) -> Option<Self> {
        let rows = if sheet.document.origin.is_file() { TOP_LINES } else { 0 };
        let under = |header: &Self| sheet.rows().nth(header.below);
        let legend = sheet.legend().filter(|row| {
            row.iter().all(is_known)
                && sheet.rows().next().is_some_and(|x| x.width() == row.width())
        });
        let rows = sheet.rows().take(rows).zip(1..).chain(legend.map(|row| (row, 0)));
        let fitting = rows.map(|(row, below)| Self::new(sheet, row, below)).filter(|header| {
            let is_prose = sheet.separator == SPACES
                && under(header).is_some_and(|row| row.width() < header.names.len());
            !is_prose && fits(header)
        });
        fitting.min_by_key(|header| {
            (usize::MAX - header.names.len(), !under(header).is_some_and(Row::has_number))
        })
    }

    pub(crate) fn has_number(&self) -> bool {
        self.names.iter().any(|name| is_number(name))
    }

    /// The best column for one of `names`, among those not `taken`.
    pub(crate) fn place(&self, names: &str, taken: &[usize]) -> Option<usize> {
        let free = self.names.iter().enumerate().filter(|(at, _)| !taken.contains(at));
        free.filter_map(|(at, cell)| Some((rank(cell, names)?, at))).min().map(|(_, at)| at)
    }

    /// A column for each list of names.
    pub(crate) fn places(&self, roles: &[&str]) -> Option<Vec<usize>> {
        // Each list in turn chooses first, as one name can be in two of them.
        (0..roles.len()).find_map(|first| {
            let mut places = vec![usize::MAX; roles.len()];
            for index in (first..roles.len()).chain(0..first) {
                places[index] = self.place(roles[index], &places)?;
            }
            Some(places)
        })
    }

    /// Like [`places`](Self::places), and refuses if another column would do as well.
    pub(crate) fn sure_places<const N: usize>(&self, wanted: [&str; N]) -> Result<[usize; N]> {
        let role = |names: &str| names.split(' ').next().unwrap_or_default().to_owned();
        let missing =
            || self.error(format!("the columns {} are needed", wanted.map(role).join(", ")));
        let places = self.places(&wanted).ok_or_else(missing)?;
        let places: [usize; N] = std::array::from_fn(|role| places[role]);
        for (place, names) in places.into_iter().zip(wanted) {
            let name = |at: usize| &self.names[at];
            if let Some(rival) = self.place(names, &places)
                && rank(name(rival), names) == rank(name(place), names)
            {
                let (first, second, role) = (quote(name(place)), quote(name(rival)), role(names));
                let message = format!("{first} and {second} could both be the {role}; rename one");
                return Err(self.error(message));
            }
        }
        Ok(places)
    }

    /// The columns that the user's `name` means: as written but for case, else without a unit.
    pub(crate) fn named(&self, name: &str) -> Vec<usize> {
        let matching = |form: &dyn Fn(&str) -> String| {
            let name = form(name);
            let all = 0..self.names.len();
            Vec::from_iter(all.filter(|&at| !name.is_empty() && form(&self.names[at]) == name))
        };
        let exact = matching(&|text| text.trim().to_lowercase());
        if exact.is_empty() && !name.contains(['(', '[']) {
            return matching(&|text| vocabulary::words(text).concat());
        }
        exact
    }

    pub(crate) fn error(&self, message: impl std::fmt::Display) -> Error {
        self.origin.error_at(self.line, message)
    }
}
