//! The plain forms against statements in floating point, made in other terms.

use std::f64::consts::TAU;

use approx::assert_abs_diff_eq;
use featurebox_core::SplitMix64;
use featurebox_testkit::{check, lines};
use field_metrics::{Parity, Plane, noise_floor, reference};

use crate::{rows, thumbnail};

fn sum(lines: &[Vec<u8>], term: impl Fn(&[f64]) -> f64) -> f64 {
    let column = |x: usize| lines.iter().map(|line| f64::from(line[x])).collect::<Vec<_>>();
    (0..lines[0].len()).map(|x| term(&column(x))).sum()
}

/// Half of the detour that a path from `above` to `below` makes to visit `middle`.
fn detour(above: f64, middle: f64, below: f64) -> f64 {
    ((middle - above).abs() + (middle - below).abs() - (above - below).abs()) / 2.0
}

#[test]
fn weaves_sum_detours_up_to_the_motion() {
    check(lines::<u8, 6>(), |lines| {
        let due = |outer: usize, middle: usize, sign: f64| {
            sum(&lines, |v| {
                let motion = (0..3).map(|y| (v[y] - v[y + 3]).abs()).fold(0.0, f64::max);
                let counts = sign * (v[middle] - v[outer]) >= 0.0;
                f64::from(counts) * detour(v[outer], v[middle], v[outer + 2]).min(motion)
            }) as u64
        };
        let found = reference::weaves(rows(&lines, 0), rows(&lines, 3)).unwrap();
        assert_eq!(found.within, [due(0, 1, 0.0), due(3, 4, 0.0)]);
        for (found, outer, middle) in [(found.later_middle, 0, 4), (found.earlier_middle, 3, 1)] {
            assert_eq!([found.bright, found.dark], [1.0, -1.0].map(|it| due(outer, middle, it)));
        }
    });
}

#[test]
fn neighbours_sum_detours_and_distances_up_to_the_motion() {
    check(lines::<u8, 4>(), |lines| {
        let due = |term: &dyn Fn(&[f64]) -> f64| {
            sum(&lines, |v| term(v).abs().min((v[2] - v[3]).abs())) as u64
        };
        let found = reference::neighbours(rows(&lines, 0), rows(&lines, 2)).unwrap();
        assert_eq!(found.motion, due(&|_| f64::INFINITY));
        for (fit, middle) in found.fits.into_iter().zip([2, 3]) {
            assert_eq!(fit.combing, due(&|v| detour(v[0], v[middle], v[1])));
            assert_eq!(fit.from_above, due(&|v| v[middle] - v[0]));
            assert_eq!(fit.from_below, due(&|v| v[middle] - v[1]));
        }
    });
}

#[test]
fn a_zigzag_is_the_least_step_between_any_even_row_and_any_odd_row() {
    check(lines::<u8, 8>(), |lines| {
        let due = |sign: f64| {
            sum(&lines, |v| {
                let steps = (0..16).map(|pair| sign * (v[pair / 4 * 2] - v[pair % 4 * 2 + 1]));
                steps.fold(f64::INFINITY, f64::min).max(0.0)
            }) as u64
        };
        let found = reference::zigzag(rows(&lines, 0)).unwrap();
        assert_eq!([found.bright, found.dark], [due(1.0), due(-1.0)]);
    });
}

#[test]
fn both_fields_sample_a_slope_at_the_centres_of_the_same_cells() {
    let slope = |x: f64, y: f64| 100.0 + 7.3 * x + 11.9 * y;
    let samples: Vec<_> = (0..32 * 32)
        .map(|at| slope(f64::from(at % 32), f64::from(at / 32)).round() as u16)
        .collect();
    for parity in [Parity::Top, Parity::Bottom] {
        let cells = thumbnail(None, Plane::new(&samples, 32, 32).unwrap(), parity);
        // The first and last rows of cells repeat a row of the field.
        for at in 8..56 {
            let due = slope(4.0 * f64::from(at % 8) + 1.5, 4.0 * f64::from(at / 8) + 1.5);
            assert_abs_diff_eq!(f64::from(cells[at as usize]), due, epsilon = 0.6);
        }
    }
}

#[test]
fn the_noise_floor_follows_gaussian_noise_and_ignores_smooth_motion() {
    /// The lower quartile of the size of a Gaussian value, in standard deviations.
    const QUARTILE: f64 = 0.3186;
    let mut random = SplitMix64::new(1);
    let mut uniform = || f64::from(1 + random.below(1 << 24)) / f64::from(1 << 24);
    let still = vec![400; 30_000];
    for deviation in [6.0, 10.0, 16.0] {
        let mut noise = || deviation * (-2.0 * uniform().ln()).sqrt() * (TAU * uniform()).cos();
        let noisy: Vec<_> = still.iter().map(|_| (400.0 + noise()).round() as u16).collect();
        // Leaving out the zeros raises the quartile by three eighths of a code.
        let due = 8.0 * (QUARTILE * deviation + 0.375);
        assert_abs_diff_eq!(f64::from(noise_floor(&still, &noisy).unwrap()), due, epsilon = 1.5);
    }
    let ramp: Vec<_> = (0..30_000).map(|at| 420 + at % 300).collect();
    assert_eq!(noise_floor(&still, &ramp), Ok(2));
    assert_eq!(noise_floor(&[], &[]), Ok(2));
}
