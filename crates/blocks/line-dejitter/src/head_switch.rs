//! The torn rows at the bottom of a tape's picture, where one head takes over from the other.

use core::iter::Sum;

use crate::mismatch::{REACH, least_difference, slopes};
use crate::{Form, Plane, Sample};

/// The most rows that are ever taken for head switching. As many above them are the comparison.
const MOST_ROWS: usize = 24;
/// The farthest that a torn row is looked for, each way.
const FARTHEST: usize = 48;
/// The switch comes in mid-row, so each row is matched in this many parts, of at most this length.
const PARTS: usize = 3;
const LONGEST: usize = 256;
/// A dark run this long at a row's end is picture, not blanking.
const WIDEST: usize = 64;

/// How well each of the last rows of a frame matches the one above it. Sum it over many frames.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Evidence {
    parts: [[Mismatch; 2 * MOST_ROWS]; PARTS],
    /// The frames in which each row's blanking has a step.
    notches: [u64; 2 * MOST_ROWS],
    frames: u64,
}

/// Mean absolute differences, in 64ths of an 8-bit code.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
struct Mismatch {
    straight: u64,
    /// By how much less it is at the best displacement.
    gain: u64,
}

/// What one part shows of each of the lowest rows, as bits from the top one.
#[derive(Clone, Copy, Default)]
struct Signs {
    unusual: u32,
    torn: u32,
    noise: u32,
}

impl Evidence {
    /// Measures one frame. One under 160 by 64 gives no evidence.
    pub fn of<T: Sample>(form: Form, luma: Plane<'_, T>) -> Self {
        let mut evidence = Self::default();
        if luma.width() < 160 || luma.height() < 64 {
            return evidence;
        }
        let farthest = FARTHEST.min(luma.width() / 8);
        let inner = luma.width() - 2 * farthest - REACH;
        let length = LONGEST.min(inner / PARTS / 32 * 32);
        let (mut own, mut above) = ([0; LONGEST], [0; LONGEST + 2 * FARTHEST]);
        let (own, above) = (&mut own[..length], &mut above[..length + 2 * farthest]);
        for (part, rows) in evidence.parts.iter_mut().enumerate() {
            let start = part * (inner - length) / (PARTS - 1);
            for (y, row) in (luma.height() - 2 * MOST_ROWS..).zip(rows) {
                slopes(&luma.row(y)[start + farthest..], own);
                slopes(&luma.row(y - 2)[start..], above);
                let [straight, best] = [&above[farthest..][..length], above]
                    .map(|above| 64 * least_difference(form, own, above) / length as u64);
                *row = Mismatch { straight, gain: straight - best };
            }
        }
        for (y, notches) in (luma.height() - 2 * MOST_ROWS..).zip(&mut evidence.notches) {
            *notches = is_notched(luma.row(y - 2), luma.row(y)).into();
        }
        Self { frames: 1, ..evidence }
    }

    /// How many rows at the bottom are torn or are noise, up to 24. It is 0 for a sound picture.
    pub fn rows(&self) -> usize {
        let signs = self.parts.each_ref().map(|part| self.signs(part));
        let (sound, low) = self.notches.split_at(MOST_ROWS);
        let is_straight = sound.iter().sum::<u64>() < 2 * self.frames;
        let notched = low
            .iter()
            .rfold(0, |bits, &count| bits << 1 | u32::from(is_straight && 3 * count > self.frames));
        let any = signs.iter().fold(notched, |bits, part| bits | part.torn);
        // Both fields are switched at nearly the same row.
        let is_switch = |y: &usize| {
            let shows =
                |bits: u32| [0b01_0101, 0b10_1010].iter().all(|field| bits >> y & field != 0);
            let parts = signs.iter().filter(|part| shows(part.torn)).count();
            any >> y & 1 == 1 && (shows(notched) || parts >= 2)
        };
        let torn = (0..MOST_ROWS).find(is_switch).map_or(0, |y| {
            let is_unusual = |y: &usize| signs.iter().any(|part| part.unusual >> y & 1 == 1);
            MOST_ROWS - y + (0..y).rev().take(2).take_while(is_unusual).count()
        });
        let is_noise = |y: &usize| signs.iter().all(|part| part.noise >> y & 1 == 1);
        let noise = (0..MOST_ROWS).rev().take_while(is_noise).count();
        torn.max(if noise >= 4 { noise } else { 0 })
    }

    fn signs(&self, part: &[Mismatch; 2 * MOST_ROWS]) -> Signs {
        let ((sound, low), code) = (part.split_at(MOST_ROWS), 64 * self.frames);
        let usual = sound.iter().map(|row| row.straight).sum::<u64>() / MOST_ROWS as u64;
        let chance = sound.iter().map(|row| row.gain).sum::<u64>() / MOST_ROWS as u64;
        let mut signs = Signs::default();
        for (y, row) in low.iter().enumerate() {
            let (excess, gain) =
                (row.straight.saturating_sub(usual), row.gain.saturating_sub(chance));
            let is_torn = excess > 3 * usual / 4 && gain > (excess / 2).max(code / 2);
            signs.unusual |= u32::from(2 * row.straight > 3 * usual) << y;
            signs.torn |= u32::from(is_torn) << y;
            signs.noise |= u32::from(row.straight > (2 * usual).max(12 * code)) << y;
        }
        signs
    }
}

impl Default for Evidence {
    fn default() -> Self {
        Self { parts: [[Mismatch::default(); _]; _], notches: [0; _], frames: 0 }
    }
}

impl<'a> Sum<&'a Self> for Evidence {
    fn sum<I: Iterator<Item = &'a Self>>(frames: I) -> Self {
        let mut total = Self::default();
        for frame in frames {
            total.frames += frame.frames;
            total.notches.iter_mut().zip(frame.notches).for_each(|(sum, count)| *sum += count);
            let sums = total.parts.as_flattened_mut().iter_mut();
            for (total, row) in sums.zip(frame.parts.as_flattened()) {
                total.straight += row.straight;
                total.gain += row.gain;
            }
        }
        total
    }
}

/// Whether the blanking at a side steps by three pixels or more from one row to the next.
fn is_notched<T: Sample>(above: &[T], own: &[T]) -> bool {
    let widths = |row: &[T]| [blanking(row.iter()), blanking(row.iter().rev())];
    let (above, own) = (widths(above), widths(own));
    let steps = [0, 1].map(|side| above[side].zip(own[side]).map_or(0, |(above, own)| own - above));
    // The round corners of a film gate close in from both sides.
    steps.iter().any(|step| step.abs() >= 3) && steps.iter().any(|&step| step < 2)
}

/// The width of the blanking at the start of `samples`, unless it could be a shadow in the picture.
fn blanking<'a, T: Sample>(samples: impl Iterator<Item = &'a T> + Clone) -> Option<i32> {
    let mut levels = samples.map(|sample| sample.code() >> (T::BITS - 8));
    let width = levels.clone().take(WIDEST).position(|level| level >= 28)?;
    let is_black =
        width < 3 || levels.clone().take(width - 2).sum::<i32>() < 20 * (width as i32 - 2);
    (is_black && levels.nth(width + 2)? >= 44).then_some(width as i32)
}
