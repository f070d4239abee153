//! Caption data beside the pictures of MPEG-2, H.264 and HEVC.
//!
//! It is stored in coding order, which only a decoder can always undo. So ffmpeg decodes, and
//! codes one corner of each picture again as intra MPEG-2, which takes the data along. That also
//! turns the DVD and SCTE 20 forms into A/53.

use std::io::BufRead;

use featurebox_io::Result;
use featurebox_io::ffmpeg::{self, Child, Video};

use super::{Container, data};
use crate::Field;
use crate::source::{Kind, Source, cc_data};

const CODECS: [&str; 3] = ["mpeg2video", "h264", "hevc"];
/// The start of MPEG-2 user data that holds A/53 captions.
const USER_DATA: &[u8] = b"\0\0\x01\xB2GA94\x03";
/// How each form starts: A/53 in any codec, DVD, and SCTE 20.
const SIGNATURES: [&[u8]; 3] = [b"GA94\x03", b"\x01\xB2CC\x01\xF8", b"\0\0\x01\xB2\x03"];

pub(super) fn open(file: &Container<'_>) -> Result<Option<Source>> {
    let video = file.summary.video.as_ref().filter(|video| CODECS.contains(&&*video.stream.codec));
    let Some(video) = video else { return Ok(None) };
    if !has_signature(file, video)? {
        return Ok(None);
    }
    let decoder = ["-skip_loop_filter", "all"];
    let output = "-vf crop=min(iw\\,16):min(ih\\,16):0:0,format=yuv420p -c:v mpeg2video -g 1 -a53cc 1 \
                  -strict experimental -enc_time_base 1:1000";
    let output: Vec<_> = output.split_whitespace().collect();
    data::open(file, video, Kind::A53, (&decoder, &output), pairs).map(Some)
}

/// Searches the coded stream, which is far quicker than decoding it in vain.
fn has_signature(file: &Container<'_>, video: &Video) -> Result<bool> {
    const WINDOW: usize = 256 << 10;
    const OVERLAP: usize = 8;
    let mut command = file.options.ffmpeg.ffmpeg();
    ffmpeg::add_input(&mut command, file.path);
    command.args([
        "-map",
        &format!("0:{}", video.stream.index),
        "-c:v",
        "copy",
        "-f",
        "rawvideo",
        "pipe:1",
    ]);
    let mut child = Child::spawn(&mut command, &file.name)?;
    let mut stream = child.stdout()?;
    loop {
        let window = stream.peek(WINDOW)?;
        if SIGNATURES.iter().any(|signature| memchr::memmem::find(window, signature).is_some()) {
            return Ok(true);
        } else if window.len() < WINDOW {
            // If ffmpeg could not copy the stream, decoding may still work.
            return Ok(child.wait().result.is_err());
        }
        stream.consume(WINDOW - OVERLAP);
    }
}

pub(super) fn pairs(picture: &[u8]) -> Vec<(Field, [u8; 2])> {
    let entries = memchr::memmem::find_iter(picture, USER_DATA).filter_map(|at| {
        let (&[count, _reserved], entries) = picture[at + USER_DATA.len()..].split_first_chunk()?;
        entries.get(..3 * usize::from(count & 0x1F))
    });
    entries.flat_map(cc_data::pairs).collect()
}
