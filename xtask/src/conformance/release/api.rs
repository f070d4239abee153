//! The release's Rust API, which is taken from the repository's history.
//!
//! cargo-semver-checks finds what was removed or narrowed, but does not compare the types of
//! parameters and results. Compiling the release's own tests and examples does, where they use them.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context as _, Result, ensure};

use super::link::link;
use crate::conformance::Context;
use crate::cross;
use crate::members::Member;
use crate::shell::{self, Missing, Run};

const RELEASE: &str = "b732d83";

/// The release's unpublished test support, which is built from the release's own source.
const TESTKIT: &str = "featurebox-testkit";

pub(super) fn tests_and_examples_compile(_: &Context) -> Result<()> {
    let user = user_project(&Member::all_in(&released_source()?)?)?;
    cargo_in(&user).args(["check", "--tests", "--examples", "--keep-going"]).succeed().map(drop)
}

pub(super) fn public_api_is_kept(context: &Context) -> Result<()> {
    let semver_checks = || cross::tool("cargo-semver-checks");
    semver_checks().arg("--version").succeed()?;

    let source = released_source()?;
    let released = Member::all_in(&source)?;
    let user = user_project(&released)?;
    let [baseline, current] = ["baseline.json", "current.json"].map(|it| context.scratch.join(it));
    fs::write(&baseline, api(&source, &["--all-features"], &released)?)?;
    fs::write(&current, api(&user, &[], &Member::all()?)?)?;

    let mut check = semver_checks();
    check.args(["semver-checks", "--release-type", "minor", "--color", "never"]);
    check.arg("--baseline-rustdoc").arg(baseline).arg("--current-rustdoc").arg(current);
    let ended = check.finish()?;
    let report = String::from_utf8([ended.stdout, ended.stderr].concat())?;
    ensure!(ended.status.success(), "the API of {RELEASE} is broken:\n{report}");
    Ok(())
}

/// The libraries among `members` as one crate in rustdoc's JSON. `project` holds or uses them.
fn api(project: &Path, options: &[&str], members: &[Member]) -> Result<Vec<u8>> {
    let mut cargo_doc = cargo_in(project);
    cargo_doc.args(["doc", "--no-deps", "--lib"]).args(options).env(
        "RUSTDOCFLAGS",
        "-Zunstable-options --output-format=json --document-private-items \
         --document-hidden-items --cap-lints=allow",
    );
    cargo_doc.args(libraries(members).map(|it| format!("--package={}", it.name))).succeed()?;
    let read = |name: &str| {
        let path = project.join(format!("target/doc/{name}.json"));
        let json = fs::read(&path).with_context(|| format!("no {}", path.display()))?;
        Ok(serde_json::from_slice(&json)?)
    };
    let crates = libraries(members).filter_map(Member::library).map(read);
    Ok(serde_json::to_vec(&link(crates.collect::<Result<_>>()?)?)?)
}

fn libraries(members: &[Member]) -> impl Iterator<Item = &Member> {
    members.iter().filter(|it| it.is_published && it.library().is_some())
}

fn released_source() -> Result<PathBuf> {
    let folder = build_dir().join(RELEASE);
    if !folder.is_dir() {
        let git = |arguments: &[&str]| {
            Command::new("git").current_dir(shell::root()).args(arguments).finish()
        };
        let is_known = git(&["cat-file", "-e", RELEASE])?.status.success();
        ensure!(is_known, Missing(format!("a clone whose history holds {RELEASE}")));
        fs::create_dir_all(build_dir())?;
        let unpacked = tempfile::tempdir_in(build_dir())?;
        let archive = unpacked.path().join("source.tar");
        let mut pack = Command::new("git");
        pack.current_dir(shell::root()).args(["archive", RELEASE, "-o"]).arg(&archive).succeed()?;
        Command::new("tar").arg("-xf").arg(&archive).current_dir(&unpacked).succeed()?;
        fs::rename(unpacked.keep(), &folder)?;
    }
    Ok(folder)
}

/// A project that holds the release's tests and examples, and depends on today's libraries with
/// the features that they had in the release.
fn user_project(released: &[Member]) -> Result<PathBuf> {
    let (folder, today) = (build_dir().join("user"), Member::all()?);
    let testkit = released.iter().find(|it| it.name == TESTKIT).context("no test kit")?;
    // The test kit is the project's own library, so the tests find it under its name.
    let mut manifest = format!(
        "[workspace]\n[package]\nname = '{TESTKIT}'\nedition = '2024'\n\
         [lib]\npath = '{}'\ntest = false\n[dependencies]\n{OTHER_DEPENDENCIES}",
        testkit.folder.join("src/lib.rs").display()
    );
    for old in libraries(released) {
        ensure!(libraries(&today).any(|it| it.name == old.name), "{} is gone", old.name);
    }
    for new in libraries(&today) {
        let old = released.iter().find(|it| it.name == new.name);
        let (path, features) = (new.folder.display(), old.map_or(&[][..], |it| &it.features));
        manifest += &format!("{} = {{ path = '{path}', features = {features:?} }}\n", new.name);
    }
    for old in libraries(released) {
        for target in old.targets.iter().filter(|it| ["test", "example"].contains(&&*it.kind[0])) {
            let (kind, path) = (&target.kind[0], target.src_path.display());
            let name = format!("{}-{}", old.name, target.name);
            manifest += &format!("[[{kind}]]\nname = '{name}'\npath = '{path}'\n");
        }
    }
    fs::create_dir_all(&folder)?;
    fs::write(folder.join("Cargo.toml"), manifest)?;
    fs::copy(shell::root().join("Cargo.lock"), folder.join("Cargo.lock"))?;
    Ok(folder)
}

/// What the release's tests and examples use besides its own crates.
const OTHER_DEPENDENCIES: &str = "\
approx = '0.5'
embedded-graphics-core = '0.4'
embedded-hal = '1'
expect-test = '1'
fixed = '1'
png = '0.18'
proptest = { version = '1', default-features = false, features = ['std'] }
serde_json = '1'
tempfile = '3'
zip = { version = '9', default-features = false }
";

fn build_dir() -> PathBuf {
    shell::target_dir().join("released")
}

/// Cargo with one build folder and one environment, so that both sides share what they build.
fn cargo_in(folder: &Path) -> Command {
    let mut cargo = shell::cargo();
    cargo.current_dir(folder).env("CARGO_TARGET_DIR", "target").env("CARGO_INCREMENTAL", "0");
    cargo.env("CARGO_BUILD_BUILD_DIR", build_dir());
    cargo.env("CARGO_PROFILE_DEV_OPT_LEVEL", "0").env("CARGO_PROFILE_DEV_DEBUG", "false");
    // Rustdoc's JSON is unstable. Deprecations are no break, and would bury the errors.
    cargo.env("RUSTC_BOOTSTRAP", "1").env("RUSTFLAGS", "--cap-lints=allow");
    cargo
}
