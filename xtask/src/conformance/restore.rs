//! Checks of restoring: the scores, the field order, and film.

use std::ffi::OsString;
use std::process::Command;

use anyhow::{Context as _, Result, ensure};
use featurebox_io::{Frame, Source, SourceOptions};
use serde_json::{Value, json};

use super::Context;
use crate::shell::Run;

pub(super) const CHECKS: &[super::Check] = &[
    ("leads_ffmpeg", leads_ffmpeg),
    ("avi_flagged_progressive", |it| avi_flagged_progressive(it, &Footage::generated())),
    ("avi_flagged_progressive_in_real_clips", |it| {
        avi_flagged_progressive(it, &Footage::real(it)?)
    }),
    ("joined_dv", joined_dv),
    ("cropped_486", |it| cropped_486(it, &Footage::generated())),
    ("cropped_486_in_real_clips", |it| cropped_486(it, &Footage::real(it)?)),
    ("progressive_is_left_alone", |it| progressive_is_left_alone(it, &Footage::generated())),
    ("progressive_is_left_alone_in_real_clips", |it| {
        progressive_is_left_alone(it, &Footage::real(it)?)
    }),
    ("film_comes_back_exactly", |it| film_comes_back_exactly(it, &Footage::generated())),
    ("film_comes_back_exactly_in_real_clips", |it| {
        film_comes_back_exactly(it, &Footage::real(it)?)
    }),
    ("small_patterns_keep_their_lock", small_patterns_keep_their_lock),
    ("whole_repeats_survive_coding", whole_repeats_survive_coding),
    ("cadence_survives_noise_and_coding", |it| {
        cadence_survives_noise_and_coding(it, &Footage::generated())
    }),
    ("cadence_survives_noise_and_coding_in_real_clips", |it| {
        cadence_survives_noise_and_coding(it, &Footage::real(it)?)
    }),
];

/// The least mean lead over ffmpeg, and the least lead on any clip, in dB.
const MEAN_LEAD: f64 = 0.8;
const WORST_LEAD: f64 = -0.5;

/// ffmpeg's arguments for one input.
type Input = Vec<OsString>;

/// Progressive material to make tapes from.
struct Footage {
    /// At least 64 frames at 60 Hz.
    smooth: Input,
    /// At least 96 frames at 25 Hz.
    film: Input,
    /// Single pictures of at least 400 by 320 pixels.
    stills: [Input; 2],
}

impl Footage {
    fn generated() -> Self {
        let lavfi = |graph: &str| ["-f", "lavfi", "-i", graph].map(Into::into).to_vec();
        let still = "mandelbrot=s=512x400:maxiter=64,trim=end_frame=1";
        let turning = |rate| {
            let frames = format!("loop=-1:1,setpts=N/{rate}/TB,fps={rate}");
            lavfi(&format!("{still},format=yuv420p,{frames},rotate=n/80"))
        };
        Self {
            smooth: turning(60),
            film: turning(25),
            stills: [lavfi(still), lavfi("testsrc2=s=512x400,trim=end_frame=1")],
        }
    }

    fn real(context: &Context) -> Result<Self> {
        let folder = context.shared("video")?;
        let file = |name| vec!["-i".into(), folder.join(name).into()];
        Ok(Self {
            smooth: file("small_bunny_1080p_60fps.mp4"),
            film: file("bigbuckbunny.mp4"),
            stills: ["coffee.png", "astronaut.png"].map(file),
        })
    }
}

fn leads_ffmpeg(context: &Context) -> Result<()> {
    let mut scorer = Command::new("python3");
    scorer.arg(context.shared("video/score_restore.py")?);
    let table =
        scorer.arg(format!("'{}' video {{in}} -o {{out}}", context.program.display())).text()?;
    print!("{table}");
    let words = table.lines().last().unwrap_or_default().split([' ', ')']);
    let leads: Vec<f64> = words.filter_map(|word| word.parse().ok()).collect();
    let [luma, worst_luma, chroma, worst_chroma] = leads.try_into().ok().context("no summary")?;
    ensure!(luma.min(chroma) >= MEAN_LEAD, "a mean lead is under {MEAN_LEAD} dB");
    ensure!(worst_luma.min(worst_chroma) >= WORST_LEAD, "a clip is too far behind");
    Ok(())
}

fn avi_flagged_progressive(context: &Context, footage: &Footage) -> Result<()> {
    for (mode, order) in [("top", "tff"), ("bottom", "bff")] {
        let filters =
            format!("trim=end_frame=24,scale=360:288,tinterlace=interleave_{mode},setfield=prog");
        make(context, &footage.smooth, &filters, "-c:v huffyuv -pix_fmt yuv422p tape.avi")?;
        let (found, said) = video(context, "tape.avi")?;
        ensure!(
            said.contains(&format!("({order})")) && said.contains("combing"),
            "it said: {said}"
        );
        let (told, _) = video(context, &format!("tape.avi --field-order {order}"))?;
        ensure!(found.len() == 24 && found == told, "the frames are not those of {order}");
    }
    Ok(())
}

/// The first frame is flagged progressive, and the rest bottom first.
fn joined_dv(context: &Context) -> Result<()> {
    let folder = context.shared("video")?;
    let read = |name: &str| std::fs::read(folder.join(name));
    let street = read("sony_drop_frame.dv")?;
    let joined = [street.clone(), read("sony_good_quality.dv")?].concat();
    for (bytes, fields) in [(joined, 12), (street, 2)] {
        std::fs::write(context.scratch.join("tape.dv"), bytes)?;
        let (frames, said) = video(context, "tape.dv")?;
        ensure!(said.contains("field order: bottom field first"), "it said: {said}");
        ensure!(frames.len() == fields, "{} frames for {fields} fields", frames.len());
    }
    Ok(())
}

/// Taking three rows off the top turns bottom first into top first.
fn cropped_486(context: &Context, footage: &Footage) -> Result<()> {
    let interlace = "trim=end_frame=16,scale=360:486,format=yuv422p,tinterlace=interleave_bottom";
    make(context, &footage.smooth, interlace, "whole.y4m")?;
    let (ours, said) = video(context, "whole.y4m -s crop:top=3,bottom=3 -s deinterlace")?;
    ensure!(!said.contains("warning"), "it said: {said}");

    // ffmpeg's crop leaves the flag as it was.
    make(context, &footage.smooth, &format!("{interlace},crop=360:480:0:3"), "cropped.y4m")?;
    let (_, said) = video(context, "cropped.y4m")?;
    let words = ["field order: bottom field first", "warning", "--field-order tff"];
    ensure!(words.iter().all(|words| said.contains(words)), "it said: {said}");
    let orders = &cadence(context, "cropped.y4m")?["field_order"];
    ensure!(*orders == json!({"flag": "bff", "pictures": "tff"}), "cadence gave {orders}");
    let (told, _) = video(context, "cropped.y4m -s deinterlace --field-order tff")?;
    ensure!(samples(&ours) == samples(&told), "our crop and ffmpeg's give different fields");
    Ok(())
}

fn progressive_is_left_alone(context: &Context, footage: &Footage) -> Result<()> {
    let scroll = "loop=12:1,format=yuv444p,crop=400:300:0:n";
    let clips = [
        (&footage.smooth, "trim=end_frame=30,scale=480:270:flags=neighbor"),
        (&footage.film, "trim=end_frame=30,scale=480:270,noise=alls=20:allf=t"),
        (&footage.stills[0], scroll),
        (&footage.stills[1], "format=yuv444p"),
    ];
    for (source, filters) in clips {
        make(context, source, filters, "clip.y4m")?;
        let (frames, said) = video(context, "clip.y4m -s deinterlace")?;
        ensure!(frames == read(context, "clip.y4m")?, "{source:?} was changed: {said}");
    }
    Ok(())
}

fn film_comes_back_exactly(context: &Context, footage: &Footage) -> Result<()> {
    make(
        context,
        &footage.film,
        "trim=end_frame=96,scale=360:240,setpts=N*1001/24000/TB",
        "-r 24000/1001 film.y4m",
    )?;
    let film = samples(&read(context, "film.y4m")?);
    // Each telecine, the frames that it leaves whole, and the length that is due.
    let all_but = |lost: std::ops::Range<usize>| (0..96).filter(|it| !lost.contains(it)).collect();
    let cases: [(&str, Vec<usize>, usize); 4] = [
        ("telecine=bottom,setfield=bff", all_but(0..0), 96),
        (
            "telecine,select='not(between(n,43,49))',setpts=N/FRAME_RATE/TB,setfield=prog",
            all_but(34..40),
            90,
        ),
        ("setfield=tff", all_but(0..0), 96),
        ("phase=t,setfield=bff", all_but(95..96), 96),
    ];
    for (filters, whole, length) in cases {
        context.ffmpeg().args(["-i", "film.y4m", "-vf", filters, "tape.y4m"]).succeed()?;
        let made = samples(&video(context, "tape.y4m -s film")?.0);
        ensure!(made.len().abs_diff(length) <= 1, "{filters}: {} frames", made.len());
        let mut rest = made.iter();
        let lost = whole.into_iter().find(|&frame| !rest.any(|made| *made == film[frame]));
        ensure!(lost.is_none(), "{filters}: frame {lost:?} did not come back");
    }
    Ok(())
}

/// Their fine detail misleads every measure but the exact repeats.
fn small_patterns_keep_their_lock(context: &Context) -> Result<()> {
    for pattern in [
        "testsrc2=s=96x64",
        "testsrc2=s=64x48",
        "testsrc2=s=80x60",
        "mandelbrot=s=96x64",
        "life=seed=1:s=96x64",
    ] {
        let source = format!("{pattern}:r=24000/1001,trim=end_frame=240,format=yuv422p");
        context.ffmpeg().args(["-f", "lavfi", "-i", &source, "film.y4m"]).succeed()?;
        let telecine = ["-i", "film.y4m", "-vf", "telecine,setfield=tff", "tape.y4m"];
        context.ffmpeg().args(telecine).succeed()?;
        let made = samples(&video(context, "tape.y4m -s film")?.0);
        ensure!(made == samples(&read(context, "film.y4m")?), "{pattern} did not come back");
    }
    Ok(())
}

fn whole_repeats_survive_coding(context: &Context) -> Result<()> {
    let source = "testsrc2=s=320x240:r=24,trim=end_frame=48,fps=30";
    for codec in ["mpeg2video -q:v 8 -bf 2", "libx264 -crf 26"] {
        let coding = format!("-f lavfi -i {source} -c:v {codec} coded.mkv");
        context.ffmpeg().args(coding.split(' ')).succeed()?;
        context.ffmpeg().args(["-i", "coded.mkv", "tape.y4m"]).succeed()?;
        let tape = samples(&read(context, "tape.y4m")?);
        // The filter repeats the second picture of every four.
        let due = tape.iter().enumerate().filter(|(frame, _)| frame % 5 != 2).map(|it| it.1);
        let made = samples(&video(context, "tape.y4m -s film")?.0);
        ensure!(made.iter().eq(due), "{codec}: {} frames, or the wrong ones", made.len());
    }
    Ok(())
}

fn cadence_survives_noise_and_coding(context: &Context, footage: &Footage) -> Result<()> {
    let clips = [
        (&footage.film, "telecine", "3:2"),
        (&footage.smooth, "tinterlace=interleave_top", "video"),
    ];
    for (source, fields, due) in clips {
        let filters = format!("trim=end_frame=64,scale=480:320,{fields},noise=alls=12:allf=t");
        make(context, source, &filters, "-c:v mpeg4 -q:v 6 -flags +ildct+ilme -top 1 tape.mkv")?;
        let runs = &cadence(context, "tape.mkv")?["runs"];
        ensure!(runs[0]["cadence"] == due && runs[1].is_null(), "{source:?}: {runs}");
    }
    Ok(())
}

/// Filters an input into the scratch folder.
fn make(context: &Context, source: &Input, filters: &str, output: &str) -> Result<()> {
    let mut ffmpeg = context.ffmpeg();
    ffmpeg.args(source);
    ffmpeg.args(["-an", "-vf", filters]).args(output.split(' ')).succeed().map(drop)
}

/// The frames that `featurebox video` makes, and what it says.
fn video(context: &Context, arguments: &str) -> Result<(Vec<Frame>, String)> {
    let mut command = context.featurebox();
    command.args(["video", "--force", "-o", "out.y4m"]).args(arguments.split(' '));
    let said = String::from_utf8(command.succeed()?.stderr)?;
    Ok((read(context, "out.y4m")?, said))
}

fn cadence(context: &Context, name: &str) -> Result<Value> {
    Ok(serde_json::from_str(&context.featurebox().args(["cadence", "--json", name]).text()?)?)
}

fn read(context: &Context, name: &str) -> Result<Vec<Frame>> {
    let mut source = Source::open(&context.scratch.join(name), &SourceOptions::default())?;
    let (mut frames, mut frame) = (Vec::new(), Frame::default());
    while source.read(&mut frame)? {
        frames.push(frame.clone());
    }
    Ok(frames)
}

fn samples(frames: &[Frame]) -> Vec<Vec<u8>> {
    frames.iter().map(|frame| frame.bytes().concat()).collect()
}
