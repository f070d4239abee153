//! Streaks: the bits in every form, what is found and filled, and what must survive.

use std::ops::Range;

use dropout_conceal::*;
use featurebox_core::SplitMix64;
use featurebox_testkit::proptest::prelude::*;
use featurebox_testkit::{Texture, check_cases, drawn, expect_file, samples, table, with_noise};

const SIZE: [usize; 2] = [200, 96];

/// The streaks of the middle frame, and that frame without them.
fn mended<T: Sample>(
    form: Form,
    settings: &Settings,
    [width, height]: [usize; 2],
    video: &[Vec<T>],
) -> (Vec<Streak>, Vec<T>) {
    let plane = |at: usize| video.get(at).map(|it| Plane::new(it, width, height).unwrap());
    let frames = Frames::new(plane(0), plane(1).unwrap(), plane(2)).unwrap();
    let (mut streaks, mut made) = (Vec::new(), video[1].clone());
    find(form, settings, frames, &mut vec![T::zero(); width], &mut |it| streaks.push(it)).unwrap();
    conceal(frames, &streaks, 1, PlaneMut::new(&mut made, width, height).unwrap()).unwrap();
    (streaks, made)
}

fn found<T: Sample>(video: &[Vec<T>]) -> (Vec<Streak>, Vec<T>) {
    mended(Form::default(), &Settings::default(), SIZE, video)
}

/// Takes part of a row to an 8-bit level, with a fade over the last quarter.
fn damage<T: Sample>(frame: &mut [T], row: usize, columns: Range<usize>, level: i32) {
    let (length, level) = (columns.len() as i32, level << (T::BITS - 8));
    for (x, sample) in (0..).zip(&mut frame[row * SIZE[0]..][columns]) {
        let share = (4 * (length - x)).min(length);
        *sample = T::clipped(sample.code() + (level - sample.code()) * share / length);
    }
}

fn damaged<T: Sample>(mut video: Vec<Vec<T>>) -> Vec<Vec<T>> {
    let rows = [
        (0, 235),
        (11, 16),
        (30, 235),
        (32, 235),
        (51, 250),
        (53, 250),
        (55, 250),
        (93, 5),
        (95, 5),
    ];
    rows.into_iter().for_each(|(row, level)| {
        damage(&mut video[1], row, row / 10 * 9..row / 10 * 19 + 12, level)
    });
    video
}

/// Three frames of a picture that `level` draws for the time of each field, top first.
fn filmed(level: impl Fn(f64, f64, f64) -> f64) -> Vec<Vec<u8>> {
    (0..3)
        .map(|frame| drawn(SIZE, |x, y| level(x, y, f64::from(2 * frame - 2) + y % 2.0)))
        .collect()
}

#[test]
fn every_form_gives_the_references_bits_on_any_samples() {
    fn compare<T: Sample>((size, frames, seed): ([usize; 2], usize, u64)) {
        let mut random = SplitMix64::new(seed);
        let mut video =
            Vec::from_iter((0..frames).map(|_| samples::<T>(&mut random, size[0] * size[1])));
        // Among wild samples nothing stands out, so most are calmed and some runs are not.
        for run in video.iter_mut().flat_map(|frame| frame.chunks_mut(19)) {
            match random.below(16) {
                0 => run.fill(T::max_value()),
                1 => run.fill(T::zero()),
                2 => {}
                _ => run
                    .iter_mut()
                    .for_each(|it| *it = T::clipped(it.code() / 8 + i32::from(T::TOP) / 2)),
            }
        }
        let measured = Settings::default();
        let settings = measured.with_threshold(seed as u8).unwrap_or(measured);
        let expected = mended(Form::Reference, &settings, size, &video);
        assert!(
            Backend::all()
                .all(|backend| mended(backend.into(), &settings, size, &video) == expected)
        );
    }
    check_cases(100, ([0..140_usize, 0..24], 2..4_usize, any::<u64>()), compare::<u8>);
    check_cases(100, ([0..140_usize, 0..24], 2..4_usize, any::<u64>()), compare::<u16>);
}

#[test]
fn bits_are_as_pinned() {
    let (streaks, made) = found(&damaged(Texture::new(1).pan::<u16>(SIZE, [2.5, 1.0], 3)));
    let places = streaks.iter().flat_map(|it| [it.row, it.columns.start, it.columns.end]);
    expect_file!["pinned.txt"]
        .assert_eq(&table([("streaks", places.map(|it| it as u16).collect()), ("picture", made)]));
}

#[test]
fn streaks_of_up_to_three_rows_go_from_still_moving_and_noisy_pictures() {
    for (seed, (step, sigma, most)) in
        (1..).zip([([0.0; 2], 0.0, 1.0), ([3.0, -2.0], 0.0, 4.0), ([1.5, 0.5], 3.0, 7.0)])
    {
        let truth = Texture::new(seed).pan::<u8>(SIZE, step, 3);
        let noisy = damaged(truth.clone())
            .into_iter()
            .zip(1..)
            .map(|(it, seed)| with_noise(&it, sigma, 2, seed));
        let (streaks, made) = found(&Vec::from_iter(noisy));
        assert_eq!(
            Vec::from_iter(streaks.iter().map(|it| it.row)),
            [0, 11, 30, 32, 51, 53, 55, 93, 95]
        );
        let places =
            Vec::from_iter(streaks.iter().flat_map(|it| {
                (it.row * SIZE[0]..).take(it.columns.end + 8).skip(it.columns.start)
            }));
        let squares = places.iter().map(|&at| f64::from(made[at].abs_diff(truth[1][at])).powi(2));
        let rms = (squares.sum::<f64>() / places.len() as f64).sqrt();
        assert!(rms < most, "{step:?}: {rms}");
    }
}

#[test]
fn thin_lines_survive_at_any_speed() {
    let speeds = [-7.0_f64, -2.0, -1.0, -0.5, 0.0, 0.5, 1.0, 1.5, 2.0, 3.0, 4.0];
    for (down, across) in
        speeds.into_iter().flat_map(|down| [0.0, 3.0, -12.0_f64].map(|it| (down, it)))
    {
        for (length, thickness, top) in
            [(10.0, 1.0, 48.0), (30.0, 1.0, 49.0), (30.0, 2.0, 48.0), (400.0, 1.0, 48.5)]
        {
            let video = filmed(|x, y, time| {
                let (x, y) = (x - 100.0 - across * time + length / 2.0, y - top - down * time);
                if (0.0..length).contains(&x) && (0.0..thickness).contains(&y) {
                    235.0
                } else {
                    70.0
                }
            });
            // At half a row a field, a line one row high is in only two of the six fields.
            if down.abs() == 0.5 && thickness == 1.0 && across.abs() > 10.0 {
                continue;
            }
            assert_eq!(found(&video).0, [], "{length} by {thickness} at {across}, {down}");
        }
    }
}

#[test]
fn a_spoke_survives_as_it_turns_through_the_level() {
    for (turn, thickness) in [(0.03, 2.0), (0.08, 3.0), (-0.15, 5.0)] {
        let video = filmed(|x, y, time| {
            let (x, y, (sin, cos)) = (x - 60.0, y - 48.0, (turn * time).sin_cos());
            let is_on = (0.0..60.0).contains(&x) && (y * cos - x * sin).abs() < thickness / 2.0;
            if is_on { 16.0 } else { 150.0 }
        });
        assert_eq!(found(&video).0, [], "{turn}");
    }
}

#[test]
fn sparks_a_flash_and_line_21_survive() {
    let spark =
        |x: f64, y: f64| (x % 40.0 < 6.0 && y % 30.0 < 3.0) || (x - 100.0).hypot(y - 45.0) < 7.0;
    assert_eq!(
        found(&filmed(|x, y, time| if time == 0.0 && spark(x, y) { 235.0 } else { 40.0 })).0,
        []
    );
    assert_eq!(found(&filmed(|_, _, time| if time == 1.0 { 235.0 } else { 40.0 })).0, []);

    // Bits that are as bright as white, so that only their row tells them from streaks.
    let bit =
        |x: f64, time: f64| (0x2D_9A6B_u32 >> ((x / 12.0) as i32 + 2 * time as i32 + 4)) & 1 == 1;
    let level = |x, y, time| {
        if y == 2.0 && bit(x, time) {
            235.0
        } else if y < 6.0 {
            16.0
        } else {
            90.0
        }
    };
    assert_eq!(found(&filmed(level)).0, []);
}

#[test]
fn the_threshold_leaves_weaker_streaks() {
    let mut video = filmed(|_, y, _| if y < 48.0 { 200.0 } else { 100.0 });
    [20, 70].into_iter().for_each(|row| damage(&mut video[1], row, 50..90, 235));
    let settings = Settings::default().with_threshold(60).unwrap();
    assert_eq!(found(&video).0.len(), 2);
    assert_eq!(
        mended(Form::default(), &settings, SIZE, &video).0,
        [Streak { row: 70, columns: 50..90 }]
    );
    assert!(settings.with_threshold(0).is_err());
}

#[test]
fn wrong_sizes_and_streaks_are_errors() {
    let [wide, narrow] = [8, 7].map(|width| Plane::new(&[0_u8; 32], width, 4).unwrap());
    assert!(Frames::new(None, wide, Some(narrow)).is_err());
    let frames = Frames::new(None, wide, None).unwrap();
    assert!(find(Form::default(), &Settings::default(), frames, &mut [0; 7], &mut drop).is_err());
    let conceals = |streaks: &[(usize, Range<usize>)]| {
        let streaks =
            Vec::from_iter(streaks.iter().cloned().map(|(row, columns)| Streak { row, columns }));
        conceal(frames, &streaks, 1, PlaneMut::new(&mut [0; 32], 8, 4).unwrap()).is_ok()
    };
    assert!(conceals(&[(0, 0..8), (2, 0..8), (3, 2..2)]));
    assert!(
        !conceals(&[(4, 0..1)]) && !conceals(&[(0, 0..9)]) && !conceals(&[(2, 0..1), (1, 0..1)])
    );
}
