//! Gradient descent on the mean over the clips of the logarithm of the squared error, which is PSNR.

use featurebox_simd::{Backend, dispatch};
use mc_filter::{CELL, Network};

use crate::dice::Dice;
use crate::examples::{Example, Examples, STEPS};
use crate::layer::Layer;
use crate::matrix::{Matrix, dot};

/// The cells that go through the network together, and how many such groups make a step.
const GROUP: usize = 64;
const GROUPS: usize = 32;
/// The size of the largest steps. They grow for a fiftieth of the time, and then shrink to nothing.
const RATE: f32 = 0.005;
/// Added to each clip's squared error, in codes, so that a perfect clip does not take all the weight.
const ERROR_FLOOR: f32 = 0.15;

struct Trainer {
    layers: [Layer; 3],
    /// What goes into each layer and out of the last, and the loss's gradient for each layer's results.
    values: [Matrix; 4],
    gradients: [Matrix; 3],
    /// For each clip, the fading sums of its squared errors and of its weights.
    errors: Vec<[f32; 2]>,
}

/// Returns the weights, and the mean PSNR of the clips' filtered samples in dB.
pub(crate) fn train(mut examples: Examples, steps: usize, dice: &mut Dice) -> (Vec<i16>, f32) {
    examples.shuffle(dice);
    let mut trainer = Trainer::new(&examples, dice);
    let mut order = (0..examples.len()).cycle().map(|index| examples.get(index));
    for step in 0..steps {
        let transposed = [1, 2].map(|layer| trainer.layers[layer].weights.transposed());
        for _ in 0..GROUPS {
            let group: Vec<_> = order.by_ref().take(GROUP).collect();
            dispatch!(Backend::detect(), _simd => trainer.add_gradients(&group, &transposed));
        }
        let done = step as f32 / steps as f32;
        trainer
            .layers
            .iter_mut()
            .for_each(|layer| layer.descend(RATE * (done * 50.0).min(1.0 - done)));
        trainer.errors.as_flattened_mut().iter_mut().for_each(|sum| *sum *= 0.998);
    }
    let seen = || trainer.errors.iter().filter(|[_, weight]| *weight > 0.0);
    let psnr =
        seen().map(|[error, weight]| 10.0 * (65_025.0 / (error / weight + ERROR_FLOOR)).log10());
    (
        trainer.layers.iter().flat_map(Layer::words).collect(),
        psnr.sum::<f32>() / seen().count() as f32,
    )
}

impl Trainer {
    fn new(examples: &Examples, dice: &mut Dice) -> Self {
        let sizes = examples.design.layers();
        let mut errors = Vec::new();
        for example in (0..examples.len()).map(|index| examples.get(index)) {
            errors.resize(errors.len().max(example.clip + 1), [0.0; 2]);
            let square: f32 =
                example.errors.iter().map(|&it| (f32::from(it) / STEPS).powi(2)).sum();
            errors[example.clip][0] += 0.1 * example.weight * square / CELL as f32;
            errors[example.clip][1] += 0.1 * example.weight;
        }
        Self {
            layers: [(0, 1.0), (1, 1.4), (2, 0.01)]
                .map(|(layer, gain)| Layer::new(sizes[layer], gain, dice)),
            values: [sizes[0][0], sizes[0][1], sizes[1][1], sizes[2][1]]
                .map(|columns| Matrix::new(GROUP, columns)),
            gradients: sizes.map(|[_, units]| Matrix::new(GROUP, units)),
            errors,
        }
    }

    #[inline(always)]
    fn add_gradients(&mut self, group: &[Example<'_>], transposed: &[Matrix; 2]) {
        for (row, example) in group.iter().enumerate() {
            for (value, &input) in self.values[0].row_mut(row).iter_mut().zip(example.inputs) {
                *value = f32::from(input) / (1 << Network::INPUT_BITS) as f32;
            }
        }
        for (index, layer) in self.layers.iter().enumerate() {
            let (inputs, results) = self.values.split_at_mut(index + 1);
            (0..GROUP).for_each(|row| results[0].row_mut(row).copy_from_slice(&layer.biases));
            results[0].add_product(&inputs[index], &layer.weights);
            let (least, most) = if index < 2 { (0.0, 31.9) } else { (-1.99, 1.99) };
            for value in &mut results[0].values {
                *value = value.max(least).min(most);
            }
        }
        for (row, example) in group.iter().enumerate() {
            self.weigh_taps(row, example);
        }
        for (index, layer) in self.layers.iter_mut().enumerate().rev() {
            let (earlier, own) = self.gradients.split_at_mut(index);
            layer.gradient.add_transposed_product(&self.values[index], &own[0]);
            for row in 0..GROUP {
                for (sum, part) in layer.bias_gradient.iter_mut().zip(own[0].row(row)) {
                    *sum += part;
                }
            }
            if let Some(earlier) = earlier.last_mut() {
                earlier.values.fill(0.0);
                earlier.add_product(&own[0], &transposed[index - 1]);
                for (gradient, &value) in earlier.values.iter_mut().zip(&self.values[index].values)
                {
                    *gradient = if value > 0.0 { *gradient } else { 0.0 };
                }
            }
        }
    }

    /// Filters one cell, and sets the gradient of each tap's weight.
    #[inline(always)]
    fn weigh_taps(&mut self, row: usize, example: &Example<'_>) {
        let (weights, gradients) = (self.values[3].row(row), self.gradients[2].row_mut(row));
        let ([errors, total], limit) =
            (&mut self.errors[example.clip], 2.0 * f32::from(example.limit));
        let usual = *errors / *total + ERROR_FLOOR;
        let scale = example.weight / (usual * STEPS);
        gradients.fill(0.0);
        for (taps, &due) in example.taps.chunks_exact(example.taps.len() / CELL).zip(example.errors)
        {
            let correction = dot(weights, taps);
            let error = (correction.clamp(-limit, limit) - f32::from(due)) / STEPS;
            *errors += example.weight * error * error / CELL as f32;
            // At the limit, only a step back inside can help.
            let slope = if correction.abs() < limit || error * correction > 0.0 {
                scale * error
            } else {
                0.0
            };
            for (gradient, &tap) in gradients.iter_mut().zip(taps) {
                *gradient += slope * f32::from(tap);
            }
        }
        *total += example.weight;
    }
}
