//! The waveform of 47 CFR 73.682(a)(22) in floating point, and a channel that spoils it.

use std::f64::consts::{PI, TAU};

use featurebox_core::SplitMix64;
use line21_slicer::{Backend, Frame, Plane, Settings, Slicer, Slot};

pub(crate) const WIDTH: usize = 720;
pub(crate) const BIT: f64 = 858.0 / 32.0;
pub(crate) const NULL: [u8; 2] = [0x80; 2];

/// The waveform from 0 to 1, `bits` after the run-in's first crossing.
pub(crate) fn waveform(bytes: [u8; 2], bits: f64) -> f64 {
    let run_in = 0.5 + 0.5 * (TAU * bits.clamp(-0.25, 6.75)).sin();
    let edge =
        |at: u32| 0.5 + 0.5 * (PI * ((bits - 8.5 - f64::from(at)) / 0.206).clamp(-0.5, 0.5)).sin();
    let cells = u32::from(u16::from_le_bytes(bytes)) << 1 | 1;
    let near = (0..17)
        .filter(|&cell| cells >> cell & 1 == 1 && (bits - 9.0 - f64::from(cell)).abs() < 1.0);
    run_in + near.map(|cell| edge(cell) - edge(cell + 1)).sum::<f64>()
}

pub(crate) fn with_parity(codes: [u8; 2]) -> [u8; 2] {
    codes.map(|code| code | u8::from(code.count_ones() % 2 == 0) << 7)
}

/// Two printable characters that depend on `seed`.
pub(crate) fn letters(seed: usize) -> [u8; 2] {
    let mut random = SplitMix64::new(seed as u64);
    with_parity([(); 2].map(|()| b' ' + random.below(95) as u8))
}

/// What a tape does to a row. Levels are 8-bit codes and times are bits.
#[derive(Clone, Copy)]
pub(crate) struct Channel {
    pub(crate) start: f64,
    pub(crate) period: f64,
    pub(crate) low: f64,
    pub(crate) amplitude: f64,
    pub(crate) tilt: f64,
    pub(crate) jitter: f64,
    pub(crate) noise: f64,
}

pub(crate) const CLEAN: Channel = Channel {
    start: 0.74,
    period: BIT,
    low: 16.0,
    amplitude: 110.0,
    tilt: 0.0,
    jitter: 0.0,
    noise: 0.0,
};

impl Channel {
    pub(crate) fn with_snr(self, decibels: f64) -> Self {
        Self { noise: self.amplitude / 10f64.powf(decibels / 20.0), ..self }
    }

    /// A row that carries `bytes`, or else only the channel's noise.
    pub(crate) fn row(
        self,
        bytes: Option<[u8; 2]>,
        width: usize,
        random: &mut SplitMix64,
    ) -> Vec<u8> {
        let start = self.start + self.jitter * normal(random);
        let sample = |x: usize| {
            let height = bytes.map_or(0.0, |bytes| waveform(bytes, x as f64 / self.period - start));
            let base = self.low + self.tilt * x as f64 / width as f64;
            (base + self.amplitude * height + self.noise * normal(random)).round() as u8
        };
        (0..width).map(sample).collect()
    }

    /// A frame of `height` rows, of which some carry bytes.
    pub(crate) fn frame(
        self,
        height: usize,
        data: &[(usize, [u8; 2])],
        random: &mut SplitMix64,
    ) -> Vec<u8> {
        let bytes = |y: usize| data.iter().find(|(row, _)| *row == y).map(|&(_, bytes)| bytes);
        (0..height).flat_map(|y| self.row(bytes(y), WIDTH, random)).collect()
    }
}

/// Nearly normal: the sum of four uniform numbers.
fn normal(random: &mut SplitMix64) -> f64 {
    let bits = random.next_u64();
    let sum: f64 = (0..4).map(|part| f64::from((bits >> (16 * part)) as u16) / 65536.0).sum();
    (sum - 2.0) * 3f64.sqrt()
}

/// The results for `count` frames that `make` draws.
pub(crate) fn slice(
    settings: &Settings,
    count: usize,
    mut make: impl FnMut(usize, &mut SplitMix64) -> Vec<u8>,
) -> Vec<Frame> {
    let mut random = SplitMix64::new(21);
    let frames: Vec<_> = (0..count).map(|frame| make(frame, &mut random)).collect();
    let height = frames[0].len() / WIDTH;
    let mut slicer =
        Slicer::new(settings, WIDTH, height, vec![Slot::EMPTY; height * Slot::PER_ROW]).unwrap();
    let mut results = Vec::new();
    for (number, frame) in (0..).zip(&frames) {
        results.extend(
            slicer
                .push(Backend::detect(), number, Plane::new(frame, WIDTH, height).unwrap())
                .unwrap(),
        );
    }
    results.extend(std::iter::from_fn(|| slicer.flush()));
    assert!(results.iter().map(|frame| frame.number).eq(0..count as u64));
    results
}

/// The bytes of each field.
pub(crate) fn bytes(frame: &Frame) -> [Option<[u8; 2]>; 2] {
    frame.fields.map(|found| Some(found?.reading.bytes))
}
