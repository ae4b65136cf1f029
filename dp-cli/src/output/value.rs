//! One value, as JSON and as text.

use std::borrow::Cow;

use dp_core::{Cost, Natural};
use dp_problems::Decimal;
use serde_json::Value as Json;

/// Something that can be printed: a problem's value, or a part of its solution.
///
/// Numbers, text, [`Cost`], [`Natural`] and [`Decimal`] are values, and so are options, lists and
/// tuples of values. For a type of your own, [`text`](Self::text) is enough.
#[diagnostic::on_unimplemented(
    message = "the command cannot print a `{Self}`",
    note = "implement `dp_cli::Value` for it, or convert it with `Model::values`"
)]
pub trait Value {
    /// For people. Characters that could steer a terminal are escaped later.
    fn text(&self) -> String;

    /// For programs; by default, the text as a string.
    fn json(&self) -> Json {
        Json::String(self.text())
    }

    /// Whether this stands for a number that did not fit its type. As an answer, it is an error.
    fn is_overflowed(&self) -> bool {
        false
    }
}

macro_rules! displayed {
    ($($kind:ty),* => $json:expr) => {$(
        impl Value for $kind {
            fn text(&self) -> String {
                self.to_string()
            }

            fn json(&self) -> Json {
                $json(self)
            }
        }
    )*};
}

displayed!(bool, u8, u16, u32, u64, usize, i8, i16, i32, i64, isize => |own: &Self| Json::from(*own));
// Many readers of JSON would round these.
displayed!(Natural, u128, i128 => |number: &Self| Json::String(number.to_string()));
displayed!(str, String, Cow<'_, str>, char => |text: &Self| Json::String(text.to_string()));
// Every digit is written, for the readers that keep them. JSON has no number for an infinity.
displayed!(Decimal, f32, f64 => |number: &Self| {
    let text = number.to_string();
    text.parse().map_or(Json::String(text), Json::Number)
});
displayed!(Json => Json::clone);

macro_rules! costs {
    ($($int:ty)*) => {$(
        impl Value for Cost<$int> {
            fn text(&self) -> String {
                self.get().map_or("overflowed".into(), |number| number.text())
            }

            fn json(&self) -> Json {
                self.get().map_or_else(|_| self.text().into(), |number| number.json())
            }

            fn is_overflowed(&self) -> bool {
                self.get().is_err()
            }
        }
    )*};
}
costs!(u8 u16 u32 u64 u128 usize);

/// Values that are made of others, in order.
macro_rules! compounds {
    ($([$($generics:tt)*] $kind:ty: $brackets:literal, |$own:pat_param| $parts:expr;)*) => {$(
        impl<$($generics)*> Value for $kind {
            fn text(&self) -> String {
                let ($own, (open, close)) = (self, $brackets.split_at(1));
                format!("{open}{}{close}", Vec::from_iter($parts.map(Value::text)).join(", "))
            }

            fn json(&self) -> Json {
                let $own = self;
                $parts.map(Value::json).collect()
            }

            fn is_overflowed(&self) -> bool {
                let $own = self;
                $parts.any(Value::is_overflowed)
            }
        }
    )*};
}
compounds! {
    [T: Value] [T]: "[]", |list| list.iter();
    [T: Value] Vec<T>: "[]", |list| list.iter();
    [T: Value, const N: usize] [T; N]: "[]", |list| list.iter();
    [A: Value, B: Value] (A, B): "()", |(a, b)| [a as &dyn Value, b].into_iter();
    [A: Value, B: Value, C: Value] (A, B, C): "()", |(a, b, c)| [a as &dyn Value, b, c].into_iter();
}

impl<T: Value> Value for Option<T> {
    fn text(&self) -> String {
        self.as_ref().map_or("none".into(), T::text)
    }

    fn json(&self) -> Json {
        self.as_ref().map_or(Json::Null, T::json)
    }

    fn is_overflowed(&self) -> bool {
        self.as_ref().is_some_and(T::is_overflowed)
    }
}

impl<T: Value + ?Sized> Value for &T {
    fn text(&self) -> String {
        T::text(self)
    }

    fn json(&self) -> Json {
        T::json(self)
    }

    fn is_overflowed(&self) -> bool {
        T::is_overflowed(self)
    }
}
