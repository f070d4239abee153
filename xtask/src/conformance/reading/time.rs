//! Joins, jumps and wandering time stamps.

use anyhow::{Context as _, Result, ensure};

use super::super::containers::{clip, expect, in_step, make, video};
use super::{Context, join, pictures, read, sound, write};

pub(super) fn joins(context: &Context) -> Result<()> {
    for (extension, coding) in [("vob", "-bf 2 -c:a ac3"), ("ts", "-c:v libx264 -c:a aac")] {
        // Every part has two flashes and two beeps, but for the silent one, which has neither.
        let parts = [
            ("plain", ""),
            ("late", "-output_ts_offset 500"),
            ("long", "-af apad=pad_dur=0.4"),
            ("short", "-af atrim=end=1.75"),
            ("silent", "-an -vf drawbox=t=fill"),
        ];
        for (name, options) in parts {
            make(
                context,
                &format!("{} {coding} {options} {name}.{extension}", clip("64x48", 2, 48_000)),
            )?;
        }
        let order = "late plain plain long late short silent plain long plain";
        let names: Vec<_> = order.split(' ').map(|name| format!("{name}.{extension}")).collect();
        let input = format!("in.{extension}");
        join(context, &names.iter().map(String::as_str).collect::<Vec<_>>(), &input)?;
        expect(&video(context, &format!("{input} -o out.mkv -s copy"), 0)?, &["wrote 500 frames"])?;
        in_step(context, "out.mkv", 18).context(extension)?;
        join(
            context,
            &[&names[6], &names[6], &names[6], &names[6], &names[1]].map(String::as_str),
            "mute",
        )?;
        video(context, "mute -o late.mkv -s copy", 0)?;
        ensure!(in_step(context, "late.mkv", 2)? > 8.0, "sound that begins late came early");

        video(context, &format!("{input} -o one.mkv -s copy --frames 249"), 0)?;
        video(context, &format!("{input} -o two.mkv -s copy --start 249"), 0)?;
        for get in [sound, |context: &Context, file: &str| pictures(context, file, "")] {
            let joined = [get(context, "one.mkv")?, get(context, "two.mkv")?].concat();
            ensure!(
                joined == get(context, "out.mkv")?,
                "two parts of {input} differ from the whole"
            );
        }
    }
    Ok(())
}

pub(super) fn offsets(context: &Context) -> Result<()> {
    let sources = "-f lavfi -i color=s=16x16:d=6 -f lavfi -i anoisesrc=d=6:r=48000:n=1920";
    make(context, &format!("{sources} -c:v ffv1 -c:a pcm_s16le clean.nut"))?;
    let clean = sound(context, "clean.nut")?;
    let with_gap = [&clean[..100 * 3840], &[0; 2 * 1248], &clean[100 * 3840..]].concat();
    for (when, right) in [(r"between(mod(N\,40)\,20\,29)", &clean), (r"gte(N\,100)", &with_gap)] {
        make(context, &format!("-i clean.nut -c copy -bsf:a setts=ts=TS+{when}*0.026/TB in.nut"))?;
        let messages = video(context, "in.nut -o out.mkv -s copy", 0)?;
        ensure!(&sound(context, "out.mkv")? == right, "an offset {when}: {messages}");
    }
    Ok(())
}

pub(super) fn damage_elsewhere(context: &Context) -> Result<()> {
    make(
        context,
        "-f lavfi -i testsrc2=s=160x120:d=4 -f lavfi -i sine=d=4 -c:v libx264 -g 25 whole.ts",
    )?;
    let whole = read(context, "whole.ts")?;
    let [start, hole, end] = [10, 60, 90].map(|percent| whole.len() / 188 * percent / 100 * 188);
    write(context, "in.ts", &[&whole[start..hole], &whole[hole + 188 * 3..end + 100]].concat())?;
    expect(&video(context, "in.ts -o out.mkv -s copy", 1)?, &["decode error"])?;
    video(context, "in.ts -o out.mkv -s copy --frames 15", 0).map(drop)
}
