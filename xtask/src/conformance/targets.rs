//! Other processors and systems. `.ci/install` shows what these checks need.
//!
//! They use the Rust in the folder that `FEATUREBOX_CROSS_RUST` names, or else this one.

use std::path::PathBuf;
use std::process::Command;

use anyhow::{Result, ensure};

use super::Context;
use crate::members::{Layer, Member};
use crate::shell::{self, Run};

pub(super) const CHECKS: &[super::Check] = &[
    ("blocks_and_chips_build_for_cortex_m", cortex_m),
    ("blocks_and_chips_build_for_wasm", wasm),
    ("the_blocks_pass_their_tests_on_neon", neon),
    ("the_command_line_checks_for_windows", |_| check_command_line("x86_64-pc-windows-msvc")),
    ("the_command_line_checks_for_macos", |_| check_command_line("aarch64-apple-darwin")),
];

/// The one chip crate that needs an operating system.
const NEEDS_STD: &str = "saa4977h-mcu";

fn cortex_m(_: &Context) -> Result<()> {
    // `core` is built from source, since not every distribution has it for this target.
    let mut cargo = build_without_std("thumbv7em-none-eabihf")?;
    cargo.env("RUSTC_BOOTSTRAP", "1").arg("-Zbuild-std=core").succeed().map(drop)
}

fn wasm(_: &Context) -> Result<()> {
    let mut cargo = build_without_std("wasm32-unknown-unknown")?;
    cargo.env("CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS", "-Ctarget-feature=+simd128");
    cargo.succeed().map(drop)
}

fn neon(_: &Context) -> Result<()> {
    let mut cargo = cargo("test", "aarch64-unknown-linux-gnu");
    cargo.arg("--tests").args(packages(Layer::Blocks)?);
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
    cargo("check", target).args(["--package", "featurebox"]).succeed().map(drop)
}

fn build_without_std(target: &str) -> Result<Command> {
    let mut cargo = cargo("build", target);
    cargo.args(packages(Layer::Chips)?).args(["--no-default-features", "--features"]);
    cargo.arg("embedded-hal,embedded-graphics").env("CARGO_PROFILE_DEV_OPT_LEVEL", "0");
    Ok(cargo)
}

/// An argument for each crate without `std` up to the layer `last`.
fn packages(last: Layer) -> Result<Vec<String>> {
    let wanted = |it: &Member| it.layer <= last && it.is_published && it.name != NEEDS_STD;
    Ok(Member::all()?
        .into_iter()
        .filter(wanted)
        .map(|it| format!("--package={}", it.name))
        .collect())
}

fn cargo(task: &str, target: &str) -> Command {
    let mut cargo = match std::env::var_os("FEATUREBOX_CROSS_RUST").map(PathBuf::from) {
        None => shell::cargo(),
        Some(rust) => {
            let mut cargo = Command::new(rust.join("bin/cargo"));
            cargo.current_dir(shell::root()).env("RUSTC", rust.join("bin/rustc"));
            // `cargo run` points this at its own toolchain's libraries.
            cargo.env_remove("LD_LIBRARY_PATH");
            cargo
        }
    };
    cargo.args([task, "--target", target]).env("CARGO_INCREMENTAL", "0");
    cargo.env("CARGO_TARGET_DIR", shell::target_dir().join("cross"));
    cargo
}
