//! What stands round the digits of an amount: a currency, and an accountant's ways to write a sign.

/// Signs, each with the code that it is taken to equal. One that ends another comes after it.
const SIGNS: &str = "\
    US$=USD R$=BRL CA$=CAD AU$=AUD NZ$=NZD HK$=HKD MX$=MXN A$=AUD C$=CAD S$=SGD $=USD €=EUR \
    £=GBP ¥=JPY ￥=JPY 円=JPY 元=CNY ₹=INR ₩=KRW ₽=RUB ₺=TRY ₪=ILS ₫=VND ฿=THB ₴=UAH ₦=NGN \
    ₱=PHP zł=PLN Kč=CZK Fr.=CHF kr.=kr kr=kr";
/// Not any three capitals will do: `4 LBS` is no amount.
const CODES: &str = "\
    AED ARS AUD BGN BRL BTC CAD CHF CLP CNY COP CZK DKK EGP EUR GBP HKD HUF IDR ILS INR ISK \
    JPY KES KRW MAD MXN MYR NGN NOK NZD PEN PHP PKR PLN QAR RON RSD RUB SAR SEK SGD THB TRY \
    TWD UAH USD VND ZAR";

/// A cell taken apart. Whether `digits` are a number is not yet known.
pub(super) struct Amount<'a> {
    pub(super) digits: &'a str,
    pub(super) negative: bool,
    pub(super) currency: Option<&'static str>,
}

impl<'a> Amount<'a> {
    /// Reads `-$15`, `$(15)`, `15,00- EUR`, `15,-` and `$-`. There is at most one sign.
    pub(super) fn of(cell: &'a str) -> Option<Self> {
        let (mut digits, mut sign, mut currency) = (cell, None, None);
        let is_digit = |c: char| c.is_ascii_digit();
        while !(digits.starts_with(is_digit) && digits.ends_with(is_digit)) {
            if let Some((code, rest)) = currency.is_none().then(|| take_currency(digits)).flatten()
            {
                (currency, digits) = (Some(code), rest.trim());
            } else if digits == "-" && currency.is_some() && sign.is_none() {
                digits = "0";
            } else if let Some(whole) = [",-", ".-"].iter().find_map(|end| digits.strip_suffix(end))
            {
                digits = whole;
                break;
            } else if let Some((negative, rest)) = take_sign(digits).filter(|_| sign.is_none()) {
                // `- $5` is an item in a list with bullets.
                if rest.starts_with(' ') {
                    return None;
                }
                (sign, digits) = (Some(negative), rest);
            } else {
                break;
            }
        }
        let is_bare = digits.starts_with(|c| is_digit(c) || c == '.' || c == ',');
        is_bare.then_some(Self { digits, negative: sign == Some(true), currency })
    }
}

fn take_currency(text: &str) -> Option<(&'static str, &str)> {
    let is_plain = |c: char| c.is_ascii_digit() || "+-().,".contains(c);
    if text.starts_with(is_plain) && text.ends_with(is_plain) {
        return None;
    }
    let signs = SIGNS.split(' ').filter_map(|pair| pair.split_once('='));
    let mut all = signs.chain(CODES.split(' ').map(|code| (code, code)));
    all.find_map(|(sign, code)| Some((code, text.strip_prefix(sign).or(text.strip_suffix(sign))?)))
}

/// Whether the sign is a minus, and the rest. `100+` is no number, but `100,00+` is.
fn take_sign(text: &str) -> Option<(bool, &str)> {
    let bracketed = text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
    let minus = bracketed.map(str::trim).or(text.strip_prefix('-')).or(text.strip_suffix('-'));
    let plus =
        || text.strip_prefix('+').or(text.strip_suffix('+').filter(|_| text.contains(['.', ','])));
    minus.map(|rest| (true, rest)).or_else(|| Some((false, plus()?)))
}
