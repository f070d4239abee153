//! The encoder's command line.

use std::collections::BTreeMap;
use std::path::Path;
use std::process::Command;

use super::channels::Stream;
use super::text::subtitle_codec;
use super::{Recipe, colour, ffv1};
use crate::ffmpeg::{extension, file_argument};
use crate::sound::Track;
use crate::timecode::Timecode;
use crate::{FieldOrder, Format, Layout, Origin, Range, Ratio, Scan, SinkOptions};

/// The tags that describe the programme, and not the old file.
const KEPT_TAGS: [&str; 9] = [
    "title",
    "artist",
    "comment",
    "description",
    "copyright",
    "date",
    "creation_time",
    "genre",
    "language",
];
/// Bits a second for each channel of lossy sound.
const SOUND_BIT_RATE: usize = 96_000;

/// All that decides the command line.
pub(super) struct Job<'a> {
    pub(super) path: &'a Path,
    pub(super) format: Format,
    pub(super) origin: Option<&'a Origin>,
    pub(super) has_subtitles: bool,
    pub(super) tracks: &'a [Track],
    pub(super) streams: &'a [Stream],
    pub(super) options: &'a SinkOptions,
}

impl Job<'_> {
    pub(super) fn command(&self, file: &Path) -> Command {
        let mut command = self.options.ffmpeg.ffmpeg();
        command.args(["-y", "-probesize", "32", "-f", "matroska"]);
        if !self.options.arranges_channels() {
            // ffmpeg would label any more channels as surround sound.
            command.args(["-guess_layout_max", "2"]);
        }
        command.args(["-r", &self.format.rate.to_string(), "-i", "pipe:0"]);
        // Of the pipe's tags, only the chapters' titles are wanted.
        command.args("-map 0 -map_metadata:g -1 -map_metadata:s -1".split(' '));
        if let Some(codec) = subtitle_codec(self.path).filter(|_| self.has_subtitles) {
            // In ffmpeg's usual microseconds, MP4 loses any pause of over 35 minutes between cues.
            command.args(["-c:s", codec, "-time_base:s", "1:1000"]);
        }
        command.args(self.video());
        let usual = (self.recipe() == Recipe::Archive).then_some("ffv1");
        if self.options.video_codec().or(usual) == Some("ffv1") {
            command.args(ffv1::options(&self.format).split_whitespace());
        }
        command.args(self.sound()).args(self.tags());
        let (mut filters, mut words) = (self.filters(), self.options.encoder.iter());
        while let Some(word) = words.next() {
            // ffmpeg heeds only the last chain of filters, so the user's is joined to ours.
            if ["-vf", "-filter:v"].contains(&word.as_str()) {
                filters.extend(words.next().cloned());
            } else {
                command.arg(word);
            }
        }
        command.args(["-vf", &filters.join(",")]).arg(file_argument(file));
        command
    }

    fn recipe(&self) -> Recipe {
        Recipe::of(&extension(self.path))
    }

    fn video(&self) -> Vec<&'static str> {
        let (recipe, options) = (self.recipe(), self.options);
        let mut groups = Vec::new();
        if !options.names_codec() {
            groups.push(recipe.video());
            if !options.has(&["-b:v", "-b", "-qp", "-q:v"]) {
                groups.push(recipe.quality());
            }
        }
        if recipe != Recipe::Archive && matches!(self.format.scan, Scan::Interlaced(_)) {
            groups.push("-flags:v +ildct+ilme");
        }
        // Unless it is told, ffmpeg 7 and later squeeze full range into limited for FFV1.
        if self.format.range == Range::Full && recipe != Recipe::Other {
            groups.push("-color_range pc");
        }
        if is_indexed_last(self.path) {
            groups.push("-movflags +faststart");
        }
        groups.into_iter().flat_map(str::split_whitespace).collect()
    }

    /// Filters that only label the frames, which is where every version of ffmpeg looks.
    fn filters(&self) -> Vec<String> {
        let Format { scan, range, aspect, layout, .. } = self.format;
        let field_mode = match scan {
            Scan::Interlaced(FieldOrder::TopFirst) => "tff",
            Scan::Interlaced(FieldOrder::BottomFirst) => "bff",
            Scan::Progressive | Scan::Unknown => "prog",
        };
        let [matrix, primaries, transfer] =
            colour::tags(&self.format, self.origin, self.options.access);
        let labels = [
            ("field_mode", Some(field_mode)),
            ("range", Some(if range == Range::Full { "pc" } else { "tv" })),
            ("colorspace", matrix.filter(|_| layout != Layout::Rgb)),
            ("color_primaries", primaries),
            ("color_trc", transfer),
        ];
        let labels =
            labels.into_iter().filter_map(|(key, value)| Some(format!("{key}={}", value?)));
        let aspect = aspect.map_or("0".into(), |aspect| aspect.to_string());
        vec![
            format!("setparams={}", labels.collect::<Vec<_>>().join(":")),
            format!("setsar={aspect}:max={}", u16::MAX),
        ]
    }

    fn sound(&self) -> Vec<String> {
        let mut words = Vec::new();
        for (number, Stream { track, pcm, layout, .. }) in self.streams.iter().enumerate() {
            let mut set =
                |option: &str, value| words.extend([format!("{option}:a:{number}"), value]);
            let bit_rate = (SOUND_BIT_RATE * pcm.channels).to_string();
            match self.recipe() {
                Recipe::Archive | Recipe::Editing => set("-c", format!("pcm_{}", pcm.name())),
                Recipe::Playback => set("-c", "aac".into()),
                Recipe::Web => set("-c", "libopus".into()),
                Recipe::Other => {}
            }
            if matches!(self.recipe(), Recipe::Playback | Recipe::Web) {
                set("-b", bit_rate);
            }
            if self.recipe() == Recipe::Web && layout.is_some() {
                // Left to itself, ffmpeg puts the channels of 5.0 and 6.1 in the wrong places.
                set("-mapping_family", "1".into());
            }
            let layout = layout.as_ref().map(|layout| {
                let channels: Vec<_> = (0..pcm.channels).map(|it| it.to_string()).collect();
                format!(",channelmap=map={}:channel_layout={layout}", channels.join("|"))
            });
            if !self.options.filters_sound() && self.options.sound_codec() != Some("copy") {
                set("-filter", format!("asetpts=N/SR/TB{}", layout.unwrap_or_default()));
            }
            kept(&self.tracks[*track].tags).for_each(|tag| set("-metadata:s", tag));
        }
        words
    }

    fn tags(&self) -> Vec<String> {
        let Some(Origin { container: Some(container), start, .. }) = self.origin else {
            return Vec::new();
        };
        let per_second = |rate: Ratio| u8::try_from(rate.to_f64().round() as u64).ok();
        let timecode = container.summary.timecode.as_ref().and_then(|text| {
            let (from, to) = (per_second(container.video.rate)?, per_second(self.format.rate)?);
            Some(format!("timecode={}", text.parse::<Timecode>().ok()?.moved(*start, from, to)?))
        });
        let date = self.options.date.as_ref().map(|date| format!("date={date}"));
        let tags = kept(&container.summary.tags).chain(timecode).chain(date);
        tags.flat_map(|tag| ["-metadata".into(), tag]).collect()
    }
}

/// Whether a file cannot be played until ffmpeg has finished it.
pub(super) fn is_indexed_last(path: &Path) -> bool {
    ["mp4", "m4v", "mov"].contains(&extension(path).as_str())
}

fn kept(tags: &BTreeMap<String, String>) -> impl Iterator<Item = String> {
    /// Well within what every system takes as an argument.
    const LONGEST: usize = 2000;
    let tags = KEPT_TAGS.iter().filter_map(|&key| Some(format!("{key}={}", tags.get(key)?)));
    tags.filter(|tag| tag.len() <= LONGEST && !tag.contains('\0'))
}
