//! Least squares over many clips, with whole numbers for an answer.

use std::array::from_fn;

use vt_deinterlace::fitting::{Analysis, CLASSES, TERMS, Table};

/// A weight of 1 in the table.
const UNIT: f64 = 64.0;
/// Each round weighs every clip by how well the round before did on it.
const ROUNDS: usize = 4;
/// Added to a clip's mean square error, so that clips which are all but perfect do not rule the fit.
const ERROR_FLOOR: f64 = 1.0;
/// Pulls the weights of a class that has few samples towards those of the class below.
const RIDGE: f64 = 1e-4;

/// Sums of products of the terms, with the wanted correction as one more term.
type Moments = [[f64; TERMS + 1]; TERMS + 1];

/// What one clip contributes to one table.
#[derive(Clone, Default)]
pub(super) struct Sums {
    classes: [Moments; CLASSES],
    count: f64,
}

impl Sums {
    pub(super) fn add(&mut self, seen: &Analysis, truth: u8) {
        let values: [f64; TERMS + 1] = from_fn(|index| match seen.terms.get(index) {
            Some(term) => f64::from(term * seen.strengths[index]) / (4.0 * 8.0),
            None => f64::from(truth) - f64::from(seen.weave) / 2.0,
        });
        for (row, one) in self.classes[seen.class].iter_mut().zip(values) {
            row.iter_mut().zip(values).for_each(|(sum, other)| *sum += one * other);
        }
        self.count += 1.0;
    }

    /// The mean square error that `table` leaves, before rounding.
    fn error(&self, table: &Table) -> f64 {
        let of_class = |(class, moments): (usize, &Moments)| {
            let weights: [f64; TERMS + 1] =
                from_fn(|term| table.get(term).map_or(-1.0, |row| f64::from(row[class]) / UNIT));
            dot(&weights, &moments.map(|row| dot(&row, &weights)))
        };
        self.classes.iter().enumerate().map(of_class).sum::<f64>() / self.count
    }
}

/// The table with about the best mean PSNR over the clips, and that PSNR on the missing rows.
pub(super) fn fit(clips: &[Sums]) -> (Table, f64) {
    let mut table: Table = [[0; CLASSES]; TERMS];
    for _ in 0..ROUNDS {
        let shares: Vec<_> = clips
            .iter()
            .map(|clip| 1.0 / (clip.count * (clip.error(&table) + ERROR_FLOOR)))
            .collect();
        // Class 0 weaves.
        for class in 1..CLASSES {
            let pooled = |row: usize, column: usize| {
                let parts = clips.iter().zip(&shares);
                parts.map(|(clip, share)| share * clip.classes[class][row][column]).sum()
            };
            let below = table.map(|row| f64::from(row[class - 1]) / UNIT);
            let weights = solve(from_fn(|row| from_fn(|column| pooled(row, column))), below);
            table.iter_mut().zip(weights).for_each(|(row, weight)| row[class] = weight);
        }
    }
    let psnr = |clip: &Sums| 10.0 * (255.0 * 255.0 / clip.error(&table)).log10();
    (table, clips.iter().map(psnr).sum::<f64>() / clips.len() as f64)
}

/// Gaussian elimination. Each weight is rounded as it is found, so that the rest make up for it.
fn solve(mut moments: Moments, prior: [f64; TERMS]) -> [i8; TERMS] {
    for term in 0..TERMS {
        moments[term][term] += RIDGE;
        moments[term][TERMS] += RIDGE * prior[term];
    }
    for pivot in 0..TERMS {
        for row in pivot + 1..TERMS {
            let factor = moments[row][pivot] / moments[pivot][pivot];
            moments[row] = from_fn(|column| moments[row][column] - factor * moments[pivot][column]);
        }
    }
    let mut weights = [0; TERMS];
    for term in (0..TERMS).rev() {
        let known = dot(&moments[term][..TERMS], &weights.map(f64::from)) / UNIT;
        weights[term] = ((moments[term][TERMS] - known) / moments[term][term] * UNIT).round() as i8;
    }
    weights
}

fn dot(one: &[f64], other: &[f64]) -> f64 {
    one.iter().zip(other).map(|(one, other)| one * other).sum()
}
