//! One sound track as an unbroken run of samples.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::Pcm;
use super::blocks::Supply;
use super::jumps::Jumps;
use super::placer::{Placer, Step};
use crate::container::Container;
use crate::messages::report::Report;
use crate::{Result, interrupt};

/// Seconds of sound before the first picture that are left out without a word: codecs' run-in.
const RUN_IN: f64 = 0.1;

/// Gives the samples from the first frame wanted on.
///
/// Where a sample belongs depends on all the stamps before it, so a track is always placed from
/// frame 0. A part of a file then has exactly the samples that the whole has there.
#[derive(Debug)]
pub(crate) struct Track {
    pub(crate) pcm: Pcm,
    /// ffmpeg's name for what the channels are, if there are more than two.
    pub(crate) layout: Option<String>,
    pub(crate) tags: BTreeMap<String, String>,
    placer: Placer,
    /// Counted from 1, for messages.
    number: usize,
    start: u64,
    /// The next sample to give, counted from frame 0.
    position: i64,
    /// The latest block and where it starts.
    block: Vec<u8>,
    block_at: i64,
    ended: bool,
}

impl Track {
    pub(super) fn new(
        supply: Box<dyn Supply>,
        pcm: Pcm,
        container: &Arc<Container>,
        index: usize,
        start: u64,
    ) -> Self {
        let stream = container.sound().nth(index);
        let layout = stream.and_then(|it| it.text("channel_layout")).filter(|_| pcm.channels > 2);
        let jumps = Jumps::new(container, index);
        Self {
            placer: Placer::new(container, supply, jumps, &pcm),
            pcm,
            layout: layout.filter(|name| !name.contains(' ')).map(str::to_owned),
            tags: stream.map(|stream| stream.tags()).unwrap_or_default(),
            number: index + 1,
            start,
            position: 0,
            block: Vec::new(),
            block_at: 0,
            ended: false,
        }
    }

    /// Seconds of sound given so far.
    pub(crate) fn time(&self) -> f64 {
        (self.position - self.sample_at(0.0)).max(0) as f64 / f64::from(self.pcm.rate)
    }

    /// Replaces `samples` with those up to `time`, or to the end of the track if that is sooner.
    pub(crate) fn read(
        &mut self,
        time: f64,
        samples: &mut Vec<u8>,
        report: &mut Report,
    ) -> Result<()> {
        samples.clear();
        self.advance(self.sample_at(0.0), None, report)?;
        self.position = self.position.max(self.sample_at(0.0));
        self.advance(self.sample_at(time), Some(samples), report)
    }

    /// Adds silence to `samples` up to `time`, if the track has ended.
    pub(crate) fn pad_to(&mut self, time: f64, samples: &mut Vec<u8>) {
        if self.ended {
            self.pad(self.sample_at(time).max(self.position), Some(samples));
        }
    }

    /// Whether the first sound in the two tracks is the same, bit for bit.
    pub(super) fn begins_like(mut self, mut other: Self) -> Result<bool> {
        /// Steps of a fiftieth of a second, for a minute.
        const STEPS: (u32, f64) = (3000, 0.02);
        let (mut ours, mut theirs, mut unheard) = Default::default();
        for step in 1..=STEPS.0 {
            let time = f64::from(step) * STEPS.1;
            self.read(time, &mut ours, &mut unheard)?;
            other.read(time, &mut theirs, &mut unheard)?;
            if ours != theirs || ours.iter().any(|&byte| byte != 0) {
                return Ok(ours == theirs);
            }
        }
        Ok(false)
    }

    fn sample_at(&self, time: f64) -> i64 {
        /// Sends a frame that starts between two samples the same way, however its time was summed.
        const BIAS: f64 = 1e-3;
        (self.start as f64 * self.placer.per_frame + time * f64::from(self.pcm.rate) + BIAS).round()
            as i64
    }

    /// Moves on to sample `until`, adding those on the way to `samples` if they are wanted.
    fn advance(
        &mut self,
        until: i64,
        mut samples: Option<&mut Vec<u8>>,
        report: &mut Report,
    ) -> Result<()> {
        let stride = self.pcm.stride();
        while self.position < until && !self.ended {
            let block_end = self.block_at + (self.block.len() / stride) as i64;
            if self.position < self.block_at {
                self.pad(self.block_at.min(until), samples.as_deref_mut());
            } else if self.position < block_end {
                let [from, to] = [self.position, block_end.min(until)];
                let offset = |sample: i64| (sample - self.block_at) as usize * stride;
                samples.iter_mut().for_each(|it| it.extend(&self.block[offset(from)..offset(to)]));
                self.position = to;
            } else {
                // The way to the first frame wanted may be long, and nothing is lost by leaving it.
                samples.is_none().then(interrupt::check).transpose()?;
                self.fetch(until, report)?;
            }
        }
        Ok(())
    }

    fn pad(&mut self, until: i64, samples: Option<&mut Vec<u8>>) {
        if let Some(samples) = samples {
            samples.resize(samples.len() + (until - self.position) as usize * self.pcm.stride(), 0);
        }
        self.position = until;
    }

    fn fetch(&mut self, until: i64, report: &mut Report) -> Result<()> {
        let (mut unasked, is_asked) = (Report::default(), self.position >= self.sample_at(0.0));
        let report = if is_asked { report } else { &mut unasked };
        let frame = ((self.position as f64 + 0.5) / self.placer.per_frame) as u64;
        let late = match self.placer.next(self.position, until)? {
            Step::Block { block, at, expected } => {
                // A track that was cut out of a stream often starts inside a block, which costs nothing.
                if frame > 0 {
                    report.blame(frame, block.complaints);
                }
                if let Some(notice) = block.notice {
                    report.tell(notice);
                }
                (self.block, self.block_at) = (block.samples, at);
                let is_told =
                    expected.is_some() || (at as f64) < -RUN_IN * f64::from(self.pcm.rate);
                if is_told { at - expected.unwrap_or(0) } else { 0 }
            }
            Step::Overhang(samples) => -samples,
            Step::Silence(until) => {
                (self.block, self.block_at) = (Vec::new(), until);
                0
            }
            Step::End => {
                self.ended = true;
                0
            }
        };
        let what = match late {
            ..=-1 if self.position == 0 => "before the first picture is left out",
            ..=-1 => "runs over, and is left out",
            1.. if self.block_at > 0 => "is missing, and filled with silence",
            _ => return Ok(()),
        };
        let seconds = late.abs() as f64 / f64::from(self.pcm.rate);
        let notice = format!("frame {frame}: {seconds:.3} s of sound track {} {what}", self.number);
        report.tell_some("breaks in the sound", notice);
        Ok(())
    }
}
