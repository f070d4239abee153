//! The moving test card, as an NTSC DV camera would record it.

use std::f32::consts::TAU;

use featurebox_pipeline::{
    Backend, FieldOrder, Format, Frame, Layout, Pipeline, Ratio, Result, Scan,
};

use super::canvas::{Area, Canvas, Colour, Point, blend, length};
use super::letters;

pub(super) const WHOLE: Area = Area::new(0, 0, 640, 480);
/// One round of every motion, so that the video can play in a loop.
const FRAMES: usize = 20;
const ORDER: FieldOrder = FieldOrder::BottomFirst;

/// As luma and chroma.
pub(super) const BLACK: [u8; 3] = [16, 128, 128];
pub(super) const WHITE: Colour = [240, 240, 236];
pub(super) const INK: Colour = [16, 18, 24];
const SLATE: Colour = [44, 52, 68];
const GRID: Colour = [78, 90, 112];
const YELLOW: Colour = [240, 200, 40];
const CYAN: Colour = [30, 190, 205];
const GREEN: Colour = [50, 175, 75];
const MAGENTA: Colour = [205, 55, 170];
const RED: Colour = [225, 50, 45];
const BLUE: Colour = [45, 80, 215];

const CELL: usize = 40;
const BARS: Area = Area::new(40, 40, 560, 100);
const STRIPES: Area = Area::new(40, 140, 560, 60);
const BANNER: Area = Area::new(40, 200, 560, 80);
const STEPS: Area = Area::new(240, 300, 160, 60);
const SWEEP: Area = Area::new(240, 360, 160, 60);
const WHEEL: Point = [130.0, 360.0];
const ORBIT: Point = [510.0, 360.0];
const DIAL_RADIUS: f32 = 68.0;

/// The frames of the card: interlaced, with 4:1:1 chroma.
pub fn record(backend: Backend) -> Result<Vec<Frame>> {
    let still = still_parts();
    let mut rgb = *still.0.format();
    (rgb.rate, rgb.aspect, rgb.scan) = (Ratio::NTSC, Some(Ratio::ONE), Scan::Interlaced(ORDER));
    let tape = Format::new(rgb.width, rgb.height, Layout::Yuv411);
    let frames = (0..FRAMES).map(|frame| {
        let mut woven = Frame::new(rgb);
        for (field, parity) in ORDER.fields().into_iter().enumerate() {
            let mut canvas = still.clone();
            moving_parts(&mut canvas, TAU * (2 * frame + field) as f32 / (2 * FRAMES) as f32);
            let rows = canvas.0.plane::<u8>(0).field(parity).rows();
            for (line, row) in woven.plane_mut(0).field(parity).rows_mut().zip(rows) {
                line.copy_from_slice(row);
            }
        }
        woven
    });
    Pipeline::new(&[], rgb, backend)?.converted_to(tape).process(frames)
}

fn still_parts() -> Canvas {
    let mut canvas = Canvas::new(WHOLE.width, WHOLE.height, SLATE);
    // Two pixels wide, so that each field holds every line.
    let is_on_grid = |place: f32| (place as usize + 1) % CELL < 2;
    canvas.shade(WHOLE, |point, old| if point.into_iter().any(is_on_grid) { GRID } else { old });

    let bars = [WHITE, YELLOW, CYAN, GREEN, MAGENTA, RED, BLUE];
    for (area, colour) in BARS.columns(bars.len()).zip(bars) {
        canvas.fill(area, colour);
    }
    // Colours of like brightness, so that chroma alone has to draw their edges.
    let pairs = [[RED, BLUE], [GREEN, MAGENTA], [CYAN, RED], [BLUE, MAGENTA]];
    for (group, pair) in STRIPES.columns(pairs.len()).zip(pairs) {
        for (area, colour) in group.columns(7).zip(pair.into_iter().cycle()) {
            canvas.fill(area, colour);
        }
    }
    canvas.fill(BANNER, INK);

    let steps = 8;
    for (step, area) in STEPS.columns(steps).enumerate() {
        canvas.fill(area, blend(INK, WHITE, step as f32 / (steps - 1) as f32));
    }
    // The frequency rises evenly, to a quarter of the sample rate.
    canvas.shade(SWEEP, |[x, _], _| {
        let cycles = (x - SWEEP.x as f32).powi(2) / (8 * SWEEP.width) as f32;
        blend(INK, WHITE, 0.5 + 0.5 * (TAU * cycles).cos())
    });
    for centre in [WHEEL, ORBIT] {
        canvas.disc(centre, DIAL_RADIUS + 3.0, WHITE);
        canvas.disc(centre, DIAL_RADIUS, INK);
    }
    canvas
}

/// Draws what moves, at `phase` radians into its round.
fn moving_parts(canvas: &mut Canvas, phase: f32) {
    let (sway, title_height) = (36.0, 44.0);
    let title =
        [(WHOLE.width / 2) as f32 + sway * phase.sin(), (BANNER.y + BANNER.height / 2) as f32];
    letters::write(canvas, "FEATUREBOX", title, title_height, WHITE);

    let blades = [YELLOW, RED, MAGENTA, BLUE, CYAN, GREEN];
    let (radius, gap) = (DIAL_RADIUS - 5.0, 2.5);
    for (blade, colour) in blades.into_iter().enumerate() {
        let side = |side| (phase + TAU * side as f32 / blades.len() as f32).sin_cos();
        let ((sin0, cos0), (sin1, cos1)) = (side(blade), side(blade + 1));
        canvas.paint((WHEEL, [radius; 2]), colour, |[x, y]| {
            let wedge = (x * sin0 - y * cos0).max(y * cos1 - x * sin1) + gap;
            wedge.max(length([x, y]) - radius)
        });
    }

    let (orbit, ball) = (38.0, 23.0);
    let balls = [RED, CYAN, YELLOW];
    for (index, colour) in balls.into_iter().enumerate() {
        let (sin, cos) = (TAU * index as f32 / balls.len() as f32 - phase).sin_cos();
        canvas.disc([ORBIT[0] + orbit * sin, ORBIT[1] - orbit * cos], ball, colour);
    }
}
