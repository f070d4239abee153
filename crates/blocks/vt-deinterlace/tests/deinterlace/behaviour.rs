//! What the README promises of whole fields.

use std::array::from_fn;

use featurebox_testkit::noise;
use vt_deinterlace::{Backend, Fields, Parity, Plane, PlaneMut, Sample, Settings, field};

use crate::{ALONE, BOTH_SIDES, ONE_SIDE, Present, both_settings};

const WIDTH: usize = 70;
const PARITIES: [Parity; 2] = [Parity::Top, Parity::Bottom];

/// The frame made of one field of the middle one of five pictures.
fn restore<T: Sample>(
    settings: &Settings,
    pictures: &[Vec<T>; 5],
    parity: Parity,
    present: Present,
) -> Vec<T> {
    let height = pictures[0].len() / WIDTH;
    let of =
        |time: usize, parity| Plane::new(&pictures[time], WIDTH, height).unwrap().field(parity);
    let other = parity.other();
    let fields = Fields {
        parity,
        own: of(2, parity),
        adjacent: [present[0].then(|| of(1, other)), present[1].then(|| of(3, other))],
        distant: [present[2].then(|| of(0, parity)), present[3].then(|| of(4, parity))],
    };
    let mut frame = vec![T::default(); WIDTH * height];
    let output = PlaneMut::new(&mut frame, WIDTH, height).unwrap();
    field(Backend::detect(), settings, &fields, output).unwrap();
    frame
}

fn still_comes_back<T: Sample>() {
    let (first, last) = ([true, true, false, true], [true, false, true, false]);
    for (height, settings) in
        [2, 3, 12, 13].into_iter().flat_map(|it| both_settings().map(|s| (it, s)))
    {
        let pictures = from_fn(|_| noise::<T>(7, WIDTH * height));
        for parity in PARITIES {
            for present in [BOTH_SIDES, ONE_SIDE, first, last] {
                assert_eq!(restore(&settings, &pictures, parity, present), pictures[2]);
            }
        }
    }
}

#[test]
fn a_still_picture_comes_back_exactly() {
    still_comes_back::<u8>();
    still_comes_back::<u16>();
}

#[test]
fn own_rows_never_change() {
    let pictures = from_fn(|time| noise::<u8>(time as u64, WIDTH * 11));
    for parity in PARITIES {
        let frame = restore(&Settings::default(), &pictures, parity, BOTH_SIDES);
        for (y, (made, own)) in frame.chunks(WIDTH).zip(pictures[2].chunks(WIDTH)).enumerate() {
            assert_eq!(made == own, Parity::of_row(y) == parity, "row {y}");
        }
    }
}

/// The root mean square error on a slanting wave that moves `speed` columns a field.
fn error_on_wave(settings: &Settings, speed: f64, present: Present) -> f64 {
    let pictures: [Vec<u8>; 5] = from_fn(|time| {
        let wave = |x: f64, y: f64| 128.0 + 90.0 * (0.7 * (x - speed * time as f64 + y)).sin();
        (0..WIDTH * 40).map(|at| wave((at % WIDTH) as f64, (at / WIDTH) as f64) as u8).collect()
    });
    let frame = restore(settings, &pictures, Parity::Top, present);
    let inner: Vec<_> = (5..35).flat_map(|y| (8..WIDTH - 8).map(move |x| y * WIDTH + x)).collect();
    let square = |&at: &usize| f64::from(frame[at].abs_diff(pictures[2][at])).powi(2);
    (inner.iter().map(square).sum::<f64>() / inner.len() as f64).sqrt()
}

#[test]
fn motion_comes_out_better_than_by_averaging_rows() {
    // Half of the rows are wrong by a sine of this amplitude.
    let averaging = 90.0 * (1.0 - f64::cos(0.7)) / 2.0;
    for settings in both_settings() {
        for present in [BOTH_SIDES, ONE_SIDE, ALONE] {
            for speed in [0.1, 2.0, 3.0] {
                let error = error_on_wave(&settings, speed, present);
                assert!(error < 0.7 * averaging, "{error} at {speed}, {settings:?}, {present:?}");
            }
        }
    }
}

#[test]
fn fields_of_the_wrong_size_are_refused() {
    let samples = [0u8; 64];
    let refuses = |own_height, other_height, frame_height| {
        let plane = |height| Plane::new(&samples, 8, height).unwrap();
        let adjacent = [Some(plane(other_height)), None];
        let fields =
            Fields { parity: Parity::Top, own: plane(own_height), adjacent, distant: [None; 2] };
        let mut frame = samples;
        let output = PlaneMut::new(&mut frame, 8, frame_height).unwrap();
        field(Backend::detect(), &Settings::default(), &fields, output).is_err()
    };
    assert!(!refuses(3, 2, 5));
    assert!(refuses(2, 2, 5) && refuses(3, 3, 5) && refuses(1, 0, 1));
}
