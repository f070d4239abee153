//! For each chip and board, the rig around it: how a video drives its pins, and how its output pins
//! make a picture.
//!
//! A rig knows its model only by the names of its pins, so boards with the same pins share one.

mod broadcast;
mod pins;
pub(crate) mod saa4977h;
pub(crate) mod saa5252;
pub(crate) mod saa7158;
pub(crate) mod saf7167ahw;
mod setup;
mod tube;
pub(crate) mod tv1994;

use featurebox_core::{Plane, Rgb, Sampling, Yuv};
use matrix601::{Range, Standard, from_rgb};
pub(crate) use pins::{Pins, Socket};
pub(crate) use setup::Setup;

use crate::error::Result;
use crate::video::{Frame, Picture, Screen};

/// Reads the rig's own fields, calls [`Setup::configure`], and finds the pins.
pub(crate) type DeclareRig = fn(&mut Setup) -> Result<Box<dyn Rig>>;

/// Black, at the ADCs and on a screen.
const BLACK: Yuv<u8> = Yuv { y: 16, u: 128, v: 128 };
const SCREEN_BLACK: Yuv<u16> = Yuv { y: 64, u: 512, v: 512 };

pub(crate) trait Rig: Send {
    fn screen(&self) -> Screen;

    /// Sends a frame. Returns the pictures that were completed, or why there can be none.
    fn play(&mut self, frame: Frame, pins: &mut Pins) -> Result<Vec<Picture>, String>;

    /// Whether the first frame is sent an extra time, for the model to lock to and not to show.
    fn needs_run_in(&self) -> bool {
        false
    }

    fn takes_graphics(&self) -> bool {
        false
    }

    fn notice(&self) -> Option<String> {
        None
    }
}

/// The pixel at `x` and `y`. Past the last column or row, that one is repeated.
#[inline]
fn pixel(video: Yuv<Plane<'_, u8>>, sampling: Sampling, x: usize, y: usize) -> Yuv<u8> {
    let (x, y) = (x.min(video.y.width() - 1), y.min(video.y.height() - 1));
    let chroma = x >> sampling.pixels().ilog2();
    Yuv { y: video.y.row(y)[x], u: video.u.row(y)[chroma], v: video.v.row(y)[chroma] }
}

fn black_picture(width: usize, height: usize) -> Picture {
    SCREEN_BLACK.map(|level| vec![level; width * height])
}

#[inline]
fn paint(picture: &mut Picture, index: usize, pixel: Yuv<u16>) {
    (picture.y[index], picture.u[index], picture.v[index]) = (pixel.y, pixel.u, pixel.v);
}

/// How a screen shows RGB of this range.
fn on_screen(range: Range, colour: Rgb<u8>) -> Yuv<u16> {
    const FULL: from_rgb::Settings = to_studio(Range::Full);
    const STUDIO: from_rgb::Settings = to_studio(Range::Studio);
    const fn to_studio(range: Range) -> from_rgb::Settings {
        from_rgb::Settings::new(range, Range::Studio, Standard::Bt601)
    }
    from_rgb::step(if range == Range::Full { &FULL } else { &STUDIO }, colour)
}
