//! What goes into each kind of container.

use crate::{Format, Layout, Range, Scan, SinkOptions};

/// The codecs for a container.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Recipe {
    /// FFV1 and PCM.
    Archive,
    /// H.264 and AAC.
    Playback,
    /// ProRes and PCM.
    Editing,
    /// VP9 and Opus.
    Web,
    /// What ffmpeg picks.
    Other,
}

impl Recipe {
    pub(crate) fn of(extension: &str) -> Self {
        match extension {
            "mkv" | "avi" | "nut" => Self::Archive,
            "mp4" | "m4v" | "ts" | "m2ts" | "mts" | "flv" => Self::Playback,
            "mov" => Self::Editing,
            "webm" => Self::Web,
            _ => Self::Other,
        }
    }

    /// `format` with the layout and depth to give the encoder.
    pub(crate) fn format(self, format: Format, options: &SinkOptions) -> Format {
        let (usual, depth) = match self {
            _ if options.has(&["-pix_fmt", "-pix_fmt:v"]) => (format.layout, format.depth),
            Self::Playback | Self::Web => (Layout::Yuv420, 8),
            Self::Editing if !options.names_codec() => (Layout::Yuv422, format.depth),
            _ => (format.layout, format.depth),
        };
        let layout = match options.chroma.unwrap_or(usual) {
            // ffmpeg has no deep 4:1:1, and only FFV1 has any.
            Layout::Yuv411 if depth > 8 || self != Self::Archive && self != Self::Other => {
                Layout::Yuv422
            }
            layout => layout,
        };
        // ProRes has no flag for full range, and many players ignore that of other codecs.
        let is_limited = self == Self::Editing || options.access;
        let range = if is_limited { Range::Limited } else { format.range };
        format.with_layout(layout).with_depth(depth).with_range(range)
    }

    /// `format` at the next size up that the codec takes.
    pub(crate) fn coded(self, format: Format) -> Format {
        let fields = if matches!(format.scan, Scan::Interlaced(_)) { 2 } else { 1 };
        let (across, down) = match (self, format.layout.subsampling()) {
            (Self::Playback, Some((across, down))) => (across, down * fields),
            _ => (1, 1),
        };
        let (width, height) =
            (format.width.next_multiple_of(across), format.height.next_multiple_of(down));
        format.with_size(width, height)
    }

    /// ffmpeg's options for the picture.
    pub(crate) const fn video(self) -> &'static str {
        match self {
            Self::Archive => "-c:v ffv1 -level 3 -g 1 -slicecrc 1",
            Self::Playback => "-c:v libx264 -preset fast",
            Self::Editing => "-c:v prores_ks",
            Self::Web => "-c:v libvpx-vp9 -b:v 0 -row-mt 1",
            Self::Other => "",
        }
    }

    /// The options that set the quality, which would overrule a user's bit rate.
    pub(crate) const fn quality(self) -> &'static str {
        match self {
            Self::Archive | Self::Editing => "",
            Self::Playback => "-crf 18",
            Self::Web => "-crf 24",
            Self::Other => "-q:v 2",
        }
    }
}
