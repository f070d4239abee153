//! Drawing to an `embedded-graphics` target.

use embedded_graphics_core::Pixel;
use embedded_graphics_core::geometry::Point;
use embedded_graphics_core::pixelcolor::{Rgb888, RgbColor};
use embedded_graphics_core::prelude::{DrawTarget, Drawable, PixelColor};

use crate::{Colour, HEIGHT, Motion, Screen, Settings, WIDTH, line};

/// A screen as an `embedded-graphics` [`Drawable`], [`WIDTH`] by [`HEIGHT`] pixels.
///
/// Where the picture shows, the target is left alone.
#[derive(Clone, Copy, Debug)]
pub struct Captions<'a, C> {
    settings: Settings,
    motion: &'a Motion,
    screen: &'a Screen,
    top_left: Point,
    palette: [C; Colour::ALL.len()],
}

impl<'a, C: PixelColor + From<Rgb888>> Captions<'a, C> {
    /// `screen` with its display area at `top_left`, in the target's nearest colours.
    pub fn new(
        settings: &Settings,
        motion: &'a Motion,
        screen: &'a Screen,
        top_left: Point,
    ) -> Self {
        let palette = Colour::ALL.map(|colour| {
            let [red, green, blue] =
                colour.primaries().map(|lit| if lit { Rgb888::MAX_R } else { 0 });
            Rgb888::new(red, green, blue).into()
        });
        Self { settings: *settings, motion, screen, top_left, palette }
    }
}

impl<C: PixelColor> Drawable for Captions<'_, C> {
    type Color = C;
    type Output = ();

    fn draw<D: DrawTarget<Color = C>>(&self, target: &mut D) -> Result<(), D::Error> {
        let mut buffer = [None; WIDTH];
        for y in 0..HEIGHT {
            if line(&self.settings, self.motion, self.screen, y, &mut buffer) {
                target.draw_iter((0..).zip(buffer).filter_map(|(x, colour)| {
                    let point = Point::new(
                        self.top_left.x.checked_add(x)?,
                        self.top_left.y.checked_add(y as i32)?,
                    );
                    Some(Pixel(point, self.palette[colour? as usize]))
                }))?;
            }
        }
        Ok(())
    }
}
