//! A table with a row for each road: from, to and distance.

use std::collections::HashMap;

use super::{Cities, amount};
use crate::input::error::{Result, quote};
use crate::input::tabular::vocabulary::{FROM, LENGTH, TO};
use crate::input::tabular::{Form, Header, Labels, Sheet, Table};

pub(super) fn header(sheet: &Sheet) -> Option<Header> {
    Header::naming(sheet, Form::new(&[FROM, TO, LENGTH], Labels::Vertices))
}

/// Cities are numbered as they first appear. A road that is given one way runs both ways.
pub(super) fn read(sheet: Sheet, header: Header) -> Result<Cities> {
    let [from, to, length] = header.sure_places([FROM, TO, LENGTH])?;
    let table = Table::new(sheet, Some(header), 3, Labels::Vertices).with_numbers(&[length])?;
    let (mut names, mut numbers) = (Vec::new(), HashMap::new());
    let roads = table.collect(|row| {
        let mut city = |column| {
            let name = table.text(row, column, "a city")?;
            let number = *numbers.entry(name).or_insert(names.len());
            names.extend((number == names.len()).then(|| name.to_owned()));
            Result::Ok(number)
        };
        let distance =
            amount(table.notation, row.get(length)).map_err(|why| table.error(row, why))?;
        Ok((city(from)?, city(to)?, distance))
    })?;
    let mut cities = Cities::new(table.origin(), names.len())?;
    for (index, &(from, to, distance)) in roads.iter().enumerate() {
        if cities.distance(from, to).is_some_and(|earlier| earlier != distance) {
            let (from, to) = (quote(&names[from]), quote(&names[to]));
            let why = format!("the road from {from} to {to} has two distances; remove one");
            return Err(roads.error_at(index, why));
        }
        cities.set(from, to, Some(distance));
    }
    let mut any_mirrored = false;
    for &(from, to, distance) in roads.iter() {
        if cities.distance(to, from).is_none() {
            cities.set(to, from, Some(distance));
            any_mirrored = true;
        }
    }
    if any_mirrored {
        let why = "roads that are given one way are taken to run both; for one-way roads, give a \
                   matrix with - where there is none";
        table.origin().note(why);
    }
    cities.names = Some(names);
    Ok(cities.with_few_places())
}
