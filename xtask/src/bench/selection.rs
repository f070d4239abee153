//! Which blocks, chips and commands a run measures.

use anyhow::{Result, ensure};
use regex::Regex;

use crate::members::Member;

const VIDEO: &str = "video";
const CAPTIONS: &str = "captions";

pub(super) struct Selection {
    /// The names of the crates whose benchmarks are run.
    pub(super) crates: Vec<String>,
    /// Whether `featurebox video` is timed.
    pub(super) video: bool,
    /// Whether `featurebox captions` is timed.
    pub(super) captions: bool,
}

impl Selection {
    /// Everything that has a benchmark, or what `only` matches of it.
    pub(super) fn new(only: Option<&Regex>) -> Result<Self> {
        let mut all: Vec<_> =
            Member::all()?.into_iter().filter(has_benchmark).map(|it| it.name).collect();
        all.sort();
        let is_wanted = |name: &str| only.is_none_or(|only| only.is_match(name));
        let crates: Vec<_> = all.iter().filter(|name| is_wanted(name)).cloned().collect();
        let (video, captions) = (is_wanted(VIDEO), is_wanted(CAPTIONS));
        ensure!(
            video || captions || !crates.is_empty(),
            "--only matches none of {}, or the commands {VIDEO} and {CAPTIONS}",
            all.join(", ")
        );
        Ok(Self { crates, video, captions })
    }

    /// Whether the crate that has `job` is measured.
    pub(super) fn has(&self, job: &str) -> bool {
        self.crates.iter().any(|name| name == crate_of(job))
    }
}

/// The name of a job starts with that of its crate.
pub(super) fn crate_of(job: &str) -> &str {
    job.split_once(", ").map_or(job, |(name, _)| name)
}

fn has_benchmark(member: &Member) -> bool {
    member.targets.iter().any(|target| target.kind.iter().any(|kind| kind == "bench"))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::members::Layer;

    #[test]
    fn every_block_and_chip_has_a_benchmark_that_takes_criterions_arguments() {
        let members = Member::all().unwrap();
        for member in members.iter().filter(|it| matches!(it.layer, Layer::Blocks | Layer::Chips)) {
            let advice = format!("{}: see the README of featurebox-benchkit", member.name);
            assert!(has_benchmark(member), "no benchmark in {advice}");
            let manifest = std::fs::read_to_string(member.folder.join("Cargo.toml")).unwrap();
            for line in ["bench = false", "harness = false"] {
                assert!(manifest.contains(line), "no `{line}` in {advice}");
            }
        }
    }

    #[test]
    fn a_pattern_picks_crates_and_commands() {
        let only = |pattern| Selection::new(Some(&Regex::new(pattern).unwrap())).unwrap();
        let blocks = only("peaking|^dcti");
        assert_eq!(blocks.crates, ["dcti", "peaking"]);
        assert!(!blocks.video && !blocks.captions);
        assert!(blocks.has("dcti, SAA7158") && !blocks.has("saa7158, tick"));

        let command = only("^video$");
        assert!(command.video && !command.captions && command.crates.is_empty());
    }
}
