//! Captions that travel as data.

use std::fs;

use anyhow::{Result, ensure};

use super::{Context, captions, ffmpeg};

const FRAMES: usize = 24;

/// A different pair of letters for each frame and field, with odd parity.
fn pair(frame: usize, field: usize) -> [u8; 2] {
    [b'A' + frame as u8, b'a' + field as u8].map(cc608_decoder::with_parity)
}

fn lines(frames: impl Iterator<Item = usize>, fields: &[usize]) -> String {
    let line = |frame, field| {
        format!("{frame} {field} - {:04x}\n", u16::from_be_bytes(pair(frame, field)))
    };
    frames.flat_map(|frame| fields.iter().map(move |&field| line(frame, field))).collect()
}

fn test_card(size: &str) -> String {
    format!("-f lavfi -i testsrc=s={size}:r=30000/1001,trim=end_frame={FRAMES}")
}

fn expect(context: &Context, name: &str, source: &str, due: &str) -> Result<()> {
    let pairs = captions(context, name, "--format pairs")?.expect(0, &[source])?;
    ensure!(pairs == due, "{name} gave:\n{pairs}");
    Ok(())
}

pub(super) fn a53(context: &Context) -> Result<()> {
    const FIRST_SLICE: &[u8] = &[0, 0, 1, 1];
    ffmpeg(context, &format!("{} -g 1 plain.m2v", test_card("160x96")))?;
    let plain = fs::read(context.scratch.join("plain.m2v"))?;
    let (mut captioned, mut frame) = (Vec::new(), 0);
    for (at, &byte) in plain.iter().enumerate() {
        if plain[at..].starts_with(FIRST_SLICE) {
            let ([a, b], [c, d]) = (pair(frame, 1), pair(frame, 2));
            captioned.extend(b"\0\0\x01\xB2GA94\x03\x43\xFF");
            captioned.extend([0xFC, a, b, 0xFD, c, d, 0xFA, 0, 0, 0xFF]);
            frame += 1;
        }
        captioned.push(byte);
    }
    fs::write(context.scratch.join("intra.m2v"), captioned)?;
    let due = lines(0..FRAMES, &[1, 2]);
    expect(context, "intra.m2v", "A/53 data", &due)?;
    // B pictures put the data out of order.
    for (name, codec) in [
        ("b.ts", "mpeg2video"),
        ("b.mpg", "mpeg2video"),
        ("b.mp4", "libx264"),
        ("b.h264", "libx264"),
    ] {
        ffmpeg(
            context,
            &format!("-i intra.m2v -fps_mode passthrough -c:v {codec} -bf 2 -a53cc 1 {name}"),
        )?;
        expect(context, name, "A/53 data", &due)?;
    }
    ffmpeg(
        context,
        r"-i b.mp4 -vf select=not(eq(n\,9)) -fps_mode passthrough -c:v libx264 gap.mkv",
    )?;
    expect(
        context,
        "gap.mkv",
        "1 frame missing at frame 9",
        &lines((0..FRAMES).filter(|&it| it != 9), &[1, 2]),
    )
}

/// One block for each group of pictures. The groups are long and open, and then the file is cut.
pub(super) fn dvd(context: &Context) -> Result<()> {
    const GROUP: &[u8] = &[0, 0, 1, 0xB8];
    ffmpeg(
        context,
        &format!("{} -g 18 -bf 2 -sc_threshold 1000000000 plain.m2v", test_card("160x96")),
    )?;
    let plain = fs::read(context.scratch.join("plain.m2v"))?;
    let places = |code: &'static [u8]| {
        (0..plain.len()).filter(|&at| plain[at..].starts_with(code)).collect::<Vec<_>>()
    };
    let (groups, pictures) = (places(GROUP), places(&[0, 0, 1, 0]));
    let mut captioned = plain.clone();
    let mut end = FRAMES;
    for &group in groups.iter().rev() {
        let start = pictures.partition_point(|&picture| picture < group);
        let words =
            (start..end).flat_map(|it| [&[0xFF][..], &pair(it, 1), &[0xFE], &pair(it, 2)].concat());
        let head = [0, 0, 1, 0xB2, b'C', b'C', 1, 0xF8, 0x80 | ((end - start) as u8) << 1];
        captioned.splice(group + 8..group + 8, head.into_iter().chain(words));
        end = start;
    }
    fs::write(context.scratch.join("in.m2v"), &captioned)?;
    ffmpeg(context, "-fflags +genpts -i in.m2v -c copy in.vob")?;
    expect(context, "in.vob", "A/53 data", &lines(0..FRAMES, &[1, 2]))?;
    let messages = super::super::containers::video(context, "in.vob -o out.mp4", 0)?;
    ensure!(messages.contains("captions or subtitles are not carried over"), "{messages}");

    ffmpeg(context, "-fflags +genpts -i in.m2v -c copy in.ts")?;
    fs::write(
        context.scratch.join("cut.ts"),
        &fs::read(context.scratch.join("in.ts"))?[188 * 10..],
    )?;
    let word = |frame, field| u16::from_be_bytes(pair(frame + 18, field));
    let line =
        |frame| format!("{frame} 1 - {:04x}\n{frame} 2 - {:04x}\n", word(frame, 1), word(frame, 2));
    expect(
        context,
        "cut.ts",
        "before the first picture",
        &(0..FRAMES - 18).map(line).collect::<String>(),
    )
}

/// Pictures with B frames, no time stamps and over 31 entries each, most of them of CEA-708.
pub(super) fn hevc(context: &Context) -> Result<()> {
    let coding = "-c:v libx265 -x265-params log-level=0:bframes=2:b-adapt=0:b-pyramid=0:scenecut=0";
    ffmpeg(context, &format!("{} -pix_fmt yuv420p {coding} plain.hevc", test_card("160x96")))?;
    let plain = fs::read(context.scratch.join("plain.hevc"))?;
    let anchors = (1..FRAMES).step_by(3).map(|first| (first, (first + 2).min(FRAMES - 1)));
    let mut shown = [0]
        .into_iter()
        .chain(anchors.flat_map(|(first, last)| [last].into_iter().chain(first..last)));
    let message = |entries: &[u8]| {
        let head = [4, entries.len() as u8 + 11, 0xB5, 0, 0x31, b'G', b'A', b'9', b'4', 3];
        [&head[..], &[0x40 | (entries.len() / 3) as u8, 0xFF], entries, &[0xFF]].concat()
    };
    let mut captioned = Vec::new();
    for (at, &byte) in plain.iter().enumerate() {
        if let [0, 0, 1, ..=43, ..] = plain[at..]
            && let Some(frame) = shown.next()
        {
            let pairs = [&[0xFC][..], &pair(frame, 1), &[0xFD], &pair(frame, 2)].concat();
            captioned.extend(
                [vec![0, 0, 1, 78, 1], message(&[0xFE; 93]), message(&pairs), vec![0x80]].concat(),
            );
        }
        captioned.push(byte);
    }
    fs::write(context.scratch.join("in.hevc"), captioned)?;
    expect(context, "in.hevc", "A/53 data", &lines(0..FRAMES, &[1, 2]))
}

pub(super) fn real_streams(context: &Context) -> Result<()> {
    for (file, words) in [
        ("mux.js/multi-channel-608-captions.ts", "PERIOD, FOLKS."),
        ("shaka-player/shaka-cea608-track.mp4", "woman narrating"),
    ] {
        let text =
            captions(context, context.shared("faults/files")?.join(file), "--format txt")?.output;
        ensure!(text.contains(words), "{file} gave:\n{text}");
    }
    Ok(())
}

pub(super) fn vaux(context: &Context) -> Result<()> {
    const FRAME: usize = 120_000;
    const SEQUENCE: usize = 12_000;
    /// A spare pack in the second of each sequence's three VAUX blocks.
    const PACK: usize = 4 * 80 + 3 + 5 * 5;
    ffmpeg(context, &format!("{} -pix_fmt yuv411p tape.dv", test_card("720x480")))?;
    let mut tape = fs::read(context.scratch.join("tape.dv"))?;
    for (frame, bytes) in tape.chunks_mut(FRAME).enumerate() {
        let ([a, b], [c, d]) = (pair(frame, 1), pair(frame, 2));
        bytes
            .chunks_mut(SEQUENCE)
            .for_each(|it| it[PACK..][..5].copy_from_slice(&[0x65, a, b, c, d]));
    }
    fs::write(context.scratch.join("tape.dv"), &tape)?;
    ffmpeg(context, "-i tape.dv -c copy tape.avi")?;
    for name in ["tape.dv", "tape.avi"] {
        expect(context, name, "DV VAUX packs", &lines(0..FRAMES, &[1, 2]))?;
    }
    fs::write(context.scratch.join("cut.dv"), &tape[..10 * FRAME + FRAME / 3])?;
    let pairs = captions(context, "cut.dv", "--format pairs")?.expect(1, &["frame 10"])?;
    ensure!(pairs.starts_with(&lines(0..10, &[1, 2])), "a cut tape gave:\n{pairs}");
    Ok(())
}

pub(super) fn c608(context: &Context) -> Result<()> {
    let words: Vec<_> =
        (0..FRAMES).map(|frame| format!("{:04x}", u16::from_be_bytes(pair(frame, 1)))).collect();
    let (first, second) = (words[..8].join(" "), words[15..].join(" "));
    let scc = format!("Scenarist_SCC V1.0\n\n00:00:00:00\t{first}\n\n00:00:00:15\t{second}\n");
    fs::write(context.scratch.join("in.scc"), scc)?;
    ffmpeg(context, &format!("{} -i in.scc -c:v mjpeg -c:s copy track.mov", test_card("160x96")))?;
    let due = lines((0..8).chain(15..FRAMES), &[1]);
    expect(context, "track.mov", "MOV c608 track", &due)?;

    let mut movie = fs::read(context.scratch.join("track.mov"))?;
    while let Some(at) = movie.windows(4).position(|name| name == b"cdat") {
        movie[at..][..4].copy_from_slice(b"cdt2");
    }
    fs::write(context.scratch.join("second.mov"), movie)?;
    expect(context, "second.mov", "MOV c608 track", &due.replace(" 1 - ", " 2 - "))
}
