use std::f64::consts::TAU;

use approx::assert_abs_diff_eq;
use featurebox_core::SplitMix64;
use video_timing::Volts;
use video_timing::sync::{Scan, ScanDetector, Separator, Settings, SteadySeparator, Timing};

/// Composite video with a burst and a coloured ramp, stated in microseconds and volts.
#[derive(Clone, Copy, Debug)]
struct Signal {
    settings: Settings,
    sync: f64,
    white: f64,
    black: f64,
    /// Peak to peak.
    noise: f64,
    /// The real line period over the nominal one.
    stretch: f64,
}

const NOMINAL: Signal = Signal {
    settings: Settings::DEFAULT,
    sync: 0.3,
    white: 0.7,
    black: 2.15,
    noise: 0.0,
    stretch: 1.0,
};

trait Separate: Default {
    fn take(&mut self, settings: &Settings, input: Volts) -> Timing;

    fn level(&self) -> Volts;
}

macro_rules! separate {
    ($($type:ty),*) => {$(
        impl Separate for $type {
            fn take(&mut self, settings: &Settings, input: Volts) -> Timing {
                self.step(settings, input)
            }

            fn level(&self) -> Volts {
                self.black()
            }
        }
    )*};
}
separate!(Separator, SteadySeparator);

impl Signal {
    /// The lines of a frame, their length, and the half line at which vertical sync starts.
    fn standard(&self) -> (usize, f64, usize) {
        if self.settings.lines_625() { (625, 64.0, 0) } else { (525, 63.556, 6) }
    }

    /// The level at `time` microseconds into `line` of a frame, from 0.
    fn level(&self, line: usize, time: f64) -> f64 {
        let (lines, period, first_broad) = self.standard();
        let group = if lines == 625 { 5 } else { 6 };
        let half = 2 * line + usize::from(time >= period / 2.0);
        let pulse = match (half + lines + group - first_broad) % lines / group {
            0 | 2 => time % (period / 2.0) < 2.3,
            1 => time % (period / 2.0) < period / 2.0 - 4.7,
            _ => time < 4.7,
        };
        let colour = (TAU * 3.58 * time).sin() * self.sync / 2.0;
        let in_picture = (22..250).contains(&(line % lines.div_ceil(2)));
        self.black
            + match time {
                _ if pulse => -self.sync,
                5.3..7.8 if in_picture => colour,
                10.5..62.0 if in_picture => self.white * (62.0 - time) / 51.5 + colour,
                _ => 0.0,
            }
    }

    /// Plays `lines`, and gives the timing at 20 µs into each. `spoil` may change any level.
    fn play(
        &self,
        separator: &mut impl Separate,
        lines: std::ops::Range<usize>,
        spoil: impl Fn(usize, f64, f64) -> f64,
    ) -> Vec<(usize, Timing)> {
        let (frame, period, _) = self.standard();
        let step = 1e6 / f64::from(self.settings.sample_rate_hertz()) / self.stretch;
        let (mut random, mut time, mut found) = (SplitMix64::new(1), 0.0, Vec::new());
        for line in lines {
            while time < period {
                let noise = self.noise * (random.next_u64() as f64 / u64::MAX as f64 - 0.5);
                let level = spoil(line, time, self.level(line % frame, time)) + noise;
                let timing = separator.take(&self.settings, Volts::from_num(level));
                found.extend((20.0..20.0 + step).contains(&time).then_some((line % frame, timing)));
                time += step;
            }
            time -= period;
        }
        found
    }

    /// Checks the count of every line but those about the vertical sync.
    fn assert_counted(&self, found: &[(usize, Timing)]) {
        let first_field = self.standard().0.div_ceil(2);
        let samples_a_microsecond =
            f64::from(self.settings.sample_rate_hertz()) / 1e6 * self.stretch;
        for &(line, timing) in found {
            let expected = (true, line >= first_field, line % first_field + 1);
            assert_eq!(
                (timing.locked, timing.second_field, timing.line.into()),
                expected,
                "{self:?}"
            );
            let time = f64::from(timing.position) / samples_a_microsecond;
            assert!((19.0..20.3).contains(&time), "{self:?}: line {line} at {time} µs");
        }
    }

    fn check(&self) {
        self.check_with(Separator::new());
        self.check_with(SteadySeparator::new());
    }

    fn check_with(&self, mut separator: impl Separate) {
        let frame = self.standard().0;
        let found = self.play(&mut separator, frame - 60..2 * frame + 30, |_, _, level| level);
        self.assert_counted(&found[70..]);
        let black = separator.level().to_num::<f64>();
        assert_abs_diff_eq!(black, self.black, epsilon = 0.01 + self.noise / 8.0);
    }
}

#[test]
fn lines_fields_and_black_are_found_at_any_amplitude_and_level() {
    for (sync, white, black) in
        [(0.3, 0.7, 2.15), (0.1, 1.3, 0.0), (0.1, 0.6, -3.0), (0.6, 0.8, 1.0)]
    {
        Signal { sync, white, black, ..NOMINAL }.check();
    }
}

#[test]
fn noise_and_a_wrong_clock_are_borne() {
    Signal { noise: 0.3, ..NOMINAL }.check();
    Signal { stretch: 0.97, ..NOMINAL }.check();
    Signal { stretch: 1.03, ..NOMINAL }.check();
}

#[test]
fn other_rates_and_625_lines_work() {
    for (rate, lines_625) in [(6_000_000, false), (13_500_000, true), (27_000_000, false)] {
        let settings =
            Settings::DEFAULT.with_sample_rate_hertz(rate).unwrap().with_lines_625(lines_625);
        Signal { settings, ..NOMINAL }.check();
    }
    assert!(Settings::DEFAULT.with_sample_rate_hertz(0).is_err());
}

#[test]
fn missing_and_false_pulses_do_not_upset_the_count() {
    let found = NOMINAL.play(&mut Separator::new(), 480..600, |line, time, level| match line {
        // Copy protection puts false pulses in lines 10 to 17.
        534..=541 if (12.0..50.0).contains(&time) && time % 8.0 < 2.3 => {
            NOMINAL.black - NOMINAL.sync
        }
        560..=563 => level.max(NOMINAL.black),
        _ => level,
    });
    NOMINAL.assert_counted(&found[52..]);
}

#[test]
fn the_lock_is_lost_without_video_and_found_again_on_a_weaker_signal() {
    lose_and_find(Separator::new());
    lose_and_find(SteadySeparator::new());
}

fn lose_and_find(mut separator: impl Separate) {
    let strong = Signal { sync: 0.6, ..NOMINAL };
    let found = strong.play(
        &mut separator,
        480..600,
        |line, _, level| if line < 570 { level } else { 2.15 },
    );
    assert!(found[80].1.locked && !found[119].1.locked);
    let weak = Signal { sync: 0.1, black: 3.0, ..NOMINAL };
    weak.assert_counted(&weak.play(&mut separator, 130..330, |_, _, level| level)[140..]);
}

#[test]
fn steady_levels_outlast_any_short_disturbance() {
    for sync in [0.1, 0.3, 0.6] {
        let (signal, mut locked) = (Signal { sync, ..NOMINAL }, SteadySeparator::new());
        signal.play(&mut locked, 200..750, |_, _, level| level);
        // The back porch, the sync tip, a spike in the picture, and whole lines.
        let times = [4.7..8.7, 7.5..9.5, 1.0..4.0, 30.0..31.0, 0.0..64.0];
        for (times, lines) in times.iter().flat_map(|it| [(it, 1), (it, 7), (it, 24)]) {
            for step in [-3.0, -0.4, -0.12, 0.12, 0.7, 3.0] {
                // It ends with the picture, just before the vertical interval.
                let (mut separator, spoilt) = (locked.clone(), 785 - lines..785);
                let spoil = |line, time, level: f64| match spoilt.contains(&line) {
                    true if times.contains(&time) => level + step,
                    _ => level,
                };
                let case = format!("sync {sync} V: {step} V at {times:?} µs in {lines} lines");
                signal.play(&mut separator, 750..785, spoil);
                let error = (separator.black().to_num::<f64>() - signal.black).abs();
                assert!(error < sync / 2.0, "{case}: black is {error} V off");
                let (line, timing) = signal.play(&mut separator, 785..809, spoil)[23];
                let error = (separator.black().to_num::<f64>() - signal.black).abs();
                let found =
                    (line + 1, timing.line, timing.second_field, timing.locked, error < 0.01);
                assert_eq!(found, (284, 21, true, true, true), "{case}");
            }
        }
    }
}

#[test]
fn steady_levels_follow_hum_and_a_lasting_change() {
    let hum = |line: usize| 0.1 * (TAU * line as f64 / 262.0).sin();
    for step in [-2.0, -0.1, 0.1, 1.0] {
        let mut separator = SteadySeparator::new();
        let spoil = |line, _, level: f64| level + hum(line) + if line < 600 { 0.0 } else { step };
        NOMINAL.assert_counted(&NOMINAL.play(&mut separator, 480..830, spoil)[320..]);
        let due = NOMINAL.black + hum(829) + step;
        assert_abs_diff_eq!(separator.black().to_num::<f64>(), due, epsilon = 0.015);
    }
}

#[test]
fn no_input_overflows() {
    let (mut separator, mut random) = (Separator::new(), SplitMix64::new(2));
    let mut steady = SteadySeparator::new();
    for _ in 0..200 {
        let level = [Volts::MIN, Volts::MAX][random.next_u64() as usize % 2];
        for _ in 0..random.next_u64() % 2000 {
            assert!(separator.step(&Settings::DEFAULT, level).clamped <= 1023);
            assert!(steady.step(&Settings::DEFAULT, level).clamped <= 1023);
        }
    }
}

#[test]
fn the_scan_and_the_rows_follow_h_and_v() {
    // Half lines in a field: an odd number interlaces.
    for (scan, line, halves) in
        [(Scan::Normal, 762, 525), (Scan::Progressive, 382, 1050), (Scan::DoubleField, 382, 525)]
    {
        let (mut detector, field) = (ScanDetector::new(), halves * line / 2);
        for clock in 0..4 * field {
            // V comes a little early, as a deflection stage's may.
            let beam =
                detector.step(&Settings::DEFAULT, clock % line < 20, (clock + 30) % field < 12);
            if clock >= 2 * field && clock % line == 100 {
                let row = (clock - 100) % field * 525 / field;
                assert_eq!((beam.scan, beam.position, i32::from(beam.row)), (scan, 100, row));
            }
        }
    }
}
