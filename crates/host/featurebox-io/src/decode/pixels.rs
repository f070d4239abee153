//! ffmpeg's pixel formats and colour tags, to and from a [`Format`].

use crate::ffmpeg::Video;
use crate::{Format, Layout, Matrix, Range, Siting};

/// Formats whose samples are ours in another order, by the start of their names.
const REPACKED: [(&str, Layout, u8); 15] = [
    ("uyvy422", Layout::Yuv422, 8),
    ("yuyv422", Layout::Yuv422, 8),
    ("yvyu422", Layout::Yuv422, 8),
    ("uyyvyy411", Layout::Yuv411, 8),
    ("nv12", Layout::Yuv420, 8),
    ("nv21", Layout::Yuv420, 8),
    ("nv16", Layout::Yuv422, 8),
    ("nv24", Layout::Yuv444, 8),
    ("nv42", Layout::Yuv444, 8),
    ("nv20", Layout::Yuv422, 10),
    ("p010", Layout::Yuv420, 10),
    ("p210", Layout::Yuv422, 10),
    ("p410", Layout::Yuv444, 10),
    ("y210", Layout::Yuv422, 10),
    ("xv30", Layout::Yuv444, 10),
];

/// The planar formats by the start of their names, and the layout that holds all their chroma.
const PLANAR: [(&str, Layout); 8] = [
    ("yuv410p", Layout::Yuv420),
    ("yuv411p", Layout::Yuv411),
    ("yuv420p", Layout::Yuv420),
    ("yuv422p", Layout::Yuv422),
    ("yuv440p", Layout::Yuv444),
    ("yuv444p", Layout::Yuv444),
    ("gray", Layout::Mono),
    ("ya", Layout::Mono),
];

/// The colour matrices by ffmpeg's names, with the usual name of each first.
const MATRICES: [(&str, Matrix); 5] = [
    ("smpte170m", Matrix::Bt601),
    ("bt470bg", Matrix::Bt601),
    ("bt709", Matrix::Bt709),
    ("bt2020nc", Matrix::Bt2020),
    ("bt2020c", Matrix::Bt2020),
];

/// How to get a video's pictures out of ffmpeg.
#[derive(Debug)]
pub(super) struct Pixels {
    pub(super) format: Format,
    /// What to ask ffmpeg for.
    pub(super) name: String,
    /// The filter that gets there without touching the range, unless nothing is to be done.
    pub(super) filter: Option<String>,
    /// Whether any sample changes its value, or is lost.
    pub(super) converted: bool,
}

impl Pixels {
    pub(super) fn of(video: &Video) -> Self {
        let (own, tag) = (video.pixel_format.as_str(), |key| video.stream.text(key));
        let is_jpeg = own.starts_with("yuvj");
        let (layout, depth, converted) = nearest(own);
        let mut format = Format::new(video.width, video.height, layout);
        (format.depth, format.rate, format.scan) = (depth, video.rate.snapped(), video.scan);
        format.siting = match (tag("chroma_location"), layout) {
            (_, Layout::Mono | Layout::Yuv444) => Siting::Left,
            (Some("center"), _) => Siting::Centre,
            (Some("topleft"), Layout::Yuv420) => Siting::TopLeft,
            (None, _) if is_jpeg => Siting::Centre,
            _ => Siting::Left,
        };
        let filter = if ["rgb", "bgr", "gbr", "pal"].iter().any(|part| own.contains(part)) {
            format.matrix = Some(Matrix::Bt601);
            "scale=out_color_matrix=bt601:out_range=tv:flags=accurate_rnd+full_chroma_int".into()
        } else {
            format.matrix = tag("color_space").and_then(matrix_named);
            let range = if is_jpeg { "pc" } else { tag("color_range").unwrap_or("tv") };
            format.range = if range == "pc" { Range::Full } else { Range::Limited };
            format!("scale=in_range={range}:out_range={range}:interl=-1")
        };
        let name = if is_jpeg && !converted { own.into() } else { pixel_format(&format) };
        Self { format, filter: (name != own).then_some(filter), name, converted }
    }
}

/// The layout and depth to read a pixel format in, and whether that changes any sample.
fn nearest(name: &str) -> (Layout, u8, bool) {
    if let Some(&(_, layout, depth)) = REPACKED.iter().find(|it| name.starts_with(it.0)) {
        return (layout, depth, false);
    }
    let plain = name.replace("yuvj", "yuv");
    let opaque = plain.replace("yuva", "yuv");
    let layout =
        PLANAR.iter().find(|it| opaque.starts_with(it.0)).map_or(Layout::Yuv444, |it| it.1);
    // Only samples of more than a byte have a byte order, but for RGB packed in 16 bits.
    let packed = ["gb444", "gr444", "555", "565"].iter().any(|bits| name.contains(bits));
    let depth = if (name.ends_with("le") || name.ends_with("be")) && !packed { 10 } else { 8 };
    let ours = pixel_format(&Format::new(0, 0, layout).with_depth(depth));
    (layout, depth, ours != plain.replace("be", "le"))
}

/// ffmpeg's name for the samples of `format`.
fn pixel_format(format: &Format) -> String {
    let planes = match format.layout {
        Layout::Mono => "gray".into(),
        Layout::Rgb => "rgb24".into(),
        layout => format!("yuv{}p", layout.to_string().replace(':', "")),
    };
    if format.depth > 8 { format!("{planes}{}le", format.depth) } else { planes }
}

/// The matrix that ffmpeg calls `name`.
pub(crate) fn matrix_named(name: &str) -> Option<Matrix> {
    MATRICES.iter().find(|it| it.0 == name).map(|it| it.1)
}

/// ffmpeg's usual name for `matrix`.
pub(crate) fn matrix_name(matrix: Matrix) -> Option<&'static str> {
    MATRICES.iter().find(|it| it.1 == matrix).map(|it| it.0)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_what_we_cannot_hold_is_converted() {
        use Layout::*;
        for (name, expected) in [
            ("yuv411p", (Yuv411, 8, false)),
            ("yuvj422p", (Yuv422, 8, false)),
            ("uyvy422", (Yuv422, 8, false)),
            ("yuv422p10be", (Yuv422, 10, false)),
            ("p010le", (Yuv420, 10, false)),
            ("gray10le", (Mono, 10, false)),
            ("gray16le", (Mono, 10, true)),
            ("yuv420p12le", (Yuv420, 10, true)),
            ("yuva420p", (Yuv420, 8, true)),
            ("yuv410p", (Yuv420, 8, true)),
            ("bgr0", (Yuv444, 8, true)),
            ("rgb565le", (Yuv444, 8, true)),
            ("gbrp10le", (Yuv444, 10, true)),
        ] {
            assert_eq!(nearest(name), expected, "{name}");
        }
    }
}
