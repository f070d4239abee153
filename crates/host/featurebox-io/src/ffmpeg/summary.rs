//! What ffprobe says of a file.

use std::collections::BTreeMap;
use std::path::Path;

use serde_json::Value;

use super::Ffmpeg;
use super::ffprobe::{Answer, list, number};
use super::flags::{self, Fields, Flags};
use crate::votes::majority;
use crate::{Error, Format, Layout, Ratio, Result, Scan};

/// Packets decoded for their flags: enough to outvote the odd frames at the start of a tape.
const FIRST_PACKETS: &str = "%+#32";

/// A file's streams and tags. Times are in seconds, as the file's time stamps count them.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Summary {
    /// ffmpeg's names for the container, such as `dv` or `matroska,webm`.
    pub container: String,
    /// When the earliest stream starts. ffmpeg takes this off every time, unless given `-copyts`.
    pub start: f64,
    /// How long the file lasts, which may be an estimate.
    pub duration: Option<f64>,
    /// The time code of the first frame, such as `01:00:00;00`.
    pub timecode: Option<String>,
    /// The first video stream that is not a cover picture.
    pub video: Option<Video>,
    /// Every stream, in the file's order.
    pub streams: Vec<Stream>,
    pub(crate) tags: BTreeMap<String, String>,
}

/// A stream of any kind.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Stream {
    /// Its number, as in `-map 0:N`.
    pub index: usize,
    /// `video`, `audio`, `subtitle`, `data` or `attachment`.
    pub kind: String,
    /// ffmpeg's name for the codec, such as `dvvideo` or `eia_608`; empty if it has none.
    pub codec: String,
    /// The container's tag for the codec, such as `c608`.
    pub codec_tag: String,
    /// The unit of its time stamps.
    pub time_base: Option<Ratio>,
    /// When it starts.
    pub start: Option<f64>,
    fields: Value,
}

/// A video stream, of a size within the [`limits`](crate::limits).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Video {
    /// What it shares with other streams.
    pub stream: Stream,
    /// Pixels in a row.
    pub width: usize,
    /// Rows in a frame.
    pub height: usize,
    /// ffmpeg's name for the pixel format, such as `yuv411p`.
    pub pixel_format: String,
    /// Frames a second, before [`Ratio::snapped`].
    pub rate: Ratio,
    /// A pixel's width over its height, if known.
    pub aspect: Option<Ratio>,
    /// What most of the first frames' flags say, or else the container.
    pub scan: Scan,
    /// When it ends, if the header says. A file that was cut short ends earlier.
    pub end: Option<f64>,
    pub(crate) fields: Fields,
    /// How the picture is to be turned, as ffprobe prints the matrix.
    pub(crate) display_matrix: Option<String>,
}

impl Summary {
    /// Runs ffprobe on a regular file.
    pub fn of(path: &Path, ffmpeg: &Ffmpeg) -> Result<Self> {
        let streams = Answer::about(path, ffmpeg, &["-show_entries", "format:stream"])?;
        let options = [&flags::OPTIONS[..], &["-read_intervals", FIRST_PACKETS]].concat();
        let frames = Answer::about(path, ffmpeg, &options)?;
        Self::parse(&streams.read()?, &frames.read()?["frames"])
            .map_err(|cause| Error::invalid(&path.display().to_string(), cause))
    }

    /// Whether `name` is one of the names of the container.
    pub fn is(&self, name: &str) -> bool {
        self.container.split(',').any(|own| own == name)
    }

    pub(crate) fn parse(json: &Value, frames: &Value) -> Result<Self, String> {
        let format = &json["format"];
        let streams: Vec<_> = list(&json["streams"]).map(Stream::parse).collect();
        let container = format["format_name"].as_str().unwrap_or_default().to_owned();
        let moving = |it: &&Stream| it.fields["disposition"]["attached_pic"] != 1;
        let video = streams.iter().filter(moving).find(|stream| stream.kind == "video");
        let video = video.map(|it| Video::parse(it, frames, &container)).transpose()?;
        let tags = tags_of(format);
        let of_stream = || streams.iter().find_map(|stream| stream.tags().remove("timecode"));
        Ok(Self {
            container,
            start: number(&format["start_time"]).unwrap_or(0.0),
            duration: number(&format["duration"]),
            timecode: tags.get("timecode").cloned().or_else(of_stream),
            video,
            streams,
            tags,
        })
    }
}

impl Stream {
    fn parse(fields: &Value) -> Self {
        let text = |key: &str| fields[key].as_str().unwrap_or_default().to_owned();
        Self {
            index: fields["index"].as_u64().unwrap_or(0) as usize,
            kind: text("codec_type"),
            codec: text("codec_name"),
            codec_tag: text("codec_tag_string"),
            time_base: Ratio::parse(&text("time_base")),
            start: number(&fields["start_time"]),
            fields: fields.clone(),
        }
    }

    /// One of ffprobe's fields, unless it is absent or says nothing.
    pub(crate) fn text(&self, key: &str) -> Option<&str> {
        let says_nothing = ["", "unknown", "unspecified", "reserved", "N/A"];
        self.fields[key].as_str().filter(|text| !says_nothing.contains(text))
    }

    pub(crate) fn number(&self, key: &str) -> Option<f64> {
        number(&self.fields[key])
    }

    pub(crate) fn tags(&self) -> BTreeMap<String, String> {
        tags_of(&self.fields)
    }
}

impl Video {
    fn parse(stream: &Stream, frames: &Value, container: &str) -> Result<Self, String> {
        let side = |key| stream.number(key).unwrap_or(0.0) as usize;
        let decoded = majority(list(frames).filter_map(|frame| frame["pix_fmt"].as_str()));
        let Some(pixel_format) = decoded.or(stream.text("pix_fmt")) else {
            let codec = if stream.codec.is_empty() { &stream.codec_tag } else { &stream.codec };
            return Err(format!("ffmpeg can decode no picture of its video ({codec})"));
        };
        let Flags { rate, scan, fields } = Flags::of(&stream.fields, frames, container);
        let side_data = [&stream.fields, &frames[0]].map(|it| list(&it["side_data_list"]));
        let matrix = side_data.into_iter().flatten().find_map(|it| it["displaymatrix"].as_str());
        let mut video = Self {
            stream: stream.clone(),
            width: side("width"),
            height: side("height"),
            pixel_format: pixel_format.into(),
            rate,
            aspect: stream.text("sample_aspect_ratio").and_then(Ratio::parse),
            scan,
            end: stated_end(stream, container),
            fields,
            display_matrix: matrix.map(str::to_owned),
        };
        Format::new(video.width, video.height, Layout::Mono).check_size()?;
        video.take_shape_of(frames)?;
        Ok(video)
    }

    /// Takes the size that most of ffprobe's `frames` have, and the aspect ratio of most of those.
    pub(crate) fn take_shape_of(&mut self, frames: &Value) -> Result<(), String> {
        let size =
            |it: &Value| Some((it["width"].as_u64()? as usize, it["height"].as_u64()? as usize));
        let Some((width, height)) = majority(list(frames).filter_map(size)) else { return Ok(()) };
        let alike = list(frames).filter(|frame| size(frame) == Some((width, height)));
        let aspects = alike.map(|it| it["sample_aspect_ratio"].as_str().and_then(Ratio::parse));
        let height = height.saturating_mul(if self.fields == Fields::Separate { 2 } else { 1 });
        (self.width, self.height, self.aspect) = (width, height, majority(aspects).flatten());
        Format::new(width, height, Layout::Mono).check_size()
    }

    /// Whether ffmpeg knows of the container's crop, and would apply it.
    pub(crate) fn is_cropped_by_ffmpeg(&self) -> bool {
        list(&self.stream.fields["side_data_list"]).any(|it| it["crop_top"].is_number())
    }
}

fn stated_end(stream: &Stream, container: &str) -> Option<f64> {
    /// What a writer that could not go back leaves in an AVI header.
    const UNFINISHED: f64 = (1 << 30) as f64;
    match container.split(',').next()? {
        // ffprobe scales the duration of a cut AVI file to what is left, but not its frame count.
        "avi" => {
            let frames = stream.number("nb_frames").filter(|&frames| frames < UNFINISHED)?;
            Some(frames * stream.time_base?.to_f64())
        }
        "mov" | "mxf" => Some(stream.start? + stream.number("duration")?),
        "matroska" => {
            let add = |sum: f64, part: &str| Some(60.0 * sum + part.parse::<f64>().ok()?);
            stream.tags().get("duration")?.split(':').try_fold(0.0, add)
        }
        _ => None,
    }
}

fn tags_of(section: &Value) -> BTreeMap<String, String> {
    let tags = section["tags"].as_object().into_iter().flatten();
    tags.filter_map(|(key, value)| Some((key.to_lowercase(), value.as_str()?.into()))).collect()
}
