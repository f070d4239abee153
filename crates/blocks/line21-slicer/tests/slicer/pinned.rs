//! The bits do not change.

use featurebox_testkit::{expect_file, table};
use line21_slicer::{Modulator, Settings};

use crate::signal::{WIDTH, letters, slice};

#[test]
fn waveform_and_readings_are_pinned() {
    let modulated = |frame: usize| {
        let mut row = vec![0u8; WIDTH];
        Modulator::new(&Settings::default()).line(letters(frame), &mut row);
        row
    };
    let frames = slice(&Settings::default(), 64, |frame, random| {
        let noisy =
            |sample: u8| (i32::from(sample) + random.below(341) as i32 - 140).clamp(0, 255) as u8;
        modulated(frame).into_iter().map(noisy).collect()
    });
    let readings =
        || frames.iter().flat_map(|frame| frame.fields).flatten().map(|found| found.reading);
    let rows: [(_, Vec<u8>); 4] = [
        ("waveform", modulated(0)),
        ("bytes", readings().flat_map(|it| it.bytes).collect()),
        ("repaired", readings().flat_map(|it| it.repaired.map(u8::from)).collect()),
        ("confidence", readings().flat_map(|it| it.confidence).collect()),
    ];
    expect_file!["pinned.txt"].assert_eq(&table(rows));
}
