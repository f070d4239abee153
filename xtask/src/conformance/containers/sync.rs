//! The flash-and-beep test: each second, one white frame and a tone that starts with it.

use std::fs;

use anyhow::{Context as _, Result, ensure};

use super::{Context, expect, make, probe, video};

/// Seconds in a frame of the clips.
const FRAME: f64 = 0.04;
const PITCH: f64 = 1000.0;
/// The rate that sound is measured at.
const RATE: f64 = 16_000.0;

/// The two inputs of a clip, with events 0.6 s into every second.
pub(in super::super) fn clip(size: &str, seconds: u32, sample_rate: u32) -> String {
    format!(
        "-f lavfi -i color=black:s={size}:d={seconds},drawbox=c=white:t=fill:enable='eq(mod(n,25),15)' \
         -f lavfi -i aevalsrc='0.5*sin(2*PI*{PITCH}*t)*between(mod(t,1),0.6,0.7)':s={sample_rate}:d={seconds}:n=480:c=stereo"
    )
}

pub(super) fn flash_and_beep(context: &Context) -> Result<()> {
    let lossless = "-c:v ffv1 -c:a pcm_s16le";
    let gaps = "-af aselect='not(between(t,1.0,1.3)+between(t,3.0,3.05))'";
    let drops = "-vf select='not(between(n,5,9)+eq(n,55))' -fps_mode passthrough";
    let late = "-vf trim=start=0.28 -fps_mode passthrough";
    let both = format!("{gaps} {drops}");
    for (input, coding, notice, outputs) in [
        ("gaps.mkv", format!("{lossless} {gaps}"), "is missing", &["out.mkv", "out.mp4"][..]),
        ("drops.avi", format!("{lossless} {drops}"), "frame 5: 5 dropped frames", &["out.mkv"]),
        ("late.mkv", format!("{lossless} {late}"), "before the first picture", &["out.mkv"]),
        ("early.mov", "-c:v libx264 -af atrim=start=0.3".into(), "", &["out.mkv"]),
        (
            "both.ts",
            format!("-c:v mpeg2video -c:a mp2 {both}"),
            "frame 55: 1 dropped",
            &["out.mkv"],
        ),
    ] {
        make(context, &format!("{} {coding} {input}", clip("64x48", 8, 48_000)))?;
        for output in outputs {
            let messages = video(context, &format!("{input} -o {output} --field-order tff"), 0)?;
            expect(&messages, &[notice])?;
            in_step(context, output, 8).with_context(|| format!("{input} to {output}"))?;
        }
        let first = if input == "late.mkv" { 0.12 } else { 0.4 };
        video(context, &format!("{input} -o part.mkv -s copy --start 130 --frames 50"), 0)?;
        let flash = in_step(context, "part.mkv", 2).with_context(|| format!("{input} in part"))?;
        ensure!((flash - first).abs() < FRAME / 2.0, "{input}: --start gave a flash at {flash} s");
    }
    Ok(())
}

pub(super) fn dv_switches(context: &Context) -> Result<()> {
    let part = |sample_rate, aspect| {
        let clip = clip("720x576", 1, sample_rate);
        make(context, &format!("{clip} -pix_fmt yuv420p -aspect {aspect} -f dv -"))
    };
    let (narrow, wide) = (part(32_000, "4:3")?, part(48_000, "16:9")?);
    fs::write(context.scratch.join("tape.dv"), [&narrow[..], &wide, &narrow].concat())?;
    make(context, "-i tape.dv -c copy tape.avi")?;
    for input in ["tape.avi", "tape.dv"] {
        let messages = video(context, &format!("{input} -o out.mkv -s crop:left=640"), 0)?;
        let switches = ["frame 25: the sound switches from 32 kHz to 48", "frame 50: the sound"];
        expect(&messages, &switches)?;
        expect(&messages, &["frame 25: the aspect ratio changes from 4:3 to 16:9"])?;
        in_step(context, "out.mkv", 3).context(input)?;
    }
    expect(&probe(context, "out.mkv")?, &["sample_rate=48000"])
}

/// Insists on `count` flashes, each with a beep of the right pitch. Returns the time of the first.
pub(in super::super) fn in_step(context: &Context, file: &str, count: usize) -> Result<f64> {
    /// Pictures are looked at more often than the fastest output has them.
    const LOOKS: f64 = 100.0;
    let looks =
        format!("-i {file} -vf scale=1:1,fps={LOOKS}:start_time=0 -pix_fmt gray -f rawvideo -");
    let flashes = onsets(make(context, &looks)?.iter().map(|&luma| luma > 128), LOOKS);
    let heard = format!("-i {file} -af aresample={RATE}:async=1:first_pts=0 -ac 1 -f s8 -");
    let sound: Vec<_> = make(context, &heard)?.iter().map(|&sample| sample as i8 > 16).collect();
    let beeps = onsets(sound.iter().copied(), RATE);
    ensure!(flashes.len() == count && beeps.len() == count, "flashes {flashes:?}, beeps {beeps:?}");
    for (flash, beep) in flashes.iter().zip(&beeps) {
        ensure!((flash - beep).abs() <= FRAME / 2.0, "flashes {flashes:?}, beeps {beeps:?}");
        let tone = &sound[(beep * RATE) as usize..][..(FRAME * RATE) as usize];
        let pitch = tone.windows(2).filter(|pair| pair == &[true, false]).count() as f64 / FRAME;
        ensure!((pitch / PITCH - 1.0).abs() < 0.05, "the beep at {beep} s is at {pitch} Hz");
    }
    Ok(flashes[0])
}

/// The times at which `on` turns true after half a second or more.
fn onsets(on: impl Iterator<Item = bool>, rate: f64) -> Vec<f64> {
    let times: Vec<_> = (0..).zip(on).filter(|it| it.1).map(|it| f64::from(it.0) / rate).collect();
    times.chunk_by(|one, next| next - one < 0.5).map(|run| run[0]).collect()
}
