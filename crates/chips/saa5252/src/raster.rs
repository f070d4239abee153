//! A 525-line signal to drive the pins with: black video with line 21 data, and H and V.

use featurebox_core::{Decimal, saved_settings};
use line21_slicer::Modulator;

use crate::acquisition::slicer_settings;
use crate::{Inputs, Registers, Scan, SettingError, Volts};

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
pub(crate) const FIELD_1_LINES: usize = 263;

/// Nanoseconds from the edge of sync to the run-in.
const RUN_IN: i32 = 10_500;

/// The line of a frame, from 1, that `clock` lies in, and the clocks since that line's sync began.
pub const fn place(clock: usize) -> (usize, usize) {
    let clock = clock % FRAME_CLOCKS;
    let line = clock * THIRDS / LINE + 1;
    (line, clock - line_start(line))
}

/// The first clock of a frame's `line`, from 1 to 525. Line 526 starts the next frame.
pub const fn line_start(line: usize) -> usize {
    (line.saturating_sub(1).saturating_mul(LINE)).div_ceil(THIRDS)
}

/// The signal's levels and timing. The default is the datasheet's typical signal at 1H/1V.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Raster {
    scan: Scan,
    data_line: usize,
    black: Volts,
    sync: Volts,
    data: Volts,
}

impl Default for Raster {
    fn default() -> Self {
        let [sync, data] = [Volts::lit("0.3"), Volts::lit("0.35")];
        Self { scan: Scan::Normal, data_line: 21, black: Volts::ZERO, sync, data }
    }
}

impl Raster {
    /// Sets the rates of H and V. The video is the same at any of them.
    #[must_use]
    pub const fn with_scan(self, scan: Scan) -> Self {
        Self { scan, ..self }
    }

    /// Sets the line of each field that carries the data: 10 to 262, and 21 at first.
    pub fn with_data_line(self, line: u16) -> Result<Self, SettingError> {
        Ok(Self { data_line: SettingError::check("the data line", line, 10..=262)?.into(), ..self })
    }

    /// Sets the blanking level, how far sync goes below it, and how far the data goes above it.
    #[must_use]
    pub const fn with_levels_volts(self, [black, sync, data]: [Volts; 3]) -> Self {
        Self { black, sync, data, ..self }
    }

    /// As [`Self::with_levels_volts`], in millivolts: each within 127 V of zero.
    pub fn with_levels_millivolts(self, levels: [i32; 3]) -> Result<Self, SettingError> {
        for level in levels {
            SettingError::check("a level in mV", level, -127_000..=127_000)?;
        }
        Ok(self.with_levels_volts(levels.map(|level| Decimal::MILLI.value(level))))
    }

    /// The rates of H and V.
    pub const fn scan(&self) -> Scan {
        self.scan
    }

    /// The line of each field that carries the data.
    pub const fn data_line(&self) -> u16 {
        self.data_line as u16
    }

    /// The blanking level, the depth of sync and the height of the data.
    pub const fn levels_volts(&self) -> [Volts; 3] {
        [self.black, self.sync, self.data]
    }

    /// The same three levels, each to the nearest millivolt.
    pub fn levels_millivolts(&self) -> [i32; 3] {
        self.levels_volts().map(|level| Decimal::MILLI.nearest(level) as i32)
    }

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

saved_settings! {
    impl[] Raster, version 1:
    { scan: with_scan, data_line: with_data_line, levels_volts: with_levels_volts }
}

fn is_sync(time: usize) -> bool {
    match time % FIELD / HALF_LINE / GROUP {
        0 | 2 => time % HALF_LINE < SYNC_PULSE / 2,
        1 => time % HALF_LINE < HALF_LINE - SYNC_PULSE,
        _ => time % LINE < SYNC_PULSE,
    }
}
