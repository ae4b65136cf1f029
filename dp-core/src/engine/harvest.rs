//! Takes the values that were asked for as an engine passes them, so that it need not keep them.

use std::ops::Range;
use std::sync::Mutex;

use super::Job;
use super::careful::Recurrence;
use super::frame::Frame;
use crate::context::Standing;
use crate::goals::{Best, Judge, Span, Spans};
use crate::runtime::scheduler::{lock, unlock};
use crate::shape::Coords;
use crate::{Error, Simd};

/// What a solve is for. It cannot be named outside this crate.
pub struct Harvest<V> {
    spans: Spans,
    /// With a judge the best value is wanted, and with none every value of the one span.
    judge: Option<Judge<V>>,
    crop: Mutex<Crop<V>>,
}

pub(crate) struct Crop<V> {
    pub(crate) leader: Option<(Coords, V)>,
    /// In the order of tuples, and whether the engine passed each.
    pub(crate) values: Vec<V>,
    pub(crate) passed: Vec<bool>,
}

impl<V> Crop<V> {
    fn empty() -> Self {
        Self { leader: None, values: Vec::new(), passed: Vec::new() }
    }

    /// The value, where one alone was wanted.
    pub(crate) fn single(&mut self) -> Option<V> {
        self.values.pop().filter(|_| self.passed == [true])
    }
}

impl<V: Clone> Harvest<V> {
    /// With no spans, it is for the goal alone.
    pub(crate) fn new(spans: Spans, judge: Option<Judge<V>>) -> Self {
        Self { spans, judge, crop: Mutex::new(Crop::empty()) }
    }

    /// For the best of some goals, or else for the one goal.
    pub(crate) fn of_goals<S>(best: Option<&Best<S, V>>) -> Self {
        let spans = best.map_or_else(Spans::new, |best| best.spans.clone());
        Self::new(spans, best.map(|best| best.judge))
    }

    /// Only until a pass has begun.
    pub(crate) fn is_for_the_goal(&self) -> bool {
        self.spans.is_empty()
    }

    /// Gets ready for a pass over `frame`, and fails if that will not reach all that is wanted.
    pub(crate) fn begin(
        &mut self,
        job: Job<'_, V>,
        recurrence: &dyn Recurrence<V>,
        frame: &Frame,
        filler: &V,
    ) -> Result<(), Error> {
        if self.spans.is_empty() {
            let goal = recurrence.goal_at();
            self.spans.push(Span { low: goal, high: goal });
        }
        for span in self.spans.iter().filter(|span| span.len() > 0) {
            if let Some(&at) = [span.low, span.high].iter().find(|&&at| frame.offset(at).is_none())
            {
                let reason = "its value was asked for, but the shape ends before it";
                return Err(recurrence.invalid_at(at, reason));
            }
        }
        let len = if self.judge.is_none() { self.spans[0].len() } else { 0 };
        // One value is the answer, and is not counted.
        let values =
            if len > 1 { job.filled(len, filler)? } else { vec![filler.clone(); len as usize] };
        *lock(&self.crop) = Crop { leader: None, passed: vec![false; values.len()], values };
        Ok(())
    }

    /// The offsets within which everything wanted lies, if anything is.
    pub(crate) fn bounds(&self, frame: &Frame) -> Option<Span> {
        let spans = self.spans.iter().filter(|span| span.len() > 0);
        spans.map(|&span| frame.offsets(span)).reduce(|a, b| Span {
            low: Span::between(a.low, b.low).low,
            high: Span::between(a.high, b.high).high,
        })
    }

    pub(crate) fn gleaner(&self, simd: Simd) -> Gleaner<'_, V> {
        Gleaner { harvest: self, simd, leader: None }
    }

    /// Forgets a pass that was given up.
    pub(crate) fn discard(&mut self) {
        *lock(&self.crop) = Crop::empty();
    }

    pub(crate) fn into_crop(self) -> Crop<V> {
        unlock(self.crop)
    }
}

/// One thread's share of a harvest.
pub(crate) struct Gleaner<'h, V> {
    harvest: &'h Harvest<V>,
    simd: Simd,
    leader: Option<(Coords, V)>,
}

/// States in a straight line, whose coordinates each change by -1, 0 or 1.
#[derive(Clone, Copy)]
pub(crate) struct Run {
    pub(crate) first: Coords,
    pub(crate) step: [isize; 3],
}

impl Run {
    fn at(self, k: usize) -> Coords {
        [0, 1, 2].map(|axis| self.first[axis].wrapping_add_signed(self.step[axis] * k as isize))
    }

    /// Which of its first `len` states are in `span`.
    fn within(self, len: usize, span: Span) -> Range<usize> {
        (0..3).fold(0..len, |inside, axis| {
            let (at, low, high) = (self.first[axis], span.low[axis], span.high[axis]);
            let (from, to) = match self.step[axis] {
                0 => (0, if (low..=high).contains(&at) { len } else { 0 }),
                1 => (low.saturating_sub(at), high.saturating_add(1).saturating_sub(at)),
                _ => (at.saturating_sub(high), at.saturating_add(1).saturating_sub(low)),
            };
            inside.start.max(from)..inside.end.min(to)
        })
    }
}

impl<V: Clone> Gleaner<'_, V> {
    /// Looks at the `values` of a run.
    pub(crate) fn take(&mut self, run: Run, values: &[V]) {
        for &span in &self.harvest.spans {
            let inside = run.within(values.len(), span);
            if inside.is_empty() {
                continue;
            }
            let (run, values) = (Run { first: run.at(inside.start), ..run }, &values[inside]);
            match self.harvest.judge {
                Some(judge) => self.judge(judge, run, values),
                None => self.keep(span, run, values),
            }
        }
    }

    fn keep(&self, span: Span, run: Run, values: &[V]) {
        let (crop, [_, width, depth]) = (&mut *lock(&self.harvest.crop), span.sides());
        let place = |[a, b, c]: Coords| {
            (a.wrapping_mul(width as usize).wrapping_add(b))
                .wrapping_mul(depth as usize)
                .wrapping_add(c)
        };
        let (first, step) = (
            place([0, 1, 2].map(|axis| run.first[axis] - span.low[axis])),
            place(run.step.map(isize::cast_unsigned)),
        );
        for (k, value) in values.iter().enumerate() {
            let place = first.wrapping_add(k.wrapping_mul(step));
            (crop.values[place], crop.passed[place]) = (value.clone(), true);
        }
    }

    /// Few runs hold a new leader, so it is looked for in ever smaller pieces, with vectors.
    fn judge(&mut self, judge: Judge<V>, run: Run, values: &[V]) {
        const PIECE: usize = 32;
        let Some(top) = (judge.best_of)(self.simd, values) else { return };
        let can_lead = |leader: &Option<(Coords, V)>, top: &V, part: Range<usize>| {
            judge.leads(leader, || run.at(part.start).min(run.at(part.end - 1)), top)
        };
        if !can_lead(&self.leader, &top, 0..values.len()) {
            return;
        }
        for (start, piece) in (0..).step_by(PIECE).zip(values.chunks(PIECE)) {
            let best = (judge.best_of)(self.simd, piece);
            if best.is_some_and(|best| judge.standing(&best, &top) != Standing::Worse)
                && can_lead(&self.leader, &top, start..start + piece.len())
            {
                for (k, value) in (start..).zip(piece) {
                    judge.offer(&mut self.leader, run.at(k), value);
                }
            }
        }
    }

    pub(crate) fn finish(self) {
        if let (Some(judge), Some((at, value))) = (self.harvest.judge, self.leader) {
            judge.offer(&mut lock(&self.harvest.crop).leader, at, &value);
        }
    }
}
