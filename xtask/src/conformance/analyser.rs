//! The confusion matrices of field order and cadence. `docs/analyser.md` has the method.

use anyhow::{Context as _, Result};
use featurebox_corpus::{Clip, Matrix};
use featurebox_io::{Frame, Source, SourceOptions};

use super::{Check, Context};
use crate::shell::Run;

pub(super) const CHECKS: &[Check] = &[
    ("camera_clips", |context| score(context, "Camera clips", &TUNED_ON)),
    ("held_out_camera_clips", |context| score(context, "Held-out camera clips", &HELD_OUT)),
];

const TUNED_ON: [&str; 8] = ["blocks", "city", "dog", "drive", "flower", "gym60", "juggle", "path"];
/// No rule or constant may be chosen by its score on these.
const HELD_OUT: [&str; 4] = ["cactus", "coast", "cups", "park"];
/// About that of a worn VHS tape: a standard deviation of 7 codes.
const NOISE: u8 = 24;

fn score(context: &Context, heading: &str, names: &[&str]) -> Result<()> {
    let mut matrix = Matrix::default();
    for name in names {
        let clip = read(context, name).with_context(|| format!("the clip {name}"))?;
        for clip in [clip.with_noise(NOISE), clip.decimated(), clip.shrunk(), clip] {
            matrix.score(&context.program, &clip)?;
        }
    }
    print!("{heading}\n{matrix}");
    matrix.check_against_docs(heading)
}

fn read(context: &Context, name: &str) -> Result<Clip> {
    let path = context.shared(&format!("video/camera/{name}.mkv"))?;
    context.ffmpeg().arg("-i").arg(path).arg("clip.y4m").succeed()?;
    let mut source = Source::open(&context.scratch.join("clip.y4m"), &SourceOptions::default())?;
    let (mut pictures, mut frame) = (Vec::new(), Frame::default());
    while source.read(&mut frame)? {
        pictures.push(frame.samples(0).to_vec());
    }
    Ok(Clip::new(name, source.format().width, pictures))
}
