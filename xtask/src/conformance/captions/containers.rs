//! The waveform, read through ffmpeg.

use std::fs;

use anyhow::{Context as _, Result, ensure};

use super::{Context, captions, ffmpeg, simulate};

const FRAMES: usize = 60;

pub(super) fn waveform(context: &Context) -> Result<()> {
    let truth = simulate(context, "noise_20db", FRAMES)?;
    for (name, options) in [
        ("a.mkv", "-vf pad=720:486 -pix_fmt yuv422p10le -c:v ffv1"),
        ("b.mov", "-c:v v210"),
        ("c.avi", "-pix_fmt uyvy422 -c:v rawvideo"),
        ("d.mp4", "-f lavfi -i sine=d=2 -vf scale=640:16 -pix_fmt yuv420p -crf 12"),
        ("e.avi", "-vf scale=768:16 -pix_fmt bgr24 -c:v rawvideo"),
    ] {
        ffmpeg(context, &format!("-i noise_20db.y4m {options} {name}"))?;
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
    let truth = simulate(context, "clean", FRAMES)?;
    let kept = |line: &&str| !["20 ", "40 ", "41 ", "42 "].iter().any(|it| line.starts_with(it));
    for name in ["gaps.mkv", "gaps.avi"] {
        let select = r"select=not(eq(n\,20)+between(n\,40\,42))";
        ffmpeg(
            context,
            &format!("-i clean.y4m -vf {select} -fps_mode passthrough -c:v ffv1 {name}"),
        )?;
        let words = ["1 frame missing at frame 20", "3 frames missing at frame 40", " 8 lost"];
        let pairs = captions(context, name, "--format pairs")?.expect(0, &words)?;
        ensure!(pairs.lines().eq(truth.lines().filter(kept)), "{name} gave:\n{pairs}");
    }
    Ok(())
}

pub(super) fn damage(context: &Context) -> Result<()> {
    let truth = simulate(context, "noise_20db", FRAMES)?;
    let start: String = truth.split_inclusive('\n').take(FRAMES / 2).collect();
    for (name, options, is_cut) in [
        ("cut.mkv", "-c:v ffv1", true),
        ("cut.avi", "-c:v ffv1", true),
        ("cut.mov", "-c:v v210 -movflags faststart", true),
        ("corrupt.mkv", "-c:v ffv1 -level 3 -slicecrc 1 -g 1", false),
    ] {
        ffmpeg(context, &format!("-i noise_20db.y4m {options} {name}"))?;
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
    let words = [
        "no captions found",
        "DV VAUX packs (",
        "line 21 waveform in rows",
        "cropped to 480 lines",
    ];
    let srt = captions(context, context.shared.join("video/sony_good_quality.dv"), "")?
        .expect(0, &words)?;
    ensure!(srt.is_empty(), "a camcorder clip gave {srt}");
    let film = captions(
        context,
        context.shared.join("video/small_bunny_1080p_60fps.mp4"),
        "--format pairs",
    )?;
    ensure!(
        film.expect(0, &["A/53 data (none)"])?.is_empty(),
        "a film without captions gave pairs"
    );
    Ok(())
}
