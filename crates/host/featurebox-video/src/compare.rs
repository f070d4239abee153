//! Before and after, side by side.

use std::collections::VecDeque;
use std::sync::mpsc::{Receiver, channel};

use bytemuck::Pod;
use featurebox_io::{Format, Frame, Layout, Ratio};

use crate::convert::{self, Conversion};
use crate::plan::Plan;
use crate::stage::{Outbox, Stage, with_sample};
use crate::{Result, StageSpec};

/// Adds `stages`, then puts the input frame of the same moment on the left of each of their frames.
pub(crate) fn around(plan: &mut Plan, stages: &[StageSpec]) -> Result<()> {
    let before = plan.format();
    let (tap, originals) = channel();
    plan.stage(before, move |frame: Frame, out: &mut Outbox| {
        // If the far end is gone, the run is ending anyway.
        let _ = tap.send(frame.clone());
        out.frame(frame);
        Ok(())
    });
    plan.extend(stages)?;

    let mut after = plan.format();
    // With chroma for every pixel, the seam can lie anywhere.
    if after.layout.subsampling().is_some() {
        after.layout = Layout::Yuv444;
    }
    let after = plan.convert(after);
    plan.uses_scan |= convert::depends_on_scan(&before, &after);
    let mut both = after;
    (both.width, both.height) = (before.width + after.width, before.height.max(after.height));
    let joiner = Joiner {
        originals,
        received: 0,
        original: Frame::default(),
        waiting: VecDeque::new(),
        joined: 0,
        step: before.rate.times(after.rate.den(), after.rate.num()),
        conversion: Conversion::new(before, after, plan.backend()),
        both,
    };
    plan.stage(both, joiner);
    Ok(())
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

impl Stage for Joiner {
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
    let mut joined = if is_ragged { convert::black(both) } else { Frame::new(both) };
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
