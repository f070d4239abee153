//! ffmpeg as a peer, on one thread.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::Result;
use featurebox_simd::Backend;

use super::comparison::MISSING;
use super::pictures::Clip;
use super::timing::Stopwatch;
use crate::shell::Run;

/// Each x86 back end, and the instructions that it lacks but the next one has, as `-cpuflags`.
const BEYOND: [(&str, &str); 3] = [
    ("sse2", "-sse3-ssse3-sse4.1-sse4.2"),
    ("sse4.2", "-avx-xop-fma3-fma4-avx2"),
    ("avx2", "-avx512-avx512icl"),
];

#[derive(Clone)]
pub(super) struct Ffmpeg {
    program: PathBuf,
    /// Our back end that it is compared with. It is held to the same instructions.
    pub(super) backend: Backend,
    pub(super) version: String,
    filters: String,
}

impl Ffmpeg {
    /// The program, if it runs.
    pub(super) fn find(program: PathBuf, backend: Backend) -> Option<Self> {
        let ask = |option: &str| Command::new(&program).arg(option).text().ok();
        let version = ask("-version")?.split([' ', '-']).nth(2)?.to_owned();
        Some(Self { filters: ask("-filters")?, version, program, backend })
    }

    /// The same program with all that the CPU has.
    pub(super) fn widest(&self) -> Self {
        Self { backend: Backend::detect(), ..self.clone() }
    }

    /// Puts `input` through `filters`, and writes it in `format` to standard output.
    pub(super) fn command(&self, input: &Path, filters: &str, format: &str) -> Command {
        let mut command = Command::new(&self.program);
        command.args(cpu_flags(self.backend.name()).iter().flat_map(|it| ["-cpuflags", it]));
        command.args(["-nostdin", "-v", "error", "-threads", "1", "-filter_threads", "1", "-i"]);
        command.arg(input).args(["-vf", filters, "-threads", "1", "-f", format, "-"]);
        command
    }

    /// Input pixels a second of one filter, or why there is no figure. Three frames are looped in
    /// memory, and the time of the same run without the filter is taken off.
    pub(super) fn filter_speed(
        &self,
        clip: &Clip,
        pixel_format: &str,
        filter: &str,
        stopwatch: &Stopwatch,
    ) -> Result<Result<f64, &'static str>> {
        let name = filter.split(['=', ',']).next().unwrap_or(filter);
        if !self.filters.contains(&format!(" {name} ")) {
            return Ok(Err(MISSING));
        }
        let seconds = |filter: &str| {
            let loops = format!("format={pixel_format},loop={}:3", clip.frames - 1);
            stopwatch.best(&mut self.command(&clip.short, &format!("{loops},{filter}"), "null"))
        };
        let pixels = (3 * clip.frames * clip.size().pixels()) as f64;
        let own = seconds(filter)? - seconds("null")?;
        Ok(if own > 0.0 { Ok(pixels / own) } else { Err("too brief to time") })
    }
}

fn cpu_flags(backend: &str) -> Option<String> {
    let first = BEYOND.iter().position(|it| it.0 == backend)?;
    Some(BEYOND[first..].iter().map(|it| it.1).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ffmpeg_is_denied_all_that_lies_beyond_the_back_end() {
        assert_eq!(cpu_flags("sse4.2").unwrap(), "-avx-xop-fma3-fma4-avx2-avx512-avx512icl");
        assert_eq!([cpu_flags("avx512"), cpu_flags("neon")], [None, None]);
    }
}
