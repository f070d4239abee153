//! Checks of containers, through whichever ffmpeg the command line finds.

mod failure;
mod sync;

use anyhow::{Context as _, Result, ensure};

pub(super) use self::sync::{clip, in_step};
use super::Context;
use crate::shell::Run;

pub(super) const CHECKS: &[super::Check] = &[
    ("samples_pass_unchanged", samples_pass_unchanged),
    ("dv_is_archived_whole", dv_is_archived_whole),
    ("camcorder_dv_is_archived_whole", camcorder_dv_is_archived_whole),
    ("a_change_of_field_order_is_followed", a_change_of_field_order_is_followed),
    ("tags_carry_over", tags_carry_over),
    ("other_containers_and_options", other_containers_and_options),
    ("names_stay_names", names_stay_names),
    ("flash_and_beep", sync::flash_and_beep),
    ("dv_switches", sync::dv_switches),
    ("damage_is_located", failure::damage_is_located),
    ("early_ends_are_found", failure::early_ends_are_found),
    ("a_signal_leaves_a_playable_file", failure::a_signal_leaves_a_playable_file),
    ("a_failed_encoder_loses_nothing", failure::a_failed_encoder_loses_nothing),
];

/// Runs ffmpeg with arguments that are parted by spaces.
pub(super) fn make(context: &Context, arguments: &str) -> Result<Vec<u8>> {
    Ok(context.ffmpeg().args(arguments.split_whitespace()).succeed()?.stdout)
}

/// Runs `featurebox video`, insists on its exit status, and returns its messages.
pub(super) fn video(context: &Context, arguments: &str, status: i32) -> Result<String> {
    let mut command = context.featurebox();
    let output = command.args(["video", "--force"]).args(arguments.split_whitespace()).finish()?;
    let messages = String::from_utf8_lossy(&output.stderr).into_owned();
    ensure!(output.status.code() == Some(status), "{arguments}: {}: {messages}", output.status);
    Ok(messages)
}

/// ffprobe's `key=value` lines for a file.
pub(super) fn probe(context: &Context, file: &str) -> Result<String> {
    let mut command = std::process::Command::new("ffprobe");
    command.args(["-v", "error", "-count_frames", "-show_streams", "-show_format", file]);
    command.current_dir(&context.scratch).text()
}

pub(super) fn expect(text: &str, parts: &[&str]) -> Result<()> {
    for part in parts {
        ensure!(text.contains(part), "no {part:?} in:\n{text}");
    }
    Ok(())
}

fn same_stream(context: &Context, files: [&str; 2], options: &str) -> Result<()> {
    let [one, other] = files.map(|file| make(context, &format!("-i {file} {options} -f md5 -")));
    ensure!(one? == other?, "{files:?} differ in {options}");
    Ok(())
}

/// Copies files from the reference material's `video/` into one.
fn join(context: &Context, parts: &[&str], name: &str) -> Result<()> {
    let folder = context.shared("video")?;
    let parts = parts.iter().map(|part| std::fs::read(folder.join(part)));
    Ok(std::fs::write(context.scratch.join(name), parts.collect::<Result<Vec<_>, _>>()?.concat())?)
}

fn samples_pass_unchanged(context: &Context) -> Result<()> {
    for (file, coding, planar, tags) in [
        ("a.avi", "-c:v rawvideo -pix_fmt uyvy422", "yuv422p", "color_range=tv"),
        ("b.mov", "-c:v v210 -vf setfield=bff -field_order bb", "yuv422p10le", "field_order=b"),
        ("c.avi", "-c:v mjpeg -pix_fmt yuvj422p", "", "color_range=pc"),
        ("d.mkv", "-c:v ffv1 -chroma_sample_location topleft", "yuv420p", "location=topleft"),
    ] {
        make(context, &format!("-f lavfi -i testsrc2=s=96x48:d=0.2 {coding} {file}"))?;
        let messages = video(context, &format!("{file} -o out.mkv -s copy"), 0)?;
        ensure!(!messages.contains("converts"), "{file}: {messages}");
        let options = if planar.is_empty() { String::new() } else { format!("-pix_fmt {planar}") };
        same_stream(context, [file, "out.mkv"], &options)?;
        expect(&probe(context, "out.mkv")?, &["codec_name=ffv1", planar, tags])?;
    }
    for (size, layout) in [("718x486", 411), ("707x575", 420), ("7x1", 422)] {
        let noise = format!("nullsrc=s={size}:d=0.04,format=yuv444p,noise=alls=100");
        make(context, &format!("-f lavfi -i {noise} -pix_fmt yuv{layout}p odd.y4m"))?;
        video(context, "odd.y4m -o out.mkv -s copy", 0)?;
        same_stream(context, ["odd.y4m", "out.mkv"], "").context(size)?;
    }
    video(context, "b.mov -o out.mkv", 0)?;
    expect(&probe(context, "out.mkv")?, &["yuv444p10le", "r_frame_rate=50/1", "progressive"])?;
    make(context, "-f lavfi -i testsrc2=s=96x48:d=0.2 -c:v ffv1 -pix_fmt yuv444p12le deep.mkv")?;
    expect(&video(context, "deep.mkv -o out.y4m -s copy", 0)?, &["yuv444p12le", "4:4:4 10-bit"])
}

/// Archives `tape.dv`, which has this many streams and starts at 00:00:02;17.
fn archive_dv(context: &Context, streams: usize) -> Result<()> {
    video(context, "tape.dv -o out.mkv -s copy", 0)?;
    for stream in 0..streams {
        same_stream(context, ["tape.dv", "out.mkv"], &format!("-map 0:{stream}"))?;
    }
    let tags = ["display_aspect_ratio=4:3", "field_order=b", "TIMECODE=00:00:02;17"];
    expect(&probe(context, "out.mkv")?, &tags)?;
    let mut decode = context.ffmpeg();
    decode.args("-v debug -debug pict -i out.mkv -frames:v 1 -f null -".split(' '));
    expect(&String::from_utf8_lossy(&decode.succeed()?.stderr), &["ver:3", "ec:1 intra:1"])
}

fn dv_is_archived_whole(context: &Context) -> Result<()> {
    make(
        context,
        "-f lavfi -i testsrc2=s=720x480:r=30000/1001:d=0.2,setfield=bff -f lavfi -i sine=d=0.3 \
         -target ntsc-dv -aspect 4:3 -timecode 00:00:02;17 tape.dv",
    )?;
    archive_dv(context, 2)
}

fn camcorder_dv_is_archived_whole(context: &Context) -> Result<()> {
    join(context, &["sony_good_quality.dv"], "tape.dv")?;
    archive_dv(context, 3)?;
    expect(&probe(context, "out.mkv")?, &["DATE=2024-07-08 19:55:58"])?;

    join(context, &["sony_drop_frame.dv", "sony_good_quality.dv"], "joined.dv")?;
    let messages = video(context, "joined.dv -o out.mkv", 0)?;
    expect(&messages, &["frame 1: the field order flag changes", "12 frames"])
}

/// Two recordings of a picture that brightens with each field, the second in the other order.
fn a_change_of_field_order_is_followed(context: &Context) -> Result<()> {
    let part = |first_field: u32, order: &str| {
        let fields = format!("nullsrc=s=32x32:r=50:d=1.6,format=gray,geq=16+N+{first_field}");
        let coding = "-c:v mpeg2video -q:v 1 -g 1 -flags +ildct -f mpeg2video";
        make(context, &format!("-f lavfi -i {fields} -vf interlace={order}:off {coding} -"))
    };
    std::fs::write(context.scratch.join("in.m2v"), [part(0, "tff")?, part(80, "bff")?].concat())?;
    let messages = video(context, "in.m2v -o out.y4m -s lfr", 0)?;
    expect(&messages, &["frame 40: the field order flag changes from top field first to bottom"])?;
    let levels = make(context, "-i out.y4m -vf scale=1:1 -pix_fmt gray -f rawvideo -")?;
    ensure!(levels.len() == 160 && levels.is_sorted(), "the fields are out of order: {levels:?}");
    Ok(())
}

fn tags_carry_over(context: &Context) -> Result<()> {
    make(
        context,
        "-f lavfi -i testsrc2=s=96x48:r=2997/100:d=0.5 \
         -f lavfi -i sine=d=0.5 -f lavfi -i anoisesrc=d=0.5,aformat=channel_layouts=5.1 \
         -vf setsar=40/33,setparams=tff:tv:bt470bg:smpte170m:bt709 \
         -map 0 -map 1 -map 2 -c:v prores_ks -flags +ildct -c:a pcm_s24le -timecode 01:00:59;28 \
         -metadata title=Tape \
         -metadata:s:a:1 language=spa in.mov",
    )?;
    let tags = [
        "sample_aspect_ratio=40:33",
        "color_space=bt709",
        "color_primaries=bt470bg",
        "color_transfer=smpte170m",
        "channels=1",
        "channels=6",
        "language=spa",
        "title=Tape",
    ];
    video(context, "in.mov -o out.mkv -s copy", 0)?;
    let archived = probe(context, "out.mkv")?;
    expect(&archived, &tags)?;
    expect(&archived, &["r_frame_rate=30000/1001", "TIMECODE=01:00:59;28"])?;
    same_stream(context, ["in.mov", "out.mkv"], "-map 0:2 -c:a pcm_s24le")?;
    video(context, "in.mov -o out.mp4 --start 3", 0)?;
    let playable = probe(context, "out.mp4")?;
    expect(&playable, &tags)?;
    expect(&playable, &["h264", "=yuv420p\n", "=aac", "=60000/1001", "timecode=01:01:00;06"])
}

fn other_containers_and_options(context: &Context) -> Result<()> {
    make(context, "-f lavfi -i testsrc2=s=96x54:d=0.2 -f lavfi -i sine=d=0.2 -c:v ffv1 in.mkv")?;
    for (output, options, expected) in [
        ("out.mov", "", "=prores"),
        ("out.webm", "", "=vp9"),
        ("out.mpg", "", "=mpeg1video"),
        ("out.mkv", "--chroma 422", "=yuv422p\n"),
        ("out.mp4", "--field-order tff", "height=56"),
        ("out.mkv", "-- -c:v huffyuv -c:a flac -vf scale=48:28", "=flac"),
    ] {
        video(context, &format!("in.mkv -o {output} -s copy {options}"), 0)?;
        expect(&probe(context, output)?, &[expected, "codec_type=audio", "nb_read_frames=5\n"])?;
    }
    expect(&video(context, "in.mkv -o out.mpg", 0)?, &["ffmpeg picks the codec"])?;
    expect(&video(context, "in.mkv -o out.xyz", 2)?, &["extension"])?;
    expect(&video(context, "in.mkv -o out.y4m --ffmpeg absent/ffmpeg", 1)?, &["needs ffmpeg"])
}

fn names_stay_names(context: &Context) -> Result<()> {
    make(context, "-f lavfi -i testsrc2=s=32x16:d=0.1 -f lavfi -i sine=d=0.1 -c:v ffv1 in.mkv")?;
    let mut last = "in.mkv";
    for name in ["-y.mkv", "concat:in.mkv|in.mkv", "pipe:1.mkv", "a 'b' %d é.mkv", "out.mkv"] {
        let output = format!("--output={name}");
        context
            .featurebox()
            .args(["video", "-s", "copy", &output, &format!("./{last}")])
            .succeed()?;
        ensure!(context.scratch.join(name).is_file(), "{name} was not written");
        last = name;
    }
    video(context, "concat:in.mkv|in.mkv -o out.mkv -s copy", 0)?;
    same_stream(context, ["in.mkv", "out.mkv"], "-map 0:v")
}
