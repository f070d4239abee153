//! One sound track, placed by its time stamps.

use std::collections::BTreeMap;

use super::Pcm;
use crate::Result;
use crate::ffmpeg::Container;
use crate::messages::report::Report;
use crate::time::timeline::Timeline;

/// Where a track's samples come from.
pub(super) trait Supply: Send + std::fmt::Debug {
    /// Replaces `block` with the next samples, which may be none, and returns their time stamp.
    fn next(&mut self, block: &mut Vec<u8>, report: &mut Report) -> Result<Step>;
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Step {
    Block(Option<f64>),
    End,
}

/// Seconds that a time stamp may stray: more than containers round by, less than a field.
const JITTER: f64 = 0.015;
/// Seconds of sound before the first picture that are left out without a word: codecs' run-in.
const RUN_IN: f64 = 0.1;

/// Gives an unbroken run of samples that starts with the first frame wanted.
#[derive(Debug)]
pub(crate) struct Track {
    pub(crate) pcm: Pcm,
    /// ffmpeg's name for what the channels are, if there are more than two.
    pub(crate) layout: Option<String>,
    pub(crate) tags: BTreeMap<String, String>,
    supply: Box<dyn Supply>,
    /// Counted from 1, for messages.
    number: usize,
    start: u64,
    samples_per_frame: f64,
    timeline: Timeline,
    /// The next sample to give.
    position: i64,
    /// The latest block and where it starts.
    block: Vec<u8>,
    block_at: i64,
    /// Where the last block with anything in it ended.
    heard_until: Option<i64>,
    ended: bool,
}

impl Track {
    pub(super) fn new(
        supply: Box<dyn Supply>,
        pcm: Pcm,
        container: &Container,
        index: usize,
        start: u64,
    ) -> Self {
        let (stream, frame_rate) = (container.sound().nth(index), container.video.rate);
        let samples_per_frame = f64::from(pcm.rate) / frame_rate.snapped().to_f64();
        let per_second = samples_per_frame * frame_rate.to_f64();
        let layout = stream.and_then(|it| it.text("channel_layout")).filter(|_| pcm.channels > 2);
        Self {
            pcm,
            layout: layout.filter(|name| !name.contains(' ')).map(str::to_owned),
            tags: stream.map(|stream| stream.tags()).unwrap_or_default(),
            supply,
            number: index + 1,
            start,
            samples_per_frame,
            timeline: Timeline::new(container.time_of(start), per_second, JITTER * per_second),
            position: 0,
            block: Vec::new(),
            block_at: 0,
            heard_until: None,
            ended: false,
        }
    }

    /// Seconds of sound given so far.
    pub(crate) fn time(&self) -> f64 {
        self.position as f64 / f64::from(self.pcm.rate)
    }

    /// Replaces `samples` with those up to `time`, or to the end of the track if that is sooner.
    pub(crate) fn read(
        &mut self,
        time: f64,
        samples: &mut Vec<u8>,
        report: &mut Report,
    ) -> Result<()> {
        let (until, stride) = (self.sample_at(time), self.pcm.stride());
        samples.clear();
        while self.position < until && !self.ended {
            let block_end = self.block_at.saturating_add((self.block.len() / stride) as i64);
            if self.position < self.block_at {
                self.pad(self.block_at.min(until), samples);
            } else if self.position < block_end {
                let [from, to] = [self.position, block_end.min(until)];
                let offset = |sample: i64| (sample - self.block_at) as usize * stride;
                samples.extend_from_slice(&self.block[offset(from)..offset(to)]);
                self.position = to;
            } else {
                self.fetch(report)?;
            }
        }
        Ok(())
    }

    /// Adds silence to `samples` up to `time`.
    pub(crate) fn pad_to(&mut self, time: f64, samples: &mut Vec<u8>) {
        self.pad(self.sample_at(time).max(self.position), samples);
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
        (time * f64::from(self.pcm.rate)).round() as i64
    }

    fn pad(&mut self, until: i64, samples: &mut Vec<u8>) {
        samples.resize(samples.len() + (until - self.position) as usize * self.pcm.stride(), 0);
        self.position = until;
    }

    fn fetch(&mut self, report: &mut Report) -> Result<()> {
        let Step::Block(time) = self.supply.next(&mut self.block, report)? else {
            self.ended = true;
            return Ok(());
        };
        let length = self.block.len() / self.pcm.stride();
        if length == 0 {
            self.block_at = time.map_or(0, |time| self.timeline.unit_at(time) as i64);
            self.block_at -= self.sample_at(JITTER);
            return Ok(());
        }
        self.block_at = self.timeline.place(time, length).at;
        let expected = self.heard_until.replace(self.block_at.saturating_add(length as i64));
        self.tell_of_break(expected, report);
        Ok(())
    }

    fn tell_of_break(&self, expected: Option<i64>, report: &mut Report) {
        let late =
            self.block_at.saturating_sub(expected.unwrap_or(0)) as f64 / f64::from(self.pcm.rate);
        let what = match expected {
            None if late < -RUN_IN && self.start == 0 => "before the first picture is left out",
            Some(_) if late > 0.0 && self.block_at > 0 => "is missing, and filled with silence",
            Some(_) if late < 0.0 && self.position > 0 => "runs over, and is left out",
            _ => return,
        };
        let frame =
            self.start + (expected.unwrap_or(0) as f64 / self.samples_per_frame).round() as u64;
        let notice =
            format!("frame {frame}: {:.3} s of sound track {} {what}", late.abs(), self.number);
        report.tell_some("breaks in the sound", notice);
    }
}
