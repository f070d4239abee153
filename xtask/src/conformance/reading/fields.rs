//! Repeated fields, field pictures and field rates.

use anyhow::{Result, ensure};

use super::super::containers::{expect, make, video};
use super::{Context, copy, join, patch, pictures, read, write};

const FILM: &str = "-f lavfi -i testsrc2=s=96x64:r=24000/1001,trim=end_frame=48";

/// Gives progressive MPEG-2 the flags of 3:2 pulldown, in the order in which its pictures are shown.
fn flag_pulldown(stream: &mut [u8]) {
    const TOP_FIRST_AND_REPEAT: [u8; 4] = [0x80, 0x82, 0x00, 0x02];
    let (mut group, mut count, mut shown) = (0, 0, 0);
    for at in 0..stream.len() {
        match &mut stream[at..] {
            [0, 0, 1, 0xB8, ..] => group = count,
            [0, 0, 1, 0, high, low, ..] => {
                (shown, count) =
                    (group + (usize::from(*high) << 2 | usize::from(*low >> 6)), count + 1);
            }
            [0, 0, 1, 0xB3, _, _, _, rate, ..] => *rate = *rate & 0xF0 | 4,
            [0, 0, 1, 0xB5, 0x10..0x20, progressive, ..] => *progressive &= !8,
            [0, 0, 1, 0xB5, 0x80..0x90, _, _, flags, ..] => {
                *flags = *flags & !0x82 | TOP_FIRST_AND_REPEAT[shown % 4];
            }
            _ => {}
        }
    }
}

pub(super) fn soft_telecine(context: &Context) -> Result<()> {
    make(context, &format!("{FILM} -c:v mpeg2video -q:v 2 -bf 2 film.m2v"))?;
    make(context, &format!("{FILM} -vf telecine -c:v mpeg2video -flags +ildct -top 1 hard.m2v"))?;
    let mut stream = read(context, "film.m2v")?;
    flag_pulldown(&mut stream);
    write(context, "soft.m2v", &stream)?;
    join(context, &["soft.m2v", "hard.m2v", "soft.m2v"], "mixed.m2v")?;
    let soft = pictures(context, "film.m2v", "-vf telecine")?;
    let mixed = [&soft[..], &pictures(context, "hard.m2v", "")?, &soft].concat();
    for input in ["mixed.vob", "mixed.ts", "mixed.mkv"] {
        make(context, &format!("-fflags +genpts -i mixed.m2v -c copy {input}"))?;
        let (header, samples, messages) = copy(context, input)?;
        expect(&header, &["F30000:1001 It"])?;
        ensure!(samples == mixed && messages.lines().count() == 1, "{input}: {messages}");
    }
    let (_, part, _) = copy(context, "mixed.mkv --start 152")?;
    ensure!(part == mixed[mixed.len() / 180 * 152..], "a seek lost the phase");
    video(context, "soft.m2v -o film.y4m -s film", 0)?;
    ensure!(
        pictures(context, "film.y4m", "")? == pictures(context, "film.m2v", "")?,
        "the film changed"
    );
    Ok(())
}

pub(super) fn h264_pulldown(context: &Context) -> Result<()> {
    /// Picture timing messages for top-bottom-top, bottom-top, bottom-top-bottom and top-bottom.
    const STRUCTURES: [u8; 4] = [0x51, 0x42, 0x61, 0x32];
    let coding = "-c:v libx264 -bf 0 -x264-params pic-struct=1:fake-interlaced=1:force-cfr=1";
    make(context, &format!("{FILM} -vf setpts=N/29.97/TB -r 30000/1001 {coding} film.h264"))?;
    let (mut stream, mut structures) = (read(context, "film.h264")?, STRUCTURES.iter().cycle());
    for at in 0..stream.len() {
        if let [0, 0, 1, 6, 1, 1, message, ..] = &mut stream[at..] {
            *message = structures.next().copied().unwrap_or_default();
        }
    }
    write(context, "in.h264", &stream)?;
    let (header, samples, messages) = copy(context, "in.h264")?;
    ensure!(samples == pictures(context, "film.h264", "-vf telecine=pattern=32")?, "{messages}");
    expect(&header, &["F30000:1001 It"])
}

pub(super) fn field_pictures(context: &Context) -> Result<()> {
    make(context, "-f lavfi -i testsrc2=s=96x128:r=50:d=0.6,interlace in.y4m")?;
    for (input, order, flag) in [("top.ts", "tff", "F25:1 It"), ("bottom.mkv", "bff", "F25:1 Ib")] {
        let coding = format!(
            "-c:v libx265 -preset ultrafast -x265-params log-level=0:lossless=1:interlace={order}"
        );
        make(context, &format!("-i in.y4m -vf setfield={order},separatefields {coding} {input}"))?;
        let (header, samples, _) = copy(context, input)?;
        expect(&header, &["H128", flag])?;
        ensure!(samples == pictures(context, "in.y4m", "")?, "{input} changed");
    }
    Ok(())
}

pub(super) fn field_rate(context: &Context) -> Result<()> {
    let clip = "-f lavfi -i testsrc2=s=96x64:r=50:d=0.8,interlace";
    make(context, &format!("{clip} -c:v libx264 -flags +ildct -top 1 -write_crc32 0 in.mkv"))?;
    let duration =
        |millis: u32| [[0x23, 0xE3, 0x83, 0x84], (millis * 1_000_000).to_be_bytes()].concat();
    patch(context, "in.mkv", &duration(40), &duration(20))?;
    let (header, samples, _) = copy(context, "in.mkv")?;
    ensure!(samples == pictures(context, "in.mkv", "")?, "frames were added");
    expect(&header, &["F25:1"])
}
