//! All the sound of an output, a short block at a time.

use super::channels::Stream;
use super::matroska;
use super::process::Process;
use crate::Result;
use crate::messages::report::Report;
use crate::sound::Track;

/// The most seconds, and the most bytes of one track, that are read at once.
const STEP: (f64, f64) = (0.5, (1 << 20) as f64);

/// Times are in seconds from the first picture.
#[derive(Debug)]
pub(super) struct Soundtrack {
    tracks: Vec<Track>,
    streams: Vec<Stream>,
    /// For each track, the samples that have been read and not sent, and when they start.
    blocks: Vec<(f64, Vec<u8>)>,
    /// How far it has been read.
    time: f64,
    /// The tracks' own time at the first picture.
    skipped: f64,
    step: f64,
}

impl Soundtrack {
    pub(super) fn new(tracks: Vec<Track>, streams: Vec<Stream>) -> Self {
        let longest = |Track { pcm, .. }: &Track| {
            STEP.1 / (f64::from(pcm.rate) * pcm.channels as f64 * f64::from(pcm.bits() / 8))
        };
        let step = tracks.iter().map(longest).fold(STEP.0, f64::min);
        let blocks = vec![Default::default(); tracks.len()];
        Self { tracks, streams, blocks, time: 0.0, skipped: 0.0, step }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.tracks.is_empty()
    }

    pub(super) const fn time(&self) -> f64 {
        self.time
    }

    /// Leaves out the first `seconds`.
    pub(super) fn skip(&mut self, seconds: f64, report: &mut Report) -> Result<()> {
        while self.time < seconds && self.read(seconds, report)? {}
        self.blocks.iter_mut().for_each(|(_, samples)| samples.clear());
        for track in &mut self.tracks {
            track.pad_to(seconds.min(self.time), &mut Vec::new());
        }
        (self.skipped, self.time) = (seconds.min(self.time), 0.0);
        Ok(())
    }

    /// Reads a step towards `until`. False means that every track had ended.
    pub(super) fn read(&mut self, until: f64, report: &mut Report) -> Result<bool> {
        let time = until.min(self.time + self.step);
        for (track, (start, samples)) in self.tracks.iter_mut().zip(&mut self.blocks) {
            *start = track.time() - self.skipped;
            if let Err(failure) = track.read(self.skipped + time, samples, report) {
                self.blocks.iter_mut().for_each(|(_, samples)| samples.clear());
                return Err(failure);
            }
        }
        self.time = time;
        Ok(self.blocks.iter().any(|(_, samples)| !samples.is_empty()))
    }

    /// Adds silence to the tracks that have ended, until they lag by at most `lag` seconds.
    pub(super) fn pad(&mut self, lag: f64) {
        for (track, (start, samples)) in self.tracks.iter_mut().zip(&mut self.blocks) {
            if samples.is_empty() {
                *start = track.time() - self.skipped;
            }
            track.pad_to(self.skipped + (self.time - lag), samples);
        }
    }

    /// Whether all that has been read and not sent is digital silence.
    pub(super) fn is_silent(&self) -> bool {
        self.blocks.iter().all(|(_, samples)| samples.iter().all(|&byte| byte == 0))
    }

    pub(super) fn send(&mut self, process: &mut Process) -> Result<()> {
        for (stream, number) in self.streams.iter().zip(1..) {
            if stream.is_joined {
                let pair = stream.track..stream.track + 2;
                join(&mut self.tracks[pair.clone()], &mut self.blocks[pair]);
            }
            let (start, samples) = &self.blocks[stream.track];
            let samples = stream.select(samples);
            if !samples.is_empty() {
                process.send(&[&matroska::block_head(number, *start, samples.len()), &samples])?;
            }
        }
        self.blocks.iter_mut().for_each(|(_, samples)| samples.clear());
        Ok(())
    }
}

/// Makes stereo in the first block of two mono ones. A track that has ended goes on as silence.
fn join(tracks: &mut [Track], blocks: &mut [(f64, Vec<u8>)]) {
    let end = tracks.iter().map(Track::time).fold(0.0, f64::max);
    tracks.iter_mut().zip(&mut *blocks).for_each(|(track, block)| track.pad_to(end, &mut block.1));
    let size = usize::from(tracks[0].pcm.bits() / 8);
    let instants = blocks[0].1.chunks_exact(size).zip(blocks[1].1.chunks_exact(size));
    blocks[0].1 = instants.flat_map(|(left, right)| [left, right]).flatten().copied().collect();
}
