//! `cargo xtask docs`: the parts of docs/ that the program itself makes.

mod boards;
mod picture;
mod plots;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};

use crate::shell::{self, Run};

pub(crate) const CHIPS: [&str; 4] = ["saa7158", "saa4977h", "saa5252", "saf7167ahw"];
const OPENING: &str = "<!-- registers -->";
const CLOSING: &str = "<!-- /registers -->";

#[derive(clap::Args)]
pub(crate) struct Args {
    /// Change nothing, and fail if anything is stale
    #[arg(long)]
    check: bool,
}

pub(crate) fn run(args: &Args) -> Result<()> {
    let program = shell::featurebox()?;
    if args.check {
        return check(&program);
    }
    for (path, contents) in stale(&program)? {
        fs::write(shell::root().join(&path), contents)?;
        println!("rewrote {}", path.display());
    }
    Ok(())
}

/// Fails if `program` would make anything in docs/ differently.
pub(crate) fn check(program: &Path) -> Result<()> {
    let names: Vec<_> =
        stale(program)?.iter().map(|(path, _)| path.display().to_string()).collect();
    ensure!(names.is_empty(), "stale: {}; run `cargo xtask docs`", names.join(", "));
    Ok(())
}

/// A chip's page: its path from the top of the checkout, and its text.
pub(crate) fn page(chip: &str) -> Result<(PathBuf, String)> {
    let path = PathBuf::from(format!("docs/{chip}.md"));
    let text = fs::read_to_string(shell::root().join(&path));
    let text = text.with_context(|| format!("cannot read {}", path.display()))?;
    Ok((path, text.replace("\r\n", "\n")))
}

/// The files that are out of date, each with what it should hold.
fn stale(program: &Path) -> Result<Vec<(PathBuf, Vec<u8>)>> {
    let mut stale = Vec::new();
    for chip in CHIPS {
        let (path, old) = page(chip)?;
        let table = Command::new(program).args(["regs", chip, "--format", "markdown"]).text()?;
        let new = with_table(&old, &table)
            .with_context(|| format!("{} lacks {OPENING} and {CLOSING}", path.display()))?;
        if new != old {
            stale.push((path, new.into_bytes()));
        }
    }

    let scratch = tempfile::tempdir()?;
    Command::new(program).arg("demo").arg(scratch.path()).succeed()?;
    let demo = fs::read(scratch.path().join("demo.png"))?;
    let boards = boards::picture(program, scratch.path())?;
    for (path, new) in [("docs/demo.png", demo), ("docs/boards.png", boards)] {
        if !fs::read(shell::root().join(path)).is_ok_and(|old| picture::is_alike(&old, &new)) {
            stale.push((path.into(), new));
        }
    }
    stale.extend(plots::stale(program)?);
    Ok(stale)
}

fn with_table(page: &str, table: &str) -> Option<String> {
    let (before, rest) = page.split_once(OPENING)?;
    let (_, after) = rest.split_once(CLOSING)?;
    Some(format!("{before}{OPENING}\n\n{table}\n{CLOSING}{after}"))
}

#[cfg(test)]
mod tests {
    use super::with_table;

    #[test]
    fn only_the_text_between_the_markers_changes() {
        let page = "a\n<!-- registers -->\nold\n<!-- /registers -->\nb\n";
        let new = with_table(page, "| new |\n").unwrap();
        assert_eq!(new, "a\n<!-- registers -->\n\n| new |\n\n<!-- /registers -->\nb\n");
        assert_eq!(with_table(&new, "| new |\n"), Some(new));
        assert_eq!(with_table("<!-- registers -->", ""), None);
    }
}
