//! A scene as PNG, with smooth edges.

use ab_glyph::{ScaleFont, point};

use super::scene::{Anchor, Colour, Line, Scene, Text, font, text_width};

/// Picture pixels for each of the scene's, so that the text is sharp on any screen.
const SCALE: f64 = 2.0;

struct Canvas {
    width: usize,
    pixels: Vec<Colour>,
}

pub(super) fn draw(scene: &Scene) -> Vec<u8> {
    let [width, height] = [scene.width, scene.height].map(|side| (side * SCALE) as u32);
    let mut canvas =
        Canvas { width: width as usize, pixels: vec![[u8::MAX; 3]; (width * height) as usize] };
    scene.lines.iter().for_each(|line| canvas.line(line));
    scene.texts.iter().for_each(|text| canvas.text(text));
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, width, height);
    encoder.set_color(png::ColorType::Rgb);
    let written = encoder
        .write_header()
        .and_then(|mut png| png.write_image_data(canvas.pixels.as_flattened()));
    written.expect("the size is right, and memory takes any write");
    file
}

impl Canvas {
    fn blend(&mut self, (x, y): (i64, i64), colour: Colour, coverage: f64) {
        let inside = (0..self.width as i64).contains(&x) && y >= 0;
        let Some(pixel) =
            inside.then(|| self.pixels.get_mut(y as usize * self.width + x as usize)).flatten()
        else {
            return;
        };
        for (under, over) in pixel.iter_mut().zip(colour) {
            *under = (f64::from(*under) + (f64::from(over) - f64::from(*under)) * coverage.min(1.0))
                .round() as u8;
        }
    }

    /// Each pixel is covered by its distance from the nearest segment, so that joints are not darker.
    fn line(&mut self, line: &Line) {
        let (reach, mut travelled) = (line.width * SCALE / 2.0 + 0.5, 0.0);
        let mut covered = Vec::new();
        for pair in line.points.windows(2) {
            let [(x0, y0), (x1, y1)] = [pair[0], pair[1]].map(|(x, y)| (x * SCALE, y * SCALE));
            let (dx, dy) = (x1 - x0, y1 - y0);
            let length = dx.hypot(dy).max(f64::EPSILON);
            let near = |a: f64, b: f64| (a.min(b) - reach) as i64..=(a.max(b) + reach) as i64;
            for (x, y) in near(x0, x1).flat_map(|x| near(y0, y1).map(move |y| (x, y))) {
                let (across, down) = (x as f64 + 0.5 - x0, y as f64 + 0.5 - y0);
                let along = ((across * dx + down * dy) / length).clamp(0.0, length);
                let coverage =
                    reach - (across - dx * along / length).hypot(down - dy * along / length);
                let in_gap =
                    line.dash.is_some_and(|dash| (travelled + along) / SCALE % (2.0 * dash) > dash);
                if coverage > 0.0 && !in_gap {
                    covered.push(((x, y), coverage));
                }
            }
            travelled += length;
        }
        covered.sort_unstable_by(|a, b| a.0.cmp(&b.0).then(b.1.total_cmp(&a.1)));
        covered.dedup_by_key(|(pixel, _)| *pixel);
        covered.into_iter().for_each(|(pixel, coverage)| self.blend(pixel, line.colour, coverage));
    }

    fn text(&mut self, text: &Text) {
        let (font, width) = (font(text.size * SCALE), text_width(&text.text, text.size));
        let left = match text.anchor {
            Anchor::Start => text.at.0,
            Anchor::Middle => text.at.0 - width / 2.0,
            Anchor::End => text.at.0 - width,
        };
        let mut pen = point((left * SCALE) as f32, (text.at.1 * SCALE).round() as f32);
        for letter in text.text.chars() {
            let mut glyph = font.scaled_glyph(letter);
            (glyph.position, pen.x) = (pen, pen.x + font.h_advance(glyph.id));
            let Some(outline) = font.outline_glyph(glyph) else { continue };
            let corner = outline.px_bounds().min;
            outline.draw(|x, y, coverage| {
                let pixel = (corner.x as i64 + i64::from(x), corner.y as i64 + i64::from(y));
                self.blend(pixel, text.colour, coverage.into());
            });
        }
    }
}
