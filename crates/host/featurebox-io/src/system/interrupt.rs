//! Ending a run in good order on Ctrl-C or a request to terminate.
//!
//! After [`watch`], a signal only raises a flag. Every [`Input`](crate::Input) then fails with
//! [`Error::Interrupted`], even one that waits on a silent pipe, so a loop that reads needs no
//! check of its own. Outputs go on working, so that they can be finished, but a child
//! that has stalled is waited for only a few seconds.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, LazyLock, Once, mpsc};
use std::time::{Duration, Instant};
use std::{io, thread};

use signal_hook::consts::{SIGINT, SIGTERM};

pub(crate) use super::os::TICK;
use crate::{Error, Result};

/// Programs such as `timeout` send one signal twice, which must not count as insisting.
const ECHO: Duration = Duration::from_secs(1);
/// How long anything may keep a run waiting once it should end.
const PATIENCE: Duration = Duration::from_secs(3);

static RAISED: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);
/// Goes up as a write to a pipe or device starts and as it ends.
static STREAM_WRITES: AtomicUsize = AtomicUsize::new(0);

/// Starts to catch the signals. A second one, over a second after the first, ends the process.
pub fn watch() {
    static STARTED: Once = Once::new();
    STARTED.call_once(|| {
        let insisting = Arc::new(AtomicBool::new(false));
        for signal in [SIGINT, SIGTERM] {
            // If a handler is refused, the signal still ends the process as it did before.
            let _ = signal_hook::flag::register_conditional_default(signal, insisting.clone());
            let _ = signal_hook::flag::register(signal, RAISED.clone());
        }
        // With this caught, a write past a quota on file size is an error like a full disk.
        #[cfg(unix)]
        let _ = signal_hook::flag::register(signal_hook::consts::SIGXFSZ, Arc::default());
        let watchdog = thread::Builder::new().stack_size(super::os::SMALL_STACK);
        let _ = watchdog.spawn(move || keep_watch(&insisting));
    });
}

/// Whether a signal has arrived.
pub(crate) fn requested() -> bool {
    RAISED.load(Ordering::Relaxed)
}

/// Fails with [`Error::Interrupted`] once a signal has arrived.
pub fn check() -> Result<()> {
    if requested() { Err(Error::Interrupted) } else { Ok(()) }
}

/// Runs a call that may block for ever, such as opening a named pipe, until a signal arrives.
pub(crate) fn wait_for<T: Send + 'static>(
    call: impl FnOnce() -> io::Result<T> + Send + 'static,
) -> io::Result<T> {
    let (sender, receiver) = mpsc::channel();
    thread::Builder::new().spawn(move || drop(sender.send(call())))?;
    loop {
        match receiver.recv_timeout(TICK) {
            Ok(result) => return result,
            Err(mpsc::RecvTimeoutError::Timeout) => check()?,
            Err(gone) => return Err(io::Error::other(gone)),
        }
    }
}

/// The time that a wait has gone on since a signal.
#[derive(Debug, Default)]
pub(crate) struct Patience(Option<Instant>);

impl Patience {
    /// Whether over `limit` has passed since the first call after a signal.
    pub(crate) fn has_lasted(&mut self, limit: Duration) -> bool {
        requested() && self.0.get_or_insert_with(Instant::now).elapsed() > limit
    }

    pub(crate) fn has_run_out(&mut self) -> bool {
        self.has_lasted(PATIENCE)
    }

    /// Fails with [`Error::Interrupted`] once it has run out.
    pub(crate) fn check(&mut self) -> Result<()> {
        if self.has_run_out() { Err(Error::Interrupted) } else { Ok(()) }
    }
}

/// Runs a write to a pipe or device. If it is stuck after a signal, the process is ended.
pub(crate) fn stream_write<T>(write: impl FnOnce() -> T) -> T {
    STREAM_WRITES.fetch_add(1, Ordering::Relaxed);
    let result = write();
    STREAM_WRITES.fetch_add(1, Ordering::Relaxed);
    result
}

fn keep_watch(insisting: &AtomicBool) {
    while !requested() {
        thread::sleep(TICK);
    }
    thread::sleep(ECHO);
    insisting.store(true, Ordering::Relaxed);
    let (mut seen, mut since) = (0, Instant::now());
    loop {
        let writes = STREAM_WRITES.load(Ordering::Relaxed);
        if writes != seen || writes.is_multiple_of(2) {
            (seen, since) = (writes, Instant::now());
        } else if since.elapsed() > PATIENCE {
            signal_hook::low_level::exit(1);
        }
        thread::sleep(TICK);
    }
}
