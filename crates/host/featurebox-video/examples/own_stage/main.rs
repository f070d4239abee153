//! Runs a stage of our own before the built-in de-interlacer, from file to file, on every core.
//!
//! `cargo run -p featurebox-video --example own_stage -- in.y4m out.y4m`

mod despeckle;

use std::error::Error;
use std::path::PathBuf;

use featurebox_video::{Options, StageSpec};

fn main() -> Result<(), Box<dyn Error>> {
    let paths: Vec<_> = std::env::args_os().skip(1).map(PathBuf::from).collect();
    let [input, output] = &paths[..] else { return Err("usage: own_stage IN OUT".into()) };
    let stages = vec![StageSpec::custom(despeckle::Despeckle), "deinterlace".parse()?];
    let summary = featurebox_video::run(input, output, &Options::new(stages), &mut |_| {})?;
    println!("wrote {summary}");
    Ok(())
}
