//! What is shown where there is no picture: blanking, side panels, and the edge held.
//!
//! A pixel `P` is any `Copy` type: one sample, or all three components.

mod edges;

use featurebox_core::{saved_settings, saved_state};

pub use self::edges::EdgeRepeat;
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
