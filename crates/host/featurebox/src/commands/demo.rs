//! `featurebox demo`.

use std::path::PathBuf;

use featurebox_io::interrupt;

use crate::{backend, exit};

#[derive(clap::Args)]
pub(crate) struct Args {
    /// The folder to write into. Only the demo's own files there are replaced
    #[arg(value_name = "DIR", default_value = "featurebox-demo")]
    folder: PathBuf,
}

pub(crate) fn run(args: Args) -> anyhow::Result<()> {
    interrupt::watch();
    let files = featurebox_video::demo(&args.folder, backend::chosen()?)?;
    for (path, what) in [
        (&files.picture, "before and after, with details enlarged"),
        (&files.restored, "the restored video"),
        (&files.card, "the interlaced 4:1:1 card, to try with `featurebox video`"),
        (&files.worn, "the card as a worn tape, to try with `--preset vhs`"),
        (&files.captions, "a caption from line 21, drawn by the SAA5252"),
        (&files.line21, "the card with that line 21, to try with `featurebox captions`"),
    ] {
        exit::say(format_args!("wrote {}: {what}", path.display()));
    }
    Ok(())
}
