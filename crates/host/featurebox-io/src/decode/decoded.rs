//! The pictures that ffmpeg decodes, with their flags and coded headers sent beside them.

use std::collections::VecDeque;
use std::sync::LazyLock;

use super::supply::{Picture, Rest, Samples, Shape, Supply};
use crate::coded::{Facts, Queue};
use crate::container::Container;
use crate::ffmpeg::{PRINT_SIZE, Tap, Tapped};
use crate::messages::report::Complaints;
use crate::raw::RawFrame;
use crate::time::joins::JoinFinder;
use crate::{FieldOrder, Format, Frame, Ratio, Result, Scan};

/// No filter prints a picture's flags into it, but `fieldorder` moves the rows of one that has the
/// other order. After these, the first sample is 0 if progressive, 1 if top first, and else 2.
static FLAG_FILTERS: LazyLock<String> = LazyLock::new(|| {
    format!("{PRINT_SIZE},scale=2:4:flags=neighbor,format=gray,geq=Y,fieldorder=tff,fieldorder=bff")
});
const FLAGS: usize = 0;
const LATE_SOUND: &str = "a sound track begins near here, too late to be carried over";

#[derive(Debug)]
pub(super) struct Decoded {
    tap: Tap,
    /// The format of the samples, which come as the second stream if they are wanted.
    format: Option<Format>,
    /// The codec, if its packets come as the last stream.
    codec: Option<String>,
    coded: Option<Queue>,
    is_bare: bool,
    /// Whether no container overrules the aspect ratio in the coded headers.
    has_coded_aspect: bool,
    aspect: Option<Ratio>,
    joins: JoinFinder,
    flags: VecDeque<(Option<f64>, Scan)>,
    frames: VecDeque<Frame>,
    packet: Vec<u8>,
    /// Whether the stream began with packets that need an earlier key frame.
    begins_inside_group: Option<bool>,
}

impl Decoded {
    pub(super) fn open(
        container: &Container,
        seek: Option<f64>,
        samples: Option<&Samples>,
    ) -> Result<Self> {
        let stream = &container.video.stream;
        let is_coded = Queue::reads(&stream.codec) || container.may_leap();
        let mut streams = Self::streams(stream.index, samples);
        streams.extend(is_coded.then_some(Tapped::Copied(stream.index)));
        let decoded = Self::new(container.tap(seek, &streams)?, container, samples);
        Ok(Self { codec: is_coded.then(|| stream.codec.clone()), ..decoded })
    }

    /// What to ask ffmpeg for, besides the coded packets.
    pub(super) fn streams(index: usize, samples: Option<&Samples>) -> Vec<Tapped<'_>> {
        let filters =
            [FLAG_FILTERS.as_str()].into_iter().chain(samples.map(|it| it.filters.as_str()));
        filters.map(|filters| Tapped::Pictures(index, filters)).collect()
    }

    pub(super) fn new(tap: Tap, container: &Container, samples: Option<&Samples>) -> Self {
        Self {
            tap,
            format: samples.map(|samples| samples.format),
            codec: None,
            coded: None,
            is_bare: container.is_bare(),
            has_coded_aspect: container.is_bare() || container.may_leap(),
            aspect: container.video.aspect,
            joins: container.join_finder(),
            flags: VecDeque::new(),
            frames: VecDeque::new(),
            packet: Vec::new(),
            begins_inside_group: None,
        }
    }

    /// Files the next packet with the others of its stream. False means the end.
    fn receive(&mut self) -> Result<bool> {
        let Some(packet) = self.tap.next()? else { return Ok(false) };
        if let Some(format) = self.format.filter(|_| packet.stream == FLAGS + 1) {
            let mut frame = Frame::default();
            let got = frame.read_raw(format, |plane| self.tap.nut.fill(plane))?;
            if [got, packet.size] != [format.frame_bytes(); 2] {
                return Err(self.tap.lost());
            }
            self.frames.push_back(frame);
            return Ok(true);
        }
        self.tap.read(&packet, &mut self.packet)?;
        if let Some(codec) = self.codec.as_ref().filter(|_| packet.stream != FLAGS) {
            let queue = || Queue::new(codec, self.tap.nut.extradata(packet.stream));
            let time = packet.time.filter(|_| !self.is_bare);
            let segment = self.joins.push(time, packet.is_key);
            self.coded.get_or_insert_with(queue).push(&self.packet, time, packet.is_key, segment);
            self.begins_inside_group.get_or_insert(!packet.is_key);
        } else {
            let scan = match self.packet.first() {
                Some(0) => Scan::Progressive,
                Some(1) => Scan::Interlaced(FieldOrder::TopFirst),
                _ => Scan::Interlaced(FieldOrder::BottomFirst),
            };
            self.flags.push_back((packet.time, scan));
        }
        Ok(true)
    }
}

impl Supply for Decoded {
    fn next(&mut self) -> Result<Option<Picture>> {
        // By the time that the next picture has begun to arrive, this one's packet has.
        while self.flags.len() < 2 || self.format.is_some() && self.frames.is_empty() {
            if !self.receive()? {
                break;
            }
        }
        let samples =
            if self.format.is_some() { self.frames.pop_front() } else { Some(Frame::default()) };
        let Some(((time, scan), samples)) = self.flags.pop_front().zip(samples) else {
            return Ok(None);
        };
        let mut note = self.tap.note(time)?;
        // A recording that starts between key frames is not damaged, though the decoder says so.
        if self.begins_inside_group.replace(false) == Some(true) {
            note.complaints = Complaints::default();
        }
        let facts = match &mut self.coded {
            Some(queue) => queue.take(time),
            None => Facts { segment: self.joins.push(time, true), ..Facts::default() },
        };
        let aspect = facts.aspect.filter(|_| self.has_coded_aspect).or(self.aspect);
        let shape = note.size.map(|size| Shape { size, aspect });
        Ok(Some(Picture {
            time,
            samples,
            scan,
            shape,
            facts,
            recorded: None,
            notice: note.has_late_sound.then(|| LATE_SOUND.into()),
            complaints: note.complaints,
        }))
    }

    fn rest(&mut self) -> Rest {
        let captions = self.coded.as_mut().map(Queue::rest).unwrap_or_default();
        Rest { complaints: self.tap.last_complaints(), captions, truncation: None }
    }

    fn unplaced_losses(&mut self) -> Complaints {
        self.tap.unplaced_losses()
    }
}
