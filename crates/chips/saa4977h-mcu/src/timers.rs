//! Timers 0 and 1. The core's own lack modes 0 and 3.

use i8051::sfr::{SFR_TCON, SFR_TH0, SFR_TH1, SFR_TL0, SFR_TL1, SFR_TMOD};

use crate::bus::Sfrs;

pub(crate) const TF0: u8 = 1 << 5;
pub(crate) const TF1: u8 = 1 << 7;
const TR0: u8 = 1 << 4;
const TR1: u8 = 1 << 6;

/// Counts edges on a pin. This package has no such pin, so the timer stands still.
const COUNTER: u8 = 1 << 2;
/// Counts only while INT0 or INT1 is high.
const GATE: u8 = 1 << 3;
const MODE: u8 = 0b11;
const SPLIT: u8 = 3;

/// One machine cycle.
pub(crate) fn step(sfrs: &mut Sfrs, int0_is_low: bool) {
    let (control, modes) = (sfrs[SFR_TCON], [sfrs[SFR_TMOD] & 0xF, sfrs[SFR_TMOD] >> 4]);
    let split = modes[0] & MODE == SPLIT;
    let gated = int0_is_low && modes[0] & GATE != 0;
    if control & TR0 != 0 && !gated && count(sfrs, modes[0], SFR_TL0, SFR_TH0) {
        sfrs[SFR_TCON] |= TF0;
    }
    // Split, timer 0's high half borrows timer 1's control bits, and timer 1 runs free.
    let second = (split || control & TR1 != 0) && modes[1] & MODE != SPLIT;
    let second = second && count(sfrs, modes[1], SFR_TL1, SFR_TH1);
    let overflow =
        if split { control & TR1 != 0 && increment(&mut sfrs[SFR_TH0], u8::MAX) } else { second };
    if overflow {
        sfrs[SFR_TCON] |= TF1;
    }
}

/// Moves a timer on, and tells whether it overflowed.
fn count(sfrs: &mut Sfrs, mode: u8, low: u8, high: u8) -> bool {
    let low_bits = if mode & MODE == 0 { 0x1F } else { u8::MAX };
    if mode & COUNTER != 0 || !increment(&mut sfrs[low], low_bits) {
        return false;
    }
    match mode & MODE {
        0 | 1 => return increment(&mut sfrs[high], u8::MAX),
        2 => sfrs[low] = sfrs[high],
        _ => {}
    }
    true
}

fn increment(register: &mut u8, bits: u8) -> bool {
    *register = register.wrapping_add(1) & bits;
    *register == 0
}
