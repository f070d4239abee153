//! The display: which look each mode has, and where on the raster it lies.

use cc608_display::{Backdrop, HEIGHT, Motion, Settings, WIDTH};
use featurebox_core::saved_state;
use video_timing::sync::{self, Beam, ScanDetector};

use crate::control::{Control, mode};
use crate::{Colour, Line, Registers, Scan, Screen};

/// The display starts on line 43, which is 39 lines of a field after vertical sync starts.
pub(crate) const TOP_ROW: i16 = 78;

/// Clocks from the start of H to a display in the middle of the active line.
pub(crate) const NOMINAL_LEFT: i16 = 190;

/// The pixels in a step of the horizontal offset: half a microsecond.
const OFFSET_STEP: i16 = 6;

/// How the page is drawn, or `None` if it is not shown.
fn look(control: &Control) -> Option<Settings> {
    const MESH: u8 = 0b01;
    const NO_SHADOW: u8 = 0b10;
    let (registers, plain) = (control.registers, Settings::DEFAULT.with_zero_as_o(true));
    if !(registers.acq_off() || control.page.decoder.is_enabled()) {
        return None;
    }
    match registers.m() {
        mode::TEXT => Some(plain.with_backdrop(Backdrop::Page)),
        mode::CAPTIONS => Some(plain),
        mode::ENHANCED => {
            let backdrop =
                if registers.en() & MESH != 0 { Backdrop::Mesh } else { Backdrop::Video };
            Some(plain.with_backdrop(backdrop).with_shadow(registers.en() & NO_SHADOW == 0))
        }
        _ => None,
    }
}

/// H3 to H0 are a signed number.
pub(crate) fn left(registers: &Registers) -> u16 {
    let steps = (registers.h() << 4).cast_signed() >> 4;
    (NOMINAL_LEFT + OFFSET_STEP * i16::from(steps)).cast_unsigned()
}

#[inline]
pub(crate) fn pixels_a_clock(scan: Scan) -> usize {
    if scan == Scan::Normal { 1 } else { 2 }
}

/// All that the chip shows at one moment, at 1H. A pixel lasts one clock.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Picture {
    look: Option<Settings>,
    motion: Motion,
    screen: Screen,
    left: u16,
}

saved_state! {
    impl[] Picture, "the SAA5252's picture", version 1:
    { look, motion, screen, left }
}

impl Picture {
    /// Pixels across the display area.
    pub const WIDTH: usize = WIDTH;

    /// Its lines, both fields together. Line 0 is line 43 of the first field.
    pub const HEIGHT: usize = HEIGHT;

    pub(crate) fn of(control: &Control) -> Self {
        let (motion, screen) = (control.page.motion.clone(), control.page.decoder.screen().clone());
        Self { look: look(control), motion, screen, left: left(&control.registers) }
    }

    /// Clocks from the start of H to the first pixel.
    pub const fn left(&self) -> u16 {
        self.left
    }

    /// Draws line `y`, and returns whether it may hide any of the video.
    pub fn line(&self, y: usize, output: &mut Line) -> bool {
        draw(self.look, &self.motion, &self.screen, y, output)
    }
}

fn draw(
    look: Option<Settings>,
    motion: &Motion,
    screen: &Screen,
    y: usize,
    output: &mut Line,
) -> bool {
    let Some(look) = look else {
        output.fill(None);
        return false;
    };
    cc608_display::line(&look, motion, screen, y, output)
}

/// The clocked side: a line buffer, filled when H starts and read out under the beam.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Display {
    detector: ScanDetector,
    pub(crate) scan: Scan,
    buffer: Line,
    left: u16,
    /// At 2V, whether this field is a repeat.
    repeat: bool,
}

saved_state! {
    impl[] Display, "the SAA5252's display", version 1:
    { detector, scan, buffer as Array, left, repeat }
}

impl Display {
    pub(crate) const fn new() -> Self {
        Self {
            detector: ScanDetector::new(),
            scan: Scan::Normal,
            buffer: [None; WIDTH],
            left: 0,
            repeat: false,
        }
    }

    /// Takes the levels of H and V, and gives the pixel under the beam in each half of the clock.
    #[inline]
    pub(crate) fn step(&mut self, control: &mut Control, h: bool, v: bool) -> [Option<Colour>; 2] {
        let (h, v) = (h == control.registers.h_pos(), v == control.registers.v_pos());
        let beam = self.detector.step(&sync::Settings::DEFAULT, h, v);
        if beam.new_field || beam.position == 0 {
            self.retrace(control, beam);
        }
        let pixels_a_clock = pixels_a_clock(beam.scan);
        let x = (usize::from(beam.position) * pixels_a_clock).wrapping_sub(self.left.into());
        [x, x.wrapping_add(pixels_a_clock - 1)].map(|x| self.buffer.get(x).copied().flatten())
    }

    #[cold]
    fn retrace(&mut self, control: &mut Control, beam: Beam) {
        self.scan = beam.scan;
        if beam.new_field {
            self.repeat = beam.scan == Scan::DoubleField && !self.repeat;
            if !self.repeat {
                control.page.motion.step();
            }
        }
        let y = usize::try_from(beam.row - TOP_ROW).unwrap_or(HEIGHT);
        draw(
            look(control),
            &control.page.motion,
            control.page.decoder.screen(),
            y,
            &mut self.buffer,
        );
        self.left = left(&control.registers);
    }
}
