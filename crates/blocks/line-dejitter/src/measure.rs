//! Whether a frame has jitter, and where each of its rows lies.

use core::ops::Range;

use line_scaler::shift;

use crate::agreement::Agreement;
use crate::bend::{Fit, halves};
use crate::border::Border;
use crate::row::{Estimate, PIXEL, Pixels, Row, square, undoing};
use crate::solve::solve;
use crate::{Form, Jitter, LengthError, Plane, Sample, SettingError, edges};

/// The least RMS bend that is worth the rounding of a correction.
const FAINTEST: i32 = PIXEL / 10;
/// How often the bends are measured again, on the rows as they have been put back.
const REFINEMENTS: usize = 2;
/// The longest side of a frame, which keeps the sums within 64 bits.
const LONGEST: usize = 1 << 16;

/// What is known beforehand. The default measures everything.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Settings {
    rms: Option<Pixels>,
}

impl Settings {
    /// Takes every frame to have jitter of about this RMS, from 1/16 to 8 pixels, whatever it shows.
    pub fn with_rms(self, rms: Pixels) -> Result<Self, SettingError> {
        let valid = Pixels::from_bits(PIXEL / 16)..=Pixels::from_bits(8 * PIXEL);
        Ok(Self { rms: Some(SettingError::check_fixed("rms", rms, valid)?) })
    }

    /// The RMS that was given, if any.
    pub const fn rms(&self) -> Option<Pixels> {
        self.rms
    }
}

/// The samples of scratch that [`measure`] needs.
pub const fn scratch_len(width: usize) -> usize {
    3 * width
}

/// Finds the displacement of each row of a frame, or gives `None` if the frame is steady.
///
/// `other` is a frame from shortly before or after. With it, a still pattern of wavy lines is not
/// taken for jitter. A `u16` sample has 10 bits, and a larger value counts as 1023: see
/// [`depth`](crate::depth).
///
/// # Errors
/// If `rows` is not one for each row, `scratch` is too short, `other` has another size, or a side
/// is over 65536.
pub fn measure<T: Sample>(
    form: Form,
    settings: &Settings,
    luma: Plane<'_, T>,
    other: Option<Plane<'_, T>>,
    rows: &mut [Row],
    scratch: &mut [T],
) -> Result<Option<Jitter>, LengthError> {
    let (width, height) = (luma.width(), luma.height());
    LengthError::check_within("the frame", width.max(height), 0..=LONGEST)?;
    LengthError::check("the rows' storage", rows.len(), height)?;
    LengthError::check_within("the scratch", scratch.len(), scratch_len(width)..=usize::MAX)?;
    if let Some(other) = other {
        LengthError::check("the other frame's rows", other.width(), width)?;
        LengthError::check("the other frame's columns", other.height(), height)?;
    }
    rows.fill(Row::default());
    let borders = [false, true].map(|is_right| Border::find(luma, is_right));
    let [left, right] = borders.map(|border| border.map_or(4, Border::width).min(width / 2));
    let picture = Picture { form, luma, columns: left..width - right };

    let seen = picture.survey(rows).filter(|_| other.is_none_or(|it| !picture.recurs(it, rows)));
    // A time base's displacement is about twice its bend.
    let Some(rms) = settings.rms.map(Pixels::to_bits).or(seen.map(|bend| 2 * bend)) else {
        return Ok(None);
    };
    let mut places = edges::read(luma, borders, rows);
    solve(rows, rms, |row, side| row.edges[side]);
    for _ in 0..REFINEMENTS {
        edges::recentre(rows, &mut places);
        picture.refine(rows, scratch)?;
        solve(rows, rms, edges::doubted);
    }
    edges::recentre(rows, &mut places);

    let mean = |sum: i64| sum / height.max(1) as i64;
    let centre = mean(rows.iter().map(|row| i64::from(row.position)).sum()) as i32;
    rows.iter_mut().for_each(|row| row.position -= centre);
    let rms = mean(rows.iter().map(|row| square(row.position)).sum()).isqrt() as i32;
    Ok(Some(Jitter { rms, edges: places.map(|place| Some(place? + centre)) }))
}

/// The part of a frame that lies between its borders.
struct Picture<'a, T> {
    form: Form,
    luma: Plane<'a, T>,
    columns: Range<usize>,
}

impl<T: Sample> Picture<'_, T> {
    fn fit(&self, luma: Plane<'_, T>, y: usize) -> [Fit; 2] {
        halves(self.form, [y - 2, y, y + 2].map(|y| luma.row(y)), &self.columns)
    }

    fn inner_rows(&self) -> Range<usize> {
        2..self.luma.height().saturating_sub(2)
    }

    /// Gives each row its bend, and returns their RMS if the two halves of the picture agree on them.
    fn survey(&self, rows: &mut [Row]) -> Option<i32> {
        let mut agreement = Agreement::default();
        for y in self.inner_rows() {
            let [left, right] = self.fit(self.luma, y);
            rows[y].bend = (left + right).cautious();
            left.estimate().zip(right.estimate()).inspect(|&(a, b)| agreement.add(a, b));
        }
        Some(agreement.common()).filter(|&bend| bend >= FAINTEST && agreement.reaches(45))
    }

    /// Whether `other` has the same bends, which then belong to the picture.
    fn recurs(&self, other: Plane<'_, T>, rows: &[Row]) -> bool {
        let mut agreement = Agreement::default();
        for y in self.inner_rows().step_by((rows.len() / 128) | 1) {
            let [left, right] = self.fit(other, y);
            (left + right).cautious().zip(rows[y].bend).inspect(|&(a, b)| agreement.add(a, b));
        }
        agreement.reaches(70)
    }

    /// Measures the bends that remain when each row is put back.
    fn refine(&self, rows: &mut [Row], scratch: &mut [T]) -> Result<(), LengthError> {
        let width = self.luma.width();
        let slot = |y: usize| y / 2 % 3 * width..(y / 2 % 3 + 1) * width;
        for y in (0..2).flat_map(|field| (field..self.luma.height()).step_by(2)) {
            let back = undoing(rows[y].position, 1);
            shift::line(self.form, back, self.luma.row(y), &mut scratch[slot(y)])?;
            let Some(first) = y.checked_sub(4) else { continue };
            let three = [first, first + 2, y];
            let [left, right] = halves(self.form, three.map(|y| &scratch[slot(y)]), &self.columns);
            let [above, own, below] =
                three.map(|y| -Pixels::from_num(undoing(rows[y].position, 1)).to_bits());
            let undone = own - (above + below) / 2;
            rows[first + 2].bend =
                (left + right).cautious().map(|it| Estimate { value: it.value + undone, ..it });
        }
        Ok(())
    }
}
