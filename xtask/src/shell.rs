//! Running other programs, with errors that say what failed.

use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};

use anyhow::{Context, Result, ensure};

/// The top of the checkout.
pub(crate) fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("xtask lies in the workspace")
}

/// Where Cargo puts what it builds.
pub(crate) fn target_dir() -> PathBuf {
    root().join(std::env::var_os("CARGO_TARGET_DIR").unwrap_or_else(|| "target".into()))
}

/// Cargo, at the top of the checkout.
pub(crate) fn cargo() -> Command {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.current_dir(root());
    cargo
}

/// ffmpeg, printing only errors and free to overwrite its output.
pub(crate) fn ffmpeg() -> Command {
    let mut ffmpeg = Command::new("ffmpeg");
    ffmpeg.args(["-nostdin", "-v", "error", "-y"]);
    ffmpeg
}

/// The release build of the command line, or the program that `FEATUREBOX_BIN` names.
pub(crate) fn featurebox() -> Result<PathBuf> {
    if let Some(program) = std::env::var_os("FEATUREBOX_BIN") {
        return Ok(std::path::absolute(program)?);
    }
    cargo().args(["build", "--quiet", "--release", "--package", "featurebox"]).succeed()?;
    Ok(target_dir().join("release").join(format!("featurebox{}", std::env::consts::EXE_SUFFIX)))
}

/// Ways to run a command to its end.
pub(crate) trait Run {
    /// Its output, whatever its exit status. A missing program is an error.
    fn finish(&mut self) -> Result<Output>;

    /// Its output. Any exit status but 0 is an error that quotes the command's messages.
    fn succeed(&mut self) -> Result<Output>;

    /// Its standard output as text, under the terms of [`Run::succeed`].
    fn text(&mut self) -> Result<String> {
        Ok(String::from_utf8(self.succeed()?.stdout)?)
    }
}

impl Run for Command {
    fn finish(&mut self) -> Result<Output> {
        let output = self.stdout(Stdio::piped()).output();
        output.with_context(|| format!("cannot run {}", self.get_program().display()))
    }

    fn succeed(&mut self) -> Result<Output> {
        let output = self.finish()?;
        let messages = String::from_utf8_lossy(&output.stderr);
        ensure!(output.status.success(), "{self:?} ended with {}:\n{messages}", output.status);
        Ok(output)
    }
}
