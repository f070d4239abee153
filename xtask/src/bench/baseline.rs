//! Saved estimates, and what has changed since.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use featurebox_benchkit::{MEMCPY, Size};
use serde::{Deserialize, Serialize};

use super::comparison::LIBRARIES;
use super::speeds::{Speed, Speeds};

const VERSION: u32 = 1;

/// The gap that two intervals must leave between them, as a share of the speed. Criterion's interval
/// covers the noise within a run, but not that between runs, which comes from such things as memory layout.
pub(super) const MARGIN: f64 = 0.05;

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Baseline {
    version: u32,
    pub(super) cpu: String,
    speeds: Speeds,
}

pub(super) struct Change {
    pub(super) before: Speed,
    pub(super) now: Speed,
}

/// Our benchmarks of generated pictures, sorted by how they compare with a baseline.
#[derive(Default)]
pub(super) struct Changes {
    pub(super) slower: Vec<Change>,
    pub(super) faster: Vec<Change>,
    pub(super) unchanged: usize,
    /// Those that the baseline lacks.
    pub(super) new: usize,
}

impl Baseline {
    pub(super) fn new(cpu: String, speeds: Speeds) -> Self {
        Self { version: VERSION, cpu, speeds }
    }

    pub(super) fn read(path: &Path) -> Result<Self> {
        let baseline =
            fs::read_to_string(path).map_err(Into::into).and_then(|json| Self::parse(&json));
        baseline.with_context(|| format!("cannot read the baseline {}", path.display()))
    }

    fn parse(json: &str) -> Result<Self> {
        #[derive(Deserialize)]
        struct Head {
            version: u32,
        }
        let Head { version } = serde_json::from_str(json)?;
        ensure!(version == VERSION, "it has version {version}, and only {VERSION} is known");
        let baseline: Self = serde_json::from_str(json)?;
        for it in baseline.speeds.iter() {
            ensure!(0.0 < it.low && it.low <= it.high, "{} has no valid interval", it.id());
        }
        Ok(baseline)
    }

    pub(super) fn to_json(&self) -> Result<String> {
        Ok(serde_json::to_string_pretty(self)? + "\n")
    }

    pub(super) fn compare(&self, speeds: &Speeds) -> Changes {
        let sizes = [Size::STANDARD, Size::HIGH].map(|size| size.to_string());
        let is_ours = |it: &&Speed| it.runner != MEMCPY && !LIBRARIES.contains(&&*it.runner);
        let is_below = |a: &Speed, b: &Speed| a.high < (1.0 - MARGIN) * b.low;
        let mut changes = Changes::default();
        for now in speeds.iter().filter(is_ours).filter(|it| sizes.contains(&it.clip)) {
            let change = |before: &Speed| Change { before: before.clone(), now: now.clone() };
            match self.speeds.of(&now.job, &now.runner, &now.clip) {
                Some(before) if is_below(now, before) => changes.slower.push(change(before)),
                Some(before) if is_below(before, now) => changes.faster.push(change(before)),
                Some(_) => changes.unchanged += 1,
                None => changes.new += 1,
            }
        }
        changes
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const SAVED: &str = r#"{"version": 1, "cpu": "Z80", "speeds": [
        {"job": "dcti, mild", "runner": "avx2", "clip": "720x576", "median": 100, "low": 90, "high": 110},
        {"job": "dcti, mild", "runner": "memcpy", "clip": "720x576", "median": 900, "low": 900, "high": 900}
    ]}"#;

    #[test]
    fn a_change_counts_only_when_the_intervals_are_apart() {
        let baseline = Baseline::parse(SAVED).unwrap();
        let counts = |runner: &str, low: f64, high: f64| {
            let (job, clip, median) = ("dcti, mild".into(), "720x576".into(), low.midpoint(high));
            let mut speeds = Speeds::default();
            speeds.keep_best([Speed { job, runner: runner.into(), clip, median, low, high }]);
            let changes = baseline.compare(&speeds);
            [changes.slower.len(), changes.unchanged, changes.faster.len(), changes.new]
        };
        assert_eq!(counts("avx2", 80.0, 85.0), [1, 0, 0, 0]);
        assert_eq!(counts("avx2", 80.0, 86.0), [0, 1, 0, 0]);
        assert_eq!(counts("avx2", 10.0, 95.0), [0, 1, 0, 0]);
        assert_eq!(counts("avx2", 120.0, 130.0), [0, 0, 1, 0]);
        assert_eq!(counts("neon", 1.0, 2.0), [0, 0, 0, 1]);
        assert_eq!(counts("memcpy", 1.0, 2.0), [0, 0, 0, 0]);
    }

    #[test]
    fn a_baseline_is_read_back_unless_it_is_damaged_or_newer() {
        let baseline = Baseline::parse(SAVED).unwrap();
        assert_eq!(Baseline::parse(&baseline.to_json().unwrap()).unwrap(), baseline);
        let refusal = |json: &str| Baseline::parse(json).unwrap_err().to_string();
        assert!(refusal(r#"{"version": 2}"#).contains("version 2"));
        assert!(refusal(&SAVED.replace("110", "80")).contains("no valid interval"));
        assert!(refusal(&SAVED[..60]).contains("EOF"));
    }
}
