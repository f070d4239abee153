//! A container's pictures at a steady rate, whatever their time stamps.

use std::path::Path;
use std::sync::Arc;

use super::changes::Changes;
use super::pixels::Pixels;
use crate::ffmpeg::{Container, Ffmpeg, Kind, Picture, Summary, Tap};
use crate::messages::report::{Complaints, Report};
use crate::raw::RawFrame;
use crate::time::timeline::Timeline;
use crate::words::counted;
use crate::{Error, Format, Frame, Result, dv, limits};

/// How many frames a time stamp may stray. A dropped frame moves the next by a whole one.
const JITTER: f64 = 0.75;

#[derive(Debug)]
pub(crate) struct Decoder {
    pub(crate) container: Arc<Container>,
    pub(crate) format: Format,
    pub(crate) report: Report,
    /// The number of the next frame to give.
    pub(crate) position: u64,
    /// What was said of the latest picture.
    pub(crate) picture: Picture,
    start: u64,
    tap: Tap,
    timeline: Timeline,
    latest: Option<Frame>,
    /// The picture that ffmpeg has ready, and its frame number.
    coming: Option<(i64, Picture)>,
    ended: bool,
    /// `None` only until the first frame wanted has been reached.
    changes: Option<Changes>,
}

impl Decoder {
    /// Opens `path` to give its frames from `start` on.
    pub(crate) fn open(path: &Path, start: u64, ffmpeg: &Ffmpeg) -> Result<Self> {
        let (summary, name) = (Summary::of(path, ffmpeg)?, path.display().to_string());
        let video =
            summary.video.clone().ok_or_else(|| Error::invalid(&name, "it has no video"))?;
        let pixels = Pixels::of(&video);
        let mut container =
            Container { path: path.into(), ffmpeg: ffmpeg.clone(), summary, video, zero: 0.0 };
        let mut first = First::after(None, &container, &pixels)?
            .ok_or_else(|| Error::invalid(&name, "ffmpeg could decode no picture of its video"))?;
        container.zero = first.time.unwrap_or(0.0);
        if let Some(seek) = container.seek_for(start) {
            // A seek that lands too late is no use. Reading from the start always works.
            let in_time =
                |it: &First| it.time.is_some_and(|time| container.frame_at(time) <= start);
            first = First::after(Some(seek), &container, &pixels)?.filter(in_time).unwrap_or(first);
        }
        let mut timeline = Timeline::new(container.zero, container.video.rate.to_f64(), JITTER);
        let mut decoder = Self {
            container: Arc::new(container),
            format: pixels.format,
            report: Report::default(),
            position: start,
            picture: first.picture,
            start,
            tap: first.tap,
            coming: Some((timeline.place(first.time, 1).at, first.picture)),
            timeline,
            latest: None,
            ended: false,
            changes: None,
        };
        // ffmpeg has turned a picture upright by now, and that sets the size.
        (decoder.format.width, decoder.format.height) = first.picture.size;
        decoder.format.check_size().map_err(|cause| Error::invalid(&name, cause))?;
        decoder.format.aspect = first.picture.aspect;
        decoder.begin(first.complaints, &pixels)?;
        Ok(decoder)
    }

    /// Goes to the first frame wanted, and takes the shape of the pixels from it.
    fn begin(&mut self, complaints: Complaints, pixels: &Pixels) -> Result<()> {
        let name = self.container.name();
        if self.start == 0 {
            self.report.blame(0, complaints);
        }
        let mut frames = 0;
        while let Some((at, _)) = self.peek()?.filter(|&(at, _)| at < signed(self.start)) {
            self.take()?;
            frames = u64::try_from(at + 1).unwrap_or(0);
        }
        let (at, picture) =
            self.coming.ok_or_else(|| Error::past_end(&name, self.start, frames))?;
        if at == signed(self.start) {
            self.picture = picture;
        }
        if self.picture.size == (self.format.width, self.format.height) {
            self.format.aspect = self.picture.aspect;
        }
        self.changes = Some(Changes::new(&self.container, &mut self.format, self.start)?);
        if pixels.converted {
            let Format { layout, depth, .. } = self.format;
            let own = &self.container.video.pixel_format;
            self.report
                .tell(format!("{name} is {own}; ffmpeg converts it to {layout} {depth}-bit"));
        }
        Ok(())
    }

    /// About how many frames the file has.
    pub(crate) fn frames(&self) -> Option<u64> {
        let Container { summary, video, .. } = &*self.container;
        let by_length = || Some((summary.duration? * video.rate.to_f64()).round() as u64);
        video.end.map(|end| self.container.frame_at(end)).or_else(by_length)
    }

    /// Gives the next frame. False means the end.
    pub(crate) fn read(&mut self, frame: &mut Frame) -> Result<bool> {
        while let Some((at, picture)) = self.peek()? {
            let due = signed(self.position);
            if at <= due || self.latest.is_none() {
                if let Some(changes) = &mut self.changes {
                    let pictures = [self.picture, picture];
                    changes.tell(&self.container, self.position, pictures, &mut self.report)?;
                }
                self.take()?;
            }
            if at < due {
                let notice = format!("frame {at}: a second picture for one time is left out");
                self.report.tell_some("surplus pictures", notice);
            } else if let Some(latest) = &self.latest {
                frame.clone_from(latest);
                frame.set_format(self.format);
                self.position += 1;
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Fails if any frame so far was damaged, or the file has ended early.
    pub(crate) fn verdict(&self) -> Result<()> {
        self.report.verdict(&self.container.name(), "picture", self.early_end())
    }

    fn early_end(&self) -> Option<String> {
        let Container { summary, video, path, .. } = &*self.container;
        let position = self.ended.then_some(self.position)?;
        if summary.is("dv") {
            let each = dv::frame_bytes(video)? as u64;
            let (length, rest) = path.metadata().map(|it| (it.len(), it.len() % each)).ok()?;
            let cut =
                format!("truncated: it ends early, {rest} bytes into frame {}", length / each);
            return (rest != 0).then_some(cut);
        }
        // Outside AVI, the last picture may be meant to stay for a while.
        let slack = if summary.is("avi") { 0 } else { video.rate.to_f64() as u64 };
        let promised = self.container.frame_at(video.end?);
        (promised > position + slack).then(|| {
            format!("truncated: it ends early, at frame {position} of the {promised} in its header")
        })
    }

    /// The next picture from ffmpeg, and its frame number.
    fn peek(&mut self) -> Result<Option<(i64, Picture)>> {
        if self.coming.is_some() || self.ended {
            return Ok(self.coming);
        }
        let mut complaints = Complaints::default();
        let Some((time, picture)) = next_picture(&mut self.tap, &mut complaints)? else {
            self.report.blame(self.position, complaints);
            self.ended = true;
            return Ok(None);
        };
        let place = self.timeline.place(time, 1);
        self.coming = Some((place.at, picture));
        if place.at >= signed(self.start) {
            self.report.blame(self.position, complaints);
            self.tell_timing(place.at as u64, place.restarted)?;
        }
        Ok(self.coming)
    }

    /// Reads the picture that is coming.
    fn take(&mut self) -> Result<()> {
        let mut frame = self.latest.take().unwrap_or_default();
        let got = frame.read_raw(self.format, |plane| self.tap.bytes.fill(plane))?;
        if got < self.format.frame_bytes() {
            return Err(self.tap.lost());
        }
        self.latest = Some(frame);
        self.picture = self.coming.take().map_or(self.picture, |(_, picture)| picture);
        Ok(())
    }

    fn tell_timing(&mut self, at: u64, restarted: bool) -> Result<()> {
        let (frame, missing) = (self.position, at.saturating_sub(self.position));
        let seconds = missing as f64 / self.format.rate.to_f64();
        if seconds > limits::GAP_SECONDS as f64 || missing > limits::GAP_FRAMES {
            let cause = format!(
                "the time stamps leap {seconds:.0} s, past the limit of {} s or {} frames; \
                 --start {at} goes on from there",
                limits::GAP_SECONDS,
                limits::GAP_FRAMES
            );
            return Err(Error::Frame { name: self.container.name(), frame, cause });
        } else if missing > 0 {
            let missing = counted(missing, "dropped frame");
            let notice = format!("frame {frame}: {missing}, filled with the picture before");
            self.report.tell_some("dropped frames", notice);
        } else if restarted {
            let notice = format!("frame {frame}: the time stamps start again; check the sound");
            self.report.tell_some("restarts", notice);
        }
        Ok(())
    }
}

/// A frame number as the timeline has them. One too large for it is past the end of any file.
fn signed(frame: u64) -> i64 {
    frame.try_into().unwrap_or(i64::MAX)
}

/// A running ffmpeg, and what it said of its first picture.
struct First {
    tap: Tap,
    time: Option<f64>,
    picture: Picture,
    complaints: Complaints,
}

impl First {
    fn after(seek: Option<f64>, container: &Container, pixels: &Pixels) -> Result<Option<Self>> {
        let mut tap = container.tap(seek, |command| {
            let filters = ["showinfo=checksum=0"].into_iter().chain(pixels.filter.as_deref());
            command.args(["-map", &format!("0:{}", container.video.stream.index)]);
            command.args(["-vf", &filters.collect::<Vec<_>>().join(","), "-pix_fmt", &pixels.name]);
            command.args(["-fps_mode", "passthrough", "-map_metadata", "-1", "-threads", "1"]);
            command.args(["-f", "rawvideo", "pipe:1"]);
        })?;
        let mut complaints = Complaints::default();
        let first = next_picture(&mut tap, &mut complaints)?;
        Ok(first.map(|(time, picture)| Self { tap, time, picture, complaints }))
    }
}

fn next_picture(
    tap: &mut Tap,
    complaints: &mut Complaints,
) -> Result<Option<(Option<f64>, Picture)>> {
    match tap.next(complaints)?.map(|note| (note.time, note.kind)) {
        Some((time, Kind::Picture(picture))) => Ok(Some((time, picture))),
        Some(_) => Err(tap.lost()),
        None => Ok(None),
    }
}
