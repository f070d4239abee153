//! Every back end gives the results of the plain forms, and refuses what they refuse.

use featurebox_testkit::{check, lines};
use field_metrics::{
    Backend, Parity, Plane, PlaneMut, Sample, neighbours, noise_floor, reference, weaves, zigzag,
};

use crate::{rows, thumbnail};

fn assert_same_sums<T: Sample>(lines: &[Vec<T>]) {
    for backend in Backend::all() {
        let (earlier, later) = (rows(lines, 0), rows(lines, 3));
        assert_eq!(weaves(backend, earlier, later), reference::weaves(earlier, later), "{backend}");
        let (own, between) = (rows(lines, 0), rows(lines, 2));
        let due = reference::neighbours(own, between);
        assert_eq!(neighbours(backend, own, between), due, "{backend}");
        assert_eq!(zigzag(backend, rows(lines, 0)), reference::zigzag(rows(lines, 0)), "{backend}");
    }
}

#[test]
fn combing_is_the_same_on_every_back_end() {
    check(lines::<u8, 8>(), |lines| assert_same_sums(&lines));
    check(lines::<u16, 8>(), |lines| assert_same_sums(&lines));
}

#[test]
fn long_rows_at_the_rails_do_not_overflow() {
    let lines: Vec<_> = (0..8).map(|y| vec![[u16::MAX, 0][y % 2]; 70_001]).collect();
    assert_same_sums(&lines);
    assert_eq!(zigzag(Backend::detect(), rows(&lines, 0)).unwrap().bright, 1023 * 70_001);
}

fn same_thumbnails<T: Sample>() {
    check((lines::<T, 11>(), 0..=11_usize), |(lines, height)| {
        let samples = lines.concat();
        let frame = Plane::new(&samples, lines[0].len(), height).unwrap();
        for parity in [Parity::Top, Parity::Bottom] {
            let due = thumbnail(None, frame, parity);
            for backend in Backend::all() {
                assert_eq!(thumbnail(Some(backend), frame, parity), due, "{backend}, {parity:?}");
            }
        }
    });
}

#[test]
fn thumbnails_are_the_same_on_every_back_end() {
    same_thumbnails::<u8>();
    same_thumbnails::<u16>();
}

#[test]
fn a_wrong_length_is_an_error() {
    let backend = Backend::detect();
    let lines: Vec<_> = (0..8).map(|y| vec![0_u8; if y == 3 { 7 } else { 8 }]).collect();
    assert_same_sums(&lines);
    let error = weaves(backend, rows(&lines, 0), rows(&lines, 3)).unwrap_err();
    assert_eq!(error.to_string(), "the size of a row is 7, but must be 8");
    assert!(neighbours(backend, rows(&lines, 0), rows(&lines, 2)).is_err());
    assert!(zigzag(backend, rows(&lines, 0)).is_err());
    assert!(noise_floor(&[0; 3], &[0; 4]).is_err());

    let (frame, mut cells) = (Plane::new(&[0_u8; 64], 8, 8).unwrap(), [0; 6]);
    for (width, height) in [(3, 2), (2, 3)] {
        let mut cells = PlaneMut::new(&mut cells, width, height).unwrap();
        assert!(reference::thumbnail(frame, Parity::Top, cells.reborrow()).is_err());
        assert!(field_metrics::thumbnail(backend, frame, Parity::Top, cells).is_err());
    }
}
