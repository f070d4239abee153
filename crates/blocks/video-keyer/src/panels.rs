//! What is shown where there is no picture: blanking, side panels, and the edge held.
//!
//! A pixel `P` is any `Copy` type: one sample, or all three components.

use featurebox_core::run::Flush;
use featurebox_core::{Yuv, saved_settings, saved_state};

use crate::{Clocked, LengthError};

/// The levels to insert. By default both are `P::default()`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Settings<P> {
    blank: P,
    panel: P,
    hold: bool,
}

impl<P: Copy> Settings<P> {
    /// Sets the level during blanking.
    #[must_use]
    pub const fn with_blank(self, blank: P) -> Self {
        Self { blank, ..self }
    }

    /// Sets the level of the side panels.
    #[must_use]
    pub const fn with_panel(self, panel: P) -> Self {
        Self { panel, ..self }
    }

    /// Makes the side panels repeat the last pixel of the picture instead.
    #[must_use]
    pub const fn with_hold(self, hold: bool) -> Self {
        Self { hold, ..self }
    }

    /// The level during blanking.
    pub const fn blank(&self) -> P {
        self.blank
    }

    /// The level of the side panels.
    pub const fn panel(&self) -> P {
        self.panel
    }

    /// Whether the side panels repeat the last pixel instead.
    pub const fn hold(&self) -> bool {
        self.hold
    }

    /// The same settings for another type of pixel, such as one component of this one.
    pub fn map<Q>(self, mut convert: impl FnMut(P) -> Q) -> Settings<Q> {
        Settings { blank: convert(self.blank), panel: convert(self.panel), hold: self.hold }
    }
}

saved_settings! {
    impl[P: Copy + Default + Part] Settings<P>, version 1:
    { blank: with_blank, panel: with_panel, hold: with_hold }
}

/// Where a clock lies in the raster.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Windows {
    /// Outside the blanking.
    pub visible: bool,
    /// Outside the side panels.
    pub picture: bool,
}

/// Chooses between the picture, the side panels and blanking.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Inserter<P> {
    held: P,
}

impl<P: Copy> Inserter<P> {
    /// The choice is made in the same clock.
    pub const LATENCY: usize = 0;

    /// An inserter that holds `held` until it has seen some picture.
    pub const fn new(held: P) -> Self {
        Self { held }
    }

    /// The last pixel of the picture.
    pub const fn held(&self) -> P {
        self.held
    }

    /// Takes one clock.
    #[inline(always)]
    pub fn step(&mut self, settings: &Settings<P>, windows: Windows, pixel: P) -> P {
        if windows.picture {
            self.held = pixel;
        }
        match windows {
            Windows { visible: false, .. } => settings.blank,
            Windows { picture: false, .. } if !settings.hold => settings.panel,
            _ => self.held,
        }
    }

    /// Takes the visible part of a line, in place, with `left` and `right` pixels of side panel.
    pub fn line(
        &mut self,
        settings: &Settings<P>,
        [left, right]: [usize; 2],
        line: &mut [P],
    ) -> Result<(), LengthError> {
        LengthError::check_within("the line", line.len(), left.saturating_add(right)..=usize::MAX)?;
        let (panel, end) = (Windows { visible: true, picture: false }, line.len() - right);
        line[..left].fill(self.step(settings, panel, self.held));
        self.held = line[left..end].last().copied().unwrap_or(self.held);
        line[end..].fill(self.step(settings, panel, self.held));
        Ok(())
    }
}

/// The input is where the clock lies, and its pixel.
impl<P: Copy> Clocked for Inserter<P> {
    type Settings = Settings<P>;
    type Input = (Windows, P);
    type Output = P;
    const LATENCY: usize = Self::LATENCY;

    #[inline(always)]
    fn step(&mut self, settings: &Settings<P>, (windows, pixel): Self::Input) -> P {
        self.step(settings, windows, pixel)
    }
}

saved_state! {
    impl[P: Part] Inserter<P>, "a panel inserter", version 1:
    { held }
}

/// A delay of `DELAY` clocks, below 32, that repeats the picture's edges into the gaps between lines.
///
/// A filter after it, which looks back at most `DELAY` pixels, sees nothing from outside the picture.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct EdgeRepeat<P, const DELAY: usize> {
    pixels: [P; RING],
    newest: usize,
    /// Bit n: the pixel n clocks ago was picture.
    picture: u32,
    held: P,
}

const RING: usize = u32::BITS as usize;

impl<P: Copy, const DELAY: usize> EdgeRepeat<P, DELAY> {
    /// Step n returns the result for pixel n - `DELAY`.
    pub const LATENCY: usize = DELAY;

    /// Returns `held` until some picture comes.
    pub const fn new(held: P) -> Self {
        const { assert!(DELAY < RING) };
        Self { pixels: [held; RING], newest: 0, picture: 0, held }
    }

    /// Takes a pixel, and whether it is picture. Returns the oldest picture among the last
    /// `DELAY + 1` pixels, or else what it returned before.
    #[inline(always)]
    pub fn step(&mut self, picture: bool, pixel: P) -> P {
        self.newest = self.newest.wrapping_add(1) % RING;
        self.pixels[self.newest] = pixel;
        self.picture = self.picture << 1 | u32::from(picture);
        if let Some(age) = (self.picture & u32::MAX >> (RING - 1 - DELAY)).checked_ilog2() {
            self.held = self.pixels[self.newest.wrapping_sub(age as usize) % RING];
        }
        self.held
    }
}

impl<T: Copy, const DELAY: usize> EdgeRepeat<Yuv<T>, DELAY> {
    /// An [`EdgeRepeat::step`] for each pixel, all of which are picture or none.
    ///
    /// # Errors
    /// If the six slices differ in length.
    pub fn run(
        &mut self,
        picture: bool,
        input: Yuv<&[T]>,
        mut output: Yuv<&mut [T]>,
    ) -> Result<(), LengthError> {
        let len = input.y.len();
        for line in [input.u, input.v, output.y, output.u, output.v] {
            LengthError::check("a component's line", line.len(), len)?;
        }
        let step = |at: usize| self.step(picture, input.map(|line| line[at]));
        Flush::new(RING).with_period(RING).step_ends(len, len, step, |at, pixel| {
            output.each_mut().zip(pixel).map(|(line, sample)| line[at] = sample);
        });
        if len > RING {
            output.zip(input.zip(self.held)).map(|(output, (input, held))| match picture {
                true => output[RING..].copy_from_slice(&input[RING - DELAY..len - DELAY]),
                false => output[RING..].fill(held),
            });
        }
        Ok(())
    }
}

/// The input is whether the pixel is picture, and the pixel.
impl<P: Copy, const DELAY: usize> Clocked for EdgeRepeat<P, DELAY> {
    type Settings = ();
    type Input = (bool, P);
    type Output = P;
    const LATENCY: usize = DELAY;

    #[inline(always)]
    fn step(&mut self, (): &(), (picture, pixel): Self::Input) -> P {
        self.step(picture, pixel)
    }
}

saved_state! {
    impl[P: Part, const DELAY: usize] EdgeRepeat<P, DELAY>, "an edge repeater", version 1:
    { pixels, newest, picture, held }
}
