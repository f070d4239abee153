//! The results do not change unnoticed.

use featurebox_testkit::{expect_file, noise, table};
use field_metrics::{Parity, Plane, Sample, noise_floor, reference};

use crate::{rows, thumbnail};

fn results<T: Sample>() -> String {
    const WIDTH: usize = 4001;
    let lines: Vec<Vec<T>> = (0..8).map(|seed| noise(seed, WIDTH)).collect();
    let samples = lines.concat();
    let frame = Plane::new(&samples, WIDTH, lines.len()).unwrap();
    let [top, bottom] = [Parity::Top, Parity::Bottom].map(|it| thumbnail(None, frame, it));
    let grainy: Vec<_> = top.iter().zip(&bottom).map(|(cell, grain)| cell + grain % 13).collect();
    format!(
        "{} bits\n{:?}\n{:?}\n{:?}\nnoise floor: {}\n{}",
        T::BITS,
        reference::weaves(rows(&lines, 0), rows(&lines, 3)).unwrap(),
        reference::neighbours(rows(&lines, 0), rows(&lines, 2)).unwrap(),
        reference::zigzag(rows(&lines, 0)).unwrap(),
        noise_floor(&top, &grainy).unwrap(),
        table([("top", top), ("bottom", bottom)]),
    )
}

#[test]
fn results_are_as_pinned() {
    expect_file!["pinned.txt"].assert_eq(&(results::<u8>() + &results::<u16>()));
}
