//! One value, as JSON and as text.

use std::borrow::Cow;

use dp_core::Natural;
use dp_problems::Decimal;
use serde_json::Value as Json;

/// Something that a report can hold.
pub(crate) trait Value {
    fn json(&self) -> Json;

    /// Not yet escaped.
    fn text(&self) -> String;
}

macro_rules! values {
    ($($kind:ty),* => $json:expr) => {$(
        impl Value for $kind {
            fn json(&self) -> Json {
                $json(self)
            }

            fn text(&self) -> String {
                self.to_string()
            }
        }
    )*};
}

values!(u32, u64, usize, i64 => |number: &Self| Json::from(*number));
// Many readers of JSON would round these.
values!(Natural, u128 => |number: &Self| Json::String(number.to_string()));
values!(str, String, Cow<'_, str>, char => |text: &Self| Json::String(text.to_string()));
// Every digit is written, for the readers that keep them.
values!(Decimal => |number: &Self| number.to_string().parse().map_or(Json::Null, Json::Number));

impl Value for bool {
    fn json(&self) -> Json {
        Json::Bool(*self)
    }

    fn text(&self) -> String {
        self.to_string()
    }
}

impl<T: Value> Value for Option<T> {
    fn json(&self) -> Json {
        self.as_ref().map_or(Json::Null, T::json)
    }

    fn text(&self) -> String {
        self.as_ref().map_or("none".into(), T::text)
    }
}

impl<T: Value + ?Sized> Value for &T {
    fn json(&self) -> Json {
        T::json(self)
    }

    fn text(&self) -> String {
        T::text(self)
    }
}
