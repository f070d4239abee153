//! The access copy: its subtitles, its sound and its tags.

use std::fs;

use anyhow::{Result, ensure};
use cc608_decoder::with_parity;
use line21_slicer::{Modulator, Settings};

use super::super::containers::{expect, make, probe, video};
use super::Context;

/// Writes `in.y4m`, whose line 21 shows "Hi" from 10 frames after each of `starts`, for 30 frames.
fn captioned(context: &Context, frames: usize, starts: &[usize]) -> Result<()> {
    let modulator = Modulator::new(&Settings::default());
    let mut clip = b"YUV4MPEG2 W720 H2 F30000:1001 Ib Cmono\n".to_vec();
    for frame in 0..frames {
        let mut luma = [[16_u8; 720]; 2];
        if let Some(start) = starts.iter().find(|&&start| (start..start + 45).contains(&frame)) {
            let pair = match frame - start {
                5 => [0x14, 0x20],
                6 => *b"Hi",
                10 => [0x14, 0x2F],
                40 => [0x14, 0x2C],
                _ => [0, 0],
            };
            modulator.line(pair.map(with_parity), &mut luma[1]);
        }
        clip.extend(b"FRAME\n");
        clip.extend(luma.as_flattened());
    }
    Ok(fs::write(context.scratch.join("in.y4m"), clip)?)
}

/// The start and the end of each cue that says "Hi", in hundredths of a second.
fn cues(context: &Context, file: &str) -> Result<Vec<[u32; 2]>> {
    let srt = String::from_utf8(make(context, &format!("-copyts -i {file} -map 0:s -f srt -"))?)?;
    let time = |text: &str| {
        let parts = text.split(':').map(|it| it.replace(',', ".").parse().unwrap_or(f64::NAN));
        (100.0 * parts.fold(0.0, |sum, part| 60.0 * sum + part)).round() as u32
    };
    let cues = srt.split("\n\n").filter(|cue| cue.contains("Hi"));
    Ok(cues
        .filter_map(|cue| cue.lines().nth(1)?.split_once(" --> "))
        .map(|(a, b)| [a, b].map(time))
        .collect())
}

pub(super) fn subtitles(context: &Context) -> Result<()> {
    captioned(context, 90, &[0, 45])?;
    make(context, "-i in.y4m -vf pad=720:486 -pix_fmt yuv422p10le -c:v ffv1 in.mkv")?;
    for (output, part, expected) in [
        ("out.mp4", "", &[[33, 134], [184, 284]][..]),
        ("out.mkv", "--start 30 --frames 30", &[[0, 33], [83, 100]]),
        ("out.mov", "--start 50 --frames 8", &[[17, 27]]),
        ("out.webm", "--start 8 --frames 5", &[[7, 17]]),
    ] {
        video(context, &format!("in.mkv -o {output} -s copy --access {part}"), 0)?;
        let found = cues(context, output)?;
        ensure!(found == expected, "{output} has cues at {found:?}");
        expect(&probe(context, output)?, &["height=480", "display_aspect_ratio=4:3"])?;
    }
    expect(&video(context, "in.mkv -o out.avi -s copy --access --frames 1", 0)?, &["only .mp4"])?;

    // Over 2^31 microseconds pass between these two.
    captioned(context, 66_045, &[0, 66_000])?;
    video(context, "in.y4m -o out.mp4 -s crop:right=704 --access -- -preset ultrafast", 0)?;
    let found = cues(context, "out.mp4")?;
    ensure!(found == [[33, 134], [220_253, 220_354]], "a long pause gives cues at {found:?}");
    Ok(())
}

pub(super) fn stereo(context: &Context) -> Result<()> {
    let sources = "-f lavfi -i color=s=32x32:d=3 -f lavfi -i anoisesrc=d=0.7:seed=1 \
                   -f lavfi -i anoisesrc=d=3:seed=2 -c:v ffv1 -c:a pcm_s24le -map 0";
    let samples = |file: &str, filter: &str| {
        make(context, &format!("-i {file} {filter},apad=whole_dur=3 -f s24le -"))
    };
    for tracks in ["-map 1 -map 2", "-map 2 -map 1", "-map 2 -map 2 -map 1"] {
        make(context, &format!("{sources} {tracks} in.nut"))?;
        let messages = video(context, "in.nut -o out.mkv -s copy --access", 0)?;
        expect(&messages, &["one stereo track", "captions: none were found"])?;
        for side in 0..2 {
            let got = samples("out.mkv", &format!("-map 0:a:0 -af pan=mono|c0=c{side}"))?;
            let due = samples("in.nut", &format!("-map 0:a:{side} -af anull"))?;
            ensure!(got == due, "channel {side} of {tracks} is not its track");
        }
    }
    let languages = "-map 1 -map 2 -metadata:s:a:0 language=eng -metadata:s:a:1 language=spa";
    for (tracks, options, count) in
        [("-map 1", "--access", 1), (languages, "--access", 2), ("-map 1 -map 2", "", 2)]
    {
        make(context, &format!("{sources} {tracks} in.mkv"))?;
        video(context, &format!("in.mkv -o out.mp4 -s copy {options}"), 0)?;
        let streams = probe(context, "out.mp4")?;
        let is_right =
            streams.matches("channels=1").count() == count && !streams.contains("=subtitle");
        ensure!(is_right, "{tracks} gives:\n{streams}");
    }
    Ok(())
}

pub(super) fn colour_tags(context: &Context) -> Result<()> {
    for (size, own, options, [matrix, primaries, transfer]) in [
        ("720x486", "unknown", "", ["smpte170m"; 3]),
        ("720x576", "unknown", "-s crop:top=200", ["bt470bg", "bt470bg", "smpte170m"]),
        ("720x480", "bt709", "", ["bt709", "unknown", "unknown"]),
        ("1280x720", "unknown", "", ["unknown"; 3]),
        ("1280x720", "unknown", "--access", ["bt709"; 3]),
    ] {
        let picture = format!("nullsrc=s={size}:d=0.04 -vf setparams=colorspace={own}");
        make(context, &format!("-f lavfi -i {picture} -c:v ffv1 in.mkv"))?;
        let tags = format!(
            "color_space={matrix}\ncolor_transfer={transfer}\ncolor_primaries={primaries}\n"
        );
        for output in ["out.mkv", "out.mp4"] {
            video(context, &format!("in.mkv -o {output} -s copy {options}"), 0)?;
            expect(&probe(context, output)?, &[&tags])?;
        }
    }
    Ok(())
}
