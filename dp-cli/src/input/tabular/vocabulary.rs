//! The words that headers and labels use. Each list is in lower case, the likeliest first.

use unicode_normalization::UnicodeNormalization;

/// Names of the column that a list is surely meant to be.
pub(crate) const AMOUNT: &str = "\
    amount amt betrag umsatz montant importe importo bedrag kwota belopp";
pub(crate) const OBVIOUS: &str = "\
    value price cost total sum wert preis summe valeur prix valor precio valore prezzo";
/// Names of columns that measure something, though another column might be meant.
pub(crate) const MEASURE: &str = "\
    size score length height width depth duration salary point payment number num dim \
    dimension data coin sale revenue";
/// Further names of numbers, which tell a header from data but do not choose a column.
const FIGURE: &str = "\
    population temperature age mile minute hour second grade mark goal vote rainfall income \
    expense fee debit credit spend budget rate percent close visit view";
/// Numbers that keep the books, and are no one's amounts.
pub(crate) const BOOKKEEPING: &str = "\
    id no nr number num index idx row line rank invoice ref reference order account check \
    cheque code date datum fecha day month year time timestamp timeset balance bal running \
    cumulative saldo solde kontostand";
/// Labels that can name a row.
pub(crate) const NAME: &str = "\
    name invoice item label object product description payee merchant vendor customer player \
    title city ref reference memo detail person employee student team company client \
    supplier country region town place store task project part sku fruit file user node \
    vertex bezeichnung artikel nom nombre id";
pub(crate) const REMARK: &str = "\
    type kind category note comment status currency währung devise unit";
pub(crate) const KEY: &str = "\
    key keyword word term token name item symbol letter value wort schlüssel mot clé palabra \
    clave";
pub(crate) const FREQUENCY: &str = "\
    weight frequency freq count probability prob p hit occurrence value anzahl häufigkeit \
    gewicht fréquence poids frecuencia peso";
pub(crate) const WEIGHT: &str = "weight wt w size mass volume cost gewicht poids peso";
pub(crate) const VALUE: &str = "\
    value profit val v p benefit utility worth price cost wert valeur valor";
pub(crate) const QUANTITY: &str = "quantity qty copies count stock available anzahl menge";
pub(crate) const FROM: &str = "from source src origin start tail parent u fromnodeid node1 von";
pub(crate) const TO: &str = "to target destination dest dst end head child v tonodeid node2 nach";
pub(crate) const LENGTH: &str = "weight cost distance dist length time km price value w";

const ALL: [&str; 15] = [
    FIGURE,
    AMOUNT,
    OBVIOUS,
    MEASURE,
    BOOKKEEPING,
    NAME,
    REMARK,
    KEY,
    FREQUENCY,
    WEIGHT,
    VALUE,
    QUANTITY,
    FROM,
    TO,
    LENGTH,
];

/// The words of a cell in lower case, without a unit in brackets.
pub(crate) fn words(cell: &str) -> Vec<String> {
    let cell: String = cell.chars().take(80).nfkc().flat_map(char::to_lowercase).collect();
    let name = cell.split(['(', '[']).next().unwrap_or_default();
    name.split(|c: char| !c.is_alphanumeric()).filter(|x| !x.is_empty()).map(Into::into).collect()
}

/// How well a cell says one of `names`, best first: its whole text beats one word of it.
pub(crate) fn rank(cell: &str, names: &str) -> Option<(bool, usize)> {
    let words = words(cell);
    let is = |word: &str, name: &str| word == name || word.strip_suffix('s') == Some(name);
    let whole = words.concat();
    let position = |test: &dyn Fn(&str) -> bool| names.split(' ').position(test);
    let in_part = || position(&|name| name.len() > 1 && words.iter().any(|word| is(word, name)));
    position(&|name| is(&whole, name)).map(|at| (false, at)).or_else(|| Some((true, in_part()?)))
}

/// Whether the cell is one of `names`.
pub(crate) fn is(cell: &str, names: &str) -> bool {
    rank(cell, names).is_some_and(|(in_part, _)| !in_part)
}

/// Whether the cell is one of `names`, or has one among its words.
pub(crate) fn mentions(cell: &str, names: &str) -> bool {
    rank(cell, names).is_some()
}

/// Whether the cell is a name that headers use. A single letter proves nothing.
pub(crate) fn is_known(cell: &str) -> bool {
    cell.len() > 1 && ALL.iter().any(|names| is(cell, names))
}

/// Whether the cell has a word that headers use.
pub(crate) fn mentions_known(cell: &str) -> bool {
    cell.len() > 1 && ALL.iter().any(|names| mentions(cell, names))
}

/// Whether the cell has a word that heads a column of numbers.
pub(crate) fn names_numbers(cell: &str) -> bool {
    let all = [AMOUNT, OBVIOUS, MEASURE, FIGURE, FREQUENCY, WEIGHT, VALUE, QUANTITY, LENGTH];
    cell.len() > 1 && (is(cell, BOOKKEEPING) || all.iter().any(|names| mentions(cell, names)))
}
