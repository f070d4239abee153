//! The time and memory of a process.

use std::io::Read;
use std::process::{Command, Stdio};
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use wait4::Wait4;

#[derive(Clone, Copy)]
pub(super) struct Cost {
    /// By the clock on the wall, from start to exit.
    pub(super) seconds: f64,
    pub(super) peak_bytes: u64,
}

/// The shortest time and the largest memory of `runs` runs.
pub(super) fn best_of(runs: usize, command: &mut Command) -> Result<Cost> {
    let mut best = Cost { seconds: f64::INFINITY, peak_bytes: 0 };
    command.stdin(Stdio::null()).stdout(Stdio::null()).stderr(Stdio::piped());
    // On Linux a child's peak starts from its parent's, so ours is cut back to what we hold now.
    let _ = std::fs::write("/proc/self/clear_refs", "5");
    for _ in 0..runs {
        let (started, mut messages) = (Instant::now(), String::new());
        let mut child = command.spawn()?;
        child.stderr.take().context("no pipe for messages")?.read_to_string(&mut messages)?;
        let ended = child.wait4()?;
        best.seconds = best.seconds.min(started.elapsed().as_secs_f64());
        best.peak_bytes = best.peak_bytes.max(ended.rusage.maxrss);
        ensure!(ended.status.success(), "{command:?} ended with {}:\n{messages}", ended.status);
    }
    Ok(best)
}
