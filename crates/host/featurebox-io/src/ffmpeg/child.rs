//! A running ffmpeg or ffprobe, and its messages.

use std::collections::VecDeque;
use std::fs::File;
use std::io::{self, BufRead, BufReader, Read};
use std::path::Path;
use std::process::{self, Command, ExitStatus, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::sync::{Arc, Mutex};
use std::thread;
use std::time::Duration;

use crate::system::os::{self, TICK, lock};
use crate::system::stall::Stall;
use crate::{Error, Input, Result};

/// Messages kept until they are taken. Of any more, the oldest go.
const BACKLOG: usize = 4096;
const LONGEST_MESSAGE: u64 = 4096;
/// Messages quoted when the program fails.
const QUOTED: usize = 4;

/// A running ffmpeg or ffprobe. A thread collects its messages, and dropping it ends it.
#[derive(Debug)]
pub struct Child {
    name: String,
    tool: &'static str,
    process: process::Child,
    messages: Arc<Mutex<VecDeque<String>>>,
    /// Loses its sender when the last message has been collected.
    collecting: Mutex<Receiver<()>>,
}

/// How a [`Child`] ended. ffmpeg counts a damaged input as a success, so read the messages too.
#[derive(Debug)]
#[non_exhaustive]
pub struct Ended {
    /// The messages that had not been taken.
    pub messages: Vec<String>,
    /// An error that quotes the messages, unless the exit status was 0.
    pub result: Result<()>,
}

impl Child {
    /// Starts `command` to work on the file that messages call `name`.
    pub fn spawn(command: &mut Command, name: &str) -> Result<Self> {
        Self::spawn_with(command, name, Some)
    }

    /// As [`Child::spawn`], with a pipe to its standard input.
    pub(crate) fn spawn_fed(command: &mut Command, name: &str) -> Result<(Self, File)> {
        let mut child = Self::spawn(command.stdin(Stdio::piped()).stdout(Stdio::null()), name)?;
        child.stdin().map(|pipe| (child, pipe))
    }

    /// As [`Child::spawn`], but the messages are what `sift` makes of the lines.
    pub(crate) fn spawn_with(
        command: &mut Command,
        name: &str,
        sift: impl FnMut(String) -> Option<String> + Send + 'static,
    ) -> Result<Self> {
        let program = Path::new(command.get_program()).to_owned();
        let is_probe =
            program.file_name().is_some_and(|file| file.to_string_lossy().contains("probe"));
        let missing = |source| Error::NoFfmpeg { program: program.clone(), source };
        let mut process = command.stderr(Stdio::piped()).spawn().map_err(missing)?;
        let (stderr, (collector, collecting)) = (process.stderr.take(), mpsc::channel());
        let child = Self {
            name: name.into(),
            tool: if is_probe { "ffprobe" } else { "ffmpeg" },
            process,
            messages: Arc::default(),
            collecting: collecting.into(),
        };
        let messages = child.messages.clone();
        let collect = move || {
            if let Some(stderr) = stderr {
                collect(stderr, sift, &messages);
            }
            drop(collector);
        };
        thread::Builder::new().stack_size(os::SMALL_STACK).spawn(collect).map_err(missing)?;
        Ok(child)
    }

    /// What the program writes to its standard output. It can be taken once.
    pub fn stdout(&mut self) -> Result<Input> {
        let pipe = self.process.stdout.take().ok_or(io::ErrorKind::NotConnected.into());
        let input = pipe.and_then(os::as_file).and_then(|file| Input::from_file(&self.name, file));
        input.map_err(|cause| Error::read(&self.name, cause))
    }

    /// The pipe to its standard input, if the command asked for one. It can be taken once.
    pub(crate) fn stdin(&mut self) -> Result<File> {
        let pipe = self.process.stdin.take().ok_or(io::ErrorKind::NotConnected.into());
        let pipe = pipe.and_then(os::as_file).map_err(|cause| Error::write(&self.name, cause))?;
        os::enlarge_pipe(&pipe);
        Ok(pipe)
    }

    /// The lines that it has printed since the last call.
    pub(crate) fn take_messages(&mut self) -> Vec<String> {
        lock(&self.messages).drain(..).collect()
    }

    pub(crate) fn id(&self) -> u32 {
        self.process.id()
    }

    /// Waits for the program to end. Read its output to the end first.
    ///
    /// After a signal, a program that has stalled is ended, and the result is
    /// [`Error::Interrupted`].
    pub fn wait(self) -> Ended {
        self.wait_writing(None)
    }

    /// As [`Child::wait`], for a program that must be given the time to finish `file`.
    pub(crate) fn wait_writing(mut self, file: Option<&Path>) -> Ended {
        drop(self.process.stdout.take());
        let status = self.exit_status(&mut Stall::new(self.id(), file));
        let messages = self.take_messages();
        let result = match status {
            Ok(None) => Err(Error::Interrupted),
            Ok(Some(status)) if status.success() => Ok(()),
            Ok(Some(status)) if messages.is_empty() => Err(self.failure(status.to_string())),
            Ok(_) => Err(self.failure(summary(&messages))),
            Err(cause) => Err(self.failure(cause.to_string())),
        };
        Ended { messages, result }
    }

    /// `None` if it has stalled.
    fn exit_status(&mut self, stall: &mut Stall<'_>) -> io::Result<Option<ExitStatus>> {
        // Its messages end as it exits, so the pauses that follow are few and short.
        let mut pause = Duration::from_micros(50);
        while !stall.is_certain() {
            if lock(&self.collecting).recv_timeout(TICK) == Err(RecvTimeoutError::Timeout) {
                continue;
            } else if let Some(status) = self.process.try_wait()? {
                return Ok(Some(status));
            }
            thread::sleep(pause);
            pause = TICK.min(2 * pause);
        }
        Ok(None)
    }

    fn failure(&self, messages: String) -> Error {
        Error::Ffmpeg { name: self.name.clone(), tool: self.tool, messages }
    }
}

impl Drop for Child {
    fn drop(&mut self) {
        os::kill(&mut self.process);
        let _ = self.process.wait();
    }
}

fn collect(
    stderr: impl Read,
    mut sift: impl FnMut(String) -> Option<String>,
    messages: &Mutex<VecDeque<String>>,
) {
    let (mut stderr, mut line) = (BufReader::new(stderr), Vec::new());
    while let Ok(1..) = (&mut stderr).take(LONGEST_MESSAGE).read_until(b'\n', &mut line) {
        let text = String::from_utf8_lossy(line.trim_ascii()).replace(char::is_control, " ");
        line.clear();
        let Some(text) = Some(text).filter(|text| !text.is_empty()).and_then(&mut sift) else {
            continue;
        };
        let mut messages = lock(messages);
        if messages.len() == BACKLOG {
            messages.pop_front();
        }
        messages.push_back(text);
    }
}

/// A message without its leading `[dvvideo @ 0x55d0]` parts.
pub(super) fn without_context(mut message: &str) -> &str {
    while let Some((_, rest)) = message.strip_prefix('[').and_then(|rest| rest.split_once("] ")) {
        message = rest;
    }
    message
}

fn summary(messages: &[String]) -> String {
    let mut lines: Vec<_> = messages.iter().map(|message| without_context(message)).collect();
    lines.dedup();
    lines[lines.len().saturating_sub(QUOTED)..].join("; ")
}
