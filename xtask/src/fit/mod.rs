//! `cargo xtask fit`: the weights of `vt-deinterlace`, by least squares.
//!
//! Progressive clips give the true value of every row that a field lacks. The block's own code
//! sorts samples into classes and forms the terms, so the fit cannot drift from it.

mod clips;
mod solve;

use std::ffi::OsString;
use std::fmt::Write;
use std::path::PathBuf;

use anyhow::{Result, ensure};
use featurebox_core::{Parity, SplitMix64};
use featurebox_io::Frame;
use vt_deinterlace::fitting::analyse;
use vt_deinterlace::{Fields, Settings};

use self::solve::Sums;
use crate::shell;

const WEIGHTS: &str = "crates/blocks/vt-deinterlace/src/weights.rs";
/// Missing samples drawn from each clip for each table.
const SAMPLES: usize = 24_000;
/// Rows at the top and bottom that are not drawn from.
const BORDER: usize = 4;

/// Each set's name, whether it steers, the planes that it is fitted on, and its description.
const SETS: [(&str, bool, &[usize], &str); 2] = [
    ("STEERED", true, &[0], "With steering, fitted on luma."),
    ("UNSTEERED", false, &[0, 1, 2], "Without steering, fitted on all three planes."),
];
/// Each table of a set, and whether it has the fields before and the fields after.
const TABLES: [(&str, [bool; 2]); 3] = [
    ("Fields on both sides", [true, true]),
    ("Fields on one side", [false, true]),
    ("The field alone", [false, false]),
];

#[derive(clap::Args)]
pub(crate) struct Args {
    /// The folder of reference material, with video/ in it
    dir: PathBuf,
}

pub(crate) fn run(args: &Args) -> Result<()> {
    let mut random = SplitMix64::new(1994);
    let folder = args.dir.join("video");
    let clips: Vec<_> =
        clips::all().map(|clip| clip.render(&folder, &mut random)).collect::<Result<_>>()?;

    let mut text = String::from(
        "//! Written by `cargo xtask fit`. A row is a term, and a column is a class.\n\n\
         use crate::table::Table;\n",
    );
    for (name, steering, planes, description) in SETS {
        let settings = Settings::default().with_steering(steering);
        writeln!(text, "\n/// {description}\n#[rustfmt::skip]")?;
        writeln!(text, "pub(crate) const {name}: [Table; {}] = [", TABLES.len())?;
        for (title, sides) in TABLES {
            let mut sums = Vec::new();
            for frames in &clips {
                for &plane in planes {
                    let count = SAMPLES / planes.len();
                    sums.push(draw(&settings, frames, plane, sides, count, &mut random)?);
                }
            }
            let (table, psnr) = solve::fit(&sums);
            println!("{name}, {}: {psnr:.2} dB on the rows made", title.to_lowercase());
            writeln!(text, "    // {title}.\n    [")?;
            for row in table {
                writeln!(
                    text,
                    "        [{}],",
                    row.map(|weight| format!("{weight:3}")).join(", ")
                )?;
            }
            writeln!(text, "    ],")?;
        }
        writeln!(text, "];")?;
    }
    std::fs::write(shell::root().join(WEIGHTS), text)?;
    println!("wrote {WEIGHTS}; `UPDATE_EXPECT=1 cargo test -p vt-deinterlace` pins the new bits");
    Ok(())
}

/// Runs the program in `xtask/fit-motion`, which takes minutes even when it is optimised.
pub(crate) fn motion(args: &[OsString]) -> Result<()> {
    let mut cargo = shell::cargo();
    cargo.current_dir(".").args(["run", "--quiet", "--release", "--manifest-path"]);
    cargo.arg(shell::root().join("xtask/fit-motion/Cargo.toml")).arg("--").args(args);
    ensure!(cargo.status()?.success(), "the fit failed");
    Ok(())
}

/// Sums over `count` missing samples of a clip's middle frame.
fn draw(
    settings: &Settings,
    frames: &[Frame],
    plane: usize,
    sides: [bool; 2],
    count: usize,
    random: &mut SplitMix64,
) -> Result<Sums> {
    const NOW: usize = clips::FRAMES / 2;
    let truth = frames[NOW].plane::<u8>(plane);
    let mut sums = Sums::default();
    for _ in 0..count {
        let x = random.below(truth.width() as u32) as usize;
        let y = BORDER + random.below((truth.height() - 2 * BORDER) as u32) as usize;
        let parity = Parity::of_row(y).other();
        let around = |distance: usize, parity: Parity| {
            let field = |time: usize| frames[time].plane(plane).field(parity);
            [sides[0].then(|| field(NOW - distance)), sides[1].then(|| field(NOW + distance))]
        };
        let (adjacent, distant) = (around(1, parity.other()), around(2, parity));
        let fields = Fields { parity, own: truth.field(parity), adjacent, distant };
        sums.add(&analyse(settings, &fields.rows(y / 2), x)?, truth.row(y)[x]);
    }
    Ok(sums)
}
