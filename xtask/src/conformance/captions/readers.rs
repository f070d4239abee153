//! What another program reads from our subtitles.

use std::fs;

use anyhow::{Result, ensure};
use cc608_decoder::with_parity;

use super::{Context, captions};
use crate::shell::Run;

const TEXTS: [&str; 9] = [
    "X <5 AND Y> 3",
    "A < b AND C > D",
    "<i>NOT</i> <br> <>",
    "{y:i}A {C:B}",
    r"{\an8}A {\i1}B",
    r"C:\NEW\new\home",
    "&amp; &lt;",
    "1984",
    "-0:0:1,0 --> 0:0:2,0",
];

/// The SCC words of a pop-on caption.
fn words(text: &str) -> String {
    let pairs = text.bytes().flat_map(|byte| match byte {
        // An extended character replaces the one before it.
        b'{' => vec![*b"?\0", [0x13, 0x29]],
        b'}' => vec![*b"?\0", [0x13, 0x2A]],
        b'\\' => vec![*b"?\0", [0x13, 0x2B]],
        _ => vec![[byte, 0]],
    });
    let pairs =
        [[0x14, 0x2E], [0x14, 0x20], [0x14, 0x70]].into_iter().chain(pairs).chain([[0x14, 0x2F]]);
    pairs.map(|pair| format!(" {:04x}", u16::from_be_bytes(pair.map(with_parity)))).collect()
}

pub(super) fn text_survives(context: &Context) -> Result<()> {
    let line = |(index, text)| format!("00:00:{:02}:00{}\n", 4 * index, words(text));
    let scc: String = TEXTS.into_iter().enumerate().map(line).collect();
    fs::write(context.scratch.join("in.scc"), scc + "00:00:50:00 942c\n")?;
    for name in ["out.srt", "out.vtt"] {
        captions(context, "in.scc", &format!("-o {name}"))?.expect(0, &[])?;
        let read = context.ffmpeg().args(["-i", name, "-c:s", "text", "-f", "srt", "-"]).text()?;
        // ffmpeg puts a backslash before a brace of WebVTT, and leaves it there.
        let bare = |text: &str| text.replace(['\u{2060}', '\\'], "");
        let lost = TEXTS.into_iter().find(|text| !read.lines().any(|it| bare(it) == bare(text)));
        ensure!(lost.is_none(), "{name} lost {lost:?}:\n{read}");
    }
    Ok(())
}
