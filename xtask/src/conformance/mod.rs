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

use std::path::PathBuf;
use std::process::Command;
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

const AREAS: &[(&str, &[Check])] = &[
    ("video", video::CHECKS),
    ("containers", containers::CHECKS),
    ("restore", restore::CHECKS),
    ("captions", captions::CHECKS),
    ("bus", bus::CHECKS),
    ("firmware", firmware::CHECKS),
    ("verilog", verilog::CHECKS),
    ("limits", limits::CHECKS),
    ("docs", docs::CHECKS),
    ("packaging", packaging::CHECKS),
    ("targets", targets::CHECKS),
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
    let (mut passed, mut failed) = (0, 0);
    for (area, checks) in AREAS {
        for (name, check) in *checks {
            let name = format!("{area}::{name}");
            if !name.contains(&args.only) {
                continue;
            }
            let scratch = tempfile::tempdir()?;
            let (shared, program) = (shared.clone(), program.clone());
            let started = Instant::now();
            match check(&Context { shared, scratch: scratch.path().into(), program }) {
                Ok(()) => {
                    passed += 1;
                    println!("ok      {name} ({:.1} s)", started.elapsed().as_secs_f32());
                }
                Err(error) => {
                    failed += 1;
                    println!("FAILED  {name}: {error:#}");
                }
            }
        }
    }
    println!("conformance: {passed} passed, {failed} failed");
    ensure!(passed + failed > 0, "no check's name contains {:?}", args.only);
    ensure!(failed == 0, "{failed} conformance checks failed");
    Ok(())
}
