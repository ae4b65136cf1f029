//! The progress bar on standard error. There is one terminal, so there is one bar.

use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use dp_core::Progress;
use indicatif::{ProgressBar, ProgressStyle};

/// A solve that ends sooner shows no bar.
const DELAY: Duration = Duration::from_millis(400);
const REDRAW: Duration = Duration::from_millis(100);

enum State {
    Idle,
    Running { next_draw: Instant, bar: Option<ProgressBar> },
    Ended,
}

static STATE: Mutex<State> = Mutex::new(State::Idle);

/// The solver's hook. A thread that finds another drawing goes back to work.
pub(crate) fn show(progress: Progress) {
    let Progress { done, total, .. } = progress;
    let (Ok(mut state), now) = (STATE.try_lock(), Instant::now()) else { return };
    match &mut *state {
        State::Idle => *state = State::Running { next_draw: now + DELAY, bar: None },
        State::Running { next_draw, bar } if now >= *next_draw => {
            *next_draw = now + REDRAW;
            let same_pass = |bar: &ProgressBar| bar.length() == total && bar.position() <= done;
            if let Some(earlier) = bar.take_if(|bar| !same_pass(bar)) {
                earlier.finish_and_clear();
            }
            let bar = bar.get_or_insert_with(|| new_bar(done, total));
            // The values are the recurrence's own, in units that may not be the user's.
            if let Some((best, bound)) =
                progress.best().zip(progress.bound()).filter(|x| x.0 != 0.0)
            {
                bar.set_message(format!(", gap {:.2}%", 100.0 * ((best - bound) / best).abs()));
            }
            bar.set_position(done);
            bar.tick();
        }
        _ => {}
    }
}

fn new_bar(done: u64, total: Option<u64>) -> ProgressBar {
    let (bar, template) = match total {
        Some(total) => (ProgressBar::new(total), "[{bar:30}] {percent:>3}%  {eta} left"),
        None => (ProgressBar::no_length(), "{spinner} solving, {elapsed} so far{msg}"),
    };
    let style = ProgressStyle::with_template(template).unwrap_or(ProgressStyle::default_bar());
    let bar = bar.with_style(style.progress_chars("=> ")).with_position(done);
    // The work done before the bar appeared took no time as far as the bar knows.
    bar.reset_eta();
    bar
}

/// Takes the bar off the screen, so that something else can be printed.
pub(crate) fn clear() {
    let mut state = lock();
    if let State::Running { bar, .. } = &*state {
        bar.iter().for_each(ProgressBar::finish_and_clear);
        *state = State::Idle;
    }
}

/// Takes the bar off for good, even if a solve is still running.
pub(crate) fn end() {
    if let State::Running { bar: Some(bar), .. } = std::mem::replace(&mut *lock(), State::Ended) {
        bar.finish_and_clear();
    }
}

fn lock() -> MutexGuard<'static, State> {
    STATE.lock().unwrap_or_else(PoisonError::into_inner)
}
