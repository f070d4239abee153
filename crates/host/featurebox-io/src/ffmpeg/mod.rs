//! The user's ffmpeg and ffprobe, as child processes.

mod child;

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

pub use child::{Child, Ended};

use crate::os;

/// Where ffmpeg and ffprobe are. By default that is `FEATUREBOX_FFMPEG`, or else the search path.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Ffmpeg {
    location: Option<PathBuf>,
}

impl Ffmpeg {
    /// The ffmpeg at `location`, which is the program or its folder, or else the default one.
    pub fn new(location: Option<PathBuf>) -> Self {
        Self { location }
    }

    /// ffmpeg, reading no keys and printing only errors. Start it with [`Child::spawn`].
    pub fn ffmpeg(&self) -> Command {
        let mut command = self.command("ffmpeg");
        command.args(["-nostdin", "-nostats"]);
        command
    }

    /// ffprobe, printing only errors. Start it with [`Child::spawn`].
    pub fn ffprobe(&self) -> Command {
        self.command("ffprobe")
    }

    fn command(&self, tool: &str) -> Command {
        let mut command = Command::new(self.program(tool));
        command.args(["-hide_banner", "-loglevel", "repeat+error"]);
        command.env("AV_LOG_FORCE_NOCOLOR", "1").stdin(Stdio::null()).stdout(Stdio::piped());
        os::detach(&mut command);
        command
    }

    fn program(&self, tool: &str) -> PathBuf {
        let from_environment = || std::env::var_os("FEATUREBOX_FFMPEG").map(PathBuf::from);
        let location = self.location.clone().or_else(from_environment);
        let Some(location) = location.filter(|path| !path.as_os_str().is_empty()) else {
            return tool.into();
        };
        let file = format!("{tool}{}", std::env::consts::EXE_SUFFIX);
        if location.is_dir() {
            let in_bin = location.join("bin").join(&file);
            return if in_bin.is_file() { in_bin } else { location.join(file) };
        } else if tool == "ffmpeg" {
            return location;
        }
        // ffprobe lies beside ffmpeg, perhaps with the same suffix, as in `ffmpeg-7`.
        let name = location.file_name().unwrap_or_default().to_string_lossy();
        let renamed = name.contains("ffmpeg").then(|| name.replacen("ffmpeg", tool, 1));
        let beside = location.with_file_name(renamed.unwrap_or(file));
        if beside.is_file() || !location.is_file() { beside } else { tool.into() }
    }
}

/// `path` as an argument that ffmpeg can take only as a file, never as an option or a protocol.
pub fn file_argument(path: &Path) -> OsString {
    let mut argument = OsString::from("file:");
    argument.push(path);
    argument
}
