//! A running ffmpeg or ffprobe, and its messages.

use std::collections::VecDeque;
use std::fs::File;
use std::io::{self, BufRead, BufReader, Read};
use std::path::Path;
use std::process::{self, Command, Stdio};
use std::sync::{Arc, Mutex};
use std::thread::{self, JoinHandle};

use crate::system::os::{self, lock};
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
    collector: Option<JoinHandle<()>>,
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
        let pipe = child.process.stdin.take().ok_or(io::ErrorKind::NotConnected.into());
        let pipe = pipe.and_then(os::as_file).map_err(|cause| Error::write(name, cause))?;
        os::enlarge_pipe(&pipe);
        Ok((child, pipe))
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
        let stderr = process.stderr.take();
        let mut child = Self {
            name: name.into(),
            tool: if is_probe { "ffprobe" } else { "ffmpeg" },
            process,
            messages: Arc::default(),
            collector: None,
        };
        let messages = child.messages.clone();
        let collect = move || stderr.map_or((), |stderr| collect(stderr, sift, &messages));
        let collector = thread::Builder::new().stack_size(os::SMALL_STACK).spawn(collect);
        child.collector = Some(collector.map_err(missing)?);
        Ok(child)
    }

    /// What the program writes to its standard output. It can be taken once.
    pub fn stdout(&mut self) -> Result<Input> {
        let pipe = self.process.stdout.take().ok_or(io::ErrorKind::NotConnected.into());
        let input = pipe.and_then(os::as_file).and_then(|file| Input::from_file(&self.name, file));
        input.map_err(|cause| Error::read(&self.name, cause))
    }

    /// The lines that it has printed since the last call.
    pub(crate) fn take_messages(&mut self) -> Vec<String> {
        lock(&self.messages).drain(..).collect()
    }

    /// Waits for the program to end. Read its output to the end first.
    pub fn wait(mut self) -> Ended {
        drop(self.process.stdout.take());
        let status = self.process.wait();
        if let Some(collector) = self.collector.take() {
            let _ = collector.join();
        }
        let messages = self.take_messages();
        let result = match status {
            Ok(status) if status.success() => Ok(()),
            Ok(status) if messages.is_empty() => Err(self.failure(status.to_string())),
            Ok(_) => Err(self.failure(summary(&messages))),
            Err(cause) => Err(self.failure(cause.to_string())),
        };
        Ended { messages, result }
    }

    fn failure(&self, messages: String) -> Error {
        Error::Ffmpeg { name: self.name.clone(), tool: self.tool, messages }
    }
}

impl Drop for Child {
    fn drop(&mut self) {
        let _ = self.process.kill();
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
