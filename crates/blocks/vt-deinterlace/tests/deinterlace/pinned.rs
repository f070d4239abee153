//! The bits do not change unnoticed.

use std::array::from_fn;

use featurebox_testkit::{expect_file, noise, table};
use vt_deinterlace::{Sample, reference};

use crate::{ALONE, BOTH_SIDES, ONE_SIDE, both_settings, rows};

fn vectors<T: Sample + Into<i64>>() -> String {
    const WIDTH: usize = 4001;
    // The later fields start as copies of the earlier ones and drift away, through every class.
    let leaders = [0, 1, 2, 3, 4, 5, 6, 4, 5, 6, 1, 2, 1, 2];
    let lines: [Vec<T>; 14] = from_fn(|row| {
        let pairs = noise::<T>(leaders[row], WIDTH).into_iter().zip(noise::<T>(row as u64, WIDTH));
        let mix = |(x, (led, own)): (usize, (T, T))| {
            T::clipped(led.code() + (own.code() - led.code()) * (x % 512) as i32 / 511)
        };
        pairs.enumerate().map(mix).collect()
    });
    let mut made = Vec::new();
    for settings in both_settings() {
        for (name, present) in [("both", BOTH_SIDES), ("one", ONE_SIDE), ("alone", ALONE)] {
            let mut row = vec![T::default(); WIDTH];
            reference(&settings, &rows(&lines, present), &mut row).unwrap();
            made.push((format!("{} bits, steering {}, {name}", T::BITS, settings.steering()), row));
        }
    }
    table(made)
}

#[test]
fn bits_are_as_pinned() {
    expect_file!["pinned.txt"].assert_eq(&(vectors::<u8>() + &vectors::<u16>()));
}
