//! A shape without its types.

use std::fmt;

use super::Coords;

/// Which shape was declared.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Line,
    Grid,
    Rows,
    Stages,
    Interval,
    Tree,
    Subsets,
    Order,
}

/// Which columns of each row were declared.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Coverage {
    Whole,
    Band(usize),
    Columns,
}

/// What was declared. `Display` writes the declaration. It cannot be named outside this crate.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Outline {
    pub(crate) kind: Kind,
    pub(crate) reach: usize,
    /// The base case, if states read those after them.
    pub(crate) last: Option<Coords>,
    /// How many coordinates `last` was given with.
    pub(crate) last_len: usize,
    /// The states in a stage, the nodes of a tree, or the members of the full set.
    pub(crate) width: usize,
    /// The rows in a stage, or the labels of a node or a range, if declared.
    pub(crate) height: Option<usize>,
    pub(crate) coverage: Coverage,
    pub(crate) monotone: bool,
}

impl Outline {
    #[inline(always)]
    pub(crate) const fn of(kind: Kind) -> Self {
        let reach = if matches!(kind, Kind::Grid | Kind::Stages) { 1 } else { usize::MAX };
        let (last, height, coverage) = (None, None, Coverage::Whole);
        Self { kind, reach, last, last_len: 1, width: 0, height, coverage, monotone: false }
    }
}

impl fmt::Display for Outline {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let &Self { kind, reach, width, height, .. } = self;
        match (kind, height) {
            (Kind::Line, _) if reach == usize::MAX => write!(f, "Line::unbounded()"),
            (Kind::Line, _) => write!(f, "Line::window({reach})"),
            (Kind::Stages, None) => write!(f, "Stages::width({width})"),
            (Kind::Stages, Some(height)) => write!(f, "Stages::plane({height}, {width})"),
            (Kind::Interval, _) if self.monotone => return write!(f, "MonotoneInterval"),
            (Kind::Tree, _) => write!(f, "Tree::new({width}, |node| &children[node])"),
            (Kind::Subsets, _) => write!(f, "Subsets::of({width})"),
            (Kind::Order, _) => write!(f, "Order::new(..)"),
            (Kind::Grid | Kind::Rows | Kind::Interval, _) => write!(f, "{kind:?}"),
        }?;
        if let Some(labels) = height.filter(|_| kind != Kind::Stages) {
            write!(f, ".labels({labels})")?;
        }
        if kind != Kind::Line && reach != Self::of(kind).reach {
            write!(f, ".reach({reach})")?;
        }
        match self.coverage {
            Coverage::Whole => {}
            Coverage::Band(band) => write!(f, ".band({band})")?,
            Coverage::Columns => write!(f, ".columns(..)")?,
        }
        match (self.last, self.last_len) {
            (None, _) => {}
            _ if kind == Kind::Subsets => write!(f, ".growing()")?,
            (Some([n, ..]), 1) => write!(f, ".suffixes({n})")?,
            (Some([m, n, _]), 2) => write!(f, ".suffixes(({m}, {n}))")?,
            (Some([l, m, n]), _) => write!(f, ".suffixes(({l}, {m}, {n}))")?,
        }
        if self.monotone { write!(f, ".monotone()") } else { Ok(()) }
    }
}
