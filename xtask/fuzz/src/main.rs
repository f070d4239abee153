//! Every fuzz target in one binary, to save links. `FUZZ_TARGET` names the one to run.
//!
//! An error is a right answer to bad input. A panic, a hang or a huge allocation is a finding.

#![no_main]

mod captions;
mod captures;
mod containers;
mod files;
mod settings;
mod support;

use std::sync::LazyLock;

type Target = fn(&[u8]);

const TARGETS: [(&str, Target); 13] = [
    ("y4m", files::y4m),
    ("text", files::text),
    ("ffmpeg", files::ffmpeg),
    ("caption-files", captions::files),
    ("tbc", captions::tbc),
    ("packets", containers::packets),
    ("dv", containers::dv),
    ("decoder", captions::decoder),
    ("bus", captures::bus),
    ("sigrok", captures::sigrok),
    ("sim", captures::sim),
    ("vectors", captures::vectors),
    ("settings", settings::all),
];

static TARGET: LazyLock<Target> = LazyLock::new(|| {
    let wanted = std::env::var("FUZZ_TARGET").unwrap_or_default();
    let Some(&(_, target)) = TARGETS.iter().find(|(name, _)| *name == wanted) else {
        eprintln!("set FUZZ_TARGET to one of {}", TARGETS.map(|(name, _)| name).join(", "));
        std::process::exit(2);
    };
    target
});

libfuzzer_sys::fuzz_target!(init: LazyLock::force(&TARGET), |bytes: &[u8]| TARGET(bytes));
