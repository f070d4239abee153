//! `cargo xtask footprint`: each block's flash, state and stack on Cortex-M, in its README.

mod measure;
mod parts;
mod section;
mod stack;

use std::fs;
use std::path::PathBuf;

use anyhow::{Context, Result, ensure};

use crate::members::{Layer, Member};
use measure::Library;

pub(crate) fn run() -> Result<()> {
    for Readme { path, old, new } in readmes()? {
        if old != new {
            fs::write(&path, new)?;
            println!("rewrote {}", path.display());
        }
    }
    Ok(())
}

/// Fails if a block is not measured, or if its README lacks the section or has stale figures.
pub(crate) fn check() -> Result<()> {
    let stale = readmes()?.into_iter().filter(|it| !section::is_alike(&it.old, &it.new));
    let names: Vec<_> = stale.map(|it| it.path.display().to_string()).collect();
    ensure!(names.is_empty(), "stale: {}; run `cargo xtask footprint`", names.join(", "));
    Ok(())
}

/// A block's README, as it is and as it should be.
struct Readme {
    path: PathBuf,
    old: String,
    new: String,
}

fn readmes() -> Result<Vec<Readme>> {
    let with_parts = |block: Member| {
        let listed = parts::BLOCKS.iter().find(|(name, _)| *name == block.name);
        let unlisted = || format!("{} is not listed in xtask/src/footprint/parts.rs", block.name);
        let (_, parts) = listed.with_context(unlisted)?;
        Ok((block, *parts))
    };
    let blocks = Member::all()?.into_iter().filter(|it| it.layer == Layer::Blocks);
    let blocks = blocks.map(with_parts).collect::<Result<Vec<_>>>()?;
    let library = Library::build(&blocks)?;

    let mut readmes = Vec::new();
    for (block, parts) in &blocks {
        let measured = (0..).zip(*parts).map(|(index, part)| library.measure(block, index, part));
        let measured = measured.collect::<Result<Vec<_>>>().context(block.name.clone())?;
        let path = block.folder.join("README.md");
        let old = fs::read_to_string(&path)?.replace("\r\n", "\n");
        let new = section::put(&old, &section::text(&block.name, &measured));
        readmes.push(Readme { path, old, new });
    }
    Ok(readmes)
}
