use std::collections::HashMap;
use std::convert::Infallible;

use cc608_decoder::{Attribute, Symbol};
use cc608_display::{Captions, Colour, HEIGHT, Motion, Settings};
use embedded_graphics_core::pixelcolor::Rgb565;
use embedded_graphics_core::prelude::*;

use crate::{letter, pixels, screen};

#[derive(Default)]
struct Panel(HashMap<Point, Rgb565>);

impl OriginDimensions for Panel {
    fn size(&self) -> Size {
        Size::new(640, 480)
    }
}

impl DrawTarget for Panel {
    type Color = Rgb565;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<Rgb565>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Infallible> {
        self.0.extend(pixels.into_iter().map(|Pixel(point, colour)| (point, colour)));
        Ok(())
    }
}

#[test]
fn a_draw_target_gets_the_pixels_of_the_line_buffer() {
    let yellow = Attribute::Colour { colour: Colour::Yellow, underline: false };
    let screen = screen(&[Symbol::Attribute(yellow), letter('g')]);
    let (motion, mut panel, mut expected) = (Motion::new(), Panel::default(), HashMap::new());
    Captions::new(&Settings::DEFAULT, &motion, &screen, Point::new(82, 45))
        .draw(&mut panel)
        .unwrap();
    for y in 0..HEIGHT {
        for (x, pixel) in (82..).zip(pixels(&Settings::DEFAULT, &motion, &screen, y)) {
            let colour =
                pixel.map(|it| if it == Colour::Yellow { Rgb565::YELLOW } else { Rgb565::BLACK });
            expected.extend(colour.map(|colour| (Point::new(x, 45 + y as i32), colour)));
        }
    }
    assert_eq!(expected.len(), 4 * 14 * 26);
    assert_eq!(panel.0, expected);
}
