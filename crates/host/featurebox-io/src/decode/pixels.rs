//! ffmpeg's pixel formats and colour tags, to and from a [`Format`].

use featurebox_pipeline::Turn;

use super::supply::{Samples, Shape};
use super::turn::{self, turn_of};
use crate::container::Container;
use crate::ffmpeg::{Fields, Video};
use crate::window::Window;
use crate::{FieldOrder, Format, Layout, Matrix, Range, Ratio, Scan, Siting};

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

/// Which of a container's instructions for showing its pictures are followed.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Framing {
    pub(crate) crops: bool,
    pub(crate) turns: bool,
    pub(crate) keeps_rgb: bool,
}

/// How to get a video's pictures out of ffmpeg.
#[derive(Debug)]
pub(super) struct Pixels {
    /// That of the frames.
    pub(super) format: Format,
    pub(super) samples: Samples,
    /// The pictures as they are decoded.
    pub(super) stored: Shape,
    pub(super) notices: Vec<String>,
    /// The format before any turn.
    unturned: Format,
    pub(super) window: Option<Window>,
    turn: Option<Turn>,
}

impl Pixels {
    pub(super) fn of(container: &Container, framing: Framing) -> Self {
        let (video, name) = (&container.video, container.name());
        let fields = if video.fields == Fields::Separate { 2 } else { 1 };
        let stored = Shape { size: (video.width, video.height / fields), aspect: video.aspect };
        let window = container.window.filter(|_| framing.crops && fields == 1);
        let Conversion { mut format, name: pixel_format, options, is_lossless } =
            Conversion::of(video, window, framing.keeps_rgb);
        let (mut notices, (width, height)) = (Vec::new(), stored.size);
        if !is_lossless {
            let (own, Format { layout, depth, .. }) = (&video.pixel_format, format);
            notices.push(format!("{name} is {own}; ffmpeg converts it to {layout} {depth}-bit"));
        }
        let mut filters = format!("scale={width}:{height}{options},format={pixel_format}");
        if let Some(Window { corner: (left, top), size: (across, down), .. }) = window {
            filters += &format!(",crop={across}:{down}:{left}:{top}:exact=1");
            format = format.with_size(across, down);
            notices.push(format!(
                "{name} shows {across}x{down} of its {width}x{height} pixels; --no-crop keeps them all"
            ));
        }
        let matrix = video
            .display_matrix
            .as_deref()
            .filter(|it| fields == 1 && (framing.turns || turn_of(it).is_none()));
        if let Some(turning) = matrix.and_then(turn::filters) {
            filters += &format!(",{turning},format={pixel_format}");
        }
        let (samples, turn) = (Samples { format, filters }, matrix.and_then(turn_of));
        let mut pixels = Self { format, samples, stored, notices, unturned: format, window, turn };
        pixels.unturned.scan = pixels.cropped_scan(video.scan);
        pixels.unturned.aspect = container.window.and_then(|window| window.aspect);
        pixels.format = pixels.with_aspect(video.aspect);
        pixels.samples.format =
            pixels.format.with_size(pixels.format.width, pixels.format.height / fields);
        pixels
    }

    /// The frames' format, if stored pixels have `aspect` and no window says otherwise.
    pub(super) fn with_aspect(&self, aspect: Option<Ratio>) -> Format {
        let mut format = self.unturned;
        format.aspect = format.aspect.or(aspect);
        self.turn.map_or(format, |turn| turn.output_for(format).with_scan(format.scan))
    }

    /// What becomes of a field order when the window starts on a row of the bottom field.
    pub(super) fn cropped(&self, order: FieldOrder) -> FieldOrder {
        if self.window.is_some_and(|window| window.corner.1 % 2 == 1) {
            order.other()
        } else {
            order
        }
    }

    pub(super) fn cropped_scan(&self, scan: Scan) -> Scan {
        if let Scan::Interlaced(order) = scan {
            Scan::Interlaced(self.cropped(order))
        } else {
            scan
        }
    }
}

/// From a video's own pixel format to the nearest of ours.
struct Conversion {
    format: Format,
    /// ffmpeg's name for it.
    name: String,
    /// The options of `scale` that get there without touching the range.
    options: String,
    /// Whether every sample keeps its value.
    is_lossless: bool,
}

impl Conversion {
    fn of(video: &Video, window: Option<Window>, keeps_rgb: bool) -> Self {
        let (own, tag) = (video.pixel_format.as_str(), |key| video.stream.text(key));
        let is_jpeg = own.starts_with("yuvj");
        let (mut layout, depth, mut converted) = nearest(own);
        let is_rgb = ["rgb", "bgr", "gbr", "pal"].iter().any(|part| own.contains(part));
        if is_rgb && keeps_rgb {
            let format = Format::new(video.width, video.height, Layout::Rgb);
            let (format, name) = (format.with_rate(video.rate.snapped()), pixel_format(&format));
            return Self { format, name, options: String::new(), is_lossless: depth == 8 };
        }
        // A window that starts inside a row of chroma, or in the other field's, needs chroma on every row.
        let rows = if video.scan == Scan::Progressive { 2 } else { 4 };
        if layout == Layout::Yuv420 && window.is_some_and(|window| window.corner.1 % rows != 0) {
            (layout, converted) = (Layout::Yuv422, true);
        }
        let mut format = Format::new(video.width, video.height, layout);
        (format.depth, format.rate) = (depth, video.rate.snapped());
        format.siting = match (tag("chroma_location"), layout) {
            (_, Layout::Mono | Layout::Yuv444) => Siting::Left,
            (Some("center"), _) => Siting::Centre,
            (Some("topleft"), Layout::Yuv420) => Siting::TopLeft,
            (None, _) if is_jpeg => Siting::Centre,
            _ => Siting::Left,
        };
        let options = if is_rgb {
            // Y4M names no matrix, so it has to be the one that a reader takes from the size.
            format.matrix = Some(format.likely_matrix());
            let matrix = if format.matrix == Some(Matrix::Bt709) { "bt709" } else { "bt601" };
            format!(":out_color_matrix={matrix}:out_range=tv:flags=accurate_rnd+full_chroma_int")
        } else {
            format.matrix = tag("color_space").and_then(matrix_named);
            let range = if is_jpeg { "pc" } else { tag("color_range").unwrap_or("tv") };
            format.range = if range == "pc" { Range::Full } else { Range::Limited };
            format!(":in_range={range}:out_range={range}:interl=-1")
        };
        let name = if is_jpeg && !converted { own.into() } else { pixel_format(&format) };
        let options = if name == own { ":interl=-1".into() } else { options };
        Self { format, name, options, is_lossless: !converted }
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
