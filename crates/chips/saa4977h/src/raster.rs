//! Drives the clocked chip with whole fields, and collects what it shows.

use featurebox_core::saved_state;
use video_timing::display::CLOCKS_PER_LINE;

use crate::timing::Timing;
use crate::{BLACK, Inputs, LengthError, Outputs, Plane, PlaneMut, Registers, SettingError, Yuv};

/// LLD cycles in half a source line, in a whole one, and for each of its samples.
const HALF_LINE: usize = CLOCKS_PER_LINE as usize;
const LINE: usize = 2 * HALF_LINE;
const SAMPLE: usize = 2;

/// The widths of the sync pulses: 4.7 µs, and two and a half lines.
const HA_CLOCKS: usize = 150;
const VA_CLOCKS: usize = 5 * HALF_LINE;

/// A source of HA, VA and ADC codes, and a screen that follows HRD, RE and VDFL.
///
/// Each line is black during the clamp pulse. Elsewhere outside the picture it repeats the nearer
/// end of the picture. Start a raster and its chip together, so that LLA falls on the samples.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Raster {
    lines: u16,
    /// Whether the next field starts in the middle of a line.
    mid_line: bool,
    last: Option<Outputs>,
}

saved_state! {
    impl[] Raster, "the SAA4977H's raster", version 1:
    { lines, mid_line, last }
}

impl Default for Raster {
    fn default() -> Self {
        Self::HZ50
    }
}

impl Raster {
    /// 625 lines a frame, which is the default.
    pub const HZ50: Self = Self::of(625);

    /// 525 lines a frame. The chip learns the rate from two edges of VA, so the first field is lost.
    pub const HZ60: Self = Self::of(525);

    /// A raster of 8 to 1023 lines a frame. An odd number interlaces.
    pub fn new(lines: u16) -> Result<Self, SettingError> {
        SettingError::check("the lines in a frame", lines, 8..=1023).map(Self::of)
    }

    /// The lines in a frame.
    pub const fn lines(&self) -> u16 {
        self.lines
    }

    const fn of(lines: u16) -> Self {
        Self { lines, mid_line: false, last: None }
    }

    /// Sends one field, with one call of `tick` for each LLD cycle.
    ///
    /// `tick` runs the chip and its memory. `registers` give the windows, whose size all planes have.
    /// `shown` takes the two display fields that start meanwhile: with one memory, the second showing
    /// of the field before and the first of this one.
    pub fn field(
        &mut self,
        registers: &Registers,
        picture: Yuv<Plane<'_, u8>>,
        mut shown: [Yuv<PlaneMut<'_, u16>>; 2],
        mut tick: impl FnMut(Inputs) -> Outputs,
    ) -> Result<(), LengthError> {
        let timing = Timing::new(registers);
        timing.check(picture)?;
        shown
            .iter()
            .try_for_each(|field| timing.check(field.each_ref().map(PlaneMut::as_plane)))?;

        let offset = if self.mid_line { HALF_LINE } else { 0 };
        let (mut beam, mut line) = (Beam::default(), [Yuv::default(); CLOCKS_PER_LINE as usize]);
        for clock in 0..usize::from(self.lines) * HALF_LINE {
            let adc = clock
                .checked_sub(offset)
                .and_then(|clock| sample(&timing, picture, clock / SAMPLE));
            let (ha, va) = ((clock + offset) % LINE < HA_CLOCKS, clock < VA_CLOCKS);
            let outputs = tick(Inputs { adc: adc.unwrap_or(BLACK), ha, va, ..Inputs::default() });
            beam.follow(self.last.replace(outputs).unwrap_or_default(), outputs);
            if let Some(code) = line.get_mut(usize::from(beam.clock)) {
                *code = outputs.dac;
            }
            // Under compression RE rises late, so only a line's end shows that it was read.
            if beam.clock == timing.shown.end - 1
                && let Some((field, row)) = beam.place()
                && let Some(field) = shown.get_mut(field).filter(|field| row < field.y.height())
            {
                let visible = &line[timing.shown.start.into()..timing.shown.end.into()];
                for (column, &codes) in visible.iter().enumerate() {
                    field
                        .each_mut()
                        .zip(codes)
                        .map(|(plane, code)| plane.row_mut(row)[column] = code);
                }
            }
        }
        self.mid_line ^= self.lines % 2 == 1;
        Ok(())
    }
}

/// The source's sample number `index`, counted from the start of line 0, unless it is black.
fn sample(timing: &Timing, picture: Yuv<Plane<'_, u8>>, index: usize) -> Option<Yuv<u8>> {
    // A line's last sample is repeated up to the next clamp pulse.
    let (write, per_line) = (&timing.write, LINE / SAMPLE);
    let line = index.checked_sub(write.clamp().start.into())? / per_line;
    let row =
        line.checked_sub(write.we_lines().start.into()).filter(|&row| row < picture.y.height())?;
    let position = index - line * per_line;
    let column = position.saturating_sub(write.we().start.into()).min(picture.y.width() - 1);
    let clamping = write.clamp().contains((position % per_line) as u16);
    (!clamping).then(|| picture.map(|plane| plane.row(row)[column]))
}

/// Where the display is, as far as its pins tell.
#[derive(Default)]
struct Beam {
    clock: u16,
    fields: usize,
    rows: usize,
    /// Whether RE has risen in this line.
    lit: bool,
}

impl Beam {
    fn follow(&mut self, before: Outputs, now: Outputs) {
        self.clock = self.clock.saturating_add(1);
        if now.hrd && !before.hrd {
            (self.clock, self.lit) = (0, false);
        }
        if now.vdfl && !before.vdfl {
            (self.fields, self.rows) = (self.fields + 1, 0);
        }
        if now.re && !before.re {
            (self.rows, self.lit) = (self.rows + 1, true);
        }
    }

    /// The field and the row.
    fn place(&self) -> Option<(usize, usize)> {
        self.fields.checked_sub(1).zip(self.rows.checked_sub(1)).filter(|_| self.lit)
    }
}
