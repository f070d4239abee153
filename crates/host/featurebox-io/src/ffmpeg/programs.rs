//! Finding ffmpeg and ffprobe, and naming files to them safely.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use crate::limits;
use crate::system::os;

/// The largest picture that is decoded. Decoders count the padding of their rows too.
const PIXELS: usize = limits::PIXELS + limits::PIXELS / 16;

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

    /// ffmpeg, reading no keys and printing only errors. Start it with [`Child::spawn`](super::Child::spawn).
    pub fn ffmpeg(&self) -> Command {
        let mut command = self.command("ffmpeg");
        command.args(["-nostdin", "-nostats"]);
        command
    }

    /// ffprobe, printing only errors. Start it with [`Child::spawn`](super::Child::spawn).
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
pub(crate) fn file_argument(path: &Path) -> OsString {
    let mut argument = OsString::from("file:");
    argument.push(path);
    argument
}

/// Adds `-i` and `path`: that one local file, and no picture in it past the [`limits`].
pub fn add_input(command: &mut Command, path: &Path) {
    // ffmpeg would take the `%d` in a picture's name as a pattern for other files.
    if is_picture(path) && path.to_string_lossy().contains('%') {
        command.args(["-f", "image2", "-pattern_type", "none"]);
    }
    command.args(["-protocol_whitelist", "file", "-max_pixels", &PIXELS.to_string()]);
    // A stream may begin late. The search for them still ends after 5 MB.
    command.args(["-analyzeduration", "600M"]);
    command.arg("-i").arg(file_argument(path));
}

/// Adds standard input as the input, in ffmpeg's `format`.
pub(crate) fn add_piped_input(command: &mut Command, format: &str) {
    command.args(["-f", format, "-max_pixels", &PIXELS.to_string(), "-i", "pipe:0"]);
    command.stdin(Stdio::piped());
}

/// The extension of `path` in lower case, or nothing.
pub(crate) fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

/// Whether ffmpeg takes `path` for one picture of a numbered sequence.
pub(crate) fn is_picture(path: &Path) -> bool {
    let known =
        "bmp dpx exr j2k jls jp2 jpeg jpg jxl pam pbm pcx pfm pgm png ppm qoi sgi tga tif tiff";
    known.split(' ').any(|known| known == extension(path))
}
