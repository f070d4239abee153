//! The 100 Hz boards side by side, as `featurebox sim` shows the demo's card on each.

use std::fs;
use std::ops::Range;
use std::path::Path;
use std::process::Command;

use ab_glyph::{Font, FontRef, ScaleFont, point};
use anyhow::Result;
use featurebox_core::SplitMix64;
use featurebox_io::{Frame, Sink, SinkOptions, Source, SourceOptions};

use crate::shell::Run;

const BOARDS: [&str; 4] = ["tv1994", "tv2000", "tv2000-nr", "tv2000-motion"];
const CARD: [usize; 2] = [640, 480];
/// The title is fastest in the middle of these.
const FRAMES: Range<usize> = 6..13;
/// The display fields that are shown. By the first, every board has settled.
const FIELDS: Range<usize> = 8..24;
/// The part of the card that is enlarged, and the row of it that is followed through time.
const COLUMNS: Range<usize> = 250..350;
const ROWS: Range<usize> = 176..272;
const FOLLOWED: usize = 250;

const SCALE: usize = 3;
/// The height of one field's row.
const BAND: usize = 10;
const GAP: usize = 12;
const HEADING: usize = 40;
const PITCH: usize = SCALE * (COLUMNS.end - COLUMNS.start) + GAP;
const WIDTH: usize = BOARDS.len() * PITCH + GAP;
const PAPER: u8 = 64;

/// The picture as a PNG. `folder` holds the demo's files.
pub(super) fn picture(program: &Path, folder: &Path) -> Result<Vec<u8>> {
    add_noise(&folder.join("testcard.y4m"), &folder.join("noisy.y4m"))?;
    let height = HEADING + SCALE * ROWS.len() + GAP + BAND * FIELDS.len() + GAP;
    let mut pixels = vec![[PAPER; 3]; WIDTH * height];
    for (index, board) in BOARDS.into_iter().enumerate() {
        let mut sim = Command::new(program);
        sim.current_dir(folder).args(["sim", board, "noisy.y4m", "-o", &format!("{board}-%d.ppm")]);
        sim.succeed()?;
        let fields = FIELDS.map(|field| fs::read(folder.join(format!("{board}-{field}.ppm"))));
        let left = GAP + index * PITCH;
        write(&mut pixels, board, left)?;
        draw(&mut pixels, &fields.collect::<Result<Vec<_>, _>>()?, left);
    }

    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, WIDTH as u32, height as u32);
    encoder.set_color(png::ColorType::Rgb);
    encoder.write_header()?.write_image_data(pixels.as_flattened())?;
    Ok(file)
}

/// Copies the frames that are shown, with even noise of up to 7 codes in luma.
fn add_noise(card: &Path, noisy: &Path) -> Result<()> {
    let mut source = Source::open(card, &SourceOptions::default())?;
    let mut sink = Sink::create(noisy, *source.format(), None, &SinkOptions::default())?;
    let (mut frame, mut random) = (Frame::default(), SplitMix64::new(1));
    (0..FRAMES.start).try_for_each(|_| source.read(&mut frame).map(drop))?;
    for _ in FRAMES {
        source.read(&mut frame)?;
        for level in frame.bytes_mut(0) {
            *level = level.saturating_add_signed(random.below(15) as i8 - 7);
        }
        sink.write(&frame)?;
    }
    Ok(sink.finish()?)
}

/// Draws one board's column from its `fields`, which are PPM files.
fn draw(pixels: &mut [[u8; 3]], fields: &[Vec<u8>], left: usize) {
    let mut lines = pixels.chunks_mut(WIDTH).skip(HEADING);
    let enlarge = |line: &mut [[u8; 3]], field: &[u8], row: usize| {
        let (rgb, _) = field[field.len() - 3 * CARD[0] * CARD[1]..].as_chunks();
        for (place, &colour) in line[left..].chunks_mut(SCALE).zip(&rgb[row * CARD[0]..][COLUMNS]) {
            place.fill(colour);
        }
    };
    for row in ROWS {
        let field = &fields[fields.len() / 2 + 1];
        lines.by_ref().take(SCALE).for_each(|line| enlarge(line, field, row));
    }
    lines.nth(GAP - 1);
    for field in fields {
        lines.by_ref().take(BAND).for_each(|line| enlarge(line, field, FOLLOWED));
    }
}

fn write(pixels: &mut [[u8; 3]], heading: &str, left: usize) -> Result<()> {
    let font = FontRef::try_from_slice(dejavu::sans::regular())?;
    let (font, mut pen) = (font.as_scaled(24.0), point(left as f32, (HEADING - GAP) as f32));
    for letter in heading.chars() {
        let mut glyph = font.scaled_glyph(letter);
        (glyph.position, pen.x) = (pen, pen.x + font.h_advance(glyph.id));
        let Some(outline) = font.outline_glyph(glyph) else { continue };
        let corner = outline.px_bounds().min;
        outline.draw(|x, y, coverage| {
            let place = (corner.y as usize + y as usize) * WIDTH + corner.x as usize + x as usize;
            pixels[place] = [pixels[place][0].max((coverage * 255.0) as u8); 3];
        });
    }
    Ok(())
}
