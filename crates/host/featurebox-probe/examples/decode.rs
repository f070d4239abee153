//! Prints the transfers of a capture: `decode CAPTURE`.

use std::path::{Path, PathBuf};

use featurebox_probe::bus::{self, Options};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let capture = PathBuf::from(std::env::args_os().nth(1).ok_or("usage: decode CAPTURE")?);
    Ok(bus::run(&capture, Path::new("-"), &Options::default(), &mut |notice| {
        eprintln!("{notice}")
    })?)
}
