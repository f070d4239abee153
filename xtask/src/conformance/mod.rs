//! Checks that need the reference material, ffmpeg or other programs. None of them skips: a missing
//! file or program is a failure.

mod bus;
mod captions;
mod containers;
mod docs;
mod firmware;
mod limits;
mod packaging;
mod restore;
mod targets;
mod verilog;
mod video;

use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;
use std::time::Instant;

use anyhow::{Context as _, Result, ensure};

use crate::shell;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// The folder of reference material, with video/, captions/ and i2c/ in it
    dir: PathBuf,
    /// Run only the checks whose `area::name` contains this text
    #[arg(long, default_value = "")]
    only: String,
}

/// A check's name and body.
type Check = (&'static str, fn(&Context) -> Result<()>);

/// Areas run side by side, so the longest come first.
const AREAS: &[(&str, &[Check])] = &[
    ("packaging", packaging::CHECKS),
    ("targets", targets::CHECKS),
    ("video", video::CHECKS),
    ("containers", containers::CHECKS),
    ("restore", restore::CHECKS),
    ("captions", captions::CHECKS),
    ("bus", bus::CHECKS),
    ("firmware", firmware::CHECKS),
    ("verilog", verilog::CHECKS),
    ("limits", limits::CHECKS),
    ("docs", docs::CHECKS),
];

/// What a check works with.
struct Context {
    /// The folder of reference material.
    shared: PathBuf,
    /// An empty folder, removed after the check.
    scratch: PathBuf,
    /// The command line under test.
    program: PathBuf,
}

impl Context {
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

pub(crate) fn run(args: &Args) -> Result<()> {
    let shared = args.dir.canonicalize().with_context(|| format!("no {}", args.dir.display()))?;
    let program = shell::featurebox()?;
    let [next_area, passed, failed] = [0; 3].map(AtomicUsize::new);
    let work = || {
        while let Some((area, checks)) = AREAS.get(next_area.fetch_add(1, Ordering::Relaxed)) {
            for &(name, body) in *checks {
                let name = format!("{area}::{name}");
                if name.contains(&args.only) {
                    let tally =
                        if passes(&name, body, &shared, &program) { &passed } else { &failed };
                    tally.fetch_add(1, Ordering::Relaxed);
                }
            }
        }
    };
    thread::scope(|scope| {
        for _ in 0..thread::available_parallelism().map_or(1, usize::from) {
            scope.spawn(work);
        }
    });
    let (passed, failed) = (passed.into_inner(), failed.into_inner());
    println!("conformance: {passed} passed, {failed} failed");
    ensure!(passed + failed > 0, "no check's name contains {:?}", args.only);
    ensure!(failed == 0, "{failed} conformance checks failed");
    Ok(())
}

/// Runs one check in a scratch folder of its own, and prints the outcome.
fn passes(name: &str, body: fn(&Context) -> Result<()>, shared: &Path, program: &Path) -> bool {
    let started = Instant::now();
    let result = tempfile::tempdir().map_err(Into::into).and_then(|scratch| {
        body(&Context {
            shared: shared.into(),
            scratch: scratch.path().into(),
            program: program.into(),
        })
    });
    match &result {
        Ok(()) => println!("ok      {name} ({:.1} s)", started.elapsed().as_secs_f32()),
        Err(error) => println!("FAILED  {name}: {error:#}"),
    }
    result.is_ok()
}
