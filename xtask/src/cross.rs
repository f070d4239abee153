//! The Rust that builds for other targets: the one in the folder that `FEATUREBOX_CROSS_RUST` names,
//! or else this one. `.ci/install` makes such a folder.

use std::path::PathBuf;
use std::process::Command;

use anyhow::{Result, ensure};

use crate::shell::{self, Missing, Run};

pub(crate) const CORTEX_M: &str = "thumbv7em-none-eabihf";
pub(crate) const WASM: &str = "wasm32-unknown-unknown";

/// A program from that folder, or else from the `PATH`.
pub(crate) fn tool(name: &str) -> Command {
    let Some(folder) = std::env::var_os("FEATUREBOX_CROSS_RUST").map(PathBuf::from) else {
        return Command::new(name);
    };
    let mut tool = Command::new(folder.join("bin").join(name));
    // `cargo run` points this at its own toolchain's libraries.
    tool.env_remove("LD_LIBRARY_PATH").env("RUSTC", folder.join("bin/rustc"));
    tool
}

/// Cargo, set to do `task` for `target` at the top of the checkout.
pub(crate) fn cargo(task: &str, target: &str) -> Result<Command> {
    let mut cargo = tool("cargo");
    cargo.current_dir(shell::root()).args([task, "--target", target]);
    cargo.env("CARGO_INCREMENTAL", "0").env("CARGO_TARGET_DIR", shell::target_dir().join("cross"));
    let (part, component) = if target == CORTEX_M {
        // `core` is built from source, since not every distribution has it for this target.
        cargo.env("RUSTC_BOOTSTRAP", "1").arg("-Zbuild-std=core");
        ("src/rust/library".to_owned(), "component add rust-src".to_owned())
    } else {
        (format!("{target}/lib"), format!("target add {target}"))
    };
    let sysroot = PathBuf::from(tool("rustc").args(["--print", "sysroot"]).text()?.trim_end());
    let is_installed = sysroot.join("lib/rustlib").join(part).is_dir();
    ensure!(is_installed, Missing(format!("`rustup {component}`")));
    Ok(cargo)
}
