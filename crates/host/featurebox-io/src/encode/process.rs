//! The encoding ffmpeg: feeding it, and learning whether its file is whole.

use std::fs::File;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::ffmpeg::Child;
use crate::system::os;
use crate::system::stall::Stall;
use crate::{Error, Result};

const STALLED: &str = "it had stalled when the run was interrupted";

#[derive(Debug)]
pub(super) struct Process {
    running: Option<(Child, File)>,
    /// The output's name in messages, and the file that ffmpeg writes.
    name: String,
    file: PathBuf,
    has_failed: bool,
}

impl Process {
    pub(super) fn start(command: &mut Command, name: &str, file: &Path) -> Result<Self> {
        let (child, pipe) = Child::spawn_fed(command, name)?;
        os::never_block(&pipe).map_err(|cause| Error::write(name, cause))?;
        let running = Some((child, pipe));
        Ok(Self { running, name: name.into(), file: file.into(), has_failed: false })
    }

    /// Whether the file may lack some of what was sent.
    pub(super) const fn has_failed(&self) -> bool {
        self.has_failed
    }

    pub(super) fn send(&mut self, parts: &[&[u8]]) -> Result<()> {
        let sent = match &mut self.running {
            Some((child, pipe)) => {
                parts.iter().try_for_each(|part| write_all(pipe, part, child.id(), &self.file))
            }
            None => Err(io::ErrorKind::BrokenPipe.into()),
        };
        let Err(cause) = sent else { return Ok(()) };
        self.has_failed = true;
        if cause.kind() == io::ErrorKind::TimedOut {
            self.running = None;
            return Err(self.failure(STALLED));
        }
        // The broken pipe is only a symptom, and must not pass for a reader that has had enough.
        self.stop()?;
        Err(self.failure("it stopped taking frames"))
    }

    /// Lets ffmpeg finish the file.
    pub(super) fn stop(&mut self) -> Result<()> {
        let result = self.wait();
        self.has_failed |= result.is_err();
        result
    }

    fn wait(&mut self) -> Result<()> {
        let Some((child, pipe)) = self.running.take() else { return Ok(()) };
        drop(pipe);
        let ended = child.wait_writing(Some(&self.file));
        let said = |words: &[&str]| {
            ended.messages.iter().find(|line| words.iter().any(|words| line.contains(words)))
        };
        if said(&["suitable output format", "Unable to choose an output format"]).is_some() {
            let cause = "neither featurebox nor ffmpeg knows its extension; try .mkv, .mp4 or .y4m";
            return Err(Error::unsupported(&self.name, cause));
        } else if said(&["No space left"]).is_some() {
            let full = io::Error::new(io::ErrorKind::StorageFull, "No space left on device");
            return Err(Error::write(&self.name, full));
        }
        // ffmpeg 5 counts a file that it could not finish as a success.
        let unfinished = said(&["Error writing trailer", "Error closing file", "write_frame()"]);
        match ended.result {
            Ok(()) => unfinished.map_or(Ok(()), |message| Err(self.failure(message))),
            Err(Error::Interrupted) => Err(self.failure(STALLED)),
            failed => failed,
        }
    }

    fn failure(&self, messages: &str) -> Error {
        Error::Ffmpeg { name: self.name.clone(), tool: "ffmpeg", messages: messages.into() }
    }
}

/// Fails with [`io::ErrorKind::TimedOut`] if the process has stalled.
fn write_all(pipe: &mut File, mut bytes: &[u8], process: u32, file: &Path) -> io::Result<()> {
    while !bytes.is_empty() {
        match pipe.write(bytes) {
            Ok(count) => bytes = &bytes[count..],
            Err(cause) if cause.kind() == io::ErrorKind::WouldBlock => {
                let mut stall = Stall::new(process, Some(file));
                while !os::is_writable(pipe) {
                    if stall.is_certain() {
                        return Err(io::ErrorKind::TimedOut.into());
                    }
                }
            }
            Err(cause) if cause.kind() == io::ErrorKind::Interrupted => {}
            Err(cause) => return Err(cause),
        }
    }
    Ok(())
}
