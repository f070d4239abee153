//! One row at a time: the two forms, the modulator and the causal slicer.

use approx::assert_abs_diff_eq;
use featurebox_core::SplitMix64;
use featurebox_testkit::{check, samples};
use line21_slicer::{Backend, Causal, Modulator, Settings, Standard, Window, line, reference};

use crate::signal::{BIT, CLEAN, Channel, NULL, WIDTH, letters, waveform};

#[test]
fn the_modulator_draws_the_regulation_s_waveform() {
    let mut row = [0u16; WIDTH];
    for bytes in [NULL, [0x94, 0x2F], [0xFF, 0xFF], [0x01, 0x00]] {
        Modulator::new(&Settings::default()).line(bytes, &mut row);
        for (x, &sample) in row.iter().enumerate() {
            let due = 64.0 + 440.0 * waveform(bytes, (x as f64 - (10.5 * 13.5 - 122.0)) / BIT);
            assert_abs_diff_eq!(f64::from(sample), due, epsilon = 0.7);
        }
    }
}

#[test]
fn every_common_rate_is_read_from_its_width_alone() {
    use Standard::{Lines525, Lines625};
    // The true rate, and the time from sample 0 to the run-in.
    for (standard, width, hz, start_ns) in [
        (Lines525, 720, 13_500_000, 1463),
        (Lines525, 704, 13_500_000, 870),
        (Lines525, 640, 12_272_727, 870),
        (Lines525, 640, 12_000_000, 1463),
        (Lines525, 760, 14_318_182, 1200),
        (Lines525, 768, 14_318_182, 1500),
        (Lines525, 910, 14_318_182, 10_500),
        (Lines525, 858, 13_500_000, 10_500),
        (Lines525, 352, 6_750_000, 870),
        (Lines525, 480, 9_000_000, 1463),
        (Lines525, 1920, 36_000_000, 1463),
        (Lines625, 720, 13_500_000, 720),
        (Lines625, 768, 14_750_000, 100),
        (Lines625, 928, 17_734_475, 200),
        (Lines625, 1135, 17_734_475, 10_500),
    ] {
        let settings =
            |hz| Settings::default().with_standard(standard).with_sample_rate_hertz(hz).unwrap();
        let mut row = vec![0u8; width];
        for bytes in (0..40).map(letters).chain([NULL, [0x01, 0x80], [0x01, 0x40]]) {
            Modulator::new(&settings(hz)).with_start_ns(start_ns).line(bytes, &mut row);
            let reading = reference(&settings(standard.sample_rate_for(width)), &row).unwrap();
            assert_eq!(
                reading.map(|it| (it.bytes, it.confidence)),
                Some((bytes, [100; 2])),
                "{width} at {hz}"
            );
        }
    }
}

#[test]
fn every_backend_reads_what_the_reference_does() {
    let channels = (-1.5..1.0, 0.96..1.04, 25.0..150.0, -40.0..40.0, 12.0..40.0, 0..usize::MAX);
    check(
        channels,
        |(start, rate, amplitude, tilt, snr, seed): (f64, f64, f64, f64, f64, usize)| {
            let tilt = tilt * amplitude / 150.0;
            let channel =
                Channel { start, period: BIT * rate, low: 50.0, amplitude, tilt, ..CLEAN };
            let row =
                channel.with_snr(snr).row(Some(letters(seed)), WIDTH + 16, &mut SplitMix64::new(1));
            let due = reference(&Settings::default(), &row).unwrap();
            assert!(due.is_some() || snr < 18.0);
            assert!(due.is_none_or(|reading| reading.bytes == letters(seed)));
            for backend in Backend::all() {
                assert_eq!(line(backend, &Settings::default(), &row), Ok(due));
            }
        },
    );
}

#[test]
fn rows_at_the_rails_are_no_captions() {
    check(0..u64::MAX, |seed| {
        let row = samples::<u16>(&mut SplitMix64::new(seed), WIDTH);
        assert_eq!(line(Backend::detect(), &Settings::default(), &row), Ok(None));
    });
}

#[test]
fn wrong_lengths_and_rates_are_errors() {
    let error = reference(&Settings::default(), &[0u8; 100]).unwrap_err();
    assert_eq!((error.min, error.max), (643, 911));
    assert!(Settings::default().with_sample_rate_hertz(1_000_000).is_err());
}

#[test]
fn the_window_chooses_the_lines() {
    let settings = Settings::default().with_sample_rate_hertz(12_000_000).unwrap();
    let mut row = [0u8; 763];
    Modulator::new(&settings).with_levels(70, 140).with_start_ns(10_500).line(NULL, &mut row);
    for (window, due) in [(Window::Narrow, 21..=21), (Window::Wide, 19..=23)] {
        let read =
            |&line: &u16| Causal::new().read(&settings, window, line, &row).unwrap().is_some();
        assert!((0..30).filter(read).eq(due));
    }
}

#[test]
fn the_causal_form_locks_to_noise_and_lets_go() {
    let (mut causal, mut random) = (Causal::new(), SplitMix64::new(3));
    for field in 0..120 {
        let sent = (field < 100).then(|| letters(field));
        let row = CLEAN.with_snr(4.0).row(sent, WIDTH, &mut random);
        let reading = causal.read(&Settings::default(), Window::Narrow, 21, &row).unwrap();
        if field >= 10 {
            assert_eq!(reading.map(|it| it.bytes), sent, "field {field}");
        }
    }
}
