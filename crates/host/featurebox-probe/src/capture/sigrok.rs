//! A sigrok session: a zip of `metadata` and chunks of raw samples.

use std::collections::BTreeMap;
use std::io::Read;

use featurebox_io::{Input, Result, interrupt};

use super::archive::{Archive, Entry};
use super::changes::{Capture, Change, Changes, Clock, Settings, hertz, pick};
use crate::fault::{invalid, quoted};
use crate::limits;

/// Bytes of samples that are expanded at a time.
const BLOCK: usize = 64 << 10;
const WORD: usize = size_of::<u64>();
/// Bytes of an idle bus that are passed over at a time.
const STRETCH: usize = 256;

pub(super) struct Session {
    name: String,
    archive: Archive,
    /// The chunks still to come, the last first.
    chunks: Vec<Entry>,
    channels: Vec<String>,
    /// The bit of a sample that each channel is.
    bits: Vec<usize>,
    rate: Option<f64>,
    /// Bytes in a sample.
    unit: usize,
    /// The last sample that was looked at, then `filled` less `unit` bytes that were not.
    block: Vec<u8>,
    filled: usize,
    /// The number of the sample at the start of `block`.
    time: u64,
}

impl Session {
    pub(super) fn open(input: Input, settings: &Settings<'_>) -> Result<Self> {
        let name = input.name().to_owned();
        Self::of(Archive::open(input)?, &name, settings).map_err(|cause| invalid(&name, cause))
    }

    fn of(mut archive: Archive, name: &str, settings: &Settings<'_>) -> Result<Self, String> {
        let metadata = metadata(&mut archive)?;
        let value = |key: &str| metadata.get(key).map(String::as_str);
        let unit = value("unitsize").ok_or("it has no logic channels")?;
        let unit =
            unit.parse().ok().filter(|unit| (1..=limits::SAMPLE_BYTES).contains(unit)).ok_or_else(
                || {
                    format!(
                        "the unitsize {} is not from 1 to the limit of {}",
                        quoted(unit),
                        limits::SAMPLE_BYTES
                    )
                },
            )?;
        let named = |bit: usize| Some((bit, value(&format!("probe{}", bit + 1))?.to_owned()));
        let (mut bits, mut names): (Vec<_>, Vec<_>) = (0..8 * unit).filter_map(named).unzip();
        if bits.is_empty() {
            (bits, names) = (0..8 * unit).map(|bit| (bit, format!("D{bit}"))).unzip();
        }
        let picked = (settings.shortlist)(&names);
        Ok(Self {
            name: name.into(),
            chunks: chunks(&archive, value("capturefile").unwrap_or("logic-1"))?,
            archive,
            channels: pick(&names, &picked),
            bits: pick(&bits, &picked),
            rate: settings.sample_rate.or(value("samplerate").and_then(hertz)),
            unit,
            block: vec![0; BLOCK + WORD],
            filled: 0,
            time: 0,
        })
    }

    /// Adds to the block. False means the end.
    fn expand(&mut self) -> std::io::Result<bool> {
        loop {
            let got = self.archive.read(&mut self.block[self.filled..BLOCK])?;
            self.filled += got;
            if got > 0 {
                return Ok(true);
            }
            let Some(chunk) = self.chunks.pop() else { return Ok(false) };
            self.archive.select(chunk)?;
        }
    }

    /// Finds the samples that differ from the one before, a word at a time.
    fn scan(&self, end: usize, changes: &mut Changes) {
        let mask = changes.mask;
        let wanted: Vec<_> =
            self.bits.iter().enumerate().filter(|it| mask >> it.0 & 1 == 1).collect();
        let in_word = match WORD.is_multiple_of(self.unit) {
            true => wanted
                .iter()
                .flat_map(|it| (*it.1..8 * WORD).step_by(8 * self.unit))
                .map(|bit| 1 << bit)
                .sum(),
            false => u64::MAX,
        };
        let (block, unit) = (self.block.as_slice(), self.unit);
        let mut take = |sample: usize| {
            let bytes = &block[sample * unit..];
            let level = |&(channel, bit): &(usize, &usize)| {
                u64::from(bytes[bit / 8] >> (bit % 8) & 1) << channel
            };
            let levels = wanted.iter().map(level).sum();
            changes.push(Change { time: self.time + sample as u64, levels, unknown: 0 });
        };
        take(0);
        let word = |at: usize| block[at..].first_chunk().map_or(0, |it| u64::from_le_bytes(*it));
        let is_still = |at: usize| {
            at + STRETCH <= end && block[at..][..STRETCH] == block[at - unit..][..STRETCH]
        };
        let mut at = unit;
        while at < end {
            let differing = (word(at) ^ word(at - unit)) & in_word;
            if differing == 0 {
                at += WORD;
                while at.next_multiple_of(STRETCH) - at < WORD && is_still(at) {
                    at += STRETCH;
                }
                continue;
            }
            let sample = (at + differing.trailing_zeros() as usize / 8) / unit;
            at = (sample + 1) * unit;
            if at <= end {
                take(sample);
            }
        }
    }
}

impl Capture for Session {
    fn channels(&self) -> &[String] {
        &self.channels
    }

    fn clock(&self) -> Clock {
        Clock::of_samples(self.rate)
    }

    fn read(&mut self, changes: &mut Changes) -> Result<bool> {
        interrupt::check()?;
        let more = self.expand().map_err(|cause| {
            invalid(&self.name, format!("a chunk is damaged by sample {}: {cause}", self.time))
        })?;
        let samples = self.filled / self.unit;
        if !more && !self.filled.is_multiple_of(self.unit) {
            return Err(invalid(&self.name, "truncated: it ends inside a sample"));
        } else if samples > 0 {
            self.scan(samples * self.unit, changes);
            let passed = (samples - 1) * self.unit;
            self.block.copy_within(passed..self.filled, 0);
            self.filled -= passed;
            self.time += samples as u64 - 1;
        }
        Ok(more)
    }
}

/// The `key=value` lines. Of several devices, the first counts.
fn metadata(archive: &mut Archive) -> Result<BTreeMap<String, String>, String> {
    let entry = *archive.entries.get("metadata").ok_or("it is a zip without sigrok's metadata")?;
    if entry.size > limits::ZIP_METADATA {
        return Err(format!("its metadata is past the limit of {} bytes", limits::ZIP_METADATA));
    }
    let mut bytes = Vec::new();
    let read = archive.select(entry).and_then(|()| archive.read_to_end(&mut bytes));
    read.map_err(|cause| format!("its metadata is damaged: {cause}"))?;
    let text = String::from_utf8_lossy(&bytes);
    let pairs = text.lines().rev().filter_map(|line| line.split_once('='));
    Ok(pairs.map(|(key, value)| (key.trim().into(), value.trim().into())).collect())
}

/// The entry `stem`, or else `stem-1` and on, the last first.
fn chunks(archive: &Archive, stem: &str) -> Result<Vec<Entry>, String> {
    if let Some(whole) = archive.entries.get(stem) {
        return Ok(vec![*whole]);
    }
    let number = |name: &String| name.strip_prefix(stem)?.strip_prefix('-')?.parse::<usize>().ok();
    let last = archive.entries.keys().filter_map(number).max().unwrap_or(1);
    let chunk = |number| {
        let name = format!("{stem}-{number}");
        archive.entries.get(&name).copied().ok_or_else(|| format!("{} is missing", quoted(name)))
    };
    (1..=last).rev().map(chunk).collect()
}
