//! Reading one row with no help from any other.

use crate::decide::{self, Reading};
use crate::grid::{Bins, FRACTION, Grid};
use crate::wave::{
    BITS, CENTRE, CYCLES, FULL, HALF, Integral, Levels, QUARTERS, Quarters, RUN_IN, RUN_IN_SWING,
    START, START_BITS, Timing, ideal, is_high, percent, quarter_of,
};

/// The bit rate is tried in steps of 1 %, this far each way.
const RATE_STEPS: i32 = 6;
/// The quarter whose position the preamble's peak gives, whatever the rate: near the run-in's middle.
const ANCHOR: i32 = 15;

/// The most that the means of the bits may stray, rms. Noise at 0 dB gives 20 %.
const PLAUSIBLE_BIT_NOISE: i32 = percent(30);
/// The most that the quarters of a row may stray, rms and at worst, for it to stand alone.
const SURE_NOISE: i32 = percent(15);
const SURE_WORST: i32 = percent(42);

/// What a row shows by itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(crate) struct Mark {
    pub(crate) timing: Timing,
    pub(crate) levels: Levels,
    /// How far quarters stray from a perfect waveform, rms, scaled.
    pub(crate) noise: i32,
    /// The same for whole bits.
    pub(crate) bit_noise: i32,
    pub(crate) reading: Reading,
    /// The row is so nearly perfect that it cannot be anything else, whatever its parity.
    pub(crate) sure: bool,
}

/// Fits a waveform whose run-in starts near bin `start`.
pub(crate) fn fit(grid: &Grid, bins: &Bins, start: usize) -> Option<Mark> {
    let integral = Integral::new(grid, bins);
    let anchor = ((start as i32) << FRACTION) + ANCHOR * grid.bit / 4;
    let mut timing = (-RATE_STEPS..=RATE_STEPS)
        .map(|step| grid.bit * (100 + step) / 400)
        .map(|quarter| Timing { centre: anchor + (CENTRE - ANCHOR) * quarter, quarter })
        .max_by_key(|&timing| sharpness(&integral, timing))?;

    let rough = integral.quarters(timing);
    let rough = rough.scaled(fit_levels(&rough, follow_threshold(&rough))?);
    let bits = with_start_bits(rough.decisions());
    timing = fit_timing(&rough, bits, timing);

    let quarters = integral.quarters(timing);
    let levels = fit_levels(&quarters, bits)?;
    judge(&quarters.scaled(levels), timing, levels)
}

/// The energy in the steps between cells, which is greatest when the cells are in step with the
/// signal, and which tilt does not disturb.
fn sharpness(integral: &Integral<'_>, timing: Timing) -> i64 {
    let energy = |first: usize, length: usize, cells: usize| -> i64 {
        let area = |cell: usize| integral.area(timing.position(first + cell * length));
        let (mut before, mut at) = (area(0), area(1));
        let steps = (2..=cells).map(|cell| {
            let after = area(cell);
            let step = i64::from(after - 2 * at + before);
            (before, at) = (at, after);
            step * step
        });
        steps.sum()
    };
    // Half cells have half the area, so a quarter of the energy.
    let total = 4 * energy(0, 2, RUN_IN / 2) + energy(RUN_IN, 4, BITS);
    (total << 12) / i64::from(timing.quarter).pow(2)
}

const fn with_start_bits(bits: u32) -> u32 {
    bits >> START_BITS << START_BITS | START
}

/// First decisions, against a threshold that starts on the run-in and follows any tilt.
fn follow_threshold(row: &Quarters) -> u32 {
    let run_in = (0..CYCLES).map(|cycle| row.mean(4 * cycle)).sum::<i32>() / CYCLES as i32;
    let (low, high) = ((row.bit(0) + row.bit(1)) / 2, row.bit(2));
    let mut threshold = (4 * run_in + low + high) / 6;
    let half = (high - low) / 2;
    let mut bits = START;
    for bit in START_BITS..BITS {
        let above = row.bit(bit) - threshold;
        bits |= u32::from(above > 0) << bit;
        threshold += (above - half * above.signum()) * 3 / 16;
    }
    bits
}

/// Least squares for the levels and their tilt, over the run-in's cycles and the bits.
fn fit_levels(row: &Quarters, bits: u32) -> Option<Levels> {
    let cycles = row.cycles().map(|cycle| (4 * cycle, 0));
    let cells = (0..BITS).map(|bit| (quarter_of(bit), 2 * i64::from(bits >> bit & 1) - 1));
    let [mut n, mut x, mut s, mut y, mut xx, mut xs, mut ss, mut xy, mut sy] = [0i64; 9];
    for (first, side) in cycles.chain(cells.filter(|&(first, _)| first < row.visible.end)) {
        let (place, level) = (first as i64 + 2 - i64::from(CENTRE), i64::from(row.mean(first)));
        (n, x, s, y) = (n + 1, x + place, s + side, y + level);
        (xx, xs, ss) = (xx + place * place, xs + place * side, ss + side * side);
        (xy, sy) = (xy + place * level, sy + side * level);
    }
    let (xx, xs, ss) = (n * xx - x * x, n * xs - x * s, n * ss - s * s);
    let (xy, sy) = (n * xy - x * y, n * sy - s * y);
    let determinant = xx * ss - xs * xs;
    let tilt = ((xy * ss - sy * xs) << 8).checked_div(determinant)?;
    let half = (sy * xx - xy * xs) / determinant;
    let low = (y - half * s - ((tilt * x) >> 8)) / n - half;
    let levels = Levels { low: low as i32, tilt: tilt as i32, amplitude: 2 * half as i32 };
    (levels.amplitude >= Levels::MIN_AMPLITUDE).then_some(levels)
}

/// Least squares for the timing, from how late each edge of a scaled row comes.
fn fit_timing(row: &Quarters, bits: u32, timing: Timing) -> Timing {
    let [mut n, mut x, mut y, mut xx, mut xy] = [0i64; 5];
    let edges = (2..RUN_IN).step_by(2).chain((RUN_IN..QUARTERS).step_by(4));
    for edge in edges.filter(|&edge| row.visible.start < edge && edge < row.visible.end) {
        let direction = i32::from(is_high(bits, edge)) - i32::from(is_high(bits, edge - 1));
        let late =
            (direction * (FULL - row.values[edge - 1] - row.values[edge])).clamp(-FULL, FULL);
        let (weight, late) = (i64::from(direction.abs()), i64::from(late));
        let place = weight * (edge as i64 - i64::from(CENTRE));
        (n, x, y) = (n + weight, x + place, y + late);
        (xx, xy) = (xx + place * place, xy + place * late);
    }
    let determinant = (n * xx - x * x) * i64::from(FULL);
    let scaled = |sum: i64| (sum * i64::from(timing.quarter)).checked_div(determinant).unwrap_or(0);
    // The search came within a step of the rate, so a larger correction is noise.
    let limit = timing.quarter / 50;
    Timing {
        centre: timing.centre + scaled(y * xx - x * xy) as i32,
        quarter: timing.quarter + (scaled(n * xy - x * y) as i32).clamp(-limit, limit),
    }
}

/// Measures how well a scaled row matches the waveform of its own bits.
fn judge(row: &Quarters, timing: Timing, levels: Levels) -> Option<Mark> {
    let bits = row.decisions();
    let swing = row.cycles().map(|cycle| row.swing(cycle)).sum::<i32>() / row.cycles().len() as i32;
    let squares = (0..BITS).map(|bit| (row.bit(bit) - ideal(bits, quarter_of(bit))).pow(2));
    let bit_noise = (squares.sum::<i32>() / BITS as i32).isqrt();
    let plausible = bits == with_start_bits(bits)
        && (RUN_IN_SWING / 2..=4 * RUN_IN_SWING).contains(&swing)
        && bit_noise <= PLAUSIBLE_BIT_NOISE;
    if !plausible {
        return None;
    }
    let errors =
        row.visible.clone().map(|quarter| (row.values[quarter] - ideal(bits, quarter)).abs());
    let (squares, worst) = errors.fold((0, 0), |(sum, worst), e| (sum + e * e, worst.max(e)));
    let noise = (squares / row.visible.len().max(1) as i32).isqrt();
    let odds =
        core::array::from_fn(|bit| decide::odds(row.bit(START_BITS + bit) - HALF, bit_noise));
    let reading = decide::as_received(&odds);
    let whole = row.visible.end > quarter_of(BITS - 1) + 1;
    let sure = whole && noise <= SURE_NOISE && worst <= SURE_WORST;
    Some(Mark { timing, levels, noise, bit_noise, reading, sure })
}
