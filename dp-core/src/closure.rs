//! A recurrence written as a closure.

use std::fmt::{self, Debug};
use std::hash::Hash;
use std::ops::{Add, Range};

use crate::context::{self, Decision, Reader, Standing};
use crate::goals::Best;
use crate::probability::Account;
use crate::{Context, Goals, Objective, Shape, Stop, Subproblem, Tabulate};

/// A problem from its `goal` and a closure that plays the part of [`Subproblem::solve`].
///
/// A closure cannot be generic over the engine, so it reads through a pointer and is not
/// vectorized. Implement the trait when speed matters.
///
/// ```
/// let fibonacci = dp_core::from_fn(90, |n: u64, cx| {
///     Ok(if n < 2 { n } else { cx.get(n - 1)? + cx.get(n - 2)? })
/// });
/// assert_eq!(*dp_core::memo(&fibonacci)?.value(), 2880067194370816120);
/// # Ok::<(), dp_core::Error>(())
/// ```
pub fn from_fn<S, V, F>(goal: S, solve: F) -> FromFn<S, V, F>
where
    F: Fn(S, &mut FnContext<'_, S, V>) -> Result<V, Stop>,
{
    FromFn { goal, solve, shape: (), best: None }
}

/// The problem that [`from_fn`] makes.
#[derive(Clone)]
pub struct FromFn<S, V, F, H = ()> {
    goal: S,
    solve: F,
    shape: H,
    best: Option<Best<S, V>>,
}

impl<S, V, F> FromFn<S, V, F> {
    /// Declares a [shape](crate::shape), so that the problem can be tabulated.
    pub fn with_shape<H>(self, shape: H) -> FromFn<S, V, F, H> {
        FromFn { goal: self.goal, solve: self.solve, shape, best: self.best }
    }
}

impl<S, V, F, H> FromFn<S, V, F, H>
where
    Self: Subproblem<State = S, Value = V>,
{
    /// Makes the answer the best of many states; see [`Subproblem::goals`].
    #[must_use]
    pub fn with_goals(self, goals: Goals<Self>) -> Self {
        Self { best: goals.0, ..self }
    }
}

impl<S: Debug, V, F, H> Debug for FromFn<S, V, F, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("FromFn").field("goal", &self.goal).finish_non_exhaustive()
    }
}

impl<S, V, F, H> Subproblem for FromFn<S, V, F, H>
where
    S: Clone + Eq + Hash + Debug,
    V: Clone,
    F: Fn(S, &mut FnContext<'_, S, V>) -> Result<V, Stop>,
{
    type State = S;
    type Value = V;

    fn goal(&self) -> S {
        self.goal.clone()
    }

    fn goals(&self) -> Goals<Self> {
        Goals(self.best.clone())
    }

    #[inline]
    fn solve(&self, state: S, cx: &mut impl Context<Self>) -> Result<V, Stop> {
        (self.solve)(state, &mut FnContext::new(cx))
    }
}

impl<S, V, F, H> Tabulate for FromFn<S, V, F, H>
where
    Self: Subproblem,
    H: Shape<Self> + Clone,
{
    fn shape(&self) -> impl Shape<Self> {
        self.shape.clone()
    }
}

/// The [`Context`] of a closure given to [`from_fn`].
pub struct FnContext<'a, S, V> {
    engine: &'a mut dyn DynReader<S, V>,
    watches: bool,
    blends: bool,
}

impl<'a, S, V> FnContext<'a, S, V> {
    pub(crate) fn new<R: Reader<S, V>>(engine: &'a mut R) -> Self {
        Self { engine, watches: R::WATCHES, blends: R::BLENDS }
    }

    /// See [`Context::get`].
    #[inline]
    pub fn get(&mut self, state: S) -> Result<V, Stop> {
        self.engine.read(state)
    }

    /// See [`Context::min`].
    pub fn min<C, T: Objective>(
        &mut self,
        choices: impl IntoIterator<Item = C>,
        value: impl Fn(&mut Self, C) -> Result<T, Stop>,
    ) -> Result<T, Stop> {
        context::best::<false, _, _, _, _, _>(self, choices.into_iter(), value)
    }

    /// See [`Context::max`].
    pub fn max<C, T: Objective>(
        &mut self,
        choices: impl IntoIterator<Item = C>,
        value: impl Fn(&mut Self, C) -> Result<T, Stop>,
    ) -> Result<T, Stop> {
        context::best::<true, _, _, _, _, _>(self, choices.into_iter(), value)
    }

    /// See [`Context::any`].
    pub fn any<C>(
        &mut self,
        choices: impl IntoIterator<Item = C>,
        works: impl Fn(&mut Self, C) -> Result<bool, Stop>,
    ) -> Result<bool, Stop> {
        context::any(self, choices.into_iter(), works)
    }

    /// See [`Context::sum`].
    pub fn sum<C, T: Default + Add<Output = T>>(
        &mut self,
        terms: impl IntoIterator<Item = C>,
        value: impl Fn(&mut Self, C) -> Result<T, Stop>,
    ) -> Result<T, Stop> {
        context::sum(self, terms.into_iter(), value)
    }

    /// See [`Context::total`].
    pub fn total<C, T: Copy + Default + Add<Output = T>>(
        &mut self,
        terms: impl IntoIterator<Item = C>,
        value: impl Fn(&mut Self, C) -> Result<T, Stop>,
    ) -> Result<T, Stop> {
        context::total(self, terms.into_iter(), value)
    }
}

impl<S, V> Debug for FnContext<'_, S, V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("FnContext").finish_non_exhaustive()
    }
}

impl<S, V> Reader<S, V> for FnContext<'_, S, V> {
    const WATCHES: bool = true;
    const BLENDS: bool = true;

    fn read(&mut self, state: S) -> Result<V, Stop> {
        self.engine.read(state)
    }

    fn note_range(&mut self, first: usize) {
        if self.watches {
            self.engine.range(first);
        }
    }

    fn open_decision(&mut self, decision: Decision, len: Option<usize>) -> Range<usize> {
        if self.watches { self.engine.open(decision, len) } else { 0..usize::MAX }
    }

    fn appraise_choice(&mut self, worth: &V) {
        if self.watches {
            self.engine.appraise(worth);
        }
    }

    fn weigh_choice(&mut self, position: usize, standing: Standing, value: &dyn Debug) -> bool {
        self.watches && self.engine.weigh(position, standing, value)
    }

    fn blend(&mut self, so_far: Option<&V>, next: &V) -> Option<V> {
        if self.blends { self.engine.mix(so_far, next) } else { None }
    }

    fn set_aside(&mut self) -> Account {
        if self.blends { self.engine.suspend() } else { Account::NEW }
    }

    fn take_back(&mut self, aside: Account) -> Option<V> {
        if self.blends { self.engine.resume(aside) } else { None }
    }

    fn skip_choice(&mut self, position: usize) {
        if self.watches {
            self.engine.skip(position);
        }
    }

    fn close_decision(&mut self, decision: Decision) {
        if self.watches {
            self.engine.close(decision);
        }
    }

    fn confirm_decision(&mut self) -> Result<(), Stop> {
        if self.watches { self.engine.confirm() } else { Ok(()) }
    }
}

/// [`Reader`] in a form that can stand behind `dyn`.
trait DynReader<S, V> {
    fn read(&mut self, state: S) -> Result<V, Stop>;
    fn range(&mut self, first: usize);
    fn open(&mut self, decision: Decision, len: Option<usize>) -> Range<usize>;
    fn appraise(&mut self, worth: &V);
    fn weigh(&mut self, position: usize, standing: Standing, value: &dyn Debug) -> bool;
    fn mix(&mut self, so_far: Option<&V>, next: &V) -> Option<V>;
    fn suspend(&mut self) -> Account;
    fn resume(&mut self, aside: Account) -> Option<V>;
    fn skip(&mut self, position: usize);
    fn close(&mut self, decision: Decision);
    fn confirm(&mut self) -> Result<(), Stop>;
}

impl<S, V, R: Reader<S, V>> DynReader<S, V> for R {
    fn read(&mut self, state: S) -> Result<V, Stop> {
        Reader::read(self, state)
    }

    fn range(&mut self, first: usize) {
        self.note_range(first);
    }

    fn open(&mut self, decision: Decision, len: Option<usize>) -> Range<usize> {
        self.open_decision(decision, len)
    }

    fn appraise(&mut self, worth: &V) {
        self.appraise_choice(worth);
    }

    fn weigh(&mut self, position: usize, standing: Standing, value: &dyn Debug) -> bool {
        self.weigh_choice(position, standing, value)
    }

    fn mix(&mut self, so_far: Option<&V>, next: &V) -> Option<V> {
        self.blend(so_far, next)
    }

    fn suspend(&mut self) -> Account {
        self.set_aside()
    }

    fn resume(&mut self, aside: Account) -> Option<V> {
        self.take_back(aside)
    }

    fn skip(&mut self, position: usize) {
        self.skip_choice(position);
    }

    fn close(&mut self, decision: Decision) {
        self.close_decision(decision);
    }

    fn confirm(&mut self) -> Result<(), Stop> {
        self.confirm_decision()
    }
}
