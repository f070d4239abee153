//! The 80C51's interrupt system. The core's own has one priority level, and no request flags for pins.

use i8051::sfr::SFR_TCON;

use crate::bus::Sfrs;
use crate::timers::{TF0, TF1};

const IE_ALL: u8 = 1 << 7;

/// The flags in TCON of the two pins. The bit below each makes it follow edges, not the level.
const IE0: u8 = 1 << 1;
const IE1: u8 = 1 << 3;

/// Each source's flag, in the order of polling, which is also that of their bits in IE and IP.
const FLAGS: [u8; 4] = [IE0, TF0, IE1, TF1];

#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(crate) struct Interrupts {
    /// Whether a handler of low priority, and one of high priority, has yet to return.
    running: [bool; 2],
    /// One more instruction must run first.
    held: bool,
    int0_was_low: bool,
}

impl Interrupts {
    /// Samples INT0, once in each machine cycle. INT1 has no pin, and stays high.
    pub(crate) fn sample(&mut self, sfrs: &mut Sfrs, int0_is_low: bool) {
        let fell = !std::mem::replace(&mut self.int0_was_low, int0_is_low) && int0_is_low;
        let control = &mut sfrs[SFR_TCON];
        for (flag, is_low, fell) in [(IE0, int0_is_low, fell), (IE1, false, false)] {
            let takes_edges = *control & flag >> 1 != 0;
            let requested = if takes_edges { fell || *control & flag != 0 } else { is_low };
            *control = *control & !flag | if requested { flag } else { 0 };
        }
    }

    /// Accepts the most urgent request that may be served now, and gives its handler's address.
    pub(crate) fn accept(&mut self, sfrs: &mut Sfrs, [enable, priority]: [u8; 2]) -> Option<u16> {
        if self.held || enable & IE_ALL == 0 {
            return None;
        }
        let level = |source: usize| usize::from(priority >> source & 1);
        let source = (0..FLAGS.len())
            .filter(|&source| enable >> source & 1 != 0 && sfrs[SFR_TCON] & FLAGS[source] != 0)
            .min_by_key(|&source| std::cmp::Reverse(level(source)))
            .filter(|&source| !self.running[level(source)..].contains(&true))?;
        self.running[level(source)] = true;
        sfrs[SFR_TCON] &= !FLAGS[source];
        Some(3 + 8 * source as u16)
    }

    /// Follows an instruction. No handler starts straight after RETI, or after a change to IE or IP.
    pub(crate) fn follow(&mut self, is_reti: bool, changed_masks: bool) {
        self.held = is_reti || changed_masks;
        if is_reti {
            let [low, high] = self.running;
            self.running = [low && high, false];
        }
    }
}
