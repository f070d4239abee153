//! Noise as a sensor or a tape adds it.

use crate::dice::Dice;
use crate::image::Image;

pub(crate) struct Grain {
    sigma: f32,
    /// The low-pass along the rows, whose squares sum to 1.
    taps: Vec<f32>,
    /// The correlation between a field's rows.
    down: f32,
}

impl Grain {
    /// White noise for a `width` of 0. Otherwise the low-pass spreads it over about that many samples.
    pub(crate) fn new(sigma: f32, width: f32, dice: &mut Dice) -> Self {
        // From a sharp peak with long tails, through a bell, to nearly a box.
        let (power, reach) = (dice.pick(&[1.0, 2.0, 2.0, 4.0]), (2.5 * width) as i32);
        let tap = |at: i32| (-(at as f32 / width.max(0.1)).abs().powf(power)).exp();
        let norm = (-reach..=reach).map(|at| tap(at).powi(2)).sum::<f32>().sqrt();
        let down = if dice.chance(0.1) { dice.between(0.0, 0.5) } else { 0.0 };
        Self { sigma, taps: (-reach..=reach).map(|at| tap(at) / norm).collect(), down }
    }

    pub(crate) fn spoil(&self, image: &Image<u8>, dice: &mut Dice) -> Image<u8> {
        if self.sigma == 0.0 {
            return image.clone();
        }
        let mut white =
            Image::from_fn([image.size[0] + self.taps.len(), image.size[1]], |_, _| dice.normal());
        let (lag, fresh) = (2 * white.size[0], (1.0 - self.down * self.down).sqrt());
        for at in lag..white.samples.len() {
            white.samples[at] = fresh * white.samples[at] + self.down * white.samples[at - lag];
        }
        let spoilt = Image::from_fn(image.size, |x, y| {
            let row = &white.samples[y * white.size[0] + x..];
            let noise: f32 = self.taps.iter().zip(row).map(|(tap, white)| tap * white).sum();
            f32::from(image.at(x, y)) + self.sigma * noise
        });
        spoilt.rounded()
    }
}
