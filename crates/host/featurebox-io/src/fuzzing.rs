//! Ways in for `xtask/fuzz` to the parsers that otherwise read only beside a running ffmpeg.

use std::hint::black_box;
use std::io::Cursor;

use crate::coded::Queue;
use crate::dv::{self, Mode, Sound, Tape};
use crate::ffmpeg::{Ledger, Nut, Parser, Summary};
use crate::time::joins::JoinFinder;
use crate::time::timeline::{Stamp, Timeline};
use crate::{Input, Ratio, window};

/// Reads ffmpeg's log.
pub fn log(text: &str) {
    let (mut parser, mut ledger) = (Parser::for_demuxer("mpeg"), Ledger::default());
    for line in text.lines().filter_map(|line| parser.parse(line)) {
        ledger.record(&line);
        if ledger.is_ready() {
            black_box(ledger.take(Some(1.0)));
        }
    }
}

/// Reads ffprobe's answers, from one object that holds both.
pub fn summary(json: &[u8]) -> Option<Summary> {
    let json: serde_json::Value = serde_json::from_slice(json).ok()?;
    Summary::parse(&json, &json["frames"]).ok()
}

/// Reads a NUT stream, and takes its packets as those of each codec in turn.
pub fn packets(input: Input) {
    let (mut nut, mut packets) = (Nut::new(input), Vec::new());
    while let Ok(Some(packet)) = nut.next() {
        let mut bytes = vec![0; packet.size.min(1 << 16)];
        let got = nut.fill(&mut bytes).unwrap_or(0);
        packets.push((packet, bytes[..got].to_vec()));
    }
    for codec in ["mpeg2video", "h264", "hevc", "dvvideo"] {
        let (mut queue, mut joins) =
            (Queue::new(codec, nut.extradata(0)), JoinFinder::new(Ratio::PAL, true));
        let mut timeline = Timeline::new(0.0, Ratio::PAL);
        for (packet, bytes) in &packets {
            queue.push(bytes, packet.time, packet.is_key, joins.push(packet.time, packet.is_key));
            if packet.size % 4 != 0 {
                let (time, facts) = (packet.time, queue.take(packet.time));
                let stamp = Stamp {
                    time,
                    is_rough: facts.is_untimed,
                    segment: facts.segment,
                    fields: 2 + facts.repeats,
                    starts_on_second: packet.is_key,
                };
                black_box(timeline.place(stamp, None));
            }
        }
        black_box((queue.rest(), joins.leap(0, joins.segment())));
    }
}

/// Reads the display window of each kind of container.
pub fn windows(file: &[u8]) {
    for container in ["matroska", "mov", "mxf"] {
        if let Some(window) = window::of(&mut Cursor::new(file), container, (720, 608)) {
            assert!(
                window.corner.0 + window.size.0 <= 720 && window.corner.1 + window.size.1 <= 608
            );
        }
    }
}

/// Surveys raw DV, frames it, and reads every frame's packs and sound.
pub fn tape(path: &std::path::Path) -> crate::Result<()> {
    let Some(tape) = Tape::of(path, |_| 0..u64::MAX)? else { return Ok(()) };
    let mut frames = dv::Frames::raw(Input::open(path)?, &tape, 0)?;
    while frames.advance()?.is_some() {
        let mode = Mode::of(&frames.frame);
        let sound = mode.and_then(|mode| Some((Sound::of(&frames.frame, mode)?, mode.pairs() - 1)));
        black_box((dv::captions(&frames.frame), sound.map(|(it, pair)| it.samples(pair).last())));
    }
    Ok(())
}
