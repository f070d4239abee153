//! Frames to any video file.

use std::path::{Path, PathBuf};

use super::pictures::{Coding, Pictures};
use crate::encode::{Encoder, Recipe, SinkOptions};
use crate::ffmpeg;
use crate::words::counted;
use crate::{Error, Format, Frame, Layout, Origin, Output, Range, Result, y4m};

/// A video being written, in the format that its extension names.
///
/// End it with [`Sink::finish`] or [`Sink::keep`]; if it is only dropped, it is removed.
#[derive(Debug)]
pub struct Sink {
    writer: Writer,
    notices: Vec<String>,
}

#[derive(Debug)]
enum Writer {
    Y4m(Box<y4m::Writer>),
    Pictures(Box<Pictures>),
    Encoder(Box<Encoder>),
}

/// What a file's name asks for.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Y4m,
    Rgb(Coding),
    Planes,
    Container(Recipe),
}

impl Kind {
    fn of(path: &Path, options: &SinkOptions) -> Result<Self> {
        let refuse = |cause| Err(Error::unsupported(&path.display().to_string(), cause));
        let kind = match ffmpeg::extension(path).as_str() {
            "png" => Self::Rgb(Coding::Png),
            "ppm" => Self::Rgb(Coding::Ppm),
            "rgb" => Self::Rgb(Coding::Raw),
            "yuv" => Self::Planes,
            "" | "y4m" => Self::Y4m,
            _ if Output::is_stream(path) => Self::Y4m,
            // ffmpeg would write files of its own naming, over any that are there.
            "m3u8" | "mpd" => return refuse("a playlist is not one file; try .mkv or .mp4"),
            _ if ffmpeg::is_picture(path) => return refuse("pictures are written as .png or .ppm"),
            other => return Ok(Self::Container(Recipe::of(other))),
        };
        match options.encoder.is_empty() {
            true => Ok(kind),
            false => refuse("encoder options are for files that ffmpeg writes, such as .mkv"),
        }
    }
}

impl Sink {
    /// `format` with the layout and depth that frames for `path` must be converted to.
    pub fn format_for(path: &Path, format: Format, options: &SinkOptions) -> Result<Format> {
        let planar = match format.layout {
            Layout::Rgb => format.with_layout(Layout::Yuv444).with_range(Range::Limited),
            _ => format,
        };
        Ok(match Kind::of(path, options)? {
            Kind::Rgb(_) => format.with_layout(Layout::Rgb).with_depth(8).with_range(Range::Full),
            Kind::Y4m | Kind::Planes => planar.with_layout(options.chroma.unwrap_or(planar.layout)),
            Kind::Container(recipe) => recipe.format(planar, options),
        })
    }

    /// Starts a video of `format`. Sound, time code and colour tags come from `origin`.
    ///
    /// A `%d` or `%04d` in the name of a picture stands for the frame's number, from 0. Without
    /// one, the PNG frames after the first go to `NAME.000001.png` and on.
    pub fn create(
        path: &Path,
        format: Format,
        origin: Option<&Origin>,
        options: &SinkOptions,
    ) -> Result<Self> {
        let kind = Kind::of(path, options)?;
        let wanted = Self::format_for(path, format, options)?;
        if !wanted.same_shape(&format) {
            let cause = format!("it takes {wanted}, not {format}");
            return Err(Error::unsupported(&path.display().to_string(), cause));
        }
        let input = origin.map(|origin| origin.path.as_path());
        let output = || Output::create(path, input.as_slice(), options.force);
        let pictures = |coding| Pictures::new(path, coding, format, input, options.force);
        let writer = match kind {
            Kind::Y4m => Writer::Y4m(y4m::Writer::new(output()?, format)?.into()),
            Kind::Rgb(coding) => Writer::Pictures(pictures(coding)?.into()),
            Kind::Planes => Writer::Pictures(pictures(Coding::Raw)?.into()),
            Kind::Container(_) => {
                Writer::Encoder(Encoder::new(path, output()?, format, origin, options)?.into())
            }
        };
        let unmet = options.chroma.filter(|&chroma| chroma != format.layout).map(|chroma| {
            format!("{} cannot be {chroma}, so it is {}", path.display(), format.layout)
        });
        Ok(Self { writer, notices: unmet.into_iter().chain(left_out(kind, origin)).collect() })
    }

    /// Writes the next frame.
    pub fn write(&mut self, frame: &Frame) -> Result<()> {
        match &mut self.writer {
            Writer::Y4m(writer) => writer.write(frame),
            Writer::Pictures(writer) => writer.write(frame),
            Writer::Encoder(writer) => writer.write(frame),
        }
    }

    /// What the user should be told, since the last call.
    pub fn take_notices(&mut self) -> Vec<String> {
        self.notices.extend(match &mut self.writer {
            Writer::Y4m(_) => Vec::new(),
            Writer::Pictures(writer) => writer.report.take_notices(),
            Writer::Encoder(writer) => writer.report.take_notices(),
        });
        std::mem::take(&mut self.notices)
    }

    /// Ends a complete video. With [`Error::Damaged`] it is in place, but its sound had faults.
    pub fn finish(self) -> Result<()> {
        match self.writer {
            Writer::Y4m(writer) => writer.into_output().finish(),
            Writer::Pictures(writer) => writer.finish(),
            Writer::Encoder(writer) => writer.finish(),
        }
    }

    /// Ends a video that was cut short, as [`Output::keep`] does, and returns where it is.
    pub fn keep(self) -> Result<Option<PathBuf>> {
        match self.writer {
            Writer::Y4m(writer) => writer.into_output().keep(),
            Writer::Pictures(writer) => writer.keep(),
            Writer::Encoder(writer) => writer.keep(),
        }
    }
}

/// A notice of the input's streams that a user might expect in the output, and will not find.
fn left_out(kind: Kind, origin: Option<&Origin>) -> Option<String> {
    let container = origin?.container.as_ref()?;
    let subtitles = container.summary.streams.iter().filter(|stream| stream.kind == "subtitle");
    let (count, what, why) = match kind {
        Kind::Y4m => (container.sound().count(), "sound track", "Y4M holds none"),
        Kind::Container(_) => (subtitles.count(), "subtitle track", "only sound is carried over"),
        Kind::Rgb(_) | Kind::Planes => return None,
    };
    (count > 0).then(|| format!("{} left out: {why}", counted(count as u64, what)))
}
