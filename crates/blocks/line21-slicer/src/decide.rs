//! From the odds of each bit to two bytes.

use crate::wave::{FULL, percent};

/// One unit of natural logarithm of odds.
pub(crate) const NAT: i32 = 16;

/// The log odds that each data bit is 1, first sent first.
pub(crate) type Odds = [i32; 16];

/// Real noise has longer tails than its rms suggests, so none is taken as lower than this.
const NOISE_FLOOR: i32 = percent(8);
/// The most evidence that is set aside to mend a byte that fails parity.
const MEND_LIMIT: i32 = 12 * NAT;
/// The same for a byte that passes.
const OVERRULE_LIMIT: i32 = 6 * NAT;
/// The most that a byte gains by being common.
const COMMON_LIMIT: i32 = 4 * NAT;
/// What a pair gains by being the twin of a control code, which is sent twice.
const TWIN_GAIN: i32 = 10 * NAT;
/// The lead over the next best byte at which confidence is 100.
const CERTAIN: i32 = 50 * NAT;

/// The two bytes of one row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Reading {
    /// The bytes with their parity bits. They fail parity if they could not be repaired.
    pub bytes: [u8; 2],
    /// Which bytes were not taken as received: a doubtful bit was changed, or a hidden one
    /// filled in.
    pub repaired: [bool; 2],
    /// For each byte, twice the natural log of its odds against the next best byte, up to 100.
    /// A guess or a parity error has 0, and 14 is odds of a thousand to one.
    pub confidence: [u8; 2],
}

impl Reading {
    /// Whether both bytes have odd parity.
    pub const fn parity_holds(&self) -> bool {
        is_odd(self.bytes[0]) && is_odd(self.bytes[1])
    }
}

const fn is_odd(byte: u8) -> bool {
    byte.count_ones() % 2 == 1
}

/// The log odds of a bit whose scaled mean lies `above` the threshold.
pub(crate) fn odds(above: i32, bit_noise: i32) -> i32 {
    above * FULL * NAT / bit_noise.max(NOISE_FLOOR).pow(2)
}

/// What other frames say about the bytes to expect.
pub(crate) struct Expectation<'a> {
    /// How often each 7-bit code was seen nearby.
    pub(crate) counts: &'a [u8; 128],
    /// Control codes in the frames before and after that still lack their twin.
    pub(crate) twins: [Option<[u8; 2]>; 2],
}

impl Expectation<'_> {
    /// The log of `count + 1`: how much likelier `byte` is than one that was never seen.
    fn gain(&self, byte: u8) -> i32 {
        const LN_2: i32 = 11;
        let ratio = u64::from(self.counts[usize::from(byte & 0x7F)]) + 1;
        (ratio.pow(4).ilog2() as i32 * LN_2 / 4).min(COMMON_LIMIT)
    }
}

/// The odds of one byte's bits.
#[derive(Clone, Copy)]
struct Byte<'a>(&'a [i32]);

impl<'a> Byte<'a> {
    fn both(odds: &'a Odds) -> [Self; 2] {
        [Self(&odds[..8]), Self(&odds[8..])]
    }

    fn received(self) -> u8 {
        self.0.iter().enumerate().map(|(bit, &odds)| u8::from(odds > 0) << bit).sum()
    }

    /// The evidence against `byte`.
    fn cost(self, byte: u8) -> i32 {
        let against = |(bit, &odds): (usize, &i32)| if byte >> bit & 1 == 1 { -odds } else { odds };
        self.0.iter().enumerate().map(against).filter(|&odds| odds > 0).sum()
    }

    /// The evidence against `byte`, if it is little enough to set aside.
    fn bearable_cost(self, byte: u8) -> Option<i32> {
        let limit = if is_odd(self.received()) { OVERRULE_LIMIT } else { MEND_LIMIT };
        Some(self.cost(byte)).filter(|&cost| cost <= limit)
    }

    /// How far the waveform alone favours `byte` over every other valid byte.
    fn confidence(self, byte: u8) -> u8 {
        // The nearest rival differs in the two bits that are cheapest to change.
        let (mut least, mut next) = (i32::MAX, i32::MAX);
        for (bit, &odds) in self.0.iter().enumerate() {
            let change = if byte >> bit & 1 == 1 { odds } else { -odds };
            (least, next) = (least.min(change), next.min(least.max(change)));
        }
        if is_odd(byte) { ((least + next).clamp(0, CERTAIN) * 100 / CERTAIN) as u8 } else { 0 }
    }
}

fn reading(odds: &Odds, bytes: [u8; 2], repaired: [bool; 2]) -> Reading {
    let halves = Byte::both(odds);
    Reading { bytes, repaired, confidence: [0, 1].map(|i| halves[i].confidence(bytes[i])) }
}

/// Each bit decided alone.
pub(crate) fn as_received(odds: &Odds) -> Reading {
    reading(odds, Byte::both(odds).map(Byte::received), [false; 2])
}

/// The likeliest bytes that pass parity and change only doubtful bits. `hidden` tells which
/// bytes have bits that could not be seen.
pub(crate) fn repaired(odds: &Odds, hidden: [bool; 2], expected: &Expectation<'_>) -> Reading {
    let halves = Byte::both(odds);
    let received = halves.map(Byte::received);
    let best = halves.map(|half| {
        let valid = (0..=u8::MAX).filter(|&byte| is_odd(byte));
        let costs =
            valid.filter_map(|byte| Some((half.bearable_cost(byte)? - expected.gain(byte), byte)));
        costs.min().unwrap_or((0, half.received()))
    });
    let twins = expected.twins.iter().flatten().filter_map(|&twin| {
        let cost = halves[0].bearable_cost(twin[0])? + halves[1].bearable_cost(twin[1])?;
        Some((cost - TWIN_GAIN, twin))
    });
    let (_, bytes) = twins.fold((best[0].0 + best[1].0, [best[0].1, best[1].1]), Ord::min);
    reading(odds, bytes, [0, 1].map(|i| bytes[i] != received[i] || hidden[i] && is_odd(bytes[i])))
}
