//! The line form gives the reference's bits.

use std::array::from_fn;

use featurebox_testkit::proptest::prelude::*;
use featurebox_testkit::{assert_every_backend, check_cases, lines, noise};
use vt_deinterlace::{
    Backend, Fields, Parity, Plane, PlaneMut, Sample, Settings, field, line, reference,
};

use crate::{BOTH_SIDES, Present, both_settings, rows};

fn compare<T: Sample>(lines: &[Vec<T>; 14], present: Present) {
    let rows = rows(lines, present);
    for settings in both_settings() {
        let mut expected = vec![T::default(); lines[0].len()];
        reference(&settings, &rows, &mut expected).unwrap();
        assert_every_backend(&expected, |backend, out| line(backend, &settings, &rows, out));
    }
}

/// Unrelated lines are all motion, so the fields are also drawn towards one still picture.
fn on_random_rows<T: Sample>() {
    let present = prop_oneof![Just(BOTH_SIDES), any::<Present>()];
    check_cases(120, (lines::<T, 14>(), present, 0..10u32), |(mut lines, present, calm)| {
        for (follower, leader) in [(7, 4), (8, 5), (9, 6), (10, 1), (11, 2), (12, 1), (13, 2)] {
            for x in 0..lines[0].len() {
                let (own, led) = (lines[follower][x].code(), lines[leader][x].code());
                lines[follower][x] = T::clipped(led + (own - led) / (1 << calm));
            }
        }
        compare(&lines, present);
    });
}

#[test]
fn eight_bits() {
    on_random_rows::<u8>();
}

#[test]
fn ten_bits() {
    on_random_rows::<u16>();
}

#[test]
fn strips_join_without_a_seam() {
    for width in [767, 768, 769, 770, 784, 832, 1520, 1522, 2100] {
        compare::<u8>(&from_fn(|row| noise(row as u64, width)), BOTH_SIDES);
    }
}

/// A field hands sums down from row to row, which a single line does not.
fn on_random_fields<T: Sample>() {
    let width = prop_oneof![0..140_usize, 760..800_usize];
    let case = (width, 2..10_usize, any::<Present>(), any::<[bool; 2]>(), any::<u64>());
    check_cases(60, case, |(width, height, present, [is_top, steering], seed)| {
        // Faint noise of each picture's own, on the same strong noise, reaches many classes.
        let pictures: [Vec<T>; 5] = from_fn(|time| {
            let (still, own) = (noise::<T>(seed, width * height), seed ^ (1 + time as u64));
            let own = noise::<T>(own, width * height).into_iter().map(|it| it.code() >> (seed % 4));
            still.into_iter().zip(own).map(|(it, own)| T::clipped(it.code() / 2 + own)).collect()
        });
        let parity = if is_top { Parity::Top } else { Parity::Bottom };
        let of = |time: usize| {
            let parity = if time.is_multiple_of(2) { parity } else { parity.other() };
            Plane::new(&pictures[time], width, height).unwrap().field(parity)
        };
        let [before, after, first, last] =
            from_fn(|index| present[index].then(|| of([1, 3, 0, 4][index])));
        let fields =
            Fields { parity, own: of(2), adjacent: [before, after], distant: [first, last] };
        let settings = Settings::default().with_steering(steering);

        let mut expected = pictures[2].clone();
        for y in (0..height).filter(|&y| Parity::of_row(y) != parity) {
            reference(&settings, &fields.rows(y / 2), &mut expected[y * width..][..width]).unwrap();
        }
        assert_every_backend(&expected, |backend, output| {
            field(backend, &settings, &fields, PlaneMut::new(output, width, height)?)
        });
    });
}

#[test]
fn a_field_is_made_of_the_references_rows() {
    on_random_fields::<u8>();
    on_random_fields::<u16>();
}

#[test]
fn no_pattern_of_rails_overflows() {
    // Every choice of black or over-white for the fourteen rows, each in a stretch of its own.
    let rail = |row: usize, x: usize| if (x / 2) >> row & 1 == 1 { u16::MAX } else { 0 };
    compare::<u16>(&from_fn(|row| (0..2 << 14).map(|x| rail(row, x)).collect()), BOTH_SIDES);
}

#[test]
fn a_row_of_another_length_is_refused() {
    for short in 0..14 {
        let lines = from_fn(|row| vec![0u8; 40 - usize::from(row == short)]);
        let (settings, rows) = (Settings::default(), rows(&lines, BOTH_SIDES));
        assert!(reference(&settings, &rows, &mut [0; 40]).is_err());
        assert!(line(Backend::detect(), &settings, &rows, &mut [0; 40]).is_err());
    }
}
