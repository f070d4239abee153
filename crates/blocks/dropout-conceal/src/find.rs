//! The search of a frame's luma for streaks.

use core::ops::Range;

use crate::frames::around;
use crate::marks::{BRIGHT, Column, RUN, mark};
use crate::seed::Seed;
use crate::{Form, Frames, LengthError, Plane, Sample, SettingError};

/// What is known beforehand. The default measures everything.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Settings {
    threshold: Option<u8>,
}

impl Settings {
    /// Sets how far a white or black streak must lie beyond all its neighbours: 1 to 200, in 8-bit
    /// codes. Without this, it follows the noise of each frame.
    pub fn with_threshold(self, codes: u8) -> Result<Self, SettingError> {
        Ok(Self { threshold: Some(SettingError::check("threshold", codes, 1..=200)?) })
    }

    /// The threshold that was given, if any.
    pub const fn threshold(&self) -> Option<u8> {
        self.threshold
    }
}

/// The pixels of one row that a dropout has taken.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Streak {
    /// The row of the frame.
    pub row: usize,
    /// Its pixels in that row.
    pub columns: Range<usize>,
}

/// Gives each streak in a frame's luma to `found`, from the top left. `scratch` holds one row.
///
/// A frame without a neighbour has none, since a line could not be told from one. A `u16` sample has
/// 10 bits, and a larger value counts as 1023: see [`depth`](crate::depth).
///
/// # Errors
/// If `scratch` is too short.
pub fn find<T: Sample>(
    form: Form,
    settings: &Settings,
    luma: Frames<'_, T>,
    scratch: &mut [T],
    found: &mut dyn FnMut(Streak),
) -> Result<(), LengthError> {
    let (own, unit) = (luma.own, 1 << (T::BITS - 8));
    LengthError::check_within("the scratch", scratch.len(), own.width()..=usize::MAX)?;
    let Some(neighbours) = luma.neighbours() else { return Ok(()) };
    let (marks, noise) = (&mut scratch[..own.width()], noise(own));
    let least = settings.threshold.map_or(4 * unit + 2 * noise, |codes| i32::from(codes) * unit);
    for y in 0..own.height() {
        if !mark(form, &Column::at(own, neighbours, y), least, marks)
            || neighbours.iter().all(|&plane| holds_data(plane, y))
        {
            continue;
        }
        let (mut x, mut done) = (0, 0);
        for run in marks.chunk_by(|a, b| a == b) {
            let (columns, mark) = (x..x + run.len(), run[0].code());
            x = columns.end;
            if mark == 0 || run.len() < RUN || columns.end <= done {
                continue;
            }
            let (times, sign) =
                (neighbours.map(|it| it.row(y)), if mark == BRIGHT { 1 } else { -1 });
            let seed = Seed::new(luma, times, y, columns, sign);
            let Some(streak) = seed.streak(noise).filter(|it| it.end > done) else { continue };
            if !seed.is_picture(&streak) {
                found(Streak { row: y, columns: streak.start.max(done)..streak.end });
            }
            done = streak.end;
        }
    }
    Ok(())
}

/// Whether a row is a line of the vertical interval, such as line 21, whose bits change in each frame.
fn holds_data<T: Sample>(plane: Plane<'_, T>, y: usize) -> bool {
    let is_unlike = |other: &[T]| {
        let differences = plane.row(y).iter().zip(other).map(|(a, b)| (a.code() - b.code()).abs());
        differences.filter(|&difference| difference > 40 << (T::BITS - 8)).count() > other.len() / 8
    };
    let blanked = || plane.row(y).iter().filter(|it| it.code() < 20 << (T::BITS - 8)).count();
    y < (plane.height() / 14).max(4)
        && blanked() > plane.width() / 8
        && around(plane, y, 2).into_iter().any(is_unlike)
}

/// The mean distance of a sample from the middle of its field's rows, in the frame's plainer parts.
fn noise<T: Sample>(plane: Plane<'_, T>) -> i32 {
    const PART: usize = 32;
    let mut counts = [0; 64];
    for y in (0..plane.height()).step_by((plane.height() / 16) | 1) {
        let [above, below] = around(plane, y, 2).map(|row| row.as_chunks::<PART>().0);
        for ((own, above), below) in plane.row(y).as_chunks::<PART>().0.iter().zip(above).zip(below)
        {
            let bend = |x: usize| (2 * own[x].code() - above[x].code() - below[x].code()).abs();
            let mean = (0..PART).map(bend).sum::<i32>() as usize / (2 * PART);
            counts[mean.min(counts.len() - 1)] += 1;
        }
    }
    let (quarter, mut seen) = (counts.iter().sum::<usize>() / 4, 0);
    counts
        .iter()
        .take_while(|&count| {
            seen += count;
            seen < quarter
        })
        .count() as i32
}
