//! The crates as other projects get them: one by one from git, packaged, and installed.
//!
//! The git URL is that of this checkout, so these checks see what is committed.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context as _, Result, ensure};

use super::Context;
use crate::members::{Layer, Member};
use crate::shell::{self, Run};

pub(super) const CHECKS: &[super::Check] = &[
    ("dependencies_point_downward", dependencies_point_downward),
    ("each_block_comes_alone_and_without_std", each_block_comes_alone_and_without_std),
    ("a_new_project_runs_one_block", a_new_project_runs_one_block),
    ("the_packages_install_and_run_the_demo", the_packages_install_and_run_the_demo),
    ("the_git_url_installs", the_git_url_installs),
];

fn dependencies_point_downward(_: &Context) -> Result<()> {
    let members = Member::all()?;
    for member in &members {
        for used in members.iter().filter(|it| member.dependencies.contains(&it.name)) {
            ensure!(used.layer <= member.layer, "{} depends on {}", member.name, used.name);
        }
    }
    Ok(())
}

fn each_block_comes_alone_and_without_std(context: &Context) -> Result<()> {
    let members = Member::all()?;
    for block in members.iter().filter(|member| member.layer == Layer::Blocks) {
        let name = &block.name;
        let project = new_project(context, name, "default-features = false")?;
        let arguments = ["tree", "--edges", "normal", "--prefix", "none", "--format", "{p} {f}"];
        for line in cargo_in(&project).args(arguments).text()?.lines() {
            let mut words = line.split([' ', ',']);
            let used = words.next().and_then(|used| members.iter().find(|it| it.name == used));
            ensure!(used.is_none_or(|it| it.layer <= Layer::Blocks), "{name} pulls in {line}");
            ensure!(!words.any(|word| word == "std"), "{name} needs std, through {line}");
        }

        let readme = fs::read_to_string(block.folder.join("README.md"))?;
        let readme = readme.split_whitespace().collect::<Vec<_>>().join(" ");
        let mut facts: Vec<_> = block.dependencies.iter().map(|it| format!("`{it}`")).collect();
        facts.push(format!("Rust {}", env!("CARGO_PKG_RUST_VERSION")));
        facts.extend(
            block.dependencies.iter().filter(|it| *it == "featurebox-simd").map(|_| "AVX".into()),
        );
        for fact in facts {
            ensure!(readme.contains(&fact), "the README of {name} does not mention {fact}");
        }
    }
    Ok(())
}

fn a_new_project_runs_one_block(context: &Context) -> Result<()> {
    let project = new_project(context, "peaking", "")?;
    let example = shell::root().join("crates/blocks/peaking/examples/edge.rs");
    fs::copy(example, project.join("src/main.rs"))?;
    let printed = cargo_in(&project).arg("run").text()?;
    ensure!(printed.contains("SAA4977H"), "the example printed {printed:?}");
    Ok(())
}

fn the_packages_install_and_run_the_demo(context: &Context) -> Result<()> {
    // Installing the command line builds every package, so `cargo package` need not.
    let unpublished = Member::all()?.into_iter().filter(|member| !member.is_published);
    let mut package = cargo_in(shell::root());
    package.args(["package", "--workspace", "--allow-dirty", "--no-verify"]);
    package.args(unpublished.map(|member| format!("--exclude={}", member.name))).succeed()?;
    let mut patches = String::from("[patch.crates-io]\n");
    let unpacked =
        |name: &str| context.scratch.join(format!("{name}-{}", env!("CARGO_PKG_VERSION")));
    for member in Member::all()?.iter().filter(|member| member.is_published) {
        let folder = unpacked(&member.name);
        let archive = format!("{}.crate", folder.file_name().context("no name")?.display());
        let archive = build_dir().join("package").join(archive);
        Command::new("tar").arg("-xzf").arg(archive).current_dir(&context.scratch).succeed()?;
        for file in ["README.md", "LICENSE-MIT", "LICENSE-APACHE"] {
            ensure!(folder.join(file).is_file(), "the package {} has no {file}", member.name);
        }
        patches += &format!("{} = {{ path = '{}' }}\n", member.name, folder.display());
    }
    let config = context.scratch.join("patches.toml");
    fs::write(&config, patches)?;
    let mut featurebox = install(context, |install| {
        install.arg("--config").arg(config).arg("--path").arg(unpacked("featurebox"))
    })?;
    let elsewhere = context.scratch.join("elsewhere");
    fs::create_dir(&elsewhere)?;
    featurebox.args(["demo", "."]).current_dir(&elsewhere).succeed()?;
    let files =
        fs::read_dir(elsewhere)?.map(|file| Ok(file?.path())).collect::<Result<Vec<_>>>()?;
    for extension in ["png", "y4m"] {
        let is_written = files.iter().any(|file| file.extension() == Some(extension.as_ref()));
        ensure!(is_written, "the demo wrote no .{extension} file");
    }
    Ok(())
}

fn the_git_url_installs(context: &Context) -> Result<()> {
    let mut featurebox = install(context, |it| it.args(["--git", &git_url(), "featurebox"]))?;
    let printed = featurebox.args(["regs", "saa7158"]).current_dir(&context.scratch).text()?;
    ensure!(printed.contains("coring"), "`regs` printed {printed:?}");
    Ok(())
}

/// Installs the command line from `source`, and returns a command that runs it.
fn install(
    context: &Context,
    source: impl FnOnce(&mut Command) -> &mut Command,
) -> Result<Command> {
    let root = context.scratch.join("installed");
    source(cargo_in(&context.scratch).args(["install", "--debug", "--root"]).arg(&root))
        .succeed()?;
    Ok(Command::new(root.join("bin/featurebox")))
}

/// A project outside the checkout whose one dependency is `block`.
fn new_project(context: &Context, block: &str, options: &str) -> Result<PathBuf> {
    let project = context.scratch.join(block);
    fs::create_dir_all(project.join("src"))?;
    fs::write(project.join("src/main.rs"), "fn main() {}")?;
    let manifest = format!(
        "[package]\nname = 'user'\nedition = '2024'\n\n[dependencies.{block}]\ngit = '{}'\n{options}\n",
        git_url()
    );
    fs::write(project.join("Cargo.toml"), manifest)?;
    Ok(project)
}

fn git_url() -> String {
    format!("file://{}", shell::root().display())
}

fn build_dir() -> PathBuf {
    shell::target_dir().join("packaging")
}

/// Cargo with one unoptimised profile and one target folder, so that the checks share what they build.
fn cargo_in(folder: &Path) -> Command {
    let mut cargo = shell::cargo();
    cargo.current_dir(folder).env("CARGO_TARGET_DIR", build_dir()).env("CARGO_INCREMENTAL", "0");
    cargo.env("CARGO_PROFILE_DEV_OPT_LEVEL", "0").env("CARGO_PROFILE_DEV_DEBUG", "false");
    cargo
}
