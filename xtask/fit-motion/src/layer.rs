//! A layer of the network in floating point, and its steps of descent.

use mc_filter::Network;

use crate::dice::Dice;
use crate::matrix::Matrix;

/// The largest weight that a word holds.
const LARGEST: f32 = 7.99;
const MOMENTUM: f32 = 0.95;
const DECAY: f32 = 0.01;

pub(crate) struct Layer {
    size: [usize; 2],
    /// A row for each input, and a column for each unit.
    pub(crate) weights: Matrix,
    pub(crate) biases: Vec<f32>,
    pub(crate) gradient: Matrix,
    pub(crate) bias_gradient: Vec<f32>,
    momentum: Matrix,
    /// For each bias, the running means of its gradient and of the gradient's square.
    moments: Vec<[f32; 2]>,
}

impl Layer {
    pub(crate) fn new(size @ [inputs, units]: [usize; 2], gain: f32, dice: &mut Dice) -> Self {
        let zeros = Matrix::new(inputs, units);
        let (mut weights, columns) = (zeros.clone(), zeros.columns);
        for input in 0..inputs {
            weights.row_mut(input)[..units]
                .fill_with(|| gain * dice.normal() / (inputs as f32).sqrt());
        }
        let (biases, moments) = (vec![0.0; columns], vec![[0.0; 2]; columns]);
        Self {
            size,
            weights,
            bias_gradient: biases.clone(),
            biases,
            gradient: zeros.clone(),
            momentum: zeros,
            moments,
        }
    }

    /// Steps against the gradients and clears them: the weights by Muon, and the biases by Adam.
    pub(crate) fn descend(&mut self, rate: f32) {
        for (momentum, gradient) in self.momentum.values.iter_mut().zip(&mut self.gradient.values) {
            *momentum = MOMENTUM * *momentum + *gradient;
            *gradient += MOMENTUM * *momentum;
        }
        orthogonalise(&mut self.gradient);
        let decay = 1.0 - rate * DECAY;
        for (weight, step) in self.weights.values.iter_mut().zip(&mut self.gradient.values) {
            *weight = (*weight * decay - rate * std::mem::take(step)).clamp(-LARGEST, LARGEST);
        }
        for ((bias, [mean, square]), gradient) in
            self.biases.iter_mut().zip(&mut self.moments).zip(&mut self.bias_gradient)
        {
            let gradient = std::mem::take(gradient);
            (*mean, *square) =
                (0.9 * *mean + 0.1 * gradient, 0.99 * *square + 0.01 * gradient * gradient);
            *bias = (*bias - 0.3 * rate * *mean / (square.sqrt() + 1e-12)).clamp(-LARGEST, LARGEST);
        }
    }

    /// The weights as a [`Network`] takes them.
    pub(crate) fn words(&self) -> impl Iterator<Item = i16> {
        let [inputs, units] = self.size;
        let unit = move |unit| (0..inputs).map(move |input| self.weights.row(input)[unit]);
        let all =
            (0..units).flat_map(move |index| [self.biases[index]].into_iter().chain(unit(index)));
        all.map(|weight| (weight * (1 << Network::WEIGHT_BITS) as f32).round() as i16)
    }
}

/// Brings every singular value near 1, by five Newton-Schulz steps with Muon's coefficients.
fn orthogonalise(matrix: &mut Matrix) {
    let norm = matrix.values.iter().map(|it| it * it).sum::<f32>().sqrt() + 1e-20;
    matrix.values.iter_mut().for_each(|it| *it /= norm);
    let side = matrix.columns;
    for _ in 0..5 {
        let (mut gram, mut factor) = (Matrix::new(side, side), Matrix::new(side, side));
        gram.add_transposed_product(matrix, matrix);
        factor.add_product(&gram, &gram);
        factor
            .values
            .iter_mut()
            .zip(&gram.values)
            .for_each(|(it, gram)| *it = 2.0315 * *it - 4.775 * gram);
        let old = matrix.clone();
        matrix.values.iter_mut().for_each(|it| *it *= 3.4445);
        matrix.add_product(&old, &factor);
    }
}
