//! Running other programs, with errors that say what failed.

use std::fmt;
use std::io::ErrorKind;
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

/// The error for something that this machine lacks, such as a program. The text names it.
#[derive(Debug)]
pub(crate) struct Missing(pub(crate) String);

impl fmt::Display for Missing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "needs {}", self.0)
    }
}

impl std::error::Error for Missing {}

/// Ways to run a command to its end.
pub(crate) trait Run {
    /// Its output, whatever its exit status. A program that is not on the `PATH` is [`Missing`].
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
        let program = Path::new(self.get_program());
        let is_absent = output.as_ref().is_err_and(|error| error.kind() == ErrorKind::NotFound)
            && program.components().count() == 1
            && self.get_current_dir().is_none_or(Path::is_dir);
        ensure!(!is_absent, Missing(format!("the program {}", program.display())));
        output.with_context(|| format!("cannot run {}", program.display()))
    }

    fn succeed(&mut self) -> Result<Output> {
        let output = self.finish()?;
        let messages = String::from_utf8_lossy(&output.stderr);
        ensure!(output.status.success(), "{self:?} ended with {}:\n{messages}", output.status);
        Ok(output)
    }
}
