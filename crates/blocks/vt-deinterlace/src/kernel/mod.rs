//! The line form. A 16-bit lane stands for a pair of columns, which share their class and weights.
//!
//! It goes down the picture a strip at a time, and makes each row in several short passes, because
//! a CPU cannot overlap the steps of one long chain of results.

mod ahead;
mod columns;
mod decide;
mod filter;
mod measure;
mod workspace;

use featurebox_core::{LengthError, Parity, PlaneMut};
use featurebox_simd::lanes::*;
use featurebox_simd::{Backend, Sample, dispatch};

use self::ahead::Ahead;
use self::workspace::{STRIP, Workspace};
use crate::plain::{self, REACH};
use crate::rows::Taps;
use crate::{Fields, Rows, Settings};

/// Columns at the end of a strip that would need samples from beyond it.
const MARGIN: usize = 2 * REACH + 2;

/// Makes one missing row, with the same result as [`reference`](crate::reference).
///
/// A `u16` sample has 10 bits, and a larger value counts as 1023: see [`depth`](crate::depth).
///
/// # Errors
/// If a row's length is not that of `output`.
pub fn line<T: Sample>(
    backend: Backend,
    settings: &Settings,
    rows: &Rows<'_, T>,
    output: &mut [T],
) -> Result<(), LengthError> {
    let width = output.len();
    rows.check(width)?;
    make(backend, settings, Source::Line(rows), PlaneMut::new(output, width, 1)?);
    Ok(())
}

/// What a picture is made from.
#[derive(Clone, Copy)]
pub(crate) enum Source<'a, T> {
    Line(&'a Rows<'a, T>),
    Field(&'a Fields<'a, T>),
}

impl<'a, T: Copy> Source<'a, T> {
    /// Row `y`, if it is the field's own.
    #[inline(always)]
    fn own(self, y: usize) -> Option<&'a [T]> {
        let Self::Field(fields) = self else { return None };
        (Parity::of_row(y) == fields.parity).then(|| fields.own.row(y / 2))
    }

    /// The rows around `y`, which is missing.
    #[inline(always)]
    fn taps(self, settings: &Settings, y: usize) -> Taps<'a, T> {
        match self {
            Self::Line(rows) => Taps::new(settings, rows),
            Self::Field(fields) => Taps::new(settings, &fields.rows(y / 2)),
        }
    }
}

/// Makes each row of `output`. The lengths have been checked.
pub(crate) fn make<T: Sample>(
    backend: Backend,
    settings: &Settings,
    source: Source<'_, T>,
    mut output: PlaneMut<'_, T>,
) {
    let done = dispatch!(fitting(backend, output.width()), simd => {
        let mut work = Workspace::ZERO;
        match settings.steering() {
            true => strips::<_, T, true>(simd, &mut work, settings, source, &mut output),
            false => strips::<_, T, false>(simd, &mut work, settings, source, &mut output),
        }
    });
    if done < output.width() {
        for (y, row) in output.rows_mut().enumerate() {
            match source.own(y) {
                Some(own) => row[done..].copy_from_slice(&own[done..]),
                None => plain::fill_from(done, settings, &source.taps(settings, y), row),
            }
        }
    }
}

/// The best back end up to `backend` whose step fits in `width`, since the plain form is far slower.
#[inline]
fn fitting(backend: Backend, width: usize) -> Backend {
    fn step<S: Lanes>(_: S) -> usize {
        S::STEP
    }
    let fits = |&it: &Backend| dispatch!(it, simd => step(simd)) <= width;
    if fits(&backend) { backend } else { Backend::all().filter(fits).last().unwrap_or(backend) }
}

/// Returns how many columns it made: none of a very short line, and not the last few of an odd one.
#[inline(always)]
fn strips<S: Lanes, T: Sample, const STEER: bool>(
    simd: S,
    work: &mut Workspace<T>,
    settings: &Settings,
    source: Source<'_, T>,
    output: &mut PlaneMut<'_, T>,
) -> usize {
    let width = output.width() & !1;
    let Some(last_start) = width.checked_sub(S::STEP) else { return 0 };
    let stride = output.row_mut(1).as_ptr().addr() - output.row_mut(0).as_ptr().addr();
    let mut start = 0;
    loop {
        // The lower bound always holds. Stating it spares the passes their bounds checks.
        let len = (width - start).clamp(S::STEP, STRIP);
        let end = start + len;
        work.turn = 0;
        for y in 0..output.height() {
            let part = &mut output.row_mut(y)[start..][..len];
            if let Some(own) = source.own(y) {
                part.copy_from_slice(&own[start..end]);
                continue;
            }
            let taps = source.taps(settings, y).columns(start..end);
            let made: [T; MARGIN] = *part.first_chunk().expect("a step is longer than the margin");
            row::<S, T, STEER>(simd, work, &taps, Ahead::new(&taps, part, stride), part);
            if start > 0 {
                part[..MARGIN].copy_from_slice(&made);
            }
        }
        if end == width {
            return if width == output.width() { width } else { width - MARGIN };
        }
        start = last_start.min(end - 2 * MARGIN);
    }
}

/// Makes one row of a strip, as if the strip were the whole line.
#[inline(always)]
fn row<S: Lanes, T: Sample, const STEER: bool>(
    simd: S,
    work: &mut Workspace<T>,
    taps: &Taps<'_, T>,
    ahead: Ahead,
    output: &mut [T],
) {
    if work.turn == 0 || taps.is_alone {
        measure::sums_above(simd, work, taps);
    }
    measure::terms::<S, T, STEER>(simd, work, taps);
    if STEER {
        measure::mismatches(simd, &mut work.slants, output.len());
    }
    decide::classes(simd, work, output.len());
    if STEER {
        decide::strengths(simd, &mut work.slants, output.len());
    }
    filter::filter::<S, T, STEER>(simd, work, taps.table, ahead, output);
    work.turn += 1;
}
