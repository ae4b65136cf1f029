//! Ctrl-C and the time limit. They end the process from a thread of their own, so they also stop
//! what no solver watches: waiting for input, parsing and printing.

use std::time::Duration;
use std::{process, thread};

pub(crate) use self::grace::Grace;
#[cfg(unix)]
use super::signals;
use crate::failure::Failure;

#[derive(Clone, Copy)]
enum Exit {
    Status(u8),
    /// A shell stops its loop or script only if the command dies of the Ctrl-C that both received.
    #[cfg(unix)]
    BySignal,
}

impl Exit {
    fn now(self) -> ! {
        match self {
            Self::Status(status) => process::exit(status.into()),
            #[cfg(unix)]
            Self::BySignal => signals::die_of_interrupt(),
        }
    }

    /// Ends the process from a watching thread.
    fn soon(self) -> ! {
        grace::wait(self);
        self.now()
    }
}

#[cfg(unix)]
pub(super) fn on_interrupt() {
    signals::catch_interrupt(|wait| {
        watch(move || {
            let is_typed = wait();
            let status = Failure::INTERRUPTED.report();
            if is_typed { Exit::BySignal } else { Exit::Status(status) }
        })
    });
}

#[cfg(not(unix))]
pub(super) fn on_interrupt() {
    // Without the handler Ctrl-C still ends the process, only less tidily.
    let _ = ctrlc::set_handler(|| Exit::Status(Failure::INTERRUPTED.report()).soon());
}

/// Ends the process with `failure` once `limit` has passed. `false` if the system refuses a thread,
/// so that this can come late or never, and solvers must watch the time themselves.
pub(super) fn after(limit: Duration, failure: impl Fn() -> Failure + Send + 'static) -> bool {
    #[cfg(unix)]
    let message = format!("error: {}\n", failure());
    let is_watched = watch(move || {
        thread::sleep(limit);
        Exit::Status(failure().report())
    });
    #[cfg(unix)]
    if !is_watched {
        signals::exit_on_alarm(limit, message);
    }
    is_watched
}

/// Whether a thread could be started to wait for the end.
fn watch(wait: impl FnOnce() -> Exit + Send + 'static) -> bool {
    // Small, so that it starts even where address space is short.
    const STACK_BYTES: usize = 256 << 10;
    thread::Builder::new().stack_size(STACK_BYTES).spawn(|| wait().soon()).is_ok()
}

mod grace {
    use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
    use std::sync::{LazyLock, OnceLock};

    use dp_core::{Cancel, Solver};

    use super::{Duration, Exit, thread};

    static IS_HELD: AtomicBool = AtomicBool::new(false);
    static STOP: LazyLock<Cancel> = LazyLock::new(Cancel::new);
    /// An end that has been reported already.
    static PENDING: OnceLock<Exit> = OnceLock::new();

    /// While this is held, Ctrl-C and the time limit cancel the solve and leave two seconds to
    /// finish in good order. Dropping it then ends the process.
    pub(crate) struct Grace(());

    impl Grace {
        pub(crate) fn begin() -> Self {
            IS_HELD.store(true, SeqCst);
            Self(())
        }

        pub(crate) fn cancelling(&self, solver: &Solver) -> Solver {
            solver.clone().cancel_on(&STOP)
        }
    }

    impl Drop for Grace {
        fn drop(&mut self) {
            IS_HELD.store(false, SeqCst);
            if let Some(exit) = PENDING.get() {
                exit.now();
            }
        }
    }

    pub(super) fn wait(exit: Exit) {
        if IS_HELD.load(SeqCst) {
            PENDING.get_or_init(|| exit);
            STOP.cancel();
            thread::sleep(Duration::from_secs(2));
        }
    }
}
