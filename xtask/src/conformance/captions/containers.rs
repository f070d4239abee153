//! The waveform, read through ffmpeg.

use std::fs;
use std::path::Path;

use anyhow::{Context as _, Result, ensure};
use cc608_decoder::with_parity;
use featurebox_core::SplitMix64;
use line21_slicer::{Modulator, Settings};

use super::{Context, captions, ffmpeg};

const FRAMES: usize = 60;
/// The peak of uniform noise that lies 20 dB below the data's swing, in 8-bit codes.
const NOISE: u8 = 19;

/// Writes `tape.y4m`, with random letters on rows 1 and 2, and gives its pairs.
fn tape(context: &Context, noise: u8) -> Result<String> {
    const BLACK: u8 = 16;
    let (modulator, mut random) = (Modulator::new(&Settings::default()), SplitMix64::new(1));
    let (mut clip, mut pairs) =
        (b"YUV4MPEG2 W720 H16 F30000:1001 Ib C422\n".to_vec(), String::new());
    for frame in 0..FRAMES {
        let mut luma = [[BLACK; 720]; 16];
        for field in [1, 2] {
            let pair = [(); 2].map(|()| with_parity(b'A' + random.below(26) as u8));
            modulator.line(pair, &mut luma[field]);
            pairs += &format!("{frame} {field} {field} {:04x}\n", u16::from_be_bytes(pair));
        }
        clip.extend(b"FRAME\n");
        for sample in luma.as_flattened() {
            let raised = sample + random.below(2 * u32::from(noise) + 1) as u8;
            clip.push(raised.saturating_sub(noise));
        }
        clip.extend([128; 720 * 16]);
    }
    fs::write(context.scratch.join("tape.y4m"), clip)?;
    Ok(pairs)
}

pub(super) fn waveform(context: &Context) -> Result<()> {
    let truth = tape(context, NOISE)?;
    for (name, options) in [
        ("a.mkv", "-vf pad=720:486 -pix_fmt yuv422p10le -c:v ffv1"),
        ("b.mov", "-c:v v210"),
        ("c.avi", "-pix_fmt uyvy422 -c:v rawvideo"),
        ("d.mp4", "-f lavfi -i sine=d=2 -vf scale=640:16 -pix_fmt yuv420p -crf 12"),
        ("e.avi", "-vf scale=768:16 -pix_fmt bgr24 -c:v rawvideo"),
    ] {
        ffmpeg(context, &format!("-i tape.y4m {options} {name}"))?;
        let pairs = captions(context, name, "--format pairs")?.expect(0, &["line 21 waveform"])?;
        ensure!(pairs == truth, "{name} gave:\n{pairs}");
    }
    let odd_name = "-i pipe:0 it's.mkv";
    fs::rename(context.scratch.join("a.mkv"), context.scratch.join(odd_name))?;
    let pairs = captions(context, odd_name, "--format pairs --rows 2")?.expect(0, &[])?;
    ensure!(pairs.lines().eq(truth.lines().skip(1).step_by(2)), "row 2 gave:\n{pairs}");
    Ok(())
}

pub(super) fn missing_frames(context: &Context) -> Result<()> {
    let truth = tape(context, 0)?;
    let kept = |line: &&str| !["20 ", "40 ", "41 ", "42 "].iter().any(|it| line.starts_with(it));
    for name in ["gaps.mkv", "gaps.avi"] {
        let select = r"select=not(eq(n\,20)+between(n\,40\,42))";
        ffmpeg(
            context,
            &format!("-i tape.y4m -vf {select} -fps_mode passthrough -c:v ffv1 {name}"),
        )?;
        let words = ["1 frame missing at frame 20", "3 frames missing at frame 40", " 8 lost"];
        let pairs = captions(context, name, "--format pairs")?.expect(0, &words)?;
        ensure!(pairs.lines().eq(truth.lines().filter(kept)), "{name} gave:\n{pairs}");
    }
    Ok(())
}

pub(super) fn damage(context: &Context) -> Result<()> {
    let truth = tape(context, NOISE)?;
    let start: String = truth.split_inclusive('\n').take(FRAMES / 2).collect();
    for (name, options, is_cut) in [
        ("cut.mkv", "-c:v ffv1", true),
        ("cut.avi", "-c:v ffv1", true),
        ("cut.mov", "-c:v v210 -movflags faststart", true),
        ("corrupt.mkv", "-c:v ffv1 -level 3 -slicecrc 1 -g 1", false),
    ] {
        ffmpeg(context, &format!("-i tape.y4m {options} {name}"))?;
        let mut bytes = fs::read(context.scratch.join(name))?;
        let middle = bytes.len() / 2;
        if is_cut {
            bytes.truncate(middle);
        } else {
            bytes[middle..][..64].fill(0x55);
        }
        fs::write(context.scratch.join(name), bytes)?;
        captions(context, name, "--force -o kept.pairs")?
            .expect(1, &[name, "damaged near frame"])
            .context(name)?;
        ensure!(
            fs::read_to_string(context.scratch.join("kept.pairs"))?.starts_with(&start),
            "{name} lost its start"
        );
    }
    Ok(())
}

pub(super) fn cropped(context: &Context) -> Result<()> {
    let card = "-f lavfi -i testsrc2=s=720x480:r=30000/1001:d=0.2";
    ffmpeg(context, &format!("{card} -pix_fmt yuv411p tape.dv"))?;
    ffmpeg(context, &format!("{card} -c:v libx264 film.mp4"))?;
    hold_no_captions(context, Path::new("tape.dv"), Path::new("film.mp4"))
}

pub(super) fn real_clips_without_captions(context: &Context) -> Result<()> {
    let tape = context.shared("video/sony_good_quality.dv")?;
    hold_no_captions(context, &tape, &context.shared("video/small_bunny_1080p_60fps.mp4")?)
}

fn hold_no_captions(context: &Context, tape: &Path, film: &Path) -> Result<()> {
    let words = [
        "no captions found",
        "DV VAUX packs (",
        "line 21 waveform in rows",
        "cropped to 480 lines",
    ];
    let srt = captions(context, tape, "")?.expect(0, &words)?;
    ensure!(srt.is_empty(), "a DV clip without captions gave {srt}");
    let pairs = captions(context, film, "--format pairs")?.expect(0, &["A/53 data (none)"])?;
    ensure!(pairs.is_empty(), "a film without captions gave pairs");
    Ok(())
}
