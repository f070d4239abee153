//! What the frames around one agree on, for one row.

use featurebox_core::saved_state;

use crate::fit::Mark;
use crate::wave::{FULL, Levels, Timing};

/// Frames pooled on each side of the one being read.
pub(crate) const REACH: usize = 48;
/// Frames in a pool.
pub(crate) const SPAN: usize = 2 * REACH + 1;

/// Null pairs and different other pairs that it takes to tell captions from a still picture
/// that happens to pass parity.
pub(crate) const MIN_EVIDENCE: usize = 6;

const NULL: [u8; 2] = [0x80; 2];

/// The typical waveform of a row that carries captions, and how much it varies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Pool {
    pub(crate) timing: Timing,
    /// The standard deviation of the timing's centre.
    pub(crate) jitter: i32,
    pub(crate) levels: Levels,
    /// The standard deviations of the low and the high level, scaled.
    pub(crate) flutter: [i32; 2],
    pub(crate) noise: i32,
    pub(crate) bit_noise: i32,
    /// How often each 7-bit code was read.
    pub(crate) counts: [u8; 128],
}

saved_state! {
    impl[] Pool, "a slicer's pooled waveform", version 1:
    { timing, jitter, levels, flutter, noise, bit_noise, counts as Array }
}

impl Pool {
    /// Pools the marks of at most [`SPAN`] successive frames, if they show that the row carries
    /// captions.
    pub(crate) fn of<'a>(frames: impl Iterator<Item = &'a Option<Mark>> + Clone) -> Option<Self> {
        let marks = frames.clone().flatten();
        let passing = marks.clone().filter(|mark| mark.reading.parity_holds());
        let timing = Timing {
            centre: median(passing.clone().map(|mark| mark.timing.centre))?,
            quarter: median(passing.clone().map(|mark| mark.timing.quarter))?,
        };
        let members = marks.filter(|mark| agree(timing, mark.timing));
        let passing = passing.filter(|mark| agree(timing, mark.timing));
        // A moving picture fits now and then, but hardly twice in a row.
        let steady = frames.clone().zip(frames.skip(1)).filter_map(|(before, mark)| {
            let (before, mark) = (before.as_ref()?, mark.as_ref()?);
            let agreed = agree(timing, before.timing) && agree(timing, mark.timing);
            (agreed && mark.reading.parity_holds()).then_some(mark.reading.bytes)
        });
        if !beats_chance(passing.clone().count(), members.count()) || !is_alive(steady) {
            return None;
        }

        let middle = |value: &dyn Fn(&Mark) -> i32| median(passing.clone().map(value));
        // For normal noise the standard deviation is 1.5 times the median distance.
        let spread = |value: &dyn Fn(&Mark) -> i32, centre: i32| {
            Some(middle(&|mark| (value(mark) - centre).abs())? * 3 / 2)
        };
        let levels = Levels {
            low: middle(&|mark| mark.levels.low)?,
            tilt: middle(&|mark| mark.levels.tilt)?,
            amplitude: middle(&|mark| mark.levels.amplitude)?,
        };
        let flutter = [
            spread(&|mark| mark.levels.low, levels.low)?,
            spread(&|mark| mark.levels.low + mark.levels.amplitude, levels.low + levels.amplitude)?,
        ];
        let noise = middle(&|mark| mark.noise)?;
        // Noise alone scatters the phase that is fitted to some twenty edges by about this much.
        let scatter = i64::from(noise * timing.quarter / FULL / 3);
        let wander = i64::from(spread(&|mark| mark.timing.centre, timing.centre)?);
        let mut counts = [0; 128];
        let bytes = passing.clone().flat_map(|mark| mark.reading.bytes);
        bytes.for_each(|byte| counts[usize::from(byte & 0x7F)] += 1);
        Some(Self {
            timing,
            jitter: (wander.pow(2) - scatter.pow(2)).max(0).isqrt() as i32,
            levels,
            flutter: flutter.map(|spread| (spread * FULL / levels.amplitude).min(FULL)),
            noise,
            // A fit of three levels to 25 cells hides some of the noise.
            bit_noise: middle(&|mark| mark.bit_noise)? * 9 / 8,
            counts,
        })
    }

    /// Whether `mark` has this pool's timing.
    pub(crate) fn admits(&self, mark: &Mark) -> bool {
        agree(self.timing, mark.timing)
    }
}

/// Within a bit in phase, and 1.5 % in rate.
pub(crate) fn agree(a: Timing, b: Timing) -> bool {
    (a.centre - b.centre).abs() <= 4 * a.quarter && (a.quarter - b.quarter).abs() <= a.quarter / 64
}

/// A quarter of random pairs pass parity. This asks for 2.5 standard deviations more.
fn beats_chance(passing: usize, total: usize) -> bool {
    (4 * passing).checked_sub(total).is_some_and(|excess| 4 * excess * excess >= 75 * total)
}

fn is_alive(pairs: impl Iterator<Item = [u8; 2]>) -> bool {
    let (mut seen, mut count) = ([NULL; MIN_EVIDENCE], 0);
    for pair in pairs {
        if count < MIN_EVIDENCE && (pair == NULL || !seen.contains(&pair)) {
            seen[count] = pair;
            count += 1;
        }
    }
    count == MIN_EVIDENCE
}

fn median(values: impl Iterator<Item = i32>) -> Option<i32> {
    let mut room = [0; SPAN];
    let count = room.iter_mut().zip(values).map(|(slot, value)| *slot = value).count();
    (count > 0).then(|| *room[..count].select_nth_unstable(count / 2).1)
}
