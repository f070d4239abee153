//! The workspace's crates.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use serde::Deserialize;

use crate::shell::{self, Run};

/// The folders under `crates/`. A crate may depend on its own layer and on earlier ones.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Layer {
    Base,
    Blocks,
    Chips,
    Engine,
    Host,
    /// What nothing else depends on.
    Bindings,
}

pub(crate) struct Member {
    pub(crate) name: String,
    pub(crate) folder: PathBuf,
    pub(crate) layer: Layer,
    pub(crate) is_published: bool,
    /// What it always needs to build, without what only its tests and features need.
    pub(crate) dependencies: Vec<String>,
    pub(crate) features: Vec<String>,
    pub(crate) targets: Vec<Target>,
}

/// A library, program, test, example or benchmark.
#[derive(Deserialize)]
pub(crate) struct Target {
    pub(crate) name: String,
    pub(crate) kind: Vec<String>,
    pub(crate) src_path: PathBuf,
}

#[derive(Deserialize)]
struct Metadata {
    packages: Vec<Package>,
    workspace_root: PathBuf,
}

#[derive(Deserialize)]
struct Package {
    name: String,
    manifest_path: PathBuf,
    publish: Option<Vec<String>>,
    dependencies: Vec<Dependency>,
    features: BTreeMap<String, Vec<String>>,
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
        Self::all_in(shell::root())
    }

    /// The members of the workspace at `root`.
    pub(crate) fn all_in(root: &Path) -> Result<Vec<Self>> {
        let mut cargo = shell::cargo();
        cargo.current_dir(root).args(["metadata", "--no-deps", "--format-version", "1"]);
        let Metadata { packages, workspace_root } = serde_json::from_str(&cargo.text()?)?;
        packages.into_iter().map(|package| Self::new(&workspace_root, package)).collect()
    }

    /// The name of its library in Rust code, if it has one.
    pub(crate) fn library(&self) -> Option<&str> {
        let library = self.targets.iter().find(|it| it.kind.iter().any(|kind| kind == "lib"));
        library.map(|it| it.name.as_str())
    }

    fn new(root: &Path, package: Package) -> Result<Self> {
        let folder = package.manifest_path.parent().context("a manifest has a folder")?.to_owned();
        let layers = [
            ("crates/base", Layer::Base),
            ("crates/blocks", Layer::Blocks),
            ("crates/chips", Layer::Chips),
            ("crates/engine", Layer::Engine),
            ("crates/host", Layer::Host),
            ("crates/bindings", Layer::Bindings),
            ("xtask", Layer::Bindings),
        ];
        let layer = layers.into_iter().find(|(path, _)| folder.starts_with(root.join(path)));
        let (_, layer) = layer.with_context(|| format!("{} is in no layer", package.name))?;
        let needed =
            package.dependencies.into_iter().filter(|it| it.kind.is_none() && !it.optional);
        Ok(Self {
            name: package.name,
            layer,
            features: package.features.into_keys().collect(),
            is_published: package.publish.is_none(),
            dependencies: needed.map(|it| it.name).collect(),
            targets: package.targets,
            folder,
        })
    }
}
