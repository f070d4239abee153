//! Whole frames through noise, dropouts and moves.

use featurebox_testkit::samples;
use line21_slicer::{Backend, Frame, Plane, Reading, Settings, Slicer, Slot};

use crate::signal::{BIT, CLEAN, Channel, NULL, WIDTH, bytes, letters, slice};

fn first_field(frames: &[Frame]) -> impl Iterator<Item = (usize, Reading)> {
    frames.iter().filter_map(|frame| Some((frame.number as usize, frame.fields[0]?.reading)))
}

fn right(frames: &[Frame]) -> usize {
    first_field(frames).filter(|(frame, reading)| reading.bytes == letters(*frame)).count()
}

fn through(channel: Channel, settings: &Settings) -> Vec<Frame> {
    slice(settings, 300, |frame, random| channel.frame(2, &[(1, letters(frame))], random))
}

#[test]
fn three_decibels_lose_almost_nothing() {
    let worn =
        Channel { start: -0.4, period: BIT * 1.02, tilt: 25.0, jitter: 0.15, low: 40.0, ..CLEAN };
    for channel in [CLEAN, worn] {
        let frames = through(channel.with_snr(3.0), &Settings::default());
        assert!(right(&frames) >= 298, "{}", right(&frames));
        assert!(frames.iter().all(|frame| frame.fields[1].is_none()));
    }
}

#[test]
fn repair_is_marked_and_can_be_turned_off() {
    let [plain, mended] =
        [false, true].map(|on| through(CLEAN.with_snr(0.0), &Settings::default().with_repair(on)));
    assert!(
        right(&plain) < 270 && right(&mended) >= right(&plain) + 30,
        "{} and {}",
        right(&plain),
        right(&mended)
    );
    let marked = first_field(&mended).filter(|(_, it)| it.repaired.contains(&true)).count();
    assert!(marked <= 300 - right(&plain) + 5, "{marked}");
    for ((_, before), (_, after)) in first_field(&plain).zip(first_field(&mended)) {
        assert_eq!(before.repaired, [false; 2]);
        assert!((0..2).all(|i| after.repaired[i] || before.bytes[i] == after.bytes[i]));
    }
}

#[test]
fn wrong_bytes_have_little_confidence() {
    let frames = through(CLEAN.with_snr(-1.0), &Settings::default());
    let mut confidence = [Vec::new(), Vec::new()];
    for (frame, reading) in first_field(&frames) {
        for i in 0..2 {
            confidence[usize::from(reading.bytes[i] == letters(frame)[i])]
                .push(f64::from(reading.confidence[i]));
        }
    }
    let [wrong, right] = confidence.map(|all| all.iter().sum::<f64>() / all.len() as f64);
    assert!(wrong < 8.0 && right > 2.0 * wrong, "{wrong} and {right}");
}

#[test]
fn a_clean_byte_that_was_sent_with_bad_parity_stays() {
    let sent = |frame: usize| if frame == 20 { [0x41, 0xC1] } else { letters(frame) };
    let frames = slice(&Settings::default(), 40, |frame, random| {
        CLEAN.frame(2, &[(1, sent(frame))], random)
    });
    let reading = frames[20].fields[0].unwrap().reading;
    assert_eq!(
        (reading.bytes, reading.repaired, reading.confidence),
        (sent(20), [false; 2], [0, 100])
    );
}

#[test]
fn a_streak_over_one_bit_or_the_run_in_costs_nothing() {
    let frames = slice(&Settings::default(), 100, |frame, random| {
        let mut rows = CLEAN.with_snr(26.0).frame(2, &[(1, letters(frame))], random);
        let mut streak = |from: f64, bits: f64, level: u8| {
            rows[WIDTH + ((CLEAN.start + from) * BIT) as usize..][..(bits * BIT) as usize]
                .fill(level);
        };
        match frame % 10 {
            2 => streak(9.5 + (frame / 10) as f64, 1.0, 235),
            5 => streak(1.0, 5.0, 16),
            8 => streak(4.0, 5.0, 235),
            _ => {}
        }
        rows
    });
    assert_eq!(right(&frames), 100);
    assert!(
        first_field(&frames)
            .filter(|(frame, _)| frame % 10 == 2)
            .all(|(_, it)| it.repaired.contains(&true))
    );
}

#[test]
fn noisy_rows_are_followed_through_moves_hops_and_splices() {
    let row = |frame: usize| match frame {
        30 | 31 | 100..150 => 3,
        _ => 1,
    };
    let frames = slice(&Settings::default(), 240, |frame, random| {
        let channel = if frame < 190 {
            CLEAN
        } else {
            Channel { start: -0.6, low: 50.0, amplitude: 70.0, ..CLEAN }
        };
        let data = [(row(frame), letters(frame)), (row(frame) + 1, NULL)];
        channel.with_snr(6.0).frame(5, &data, random)
    });
    for (number, frame) in frames.iter().enumerate() {
        assert_eq!(bytes(frame), [Some(letters(number)), Some(NULL)], "frame {number}");
        assert_eq!(usize::from(frame.fields[0].unwrap().row), row(number));
    }
}

#[test]
fn nothing_is_invented_before_between_or_after_captions() {
    let sent = |frame: usize| ((40..160).contains(&frame) && frame != 100).then(|| letters(frame));
    let frames = slice(&Settings::default(), 200, |frame, random| {
        CLEAN.with_snr(9.0).frame(2, sent(frame).map(|bytes| (1, bytes)).as_slice(), random)
    });
    assert!(frames.iter().map(bytes).eq((0..200).map(|frame| [sent(frame), None])));
}

#[test]
fn rails_mixed_with_captions_give_one_state_on_every_backend() {
    let states = Backend::all().map(|backend| {
        let mut random = featurebox_core::SplitMix64::new(5);
        let mut slicer =
            Slicer::new(&Settings::default(), WIDTH, 2, [Slot::EMPTY; 2 * Slot::PER_ROW]).unwrap();
        for number in 0..400 {
            let mut rows = samples::<u8>(&mut random, 2 * WIDTH);
            let caption = CLEAN.row(Some(letters(number)), WIDTH, &mut random);
            let kept = if number % 2 == 0 { WIDTH } else { random.below(WIDTH as u32) as usize };
            rows[..kept].copy_from_slice(&caption[..kept]);
            let frame =
                slicer.push(backend, number as u64, Plane::new(&rows, WIDTH, 2).unwrap()).unwrap();
            assert_eq!(
                frame.map(|it| it.number as usize),
                number.checked_sub(Slicer::<Vec<Slot>>::LATENCY)
            );
        }
        Box::new(slicer)
    });
    assert!(states.collect::<Vec<_>>().windows(2).all(|two| two[0] == two[1]));
}

#[test]
fn the_limits_of_rate_position_and_level_hold() {
    for channel in [
        Channel { period: BIT / 1.05, ..CLEAN },
        Channel { period: BIT / 0.95, start: -0.5, ..CLEAN },
        Channel { start: -2.0, ..CLEAN },
        Channel { start: 2.4, ..CLEAN },
        Channel { amplitude: 5.0, ..CLEAN },
    ] {
        let draw =
            |frame, random: &mut _| channel.with_snr(20.0).frame(2, &[(1, letters(frame))], random);
        assert_eq!(
            right(&slice(&Settings::default(), 60, draw)),
            60,
            "{} {}",
            channel.start,
            channel.period
        );
    }
}

#[test]
fn storage_is_as_the_readme_says() {
    assert_eq!(
        (Slot::PER_ROW, size_of::<Slot>(), size_of::<line21_slicer::Causal>()),
        (97, 804, 8640)
    );
    assert_eq!(Slicer::<Vec<Slot>>::LATENCY, 303);
}
