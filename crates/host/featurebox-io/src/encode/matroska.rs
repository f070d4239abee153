//! Just enough Matroska to take raw pictures, sound, subtitles and chapters to ffmpeg through one pipe.

use crate::sound::{Pcm, Sample};
use crate::{Format, Layout, Siting, TimedText};

const EBML: u32 = 0x1A45_DFA3;
const DOC_TYPE: u32 = 0x4282;
const SEGMENT: u32 = 0x1853_8067;
const INFO: u32 = 0x1549_A966;
const TIMESTAMP_SCALE: u32 = 0x2A_D7B1;
const TRACKS: u32 = 0x1654_AE6B;
const TRACK_ENTRY: u32 = 0xAE;
const TRACK_NUMBER: u32 = 0xD7;
const TRACK_TYPE: u32 = 0x83;
const CODEC_ID: u32 = 0x86;
const LANGUAGE: u32 = 0x22_B59C;
const DEFAULT_DURATION: u32 = 0x23_E383;
const VIDEO: u32 = 0xE0;
const PIXEL_WIDTH: u32 = 0xB0;
const PIXEL_HEIGHT: u32 = 0xBA;
const FOURCC: u32 = 0x2E_B524;
const COLOUR: u32 = 0x55B0;
const SITING_ACROSS: u32 = 0x55B7;
const SITING_DOWN: u32 = 0x55B8;
const AUDIO: u32 = 0xE1;
const SAMPLING_FREQUENCY: u32 = 0xB5;
const CHANNELS: u32 = 0x9F;
const BIT_DEPTH: u32 = 0x6264;
const CLUSTER: u32 = 0x1F43_B675;
const TIMESTAMP: u32 = 0xE7;
const SIMPLE_BLOCK: u32 = 0xA3;
const BLOCK_GROUP: u32 = 0xA0;
const BLOCK: u32 = 0xA1;
const BLOCK_DURATION: u32 = 0x9B;
const CHAPTERS: u32 = 0x1043_A770;
const EDITION: u32 = 0x45B9;
const CHAPTER: u32 = 0xB6;
const CHAPTER_UID: u32 = 0x73C4;
const CHAPTER_START: u32 = 0x91;
const CHAPTER_END: u32 = 0x92;
const CHAPTER_DISPLAY: u32 = 0x80;
const CHAPTER_TITLE: u32 = 0x85;

const UNKNOWN_SIZE: u64 = (1 << 56) - 1;
const TICKS_PER_SECOND: u64 = 1_000_000;
const NANOSECONDS: u64 = 1_000_000_000;

/// All that comes before the first block. Track 0 is the picture, then come the sound and any subtitles.
pub(super) fn header<'a>(
    format: &Format,
    sound: impl Iterator<Item = &'a Pcm>,
    has_subtitles: bool,
    chapters: &[TimedText],
) -> Vec<u8> {
    const SUBTITLES: u64 = 17;
    let mut tracks = vec![picture_track(format)];
    tracks.extend(sound.zip(1..).map(|(pcm, track)| sound_track(pcm, track)));
    if has_subtitles {
        tracks.push(track(tracks.len() as u64, SUBTITLES, "S_TEXT/UTF8", Vec::new()));
    }
    let chapters: Vec<_> = chapters.iter().zip(1..).flat_map(chapter).collect();
    [
        element(EBML, &element(DOC_TYPE, b"matroska")),
        head(SEGMENT, UNKNOWN_SIZE),
        element(INFO, &number(TIMESTAMP_SCALE, NANOSECONDS / TICKS_PER_SECOND)),
        element(TRACKS, &tracks.concat()),
        if chapters.is_empty() {
            chapters
        } else {
            element(CHAPTERS, &element(EDITION, &chapters))
        },
    ]
    .concat()
}

/// What goes before `bytes` bytes of a track that start at `time` seconds.
pub(super) fn block_head(track: u8, time: f64, bytes: usize) -> Vec<u8> {
    const KEY_FRAME: u8 = 0x80;
    let prefix = [0x80 | (track + 1), 0, 0, KEY_FRAME];
    let stamp = number(TIMESTAMP, ticks(time));
    let inside = [stamp, head(SIMPLE_BLOCK, (prefix.len() + bytes) as u64), prefix.into()].concat();
    [head(CLUSTER, (inside.len() + bytes) as u64), inside].concat()
}

/// A whole block of the subtitle track.
pub(super) fn subtitle(track: u8, cue: &TimedText) -> Vec<u8> {
    let (start, end) = (ticks(cue.seconds.start), ticks(cue.seconds.end));
    let block = [&[0x80 | (track + 1), 0, 0, 0], cue.text.as_bytes()].concat();
    let group = [element(BLOCK, &block), number(BLOCK_DURATION, end.saturating_sub(start))];
    element(CLUSTER, &[number(TIMESTAMP, start), element(BLOCK_GROUP, &group.concat())].concat())
}

fn chapter((chapter, id): (&TimedText, u64)) -> Vec<u8> {
    let nanoseconds = |time| ticks(time).saturating_mul(NANOSECONDS / TICKS_PER_SECOND);
    let parts = [
        number(CHAPTER_UID, id),
        number(CHAPTER_START, nanoseconds(chapter.seconds.start)),
        number(CHAPTER_END, nanoseconds(chapter.seconds.end)),
        element(CHAPTER_DISPLAY, &element(CHAPTER_TITLE, chapter.text.as_bytes())),
    ];
    element(CHAPTER, &parts.concat())
}

fn ticks(seconds: f64) -> u64 {
    (seconds * TICKS_PER_SECOND as f64).round() as u64
}

fn picture_track(format: &Format) -> Vec<u8> {
    const TYPE: u64 = 1;
    let (on_luma, between) = (1, 2);
    let (across, down) = match format.siting {
        Siting::Centre => (between, between),
        Siting::TopLeft => (on_luma, on_luma),
        _ => (on_luma, between),
    };
    let siting = [number(SITING_ACROSS, across), number(SITING_DOWN, down)].concat();
    let is_sited = format.layout.subsampling().is_some_and(|(across, _)| across > 1);
    let video = [
        number(PIXEL_WIDTH, format.width as u64),
        number(PIXEL_HEIGHT, format.height as u64),
        element(FOURCC, &fourcc(format)),
        if is_sited { element(COLOUR, &siting) } else { Vec::new() },
    ];
    let duration = NANOSECONDS * u64::from(format.rate.den()) / u64::from(format.rate.num());
    let details = [number(DEFAULT_DURATION, duration), element(VIDEO, &video.concat())];
    track(0, TYPE, "V_UNCOMPRESSED", details.concat())
}

fn sound_track(pcm: &Pcm, index: u64) -> Vec<u8> {
    const TYPE: u64 = 2;
    let codec = if pcm.sample == Sample::Float { "A_PCM/FLOAT/IEEE" } else { "A_PCM/INT/LIT" };
    let audio = [
        element(SAMPLING_FREQUENCY, &f64::from(pcm.rate).to_be_bytes()),
        number(CHANNELS, pcm.channels as u64),
        number(BIT_DEPTH, pcm.bits().into()),
    ];
    track(index, TYPE, codec, element(AUDIO, &audio.concat()))
}

fn track(index: u64, kind: u64, codec: &str, details: Vec<u8>) -> Vec<u8> {
    let [codec, language] = [element(CODEC_ID, codec.as_bytes()), element(LANGUAGE, b"und")];
    let parts =
        [number(TRACK_NUMBER, index + 1), number(TRACK_TYPE, kind), codec, language, details];
    element(TRACK_ENTRY, &parts.concat())
}

/// The code by which ffmpeg knows raw samples. Deep ones name their subsampling and their depth.
fn fourcc(format: &Format) -> [u8; 4] {
    match (format.layout, format.depth) {
        (Layout::Rgb, _) => [b'R', b'G', b'B', 24],
        (Layout::Mono, 8) => *b"Y800",
        (Layout::Yuv411, _) => *b"Y41B",
        (Layout::Yuv420, 8) => *b"I420",
        (Layout::Yuv422, 8) => *b"Y42B",
        (Layout::Yuv444, 8) => *b"444P",
        (Layout::Mono, depth) => [b'Y', b'1', 0, depth],
        (Layout::Yuv420, depth) => [b'Y', b'3', 11, depth],
        (Layout::Yuv422, depth) => [b'Y', b'3', 10, depth],
        (_, depth) => [b'Y', b'3', 0, depth],
    }
}

fn number(id: u32, value: u64) -> Vec<u8> {
    element(id, &value.to_be_bytes())
}

fn element(id: u32, content: &[u8]) -> Vec<u8> {
    [&head(id, content.len() as u64), content].concat()
}

/// An identifier, and a size in its 8-byte form.
fn head(id: u32, size: u64) -> Vec<u8> {
    let id = id.to_be_bytes().into_iter().skip_while(|&byte| byte == 0);
    id.chain((1 << 56 | size).to_be_bytes()).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_block_is_a_cluster_of_its_own() {
        let expected = [
            &[0x1F, 0x43, 0xB6, 0x75, 1, 0, 0, 0, 0, 0, 0, 17 + 9 + 4 + 6][..],
            &[0xE7, 1, 0, 0, 0, 0, 0, 0, 8, 0, 0, 0, 0, 0, 0x07, 0xA1, 0x20],
            &[0xA3, 1, 0, 0, 0, 0, 0, 0, 4 + 6, 0x82, 0, 0, 0x80],
        ];
        assert_eq!(block_head(1, 0.5, 6), expected.concat());
    }
}
