//! A progress bar on standard error, shown only on a terminal.

use std::fmt::Display;

use indicatif::{ProgressBar, ProgressFinish, ProgressState, ProgressStyle};

use crate::exit;

/// A count of frames that clears itself when it is dropped.
pub(crate) struct Progress(ProgressBar);

impl Progress {
    /// One that shows only messages.
    pub(crate) fn hidden() -> Self {
        Self(ProgressBar::hidden())
    }

    /// A bar if the total is known, or else a counter.
    pub(crate) fn frames(total: Option<u64>) -> Self {
        let (bar, template) = match total {
            Some(total) => {
                (ProgressBar::new(total), "{wide_bar} {pos}/{len} frames, {rate}/s, {eta} left")
            }
            None => (ProgressBar::no_length(), "{spinner} {pos} frames, {rate}/s, {elapsed}"),
        };
        let rate = |state: &ProgressState, text: &mut dyn std::fmt::Write| {
            let _ = write!(text, "{:.0}", state.per_sec());
        };
        let style = ProgressStyle::with_template(template).expect("the templates are valid");
        Self(bar.with_style(style.with_key("rate", rate)).with_finish(ProgressFinish::AndClear))
    }

    /// Counts one frame.
    pub(crate) fn advance(&self) {
        self.0.inc(1);
    }

    /// Sets the count of frames.
    pub(crate) fn reach(&self, frames: u64) {
        self.0.set_position(frames);
    }

    /// Prints a line above the bar.
    pub(crate) fn say(&self, message: impl Display) {
        self.0.suspend(|| exit::say(message));
    }
}
