//! Values as bytes, in a form that does not depend on a machine's byte order.

use serde::de::DeserializeOwned;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::link::Link;
use crate::{Error, Natural};

/// A value that can travel between ranks: any that implements serde's `Serialize` and
/// `Deserialize`. Numbers, tuples, arrays, `Option`, [`Cost`](crate::Cost) and [`Natural`] do.
///
/// The format has no field names, so `#[serde(untagged)]` and `#[serde(flatten)]` give an error.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be sent between ranks",
    note = "add `#[derive(serde::Serialize, serde::Deserialize)]` to it"
)]
pub trait Sendable: Serialize + DeserializeOwned {}

#[diagnostic::do_not_recommend]
impl<T: Serialize + DeserializeOwned> Sendable for T {}

impl Link<'_> {
    pub(super) fn encode(&self, value: &impl Serialize) -> Result<Vec<u8>, Error> {
        postcard::to_allocvec(value)
            .map_err(|error| self.error(format!("a value cannot be sent: {error}")))
    }

    /// Takes one value off the front of `bytes`.
    pub(super) fn decode<T: Sendable>(&self, bytes: &mut &[u8]) -> Result<T, Error> {
        let (value, rest) = postcard::take_from_bytes(bytes).map_err(|error| {
            self.error(format!("a value that was sent cannot be read: {error}"))
        })?;
        *bytes = rest;
        Ok(value)
    }
}

/// As its bytes, least significant first.
impl Serialize for Natural {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.to_le_bytes().serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Natural {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Vec::deserialize(deserializer).map(|bytes| Self::from_le_bytes(&bytes))
    }
}
