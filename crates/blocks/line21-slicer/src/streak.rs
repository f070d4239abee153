//! The odds of each bit, allowing for dropouts.

use crate::decide::{self, NAT, Odds};
use crate::pool::Pool;
use crate::wave::{BITS, FULL, HALF, QUARTERS, Quarters, START_BITS, percent, quarter_of};

/// Bits that one dropout may cover.
const STREAK_BITS: usize = 5;
/// The odds of a 1 for a bit that a black streak cut short.
const CUT_ODDS: i32 = 8 * NAT;

/// The odds of the data bits of a scaled row, and which bytes have bits that cannot be seen.
pub(crate) fn weigh(row: &Quarters, pool: &Pool) -> (Odds, [bool; 2]) {
    let seen = seen_quarters(row, pool.noise);
    let (mut odds, mut hidden) = ([0; BITS], [false; BITS]);
    for bit in 0..BITS {
        let quarters = (quarter_of(bit)..quarter_of(bit + 1)).filter(|&quarter| seen[quarter]);
        let above = quarters.clone().map(|quarter| row.values[quarter] - HALF).sum::<i32>();
        hidden[bit] = quarters.count() == 0;
        odds[bit] = match hidden[bit] {
            true => (row.bit(bit) - HALF).signum(),
            false => decide::odds(above / 4, pool.bit_noise),
        };
    }
    for bit in START_BITS - 1..BITS {
        let Some([left, right]) = dark_ends(row, &seen, bit, pool.noise) else { continue };
        odds[bit] = CUT_ODDS;
        // The streak goes on under the zeros beside it, each less likely than the last.
        let mut doubt = |bits: &mut dyn Iterator<Item = usize>| {
            for (distance, other) in (1..).zip(bits.take(STREAK_BITS)) {
                if odds[other] > 0 {
                    break;
                }
                odds[other] = odds[other].max(-distance * distance * NAT / 8);
            }
        };
        if left {
            doubt(&mut (START_BITS..bit).rev());
        }
        if right {
            doubt(&mut (bit + 1..BITS));
        }
    }
    let any_hidden = |byte: usize| hidden[START_BITS + 8 * byte..][..8].contains(&true);
    (core::array::from_fn(|bit| odds[START_BITS + bit]), [0, 1].map(any_hidden))
}

/// The quarters that lie inside the row and under no streak beyond the two levels.
fn seen_quarters(row: &Quarters, noise: i32) -> [bool; QUARTERS] {
    let mut seen: [bool; QUARTERS] = core::array::from_fn(|quarter| row.visible.contains(&quarter));
    let limit = HALF + (noise * 14 / 5).max(percent(40));
    for first in quarter_of(0)..QUARTERS - 1 {
        let beyond = (row.values[first] + row.values[first + 1]) / 2 - HALF;
        if beyond.abs() > limit {
            // A quarter at the streak's end still counts if it is on the other side.
            for (seen, level) in seen.iter_mut().zip(&row.values).skip(first - 1).take(4) {
                *seen &= (level - HALF).signum() != beyond.signum();
            }
        }
    }
    seen
}

/// If `bit` is a 1 of which a streak at the low level hides a part: whether that part takes in
/// its left end, and its right.
fn dark_ends(row: &Quarters, seen: &[bool], bit: usize, noise: i32) -> Option<[bool; 2]> {
    let range = quarter_of(bit)..quarter_of(bit + 1);
    if seen[range.clone()].contains(&false) {
        return None;
    }
    let cell = &row.values[range];
    let least = *cell.iter().min()?;
    // The last start bit is a 1 even if none of it shows.
    let most = if bit < START_BITS { FULL } else { *cell.iter().max()? };
    // Neither a 0 nor a 1 could give such a range by noise.
    let dark = |level: i32| level < percent(35) && most - level > (7 * noise).max(percent(40));
    dark(least).then(|| [dark(cell[0]), dark(cell[3])])
}
