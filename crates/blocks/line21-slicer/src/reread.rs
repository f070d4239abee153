//! Reading a noisy or damaged row with the help of its pool.

use crate::decide::{self, Expectation, NAT, Reading};
use crate::fit::Mark;
use crate::grid::{Bins, Grid};
use crate::pool::{Pool, agree};
use crate::streak;
use crate::wave::{
    BITS, FULL, Integral, Levels, QUARTERS, Quarters, RUN_IN_SWING, START, START_BITS, Timing,
    ideal, percent, quarter_of,
};

/// The phase is tried in sixteenths of a bit, this far each way.
const PHASE_STEPS: i32 = 20;
/// Time-base errors have long tails, so no phase is less likely than this.
const PHASE_COST_LIMIT: i32 = 10 * NAT;
/// Quarters that one dropout may spoil: 12 µs.
const STREAK_QUARTERS: usize = 24;
/// Frames on each side that can vouch for a row.
const NEIGHBOURS: isize = 4;

/// How much of the preamble must be there, by the number of sides on which a neighbour has it.
const PREAMBLE_NEEDED: [i32; 3] = [percent(60), percent(45), percent(15)];

/// Reads a row if it carries the waveform of `pool`. `near` gives the row's marks by their
/// distance in frames.
pub(crate) fn reread(
    grid: &Grid,
    bins: &Bins,
    pool: &Pool,
    near: impl Fn(isize) -> Option<Mark>,
    repair: bool,
) -> Option<Reading> {
    // Near a splice the pool may describe the other recording. Then the row's own fit must do.
    let own = near(0).filter(|it| it.reading.parity_holds() && it.noise <= pool.noise * 5 / 4);
    let is_seconded = |mark: &Mark| {
        [-1, 1]
            .into_iter()
            .filter_map(&near)
            .any(|other| agree(mark.timing, other.timing) && !pool.admits(&other))
    };
    if let Some(mark) = own.filter(|mark| !pool.admits(mark) && is_seconded(mark)) {
        return Some(mark.reading);
    }

    let pool = &with_local_noise(pool, &near);
    let integral = Integral::new(grid, bins);
    let quarters = integral.quarters(best_phase(&integral, pool));
    let row = quarters.scaled(own_levels(&quarters.scaled(pool.levels), pool));

    let vouches = |side: isize| {
        (1..=NEIGHBOURS).filter_map(|frames| near(side * frames)).any(|mark| pool.admits(&mark))
    };
    let sides = usize::from(vouches(-1)) + usize::from(vouches(1));
    let (odds, hidden) = streak::weigh(&row, pool);
    let received = decide::as_received(&odds);
    // Noise on a blank row can pass for a little of the preamble, but not for data too.
    let trust = if received.bytes.contains(&0) { sides.min(1) } else { sides };
    let present = preamble(&row) >= PREAMBLE_NEEDED[trust]
        && noise_outside_streak(&row) <= pool.noise * 3 / 2 + percent(10)
        && (sides > 0 || received.parity_holds());
    if !present {
        return own.map(|mark| mark.reading);
    }
    if !repair {
        return Some(received);
    }
    let pair = |frames: isize| near(frames).map(|mark| mark.reading).filter(Reading::parity_holds);
    let twins = [-1, 1].map(|side| {
        let bytes = pair(side)?.bytes;
        let paired = pair(2 * side).is_some_and(|further| further.bytes == bytes);
        (bytes[0] & 0x70 == 0x10 && !paired).then_some(bytes)
    });
    Some(decide::repaired(&odds, hidden, &Expectation { counts: &pool.counts, twins }))
}

/// The pool with the noise of a bad stretch that the row starts or ends. One row alone cannot
/// show it, since a dropout looks the same.
fn with_local_noise(pool: &Pool, near: impl Fn(isize) -> Option<Mark>) -> Pool {
    const STRETCH: isize = 3;
    let quietest = |side: isize| {
        let marks = (1..=STRETCH).map(|frames| near(side * frames).filter(|it| pool.admits(it)));
        marks.map(|mark| mark.map(|it| (it.noise, it.bit_noise))).min().flatten()
    };
    match quietest(-1).max(quietest(1)).filter(|&(noise, _)| noise > pool.noise * 3 / 2) {
        Some((noise, bit_noise)) => {
            Pool { noise, bit_noise: bit_noise.max(pool.bit_noise), ..*pool }
        }
        None => *pool,
    }
}

/// The squared error of each quarter of a scaled row, with the data bits that suit it best.
/// Errors stop growing at `limit`, so that a dropout cannot outweigh the rest.
fn errors(row: &Quarters, limit: i32) -> [i32; QUARTERS] {
    let bits = row.decisions() >> START_BITS << START_BITS | START;
    let mut errors = [0; QUARTERS];
    for quarter in row.visible.clone() {
        errors[quarter] = (row.values[quarter] - ideal(bits, quarter)).abs().min(limit).pow(2);
    }
    errors
}

/// The likeliest phase, given the row and how far the pool's phase wanders.
fn best_phase(integral: &Integral<'_>, pool: &Pool) -> Timing {
    let step = pool.timing.quarter / 4;
    let jitter = pool.jitter.max(step / 3);
    let noise = pool.noise.max(percent(10));
    let timing = |steps: i32| Timing { centre: pool.timing.centre + steps * step, ..pool.timing };
    let cost = |steps: i32| {
        let row = integral.quarters(timing(steps)).scaled(pool.levels);
        let squares: i32 = errors(&row, (3 * noise).max(FULL / 2)).iter().sum();
        // A quarter outside the row counts as a typical one.
        let unseen = (QUARTERS - row.visible.len()) as i32;
        let misfit = squares / (2 * noise * noise / NAT) + unseen * NAT / 2;
        let deviations = steps * step * NAT / jitter;
        misfit + (deviations * deviations / (2 * NAT)).min(PHASE_COST_LIMIT)
    };
    let coarse = (-PHASE_STEPS..=PHASE_STEPS).step_by(2).min_by_key(|&steps| cost(steps));
    let fine = coarse.and_then(|best| (best - 1..=best + 1).min_by_key(|&steps| cost(steps)));
    timing(fine.unwrap_or(0))
}

/// The pool's levels, each moved towards the row's own as far as the noise warrants.
fn own_levels(row: &Quarters, pool: &Pool) -> Levels {
    let bits = row.decisions();
    let [low, high] = [0, 1].map(|value| {
        let limit = (3 * pool.bit_noise + 2 * pool.flutter[value as usize]).max(percent(20));
        let errors = (0..BITS)
            .filter(|&bit| bits >> bit & 1 == value && quarter_of(bit + 1) <= row.visible.end)
            .map(|bit| row.bit(bit) - value as i32 * FULL)
            .filter(|error| error.abs() <= limit);
        let (count, sum) = errors.fold((0, 0), |(count, sum), error| (count + 1, sum + error));
        let variance = pool.flutter[value as usize].pow(2);
        let error = sum * variance / (count * variance + pool.bit_noise.pow(2)).max(1);
        error * pool.levels.amplitude / FULL
    });
    let amplitude = (pool.levels.amplitude + high - low).max(Levels::MIN_AMPLITUDE);
    Levels { low: pool.levels.low + low, amplitude, ..pool.levels }
}

/// How much of the run-in and the start bit a scaled row has: [`FULL`] for all of them.
fn preamble(row: &Quarters) -> i32 {
    /// The step into the start bit has the energy of this many cycles.
    const START_WEIGHT: i32 = 4;
    let cycles = row.cycles().map(|cycle| row.swing(cycle) * FULL / (2 * RUN_IN_SWING));
    let step = row.bit(2) - (row.bit(0) + row.bit(1)) / 2;
    let bounded = |share: i32| share.clamp(-FULL / 4, FULL * 3 / 2);
    let total = cycles.map(bounded).sum::<i32>() + START_WEIGHT * bounded(step);
    total / (row.cycles().len() as i32 + START_WEIGHT)
}

/// The rms error of a scaled row, leaving out its worst stretch.
fn noise_outside_streak(row: &Quarters) -> i32 {
    let errors = errors(row, FULL);
    let worst = errors.windows(STREAK_QUARTERS).map(|stretch| stretch.iter().sum()).max();
    let rest = errors.iter().sum::<i32>() - worst.unwrap_or(0);
    (rest / (QUARTERS - STREAK_QUARTERS) as i32).isqrt()
}
