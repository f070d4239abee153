//! The file that `--report` names.

use std::fs::File;
use std::io::{BufReader, Write};
use std::path::{Path, PathBuf, absolute};

use featurebox_io::Output;
use serde::Deserialize;

use super::report::{FORMAT, Report};
use crate::{Error, Result};

pub(crate) struct ReportFile<'a> {
    path: &'a Path,
    inputs: Vec<&'a Path>,
}

impl<'a> ReportFile<'a> {
    /// Makes sure that it can be written, before the work that it is to describe.
    pub(crate) fn new(
        path: &'a Path,
        inputs: &[&'a Path],
        outputs: &[&Path],
        may_replace: bool,
    ) -> Result<Self> {
        let is_shared = outputs.iter().any(|output| absolute(output).ok() == absolute(path).ok());
        if is_shared && (path == Path::new("-") || !Output::is_stream(path)) {
            return Err(Error::Usage("--report needs a file of its own".into()));
        }
        // To open a pipe and close it again would end its reader.
        if !Output::is_stream(path) {
            Output::create(path, inputs, may_replace)?;
        }
        Ok(Self { path, inputs: inputs.into() })
    }

    /// Whether `path` holds the report of an earlier run.
    pub(crate) fn is_at(path: &Path) -> bool {
        #[derive(Deserialize)]
        struct Head {
            format: String,
        }
        let read = || serde_json::from_reader(BufReader::new(File::open(path).ok()?)).ok();
        path.is_file() && read().is_some_and(|head: Head| head.format == FORMAT)
    }

    /// Whether it can be written more than once.
    pub(crate) fn is_file(&self) -> bool {
        !Output::is_stream(self.path)
    }

    /// Writes `report`, but never over an input or one of `spared`.
    pub(crate) fn write(&self, report: &Report, spared: &[PathBuf]) -> Result<()> {
        // An output named `-` is not standard input.
        let spared = spared.iter().map(PathBuf::as_path).filter(|path| !Output::is_stream(path));
        let spared: Vec<_> = spared.chain(self.inputs.iter().copied()).collect();
        write_whole(self.path, &spared, &report.to_json())
    }
}

/// Writes a line of text in place of any older file, which stays if that fails.
pub(crate) fn write_whole(path: &Path, spared: &[&Path], text: &str) -> Result<()> {
    let mut output = Output::create(path, spared, true)?;
    writeln!(output, "{text}").map_err(featurebox_io::Error::from)?;
    Ok(output.finish()?)
}
