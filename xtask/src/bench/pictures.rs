//! The files that ffmpeg and the command line read. They hold the same pictures as the blocks get.

use std::fs::{self, File};
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use cc608_decoder::with_parity;
use featurebox_benchkit::{Picture, Size};
use featurebox_core::SplitMix64;
use featurebox_io::{Frame, Source, SourceOptions};
use line21_slicer::Modulator;

use super::Effort;
use super::comparison::NOT_APPLICABLE;
use super::selection::Selection;
use crate::shell::Run;

/// 720x576 4:1:1, top field first.
const SOURCE: &str = "video/bunny_576i_411_tff.y4m";

/// Frames of the generated scene before it repeats.
const GENERATED_FRAMES: usize = 8;

/// Frames of a caption tape before it repeats.
const TAPE_FRAMES: usize = 300;

/// The real pictures in a folder of reference material.
pub(super) struct Footage {
    folder: PathBuf,
    frames: Vec<u8>,
}

impl Footage {
    pub(super) fn read(folder: &Path) -> Result<Self> {
        let path = folder.join(SOURCE);
        let mut source = Source::open(&path, &SourceOptions::default())
            .with_context(|| format!("DIR must hold {SOURCE}, or be left out"))?;
        let (mut frames, mut frame) = (Vec::new(), Frame::default());
        let (Size { width, height }, format) = (Size::STANDARD, source.format());
        let is_standard = (format.width, format.height) == (width, height);
        while source.read(&mut frame)? {
            let planes = frame.bytes().concat();
            let fits = is_standard && planes.len() == Size::STANDARD.samples();
            ensure!(fits, "{} is not 8-bit 4:1:1 of {}", path.display(), Size::STANDARD);
            frames.extend(planes);
        }
        let count = frames.len() / Size::STANDARD.samples();
        ensure!(count >= Picture::<u8>::FRAMES, "{} has only {count} frames", path.display());
        Ok(Self { folder: folder.into(), frames })
    }
}

/// One set of pictures, which has a column in the comparison with the peers.
pub(super) struct Clip {
    picture: Picture,
    pub(super) is_real: bool,
    pub(super) frames: usize,
    /// A Y4M file of `frames`, which is written only if `video` is timed.
    pub(super) path: PathBuf,
    /// A Y4M file of only three frames.
    pub(super) short: PathBuf,
    /// A real clip's frames as raw planes, for the blocks' benchmarks.
    pub(super) raw: PathBuf,
    /// The top rows of a tape with captions, or why there are none.
    pub(super) tape: Result<PathBuf, &'static str>,
}

impl Clip {
    /// The generated scene at the standard size, then at the larger one, and then any real footage.
    pub(super) fn prepare(
        selection: &Selection,
        effort: &Effort,
        footage: Option<&Footage>,
        scratch: &Path,
    ) -> Result<Vec<Self>> {
        let clip = |picture: Picture, is_real: bool| -> Result<Self> {
            let size = picture.size();
            let stem = if is_real { "real".into() } else { size.to_string() };
            let file = |extension| scratch.join(format!("{stem}.{extension}"));
            let [path, short, raw, tape] = ["y4m", "short.y4m", "yuv", "tape.y4m"].map(file);
            let tape = match footage.filter(|_| is_real) {
                _ if !selection.captions || size != Size::STANDARD => Err(NOT_APPLICABLE),
                Some(footage) => worn_tape(&footage.folder, &tape, effort.caption_frames)
                    .inspect_err(|error| {
                        eprintln!("going on without the worn caption tape: {error:#}")
                    })
                    .map_or(Err("its generator did not run"), |()| Ok(tape)),
                None => Ok(noisy_tape(&picture, &tape, effort.caption_frames).map(|()| tape)?),
            };
            let frames = effort.frames * Size::STANDARD.pixels() / size.pixels();
            let clip = Self { picture, is_real, frames, path, short, raw, tape };
            clip.write(&clip.short, 3)?;
            if selection.video {
                clip.write(&clip.path, frames)?;
            }
            if is_real {
                fs::write(&clip.raw, clip.picture.raw())?;
            }
            Ok(clip)
        };
        let generated = [Size::STANDARD, Size::HIGH]
            .map(|size| (Picture::generated(size, GENERATED_FRAMES), false));
        let real = footage.map(|it| (Picture::tiled(Size::STANDARD, &it.frames), true));
        generated.into_iter().chain(real).map(|(picture, is_real)| clip(picture, is_real)).collect()
    }

    pub(super) fn size(&self) -> Size {
        self.picture.size()
    }

    /// The heading of its column.
    pub(super) fn name(&self) -> String {
        format!("{}{}", if self.is_real { "Real clip, " } else { "" }, self.size())
    }

    /// Writes `count` frames as Y4M.
    pub(super) fn write(&self, path: &Path, count: usize) -> Result<()> {
        write_y4m(path, &self.picture, count)
    }
}

/// Writes `count` frames of `picture`, which repeats.
pub(super) fn write_y4m(path: &Path, picture: &Picture, count: usize) -> Result<()> {
    let Size { width, height } = picture.size();
    let header = format!("YUV4MPEG2 W{width} H{height} F25:1 It A1:1 C411\n");
    write_looped(path, &header, picture.raw().chunks(picture.size().samples()), count)
}

fn write_looped<'a>(
    path: &Path,
    header: &str,
    frames: impl Iterator<Item = &'a [u8]> + Clone,
    count: usize,
) -> Result<()> {
    let mut file = File::create(path)?;
    file.write_all(header.as_bytes())?;
    for frame in frames.cycle().take(count) {
        file.write_all(b"FRAME\n")?;
        file.write_all(frame)?;
    }
    // Writing back in the middle of a measurement would disturb it.
    Ok(file.sync_data()?)
}

/// Writes 16 rows of `picture` with noise, and with roll-up captions on the second and third.
fn noisy_tape(picture: &Picture, path: &Path, count: usize) -> Result<()> {
    let text = b"\x14\x26\x14\x2DThe quick brown fox jumps.".map(with_parity);
    let (modulator, mut random) = (Modulator::new(&Default::default()), SplitMix64::new(21));
    let (rows, width) = (picture.samples(), picture.width());
    let frame = |&pair: &[u8; 2]| {
        let mut frame = rows.clone();
        modulator.line(pair, &mut frame[width..2 * width]);
        modulator.line([with_parity(0); 2], &mut frame[2 * width..3 * width]);
        frame.iter_mut().for_each(|it| *it = it.saturating_add_signed(random.below(25) as i8 - 12));
        frame
    };
    let frames: Vec<_> = text.as_chunks().0.iter().cycle().take(TAPE_FRAMES).map(frame).collect();
    let header = format!("YUV4MPEG2 W{width} H{} F30000:1001 It A1:1 Cmono\n", rows.len() / width);
    write_looped(path, &header, frames.iter().map(Vec::as_slice), count)
}

/// Writes the `vhs_typical` clip of the reference material's generator, which needs Python and numpy.
fn worn_tape(folder: &Path, path: &Path, count: usize) -> Result<()> {
    let generator = folder.join("captions/line21_stress.py");
    Command::new("python3").arg(generator).args(["1", "vhs_typical"]).arg(path).succeed()?;
    let bytes = fs::read(path)?;
    let header = bytes.iter().position(|&byte| byte == b'\n').context("no Y4M header")? + 1;
    let (header, body) = bytes.split_at(header);
    let frames = body.chunks(body.len() / TAPE_FRAMES).map(|frame| &frame[b"FRAME\n".len()..]);
    write_looped(path, str::from_utf8(header)?, frames, count)
}
