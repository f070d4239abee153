//! `run` against single steps, and random pins for it.

use std::cell::Cell;
use std::fmt::Debug;
use std::iter::repeat_n;

use featurebox_core::save::Part;
use featurebox_core::{Clocked, SplitMix64};
use featurebox_simd::Backend;
use proptest::collection::vec;
use proptest::prelude::*;

use crate::{check_cases, saved};

/// Runs `case` with `cases` seeded generators.
#[track_caller]
pub fn check_seeds(cases: u32, case: impl Fn(&mut SplitMix64)) {
    check_cases(cases, any::<u64>().no_shrink(), |seed| case(&mut SplitMix64::new(seed)));
}

/// As [`check_seeds`], for a `case` that returns its [`assert_same_run`]. Asserts that most of the
/// clocks went through the line forms, and that at least a twentieth did not.
#[track_caller]
pub fn check_runs(cases: u32, case: impl Fn(&mut SplitMix64) -> [usize; 2]) {
    let totals = Cell::new([0; 2]);
    check_seeds(cases, |random| {
        let ([fast, all], sums) = (case(random), totals.get());
        totals.set([sums[0] + fast, sums[1] + all]);
    });
    let [fast, all] = totals.get();
    assert!((all / 2..all - all / 20).contains(&fast), "{fast} of {all} clocks were in stretches");
}

/// Asserts that `run` gives the outputs of `step`, and leaves its state, which also saves alike.
///
/// `inputs` are split at random, and each part runs on a random back end. Before the first part and
/// some of the others, `write` changes the settings. Returns the sum of what `run` returned, and the
/// number of inputs.
#[track_caller]
pub fn assert_same_run<Model, In: Copy, Out, E: Debug>(
    random: &mut SplitMix64,
    (mut stepped, inputs): (Model, &[In]),
    write: impl Fn(&mut Model, &mut SplitMix64),
    mut step: impl FnMut(&mut Model, In) -> Out,
    mut run: impl FnMut(&mut Model, Backend, &[In], &mut [Out]) -> Result<usize, E>,
) -> [usize; 2]
where
    Model: Clone + PartialEq + Part,
    Out: Clone + Default + PartialEq + Debug,
{
    let (mut ran, backends) = (stepped.clone(), Vec::from_iter(Backend::all()));
    let (mut start, mut fast) = (0, 0);
    while start < inputs.len() {
        if start == 0 || random.below(3) == 0 {
            write(&mut stepped, &mut random.clone());
            write(&mut ran, random);
        }
        let part = &inputs[start..inputs.len().min(start + duration(random, 13) - 1)];
        let backend = backends[random.below(backends.len() as u32) as usize];
        let mut outputs = vec![Out::default(); part.len()];
        fast += run(&mut ran, backend, part, &mut outputs).expect("the lengths are right");
        let place = format!("a run of {} from {start}, on {backend}", part.len());
        for (index, (&input, output)) in part.iter().zip(outputs).enumerate() {
            assert_eq!(output, step(&mut stepped, input), "at {index} in {place}");
        }
        assert!(ran == stepped, "the state differs after {place}");
        start += part.len();
    }
    assert!(saved::bytes(&ran) == saved::bytes(&stepped), "the saved states differ");
    [fast, inputs.len()]
}

/// [`assert_same_run`] for a filter, whose settings change and whose line restarts between runs.
/// `inputs` makes so many inputs.
#[track_caller]
pub fn check_filter_run<F, E: Debug>(
    filter: F,
    settings: impl Strategy<Value = F::Settings>,
    inputs: impl Fn(&mut SplitMix64, usize) -> Vec<F::Input>,
    run: impl Fn(&mut F, Backend, &F::Settings, &[F::Input], &mut [F::Output]) -> Result<(), E>,
) where
    F: Clocked<Settings: Debug, Output: Default + PartialEq + Debug> + Clone + PartialEq + Part,
{
    check_cases(60, (vec(settings, 8), any::<u64>().no_shrink()), |(settings, seed)| {
        let random = &mut SplitMix64::new(seed);
        let inputs = inputs(random, 4000);
        let write = |(filter, choice): &mut (F, usize), random: &mut SplitMix64| {
            *choice = random.below(settings.len() as u32) as usize;
            if one_in(random, 2) {
                filter.restart();
            }
        };
        assert_same_run(
            random,
            ((filter.clone(), 0), &inputs),
            write,
            |(filter, choice), input| filter.step(&settings[*choice], input),
            |(filter, choice), backend, inputs, outputs| {
                run(filter, backend, &settings[*choice], inputs, outputs).map(|()| 0)
            },
        );
    });
}

/// From 1 to `2^bits` clocks, with short times as likely as long ones.
pub fn duration(random: &mut SplitMix64, bits: u32) -> usize {
    let longest = 2 << random.below(bits);
    1 + random.below(longest) as usize
}

/// `len` levels of a pin, each of which `next` gives and a [`duration`] holds.
pub fn held<T: Clone>(
    random: &mut SplitMix64,
    (len, bits): (usize, u32),
    mut next: impl FnMut(&mut SplitMix64) -> T,
) -> Vec<T> {
    let mut levels = Vec::new();
    while levels.len() < len {
        levels.extend(repeat_n(next(random), duration(random, bits)));
    }
    levels.truncate(len);
    levels
}

/// SCL and SDA for `len` clocks: transfers of the bytes that `next` gives, at uneven speeds and with
/// pauses. The controller leaves SDA high in each ninth bit, and goes on whatever the answer.
pub fn i2c_traffic(
    random: &mut SplitMix64,
    len: usize,
    mut next: impl FnMut(&mut SplitMix64) -> Vec<u8>,
) -> Vec<[bool; 2]> {
    let mut lines = Vec::new();
    while lines.len() < len {
        let (bytes, slowest) = (next(random), 1 + random.below(8));
        let words = bytes.into_iter().map(|byte| u16::from(byte) << 1 | 1);
        let bits = words.flat_map(|word| (0..9).rev().map(move |bit| word >> bit & 1 == 1));
        let clocked = bits.chain([false]).flat_map(|sda| [[false, sda], [true, sda]]);
        lines.extend(repeat_n([true; 2], random.below(8000) as usize + 1));
        for levels in [[true, false]].into_iter().chain(clocked) {
            lines.extend(repeat_n(levels, duration(random, slowest)));
        }
    }
    lines.truncate(len);
    lines
}

/// A random byte.
pub fn byte(random: &mut SplitMix64) -> u8 {
    random.below(256) as u8
}

/// True once in `times`.
pub fn one_in(random: &mut SplitMix64, times: u32) -> bool {
    random.below(times) == 0
}
