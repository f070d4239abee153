//! A container's frames at a steady rate, whatever its pictures' time stamps and flags.

use std::ops::Range;
use std::path::Path;
use std::sync::Arc;

use featurebox_core::Parity;

use super::changes::Changes;
use super::pixels::{Framing, Pixels};
use super::placed::{Pictures, Placed};
use crate::container::{Container, Description};
use crate::ffmpeg::Ffmpeg;
use crate::messages::report::Report;
use crate::words::counted;
use crate::{Error, FieldOrder, Format, Frame, Result, Scan, limits};

#[derive(Debug)]
pub(crate) struct Decoder {
    pub(crate) container: Arc<Container>,
    pub(crate) format: Format,
    pub(crate) report: Report,
    /// The number of the next frame to give.
    pub(crate) position: u64,
    /// The field order flag of the latest frame.
    pub(crate) scan: Scan,
    /// Whether a picture so far has had closed captions in its data.
    pub(crate) has_captions: bool,
    start: u64,
    pixels: Pixels,
    pictures: Pictures,
    changes: Changes,
    /// The picture that is showing, and the next, or the fault that came instead.
    latest: Option<Placed>,
    coming: Result<Option<Placed>>,
    /// Whether what lies between the two has been reported.
    is_announced: bool,
    truncation: Option<String>,
}

impl Decoder {
    /// Opens `path` to give its `frames`.
    pub(crate) fn open(
        path: &Path,
        frames: Range<u64>,
        ffmpeg: &Ffmpeg,
        framing: Framing,
    ) -> Result<Self> {
        let container = Container::new(Description::of(path, ffmpeg, &frames)?)?;
        let (pixels, mut report) = (Pixels::of(&container, framing), Report::default());
        pixels.notices.iter().for_each(|notice| report.tell(notice.clone()));
        let tracks =
            container.summary.streams.iter().filter(|stream| stream.kind == "audio").count();
        if let unknown @ 1.. = tracks - container.sound().count() {
            let unknown = counted(unknown as u64, "sound track");
            report.tell(format!(
                "ffmpeg can make no sense of {unknown}, which cannot be carried over"
            ));
        }
        let mut pictures = Pictures::open(container, frames.start, Some(&pixels.samples))?;
        let container = pictures.container.clone();
        let mut decoder = Self {
            format: pixels.format,
            report,
            position: frames.start,
            scan: Scan::Unknown,
            has_captions: false,
            start: frames.start,
            changes: Changes::new(pixels.stored),
            pixels,
            coming: pictures.next(),
            pictures,
            container,
            latest: None,
            is_announced: false,
            truncation: None,
        };
        decoder.begin(frames != (0..u64::MAX))?;
        Ok(decoder)
    }

    /// Goes to the first frame wanted. A part of a file takes its aspect ratio from there.
    fn begin(&mut self, is_part: bool) -> Result<()> {
        while self
            .coming()
            .is_some_and(|coming| coming.fields.start.max(coming.after) < first_field(self.start))
        {
            self.advance()?;
        }
        if !self.has_frame() {
            std::mem::replace(&mut self.coming, Ok(None))?;
            let frames = self.latest.as_ref().map_or(0, |latest| frame_of(latest.fields.end));
            return Err(Error::past_end(&self.container.name(), self.start, frames));
        }
        let first = self
            .coming()
            .filter(|it| it.fields.start == first_field(self.start))
            .or(self.latest.as_ref());
        let own =
            first.and_then(|it| it.picture.shape).filter(|it| it.size == self.pixels.stored.size);
        if let Some(own) = own.filter(|_| is_part && self.container.tape.is_none()) {
            self.format = self.pixels.with_aspect(own.aspect);
            self.changes.keep(own);
        }
        Ok(())
    }

    /// The stored rows above those that are given.
    pub(crate) fn rows_above(&self) -> usize {
        self.pixels.window.map_or(0, |window| window.corner.1)
    }

    /// About how many frames the file has.
    pub(crate) fn frames(&self) -> Option<u64> {
        let (summary, video) = (&self.container.summary, &self.container.video);
        let by_length = || Some((summary.duration? * video.rate.to_f64()).round() as u64);
        video.end.map(|end| self.container.frame_at(end)).or_else(by_length)
    }

    /// Gives the next frame. False means the end.
    pub(crate) fn read(&mut self, frame: &mut Frame) -> Result<bool> {
        let field = first_field(self.position);
        while self.coming().is_some_and(|it| it.fields.start.max(it.after) <= field) {
            self.advance()?;
        }
        self.announce()?;
        let Some(latest) = self.latest.as_ref().filter(|_| self.has_frame()) else {
            return self.finish().map(|()| false);
        };
        frame.clone_from(&latest.picture.samples);
        if frame.format().height < self.format.height {
            *frame = Frame::new(self.format);
            for parity in [Parity::Top, Parity::Bottom] {
                frame.put_field(parity, &latest.picture.samples);
            }
        }
        let mut scan = frame_scan(latest);
        let second = self.coming().filter(|coming| coming.fields.start == field + 1);
        if let Some((second, order)) =
            second.and_then(|it| Some((it, self.pixels.cropped(it.woven?))))
        {
            frame.put_field(order.fields()[0], &second.picture.samples);
            scan = frame_scan(second);
        }
        self.scan = self.pixels.cropped_scan(scan);
        frame.set_format(self.format);
        self.position += 1;
        Ok(true)
    }

    /// Fails if any frame so far was damaged, or the file has ended early.
    pub(crate) fn verdict(&self) -> Result<()> {
        let early_end = self.truncation.as_ref().map(|how| format!("truncated: {how}"));
        self.report.verdict(&self.container.name(), "picture", early_end)
    }

    fn coming(&self) -> Option<&Placed> {
        self.coming.as_ref().ok()?.as_ref()
    }

    /// Whether there is a frame at `position`. A repeated field alone does not make one.
    fn has_frame(&self) -> bool {
        let field = first_field(self.position);
        let covers =
            |Range { start, end }: &Range<i64>| field + 2 <= *end || field < *end.min(&(start + 2));
        self.coming().is_some() || self.latest.as_ref().is_some_and(|latest| covers(&latest.fields))
    }

    /// Moves on by one picture.
    fn advance(&mut self) -> Result<()> {
        self.announce()?;
        let next = self.pictures.next();
        let Some(mut placed) = std::mem::replace(&mut self.coming, next)? else { return Ok(()) };
        self.is_announced = false;
        let (frame, picture) = (frame_of(placed.fields.start), &placed.picture);
        let is_text = |&[flags, first, _]: &[u8; 3]| flags & 6 == 4 && first & 0x7F != 0;
        self.has_captions |= picture.facts.captions.entries.iter().any(is_text);
        let (mut unasked, is_asked) =
            (Report::default(), frame_of(placed.after.max(placed.fields.start)) >= self.start);
        let report = if is_asked { &mut self.report } else { &mut unasked };
        if placed.fields.start < placed.after {
            let notice = format!("frame {frame}: a second picture for one time is left out");
            report.tell_some("surplus pictures", notice);
            return Ok(());
        } else if let Some(notice) = placed.picture.notice.take() {
            report.tell_some("oddities of single frames", format!("frame {frame}: {notice}"));
        }
        self.changes.tell(frame, placed.picture.shape, frame_scan(&placed), report);
        self.latest = Some(placed);
        Ok(())
    }

    /// Reports the gap, join or damage before the coming picture, once the frames have reached it.
    fn announce(&mut self) -> Result<()> {
        let Ok(Some(coming)) = &mut self.coming else { return Ok(()) };
        let (frame, at) = (frame_of(coming.after - 1), frame_of(coming.fields.start));
        if frame > self.position || std::mem::replace(&mut self.is_announced, true) {
            return Ok(());
        }
        let left = at.saturating_sub(self.position);
        let seconds = left as f64 / self.format.rate.to_f64();
        if seconds > limits::GAP_SECONDS as f64 || left > limits::GAP_FRAMES {
            let cause = format!(
                "the time stamps leap {seconds:.0} s, past the limit of {} s or {} frames; \
                 --start {at} goes on from there",
                limits::GAP_SECONDS,
                limits::GAP_FRAMES
            );
            return Err(Error::Frame { name: self.container.name(), frame: self.position, cause });
        } else if frame < self.start {
            return Ok(());
        }
        self.report.blame(frame, std::mem::take(&mut coming.picture.complaints));
        if coming.fields.start > coming.after {
            let missing = counted(frame_of(coming.fields.start - coming.after), "dropped frame");
            let notice = format!("frame {frame}: {missing}, filled with the picture before");
            self.report.tell_some("dropped frames", notice);
        } else if coming.is_join {
            let notice =
                format!("frame {frame}: the time stamps jump; the pictures go on without a break");
            self.report.tell_some("jumps in the time stamps", notice);
        }
        Ok(())
    }

    /// Takes what the end of the file has to say, or the fault that ended the pictures.
    fn finish(&mut self) -> Result<()> {
        std::mem::replace(&mut self.coming, Ok(None))?;
        if self.latest.take().is_some() {
            let rest = self.pictures.rest(self.position);
            self.report.blame(self.position, rest.complaints);
            self.truncation = rest.truncation;
        }
        Ok(())
    }
}

/// The flag of the frames that a picture is in.
fn frame_scan(placed: &Placed) -> Scan {
    let order =
        |first: FieldOrder| if placed.fields.start % 2 == 0 { first } else { first.other() };
    placed.woven.map_or(placed.picture.scan, |first| Scan::Interlaced(order(first)))
}

/// A frame too late for the timeline is past the end of any file.
fn first_field(frame: u64) -> i64 {
    2 * frame.min(1 << 60) as i64
}

/// The first frame that does not start before `field`.
pub(super) fn frame_of(field: i64) -> u64 {
    u64::try_from(field).map_or(0, |field| field.div_ceil(2))
}
