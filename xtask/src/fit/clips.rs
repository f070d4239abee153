//! The progressive clips that the weights are fitted on.
//!
//! The portrait and the parrots are left out, and so is every film frame and every pan that the
//! restoration scores use, so that those show how the weights do on what they have not seen.

use std::path::Path;

use anyhow::{Result, ensure};
use featurebox_core::SplitMix64;
use featurebox_io::{Frame, Source, SourceOptions};

use crate::shell::{self, Run};

/// A field, and two on each side.
pub(super) const FRAMES: usize = 5;

const BUNNY_60: &str = "small_bunny_1080p_60fps.mp4";
const BUNNY_25: &str = "bigbuckbunny.mp4";
const HATS: &str = "kodim03_yuv420_8bpc.y4m";
const COFFEE: &str = "coffee.png";

/// Source, first frame, frames from one field to the next, size, and noise.
const EXCERPTS: &[(&str, u32, u32, &str, f64)] = &[
    (BUNNY_60, 2, 1, "768:432", 0.0),
    (BUNNY_60, 10, 2, "960:540", 0.0),
    (BUNNY_60, 24, 1, "640:480", 1.0),
    (BUNNY_60, 60, 1, "960:540", 0.0),
    (BUNNY_60, 68, 3, "768:432", 0.0),
    (BUNNY_25, 2, 1, "960:540", 0.0),
    (BUNNY_25, 10, 1, "640:360", 0.0),
    (BUNNY_25, 38, 1, "960:540", 0.0),
    (BUNNY_25, 44, 1, "640:480", 0.0),
    (BUNNY_25, 50, 2, "768:432", 1.5),
    (BUNNY_25, 62, 1, "640:480", 0.0),
    (BUNNY_25, 70, 1, "960:540", 2.5),
    (BUNNY_25, 78, 2, "640:480", 0.0),
];

/// A still's motion in quarters of its pixels a field, the size that it is shrunk to, and noise.
const PANS: &[(u32, u32, &str, f64)] = &[
    (0, 0, "400:300", 1.2),
    (0, 0, "440:330", 3.5),
    (1, 0, "320:240", 0.7),
    (0, 1, "360:270", 1.5),
    (2, 1, "440:330", 0.0),
    (4, 0, "360:270", 0.0),
    (6, 2, "400:300", 1.0),
    (11, 0, "440:330", 0.0),
    (0, 4, "400:300", 0.0),
    (3, 6, "360:270", 0.0),
    (13, 5, "320:240", 2.5),
    (2, 10, "440:330", 0.0),
    (26, 3, "400:300", 0.0),
    (17, 14, "360:270", 0.0),
    (5, 27, "320:240", 0.0),
    (45, 9, "440:330", 0.0),
];

/// How to make one clip.
pub(super) struct Clip {
    source: &'static str,
    filters: String,
    /// The standard deviation of the noise added to luma. Chroma gets half.
    noise: f64,
}

pub(super) fn all() -> impl Iterator<Item = Clip> {
    let excerpts = EXCERPTS.iter().map(|&(source, start, step, size, noise)| {
        let filters = format!("trim=start_frame={start},framestep={step},scale={size}");
        Clip { source, filters, noise }
    });
    let pans = PANS.iter().flat_map(|&(dx, dy, size, noise)| {
        let filters = format!(
            "format=yuv444p,scale=iw*4:ih*4:flags=lanczos,loop={FRAMES}:1,\
             crop=1600:1200:400+{dx}*n:200+{dy}*n,scale={size}:flags=lanczos"
        );
        [HATS, COFFEE].map(|source| Clip { source, filters: filters.clone(), noise })
    });
    excerpts.chain(pans)
}

impl Clip {
    /// Its frames, in 8-bit 4:1:1.
    pub(super) fn render(&self, folder: &Path, random: &mut SplitMix64) -> Result<Vec<Frame>> {
        let scratch = tempfile::tempdir()?;
        let path = scratch.path().join("clip.y4m");
        let mut ffmpeg = shell::ffmpeg();
        ffmpeg.arg("-i").arg(folder.join(self.source)).args(["-an", "-vf", &self.filters]);
        ffmpeg.args(["-fps_mode", "passthrough", "-frames:v", &FRAMES.to_string()]);
        ffmpeg.args(["-pix_fmt", "yuv411p"]).arg(&path).succeed()?;

        let mut source = Source::open(&path, &SourceOptions::default())?;
        let mut frames = vec![Frame::default(); FRAMES];
        for frame in &mut frames {
            ensure!(source.read(frame)?, "{} is too short for {}", self.source, self.filters);
            for (plane, noise) in
                [self.noise, self.noise / 2.0, self.noise / 2.0].iter().enumerate()
            {
                for sample in frame.samples_mut::<u8>(plane) {
                    *sample = (f64::from(*sample) + noise * random.normal()).round() as u8;
                }
            }
        }
        Ok(frames)
    }
}
