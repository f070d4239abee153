//! What the `serde` feature saves.

use featurebox_core::SplitMix64;
use featurebox_testkit::{Resumed, expect_file, saved};
use line21_slicer::{
    Backend, Causal, Field, FieldRule, Modulator, Plane, Settings, Slicer, Slot, Standard, Window,
};

#[test]
fn slicers_resume_on_a_tape_too_noisy_to_read_without_their_memory() {
    const FRAMES: u64 = 140;
    let settings = Settings::default().with_field_rule(FieldRule::Upper(Field::Two));
    let modulator = Modulator::new(&settings).with_levels(70, 170);
    let slicer = Slicer::new(&settings, 720, 1, vec![Slot::EMPTY; Slot::PER_ROW]).unwrap();
    let (mut slicer, mut causal) = (Resumed::new(slicer, 25), Resumed::new(Causal::new(), 12));
    let (mut random, mut row, mut read) = (SplitMix64::new(1), [0_u8; 720], [0; 2]);
    for number in 0..FRAMES {
        modulator.line([0x80; 2], &mut row);
        row.iter_mut().for_each(|sample| *sample = *sample - 70 + random.below(141) as u8);
        let plane = Plane::new(&row, 720, 1).unwrap();
        slicer.step(|it| it.push(Backend::detect(), number, plane).unwrap());
        let reading = causal.step(|it| it.read(&settings, Window::Narrow, 21, &row).unwrap());
        read[0] += u64::from(reading.is_some());
    }
    while let Some(frame) = slicer.step(Slicer::flush) {
        read[1] += u64::from(frame.fields[Field::Two.index()].is_some());
    }
    assert!(read.iter().all(|&count| count > FRAMES / 2), "{read:?}");

    let other = settings.with_standard(Standard::Lines625).with_repair(false);
    let lines = [
        saved::settings(&other.with_sample_rate_hertz(12_000_000).unwrap()),
        saved::settings(&modulator.with_start_ns(-5)),
        slicer.finish(),
        causal.finish(),
    ];
    expect_file!["saved.txt"].assert_eq(&lines.concat());
    assert!(saved::refusal(&modulator, "settings/sample_rate_hertz", 0).contains("from 3000000"));
}
