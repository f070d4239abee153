//! The time and memory of a process.

use std::cell::RefCell;
use std::collections::HashMap;
use std::process::{Command, Stdio};
use std::time::Instant;

use anyhow::{Result, ensure};

/// Remembers each command's shortest time, so that its runs can be spread over the rounds.
#[derive(Default)]
pub(super) struct Stopwatch {
    best: RefCell<HashMap<String, f64>>,
}

impl Stopwatch {
    /// Runs `command` once more, and returns its fewest seconds so far from start to exit.
    pub(super) fn best(&self, command: &mut Command) -> Result<f64> {
        let started = Instant::now();
        messages(command)?;
        let seconds = started.elapsed().as_secs_f64();
        let mut best = self.best.borrow_mut();
        let best = best.entry(format!("{command:?}")).or_insert(seconds);
        *best = best.min(seconds);
        Ok(*best)
    }
}

/// The peak resident set of `command` in MiB, unless GNU time is missing. A child of our own would
/// be charged with our memory too.
pub(super) fn peak_memory(command: &Command) -> Option<f64> {
    let mut time = Command::new("time");
    time.args(["-f", "%M"]).arg(command.get_program()).args(command.get_args());
    let kibibytes: f64 = messages(&mut time).ok()?.lines().last()?.parse().ok()?;
    Some(kibibytes / 1024.0)
}

/// Runs `command` with its output thrown away.
fn messages(command: &mut Command) -> Result<String> {
    let output = command.stdin(Stdio::null()).stdout(Stdio::null()).output()?;
    let messages = String::from_utf8_lossy(&output.stderr).into_owned();
    ensure!(output.status.success(), "{command:?} ended with {}:\n{messages}", output.status);
    Ok(messages)
}
