//! How to write a video.

use crate::Layout;
use crate::ffmpeg::Ffmpeg;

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
}

impl SinkOptions {
    pub(crate) fn has(&self, names: &[&str]) -> bool {
        self.encoder.iter().any(|word| names.contains(&word.as_str()))
    }

    /// Whether the user chose the video codec, so that our options for another do not apply.
    pub(crate) fn names_codec(&self) -> bool {
        self.has(&["-c:v", "-codec:v", "-vcodec", "-c:v:0", "-codec:v:0"])
    }
}
