//! Unix signals. Crates for Ctrl-C tell neither who sent it nor whether it was being ignored.
//!
//! The handlers touch only atomics and call only async-signal-safe functions.

use std::io::{self, Read};
use std::os::fd::IntoRawFd;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicI32, Ordering::SeqCst};
use std::time::Duration;
use std::{mem, ptr};

use libc::{SIGALRM, SIGINT, c_int, c_void, siginfo_t};

/// The pipe to the watching thread, or -1 if there is none.
static PIPE: AtomicI32 = AtomicI32::new(-1);
static ALARM_MESSAGE: OnceLock<String> = OnceLock::new();

/// Blocks until SIGINT, and says whether it was typed at a terminal.
type Wait = Box<dyn FnOnce() -> bool + Send>;

/// Catches SIGINT, unless the parent had it ignored, as shells do for background jobs. `watch`
/// says whether it started a thread to wait; if not, the handler ends the process by itself.
pub(super) fn catch_interrupt(watch: impl FnOnce(Wait) -> bool) {
    // SAFETY: all zeros is a valid `sigaction`, and a null action only asks for the present one.
    let inherited = unsafe {
        let mut inherited: libc::sigaction = mem::zeroed();
        libc::sigaction(SIGINT, ptr::null(), &mut inherited);
        inherited
    };
    if inherited.sa_sigaction == libc::SIG_IGN {
        return;
    }
    if let Ok((mut reader, writer)) = io::pipe() {
        let wait = move || {
            let mut is_typed = [0];
            reader.read_exact(&mut is_typed).is_ok() && is_typed == [1]
        };
        if watch(Box::new(wait)) {
            PIPE.store(writer.into_raw_fd(), SeqCst);
        }
    }
    install(SIGINT, interrupted);
}

/// With no thread: prints `message` and exits with status 3, at most a second after `limit`.
pub(super) fn exit_on_alarm(limit: Duration, message: String) {
    ALARM_MESSAGE.get_or_init(|| message);
    install(SIGALRM, alarmed);
    let seconds = limit.as_secs().saturating_add(1).try_into().unwrap_or(u32::MAX);
    // SAFETY: it takes no pointers.
    unsafe { libc::alarm(seconds) };
}

pub(super) fn die_of_interrupt() -> ! {
    // SAFETY: all zeros is a valid `sigset_t`, and the pointers are to it or may be null.
    unsafe {
        let mut signals = mem::zeroed();
        libc::sigemptyset(&mut signals);
        libc::sigaddset(&mut signals, SIGINT);
        libc::signal(SIGINT, libc::SIG_DFL);
        libc::pthread_sigmask(libc::SIG_UNBLOCK, &signals, ptr::null_mut());
        libc::raise(SIGINT);
        // A container's first process cannot be killed so.
        libc::_exit(130)
    }
}

fn install(signal: c_int, handler: extern "C" fn(c_int, *mut siginfo_t, *mut c_void)) {
    // SAFETY: all zeros is a valid `sigaction`, and the handler has the form of `SA_SIGINFO`.
    unsafe {
        let mut action: libc::sigaction = mem::zeroed();
        action.sa_sigaction = handler as libc::sighandler_t;
        action.sa_flags = libc::SA_SIGINFO | libc::SA_RESTART;
        libc::sigaction(signal, &action, ptr::null_mut());
    }
}

extern "C" fn interrupted(_: c_int, info: *mut siginfo_t, _: *mut c_void) {
    // SAFETY: the kernel gives an `SA_SIGINFO` handler a valid `siginfo_t`.
    let is_typed = unsafe {
        // Linux gives no sender for one in another namespace either, but marks its own signals.
        if cfg!(target_os = "linux") { (*info).si_code > 0 } else { (*info).si_pid() == 0 }
    };
    match PIPE.load(SeqCst) {
        -1 if is_typed => die_of_interrupt(),
        // SAFETY: it takes no pointers.
        -1 => unsafe { libc::_exit(130) },
        // SAFETY: the pipe is never closed, and the pointer is to one byte.
        pipe => _ = unsafe { libc::write(pipe, [u8::from(is_typed)].as_ptr().cast(), 1) },
    }
}

extern "C" fn alarmed(_: c_int, _: *mut siginfo_t, _: *mut c_void) {
    let message = ALARM_MESSAGE.get().map_or("", String::as_str);
    // SAFETY: the pointer and the length are those of `message`.
    unsafe {
        libc::write(libc::STDERR_FILENO, message.as_ptr().cast(), message.len());
        libc::_exit(3)
    }
}
