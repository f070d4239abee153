//! The command line. All of it is checked before anything is built.

use std::path::{Path, PathBuf, absolute};
use std::process::Command;
use std::{env, fs};

use anyhow::{Context, Result, ensure};
use featurebox_simd::Backend;
use regex::Regex;

use super::baseline::Baseline;
use super::ffmpeg::Ffmpeg;
use super::pictures::Footage;
use super::selection::Selection;
use super::{Effort, FULL, QUICK};
use crate::shell::{self, Run};

#[derive(clap::Args)]
pub(crate) struct Args {
    /// A folder of reference material, with video/ and captions/ in it. It adds a column for real clips
    dir: Option<PathBuf>,
    /// Measure once and briefly, which takes about a minute once everything is built
    #[arg(long)]
    quick: bool,
    /// Build and measure only the blocks, chips and commands whose names match, such as 'dcti|peaking'
    #[arg(long, value_name = "REGEX")]
    only: Option<Regex>,
    /// The report. Its chart goes beside it [default: docs/benchmarks.md, or target/bench/report.md
    /// with --quick, --only or --baseline]
    #[arg(short, long, visible_alias = "output", value_name = "FILE")]
    out: Option<PathBuf>,
    /// Save criterion's estimates in this JSON file
    #[arg(long, value_name = "FILE")]
    save_baseline: Option<PathBuf>,
    /// Show what has become slower since --save-baseline wrote this file
    #[arg(long, value_name = "FILE")]
    baseline: Option<PathBuf>,
    /// A newer ffmpeg, to show beside the one on the search path
    #[arg(long, value_name = "PROGRAM", env = "FEATUREBOX_NEWER_FFMPEG")]
    newer_ffmpeg: Option<PathBuf>,
    /// A Python that can run DIR's video/qtgmc.py, to time QTGMC
    #[arg(long, value_name = "PYTHON", requires = "dir")]
    qtgmc: Option<PathBuf>,
}

/// What a run measures, and where its results go.
pub(super) struct Plan {
    pub(super) selection: Selection,
    pub(super) effort: Effort,
    /// The back end whose speed is compared with the peers'.
    pub(super) backend: Backend,
    pub(super) footage: Option<Footage>,
    /// The ffmpeg on the search path.
    pub(super) ffmpeg: Option<Ffmpeg>,
    pub(super) newer_ffmpeg: Option<Ffmpeg>,
    /// A Python, and the script that runs QTGMC in it.
    pub(super) qtgmc: Option<(PathBuf, PathBuf)>,
    pub(super) report: PathBuf,
    pub(super) baseline: Option<Baseline>,
    pub(super) save_baseline: Option<PathBuf>,
}

impl Plan {
    pub(super) fn new(args: &Args) -> Result<Self> {
        // The command line reads this variable too, so its figures and the blocks' stay in step.
        let backend = env::var("FEATUREBOX_BACKEND").ok().map(|name| name.parse()).transpose();
        let backend = backend.context("FEATUREBOX_BACKEND")?.unwrap_or_default();
        let newer = |program: &PathBuf| {
            Ffmpeg::find(program.clone(), backend).with_context(|| {
                format!("--newer-ffmpeg: {} does not run as ffmpeg", program.display())
            })
        };
        let qtgmc = |(python, dir): (&PathBuf, &PathBuf)| {
            let imported = Command::new(python).args(["-c", "import vsdeinterlace"]).succeed();
            let script = imported.map(|_| (python.clone(), dir.join("video/qtgmc.py")));
            script.with_context(|| format!("--qtgmc: {} has no QTGMC", python.display()))
        };
        Ok(Self {
            selection: Selection::new(args.only.as_ref())?,
            effort: if args.quick { QUICK } else { FULL },
            backend,
            footage: args.dir.as_deref().map(Footage::read).transpose()?,
            ffmpeg: Ffmpeg::find("ffmpeg".into(), backend),
            newer_ffmpeg: args.newer_ffmpeg.as_ref().map(newer).transpose()?,
            qtgmc: args.qtgmc.as_ref().zip(args.dir.as_ref()).map(qtgmc).transpose()?,
            baseline: args.baseline.as_deref().map(Baseline::read).transpose()?,
            report: args.checked_report()?,
            save_baseline: args.save_baseline.clone(),
        })
    }

    /// The newer ffmpeg with all that the CPU has, if the run is held to less.
    pub(super) fn widest_ffmpeg(&self) -> Option<Ffmpeg> {
        self.newer_ffmpeg.as_ref().map(Ffmpeg::widest).filter(|it| it.backend != self.backend)
    }
}

impl Args {
    /// Where the report goes, once it is known that every output can be written without harm to another.
    fn checked_report(&self) -> Result<PathBuf> {
        let report = match &self.out {
            Some(path) => path.clone(),
            None if self.quick || self.only.is_some() || self.baseline.is_some() => {
                let folder = shell::target_dir().join("bench");
                fs::create_dir_all(&folder)?;
                folder.join("report.md")
            }
            None => shell::root().join("docs/benchmarks.md"),
        };
        check_writable(&report)?;
        let chart = report.with_extension("svg");
        ensure!(chart != report, "--out names the Markdown report, so it cannot end in .svg");
        check_writable(&chart)?;
        self.save_baseline.as_deref().map(check_writable).transpose()?;
        for baseline in self.baseline.iter().chain(&self.save_baseline) {
            ensure!(
                ![absolute(&report)?, absolute(&chart)?].contains(&absolute(baseline)?),
                "{} cannot be both a baseline and part of the report",
                baseline.display()
            );
        }
        Ok(report)
    }
}

fn check_writable(path: &Path) -> Result<()> {
    let refusal = || format!("cannot write {}", path.display());
    let whole = absolute(path).with_context(refusal)?;
    let is_folder = whole.is_dir() || path.to_string_lossy().ends_with(std::path::is_separator);
    ensure!(!is_folder, "{}: it is a folder", refusal());
    let opened = match whole.parent() {
        Some(folder) if !whole.exists() => tempfile::tempfile_in(folder),
        _ => fs::File::options().append(true).open(whole),
    };
    opened.map(drop).with_context(refusal)
}

#[cfg(test)]
mod tests {
    use clap::Parser;

    use super::*;

    fn plan(arguments: &[&str]) -> Result<Plan> {
        match crate::Task::try_parse_from([&["xtask", "bench"], arguments].concat())? {
            crate::Task::Bench(args) => Plan::new(&args),
            _ => unreachable!("the task is bench"),
        }
    }

    #[test]
    fn only_a_full_run_replaces_the_committed_report() {
        let committed = shell::root().join("docs/benchmarks.md");
        assert_eq!(plan(&[]).unwrap().report, committed);
        for arguments in [&["--quick"][..], &["--only", "dcti"]] {
            assert!(plan(arguments).unwrap().report.starts_with(shell::target_dir()));
        }
        for flag in ["-o", "--out", "--output"] {
            assert_eq!(
                plan(&["--quick", flag, committed.to_str().unwrap()]).unwrap().report,
                committed
            );
        }
    }

    #[test]
    fn a_bad_argument_is_refused_with_its_cause() {
        let folder = tempfile::tempdir().unwrap();
        let path = |name: &str| folder.path().join(name).display().to_string();
        let (absent, report, chart) = (path("absent/file"), path("report.md"), path("report.svg"));
        let cases: [(&[&str], &str); 10] = [
            (&["--only", "("], "unclosed group"),
            (&["--only", "peeking"], "matches none of adc-model, "),
            (&[&absent], "bunny_576i_411_tff.y4m"),
            (&["--out", &absent], "cannot write"),
            (&["--out", &path("")], "it is a folder"),
            (&["--out", &chart], "cannot end in .svg"),
            (&["--save-baseline", &absent], "cannot write"),
            (&["--out", &report, "--save-baseline", &chart], "cannot be both"),
            (&["--baseline", &absent], "cannot read the baseline"),
            (&["--newer-ffmpeg", &absent], "does not run as ffmpeg"),
        ];
        for (arguments, cause) in cases {
            let message = format!("{:#}", plan(arguments).err().expect(cause));
            assert!(message.contains(cause), "{arguments:?}: {message}");
        }
    }
}
