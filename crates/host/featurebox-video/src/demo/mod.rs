//! A test card of our own through the de-interlacer, DCTI, the tape repairs and the caption decoder.

use std::fs;
use std::path::{Path, PathBuf};

use featurebox_io::{Format, Frame, Layout, Sink, SinkOptions, interrupt};
use featurebox_pipeline::Preset;

use crate::{Backend, Pipeline, Result};

/// The files that [`demo`] wrote.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct DemoFiles {
    /// Before and after, side by side, as a PNG.
    pub picture: PathBuf,
    /// The restored video, as Y4M.
    pub restored: PathBuf,
    /// The card as it went in: interlaced 4:1:1 Y4M.
    pub card: PathBuf,
    /// The card with the faults of a worn tape, as Y4M. The picture shows it after the `vhs` preset.
    pub worn: PathBuf,
    /// The card with a caption on line 21, as Y4M.
    pub line21: PathBuf,
    /// That caption as the SAA5252 shows it, as a PNG.
    pub captions: PathBuf,
}

/// Draws a moving interlaced test card, restores it, and writes the results into `folder`.
///
/// It makes the folder if need be, and replaces its own files there.
pub fn demo(folder: &Path, backend: Backend) -> Result<DemoFiles> {
    fs::create_dir_all(folder).map_err(|source| featurebox_io::Error::Write {
        name: folder.display().to_string(),
        source,
    })?;
    let files = DemoFiles {
        picture: folder.join("demo.png"),
        restored: folder.join("demo.y4m"),
        card: folder.join("testcard.y4m"),
        worn: folder.join("worn.y4m"),
        line21: folder.join("line21.y4m"),
        captions: folder.join("captions.png"),
    };
    let card = featurebox_card::record(backend)?;
    let restored = restore(&card, backend)?;

    let rgb = |frame: &Frame| -> Result<Frame> {
        let pipeline = Pipeline::new(&[], *frame.format(), backend)?;
        Ok(pipeline
            .converted_to(Format::new(0, 0, Layout::Rgb))
            .process([frame.clone()])?
            .remove(0))
    };
    // Every motion is quick there, and it has frames on both sides.
    let shown = card.len() / 2;
    let worn = featurebox_card::worn(&card, backend)?;
    let picture = featurebox_card::poster(
        [&rgb(&card[shown])?, &rgb(&restored[2 * shown])?],
        [&rgb(&worn[shown])?, &rgb(&repair(&worn, shown, backend)?)?],
    );
    write(&files.picture, &[picture])?;
    write(&files.restored, &restored)?;
    write(&files.card, &card)?;
    write(&files.worn, &worn)?;

    let tape = featurebox_card::with_captions(&card)?;
    let captioned = restore(&burn(&tape, backend)?, backend)?;
    write(&files.captions, &[rgb(&captioned[captioned.len() / 2])?])?;
    write(&files.line21, &tape)?;
    Ok(files)
}

/// A drawn card has harder colour edges than any scene, so it gets a chip's DCTI, not the mild one.
fn restore(frames: &[Frame], backend: Backend) -> Result<Vec<Frame>> {
    let stages = ["deinterlace".parse()?, "dcti".parse()?];
    Pipeline::new(&stages, *frames[0].format(), backend)?.process(frames.iter().cloned())
}

/// What the `vhs` preset makes of the first field of frame `shown`.
fn repair(tape: &[Frame], shown: usize, backend: Backend) -> Result<Frame> {
    let stages = "vhs".parse::<Preset>()?.stages()?;
    let mut pipeline = featurebox_pipeline::Pipeline::new(&stages, *tape[0].format(), backend)?;
    pipeline.give_only(shown as u64..shown as u64 + 1);
    Ok(pipeline.process(tape.iter().cloned())?.remove(0))
}

/// The last three frames of `tape` with its captions burnt in: enough to restore the middle one.
fn burn(tape: &[Frame], backend: Backend) -> Result<Vec<Frame>> {
    let mut chip = Pipeline::new(&["saa5252".parse()?], *tape[0].format(), backend)?;
    Ok(chip.process(tape.iter().cloned())?.split_off(tape.len() - 3))
}

fn write(path: &Path, frames: &[Frame]) -> Result<()> {
    let mut options = SinkOptions::default();
    options.force = true;
    let mut sink = Sink::create(path, *frames[0].format(), None, &options)?;
    frames.iter().try_for_each(|frame| interrupt::check().and_then(|()| sink.write(frame)))?;
    Ok(sink.finish()?)
}
