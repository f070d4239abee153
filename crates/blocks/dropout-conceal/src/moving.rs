//! A thin line that moves is in one field at a time, as a dropout is. But it is near by in the others.

use core::ops::Range;

use crate::frames::{TALLEST, around};
use crate::{Frames, Plane, Sample};

/// How far it is looked for: rows, and columns.
const ROWS: usize = 16;
const COLUMNS: usize = 40;
/// The times of the five nearest fields, if the line's field is the first of its frame or the second.
const TIMES: [[isize; 5]; 2] = [[-2, 2, -1, 3, 1], [-2, 2, -3, 1, -1]];

pub(crate) struct Line {
    pub(crate) y: usize,
    pub(crate) columns: Range<usize>,
    pub(crate) sign: i32,
    pub(crate) level: i32,
    pub(crate) contrast: i32,
}

/// A frame to look in, and another that shows its background.
type Pair<'a, T> = [Plane<'a, T>; 2];

impl Line {
    /// Whether it goes on in the field's next row up at one end, and in the next row down at the other.
    pub(crate) fn is_slanted<T: Sample>(&self, plane: Plane<'_, T>) -> bool {
        let ends = [self.columns.start.saturating_sub(1), self.columns.end.min(plane.width() - 1)];
        let [above, below] = around(plane, self.y, 2);
        let [above, own, below] = [above, plane.row(self.y), below]
            .map(|row| ends.map(|x| 4 * (row[x].code() - self.level).abs() < self.contrast));
        // A longer piece lies so nearly level that the other fields show it.
        self.columns.len() <= 24
            && own == [false; 2]
            && above[0] != above[1]
            && below == [above[1], above[0]]
    }

    pub(crate) fn is_moving<T: Sample>(&self, frames: Frames<'_, T>) -> bool {
        let (own, Some([other, _])) = (frames.own, frames.neighbours()) else { return false };
        let [before, after] = [frames.before, frames.after].map(|it| Some([it?, own]));
        let near = self.y.saturating_sub(ROWS)..own.height().min(self.y + ROWS + 1);
        let fields = [(before, 0), (after, 0), (before, 1), (after, 1), (Some([own, other]), 1)];
        let fields = fields.map(|(pair, field)| {
            Some((pair?, near.clone().filter(move |y| (y + self.y) % 2 == field)))
        });

        let length = self.count([own, other], self.y, &self.columns).max(self.columns.len() / 2);
        let sightings = fields.clone().map(|field| {
            let Some((pair, rows)) = field else { return 0 };
            // Each is good to a row either way.
            let seen = rows.filter(|&y| self.is_alike(pair, y, length));
            seen.fold(0_u64, |bits, y| bits | 0b111 << (y + 2 * ROWS - 1 - self.y))
        });
        let turned =
            fields.into_iter().flatten().filter(|(pair, rows)| self.is_turned(*pair, rows));
        // The first and last frames have too few fields around them to show a path.
        match before.and(after) {
            Some(_) => is_path(sightings) || turned.count() >= 3,
            None => sightings != [0; 5] || turned.count() >= 2,
        }
    }

    /// Whether row `y` has a line of about this `length` near by, or a longer one in the same columns.
    fn is_alike<T: Sample>(&self, pair: Pair<'_, T>, y: usize, length: usize) -> bool {
        let Range { start, end } = self.columns;
        let wide = start.saturating_sub(COLUMNS)..pair[0].width().min(end + COLUMNS);
        let near = self.count(pair, y, &wide);
        4 * near >= 3 * length
            && (4 * near <= 5 * length || 8 * self.count(pair, y, &self.columns) >= 7 * length)
    }

    /// Whether half of its columns have a line as strong in some of `rows`, as when a spoke turns.
    fn is_turned<T: Sample>(
        &self,
        pair: Pair<'_, T>,
        rows: &(impl Iterator<Item = usize> + Clone),
    ) -> bool {
        const PLACES: usize = 8;
        let place =
            |index: usize| self.columns.start + (2 * index + 1) * self.columns.len() / (2 * PLACES);
        let mut seen = [false; PLACES];
        for y in rows.clone() {
            let stands_out = self.ridge(pair, y, true);
            seen.iter_mut().enumerate().for_each(|(index, seen)| *seen |= stands_out(place(index)));
        }
        seen.into_iter().filter(|&it| it).count() >= PLACES / 2
    }

    fn count<T: Sample>(&self, pair: Pair<'_, T>, y: usize, columns: &Range<usize>) -> usize {
        let stands_out = self.ridge(pair, y, y == self.y);
        columns.clone().map(|x| u32::from(stands_out(x))).sum::<u32>() as usize
    }

    /// Says which samples of row `y` stand out as this line does. Those that do so in the other frame
    /// too are background, unless they are on the line's own row, along which it may move.
    #[inline]
    fn ridge<T: Sample>(
        &self,
        [plane, other]: Pair<'_, T>,
        y: usize,
        must_be_as_strong: bool,
    ) -> impl Fn(usize) -> bool {
        let (own, [above, below]) = (plane.row(y), around(plane, y, 2 * TALLEST));
        let behind = if y == self.y { above } else { other.row(y) };
        let (sign, least) = (self.sign as i16, (self.contrast * 2 / 5) as i16);
        let strong = (self.sign * self.level - self.contrast / 4) as i16;
        let weakest = if must_be_as_strong { strong } else { i16::MIN };
        move |x| {
            let [own, above, below, behind] =
                [own[x], above[x], below[x], behind[x]].map(|it| sign * it.code() as i16);
            own > (above.max(below).max(behind) + least).max(weakest)
        }
    }
}

/// Whether two fields have seen it where one speed would take it. Bit `2 * ROWS` is its own row.
fn is_path(sightings: [u64; 5]) -> bool {
    let fits = |times: &[isize; 5], speed: isize| {
        let bits = times.iter().map(|time| 2 * ROWS as isize + speed * time / 2);
        sightings.iter().zip(bits).filter(|&(seen, bit)| seen >> bit & 1 == 1).count() >= 2
    };
    TIMES.iter().any(|times| (-(ROWS as isize)..=ROWS as isize).any(|speed| fits(times, speed)))
}
