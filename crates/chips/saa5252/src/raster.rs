//! A 525-line signal to drive the pins with: black video with line 21 data, and H and V.

use line21_slicer::Modulator;

use crate::acquisition::slicer_settings;
use crate::{Inputs, Registers, Scan, Volts};

/// Clocks in a frame.
pub const FRAME_CLOCKS: usize = 400_400;

/// Times are in thirds of a clock, of which a line has a whole number.
const THIRDS: usize = 3;
const LINE: usize = 2288;
const HALF_LINE: usize = LINE / 2;
const FIELD: usize = 525 * HALF_LINE;

/// 4.7 µs.
const SYNC_PULSE: usize = 169;

/// Half lines in each of the three groups of pulses that start a field.
const GROUP: usize = 6;

/// Field 2 counts its lines from here.
const FIELD_1_LINES: usize = 263;

/// Nanoseconds from the edge of sync to the run-in.
const RUN_IN: i32 = 10_500;

/// The signal's levels and timing. The default is the datasheet's typical signal at 1H/1V.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Raster {
    /// The rates of H and V. The video is the same at any of them.
    pub scan: Scan,
    /// The line of each field that carries the data.
    pub data_line: usize,
    /// The blanking level.
    pub black: Volts,
    /// How far sync goes below it.
    pub sync: Volts,
    /// How far the data goes above it.
    pub data: Volts,
}

impl Default for Raster {
    fn default() -> Self {
        let [sync, data] = [Volts::lit("0.3"), Volts::lit("0.35")];
        Self { scan: Scan::Normal, data_line: 21, black: Volts::ZERO, sync, data }
    }
}

impl Raster {
    /// The inputs for one frame from the start of line 1, with a pair or none in each field. H and V
    /// have the polarities that `registers` expect, and start with the video's own sync.
    pub fn frame(
        self,
        registers: Registers,
        pairs: [Option<[u8; 2]>; 2],
    ) -> impl Iterator<Item = Inputs> {
        const FULL: u16 = 1 << 12;
        let modulator =
            Modulator::new(&slicer_settings()).with_start_ns(RUN_IN).with_levels(0, FULL);
        let h_period = if self.scan == Scan::Normal { LINE } else { HALF_LINE };
        let v_period = if self.scan == Scan::DoubleField { FIELD / 2 } else { FIELD };
        (0..FRAME_CLOCKS * THIRDS).step_by(THIRDS).map(move |time| {
            let (field, line) = (time / LINE / FIELD_1_LINES, time / LINE % FIELD_1_LINES + 1);
            let level = match pairs[field].filter(|_| line == self.data_line) {
                _ if is_sync(time) => self.sync.saturating_neg(),
                Some(bytes) => {
                    self.data / i32::from(FULL)
                        * i32::from(modulator.sample(bytes, time % LINE / THIRDS))
                }
                None => Volts::ZERO,
            };
            let h = time % h_period < SYNC_PULSE;
            let v = (time + v_period - GROUP * HALF_LINE) % v_period < GROUP * HALF_LINE;
            let (h, v) = (h == registers.h_pos(), v == registers.v_pos());
            Inputs { cvbs: self.black.saturating_add(level), h, v, ..Inputs::default() }
        })
    }
}

fn is_sync(time: usize) -> bool {
    match time % FIELD / HALF_LINE / GROUP {
        0 | 2 => time % HALF_LINE < SYNC_PULSE / 2,
        1 => time % HALF_LINE < HALF_LINE - SYNC_PULSE,
        _ => time % LINE < SYNC_PULSE,
    }
}
