//! The reference against the README's arithmetic, stated again in floating point.

use approx::assert_abs_diff_eq;
use featurebox_testkit::{check_cases, lines};
use vt_deinterlace::{Sample, Settings, reference};

use crate::{BOTH_SIDES, rows};

/// The first table of the weights file, read as text.
fn weights() -> Vec<Vec<f64>> {
    let lines = include_str!("../../src/weights.rs").lines();
    let rows = lines.filter_map(|line| line.trim().strip_prefix('[')?.strip_suffix("],"));
    let weight = |text: &str| text.trim().parse::<f64>().unwrap() / 64.0;
    rows.take(6).map(|row| row.split(',').map(weight).collect()).collect()
}

fn model<T: Sample>(lines: &[Vec<T>; 14], weights: &[Vec<f64>], x: isize) -> f64 {
    let (width, scale) = (lines[0].len() as isize, f64::from(1 << (T::BITS - 8)));
    let at = |row: usize, x: isize| f64::from(lines[row][x.clamp(0, width - 1) as usize].code());
    let mean =
        |rows: &[usize], x| rows.iter().map(|&row| at(row, x)).sum::<f64>() / rows.len() as f64;
    let (near, weave) = (|x| mean(&[1, 2], x), |x| mean(&[5, 8], x));
    let curve = |x| weave(x) - mean(&[4, 6, 7, 9], x);
    let change = |x| near(x) - mean(&[10, 11, 12, 13], x);
    let pairs = || (x / 2 - 3..=x / 2 + 3).map(|it| 2 * it).filter(|it| (0..width).contains(it));
    let measure = |of: &dyn Fn(isize) -> f64| -> f64 {
        pairs().map(|x| ((of(x) + of(x + 1)) / scale).ceil().min(2047.0)).sum()
    };

    let motion = measure(&|x| (at(5, x) - at(8, x)).abs() + 4.0 * change(x).abs());
    let detail = measure(&|x| (at(1, x) - at(2, x)).abs() + 4.0 * curve(x).abs());
    if motion == 0.0 {
        return weave(x);
    }
    let class = ((16.0 * motion / (motion + detail + 48.0)) as usize).max(1);
    let steered = |first: usize, second: usize, limit: f64| {
        let [falling, rising] = [1, -1].map(|slant| {
            let apart = |x: isize| (at(first, x - slant) - at(second, x + slant)).abs();
            pairs().map(|x| apart(x) + apart(x + 1)).sum::<f64>()
        });
        let slant = if falling < rising { 1 } else { -1 };
        let eighths = 8.0 * (falling - rising).abs() / (falling + rising + 28.0 * scale);
        let along = (at(first, x - slant) + at(second, x + slant)) / 2.0;
        eighths.floor().min(limit) / 8.0 * (along - mean(&[first, second], x))
    };
    let far = mean(&[0, 3], x);
    let terms = [
        near(x) - weave(x),
        near(x) - far,
        curve(x),
        change(x),
        steered(1, 2, 4.0),
        steered(5, 8, 7.0),
    ];
    let correction: f64 = terms.iter().zip(weights).map(|(term, row)| term * row[class]).sum();
    (weave(x) + correction).clamp(0.0, T::TOP.into())
}

fn follows_the_model<T: Sample>() {
    // Half a code for the rounding, and the six products' share.
    let tolerance = 0.5 + 3.0 / f64::from(1 << (13 - T::BITS));
    let weights = weights();
    check_cases(40, lines::<T, 14>(), |lines| {
        let mut made = vec![T::default(); lines[0].len()];
        reference(&Settings::default(), &rows(&lines, BOTH_SIDES), &mut made).unwrap();
        for (x, sample) in made.iter().enumerate() {
            let expected = model(&lines, &weights, x as isize);
            assert_abs_diff_eq!(f64::from(sample.code()), expected, epsilon = tolerance);
        }
    });
}

#[test]
fn eight_bits() {
    follows_the_model::<u8>();
}

#[test]
fn ten_bits() {
    follows_the_model::<u16>();
}
