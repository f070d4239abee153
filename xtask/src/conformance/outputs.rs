//! What ffmpeg writes for us holds every sample, channel and second that it was given.

mod access;
mod chapters;

use std::process::Command;

use anyhow::{Context as _, Result, ensure};

use super::Context;
use super::containers::{expect, make, video};
use crate::shell::Run;

pub(super) const CHECKS: &[super::Check] = &[
    ("ffv1_is_lossless_at_every_size", ffv1_is_lossless_at_every_size),
    ("every_channel_keeps_its_sound", every_channel_keeps_its_sound),
    ("hd_rgb_keeps_its_colours_through_y4m", hd_rgb_keeps_its_colours_through_y4m),
    ("sound_long_after_the_pictures_is_kept", sound_long_after_the_pictures_is_kept),
    ("a_picture_of_hours_needs_little_memory", a_picture_of_hours_needs_little_memory),
    ("access_copies_have_subtitles_in_time", access::subtitles),
    ("access_copies_pair_mono_tracks", access::stereo),
    ("access_copies_and_sd_have_colour_tags", access::colour_tags),
    ("dv_has_chapters", chapters::marks),
    ("dv_chapters_split_without_loss", chapters::split),
];

const PICTURES: &str = "-f lavfi -i color=s=32x32:d=1";

fn ffv1_is_lossless_at_every_size(context: &Context) -> Result<()> {
    let sizes = [(720, 2), (2, 480), (5, 3), (16, 16), (35, 19), (723, 17), (19, 483), (355, 291)];
    let layouts = [("mono", 0, 0, 1), ("411", 4, 1, 1), ("420", 2, 2, 1), ("422p10", 2, 1, 2)];
    let outputs = ["a.mkv", "a.avi", "a.nut", "a.mkv -- -c:v ffv1 -g 2"].iter().cycle();
    let cases = sizes.iter().flat_map(|size| layouts.iter().map(move |layout| (size, layout)));
    for (index, (&(width, height), &(layout, across, down, bytes))) in cases.enumerate() {
        let chroma = |side: usize, step| if step == 0 { 0 } else { side.div_ceil(step) };
        let count = width * height + 2 * chroma(width, across) * chroma(height, down);
        let code = |at: usize| (((at * at + at) * 40_503) >> 7) as u16 % 1024;
        let samples: Vec<u8> =
            (0..count).flat_map(|at| code(at).to_le_bytes().into_iter().take(bytes)).collect();
        let header = format!("YUV4MPEG2 W{width} H{height} F25:1 Ip C{layout}\nFRAME\n");
        std::fs::write(context.scratch.join("in.y4m"), [header.as_bytes(), &samples].concat())?;
        let output = outputs.clone().nth(index + index / layouts.len()).context("a cycle")?;
        video(context, &format!("in.y4m -s copy -o {output}"), 0)?;
        let read = make(context, &format!("-i {} -f rawvideo -", &output[.."a.mkv".len()]))?;
        ensure!(read == samples, "{width}x{height} {layout} differs in {output}");
    }
    Ok(())
}

fn every_channel_keeps_its_sound(context: &Context) -> Result<()> {
    const DISCRETE: &str = "unknown";
    for (channels, layout, output, options, expected) in [
        (8, DISCRETE, "a.mp4", "", "stereo stereo stereo stereo"),
        (3, DISCRETE, "a.webm", "", "stereo mono"),
        (6, DISCRETE, "a.mpg", "", "stereo stereo stereo"),
        (6, DISCRETE, "a.mkv", "-- -c:a ac3", "stereo stereo stereo"),
        (8, DISCRETE, "a.mov", "", DISCRETE),
        (16, DISCRETE, "a.avi", "", DISCRETE),
        (6, "hexagonal", "a.mp4", "", "stereo stereo stereo"),
        (5, "5.0(side)", "a.webm", "", "5.0"),
        (4, "4.0", "a.mp4", "", "4.0"),
        (4, "quad", "a.mov", "", "quad"),
    ] {
        let hertz = |channel: usize| 1000 + 500 * channel;
        let tones = (0..channels).map(|it| format!("0.5*sin(2*PI*{}*t)", hertz(it)));
        let tones = tones.collect::<Vec<_>>().join("|");
        // Matroska has no place for the layout of PCM.
        let (input, stated) = if layout == DISCRETE {
            ("in.mkv", String::new())
        } else {
            ("in.avi", format!(":c={layout}"))
        };
        let sound = format!("-f lavfi -i aevalsrc={tones}:s=48000:d=1{stated}");
        make(context, &format!("{PICTURES} {sound} -c:v ffv1 -c:a pcm_s16le {input}"))?;
        video(context, &format!("{input} -o {output} -s copy {options}"), 0)?;

        let mut probe = Command::new("ffprobe");
        probe.args("-v error -select_streams a -of default=nw=1:nk=1 -show_entries".split(' '));
        let found = probe.args(["stream=channels,channel_layout", output]);
        let found = found.current_dir(&context.scratch).text()?;
        let found: Vec<_> = found.split_whitespace().collect();
        let layouts: Vec<_> = found.iter().skip(1).step_by(2).copied().collect();
        ensure!(layouts.join(" ") == expected, "{layout} is {layouts:?} in {output}");
        let mut channel = 0;
        for (stream, count) in found.iter().step_by(2).enumerate() {
            let bytes = make(context, &format!("-i {output} -map 0:a:{stream} -f f32le -"))?;
            let samples: Vec<_> =
                bytes.as_chunks().0.iter().map(|it| f32::from_le_bytes(*it)).collect();
            let count: usize = count.parse()?;
            for index in 0..count {
                let level = amplitude(samples.iter().skip(index).step_by(count), hertz(channel));
                ensure!(level > 0.4, "channel {channel} of {layout} has {level} in {output}");
                channel += 1;
            }
        }
    }
    Ok(())
}

/// That of one frequency in half a second of samples at 48 kHz.
fn amplitude<'a>(samples: impl Iterator<Item = &'a f32>, hertz: usize) -> f64 {
    const COUNT: usize = 24_000;
    let (mut sine, mut cosine) = (0.0, 0.0);
    for (at, &sample) in samples.skip(COUNT / 2).take(COUNT).enumerate() {
        let phase = std::f64::consts::TAU * (hertz * at) as f64 / 48_000.0;
        sine += f64::from(sample) * phase.sin();
        cosine += f64::from(sample) * phase.cos();
    }
    2.0 * f64::hypot(sine, cosine) / COUNT as f64
}

fn hd_rgb_keeps_its_colours_through_y4m(context: &Context) -> Result<()> {
    make(context, "-f lavfi -i color=0xC00000:s=1280x720,format=rgb24 -frames:v 1 in.png")?;
    video(context, "in.png -o between.y4m -s copy", 0)?;
    video(context, "between.y4m -o out.rgb -s copy", 0)?;
    let colour = std::fs::read(context.scratch.join("out.rgb"))?[..3].to_vec();
    let is_near = colour.iter().zip([192, 0, 0]).all(|(found, given)| found.abs_diff(given) <= 2);
    ensure!(is_near, "192, 0, 0 became {colour:?}");
    Ok(())
}

fn sound_long_after_the_pictures_is_kept(context: &Context) -> Result<()> {
    let coding = "-c:v ffv1 -c:a pcm_s16le in.mkv";
    make(context, &format!("{PICTURES} -f lavfi -i sine=d=700:r=8000 {coding}"))?;
    video(context, "in.mkv -o out.mkv -s copy", 0)?;
    let [given, kept] =
        ["in", "out"].map(|name| make(context, &format!("-i {name}.mkv -map 0:a -f s16le -")));
    ensure!(given? == kept?, "the sound differs");
    make(context, &format!("{PICTURES} -f lavfi -i anullsrc=d=700:r=8000 {coding}"))?;
    expect(&video(context, "in.mkv -o out.mkv -s copy", 0)?, &["silent for 600 s", "left out"])
}

fn a_picture_of_hours_needs_little_memory(context: &Context) -> Result<()> {
    let inputs = "-f lavfi -i color=s=32x32:r=1/40000:d=80000 -f lavfi -i sine=d=3:r=48000";
    make(context, &format!("{inputs} -c:v ffv1 -c:a pcm_s16le in.nut"))?;
    let mut limited = Command::new("sh");
    limited.args(["-c", "ulimit -v 2000000; ulimit -f 100000; exec \"$@\"", "sh"]);
    limited.arg(&context.program).args("video in.nut -s copy -o out.mkv".split(' '));
    limited.current_dir(&context.scratch).succeed()?;
    let [given, kept] =
        ["in.nut", "out.mkv"].map(|name| make(context, &format!("-i {name} -map 0:a -f s16le -")));
    ensure!(given? == kept?, "the sound differs");
    Ok(())
}
