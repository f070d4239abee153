//! What differs between operating systems.

use std::fs::File;
use std::io;
use std::process::{Child, Command};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

/// How often anything that waits looks for a signal.
pub(crate) const TICK: Duration = Duration::from_millis(100);
/// Enough for a thread that only waits or copies lines.
pub(crate) const SMALL_STACK: usize = 256 << 10;

/// A standard stream or a child's pipe as a plain file, without the standard library's buffer.
#[cfg(unix)]
pub(crate) fn as_file(stream: impl std::os::fd::AsFd) -> io::Result<File> {
    Ok(stream.as_fd().try_clone_to_owned()?.into())
}

/// A standard stream or a child's pipe as a plain file, without the standard library's buffer.
#[cfg(windows)]
pub(crate) fn as_file(stream: impl std::os::windows::io::AsHandle) -> io::Result<File> {
    Ok(stream.as_handle().try_clone_to_owned()?.into())
}

/// Locks data that stays valid even if another thread panicked.
pub(crate) fn lock<T>(shared: &Mutex<T>) -> MutexGuard<'_, T> {
    shared.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Lets a pipe hold a whole frame: at the usual 64 KiB, waking the reader costs more than filtering.
pub(crate) fn enlarge_pipe(file: &File) {
    #[cfg(target_os = "linux")]
    let _ = rustix::pipe::fcntl_setpipe_size(file, 1 << 20);
    let _ = file;
}

/// Makes a write to a full pipe fail, so that the wait for room can be given up.
pub(crate) fn never_block(pipe: &File) -> io::Result<()> {
    #[cfg(unix)]
    rustix::io::ioctl_fionbio(pipe, true)?;
    let _ = pipe;
    Ok(())
}

/// Waits for up to a [`TICK`], and says whether a read would not block.
pub(crate) fn is_readable(file: &File) -> bool {
    is_ready(file, false)
}

/// Waits for up to a [`TICK`], and says whether a write would not block.
pub(crate) fn is_writable(file: &File) -> bool {
    is_ready(file, true)
}

#[cfg(unix)]
fn is_ready(file: &File, to_write: bool) -> bool {
    use rustix::event::{PollFd, PollFlags, poll};
    let mut wanted = [PollFd::new(file, if to_write { PollFlags::OUT } else { PollFlags::IN })];
    !matches!(
        poll(&mut wanted, TICK.try_into().ok().as_ref()),
        Ok(0) | Err(rustix::io::Errno::INTR)
    )
}

#[cfg(not(unix))]
fn is_ready(_: &File, _: bool) -> bool {
    true
}

/// Ends a child that is still running, with whatever a wrapper script of that name has started.
pub(crate) fn kill(child: &mut Child) {
    #[cfg(unix)]
    if let Ok(None) = child.try_wait() {
        use rustix::process::{Pid, Signal, kill_process_group};
        let _ = kill_process_group(Pid::from_child(child), Signal::KILL);
    }
    let _ = child.kill();
}

/// Keeps the terminal's Ctrl-C from a child, which must live to finish its file.
pub(crate) fn detach(command: &mut Command) {
    #[cfg(unix)]
    std::os::unix::process::CommandExt::process_group(command, 0);
    #[cfg(windows)]
    {
        const CREATE_NEW_PROCESS_GROUP: u32 = 0x200;
        std::os::windows::process::CommandExt::creation_flags(command, CREATE_NEW_PROCESS_GROUP);
    }
}
