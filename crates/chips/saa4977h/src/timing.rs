//! From the position registers to the windows of the memory controller.

use core::ops::Range;

use adc_model::correction::SAMPLES as CLAMP_CLOCKS;
use video_timing::display::CLOCKS_PER_LINE;
use video_timing::{Window, acquisition, display};

use crate::{DISPLAY_LATENCY, GROUP, LengthError, Plane, Registers, SettingError, Yuv};

/// The widest field that [`Registers::with_picture`] takes. The memory holds 288 lines of it.
pub const MAX_WIDTH: u16 = 852;

/// The tallest field that [`Registers::with_picture`] takes.
pub const MAX_HEIGHT: u16 = 288;

/// Horizontal positions are programmed in units of this many clocks.
const UNIT: u16 = GROUP as u16;

/// The middle of the active line: 36.5 µs after HA, and as many clocks after HRD.
const MIDDLE: u16 = 584;

/// The first active line. At 60 Hz it is earlier, or the first reading would overtake the writing.
const TOP_AT_50_HZ: u16 = 22;
const TOP_AT_60_HZ: u16 = 18;
const MAX_HEIGHT_AT_60_HZ: u16 = 243;

/// With longer lines, the filters would reach from one line into the next.
pub(crate) const LONGEST_LINE: usize = 960;

impl Registers {
    /// These registers with every window set for fields of this size, in the middle of the line.
    ///
    /// The width is rounded up to a multiple of 4. A height of up to 243 also suits 60 Hz.
    pub fn with_picture(self, width: u16, height: u16) -> Result<Self, SettingError> {
        let units = SettingError::check("the width", width, 1..=MAX_WIDTH)?.div_ceil(UNIT);
        SettingError::check("the field's height", height, 1..=MAX_HEIGHT)?;
        let top = if height > MAX_HEIGHT_AT_60_HZ { TOP_AT_50_HZ } else { TOP_AT_60_HZ };
        let left = MIDDLE / UNIT - units.div_ceil(2);
        let read = left - Self::RESET.picture_delay() / UNIT;
        let [left, right, read, read_end] =
            [left, left + units, read, read + units].map(|x| x as u8);
        let written = self.with_we_start(left)?.with_we_stop(right)?;
        let written = written.with_we_top(top)?.with_we_bottom(top + height)?;
        let shown = written.with_re_start(read)?.with_re_stop(read_end)?;
        let shown = shown.with_re_top(top)?.with_re_bottom(top + height)?;
        let blanked = shown.with_hbda_stop(left)?.with_hbda_start(right)?;
        let blanked = blanked.with_vbda_stop(top)?.with_vbda_start(top + height)?;
        blanked
            .with_blnd_stop(read)?
            .with_blnd_start(read_end)?
            .with_hdav_delay(Self::RESET.hdav_delay())
    }

    /// The clocks from RE to the picture at the DACs.
    fn picture_delay(&self) -> u16 {
        u16::from(self.hdav_delay()) + DISPLAY_LATENCY as u16
    }
}

fn clocks(start: u8, stop: u8) -> Window {
    Window::new(u16::from(start) * UNIT, u16::from(stop) * UNIT)
}

fn length(window: Window) -> usize {
    window.stop.saturating_sub(window.start).into()
}

/// Every programmed window.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Timing {
    pub(crate) write: acquisition::Settings,
    pub(crate) read: display::Settings,
    pub(crate) panels: Window,
    /// The clocks after HRD in which an uncompressed line reaches the DACs.
    pub(crate) shown: Range<u16>,
    /// The clocks that compression frees at each end of a line.
    pub(crate) margin: usize,
}

impl Timing {
    pub(crate) fn new(r: &Registers) -> Self {
        let clamp = u16::from(r.clamp_start()) * UNIT;
        let write = acquisition::Settings::default()
            .with_clamp(Window::new(clamp, (clamp + CLAMP_CLOCKS) % CLOCKS_PER_LINE))
            .with_we(clocks(r.we_start(), r.we_stop()))
            .with_we_lines(Window::new(r.we_top(), r.we_bottom()));

        let whole = clocks(r.re_start(), r.re_stop());
        let groups = length(whole) / GROUP;
        let dropped = r.compression().map_or(0, |ratio| groups - ratio.output_len(groups));
        let margin = dropped * GROUP / 2;
        let re = Window::new(whole.start + margin as u16, whole.stop - margin as u16);
        let read = display::Settings::default()
            .with_re(re)
            .with_re_lines(Window::new(r.re_top(), r.re_bottom()))
            // The controller works one clock ahead of the pins, which are registered.
            .with_hdav(re.delayed(u16::from(r.hdav_delay()) + 1, CLOCKS_PER_LINE))
            .with_hbda(clocks(r.hbda_start(), r.hbda_stop()))
            .with_vbda(Window::new(r.vbda_start(), r.vbda_stop()))
            .with_blnd(clocks(r.blnd_start(), r.blnd_stop()))
            .with_hdfl(u16::from(r.hdfl_start()) * UNIT)
            .with_vdfl(Window::new(r.vdfl_start(), r.vdfl_stop()))
            .with_ie2(r.ie2());

        let panels = clocks(r.sidepanel_start(), r.sidepanel_stop());
        let panels = panels.delayed(r.sidepanel_fdel().into(), CLOCKS_PER_LINE);
        let shown = whole.start + r.picture_delay()..whole.stop + r.picture_delay();
        Self { write, read, panels, shown, margin }
    }

    /// Succeeds if the windows write and read whole fields, of the size of `planes`.
    pub(crate) fn check<T>(&self, planes: Yuv<Plane<'_, T>>) -> Result<(), LengthError> {
        let (width, height) = (length(self.write.we()), length(self.write.we_lines()));
        LengthError::check_within("WE's horizontal window", width, GROUP..=LONGEST_LINE)?;
        LengthError::check("RE's horizontal window", self.shown.len(), width)?;
        LengthError::check("RE's vertical window", length(self.read.re_lines()), height)?;
        let end = self.shown.end.into();
        LengthError::check_within(
            "the line up to the picture's end",
            end,
            0..=CLOCKS_PER_LINE.into(),
        )?;
        [planes.y, planes.u, planes.v].into_iter().try_for_each(|plane| {
            LengthError::check("a line of the field", plane.width(), width)?;
            LengthError::check("a column of the field", plane.height(), height)
        })
    }
}
