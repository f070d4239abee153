//! Telling a child that has stalled from one that is only slow, once a signal has arrived.

use std::fs;
use std::path::Path;
use std::time::{Duration, SystemTime};

use super::interrupt::{self, Patience};

/// How long a child may compute without touching its file. A slow encoder holds many frames.
const LONGEST_SILENCE: Duration = Duration::from_secs(30);

/// A watch on a child that is being waited for.
pub(crate) struct Stall<'a> {
    process: u32,
    /// The file that it writes.
    file: Option<&'a Path>,
    seen: (Option<u64>, Option<(u64, SystemTime)>),
    idle: Patience,
    silent: Patience,
}

impl<'a> Stall<'a> {
    pub(crate) fn new(process: u32, file: Option<&'a Path>) -> Self {
        let (seen, idle, silent) = Default::default();
        Self { process, file, seen, idle, silent }
    }

    /// Whether the run should end, and the child has done nothing for too long. Ask it often.
    pub(crate) fn is_certain(&mut self) -> bool {
        // With no file to finish, there is nothing to wait for.
        let Some(file) = self.file.filter(|_| interrupt::requested()) else {
            return self.idle.has_run_out();
        };
        let written = fs::metadata(file).and_then(|it| Ok((it.len(), it.modified()?))).ok();
        let (worked, before) = (processor_time(self.process), self.seen);
        self.seen = (worked, written);
        if written != before.1 {
            self.silent = Patience::default();
        }
        if self.seen != before || worked.is_none() {
            self.idle = Patience::default();
        }
        self.idle.has_run_out() || self.silent.has_lasted(LONGEST_SILENCE)
    }
}

/// The clock ticks that a process has used, on a system that tells.
fn processor_time(process: u32) -> Option<u64> {
    /// The place of `utime` after the program's name. `stime` follows it.
    const USER_TIME: usize = 11;
    let status = fs::read_to_string(format!("/proc/{process}/stat")).ok()?;
    let times = status.rsplit_once(')')?.1.split_whitespace().skip(USER_TIME).take(2);
    times.map(|ticks| ticks.parse::<u64>().ok()).sum()
}
