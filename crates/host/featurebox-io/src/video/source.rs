//! Frames from any video file.

use std::path::Path;

use featurebox_pipeline::y4m::{DEEP, make_deep};
use featurebox_pipeline::{OneOrder, Turn};

use crate::decode::{self, Decoder, Framing, Origin, turn_of};
use crate::ffmpeg::{self, Ffmpeg};
use crate::{Chapter, Error, FieldOrder, Format, Frame, Input, Result, Scan, y4m};

/// Which part of a video to read, and how.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct SourceOptions {
    /// The first frame to read, counted from 0.
    pub start: u64,
    /// The most frames to read.
    pub frames: Option<u64>,
    /// What reads anything but Y4M.
    pub ffmpeg: Ffmpeg,
    /// Whether to keep the rows and columns that a container says are not to be shown.
    pub uncropped: bool,
    /// Whether to leave pictures as they are stored, for the caller to apply [`Source::turn`].
    pub unturned: bool,
    /// Whether a file of RGB gives RGB frames of 8 bits, and not YUV.
    pub(crate) keeps_rgb: bool,
}

/// A video of 8 or 10 bits: Y4M, or whatever ffmpeg reads.
///
/// Frames are numbered by their time: one that the capture dropped is filled with the one before.
#[derive(Debug)]
pub struct Source {
    reader: Reader,
    format: Format,
    origin: Origin,
    end: Option<u64>,
    order: Option<OneOrder>,
    notices: Vec<String>,
}

#[derive(Debug)]
enum Reader {
    Y4m(Box<y4m::Reader>),
    Ffmpeg(Box<Decoder>),
}

impl Source {
    /// Opens a file, or standard input for `-`, and goes to the first frame wanted.
    ///
    /// Only Y4M is read from a pipe, since a container is read more than once.
    pub fn open(path: &Path, options: &SourceOptions) -> Result<Self> {
        let mut input = Input::open(path)?;
        let (name, start) = (input.name().to_owned(), options.start);
        let is_y4m = ["-", "/dev/stdin"].iter().any(|standard| path == Path::new(standard))
            || input.size().is_none()
            || ffmpeg::extension(path) == "y4m"
            || input.peek(y4m::SIGNATURE.len())? == y4m::SIGNATURE.as_bytes();
        let (mut notices, end) =
            (Vec::new(), options.frames.map(|frames| start.saturating_add(frames)));
        let (mut format, container, reader) = if is_y4m {
            let mut reader = y4m::Reader::new(input)?;
            let skipped = reader.skip(start)?;
            if skipped < start {
                return Err(Error::past_end(&name, start, skipped));
            }
            notices.extend(reader.notice());
            (*reader.format(), None, Reader::Y4m(reader.into()))
        } else {
            let framing = Framing {
                crops: !options.uncropped,
                turns: !options.unturned,
                keeps_rgb: options.keeps_rgb,
            };
            let decoder =
                Decoder::open(path, start..end.unwrap_or(u64::MAX), &options.ffmpeg, framing)?;
            (decoder.format, Some(decoder.container.clone()), Reader::Ffmpeg(decoder.into()))
        };
        if ![8, DEEP].contains(&format.depth) {
            notices.push(format!("{name} has {} bits, and is read as {DEEP}", format.depth));
            format.depth = DEEP;
        }
        let to_the_end = options.frames.is_none();
        let origin = Origin { path: path.into(), format, start, to_the_end, container };
        Ok(Self { reader, format, origin, end, order: None, notices })
    }

    /// The format of every frame.
    pub fn format(&self) -> &Format {
        &self.format
    }

    /// Keeps the fields in `order` from now on, even where a container's flags turn to the other.
    ///
    /// There, each frame's first field is paired with the second field of the frame before.
    pub fn keep_field_order(&mut self, order: FieldOrder) {
        self.order = Some(OneOrder::new(order));
    }

    /// The field order flag of the latest frame, which in a container need not be the format's.
    pub fn flag(&self) -> Scan {
        if let Reader::Ffmpeg(decoder) = &self.reader { decoder.scan } else { self.format.scan }
    }

    /// How many rows the container's display window leaves out at the top.
    pub fn rows_above(&self) -> usize {
        if let Reader::Ffmpeg(decoder) = &self.reader { decoder.rows_above() } else { 0 }
    }

    /// The chapters of the frames that were asked for, if they are DV of 25 Mbit/s. One begins at
    /// each break in the recording date and each change of aspect ratio.
    ///
    /// It reads those frames a second time, without decoding them.
    pub fn chapters(&self) -> Result<Vec<Chapter>> {
        match self.origin.container.as_ref().filter(|container| container.tape.is_some()) {
            Some(file) => decode::chapters(file, self.origin.start..self.end.unwrap_or(u64::MAX)),
            None => Ok(Vec::new()),
        }
    }

    /// How the container says that its pictures are to be turned.
    pub fn turn(&self) -> Option<Turn> {
        turn_of(self.origin.container.as_ref()?.video.display_matrix.as_deref()?)
    }

    /// Whether the file has a track of captions or subtitles, or a picture so far had caption data.
    pub fn has_captions(&self) -> bool {
        let Reader::Ffmpeg(decoder) = &self.reader else { return false };
        decoder.has_captions
            || decoder.container.summary.streams.iter().any(|it| it.kind == "subtitle")
    }

    /// What to give [`Sink::create`](crate::Sink::create).
    pub fn origin(&self) -> &Origin {
        &self.origin
    }

    /// Whether the input is a regular file, which can be opened a second time.
    pub fn is_file(&self) -> bool {
        match &self.reader {
            Reader::Y4m(reader) => self.origin.path != Path::new("-") && reader.frames().is_some(),
            Reader::Ffmpeg(_) => true,
        }
    }

    /// About how many frames will be read in all, if that is known.
    pub fn frames(&self) -> Option<u64> {
        let in_file = match &self.reader {
            Reader::Y4m(reader) => reader.frames(),
            Reader::Ffmpeg(decoder) => decoder.frames(),
        };
        Some(in_file.into_iter().chain(self.end).min()?.saturating_sub(self.origin.start))
    }

    /// The number of the next frame, counted from the start of the file.
    pub fn position(&self) -> u64 {
        match &self.reader {
            Reader::Y4m(reader) => reader.position(),
            Reader::Ffmpeg(decoder) => decoder.position,
        }
    }

    /// Reads the next frame into `frame`, which takes the format. False means the end.
    ///
    /// After any error, the frames read so far are good to keep. Damage that could be read past is
    /// [`Error::Damaged`], in place of the end.
    pub fn read(&mut self, frame: &mut Frame) -> Result<bool> {
        let wanted = Some(self.position()) != self.end;
        match &mut self.reader {
            Reader::Y4m(reader) => {
                let more = wanted && reader.read(frame)?;
                if more && frame.format().depth != self.format.depth {
                    make_deep(frame);
                }
                Ok(more)
            }
            Reader::Ffmpeg(decoder) => {
                if !(wanted && decoder.read(frame)?) {
                    return decoder.verdict().map(|()| false);
                } else if let Some(order) = &mut self.order {
                    order.apply(frame, decoder.scan);
                }
                Ok(true)
            }
        }
    }

    /// [`Error::Damaged`], if any of the frames read so far was damaged.
    pub fn damage(&self) -> Option<Error> {
        if let Reader::Ffmpeg(decoder) = &self.reader { decoder.verdict().err() } else { None }
    }

    /// Lets [`Source::read`] go on after the frames that were asked for, for stages that look ahead.
    pub fn read_on(&mut self) {
        self.end = None;
    }

    /// Keeps the field order as `earlier` would, which has read up to this source's first frame.
    pub fn follow(&mut self, earlier: Self) {
        self.order = earlier.order;
    }

    /// What the user should be told, since the last call: changes in mid-tape, gaps and conversions.
    pub fn take_notices(&mut self) -> Vec<String> {
        if let Reader::Ffmpeg(decoder) = &mut self.reader {
            self.notices.append(&mut decoder.report.take_notices());
        }
        std::mem::take(&mut self.notices)
    }
}
