//! `cargo xtask fit-motion`: the weights of `mc-deinterlace` and `mc-denoise`, from a seed.
//!
//! Progressive clips give the true value of every sample. The blocks' own code searches, warps and
//! measures, so the fit cannot drift from it. Each pass is fitted on what the pass before it makes.

mod clip;
mod dice;
mod drawing;
mod examples;
mod fit;
mod footage;
mod image;
mod layer;
mod matrix;
mod noise;
mod tape;
mod train;

use std::fmt::Write;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use clap::Parser;

use crate::dice::Dice;
use crate::fit::{Fit, Fitted};
use crate::footage::Footage;

#[derive(Parser)]
#[command(bin_name = "cargo xtask fit-motion")]
struct Args {
    /// The folder of reference material, with video/ in it
    dir: PathBuf,
    /// Decides the clips, their noise and the starting weights
    #[arg(long, default_value_t = 2000)]
    seed: u64,
    /// How many small clips to make
    #[arg(long, default_value_t = 2000, value_parser = clap::value_parser!(u16).range(1..))]
    clips: u16,
    /// Steps of descent for each filter
    #[arg(long, default_value_t = 16_000)]
    steps: usize,
    /// The folder that holds the two crates, if not the workspace's
    #[arg(long)]
    out: Option<PathBuf>,
}

fn main() -> Result<()> {
    let args = Args::parse();
    let footage = Footage::load(&args.dir.join("video"), &mut Dice::new(args.seed, u64::MAX))?;
    let fit = Fit::new(&footage, args.seed, args.clips.into(), args.steps);
    let blocks =
        args.out.unwrap_or(Path::new(env!("CARGO_MANIFEST_DIR")).join("../../crates/blocks"));

    let first = fit.first_pass()?;
    let [second, chroma] = fit.second_pass(first.network())?;
    write(
        &blocks.join("mc-deinterlace"),
        &[("FIRST", &first), ("SECOND", &second), ("CHROMA", &chroma)],
    )?;

    let first = fit.reducers(None)?;
    let second = fit.reducers(Some(first.each_ref().map(Fitted::network)))?;
    let names = [
        "FIRST_OWN",
        "FIRST_MISSING",
        "FIRST_FRAME",
        "SECOND_OWN",
        "SECOND_MISSING",
        "SECOND_FRAME",
    ];
    let named: Vec<_> = names.into_iter().zip(first.iter().chain(&second)).collect();
    write(&blocks.join("mc-denoise"), &named)?;
    println!("`UPDATE_EXPECT=1 cargo test --workspace` pins the new bits");
    Ok(())
}

fn write(block: &Path, filters: &[(&str, &Fitted)]) -> Result<()> {
    let mut text = String::from(
        "//! Written by `cargo xtask fit-motion`, in the order that `mc_filter::Network` reads.\n",
    );
    for (name, Fitted { weights, psnr, .. }) in filters {
        println!("{name}: {psnr:.2} dB on the samples that it filters");
        writeln!(text, "\n#[rustfmt::skip]\npub(crate) const {name}: &[i16] = &[")?;
        for row in weights.chunks(16) {
            let row: Vec<_> = row.iter().map(i16::to_string).collect();
            writeln!(text, "    {},", row.join(", "))?;
        }
        writeln!(text, "];")?;
    }
    let path = block.join("src/weights.rs");
    std::fs::create_dir_all(block.join("src"))?;
    std::fs::write(&path, text).with_context(|| format!("cannot write {}", path.display()))?;
    println!("wrote {}", path.display());
    Ok(())
}
