//! Fills each streak from the rows around it, with the detail that the neighbouring frames have there.

use core::ops::Range;

use crate::frames::median;
use crate::{Frames, LengthError, Plane, PlaneMut, Sample, Streak};

/// The samples that share a motion vector, and those on each side that also help to find it.
const PIECE: usize = 16;
const WING: usize = 8;
/// The farthest sound row that is looked for, in rows of the frame.
const FARTHEST: usize = 8;
/// The most steps of a search.
const STEPS: usize = 12;

/// Columns, and rows of the frame.
type Vector = [isize; 2];

/// Overwrites the `streaks` in `plane`, which holds a copy of the frame's own plane.
///
/// `streaks` are in the order in which [`find`](crate::find) gives them, and may come from elsewhere.
/// `span` is the pixels that share a sample: 1 for luma, 2 for the chroma of 4:2:2, and 4 for 4:1:1.
///
/// # Errors
/// If `plane` has another size, `span` is not from 1 to 4, or a streak is out of order or outside.
pub fn conceal<T: Sample>(
    frames: Frames<'_, T>,
    streaks: &[Streak],
    span: usize,
    mut plane: PlaneMut<'_, T>,
) -> Result<(), LengthError> {
    let (width, height) = (frames.own.width(), frames.own.height());
    LengthError::check("the output's rows", plane.width(), width)?;
    LengthError::check("the output's columns", plane.height(), height)?;
    LengthError::check_within("a sample's span", span, 1..=4)?;
    let mut top = 0;
    for Streak { row, columns } in streaks {
        LengthError::check_within(
            "a streak's row number",
            row.saturating_add(1),
            top + 1..=height,
        )?;
        LengthError::check_within("a streak's end", columns.end, columns.start..=width * span)?;
        top = *row;
    }

    let samples = |it: &Streak| it.columns.start / span..it.columns.end.div_ceil(span);
    for streak in streaks {
        let (y, columns, mut vectors) = (streak.row, samples(streak), [[0; 2]; 2]);
        for start in columns.clone().step_by(PIECE) {
            let piece = start..columns.end.min(start + PIECE);
            let is_sound = |&y: &usize| {
                let later = &streaks[streaks.partition_point(|it| it.row < y)..];
                let mut taken = later.iter().take_while(|it| it.row == y).map(samples);
                y < height && !taken.any(|it| it.start < piece.end && piece.start < it.end)
            };
            let distances = (2..=FARTHEST).step_by(2);
            let above = distances.clone().filter_map(|it| y.checked_sub(it)).find(is_sound);
            let below = distances.map(|it| y + it).find(is_sound);
            let Some(rows) = above.or(below).zip(below.or(above)) else { continue };
            Gap { y, rows: rows.into(), piece }.fill(frames, &mut vectors, plane.row_mut(y));
        }
    }
    Ok(())
}

/// A piece of a streak, between the nearest sound rows of its field.
struct Gap {
    y: usize,
    rows: [usize; 2],
    piece: Range<usize>,
}

impl Gap {
    /// Each neighbour's detail is used as far as the other's bears it out, so one may be damaged too.
    fn fill<T: Sample>(&self, frames: Frames<'_, T>, vectors: &mut [Vector; 2], row: &mut [T]) {
        let neighbours = frames.neighbours().unwrap_or([frames.own; 2]);
        for (vector, plane) in vectors.iter_mut().zip(neighbours) {
            *vector = self.search(frames.own, plane, *vector);
        }
        for x in self.piece.clone() {
            let [before, after] = [0, 1].map(|time| {
                let (plane, vector) = (neighbours[time], vectors[time]);
                moved(plane, x, self.y, vector) - self.between(|y| moved(plane, x, y, vector))
            });
            let detail = frames.neighbours().map_or(0, |_| median(before, after, 0));
            row[x] = T::clipped(self.between(|y| frames.own.row(y)[x].code()) + detail);
        }
    }

    /// The straight line between the sound rows.
    fn between(&self, sample: impl Fn(usize) -> i32) -> i32 {
        let [up, down] = self.rows.map(|y| y.abs_diff(self.y) as i32);
        (down * sample(self.rows[0]) + up * sample(self.rows[1]) + (up + down) / 2) / (up + down)
    }

    /// Where `other` best matches the sound rows, downhill from no motion or from `guess`.
    fn search<T: Sample>(&self, own: Plane<'_, T>, other: Plane<'_, T>, guess: Vector) -> Vector {
        let columns = self.piece.start.saturating_sub(WING)..own.width().min(self.piece.end + WING);
        let cost = |[across, down]: Vector| {
            let (mut sum, start) = (0, columns.start.checked_add_signed(across)?);
            for y in self.rows {
                let y_there = y.checked_add_signed(down).filter(|&y| y < other.height())?;
                let there = other.row(y_there).get(start..start + columns.len())?;
                let pairs = own.row(y)[columns.clone()].iter().zip(there);
                sum += pairs.map(|(a, b)| a.code().abs_diff(b.code())).sum::<u32>();
            }
            // Of matches that noise cannot tell apart, the shortest is the likeliest.
            let length = (across.unsigned_abs() + down.unsigned_abs()) as u32;
            Some((sum + (length << (T::BITS - 7)), [across, down]))
        };
        let Some(mut best) = [[0; 2], guess].into_iter().filter_map(cost).min() else {
            return [0; 2];
        };
        for _ in 0..STEPS {
            let steps = [[1, 0], [-1, 0], [3, 0], [-3, 0], [0, 2], [0, -2], [0, 1], [0, -1]];
            let near = steps.map(|[across, down]| [best.1[0] + across, best.1[1] + down]);
            match near.into_iter().filter_map(cost).min() {
                Some(next) if next.0 < best.0 => best = next,
                _ => break,
            }
        }
        best.1
    }
}

fn moved<T: Sample>(plane: Plane<'_, T>, x: usize, y: usize, [across, down]: Vector) -> i32 {
    let row = plane.row(y.saturating_add_signed(down));
    row[x.saturating_add_signed(across).min(row.len() - 1)].code()
}
