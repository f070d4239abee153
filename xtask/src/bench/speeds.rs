//! Criterion's estimates, as speeds.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result};
use featurebox_benchkit::PLAIN;
use featurebox_simd::Backend;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

/// One way to do one job on one clip. Speeds are in pixels, clocks or samples a second.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Speed {
    pub(super) job: String,
    /// A back end, `plain` for code without one, `memcpy` or a library.
    pub(super) runner: String,
    /// The size of the generated pictures, or the name of the real clip.
    pub(super) clip: String,
    pub(super) median: f64,
    /// The ends of the median's 95 % confidence interval.
    pub(super) low: f64,
    pub(super) high: f64,
}

/// Criterion's `benchmark.json`.
#[derive(Deserialize)]
struct Benchmark {
    group_id: String,
    function_id: String,
    value_str: String,
    throughput: Throughput,
}

#[derive(Deserialize)]
enum Throughput {
    Elements(f64),
}

/// Criterion's `estimates.json`, in nanoseconds for a pass.
#[derive(Deserialize)]
struct Estimates {
    median: Estimate,
}

#[derive(Deserialize)]
struct Estimate {
    point_estimate: f64,
    confidence_interval: Interval,
}

#[derive(Deserialize)]
struct Interval {
    lower_bound: f64,
    upper_bound: f64,
}

impl Speed {
    /// The latest results under `folder`, which criterion wrote.
    pub(super) fn read_all(folder: &Path) -> Result<Vec<Self>> {
        if folder.join("new/estimates.json").is_file() {
            return Ok(vec![Self::read(&folder.join("new"))?]);
        }
        let mut speeds = Vec::new();
        for entry in fs::read_dir(folder)? {
            let path = entry?.path();
            if path.is_dir() {
                speeds.extend(Self::read_all(&path)?);
            }
        }
        Ok(speeds)
    }

    fn read(folder: &Path) -> Result<Self> {
        let benchmark: Benchmark = read_json(&folder.join("benchmark.json"))?;
        let Estimates { median } = read_json(&folder.join("estimates.json"))?;
        let Throughput::Elements(items) = benchmark.throughput;
        let speed = |nanoseconds: f64| 1e9 * items / nanoseconds;
        Ok(Self {
            job: benchmark.group_id,
            runner: benchmark.function_id,
            clip: benchmark.value_str,
            median: speed(median.point_estimate),
            low: speed(median.confidence_interval.upper_bound),
            high: speed(median.confidence_interval.lower_bound),
        })
    }

    /// Its name in criterion.
    pub(super) fn id(&self) -> String {
        format!("{}/{}/{}", self.job, self.runner, self.clip)
    }

    fn key(&self) -> [&str; 3] {
        [&self.job, &self.runner, &self.clip]
    }
}

fn read_json<T: DeserializeOwned>(path: &Path) -> Result<T> {
    serde_json::from_slice(&fs::read(path)?).with_context(|| {
        format!("{} is not that of a benchmark made with featurebox-benchkit", path.display())
    })
}

/// The fastest estimate of each benchmark, in the order of the jobs' names.
#[derive(Debug, Default, PartialEq, Serialize, Deserialize)]
pub(super) struct Speeds(Vec<Speed>);

impl Speeds {
    pub(super) fn keep_best(&mut self, measured: impl IntoIterator<Item = Speed>) {
        self.0.extend(measured);
        self.0.sort_by(|a, b| a.key().cmp(&b.key()).then(b.median.total_cmp(&a.median)));
        self.0.dedup_by(|a, b| a.key() == b.key());
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = &Speed> {
        self.0.iter()
    }

    pub(super) fn of(&self, job: &str, runner: &str, clip: &str) -> Option<&Speed> {
        self.0.iter().find(|it| it.key() == [job, runner, clip])
    }

    /// Our speed on `backend`, or that of the plain form if the job has no other.
    pub(super) fn ours(&self, job: &str, backend: Backend, clip: &str) -> Option<f64> {
        let found = self.of(job, backend.name(), clip).or_else(|| self.of(job, PLAIN, clip));
        found.map(|it| it.median)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn times_become_speeds_and_the_fastest_round_is_kept() {
        let round = |nanoseconds: f64| {
            let home = tempfile::tempdir().unwrap();
            let folder = home.path().join("dcti, mild/avx2/720x576/new");
            fs::create_dir_all(&folder).unwrap();
            let benchmark = serde_json::json!({
                "group_id": "dcti, mild", "function_id": "avx2", "value_str": "720x576",
                "throughput": {"Elements": 1000},
            });
            let estimates = serde_json::json!({"median": {
                "point_estimate": nanoseconds,
                "confidence_interval": {"lower_bound": 0.8 * nanoseconds, "upper_bound": 2.0 * nanoseconds},
            }});
            fs::write(folder.join("benchmark.json"), benchmark.to_string()).unwrap();
            fs::write(folder.join("estimates.json"), estimates.to_string()).unwrap();
            Speed::read_all(home.path()).unwrap()
        };
        let mut speeds = Speeds::default();
        [800.0, 500.0, 1000.0].map(round).into_iter().for_each(|round| speeds.keep_best(round));
        let kept: Vec<_> = speeds.iter().map(|it| (it.id(), it.low, it.median, it.high)).collect();
        assert_eq!(kept, [("dcti, mild/avx2/720x576".into(), 1e9, 2e9, 2.5e9)]);
    }
}
