//! A drawing of lines and text, in pixels from the top left, on white.

use std::sync::LazyLock;

use ab_glyph::{Font, FontRef, PxScale, PxScaleFont, ScaleFont};

use super::chart::Points;

pub(super) type Colour = [u8; 3];

pub(super) struct Scene {
    pub(super) width: f64,
    pub(super) height: f64,
    /// What the picture shows, for readers who cannot see it.
    pub(super) description: String,
    pub(super) lines: Vec<Line>,
    pub(super) texts: Vec<Text>,
}

pub(super) struct Line {
    pub(super) points: Points,
    pub(super) colour: Colour,
    pub(super) width: f64,
    /// The length of a dash, and of a gap.
    pub(super) dash: Option<f64>,
}

/// Which part of a text lies at its position.
#[derive(Clone, Copy)]
pub(super) enum Anchor {
    Start,
    Middle,
    End,
}

pub(super) struct Text {
    pub(super) text: String,
    /// A point on the baseline.
    pub(super) at: (f64, f64),
    pub(super) anchor: Anchor,
    /// The height of an em.
    pub(super) size: f64,
    pub(super) colour: Colour,
}

/// The built-in font with an em of `size` pixels.
pub(super) fn font(size: f64) -> PxScaleFont<&'static FontRef<'static>> {
    static FONT: LazyLock<FontRef<'static>> = LazyLock::new(|| {
        FontRef::try_from_slice(dejavu::sans::regular()).expect("the font is whole")
    });
    let ems = FONT.height_unscaled() / FONT.units_per_em().expect("the font has an em");
    FONT.as_scaled(PxScale::from(size as f32 * ems))
}

pub(super) fn text_width(text: &str, size: f64) -> f64 {
    let font = font(size);
    text.chars().map(|letter| f64::from(font.h_advance(font.glyph_id(letter)))).sum()
}
