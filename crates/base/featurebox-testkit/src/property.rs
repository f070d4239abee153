//! Seeded property tests on lines of samples.

use std::fmt::Debug;

use featurebox_core::{Clocked, SplitMix64};
use featurebox_simd::{Backend, Sample};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestRunner};

/// Over three of the widest vectors, so that a line has a head, a middle and a tail.
const LONGEST_LINE: usize = 280;

/// Runs `test`, which asserts, on 200 values of `strategy`.
#[track_caller]
pub fn check<S: Strategy>(strategy: S, test: impl Fn(S::Value)) {
    check_cases(200, strategy, test);
}

/// As [`check`], on `cases` values.
#[track_caller]
pub fn check_cases<S: Strategy>(cases: u32, strategy: S, test: impl Fn(S::Value)) {
    let mut config =
        Config { failure_persistence: None, max_shrink_iters: 200, ..Config::default() };
    if std::env::var_os("PROPTEST_CASES").is_none() {
        config.cases = cases;
    }
    if config.rng_seed == RngSeed::Random {
        config.rng_seed = RngSeed::Fixed(601);
    }
    let result = TestRunner::new(config).run(&strategy, |value| {
        test(value);
        Ok(())
    });
    if let Err(failure) = result {
        panic!("{failure}");
    }
}

/// `len` samples in stretches of noise, rails, flats, ramps and faint noise. A few `u16` samples
/// are over 10 bits.
pub fn samples<T: Sample>(random: &mut SplitMix64, len: usize) -> Vec<T> {
    let top = i32::from(T::TOP);
    let mut below = |bound: i32| random.below(bound as u32) as i32;
    let mut line = Vec::with_capacity(len);
    while line.len() < len {
        let (kind, level, slope) = (below(6), below(top + 1), below(top / 4) - top / 8);
        for step in 0..1 + below(24) {
            line.push(match kind {
                0 => T::clipped(below(top + 1)),
                1 => [T::zero(), T::clipped(top), T::zero(), T::max_value()][below(4) as usize],
                2 => T::clipped(top * (level % 2)),
                3 => T::clipped(level),
                4 => T::clipped(level + slope * step),
                _ => T::clipped(level + below(9)),
            });
        }
    }
    line.truncate(len);
    line
}

/// `N` lines of [`samples`], all of one length from 0 to 280.
pub fn lines<T: Sample, const N: usize>() -> impl Strategy<Value = [Vec<T>; N]> {
    (0..=LONGEST_LINE, any::<u64>().no_shrink()).prop_map(|(len, seed)| {
        let mut random = SplitMix64::new(seed);
        std::array::from_fn(|_| samples(&mut random, len))
    })
}

/// One line of [`lines`].
pub fn line<T: Sample>() -> impl Strategy<Value = Vec<T>> {
    lines().prop_map(|[line]| line)
}

/// What `filter` makes of `input` with its first and last samples repeated, the latency undone.
pub fn clocked<F: Clocked>(
    mut filter: F,
    settings: &F::Settings,
    input: &[F::Input],
) -> Vec<F::Output> {
    filter.run_line(settings, input.iter().copied()).collect()
}

/// As [`clocked`], for a closure that has not been stepped before.
#[deprecated = "implement `Clocked`, and use `clocked`"]
pub fn clock_through<I: Copy, O>(input: &[I], latency: usize, step: impl FnMut(I) -> O) -> Vec<O> {
    /// Longer than any filter's memory, and a multiple of every subsampling factor.
    const WARM_UP: usize = 96;
    let (Some(&first), Some(&last)) = (input.first(), input.last()) else { return Vec::new() };
    let fed = [&[first; WARM_UP], input, &vec![last; latency]].concat();
    fed.into_iter().map(step).collect::<Vec<_>>().split_off(WARM_UP + latency)
}

/// Asserts that `line_form` fills a blank line with `expected` on every back end of this CPU.
#[track_caller]
pub fn assert_every_backend<T: Clone + Default + PartialEq + Debug, E: Debug>(
    expected: &[T],
    mut line_form: impl FnMut(Backend, &mut [T]) -> Result<(), E>,
) {
    for backend in Backend::all() {
        let mut found = vec![T::default(); expected.len()];
        line_form(backend, &mut found).expect("the lengths are right");
        if let Some(at) = found.iter().zip(expected).position(|(found, due)| found != due) {
            let (len, found, due) = (expected.len(), &found[at], &expected[at]);
            panic!("on {backend}, sample {at} of {len} is {found:?}, not {due:?}");
        }
    }
}
