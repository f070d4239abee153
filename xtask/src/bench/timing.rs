//! The time and memory of a process.

use std::cell::RefCell;
use std::collections::HashMap;
use std::process::{Command, Stdio};
use std::time::Instant;

use anyhow::{Result, ensure};

/// Remembers each command's shortest time, so that its runs can be spread over the rounds.
///
/// A command runs once in a round, however many figures use it, so all have as many samples.
#[derive(Default)]
pub(super) struct Stopwatch {
    /// From 1.
    pub(super) round: usize,
    /// For each command, the last round that ran it, and its fewest seconds.
    best: RefCell<HashMap<String, (usize, f64)>>,
}

impl Stopwatch {
    /// The fewest seconds from start to exit of `command`, in the rounds up to this one.
    pub(super) fn best(&self, command: &mut Command) -> Result<f64> {
        let mut best = self.best.borrow_mut();
        let (round, seconds) = best.entry(format!("{command:?}")).or_insert((0, f64::INFINITY));
        if *round < self.round {
            let started = Instant::now();
            messages(command)?;
            (*round, *seconds) = (self.round, seconds.min(started.elapsed().as_secs_f64()));
        }
        Ok(*seconds)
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
