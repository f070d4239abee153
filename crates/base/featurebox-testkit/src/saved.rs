//! Checks on what the `serde` feature saves, in a text format and a binary one.
//!
//! [`state`] and [`settings`] each return a line to pin. If it changes, what users saved no longer
//! loads as it did, so the type needs a new version and a way to load the old one.

use std::any::type_name;
use std::fmt::Debug;

use featurebox_core::save::Part;
use featurebox_core::{Clocked, SplitMix64};
use serde_json::Value;

use crate::digest;

/// How many places in a large state are damaged, one at a time.
const TRIALS: usize = 48;

/// `value` after a trip through JSON and one through postcard.
#[track_caller]
pub fn reloaded<T: Part>(value: &T) -> T {
    let value: T = serde_json::from_slice(&json(value)).expect("it loads from JSON");
    postcard::from_bytes(&bytes(&value)).expect("it loads from postcard")
}

/// Asserts that settings load as they were saved, and that another version is refused.
#[track_caller]
pub fn settings<T: Part + PartialEq + Debug>(value: &T) -> String {
    assert_loads(value);
    format!("{}\n", String::from_utf8_lossy(&json(value)))
}

/// The error from loading `value` with the saved field `name` changed to `code`.
#[track_caller]
pub fn refusal<T: Part + Debug>(value: &T, name: &str, code: i64) -> String {
    let mut tree: Value = serde_json::from_slice(&json(value)).expect("it is JSON");
    *tree.pointer_mut(&format!("/{name}")).expect("the field is saved") = code.into();
    let error = serde_json::from_slice::<T>(&json(&tree)).expect_err("it is refused").to_string();
    error.rsplit_once(" at line ").map_or(&*error, |(cause, _)| cause).into()
}

/// Asserts that a state loads as it was saved, and never loads as another state once damaged.
#[track_caller]
pub fn state<T: Part + PartialEq + Debug>(value: &T) -> String {
    assert_loads(value);
    let (text, whole) = (json(value), bytes(value));
    let trials = (4_000_000 / text.len()).clamp(4, TRIALS);
    let mut random = SplitMix64::new(601);
    let mut pick = |len: usize| random.below(len as u32) as usize;
    let digits: Vec<_> = (0..text.len()).filter(|&at| text[at].is_ascii_digit()).collect();
    for _ in 0..trials {
        let (mut damaged, at) = (text.clone(), digits[pick(digits.len())]);
        damaged[at] ^= 1;
        assert!(serde_json::from_slice::<T>(&damaged).is_err(), "byte {at} of the JSON is free");

        let (mut damaged, at) = (whole.clone(), pick(whole.len()));
        damaged[at] ^= 1 << pick(8);
        // Register names are read in either case, so some flips change nothing.
        let loaded = postcard::from_bytes::<T>(&damaged).ok();
        assert!(loaded.is_none_or(|loaded| loaded == *value), "byte {at} of the postcard is free");
        assert!(postcard::from_bytes::<T>(&whole[..at]).is_err(), "it loads when cut at {at}");
    }
    format!("{} bytes, #{:016x}\n", whole.len(), digest(text.into_iter().chain(whole)))
}

/// As [`state`], on `filter` halfway through `input`. The loaded filter must then give the same
/// outputs as the original.
#[track_caller]
pub fn mid_line<F>(mut filter: F, settings: &F::Settings, input: &[F::Input]) -> String
where
    F: Clocked<Output: PartialEq + Debug> + Part + PartialEq + Debug,
{
    let (before, after) = input.split_at(input.len() / 2);
    filter.restart();
    for &input in before {
        filter.step(settings, input);
    }
    let (pinned, mut resumed) = (state(&filter), reloaded(&filter));
    for &input in after {
        assert_eq!(resumed.step(settings, input), filter.step(settings, input));
    }
    pinned
}

/// All JSON goes through bytes, since each other reader or writer is compiled again for every type.
fn json(value: &impl Part) -> Vec<u8> {
    serde_json::to_vec(value).expect("it saves as JSON")
}

pub(crate) fn bytes(value: &impl Part) -> Vec<u8> {
    postcard::to_allocvec(value).expect("it saves as postcard")
}

#[track_caller]
fn assert_loads<T: Part + PartialEq + Debug>(value: &T) {
    assert!(reloaded(value) == *value, "a {} loads as another", type_name::<T>());
    let error = refusal(value, "version", 99);
    assert!(error.contains("version 99"), "{error}");
}
