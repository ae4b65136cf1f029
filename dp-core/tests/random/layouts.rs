//! Each shape's states and reads, written out from its documentation.

use std::fmt::Debug;
use std::hash::Hash;

use dp_core::shape::{Grid, Interval, Line, Order, Rows, Stages, Subsets};
use dp_core::{Shape, Subproblem};

use crate::generate::Dice;

type Cell = (usize, usize);

pub trait Layout: Debug + Send + Sync + 'static {
    type State: Clone + Eq + Hash + Debug + Send + Sync;

    /// An instance with sides of about `size`.
    fn roll(dice: &mut Dice, size: usize) -> Self;

    /// Every state, after those that it may read.
    fn states(&self) -> Vec<Self::State>;

    /// The goal's place among the `count` states.
    fn goal(&self, count: usize) -> usize {
        count - 1
    }

    /// Whether `at` may read an `earlier` state.
    fn may_read(&self, at: &Self::State, earlier: &Self::State) -> bool;

    fn shape<P: Subproblem<State = Self::State>>(&self) -> impl Shape<P>;
}

fn cells((m, n): Cell) -> Vec<Cell> {
    (0..=m).flat_map(|i| (0..=n).map(move |j| (i, j))).collect()
}

#[derive(Debug)]
pub struct OnLine {
    last: usize,
    window: usize,
}

impl Layout for OnLine {
    type State = usize;

    fn roll(dice: &mut Dice, size: usize) -> Self {
        Self { last: dice.below(2 * size), window: dice.pick(&[1, 2, 3, usize::MAX]) }
    }

    fn states(&self) -> Vec<usize> {
        (0..=self.last).collect()
    }

    fn may_read(&self, at: &usize, earlier: &usize) -> bool {
        at - earlier <= self.window
    }

    fn shape<P: Subproblem<State = usize>>(&self) -> impl Shape<P> {
        Line::window(self.window)
    }
}

#[derive(Debug)]
pub struct OnGrid(Cell);

impl Layout for OnGrid {
    type State = Cell;

    fn roll(dice: &mut Dice, size: usize) -> Self {
        Self((dice.below(size + 2), dice.below(size + 2)))
    }

    fn states(&self) -> Vec<Cell> {
        cells(self.0)
    }

    fn may_read(&self, &(i, j): &Cell, &(a, b): &Cell) -> bool {
        i - a <= 1 && (b..=b + 1).contains(&j)
    }

    fn shape<P: Subproblem<State = Cell>>(&self) -> impl Shape<P> {
        Grid
    }
}

#[derive(Debug)]
pub struct OnRows(Cell);

impl Layout for OnRows {
    type State = Cell;

    fn roll(dice: &mut Dice, size: usize) -> Self {
        Self((dice.below(size), dice.below(size)))
    }

    fn states(&self) -> Vec<Cell> {
        cells(self.0)
    }

    fn may_read(&self, _: &Cell, _: &Cell) -> bool {
        true
    }

    fn shape<P: Subproblem<State = Cell>>(&self) -> impl Shape<P> {
        Rows
    }
}

#[derive(Debug)]
pub struct OnStages {
    goal: Cell,
    width: usize,
}

impl Layout for OnStages {
    type State = Cell;

    fn roll(dice: &mut Dice, size: usize) -> Self {
        let width = 1 + dice.below(size);
        Self { goal: (dice.below(size + 1), dice.below(width)), width }
    }

    fn states(&self) -> Vec<Cell> {
        cells((self.goal.0, self.width - 1))
    }

    fn goal(&self, _: usize) -> usize {
        self.goal.0 * self.width + self.goal.1
    }

    fn may_read(&self, at: &Cell, earlier: &Cell) -> bool {
        earlier.0 + 1 == at.0
    }

    fn shape<P: Subproblem<State = Cell>>(&self) -> impl Shape<P> {
        Stages::width(self.width)
    }
}

#[derive(Debug)]
pub struct OnInterval(Cell);

impl Layout for OnInterval {
    type State = Cell;

    fn roll(dice: &mut Dice, size: usize) -> Self {
        let start = dice.below(3);
        Self((start, start + dice.below(size + 1)))
    }

    fn states(&self) -> Vec<Cell> {
        let (start, end) = self.0;
        (start..=end).rev().flat_map(|i| (i..=end).map(move |j| (i, j))).collect()
    }

    fn may_read(&self, at: &Cell, earlier: &Cell) -> bool {
        earlier.1 <= at.1
    }

    fn shape<P: Subproblem<State = Cell>>(&self) -> impl Shape<P> {
        Interval
    }
}

#[derive(Debug)]
pub struct InOrder(Vec<String>);

impl Layout for InOrder {
    type State = String;

    fn roll(dice: &mut Dice, size: usize) -> Self {
        Self((0..=dice.below(2 * size)).map(|k| format!("{}/{k}", dice.below(10))).collect())
    }

    fn states(&self) -> Vec<String> {
        self.0.clone()
    }

    fn may_read(&self, _: &String, _: &String) -> bool {
        true
    }

    fn shape<P: Subproblem<State = String>>(&self) -> impl Shape<P> {
        Order::new(self.0.clone())
    }
}

/// Two tables over suffixes, with a reach of 2.
#[derive(Debug)]
pub struct OnLabelledGrid(Cell);

impl Layout for OnLabelledGrid {
    type State = (usize, usize, bool);

    fn roll(dice: &mut Dice, size: usize) -> Self {
        Self((dice.below(size), dice.below(size)))
    }

    fn states(&self) -> Vec<Self::State> {
        cells(self.0).into_iter().rev().flat_map(|(i, j)| [(i, j, false), (i, j, true)]).collect()
    }

    fn may_read(&self, &(i, j, _): &Self::State, &(a, b, _): &Self::State) -> bool {
        a - i <= 2 && (j..=j + 2).contains(&b)
    }

    fn shape<P: Subproblem<State = Self::State>>(&self) -> impl Shape<P> {
        Grid.reach(2).suffixes(self.0)
    }
}

/// Stages of two coordinates, with a reach of 2.
#[derive(Debug)]
pub struct OnPlanes(usize, Cell);

impl Layout for OnPlanes {
    type State = (usize, usize, usize);

    fn roll(dice: &mut Dice, size: usize) -> Self {
        Self(dice.below(size + 1), (dice.below(2), dice.below(3)))
    }

    fn states(&self) -> Vec<Self::State> {
        (0..=self.0)
            .flat_map(|stage| cells(self.1).into_iter().map(move |(y, x)| (stage, y, x)))
            .collect()
    }

    fn may_read(&self, at: &Self::State, earlier: &Self::State) -> bool {
        (1..=2).contains(&(at.0 - earlier.0))
    }

    fn shape<P: Subproblem<State = Self::State>>(&self) -> impl Shape<P> {
        Stages::plane(self.1.0 + 1, self.1.1 + 1).reach(2)
    }
}

#[derive(Debug)]
pub struct OnSubsets(usize);

impl Layout for OnSubsets {
    type State = Cell;

    fn roll(dice: &mut Dice, size: usize) -> Self {
        Self(dice.below(size.min(4)))
    }

    fn states(&self) -> Vec<Cell> {
        cells(((1 << self.0) - 1, 1))
    }

    fn may_read(&self, at: &Cell, earlier: &Cell) -> bool {
        earlier.0 & !at.0 == 0
    }

    fn shape<P: Subproblem<State = Cell>>(&self) -> impl Shape<P> {
        Subsets::of(self.0).labels(2)
    }
}
