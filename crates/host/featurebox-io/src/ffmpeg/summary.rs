//! What ffprobe says of a file.

use std::collections::BTreeMap;
use std::io::{BufReader, Read};
use std::path::Path;

use serde_json::Value;

use super::{Child, Ffmpeg, add_input};
use crate::{Error, FieldOrder, Format, Layout, Ratio, Result, Scan, interrupt, limits};

/// Packets decoded for their flags: enough to outvote the odd frames at the start of a tape.
const FIRST_PACKETS: &str = "%+#32";
const ENTRIES: &str = "format:stream:frame=stream_index,interlaced_frame,top_field_first";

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

/// A video stream, of a size within the [`limits`].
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
}

impl Summary {
    /// Runs ffprobe on a regular file.
    pub fn of(path: &Path, ffmpeg: &Ffmpeg) -> Result<Self> {
        let name = path.display().to_string();
        let mut command = ffmpeg.ffprobe();
        command.args(["-of", "json", "-show_entries", ENTRIES, "-read_intervals", FIRST_PACKETS]);
        add_input(&mut command, path);
        let mut child = Child::spawn(&mut command, &name)?;
        let mut answer = BufReader::new(child.stdout()?).take(limits::SUMMARY as u64);
        let json = serde_json::from_reader::<_, Value>(&mut answer);
        interrupt::check()?;
        if answer.limit() == 0 {
            let cause = format!("its tags are past the limit of {} bytes", limits::SUMMARY);
            return Err(Error::invalid(&name, cause));
        }
        drop(answer);
        let ended = child.wait();
        if let Some(cause) = ended.messages.iter().find_map(|line| past_pixel_limit(line)) {
            return Err(Error::invalid(&name, cause));
        }
        ended.result?;
        let json = json.map_err(|cause| format!("ffprobe's answer is not JSON: {cause}"));
        json.and_then(|json| Self::parse(&json)).map_err(|cause| Error::invalid(&name, cause))
    }

    /// Whether `name` is one of the names of the container.
    pub fn is(&self, name: &str) -> bool {
        self.container.split(',').any(|own| own == name)
    }

    pub(crate) fn parse(json: &Value) -> Result<Self, String> {
        let format = &json["format"];
        let streams: Vec<_> = list(&json["streams"]).map(Stream::parse).collect();
        let container = format["format_name"].as_str().unwrap_or_default().to_owned();
        let moving = |it: &&Stream| it.fields["disposition"]["attached_pic"] != 1;
        let video = streams.iter().filter(moving).find(|stream| stream.kind == "video");
        let video = video.map(|it| Video::parse(it, &json["frames"], &container)).transpose()?;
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
        let (width, height) = (side("width"), side("height"));
        let Some(pixel_format) = stream.text("pix_fmt") else {
            let codec = if stream.codec.is_empty() { &stream.codec_tag } else { &stream.codec };
            return Err(format!("ffmpeg can decode no picture of its video ({codec})"));
        };
        Format::new(width, height, Layout::Mono).check_size()?;
        Ok(Self {
            stream: stream.clone(),
            width,
            height,
            pixel_format: pixel_format.into(),
            rate: frame_rate(stream),
            aspect: stream.text("sample_aspect_ratio").and_then(Ratio::parse),
            scan: scan(stream, frames),
            end: stated_end(stream, container),
        })
    }
}

/// The rate that the time stamps fall on, unless that is the field rate or only their unit.
fn frame_rate(stream: &Stream) -> Ratio {
    const FASTEST: f64 = 250.0;
    let rate = |key| stream.text(key).and_then(Ratio::parse).filter(|it| it.to_f64() < FASTEST);
    let field_coded = ["h264", "hevc", "mpeg2video"].contains(&stream.codec.as_str());
    match (rate("r_frame_rate"), rate("avg_frame_rate")) {
        (Some(base), Some(mean))
            if field_coded && (base.to_f64() / mean.to_f64() - 2.0).abs() < 0.1 =>
        {
            base.times(1, 2)
        }
        (base, mean) => base.or(mean).unwrap_or(Ratio::PAL),
    }
}

fn scan(stream: &Stream, frames: &Value) -> Scan {
    let own: Vec<_> = list(frames).filter(|frame| frame["stream_index"] == stream.index).collect();
    let interlaced = own.iter().filter(|frame| frame["interlaced_frame"] == 1);
    let (top, bottom): (Vec<&&Value>, _) = interlaced.partition(|it| it["top_field_first"] == 1);
    let most_are_interlaced = 2 * (top.len() + bottom.len()) >= own.len().max(1);
    match stream.text("field_order") {
        _ if most_are_interlaced && top.len() > bottom.len() => {
            Scan::Interlaced(FieldOrder::TopFirst)
        }
        _ if most_are_interlaced => Scan::Interlaced(FieldOrder::BottomFirst),
        // Whatever its manual says, ffmpeg writes `tb` for top field first.
        Some("tt" | "tb") => Scan::Interlaced(FieldOrder::TopFirst),
        Some("bb" | "bt") => Scan::Interlaced(FieldOrder::BottomFirst),
        None if own.is_empty() => Scan::Unknown,
        _ => Scan::Progressive,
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

/// Our words for a decoder's refusal of a picture past `-max_pixels`.
fn past_pixel_limit(message: &str) -> Option<String> {
    let (size, verdict) = message.split_once("Picture size ")?.1.split_once(' ')?;
    let too_large = verdict.starts_with("exceeds") || !size.split('x').any(|side| side == "0");
    too_large.then(|| format!("{size} is past the limit of {} pixels", limits::PIXELS))
}

fn list(value: &Value) -> impl Iterator<Item = &Value> {
    value.as_array().into_iter().flatten()
}

/// ffprobe writes some numbers as text.
fn number(value: &Value) -> Option<f64> {
    value.as_f64().or_else(|| value.as_str()?.parse().ok()).filter(|it| it.is_finite())
}

fn tags_of(section: &Value) -> BTreeMap<String, String> {
    let tags = section["tags"].as_object().into_iter().flatten();
    tags.filter_map(|(key, value)| Some((key.to_lowercase(), value.as_str()?.into()))).collect()
}
