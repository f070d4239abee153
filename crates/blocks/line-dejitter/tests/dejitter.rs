//! Jitter and head switching: the bits in every form, and how near the truth they come.

use featurebox_testkit::proptest::prelude::*;
use featurebox_testkit::{
    Texture, check_cases, drawn, expect_file, noise, rms_error, table, with_noise,
};
use line_dejitter::head_switch::Evidence;
use line_dejitter::*;

const SIZE: [usize; 2] = [320, 160];

/// A displacement for each row, of 0.8 pixel RMS and mean 0, that wanders down each field.
fn wander(seed: u64) -> Vec<f64> {
    let steps = with_noise(&[512_u16; SIZE[1]], 25.0, 1, seed);
    let mut rows = Vec::from_iter(steps.iter().map(|&it| (f64::from(it) - 512.0) * 0.0057));
    (2..rows.len()).for_each(|y| rows[y] += 0.7 * rows[y - 2]);
    let mean = rows.iter().sum::<f64>() / rows.len() as f64;
    rows.iter().map(|it| it - mean).collect()
}

/// A picture with each row `late`. `rise` is the softness of its blanking edges, if it has any,
/// and softens the picture too.
fn tape<T: Sample>(seed: u64, rise: Option<f64>, late: &[f64]) -> Vec<T> {
    let texture = Texture::new(seed);
    drawn(SIZE, |x, y| {
        let x = x - late[y as usize];
        let lit = rise.map_or(1.0, |rise| 0.5 + 0.5 * ((x.min(319.0 - x) - 9.5) / rise).tanh());
        16.0 + lit * (texture.level(x / rise.map_or(1.0, |it| it.max(1.0)), y / 2.0) - 16.0)
    })
}

fn measured<T: Sample>(
    form: Form,
    settings: &Settings,
    [width, height]: [usize; 2],
    frame: &[T],
    other: Option<&[T]>,
) -> (Option<Jitter>, Vec<i32>, Vec<T>) {
    let plane = |samples| Plane::new(samples, width, height).unwrap();
    let (mut rows, mut made) = (vec![Row::default(); height], frame.to_vec());
    let scratch = &mut vec![T::zero(); scratch_len(width)];
    let jitter =
        measure(form, settings, plane(frame), other.map(plane), &mut rows, scratch).unwrap();
    let output = PlaneMut::new(&mut made, width, height).unwrap();
    correct(form, &rows, Pixels::ZERO, 1, plane(frame), output).unwrap();
    (jitter, rows.iter().map(|row| row.displacement().to_bits()).collect(), made)
}

fn found<T: Sample>(frame: &[T]) -> (Option<Jitter>, Vec<i32>, Vec<T>) {
    measured(Form::default(), &Settings::default(), SIZE, frame, None)
}

fn error(found: &[i32], late: &[f64]) -> f64 {
    let squares =
        found.iter().zip(late).map(|(&found, late)| (f64::from(found) / 1024.0 - late).powi(2));
    (squares.sum::<f64>() / late.len() as f64).sqrt()
}

#[test]
fn every_form_gives_the_references_bits_on_any_samples() {
    fn compare<T: Sample>((size, border, seed): ([usize; 2], usize, u64)) {
        let mut frame = featurebox_testkit::samples::<T>(
            &mut featurebox_core::SplitMix64::new(seed),
            size[0] * size[1],
        );
        frame.chunks_mut(size[0].max(1)).for_each(|row| row[..border.min(size[0])].fill(T::zero()));
        let forced = Settings::default().with_rms(Pixels::from_bits(64 << (seed % 8))).unwrap();
        let all = |form| {
            let evidence = Evidence::of(form, Plane::new(&frame, size[0], size[1]).unwrap());
            (measured(form, &forced, size, &frame, None), evidence, evidence.rows())
        };
        let expected = all(Form::Reference);
        assert!(Backend::all().all(|backend| all(backend.into()) == expected));
    }
    let cases = || ([0..220_usize, 0..80], 0..12_usize, any::<u64>());
    check_cases(24, cases(), compare::<u8>);
    check_cases(24, cases(), compare::<u16>);
}

#[test]
fn bits_are_as_pinned() {
    let (_, rows, made) = found(&tape::<u16>(1, Some(1.0), &wander(1)));
    let made = made.into_iter().skip(3200).map(i32::from).collect();
    expect_file!["pinned.txt"].assert_eq(&table([("rows", rows), ("picture", made)]));
}

#[test]
fn blanking_edges_give_each_row_to_a_fraction_of_a_pixel() {
    for (seed, (rise, sigma, most)) in
        (1..).zip([(0.6, 0.0, 0.05), (1.5, 0.0, 0.16), (1.5, 3.0, 0.2), (2.5, 2.0, 0.2)])
    {
        let late = wander(seed);
        let (jitter, rows, _) =
            found(&with_noise(&tape::<u8>(seed, Some(rise), &late), sigma, 3, seed));
        assert!(jitter.unwrap().has_edges(), "{rise}, {sigma}");
        assert!(error(&rows, &late) < most, "{rise}, {sigma}: {}", error(&rows, &late));
    }
    let [steady, worn] =
        [[0.0; SIZE[1]].into(), wander(5)].map(|late| tape::<u16>(5, Some(1.5), &late));
    assert!(
        rms_error(&found(&worn).2, &steady, SIZE[0], 0)
            < rms_error(&worn, &steady, SIZE[0], 0) / 5.0
    );
}

#[test]
fn without_edges_that_move_with_it_the_picture_still_loses_its_raggedness() {
    let late = wander(2);
    let (bare, mut framed) = (tape::<u8>(2, None, &late), tape::<u8>(2, None, &late));
    framed.chunks_mut(SIZE[0]).for_each(|row| row[..12].fill(16));
    for frame in [bare, framed] {
        let (jitter, rows, _) = found(&frame);
        let left = Vec::from_iter(
            rows.iter().zip(&late).map(|(&row, late)| late - f64::from(row) / 1024.0),
        );
        let bends = |rows: &[f64]| {
            rows.windows(5).map(|it| (2.0 * it[2] - it[0] - it[4]).abs()).sum::<f64>()
        };
        assert!(!jitter.unwrap().has_edges());
        assert!(bends(&left) < bends(&late) / 4.0, "{} of {}", bends(&left), bends(&late));
    }
}

#[test]
fn a_steady_picture_has_none_and_nor_has_a_still_pattern_of_waves() {
    for (seed, rise) in (1..8).zip([None, Some(0.6), Some(2.0)].into_iter().cycle()) {
        let steady =
            with_noise(&tape::<u8>(seed, rise, &[0.0; SIZE[1]]), seed as f64 - 1.0, 2, seed);
        assert_eq!(found(&steady).0, None, "{seed}");
    }
    let waves = tape::<u8>(3, None, &wander(3));
    assert_eq!(measured(Form::default(), &Settings::default(), SIZE, &waves, Some(&waves)).0, None);
}

#[test]
fn a_frame_that_is_late_as_a_whole_drifts_from_its_neighbours() {
    let jitters = [(1, 0.0), (2, 0.6), (3, 0.0), (4, 4.0)].map(|(seed, offset)| {
        let late = Vec::from_iter(wander(seed).iter().map(|it| it + offset));
        found(&tape::<u8>(1, Some(1.0), &late)).0.unwrap()
    });
    // The last is another recording.
    for (jitter, expected) in jitters.iter().zip([-0.2, 0.4, -0.2, 0.0]) {
        assert!((jitter.drift(jitters).to_num::<f64>() - expected).abs() < 0.03, "{jitter:?}");
    }
}

#[test]
fn torn_and_noisy_rows_are_counted_and_a_bar_is_not() {
    let rows = |change: &dyn Fn(u64) -> Vec<u8>| {
        let frames = [1, 2, 3].map(|seed| with_noise(&change(seed), 2.0, 2, seed));
        let each = frames
            .map(|it| Evidence::of(Form::default(), Plane::new(&it, SIZE[0], SIZE[1]).unwrap()));
        each.iter().sum::<Evidence>().rows()
    };
    let torn = |rows: usize, by: f64| {
        Vec::from_iter((0..SIZE[1]).map(|y| if y + rows < SIZE[1] { 0.0 } else { by }))
    };
    let ending =
        |seed, end: &[u8]| [&tape(seed, Some(1.0), &torn(0, 0.0))[end.len()..], end].concat();
    assert_eq!(rows(&|seed| tape(seed, Some(1.0), &torn(8, 20.0))), 8);
    assert_eq!(rows(&|seed| tape(seed, None, &torn(12, -15.0))), 12);
    assert_eq!(rows(&|seed| ending(seed, &noise(seed, 6 * SIZE[0]))), 6);
    assert_eq!(rows(&|seed| ending(seed, &[])), 0);
    assert_eq!(rows(&|seed| ending(seed, &[16; 10 * SIZE[0]])), 0);
}

#[test]
fn wrong_sizes_and_settings_are_errors() {
    let (form, settings, samples) = (Form::default(), Settings::default(), [0_u8; 32]);
    let (plane, rows) = (Plane::new(&samples, 8, 4).unwrap(), &mut [Row::default(); 4]);
    assert!(measure(form, &settings, plane, None, &mut rows[..3], &mut [0; 24]).is_err());
    assert!(measure(form, &settings, plane, None, rows, &mut [0; 23]).is_err());
    assert!(
        measure(form, &settings, plane, Plane::new(&samples, 4, 4).ok(), rows, &mut [0; 24])
            .is_err()
    );
    assert!(
        correct(form, rows, Pixels::MAX, 0, plane, PlaneMut::new(&mut [0; 32], 8, 4).unwrap())
            .is_err()
    );
    assert!(
        correct(form, rows, Pixels::MAX, 1, plane, PlaneMut::new(&mut [0; 32], 7, 4).unwrap())
            .is_err()
    );
    assert!(settings.with_rms(Pixels::ZERO).is_err());
}
