//! Other processors and systems. `.ci/install` shows what these checks need, and `.ci/web` runs WebAssembly.

use std::process::Command;

use anyhow::{Result, ensure};

use super::Context;
use crate::cross::{self, CORTEX_M};
use crate::members::{Layer, Member};
use crate::shell::Run;

pub(super) const CHECKS: &[super::Check] = &[
    ("blocks_and_chips_build_for_cortex_m", cortex_m),
    ("each_block_states_its_size", |_| crate::footprint::check()),
    ("the_blocks_pass_their_tests_on_neon", neon),
    ("the_command_line_checks_for_windows", |_| check_command_line("x86_64-pc-windows-msvc")),
    ("the_command_line_checks_for_macos", |_| check_command_line("aarch64-apple-darwin")),
];

/// The one chip crate that needs an operating system.
const NEEDS_STD: &str = "saa4977h-mcu";
const SIMD: &str = "featurebox-simd";

/// The target has `core` alone, so a crate or feature that needs `alloc` fails here.
fn cortex_m(_: &Context) -> Result<()> {
    let mut cargo = cross::cargo("build", CORTEX_M)?;
    without_std(&mut cargo)?.env("CARGO_PROFILE_DEV_OPT_LEVEL", "0").succeed().map(drop)
}

fn neon(_: &Context) -> Result<()> {
    let mut cargo = cross::cargo("test", "aarch64-unknown-linux-gnu")?;
    for program in ["aarch64-linux-gnu-gcc", "qemu-aarch64"] {
        Command::new(program).arg("--version").succeed()?;
    }
    // Only these have code that differs between processors.
    let has_simd = |it: &Member| it.name == SIMD || it.dependencies.iter().any(|it| it == SIMD);
    cargo.arg("--tests").args(packages(|it| it.layer <= Layer::Blocks && has_simd(it))?);
    cargo.env("CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER", "aarch64-linux-gnu-gcc");
    cargo.env(
        "CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_RUNNER",
        "qemu-aarch64 -L /usr/aarch64-linux-gnu",
    );
    let printed = cargo.text()?;
    ensure!(
        printed.contains("line_form_equals_the_clocked_form ... ok"),
        "no line form was tested"
    );
    Ok(())
}

fn check_command_line(target: &str) -> Result<()> {
    cross::cargo("check", target)?.args(["--package", "featurebox"]).succeed().map(drop)
}

/// Names the blocks and chips, with every feature that promises to do without `std`.
fn without_std(cargo: &mut Command) -> Result<&mut Command> {
    cargo.args(packages(|it| it.layer <= Layer::Chips)?).arg("--no-default-features");
    Ok(cargo.args(["--features", "embedded-hal,embedded-graphics,serde"]))
}

/// An argument for each crate without `std` that `picks` accepts.
fn packages(picks: impl Fn(&Member) -> bool) -> Result<Vec<String>> {
    let wanted = |it: &Member| picks(it) && it.is_published && it.name != NEEDS_STD;
    Ok(Member::all()?
        .into_iter()
        .filter(wanted)
        .map(|it| format!("--package={}", it.name))
        .collect())
}
