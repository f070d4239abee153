//! What differs between operating systems.

use std::fs::File;
use std::io;
use std::process::Command;
use std::sync::{Mutex, MutexGuard, PoisonError};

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
