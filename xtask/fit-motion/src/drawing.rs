//! Drawn things that the footage has too few of: thin slanting lines, and captions.

use crate::dice::Dice;
use crate::image::Image;

/// A picture of bundles of parallel lines, at every angle and thickness.
pub(crate) fn strokes(dice: &mut Dice) -> [Image<u8>; 3] {
    const SIDE: usize = 640;
    let mut planes = [110.0, 128.0, 128.0].map(|level| Image::from_fn([SIDE; 2], |_, _| level));
    for _ in 0..260 {
        let middle = [(); 2].map(|()| dice.between(0.0, SIDE as f32));
        let angle =
            if dice.chance(0.5) { dice.between(-0.5, 0.5) } else { dice.between(-1.6, 1.6) };
        let (sine, cosine) = angle.sin_cos();
        let (length, thickness, bend) =
            (dice.scale(15.0, 160.0), dice.scale(0.4, 14.0), dice.normal() * 0.001);
        let (pitch, lines) =
            (2.0 * thickness + dice.scale(1.5, 12.0), dice.pick(&[0.0, 0.0, 0.0, 1.0, 3.0]));
        let colour =
            [dice.between(30.0, 220.0), dice.between(100.0, 156.0), dice.between(100.0, 156.0)];
        for index in 0..SIDE * SIDE {
            let (x, y) = ((index % SIDE) as f32 - middle[0], (index / SIDE) as f32 - middle[1]);
            let along = x * cosine + y * sine;
            let across = y * cosine - x * sine + bend * along * along;
            if along.abs() < length + 1.0 && across.abs() < (lines + 1.0) * pitch {
                let away = (across - (across / pitch).round().clamp(-lines, lines) * pitch).abs();
                let cover =
                    ((thickness - away).min(length - along.abs()) / 1.5 + 0.5).clamp(0.0, 1.0);
                for (plane, colour) in planes.iter_mut().zip(colour) {
                    plane.samples[index] += cover * (colour - plane.samples[index]);
                }
            }
        }
    }
    planes.map(|plane| plane.rounded())
}

/// Writes a few rows of made-up letters or of data over `frames`, some of which keep changing.
pub(crate) fn caption<'a>(frames: impl Iterator<Item = &'a mut Image>, dice: &mut Dice) {
    let is_data = dice.chance(0.25);
    let dot =
        if is_data { [4 + dice.below(22), 1] } else { [1 + dice.below(4), 1 + dice.below(3)] };
    let letter = if is_data { [6, 1] } else { [6, 9] };
    let (corner, size) = (
        [dice.below(50), 8 + dice.below(70)],
        [60 + dice.below(120), letter[1] * dot[1] * (1 + dice.below(3))],
    );
    let (ink, paper) = (
        dice.between(120.0, 240.0),
        (is_data || dice.chance(0.5)).then(|| dice.between(16.0, 60.0)),
    );
    let (lasts, changing, seed) =
        (dice.pick(&[1, 1, 1, 2, 5, 99]), dice.pick(&[0.3, 1.0]), dice.below(1 << 30));
    for (time, frame) in frames.enumerate() {
        for y in 0..size[1].min(frame.size[1] - corner[1]) {
            for x in 0..size[0].min(frame.size[0] - corner[0]) {
                let ([column, row], [across, down]) = (
                    [x / dot[0] / letter[0], y / dot[1] / letter[1]],
                    [x / dot[0] % letter[0], y / dot[1] % letter[1]],
                );
                let place = (seed + 64 * row + column) as u64;
                let version =
                    if Dice::new(place, 0).chance(changing) { 1 + time / lasts } else { 1 };
                let is_ink = (is_data || across < 5 && down < 7)
                    && Dice::new(place, (64 * version + 6 * down + across) as u64).chance(0.45);
                let sample = &mut frame.samples[(corner[1] + y) * frame.size[0] + corner[0] + x];
                *sample = if is_ink { ink } else { paper.unwrap_or(*sample) };
            }
        }
    }
}
