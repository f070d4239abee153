//! The real pictures that the clips are cut from.
//!
//! The camera clips cactus, coast, cups and path are left out, so that their scores show how the
//! weights do on what they have not seen.

use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};

use crate::dice::Dice;
use crate::drawing;
use crate::image::Image;

/// Each file, the size that it is read at, and how often it is drawn.
const FILES: &[(&str, [usize; 2], usize)] = &[
    ("camera/blocks.mkv", [640, 360], 4),
    ("camera/city.mkv", [480, 272], 5),
    ("camera/dog.mkv", [640, 360], 4),
    ("camera/drive.mkv", [640, 480], 6),
    ("camera/flower.mkv", [480, 272], 2),
    ("camera/gym60.mkv", [544, 576], 2),
    ("camera/juggle.mkv", [640, 360], 4),
    ("camera/park.mkv", [704, 396], 4),
    ("bigbuckbunny.mp4", [640, 360], 3),
    ("small_bunny_1080p_60fps.mp4", [768, 432], 1),
    ("kodim03_yuv420_8bpc.y4m", [768, 512], 1),
    ("kodim23_yuv420_8bpc.y4m", [768, 512], 1),
    ("astronaut.png", [512, 512], 1),
    ("coffee.png", [600, 400], 1),
];
const DRAWINGS: usize = 3;

/// Progressive frames, each as Y, U and V at full size.
pub(crate) type Reel = Vec<[Image<u8>; 3]>;

pub(crate) struct Footage {
    reels: Vec<Reel>,
    /// An index of `reels` for each time that it is drawn.
    lots: Vec<usize>,
}

impl Footage {
    pub(crate) fn load(folder: &Path, dice: &mut Dice) -> Result<Self> {
        let (mut reels, mut lots) = (Vec::new(), Vec::new());
        for &(name, size, share) in FILES {
            lots.extend([reels.len()].repeat(share));
            reels.push(decode(&folder.join(name), size)?);
        }
        for _ in 0..DRAWINGS {
            lots.push(reels.len());
            reels.push(vec![drawing::strokes(dice)]);
        }
        Ok(Self { reels, lots })
    }

    pub(crate) fn pick(&self, dice: &mut Dice) -> &Reel {
        &self.reels[dice.pick(&self.lots)]
    }
}

fn decode(path: &Path, size @ [width, height]: [usize; 2]) -> Result<Reel> {
    let filters =
        format!("scale={width}:{height}:flags=lanczos+accurate_rnd+bitexact,format=yuv444p");
    let mut ffmpeg = Command::new("ffmpeg");
    ffmpeg.args(["-v", "error", "-i"]).arg(path).args(["-an", "-vf", &filters]);
    ffmpeg.args(["-fps_mode", "passthrough", "-frames:v", "96", "-f", "rawvideo", "-"]);
    let output = ffmpeg.output().context("cannot run ffmpeg")?;
    ensure!(
        output.status.success() && !output.stdout.is_empty(),
        "ffmpeg cannot read {}: {}",
        path.display(),
        String::from_utf8_lossy(&output.stderr).trim()
    );
    let len = width * height;
    let planes = |frame: &[u8]| {
        [0, 1, 2].map(|index| Image { size, samples: frame[index * len..][..len].into() })
    };
    Ok(output.stdout.chunks_exact(3 * len).map(planes).collect())
}
