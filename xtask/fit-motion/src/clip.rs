//! Small progressive clips: footage under a moving camera, with layers, cuts, fades and captions.

use motion_search::{Shape, Subsampling};

use crate::dice::Dice;
use crate::drawing;
use crate::footage::Footage;
use crate::image::{Axis, Image};

/// Five on each side can affect a field.
pub(crate) const FRAMES: usize = 11;
const SIZE: [usize; 2] = [128, 128];

/// Luma, and one plane of chroma.
pub(crate) type Frame<T = f32> = [Image<T>; 2];

pub(crate) struct Clip {
    pub(crate) shape: Shape,
    pub(crate) frames: Vec<Frame<u8>>,
    /// The frames that the filters are told begin a new scene, in order.
    pub(crate) cuts: Vec<usize>,
}

impl Clip {
    pub(crate) fn new(footage: &Footage, dice: &mut Dice) -> Self {
        use Subsampling::{Yuv411, Yuv420, Yuv422};
        let subsampling = dice.pick(&[Yuv422, Yuv422, Yuv422, Yuv411, Yuv420]);
        let shape =
            Shape::new(SIZE[0], SIZE[1]).expect("the size is small").with_chroma(subsampling);
        let (mut frames, _) = layer(footage, shape, dice);
        if dice.chance(0.15) {
            overlay(&mut frames, layer(footage, shape, dice), dice);
        }
        if dice.chance(0.05) {
            let (fields, phase) = (dice.pick(&[4, 5]), dice.below(5));
            frames = (0..FRAMES).map(|time| frames[(time + phase) * 2 / fields].clone()).collect();
        }
        let cut = dice.chance(0.08).then(|| 2 + dice.below(FRAMES - 3));
        if let Some(cut) = cut {
            frames.splice(cut.., layer(footage, shape, dice).0.drain(cut..));
        }
        light(&mut frames, dice);
        // Graphics are added before a camera's softening, as in a film, or after it, as in a studio.
        let are_graphics_soft = dice.chance(0.5);
        if are_graphics_soft {
            graphics(&mut frames, dice);
        }
        let (side, grain) =
            (dice.pick(&[0.0, 0.0, 0.0, 0.12, 0.25, 0.25, 0.25]), dice.pick(&[0.0, 0.0, 0.3, 0.7]));
        for image in frames.as_flattened_mut() {
            image.samples.iter_mut().for_each(|sample| *sample += grain * dice.normal());
            *image = image.softened(side);
        }
        if !are_graphics_soft {
            graphics(&mut frames, dice);
        }
        let frames = frames.iter().map(|frame| frame.each_ref().map(Image::rounded)).collect();
        let cuts = match cut {
            Some(cut) if dice.chance(0.4) => vec![cut],
            // Flashes, quick edits and single pictures make scenes that lack most of their neighbours.
            _ if dice.chance(0.06) => (1..FRAMES).filter(|_| dice.chance(0.6)).collect(),
            _ => Vec::new(),
        };
        Self { shape, frames, cuts }
    }
}

/// A stretch of footage, and how far the added camera movement has taken each frame.
fn layer(footage: &Footage, shape: Shape, dice: &mut Dice) -> (Vec<Frame>, Vec<[f32; 2]>) {
    let reel = footage.pick(dice);
    let pace = dice.pick(&[1, 1, 1, 1, 1, 1, 1, 1, 2, 0]).min((reel.len() - 1) / (FRAMES - 1));
    let first = dice.below(reel.len() - pace * (FRAMES - 1));
    let (is_reversed, is_transposed, chroma) =
        (dice.chance(0.5), dice.chance(0.3), 1 + dice.below(2));
    let is_panned = dice.chance(if pace == 0 { 0.95 } else { 0.55 });
    let scale =
        if dice.chance(if is_panned { 0.15 } else { 0.6 }) { 1.0 } else { dice.scale(0.8, 2.0) };
    let speed = if is_panned { dice.scale(0.08, 7.0) } else { 0.0 };
    let [velocity, acceleration] =
        [speed, 0.04 * speed].map(|size| [(); 2].map(|()| size * dice.normal()));
    let zoom =
        if is_panned && dice.chance(0.5) { dice.scale(0.001, 0.012) * dice.normal() } else { 0.0 };
    let sharpness = if scale > 1.1 { dice.between(0.85, 1.1) } else { 1.0 };
    let tape_blur = if dice.chance(0.12) { dice.between(1.3, 2.5) } else { 1.0 };
    let flips = [(); 2].map(|()| dice.pick(&[-1.0, 1.0]));
    let middle = reel[0][0].size.map(|side| {
        let margin = (0.45 * scale * SIZE[0] as f32).min(0.5 * side as f32);
        dice.between(margin, side as f32 - margin).round()
    });

    let (mut frames, mut path) = (Vec::new(), Vec::new());
    for index in 0..FRAMES {
        let source = &reel[first + pace * if is_reversed { FRAMES - 1 - index } else { index }];
        let time = index as f32 - (FRAMES / 2) as f32;
        let moved = [0, 1].map(|axis| {
            time * (velocity[axis] + time * acceleration[axis] / 2.0) + 0.03 * speed * dice.normal()
        });
        let scale = scale * (1.0 + zoom * time);
        frames.push([0, 1].map(|plane| {
            let mut axes = [0, 1].map(|axis| {
                let (len, from) = (shape.size(plane)[axis], axis ^ usize::from(is_transposed));
                let (pixel, pixels) = (flips[axis] * scale, (SIZE[axis] / len) as f32);
                let blur = if axis == 0 { tape_blur } else { 1.0 };
                let first = middle[from] - pixel * (moved[axis] + (SIZE[axis] / 2) as f32);
                Axis {
                    len,
                    first,
                    step: pixel * pixels,
                    lobe: (scale * pixels * sharpness * blur).max(1.0),
                }
            });
            axes.rotate_left(is_transposed.into());
            let image = source[plane * chroma].resampled(axes);
            if is_transposed { image.transposed() } else { image }
        }));
        path.push(moved);
    }
    (frames, path)
}

/// Lays a ragged disc of another layer over `frames`, which moves as that layer does.
fn overlay(frames: &mut [Frame], (layer, path): (Vec<Frame>, Vec<[f32; 2]>), dice: &mut Dice) {
    let (middle, radii) =
        (SIZE.map(|side| dice.between(0.0, side as f32)), [(); 2].map(|()| dice.scale(6.0, 70.0)));
    let (ripple, edge) = (dice.between(0.0, 0.3), dice.scale(1.0, 4.0));
    for ((frame, layer), moved) in frames.iter_mut().zip(layer).zip(path) {
        for (under, over) in frame.iter_mut().zip(layer) {
            *under = Image::from_fn(under.size, |x, y| {
                let [u, v] = [0, 1].map(|axis| {
                    let pixel = [x, y][axis] * SIZE[axis] / over.size[axis];
                    (pixel as f32 - middle[axis] - moved[axis]) / radii[axis]
                });
                let inside = 1.0 + ripple * u * v * (u * u - v * v).clamp(-4.0, 4.0)
                    - (u * u + v * v).sqrt();
                let cover = (inside * radii[0].min(radii[1]) / edge).clamp(0.0, 1.0);
                under.at(x, y) + cover * (over.at(x, y) - under.at(x, y))
            });
        }
    }
}

/// At times adds a caption, or still borders as in a letterbox.
fn graphics(frames: &mut [Frame], dice: &mut Dice) {
    if dice.chance(0.1) {
        drawing::caption(frames.iter_mut().map(|frame| &mut frame[0]), dice);
    }
    if dice.chance(0.1) {
        let level = if dice.chance(0.6) { 16.0 } else { dice.between(16.0, 235.0) };
        let inside = [0.3, 0.9].map(|share| {
            let [start, end] =
                [(); 2].map(|()| if dice.chance(share) { 9 + dice.below(24) } else { 0 });
            start..SIZE[0] - end
        });
        for (image, level) in frames.iter_mut().flat_map(|it| it.iter_mut().zip([level, 128.0])) {
            *image = Image::from_fn(image.size, |x, y| {
                let is_inside = |axis: usize, at: usize| {
                    inside[axis].contains(&(at * SIZE[axis] / image.size[axis]))
                };
                if is_inside(0, x) && is_inside(1, y) { image.at(x, y) } else { level }
            });
        }
    }
}

/// Changes the contrast, and at times adds a fade, a flash or flicker.
fn light(frames: &mut [Frame], dice: &mut Dice) {
    let contrast = if dice.chance(0.5) { 1.0 } else { dice.scale(0.5, 1.3) };
    let [fade, flash, flicker] = [0.09, 1.0, 0.03]
        .map(|most| if dice.chance(0.05) { dice.scale(most / 8.0, most) } else { 0.0 });
    let (flashed, is_rising) = (dice.below(FRAMES), dice.chance(0.5));
    for (time, frame) in frames.iter_mut().enumerate() {
        let faded = fade * if is_rising { FRAMES - 1 - time } else { time } as f32;
        let gain = contrast
            * (1.0 - faded + flicker * dice.normal() + if time == flashed { flash } else { 0.0 });
        for (image, rest) in frame.iter_mut().zip([16.0, 128.0]) {
            image.samples.iter_mut().for_each(|sample| *sample = rest + gain * (*sample - rest));
        }
    }
}
