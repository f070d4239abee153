//! Checks against other programs, other targets, the release and the reference material.
//!
//! A check that lacks a program or the folder of reference material ends with [`Missing`]. Without
//! the folder it is named as not run. With the folder nothing is left out, and it fails.

mod analyser;
mod bus;
mod camera;
mod captions;
mod containers;
mod docs;
mod firmware;
mod limits;
mod motion;
mod outputs;
mod packaging;
mod reading;
mod release;
mod repairs;
mod restore;
mod stopping;
mod targets;
mod verilog;
mod video;

use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;
use std::time::Instant;

use anyhow::{Context as _, Result, ensure};

use crate::shell::{self, Missing};

#[derive(clap::Args)]
pub(crate) struct Args {
    /// The folder of reference material, with video/, captions/ and i2c/ in it. Without it, the
    /// checks that need it or a missing program are named as not run
    dir: Option<PathBuf>,
    /// Run only the checks whose `area::name` contains this text; repeat it for more
    #[arg(long, default_value = "")]
    only: Vec<String>,
}

/// A check's name and body.
type Check = (&'static str, fn(&Context) -> Result<()>);

/// Areas run side by side, so the longest come first.
const AREAS: &[(&str, &[Check])] = &[
    ("packaging", packaging::CHECKS),
    ("release", release::CHECKS),
    ("targets", targets::CHECKS),
    ("video", video::CHECKS),
    ("containers", containers::CHECKS),
    ("reading", reading::CHECKS),
    ("stopping", stopping::CHECKS),
    ("outputs", outputs::CHECKS),
    ("restore", restore::CHECKS),
    ("motion", motion::CHECKS),
    ("repairs", repairs::CHECKS),
    ("analyser", analyser::CHECKS),
    ("captions", captions::CHECKS),
    ("caption_containers", captions::CONTAINER_CHECKS),
    ("bus", bus::CHECKS),
    ("firmware", firmware::CHECKS),
    ("verilog", verilog::CHECKS),
    ("limits", limits::CHECKS),
    ("docs", docs::CHECKS),
];

/// What a check works with.
struct Context {
    /// The folder of reference material.
    shared: Option<PathBuf>,
    /// An empty folder, removed after the check.
    scratch: PathBuf,
    /// The command line under test.
    program: PathBuf,
}

impl Context {
    /// A path in the folder of reference material.
    fn shared(&self, path: &str) -> Result<PathBuf> {
        let missing = || Missing("the folder of reference material".into());
        Ok(self.shared.as_ref().ok_or_else(missing)?.join(path))
    }

    /// The command line under test, started in the scratch folder.
    fn featurebox(&self) -> Command {
        let mut command = Command::new(&self.program);
        command.current_dir(&self.scratch);
        command
    }

    /// ffmpeg, started in the scratch folder.
    fn ffmpeg(&self) -> Command {
        let mut command = shell::ffmpeg();
        command.current_dir(&self.scratch);
        command
    }
}

/// How a check ended.
#[derive(Debug, PartialEq)]
enum Outcome {
    Passed,
    NotRun(String),
    Failed(String),
}

impl Outcome {
    fn new(result: Result<()>, has_folder: bool) -> Self {
        match result.as_ref().map_err(|error| (error, error.downcast_ref::<Missing>())) {
            Ok(()) => Self::Passed,
            Err((_, Some(missing))) if !has_folder => Self::NotRun(missing.to_string()),
            Err((error, _)) => Self::Failed(format!("{error:#}")),
        }
    }
}

pub(crate) fn run(args: &Args) -> Result<()> {
    let find = |dir: &PathBuf| dir.canonicalize().with_context(|| format!("no {}", dir.display()));
    let shared = args.dir.as_ref().map(find).transpose()?;
    let program = shell::featurebox()?;
    let [next_area, passed, not_run, failed] = [0; 4].map(AtomicUsize::new);
    let work = || {
        while let Some((area, checks)) = AREAS.get(next_area.fetch_add(1, Ordering::Relaxed)) {
            for &(name, body) in *checks {
                let (name, started) = (format!("{area}::{name}"), Instant::now());
                if !args.only.iter().any(|text| name.contains(text)) {
                    continue;
                }
                let result = in_scratch(body, shared.as_deref(), &program);
                let seconds = started.elapsed().as_secs_f32();
                let (tally, line) = match Outcome::new(result, shared.is_some()) {
                    Outcome::Passed => (&passed, format!("ok      {name} ({seconds:.1} s)")),
                    Outcome::NotRun(why) => (&not_run, format!("not run {name}: {why}")),
                    Outcome::Failed(why) => (&failed, format!("FAILED  {name}: {why}")),
                };
                println!("{line}");
                tally.fetch_add(1, Ordering::Relaxed);
            }
        }
    };
    thread::scope(|scope| {
        for _ in 0..thread::available_parallelism().map_or(1, usize::from) {
            scope.spawn(work);
        }
    });
    let [passed, not_run, failed] = [passed, not_run, failed].map(AtomicUsize::into_inner);
    println!("conformance: {passed} passed, {failed} failed, {not_run} not run");
    ensure!(passed + not_run + failed > 0, "no check's name contains {:?}", args.only);
    ensure!(failed == 0, "{failed} conformance checks failed");
    ensure!(passed > 0, "none of these checks can run here");
    Ok(())
}

/// Runs one check in a scratch folder of its own.
fn in_scratch(
    body: fn(&Context) -> Result<()>,
    shared: Option<&Path>,
    program: &Path,
) -> Result<()> {
    let scratch = tempfile::tempdir()?;
    body(&Context {
        shared: shared.map(Into::into),
        scratch: scratch.path().into(),
        program: program.into(),
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::shell::Run;

    fn outcome(program: &str, has_folder: bool) -> Outcome {
        Outcome::new(Command::new(program).succeed().map(drop).context("a step"), has_folder)
    }

    #[test]
    fn a_missing_program_is_excused_only_without_the_folder() {
        assert_eq!(outcome("absent", false), Outcome::NotRun("needs the program absent".into()));
        assert!(matches!(outcome("absent", true), Outcome::Failed(_)));
    }

    #[test]
    fn a_missing_product_is_never_excused() {
        assert!(matches!(outcome("absent/featurebox", false), Outcome::Failed(_)));
    }
}
