//! Frames to any video file.

use std::path::{Path, PathBuf};

use super::pictures::{Coding, Pictures};
use crate::encode::{self, Encoder, Recipe, SinkOptions};
use crate::ffmpeg;
use crate::words::counted;
use crate::{Error, Format, Frame, Kept, Layout, Origin, Output, Range, Result, y4m};

/// A video being written, in the format that its extension names.
///
/// End it with [`Sink::finish`] or [`Sink::keep`]; if it is only dropped, it is removed.
#[derive(Debug)]
pub struct Sink {
    writer: Writer,
    notices: Vec<String>,
    /// The frames written, unless they go to the encoder.
    frames: u64,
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

    /// Whether each frame for `path` goes to a numbered file of its own.
    pub fn is_series(path: &Path) -> bool {
        match Kind::of(path, &SinkOptions::default()) {
            Ok(Kind::Rgb(coding)) => Pictures::is_series(path, coding),
            Ok(Kind::Planes) => Pictures::is_series(path, Coding::Raw),
            _ => false,
        }
    }

    /// Whether `path` names a file that holds subtitles and chapters: Matroska, MP4, MOV or WebM.
    pub fn holds_text(path: &Path) -> bool {
        !Output::is_stream(path) && encode::holds_text(path)
    }

    /// Starts a video of `format`. Sound, time code and colour tags come from `origin`.
    ///
    /// A `%d` or `%04d` in the name of a picture stands for the frame's number. Without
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
        let inputs = origin.map(|origin| &origin.path).into_iter().chain(&options.inputs);
        let inputs: Vec<_> = inputs.map(PathBuf::as_path).collect();
        let output = || Output::create(path, &inputs, options.force);
        let pictures = |coding| Pictures::new(path, coding, format, &inputs, options);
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
        let notices = unmet.into_iter().chain(left_out(kind, origin, options)).collect();
        Ok(Self { writer, notices, frames: 0 })
    }

    /// Whether the output takes any sound from the origin.
    pub fn has_sound(&self) -> bool {
        matches!(&self.writer, Writer::Encoder(writer) if writer.has_sound())
    }

    /// Leaves out the first `seconds` of sound, for a first frame that is shown that much later
    /// than the origin's. Call it before any frame is written.
    pub fn skip_sound(&mut self, seconds: f64) -> Result<()> {
        self.encoder().map_or(Ok(()), |writer| writer.skip_sound(seconds))
    }

    /// Writes the next frame.
    pub fn write(&mut self, frame: &Frame) -> Result<()> {
        self.write_all(std::slice::from_ref(frame))
    }

    /// Writes frames that a signal must not part: [`Error::Interrupted`] leaves all or none of them.
    pub fn write_all(&mut self, frames: &[Frame]) -> Result<()> {
        for frame in frames {
            match &mut self.writer {
                Writer::Y4m(writer) => writer.write(frame)?,
                Writer::Pictures(writer) => writer.write(frame)?,
                Writer::Encoder(writer) => return writer.write(frames),
            }
            self.frames += 1;
        }
        Ok(())
    }

    /// Writes the sound that follows the input's last picture. After a signal it goes on for a few
    /// seconds at most.
    ///
    /// [`Sink::finish`] does this if the origin was opened to be read to its end.
    pub fn write_last_sound(&mut self) -> Result<()> {
        self.encoder().map_or(Ok(()), Encoder::write_last_sound)
    }

    /// [`Error::Damaged`], if the sound written so far had faults.
    pub fn damage(&self) -> Option<Error> {
        if let Writer::Encoder(writer) = &self.writer { writer.verdict().err() } else { None }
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
        let Kept { path, failure, .. } = self.stop();
        failure.map_or(Ok(path), Err)
    }

    /// As [`Sink::keep`], but it also says what the file holds.
    pub fn stop(self) -> Kept {
        match self.writer {
            Writer::Y4m(writer) => Kept::new(writer.into_output().keep(), self.frames),
            Writer::Pictures(writer) => Kept::new(writer.keep(), self.frames),
            Writer::Encoder(writer) => writer.stop(),
        }
    }

    fn encoder(&mut self) -> Option<&mut Encoder> {
        if let Writer::Encoder(writer) = &mut self.writer { Some(writer) } else { None }
    }
}

/// A notice of the input's streams that a user might expect in the output, and will not find.
fn left_out(kind: Kind, origin: Option<&Origin>, options: &SinkOptions) -> Option<String> {
    let container = origin?.container.as_ref()?;
    let subtitles = container.summary.streams.iter().filter(|stream| stream.kind == "subtitle");
    // The subtitles that are written come from a caption track, if there is one.
    let subtitles = subtitles.filter(|it| it.codec != "eia_608" || options.subtitles.is_empty());
    let (count, what, why) = match kind {
        Kind::Y4m => (container.sound().count(), "sound track", "Y4M holds none"),
        Kind::Container(_) => (subtitles.count(), "subtitle track", "only sound is carried over"),
        Kind::Rgb(_) | Kind::Planes => return None,
    };
    (count > 0).then(|| format!("{} left out: {why}", counted(count as u64, what)))
}
