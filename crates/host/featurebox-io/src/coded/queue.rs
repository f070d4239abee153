//! Packets in the order in which they are shown, each waiting for the decoder's picture of it.

use std::collections::VecDeque;

use super::h264::H264;
use super::hevc::Hevc;
use super::mpeg2::Mpeg2;
use super::picture::{Captions, Entry, Picture};
use crate::{FieldOrder, Ratio, dv};

/// Packets that may wait. Of any more, the oldest cannot have been decoded.
const LONGEST: usize = 256;
/// Caption entries that are kept of packets that gave no picture: minutes of text.
const MOST_SKIPPED: usize = 1 << 16;
/// Seconds by which the times of a packet and of its picture may differ.
const SAME_TIME: f64 = 1e-4;
/// Packets for which one time stamp that contradicts the coded order is remembered, and all of them.
/// Remuxed raw streams have many, and then their stamps say nothing.
const DOUBT: (u32, u32) = (8, 250);

#[derive(Debug)]
enum Parser {
    Mpeg2(Mpeg2),
    H264(H264),
    Hevc(Hevc),
    Dv,
    /// Only the packets' times are used.
    Other,
}

/// What the coded stream says of a decoded picture.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Facts {
    /// How many joins came before it.
    pub(crate) segment: u32,
    /// Whether its packet had no time stamp, so that the picture's is another packet's.
    pub(crate) is_untimed: bool,
    /// How many fields it is shown for beyond its own two.
    pub(crate) repeats: u8,
    pub(crate) first_field: Option<FieldOrder>,
    /// The shape of a pixel.
    pub(crate) aspect: Option<Ratio>,
    pub(crate) captions: Captions,
    /// The caption data of the packets just before it that gave no picture.
    pub(crate) skipped_captions: Vec<Entry>,
}

#[derive(Debug)]
struct Waiting {
    /// Its group, and its place in that.
    order: (u64, i64),
    time: Option<f64>,
    is_key: bool,
    segment: u32,
    picture: Picture,
}

#[derive(Debug)]
pub(crate) struct Queue {
    parser: Parser,
    waiting: VecDeque<Waiting>,
    /// The order and segment of the latest packet.
    latest: ((u64, i64), u32),
    /// DVD captions that wait for their groups, and what is left of the group being shown.
    groups: VecDeque<(u64, Vec<Entry>)>,
    group: VecDeque<Entry>,
    skipped: Vec<Entry>,
    /// The time of a packet that was given to a picture of another time.
    guessed: Option<f64>,
    doubt: u32,
    /// That of the latest picture, once there has been one.
    segment: Option<u32>,
}

impl Queue {
    /// Whether the packets of `codec` may hold captions or repeat flags.
    pub(crate) fn reads(codec: &str) -> bool {
        !matches!(Self::new(codec, &[]).parser, Parser::Other)
    }

    pub(crate) fn new(codec: &str, extradata: &[u8]) -> Self {
        let parser = match codec {
            "mpeg1video" | "mpeg2video" => {
                let mut parser = Mpeg2::default();
                parser.parse(extradata);
                Parser::Mpeg2(parser)
            }
            "h264" => Parser::H264(H264::new(extradata)),
            "hevc" => Parser::Hevc(Hevc::new(extradata)),
            "dvvideo" => Parser::Dv,
            _ => Parser::Other,
        };
        let (waiting, latest, groups, group, skipped) = Default::default();
        Self {
            parser,
            waiting,
            latest,
            groups,
            group,
            skipped,
            guessed: None,
            doubt: 0,
            segment: None,
        }
    }

    /// Takes the next packet in coding order.
    pub(crate) fn push(&mut self, packet: &[u8], time: Option<f64>, is_key: bool, segment: u32) {
        let mut picture = match &mut self.parser {
            Parser::Mpeg2(parser) => match parser.parse(packet) {
                // The end of a picture whose start was cut off.
                Picture { order: None, .. } => return,
                picture => picture,
            },
            Parser::H264(parser) => parser.parse(packet),
            Parser::Hevc(parser) => parser.parse(packet),
            Parser::Dv => {
                let captions = Captions { entries: dv::captions(packet), is_cut: false };
                Picture { captions, ..Picture::default() }
            }
            Parser::Other => Picture::default(),
        };
        let ((group, last), last_segment) = self.latest;
        let first_field = self.waiting.iter_mut().rfind(|it| it.order == (group, last));
        if let Some(first) = first_field.filter(|_| picture.is_second_field) {
            first.picture.captions.entries.append(&mut picture.captions.entries);
            first.picture.captions.is_cut |= picture.captions.is_cut;
            return;
        }
        let place = match (picture.order, time) {
            (Some((count, modulus)), _) => {
                let half = i64::from(modulus / 2);
                last + (i64::from(count) - last + half).rem_euclid(modulus.into()) - half
            }
            (None, Some(time)) => (time.clamp(-1e12, 1e12) / SAME_TIME) as i64,
            (None, None) => last,
        };
        // A stray time stamp starts a segment too, but leaves the coded order whole.
        let is_new =
            is_key || picture.starts_group || picture.order.is_none() && segment != last_segment;
        let order = (group + u64::from(is_new), place);
        self.latest = (order, segment);
        if !picture.group_captions.is_empty() {
            self.groups.push_back((order.0, std::mem::take(&mut picture.group_captions)));
        }
        let at = self.waiting.partition_point(|other| other.order <= order);
        let contradicts = |(index, other): (usize, &Waiting)| {
            let times = other
                .time
                .zip(time)
                .filter(|_| (other.order.0, other.segment) == (order.0, segment));
            times.is_some_and(|(other, own)| (index < at) != (other <= own))
        };
        self.doubt = match self.waiting.iter().enumerate().any(contradicts) {
            true => (self.doubt + DOUBT.0).min(DOUBT.1),
            false => self.doubt.saturating_sub(1),
        };
        self.waiting.insert(at, Waiting { order, time, is_key, segment, picture });
        if self.waiting.len() > LONGEST {
            self.skip(1);
        }
    }

    /// The facts of the decoder's next picture, which has the stamp `time`.
    ///
    /// Pictures come in the queue's order. Time stamps, which many packets lack, only show where
    /// the decoder has passed over some.
    pub(crate) fn take(&mut self, time: Option<f64>) -> Facts {
        let is_now =
            |other: Option<f64>| other.zip(time).is_some_and(|(a, b)| (a - b).abs() < SAME_TIME);
        let is_trusted = self.doubt <= DOUBT.0;
        // The decoder gives a picture without a stamp that of a later packet, even across a join.
        let untimed = self.waiting.front().filter(|it| it.time.is_none()).map(|it| it.segment);
        let is_own = |it: &Waiting| is_now(it.time) && untimed.is_none_or(|own| own == it.segment);
        let found = self.waiting.iter().position(is_own).filter(|_| is_trusted);
        let was_given = is_now(self.guessed.take()) && found.is_none() && is_trusted;
        self.skip(found.or_else(|| self.undecodable()).unwrap_or(0));
        let mut facts = Facts { segment: self.segment.unwrap_or(0), ..Facts::default() };
        if let Some(Waiting { time, segment, picture, .. }) =
            (!was_given).then(|| self.pop()).flatten()
        {
            (self.guessed, self.segment) = (time.filter(|_| found.is_none()), Some(segment));
            let Picture { repeats, first_field, aspect, captions, .. } = picture;
            facts = Facts {
                segment,
                is_untimed: time.is_none(),
                repeats,
                first_field,
                aspect,
                captions,
                ..facts
            };
        }
        Facts { skipped_captions: std::mem::take(&mut self.skipped), ..facts }
    }

    /// How many packets at the start of the stream need pictures from before it.
    fn undecodable(&self) -> Option<usize> {
        let key =
            self.waiting.iter().position(|it| it.is_key).filter(|_| self.segment.is_none())?;
        let Waiting { order: (group, _), picture, .. } = &self.waiting[key];
        Some(if picture.is_closed {
            self.waiting.partition_point(|it| it.order.0 < *group)
        } else {
            key
        })
    }

    /// The caption data of the packets that are left at the end.
    pub(crate) fn rest(&mut self) -> Vec<Entry> {
        self.skip(self.waiting.len());
        std::mem::take(&mut self.skipped)
    }

    fn skip(&mut self, count: usize) {
        for _ in 0..count {
            let entries = self.pop().into_iter().flat_map(|it| it.picture.captions.entries);
            self.skipped.extend(entries.take(MOST_SKIPPED - self.skipped.len()));
        }
    }

    /// The first that waits, with its share of its group's captions.
    fn pop(&mut self) -> Option<Waiting> {
        let mut first = self.waiting.pop_front()?;
        while let Some((_, entries)) = self.groups.pop_front_if(|it| it.0 <= first.order.0) {
            self.group.extend(entries);
        }
        // What is left over goes with the last picture before the next block.
        let next = self.waiting.front().map(|it| it.order.0);
        let is_last = next.is_none_or(|next| self.groups.front().is_some_and(|it| it.0 <= next));
        let share = if is_last { usize::MAX } else { 2 + usize::from(first.picture.repeats) };
        first.picture.captions.entries.extend(self.group.drain(..share.min(self.group.len())));
        Some(first)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// An MPEG-2 picture that is shown at `place` in its group, with `more` after its header.
    fn picture(place: u8, kind: u8, more: &[u8]) -> Vec<u8> {
        [&[0, 0, 1, 0, place >> 2, place << 6 | kind << 3][..], more, &[0, 0, 1, 1, 9]].concat()
    }

    fn a53(letters: &[u8]) -> Vec<u8> {
        let entry =
            |&letter: &u8| [&b"\0\0\x01\xB2GA94\x03\x41\xFF\xFC"[..], &[letter, 0x80]].concat();
        letters.iter().flat_map(entry).collect()
    }

    fn letters(entries: &[Entry]) -> String {
        entries.iter().map(|entry| char::from(entry[1])).collect()
    }

    #[test]
    fn captions_come_in_display_order_without_time_stamps() {
        let mut queue = Queue::new("mpeg2video", &[]);
        for (place, kind, text) in
            [(0, 1, "a"), (3, 2, "d"), (1, 3, "b"), (2, 3, "c"), (1, 1, "f"), (0, 3, "e")]
        {
            queue.push(&picture(place, kind, &a53(text.repeat(40).as_bytes())), None, false, 0);
        }
        for letter in ["a", "b", "c", "d", "e", "f"] {
            assert_eq!(letters(&queue.take(None).captions.entries), letter.repeat(40));
        }
    }

    #[test]
    fn an_open_group_shares_its_captions_with_pictures_that_were_not_decoded() {
        let block = b"\0\0\x01\xB2CC\x01\xF8\x86\xFFa.\xFEA.\xFFb.\xFEB.\xFFc.\xFEC.\xFFd.\xFED.";
        let mut queue = Queue::new("mpeg2video", &[]);
        queue.push(&[block, &picture(2, 1, &[])[..]].concat(), Some(2.0), false, 0);
        for (place, kind) in [(0, 3), (1, 3), (3, 2)] {
            queue.push(&picture(place, kind, &[]), None, false, 0);
        }
        let first = queue.take(Some(2.0));
        assert_eq!(
            [letters(&first.skipped_captions), letters(&first.captions.entries)],
            ["aAbB", "cC"]
        );
        assert_eq!(letters(&queue.take(Some(3.0)).captions.entries), "dD");
    }

    #[test]
    fn without_stamps_a_cut_stream_begins_at_its_first_key_frame() {
        for (group_flags, first) in [(0x00, "c"), (0x40, "b")] {
            let mut queue = Queue::new("mpeg2video", &[]);
            let key =
                [&[0, 0, 1, 0xB8, 8, 8, 8, group_flags][..], &picture(1, 1, &a53(b"c"))].concat();
            queue.push(&picture(9, 2, &a53(b"a")), None, false, 0);
            queue.push(&key, None, true, 0);
            queue.push(&picture(0, 3, &a53(b"b")), None, false, 0);
            assert_eq!(letters(&queue.take(Some(0.0)).captions.entries), first);
        }
    }

    #[test]
    fn repeat_flags_count_fields_or_frames() {
        let flags = |sequence: u8, flags: u8| {
            let mut queue = Queue::new("mpeg2video", &[0, 0, 1, 0xB5, 0x14, sequence]);
            queue.push(&picture(0, 1, &[0, 0, 1, 0xB5, 0x8F, 0xFF, 0xF3, flags]), None, false, 0);
            let facts = queue.take(None);
            (facts.repeats, facts.first_field)
        };
        assert_eq!(flags(0x82, 0x82), (1, Some(FieldOrder::TopFirst)));
        assert_eq!(flags(0x82, 0x00), (0, Some(FieldOrder::BottomFirst)));
        assert_eq!([flags(0x8A, 0x02), flags(0x8A, 0x82)], [(2, None), (4, None)]);
    }

    #[test]
    fn the_last_picture_before_a_join_keeps_its_segment() {
        let mut queue = Queue::new("mpeg2video", &[]);
        queue.push(&picture(9, 2, &[]), None, false, 0);
        queue.push(&picture(0, 1, &[]), Some(1.0), false, 1);
        assert_eq!([1.0, 1.0].map(|time| queue.take(Some(time)).segment), [0, 1]);
    }
}
