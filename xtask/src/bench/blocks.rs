//! Runs the criterion benchmarks in `xtask/peers`.

use std::fs;
use std::path::Path;

use anyhow::{Result, ensure};

use super::Effort;
use crate::shell;

/// One way to do one job at one size.
#[derive(serde::Deserialize)]
pub(super) struct Speed {
    pub(super) job: String,
    pub(super) size: String,
    /// A back end, `plain` for code without one, `memcpy` or a library.
    pub(super) runner: String,
    /// Pixels, clocks or samples a second.
    pub(super) speed: f64,
}

#[derive(Default)]
pub(super) struct Speeds(pub(super) Vec<Speed>);

impl Speeds {
    pub(super) fn of(&self, job: &str, size: &str, runner: &str) -> Option<f64> {
        let found =
            self.0.iter().find(|it| it.job == job && it.size == size && it.runner == runner);
        found.map(|it| it.speed)
    }

    /// Our speed on the back end that users get.
    pub(super) fn ours(&self, job: &str, size: &str) -> Option<f64> {
        let best = featurebox_simd::Backend::detect().name();
        self.of(job, size, best).or_else(|| self.of(job, size, "plain"))
    }

    /// Runs the benchmarks once more, and keeps the best speed of each.
    pub(super) fn measure(
        &mut self,
        scratch: &Path,
        effort: Effort,
        only: Option<&str>,
    ) -> Result<()> {
        let mut cargo = shell::cargo();
        cargo.args(["bench", "--manifest-path", "xtask/peers/Cargo.toml", "--"]);
        cargo.args(["--warm-up-time", &(effort.seconds / 4.0).to_string()]);
        cargo.args(["--measurement-time", &effort.seconds.to_string(), "--sample-size", "10"]);
        cargo.args(only.map_or(["--quiet", "--discard-baseline"], |regex| ["--", regex]));
        ensure!(
            cargo.env("FEATUREBOX_BENCH_DIR", scratch).status()?.success(),
            "a benchmark failed"
        );
        let lines = fs::read_to_string(scratch.join("blocks.jsonl"))?;
        let mut speeds: Vec<Speed> =
            lines.lines().map(serde_json::from_str).collect::<Result<_, _>>()?;
        for Speed { job, size, runner, speed } in &mut speeds {
            *speed = speed.max(self.of(job, size, runner).unwrap_or_default());
        }
        self.0 = speeds;
        Ok(())
    }
}
