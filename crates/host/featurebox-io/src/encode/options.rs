//! How to write a video.

use std::path::PathBuf;

use crate::ffmpeg::Ffmpeg;
use crate::{Layout, TimedText};

/// How to write a video.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct SinkOptions {
    /// Whether an existing file may be replaced.
    pub force: bool,
    /// The chroma format, in place of the container's usual one.
    pub chroma: Option<Layout>,
    /// Output options for ffmpeg, one word each. They override ours.
    pub encoder: Vec<String>,
    /// What writes anything but Y4M and pictures.
    pub ffmpeg: Ffmpeg,
    /// Files besides the video's origin that are being read, and must never be replaced.
    pub inputs: Vec<PathBuf>,
    /// The number of the first frame, where each goes to a file of its own.
    pub first_number: u64,
    /// Whether a container is for watching. It then gets limited range and colour tags at any size,
    /// and neighbouring mono tracks become stereo.
    pub access: bool,
    /// The cues of a subtitle track, in order, for a file that [holds text](crate::Sink::holds_text).
    pub subtitles: Vec<TimedText>,
    /// The chapters, in order, for such a file.
    pub chapters: Vec<TimedText>,
    /// A container's `date` tag, in place of the origin's.
    pub date: Option<String>,
}

impl SinkOptions {
    pub(crate) fn has(&self, names: &[&str]) -> bool {
        self.encoder.iter().any(|word| names.contains(&word.as_str()))
    }

    /// The value of the last of these options, which is the one that ffmpeg heeds.
    fn value(&self, names: &[&str]) -> Option<&str> {
        let mut pairs = self.encoder.windows(2);
        pairs.rfind(|pair| names.contains(&pair[0].as_str())).map(|pair| pair[1].as_str())
    }

    /// The video codec that the user chose.
    pub(crate) fn video_codec(&self) -> Option<&str> {
        self.value(&["-c:v", "-codec:v", "-vcodec", "-c:v:0", "-codec:v:0"])
    }

    /// Whether the user chose the video codec, so that our options for another do not apply.
    pub(crate) fn names_codec(&self) -> bool {
        self.video_codec().is_some()
    }

    /// The sound codec that the user chose.
    pub(crate) fn sound_codec(&self) -> Option<&str> {
        self.value(&["-c:a", "-codec:a", "-acodec", "-c:a:0", "-codec:a:0"])
    }

    /// Whether the user has filters of their own for the sound.
    pub(crate) fn filters_sound(&self) -> bool {
        self.has(&["-af", "-filter:a", "-filter_complex"])
    }

    /// Whether the user says what becomes of each channel.
    pub(crate) fn arranges_channels(&self) -> bool {
        self.filters_sound() || self.has(&["-channel_layout", "-ch_layout", "-mapping_family"])
    }
}
