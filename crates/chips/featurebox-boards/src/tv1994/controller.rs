//! The memory controller, in the manner of the SAA4951: windows for writing and reading, and two display
//! fields for each of the source's. All of its lines are display lines, which are half as long as the
//! source's.

use core::mem::replace;

use featurebox_core::Parity;
use saa7158::Saa7158;

use super::run_in::RunIn;
use super::settings::Settings;

/// The source's lines before the picture, from the first that starts with VA or after it.
pub const SOURCE_TOP: usize = 16;
/// The display lines from the rise of VDFL to the first row of a frame. A bottom field has half a line more.
pub const DISPLAY_TOP: usize = 14;
/// The clocks from the rise of HDFL to the first DAC code that is not blanked.
pub const DISPLAY_LEFT: usize = LEAD + MEMORY_LATENCY as usize + Saa7158::LATENCY + HDFL_LEAD;

/// From RE_IN to its word: five clocks in the chip, and one in the memory.
pub(super) const MEMORY_LATENCY: u8 = 6;
/// From the start of a line to BLN, less the latency.
const LEAD: usize = 2;
/// HDFL rises this many clocks before the controller's line starts, and lasts 4.7 parts in 64.
const HDFL_LEAD: usize = 32;
const HDFL_CLOCKS: usize = 56;
const VDFL_HALF_LINES: usize = 5;
/// Enough for a line to leave the chip before HDFL rises.
pub(super) const LEAST_BLANKING: usize = DISPLAY_LEFT + 4;

/// The lines of a display field before its picture. The program has the first seven.
const BLANK_LINES: usize = 16;
/// The lines of a display field that cannot be picture.
pub(super) const SPARE_LINES: usize = BLANK_LINES + 2;
/// The first of the three lines in which the run-in is read: pulses, the one whole line, and pulses.
const RUN_IN: usize = BLANK_LINES - 4;
/// A pulse on RE that only moves the zoom on, and the time from one to the next.
const PULSE: [usize; 2] = [4, 24];
/// From VA to the second showing of the field before. That showing then stays just ahead of the writer,
/// and the first stays behind it.
const DELAY: usize = 2 * SOURCE_TOP - 4 - BLANK_LINES;

/// What the controller asks for in one clock.
#[derive(Clone, Copy, Default)]
pub(super) struct Strobes {
    /// A source field starts.
    pub(super) rewinds: bool,
    /// The place in its line of the word on the source's bus.
    pub(super) sample: Option<usize>,
    /// A display field starts.
    pub(super) starts: bool,
    /// Its reading starts.
    pub(super) run_in: Option<RunIn>,
    pub(super) re: bool,
    pub(super) bln: bool,
    /// BLN, as the DACs show it.
    pub(super) lit: bool,
    pub(super) hdfl: bool,
    pub(super) vdfl: bool,
}

/// The field that is being shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
struct Plan {
    run_in: RunIn,
    raster: Parity,
}

#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(super) struct Controller {
    line_clocks: usize,
    frame_lines: usize,
    /// HREF and VA in the last clock, and whether VA has risen in this line.
    was: [bool; 2],
    has_va: bool,
    /// The clocks since this line started, and whether HREF started it.
    clock: usize,
    is_on_href: bool,
    /// The source's field, and the lines since its VA.
    source: Option<(Parity, usize)>,
    /// The field that has been written since the last first showing started.
    fresh: Option<Parity>,
    /// The lines since the display field started, and whether it is a source field's first showing.
    display: Option<(usize, bool)>,
    plan: Option<Plan>,
}

impl Controller {
    pub(super) fn new(settings: &Settings) -> Self {
        Self {
            line_clocks: settings.line_clocks(),
            frame_lines: settings.frame_lines(),
            was: [false; 2],
            has_va: false,
            // The first clock starts a line.
            clock: settings.line_clocks(),
            is_on_href: false,
            source: None,
            fresh: None,
            display: None,
            plan: None,
        }
    }

    /// The field that memory 1 has taken, once for each.
    pub(super) const fn take_fresh(&mut self) -> Option<Parity> {
        self.fresh.take()
    }

    /// What the program has decided for the display field that has started.
    pub(super) const fn show(&mut self, run_in: RunIn, raster: Parity) {
        self.plan = Some(Plan { run_in, raster });
    }

    /// Which memories may move on after a read that ends now.
    pub(super) fn moves(&self) -> [bool; 2] {
        let is_hidden = self.display.is_some_and(|(line, _)| line < BLANK_LINES);
        self.plan.filter(|_| is_hidden).map_or([true; 2], |plan| plan.run_in.moves)
    }

    #[inline]
    pub(super) fn step(&mut self, settings: &Settings, href: bool, va: bool) -> Strobes {
        let (mut strobes, [was_href, was_va]) =
            (Strobes::default(), replace(&mut self.was, [href, va]));
        self.has_va |= va && !was_va;
        self.clock += 1;
        let is_on_href = href && !was_href;
        if is_on_href || self.clock >= self.line_clocks {
            // An HREF that comes just after a line has started by itself only moves that start.
            let is_new = !is_on_href || self.clock >= self.line_clocks / 2;
            (self.clock, self.is_on_href) = (0, is_on_href);
            if is_new {
                self.start_line(&mut strobes);
            }
        }
        strobes.sample = self.sample(settings);
        self.pulses(settings, strobes)
    }

    /// Adds the pulses of the last step's clock to `strobes`.
    #[inline]
    pub(super) fn pulses(&self, settings: &Settings, mut strobes: Strobes) -> Strobes {
        strobes.hdfl = (self.clock + HDFL_LEAD) % self.line_clocks < HDFL_CLOCKS;
        if let Some(((line, is_first), plan)) = self.display.zip(self.plan) {
            self.read(settings, (line, is_first), plan, &mut strobes);
        }
        strobes
    }

    /// For how many more clocks the pulses, and the chip's answer to RE, stay as they are if HREF and
    /// VA do. It is 0 in the lines of the run-in and of VDFL.
    #[inline]
    pub(super) fn still(&self, settings: &Settings) -> usize {
        /// Longer than the chip ever delays RE.
        const ANSWER: usize = 12;
        let (re, bln) = (LEAD + settings.panel(), LEAD + usize::from(MEMORY_LATENCY));
        let (lit, re_end) = (bln + Saa7158::LATENCY, re + settings.width());
        // An early HREF ends RE too.
        let is_answering =
            [0, re, re_end].iter().any(|&edge| self.clock.wrapping_sub(edge) < ANSWER);
        if is_answering || self.display.is_some_and(|(line, _)| line < BLANK_LINES) {
            return 0;
        }
        let edges = [
            [re, re_end],
            [bln, bln + settings.visible()],
            [lit, lit + settings.visible()],
            [HDFL_CLOCKS - HDFL_LEAD, self.line_clocks - HDFL_LEAD],
        ];
        let edges = edges.as_flattened().iter().chain([&self.line_clocks]);
        edges.filter_map(|edge| edge.checked_sub(self.clock + 1)).min().unwrap_or(0)
    }

    /// Takes `clocks` of the steps that [`still`](Self::still) counts. Returns those that have a
    /// [`Strobes::sample`], each with its place.
    pub(super) fn repeat(
        &mut self,
        settings: &Settings,
        clocks: usize,
    ) -> impl Iterator<Item = (usize, usize)> + use<> {
        let (first, end) =
            self.source_clock(settings).map_or((0, 0), |it| (it + 1, it + 1 + clocks));
        self.clock += clocks;
        (first.div_ceil(2)..end.div_ceil(2).min(settings.width())).map(move |x| (2 * x - first, x))
    }

    fn start_line(&mut self, strobes: &mut Strobes) {
        if replace(&mut self.has_va, false) {
            self.source = Some((if self.is_on_href { Parity::Top } else { Parity::Bottom }, 0));
            strobes.rewinds = true;
        } else if let Some((_, lines)) = &mut self.source {
            *lines = lines.saturating_add(1);
        }
        if let Some((lines, _)) = &mut self.display {
            *lines = lines.saturating_add(1);
            strobes.run_in = self.plan.filter(|_| *lines == RUN_IN).map(|plan| plan.run_in);
        }
        let Some((parity, lines)) = self.source else { return };
        let is_first = lines == DELAY + self.frame_lines / 2;
        if is_first || lines == DELAY && self.display.is_some() {
            (self.display, self.plan, strobes.starts) = (Some((0, is_first)), None, true);
            self.fresh = is_first.then_some(parity);
        }
    }

    /// The source gives a word in every second clock, from the rise of HREF.
    #[inline]
    fn sample(&self, settings: &Settings) -> Option<usize> {
        let clock = self.source_clock(settings)?;
        (clock.is_multiple_of(2) && clock < 2 * settings.width()).then_some(clock / 2)
    }

    /// The clocks since the source's line started, if that is a row of the picture.
    #[inline]
    fn source_clock(&self, settings: &Settings) -> Option<usize> {
        let (parity, lines) = self.source?;
        let halves = lines.checked_sub(2 * SOURCE_TOP + parity.first_row())?;
        (halves < 2 * settings.rows()).then(|| self.clock + halves % 2 * self.line_clocks)
    }

    #[inline]
    fn read(
        &self,
        settings: &Settings,
        (line, is_first): (usize, bool),
        plan: Plan,
        strobes: &mut Strobes,
    ) {
        let within = |start: usize, len: usize| self.clock.wrapping_sub(LEAD + start) < len;
        let pulses =
            |count: usize| within(0, count * PULSE[1]) && (self.clock - LEAD) % PULSE[1] < PULSE[0];
        let RunIn { hidden, kept, .. } = plan.run_in;
        // A first showing starts half a line early, so on the bottom rows it waits for one line more.
        let top = BLANK_LINES + usize::from(is_first && plan.raster == Parity::Bottom);
        if (top..top + settings.rows()).contains(&line) {
            let latency = usize::from(MEMORY_LATENCY);
            strobes.re = within(settings.panel(), settings.width());
            strobes.bln = within(latency, settings.visible());
            strobes.lit = within(latency + Saa7158::LATENCY, settings.visible());
        } else if hidden > 0 && line >= RUN_IN {
            strobes.re = match line - RUN_IN {
                0 => pulses(kept),
                1 => within(0, settings.width()),
                2 => pulses(hidden - 1 - kept),
                _ => false,
            };
        }
        if line < BLANK_LINES {
            let rise = 2 * (top - DISPLAY_TOP) - plan.raster.first_row();
            let half_line =
                (2 * (line * self.line_clocks + self.clock + HDFL_LEAD)) / self.line_clocks;
            strobes.vdfl = (rise..rise + VDFL_HALF_LINES).contains(&half_line);
        }
    }
}
