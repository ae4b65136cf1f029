//! Finds the numbers in a state of unknown type.

use std::fmt::Debug;

use crate::shape::Coords;

/// The whole numbers that a state is, or begins with before a label.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Numbers {
    /// Padded with zeros.
    pub(crate) at: Coords,
    pub(crate) len: usize,
    pub(crate) has_label: bool,
}

impl Numbers {
    /// Goes by the `Debug` form, since states need not be `'static` and so cannot be downcast.
    pub(crate) fn of(state: &dyn Debug) -> Option<Self> {
        let text = format!("{state:?}");
        let inside = text.strip_prefix('(').and_then(|text| text.strip_suffix(')'));
        let mut parts: Vec<_> = inside.map_or(vec![&text[..]], |parts| parts.split(", ").collect());
        let is_name =
            |part: &mut &str| part.starts_with(char::is_alphabetic) && !part.contains(['(', '{']);
        let (fits, has_label) = (parts.len() <= 3, parts.pop_if(is_name).is_some());
        let mut at = [0; 3];
        for (number, part) in at.iter_mut().zip(&parts) {
            *number = part.parse().ok()?;
        }
        (fits && !parts.is_empty()).then_some(Self { at, len: parts.len(), has_label })
    }

    /// The numbers, if they are `N` and have no label.
    #[cfg(feature = "explain")]
    pub(crate) fn exactly<const N: usize>(self) -> Option<[usize; N]> {
        self.at[..self.len].try_into().ok().filter(|_| !self.has_label)
    }
}
