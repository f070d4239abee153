//! The combinators, on filters simple enough to work out by hand.

use featurebox_core::clocked::Delayed;
use featurebox_core::{Clocked, Uv, Yuv};

/// The sum of each input and its two neighbours, times a gain.
#[derive(Clone, Default)]
struct Sum([i32; 2]);

impl Clocked for Sum {
    type Settings = i32;
    type Input = i32;
    type Output = i32;
    const LATENCY: usize = 1;

    fn step(&mut self, gain: &i32, input: i32) -> i32 {
        let [before, own] = std::mem::replace(&mut self.0, [0, input]);
        self.0[0] = own;
        gain * (before + own + input)
    }
}

/// Holds the first of every four inputs of a line.
#[derive(Default)]
struct Hold {
    pixel: usize,
    held: i32,
}

impl Clocked for Hold {
    type Settings = ();
    type Input = i32;
    type Output = i32;
    const LATENCY: usize = 0;

    fn step(&mut self, (): &(), input: i32) -> i32 {
        self.held = if self.pixel.is_multiple_of(4) { input } else { self.held };
        self.pixel += 1;
        self.held
    }

    fn restart(&mut self) {
        self.pixel = 0;
    }
}

fn run<F: Clocked>(filter: &mut F, settings: F::Settings, line: &[F::Input]) -> Vec<F::Output> {
    let outputs = filter.run_line(&settings, line.iter().copied());
    assert_eq!(outputs.size_hint(), (line.len(), Some(line.len())));
    outputs.collect()
}

#[test]
fn a_line_has_its_ends_repeated_and_nothing_of_the_line_before() {
    let mut sum = Sum::default();
    assert_eq!(run(&mut sum, 1, &[1, 10, 100]), [12, 111, 210]);
    assert_eq!(run(&mut sum, 2, &[5]), [30]);
    assert!(run(&mut sum, 1, &[]).is_empty());
}

#[test]
fn a_line_may_be_shorter_than_the_latency() {
    assert_eq!(run(&mut Delayed::<Sum, 9>::default(), 1, &[1, 10]), [12, 21]);
}

#[test]
fn a_chain_adds_latencies_and_gives_each_filter_its_settings() {
    let mut chain = Sum::default().then(Sum::default());
    assert_eq!(run(&mut chain, (1, 10), &[0, 0, 1, 0, 0, 0]), [10, 20, 30, 20, 10, 0]);
}

#[test]
fn a_later_filter_starts_its_line_when_the_first_sample_reaches_it() {
    let mut chain = Sum::default().then(Sum::default()).then(Sum::default()).then(Hold::default());
    for _ in 0..3 {
        let line = [0, 0, 0, 0, 1, 0, 0, 0, 0];
        assert_eq!(run(&mut chain, (((1, 1), 1), ()), &line), [0, 0, 0, 0, 7, 7, 7, 7, 0]);
    }
}

#[test]
fn a_delayed_output_can_be_taken_early() {
    for (advance, due) in [(0, 4), (1, 3), (3, 1), (usize::MAX, 1)] {
        let mut delayed = Delayed::<_, 4>::new(Sum::default(), -1);
        let outputs = [1, 0, 0, 0, 0, 0].map(|input| delayed.step_early(&1, advance, input));
        assert_eq!(outputs[..=due], [&[-1; 3][..due - 1], &[1, 1]].concat());
    }
}

#[test]
fn luma_and_chroma_come_out_together_whichever_is_slower() {
    let impulse = [0, 0, 1, 0, 0].map(Yuv::splat);
    let due = [0, 1, 1, 1, 0].map(|y| Yuv { y, u: 2 * y, v: 2 * y });
    let slow = Delayed::<Sum, 33>::default;
    assert_eq!(
        run(&mut Sum::default().with_chroma(Uv { u: slow(), v: slow() }), (1, 2), &impulse),
        due
    );
    assert_eq!(run(&mut slow().with_chroma(Uv::<Sum>::default()), (1, 2), &impulse), due);
    assert_eq!(run(&mut Sum::default().with_chroma(Uv::<Sum>::default()), (1, 2), &impulse), due);
}
