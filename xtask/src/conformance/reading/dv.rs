//! DV with wrong headers and missing bytes.

use anyhow::{Result, ensure};

use super::super::containers::{expect, make, probe, video};
use super::{Context, patch, pictures, read, sound, write};

const SEQUENCE: usize = 12_000;
const FRAMES: usize = 6;

/// Bytes of each sequence and the bits to flip in them: the header's system flag, and in the packs
/// that ffmpeg writes the system, the signal type and the aspect ratio.
const LIES: [(&[(usize, u8)], &str); 3] = [
    (&[(3, 0x80), (246, 0x20), (291, 0x20), (451, 0x20)], "names the wrong system"),
    (&[(451, 0x0B)], "names the wrong sampling"),
    (&[(250, 2), (295, 2), (330, 2), (375, 2), (410, 2), (455, 2)], "the aspect ratio changes"),
];

fn tape(context: &Context, name: &str, system: &str) -> Result<Vec<u8>> {
    let sources = format!(
        "-f lavfi -i testsrc2={system},trim=end_frame={FRAMES} -f lavfi -i anoisesrc=d=0.3:r=48000"
    );
    make(
        context,
        &format!(
            "{sources} -ac 2 -aspect 16:9 -metadata creation_time=1999-12-31T23:59:58Z {name}"
        ),
    )?;
    read(context, name)
}

pub(super) fn lies(context: &Context) -> Result<()> {
    for (system, container, at) in [
        ("720x480:30000/1001,format=yuv411p", "dv", 0),
        ("720x576:25,format=yuv420p", "dv", 0),
        ("720x480:30000/1001,format=yuv411p", "avi", 3),
        ("720x576:25,format=yuv420p", "mov", 0),
    ] {
        let (whole, input) = (tape(context, "whole.dv", system)?, format!("in.{container}"));
        let frame = &whole[whole.len() / FRAMES * at..][..whole.len() / FRAMES];
        let right = (pictures(context, "whole.dv", "")?, sound(context, "whole.dv")?);
        for (flips, notice) in LIES {
            let mut liar = frame.to_vec();
            for sequence in liar.chunks_mut(SEQUENCE) {
                flips.iter().for_each(|&(byte, bits)| sequence[byte] ^= bits);
            }
            match container {
                "dv" => write(context, &input, &whole)?,
                _ => drop(make(context, &format!("-i whole.dv -c copy {input}"))?),
            }
            patch(context, &input, frame, &liar)?;
            expect(&video(context, &format!("{input} -o out.mkv -s copy"), 0)?, &[notice])?;
            let got = (pictures(context, "out.mkv", "")?, sound(context, "out.mkv")?);
            ensure!(got == right, "{system} in {input} changed when frame {at} {notice}");
            expect(
                &probe(context, "out.mkv")?,
                &["display_aspect_ratio=16:9", "DATE=1999-12-31 23:59:58"],
            )?;
        }
    }
    Ok(())
}

pub(super) fn missing_bytes(context: &Context) -> Result<()> {
    let whole = tape(context, "whole.dv", "720x576:25,format=yuv420p")?;
    write(context, "in.dv", &[&whole[..400_000], &whole[432_000..]].concat())?;
    expect(
        &video(context, "in.dv -o out.y4m -s copy", 1)?,
        &["frame 2: 1 dropped", "no whole DV frame"],
    )?;
    let others = "-vf select=not(eq(n\\,2))";
    ensure!(
        pictures(context, "out.y4m", others)? == pictures(context, "whole.dv", others)?,
        "other frames changed"
    );
    Ok(())
}
