use approx::assert_abs_diff_eq;
use featurebox_core::SplitMix64;
use video_timing::pll::{Pll, Settings};

const NOMINAL: f64 = 4096.0;
const PULSE_STEPS: u32 = 300;
const LOCK_WITHIN: usize = 100;

/// One period of `href`: the step in which it starts, and what it holds.
#[derive(Clone, Copy, Default)]
struct Line {
    start: f64,
    cycles: u32,
    samples: u32,
    high: u32,
    locked: bool,
}

/// Runs a loop under a reference that rises at the times in `edges`, until `end`.
fn run(settings: &Settings, edges: &[f64], end: f64) -> Vec<Line> {
    let (mut pll, mut lines, mut href) = (Pll::new(), vec![Line::default()], true);
    for step in 0..end as u32 {
        let passed = edges.partition_point(|&edge| edge as u32 <= step);
        let reference =
            edges[..passed].last().is_some_and(|&edge| step - (edge as u32) < PULSE_STEPS);
        let clocks = pll.step(settings, reference);
        if clocks.href && !href {
            lines.push(Line { start: step.into(), locked: pll.is_locked(), ..Line::default() });
        }
        href = clocks.href;
        let line = lines.last_mut().unwrap();
        line.cycles += u32::from(clocks.oscillator);
        line.samples += u32::from(clocks.sample);
        line.high += u32::from(clocks.sample && href);
    }
    lines.pop();
    lines
}

/// How far `time` is from the nearest multiple of `period` after `first`.
fn offset(time: f64, first: f64, period: f64) -> f64 {
    (time - first + period / 2.0).rem_euclid(period) - period / 2.0
}

#[test]
fn pll_locks_to_a_reference_that_is_off_frequency() {
    for (steps, ratio, phase) in [
        (4096, 1.0, 0.5),
        (4096, 0.9, 0.1),
        (4096, 1.1, 0.5),
        (4096, 1.1, 0.9),
        (4096, 0.9, 0.6),
        (4096, 1.007, 0.3),
        (8192, 0.96, 0.7),
    ] {
        let period = f64::from(steps) / ratio;
        let edges: Vec<f64> = (0..130).map(|line| (f64::from(line) + phase) * period).collect();
        let settings = Settings::default().with_steps_per_line(steps).unwrap();
        let lines = run(&settings, &edges, 130.0 * period);
        assert!(!lines[5].locked && lines.len() > LOCK_WITHIN + 20);
        for line in &lines[LOCK_WITHIN..] {
            assert!(line.locked, "at {ratio} times the nominal rate");
            assert_eq!((line.cycles, line.samples, line.high), (2048, 1024, 512));
            assert_abs_diff_eq!(offset(line.start, edges[0], period), 0.0, epsilon = 2.0);
        }
    }
}

#[test]
fn pll_smooths_a_jittering_reference() {
    let mut random = SplitMix64::new(1);
    let jitter: Vec<f64> = (0..500).map(|_| f64::from(random.below(13)) - 6.0).collect();
    let edges: Vec<f64> =
        (0..).zip(&jitter).map(|(line, by)| 900.0 + f64::from(line) * 4130.0 + by).collect();
    let lines = &run(&Settings::default(), &edges, 500.0 * 4130.0)[LOCK_WITHIN..];
    let rms =
        |values: &[f64]| (values.iter().map(|v| v * v).sum::<f64>() / values.len() as f64).sqrt();
    let offsets: Vec<f64> = lines.iter().map(|line| offset(line.start, 900.0, 4130.0)).collect();
    assert!(rms(&offsets) < rms(&jitter) / 2.0, "{} of {}", rms(&offsets), rms(&jitter));
    assert!(lines.iter().all(|line| line.locked && line.cycles == 2048));
}

#[test]
fn pll_coasts_without_a_reference() {
    let free = run(&Settings::default(), &[], 4.0 * NOMINAL);
    assert_eq!(free[2].start - free[1].start, NOMINAL);

    let edges: Vec<f64> = (0..120).map(|line| f64::from(line) * 4200.0).collect();
    let lines = run(&Settings::default(), &edges, 140.0 * 4200.0);
    assert!(lines[118].locked && !lines[130].locked);
    assert_abs_diff_eq!(lines[135].start - lines[125].start, 42_000.0, epsilon = 2.0);
}

#[test]
fn pll_recovers_from_noise() {
    let mut random = SplitMix64::new(2);
    let noise = (0..400).map(|slot| f64::from(slot * 1000 + random.below(600)));
    let edges: Vec<f64> = noise.chain((100..300).map(|line| f64::from(line) * NOMINAL)).collect();
    assert!(run(&Settings::default(), &edges, 300.0 * NOMINAL).last().unwrap().locked);
}
