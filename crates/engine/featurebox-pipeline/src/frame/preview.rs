//! A look at the start of a video, before it is processed.

use std::ops::ControlFlow;

use super::format::Scan;
use super::planes::Frame;

/// A video whose first frames can be examined without consuming them.
pub trait Preview {
    /// Shows frames to `look`, starting with the first, until it breaks or no more can be shown.
    fn preview(&mut self, look: &mut dyn FnMut(&Frame) -> ControlFlow<()>);

    /// The flag at the start of the video, if the frames to be processed begin later and so may have
    /// another.
    fn first_flag(&mut self) -> Option<Scan> {
        None
    }

    /// Learns the scan that the planner has decided on, after it has looked at the flag or the
    /// pictures.
    fn scan_found(&mut self, _scan: Scan) {}
}

impl Preview for &[Frame] {
    fn preview(&mut self, look: &mut dyn FnMut(&Frame) -> ControlFlow<()>) {
        let _ = self.iter().try_for_each(look);
    }
}
