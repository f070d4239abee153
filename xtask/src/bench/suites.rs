//! Builds and runs the criterion benchmarks: each crate's own, and the peers' in `xtask/peers`.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use featurebox_benchkit::CLIP_VARIABLE;
use serde::Deserialize;

use super::Effort;
use super::pictures::Clip;
use super::selection::crate_of;
use super::speeds::{Speed, Speeds};
use super::targets::MATRIX;
use crate::members::Member;
use crate::shell::{self, Run};

/// A benchmark program.
struct Suite {
    /// The crate that its jobs are named after.
    name: String,
    program: PathBuf,
}

impl Suite {
    /// The program, set to use generated pictures whatever the caller's environment says.
    fn command(&self) -> Command {
        let mut command = Command::new(&self.program);
        command.env_remove(CLIP_VARIABLE);
        command
    }
}

pub(super) struct Suites<'a> {
    all: Vec<Suite>,
    scratch: &'a Path,
    effort: Effort,
}

/// A message of Cargo's about a program that it has built.
#[derive(Deserialize)]
struct Artifact {
    manifest_path: PathBuf,
    executable: PathBuf,
    profile: Profile,
}

#[derive(Deserialize)]
struct Profile {
    /// True of a benchmark, and false of a program that was built for it to call.
    test: bool,
}

impl<'a> Suites<'a> {
    pub(super) fn build(crates: &[String], scratch: &'a Path, effort: Effort) -> Result<Self> {
        let mut all = Vec::new();
        if !crates.is_empty() {
            let members = Member::all()?;
            for artifact in build(crates.iter().map(|name| format!("--package={name}")))? {
                let member =
                    members.iter().find(|it| artifact.manifest_path.parent() == Some(&it.folder));
                let name =
                    member.context("Cargo built a benchmark outside the workspace")?.name.clone();
                all.push(Suite { name, program: artifact.executable });
            }
        }
        let name = crate_of(MATRIX);
        if crates.iter().any(|it| it == name) {
            // The `yuv` crate is not in the workspace's lock file, so it may be out of reach.
            let peers = build(["--manifest-path=xtask/peers/Cargo.toml".into()]);
            let peers =
                peers.inspect_err(|_| eprintln!("going on without the libraries in xtask/peers"));
            let suite =
                |artifact: Artifact| Suite { name: name.into(), program: artifact.executable };
            all.extend(peers.into_iter().flatten().map(suite));
        }
        // This also puts the peers next to our side, so that both meet the machine in the same state.
        all.sort_by(|a, b| a.name.cmp(&b.name));
        Ok(Self { all, scratch, effort })
    }

    /// Runs every benchmark, on generated pictures.
    pub(super) fn run_all(&self, speeds: &mut Speeds) -> Result<()> {
        for suite in &self.all {
            eprintln!("{}", suite.name);
            speeds.keep_best(self.run(&mut suite.command())?);
        }
        Ok(())
    }

    /// Runs `jobs` on the pictures of `clip`.
    pub(super) fn run_on<'j>(
        &self,
        clip: &Clip,
        jobs: impl Iterator<Item = &'j str>,
        speeds: &mut Speeds,
    ) -> Result<()> {
        let ids: Vec<_> =
            jobs.map(|job| (job, format!("{}/.*/{}", regex::escape(job), clip.size()))).collect();
        for mut command in self.filtered(&ids) {
            let measured = self.run(command.env(CLIP_VARIABLE, &clip.raw))?;
            speeds.keep_best(measured.into_iter().map(|it| Speed { clip: clip.name(), ..it }));
        }
        Ok(())
    }

    /// Runs some benchmarks of generated pictures once more.
    pub(super) fn run_again<'s>(
        &self,
        earlier: impl Iterator<Item = &'s Speed>,
        speeds: &mut Speeds,
    ) -> Result<()> {
        let ids: Vec<_> = earlier.map(|it| (&*it.job, regex::escape(&it.id()))).collect();
        for mut command in self.filtered(&ids) {
            speeds.keep_best(self.run(&mut command)?);
        }
        Ok(())
    }

    /// A command for each suite that has some of `ids`, which pair a job with a pattern for criterion.
    fn filtered(&self, ids: &[(&str, String)]) -> Vec<Command> {
        let command = |suite: &Suite| {
            let own = ids.iter().filter(|(job, _)| crate_of(job) == suite.name);
            let patterns: Vec<_> = own.map(|(_, pattern)| pattern.as_str()).collect();
            let mut command = suite.command();
            command.arg(format!("^({})$", patterns.join("|")));
            (!patterns.is_empty()).then_some(command)
        };
        self.all.iter().filter_map(command).collect()
    }

    fn run(&self, command: &mut Command) -> Result<Vec<Speed>> {
        let home = tempfile::tempdir_in(self.scratch)?;
        let [warm_up, time] = [0.2, 1.0].map(|share| (share * self.effort.seconds).to_string());
        command.args(["--bench", "--noplot", "--sample-size", "10", "--nresamples", "1000"]);
        command.args(["--warm-up-time", &warm_up, "--measurement-time", &time]);
        command.env("CRITERION_HOME", home.path()).succeed()?;
        Speed::read_all(home.path())
    }
}

/// Builds the benchmarks that `arguments` choose, with Cargo's progress and errors on the terminal.
fn build(arguments: impl IntoIterator<Item = String>) -> Result<Vec<Artifact>> {
    let mut cargo = shell::cargo();
    cargo.args(["bench", "--no-run", "--bench=*", "--message-format=json-render-diagnostics"]);
    cargo.arg("--target-dir").arg(shell::target_dir()).args(arguments);
    let output = cargo.stderr(Stdio::inherit()).finish()?;
    ensure!(output.status.success(), "the benchmarks did not build");
    let messages = output.stdout.split(|&byte| byte == b'\n');
    let programs = messages.filter_map(|line| serde_json::from_slice::<Artifact>(line).ok());
    Ok(programs.filter(|it| it.profile.test).collect())
}
