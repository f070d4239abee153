//! Before and after, side by side.

use std::collections::VecDeque;
use std::sync::mpsc::{Receiver, channel};

use bytemuck::Pod;

use crate::convert::{self, Conversion};
use crate::{Format, Frame, Layout, Needs, Outbox, Plan, Ratio, Result, Step, with_sample};

/// A copy of the frames from one point in a pipeline, to be shown beside those from a later point.
pub(super) struct Comparison {
    before: Format,
    was_scan_settled: bool,
    originals: Receiver<Frame>,
}

impl Comparison {
    pub(super) fn start(plan: &mut Plan<'_>) -> Self {
        let (before, (tap, originals)) = (plan.format(), channel());
        plan.begin("compare", Needs::default().with_window(0, 0));
        plan.step(before, move |frame: Frame, out: &mut Outbox| {
            // If the far end is gone, the run is ending anyway.
            let _ = tap.send(frame.clone());
            out.frame(frame);
            Ok(())
        });
        Self { before, was_scan_settled: plan.input.is_scan_settled(), originals }
    }

    /// Puts the copy of the same moment on the left of each frame.
    pub(super) fn end(self, plan: &mut Plan<'_>) {
        plan.begin("compare", Needs::default().with_window(0, 0));
        // With chroma for every pixel, the seam can lie anywhere.
        if plan.format().layout.subsampling().is_some() {
            plan.convert(plan.format().with_layout(Layout::Yuv444));
        }
        if convert::depends_on_scan(&self.before, &plan.format()) {
            plan.settle_scan();
        }
        let (mut before, after) = (self.before, plan.format());
        if !self.was_scan_settled {
            before.scan = plan.input.format.scan;
        }
        let both = after.with_size(before.width + after.width, before.height.max(after.height));
        let joiner = Joiner {
            originals: self.originals,
            received: 0,
            original: Frame::default(),
            waiting: VecDeque::new(),
            joined: 0,
            step: before.rate.times(after.rate.den(), after.rate.num()),
            conversion: Conversion::new(before, after, before.likely_matrix(), plan.backend()),
            both,
        };
        plan.step(both, joiner);
    }
}

struct Joiner {
    originals: Receiver<Frame>,
    received: u64,
    /// The last original received.
    original: Frame,
    waiting: VecDeque<Frame>,
    joined: u64,
    /// Input frames to an output frame.
    step: Ratio,
    conversion: Conversion,
    both: Format,
}

impl Joiner {
    /// Joins the frames whose originals have come; at the end, the last original serves the rest.
    fn join_ready(&mut self, is_end: bool, out: &mut Outbox) {
        while !self.waiting.is_empty() {
            let due = self.joined * u64::from(self.step.num()) / u64::from(self.step.den());
            while self.received <= due
                && let Ok(original) = self.originals.try_recv()
            {
                (self.original, self.received) = (original, self.received + 1);
            }
            let is_ready = is_end || self.received > due;
            let Some(after) = self.waiting.pop_front_if(|_| is_ready) else { return };
            let (before, conversion, both) =
                (self.original.clone(), self.conversion.clone(), self.both);
            out.job(move || {
                let halves = [conversion.apply(before)?, after];
                Ok(with_sample!(both, T => side_by_side::<T>(&halves, both)))
            });
            self.joined += 1;
        }
    }
}

impl Step for Joiner {
    fn push(&mut self, frame: Frame, out: &mut Outbox) -> Result<()> {
        self.waiting.push_back(frame);
        self.join_ready(false, out);
        Ok(())
    }

    fn finish(&mut self, out: &mut Outbox) -> Result<()> {
        self.join_ready(true, out);
        Ok(())
    }
}

/// The shorter picture stays at the top, so that its fields keep their rows.
fn side_by_side<T: Pod>(halves: &[Frame; 2], both: Format) -> Frame {
    let is_ragged = halves.iter().any(|half| half.format().height < both.height);
    let mut joined = if is_ragged { convert::black(both) } else { Frame::uncleared(both) };
    for index in 0..3 {
        let mut x = 0;
        for half in halves.each_ref().map(|half| half.plane::<T>(index)) {
            for (line, row) in joined.plane_mut(index).rows_mut().zip(half.rows()) {
                line[x..][..row.len()].copy_from_slice(row);
            }
            x += half.width();
        }
    }
    joined
}
