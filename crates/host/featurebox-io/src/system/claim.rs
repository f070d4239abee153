//! One writer for each output name.

use std::ffi::OsStr;
use std::fs::{self, File, TryLockError};
use std::io;
use std::path::{Path, PathBuf};

use same_file::Handle;

use super::names;

/// The sole right to write a file, held as a lock on `.NAME.lock` beside it.
///
/// The output itself is not locked, since on Windows and SMB shares that would shut ffmpeg out. The
/// system ends a lock with its process, so a lock file that a killed run leaves stops nobody.
#[derive(Debug)]
pub struct Claim {
    path: PathBuf,
    _locked: Handle,
}

impl Claim {
    /// Takes the right to `output`, or fails if another claim has it.
    pub fn new(output: &Path) -> io::Result<Self> {
        let mut hidden = OsStr::new(".").to_owned();
        hidden.push(output.file_name().unwrap_or_default());
        let path = output.with_file_name(names::joined(&hidden, ".lock".as_ref()));
        loop {
            let file = File::options().create(true).truncate(false).write(true).open(&path)?;
            // Any other failure is a file system without locks, which can still take an output.
            if let Err(TryLockError::WouldBlock) = file.try_lock() {
                return Err(io::Error::new(io::ErrorKind::ResourceBusy, BUSY));
            }
            // The last owner may have removed the file since it was opened.
            let locked = Handle::from_file(file)?;
            match Handle::from_path(&path) {
                Ok(named) if named == locked => return Ok(Self { path, _locked: locked }),
                Err(cause) if cause.kind() != io::ErrorKind::NotFound => return Err(cause),
                _ => {}
            }
        }
    }
}

const BUSY: &str = "it is already being written, by another run or as another output";

impl Drop for Claim {
    fn drop(&mut self) {
        // A file with anything in it is somebody's own, and only shares the name.
        if fs::metadata(&self.path).is_ok_and(|found| found.len() == 0) {
            let _ = fs::remove_file(&self.path);
        }
    }
}
