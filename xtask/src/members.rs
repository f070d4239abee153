//! The workspace's crates.

use std::path::PathBuf;

use anyhow::{Context, Result};
use serde::Deserialize;

use crate::shell::{self, Run};

/// The folders under `crates/`. A crate may depend on its own layer and on earlier ones.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Layer {
    Base,
    Blocks,
    Chips,
    Host,
}

pub(crate) struct Member {
    pub(crate) name: String,
    pub(crate) folder: PathBuf,
    pub(crate) layer: Layer,
    pub(crate) is_published: bool,
    /// What it always needs to build, without what only its tests and features need.
    pub(crate) dependencies: Vec<String>,
    pub(crate) targets: Vec<Target>,
}

/// A library, program, test, example or benchmark.
#[derive(Deserialize)]
pub(crate) struct Target {
    pub(crate) kind: Vec<String>,
}

#[derive(Deserialize)]
struct Metadata {
    packages: Vec<Package>,
}

#[derive(Deserialize)]
struct Package {
    name: String,
    manifest_path: PathBuf,
    publish: Option<Vec<String>>,
    dependencies: Vec<Dependency>,
    targets: Vec<Target>,
}

#[derive(Deserialize)]
struct Dependency {
    name: String,
    kind: Option<String>,
    optional: bool,
}

impl Member {
    pub(crate) fn all() -> Result<Vec<Self>> {
        let json =
            shell::cargo().args(["metadata", "--no-deps", "--format-version", "1"]).text()?;
        serde_json::from_str::<Metadata>(&json)?.packages.into_iter().map(Self::new).collect()
    }

    fn new(package: Package) -> Result<Self> {
        let folder = package.manifest_path.parent().context("a manifest has a folder")?.to_owned();
        let layers = [("base", Layer::Base), ("blocks", Layer::Blocks), ("chips", Layer::Chips)];
        let is_in = |name: &str| folder.starts_with(shell::root().join("crates").join(name));
        let needed =
            package.dependencies.into_iter().filter(|it| it.kind.is_none() && !it.optional);
        Ok(Self {
            name: package.name,
            layer: layers.into_iter().find(|(name, _)| is_in(name)).map_or(Layer::Host, |it| it.1),
            is_published: package.publish.is_none(),
            dependencies: needed.map(|it| it.name).collect(),
            targets: package.targets,
            folder,
        })
    }
}
