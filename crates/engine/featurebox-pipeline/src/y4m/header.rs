//! The stream's first line, to and from a [`Format`].

use std::collections::BTreeMap;

use crate::words::quoted;
use crate::{FieldOrder, Format, Layout, Range, Ratio, Scan, Siting};

/// The bytes that every stream starts with.
pub const SIGNATURE: &str = "YUV4MPEG2";

/// The 8-bit chroma tags. The first that fits a format is written.
const CHROMA: [(&str, Layout, Siting); 8] = [
    ("420mpeg2", Layout::Yuv420, Siting::Left),
    ("420jpeg", Layout::Yuv420, Siting::Centre),
    ("420paldv", Layout::Yuv420, Siting::TopLeft),
    ("420", Layout::Yuv420, Siting::Centre),
    ("411", Layout::Yuv411, Siting::Left),
    ("422", Layout::Yuv422, Siting::Left),
    ("444", Layout::Yuv444, Siting::Left),
    ("mono", Layout::Mono, Siting::Left),
];

/// What the deeper tags start with. They cannot give a siting, and deep video is sited left.
const DEEP_CHROMA: [(&str, Layout); 5] = [
    ("411p", Layout::Yuv411),
    ("420p", Layout::Yuv420),
    ("422p", Layout::Yuv422),
    ("444p", Layout::Yuv444),
    ("mono", Layout::Mono),
];

const SCANS: [(&str, Scan); 4] = [
    ("?", Scan::Unknown),
    ("p", Scan::Progressive),
    ("t", Scan::Interlaced(FieldOrder::TopFirst)),
    ("b", Scan::Interlaced(FieldOrder::BottomFirst)),
];

/// What a stream's first line says.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Header {
    /// The format of every frame.
    pub format: Format,
    /// If not, the format has the default rate.
    has_rate: bool,
}

impl Header {
    /// What the user should be told of the stream `name`, if the line left something to a guess.
    pub fn notice(&self, name: &str) -> Option<String> {
        let rate = self.format.rate.to_f64();
        (!self.has_rate)
            .then(|| format!("{name} gives no frame rate, and is read as {rate} a second"))
    }
}

/// Reads the tags that follow the signature, or says what is wrong with them.
pub(super) fn parse(line: &str) -> Result<Header, String> {
    let mut tags = BTreeMap::new();
    for tag in line.split_ascii_whitespace() {
        let extension = tag.split_once('=').filter(|_| tag.starts_with('X'));
        tags.extend(extension.or_else(|| tag.split_at_checked(1)));
    }
    let tag = |name: &str| tags.get(name).copied();

    let mut format = Format::new(side("width", tag("W"))?, side("height", tag("H"))?, Layout::Mono);
    format.check_size()?;
    let implied = tag("XYSCSS").map(str::to_ascii_lowercase);
    (format.layout, format.siting, format.depth) =
        chroma(tag("C").or(implied.as_deref()).unwrap_or("420jpeg"))?;
    let rate = ratio("frame rate", tag("F"))?;
    format.rate = rate.unwrap_or(format.rate);
    format.aspect = ratio("aspect ratio", tag("A"))?;
    format.scan = scan(tag("I").unwrap_or("?"))?;
    if tag("XCOLORRANGE") == Some("FULL") {
        format.range = Range::Full;
    }
    Ok(Header { format, has_rate: rate.is_some() })
}

fn side(what: &str, value: Option<&str>) -> Result<usize, String> {
    let value = value.ok_or_else(|| format!("the header gives no {what}"))?;
    value.parse().map_err(|_| {
        let limit = Format::MAX_SIDE;
        format!("the {what}, {}, is not a number from 1 to the limit of {limit}", quoted(value))
    })
}

/// A tag that is absent or has a 0 in it says nothing.
fn ratio(what: &str, value: Option<&str>) -> Result<Option<Ratio>, String> {
    let Some(value) = value else { return Ok(None) };
    let terms = value.split_once(':').and_then(|(num, den)| num.parse().ok().zip(den.parse().ok()));
    let (num, den) = terms.ok_or_else(|| format!("the {what}, {}, is not N:D", quoted(value)))?;
    Ok(Ratio::new(num, den))
}

fn chroma(value: &str) -> Result<(Layout, Siting, u8), String> {
    let plain = CHROMA.iter().find(|(tag, ..)| *tag == value);
    let deep = DEEP_CHROMA.iter().find_map(|&(start, layout)| {
        let depth = value.strip_prefix(start)?.parse().ok()?;
        (8..=16).contains(&depth).then_some((layout, Siting::Left, depth))
    });
    plain.map(|&(_, layout, siting)| (layout, siting, 8)).or(deep).ok_or_else(|| {
        format!("the chroma format {} is not one of 411, 420, 422, 444 and mono", quoted(value))
    })
}

fn scan(value: &str) -> Result<Scan, String> {
    match SCANS.iter().find(|(tag, _)| *tag == value) {
        Some(&(_, scan)) => Ok(scan),
        None if value == "m" => Err("mixed interlacing (Im) is not supported".into()),
        None => Err(format!("the interlacing {} is not one of t, b, p and ?", quoted(value))),
    }
}

/// The first line for `format`, unless Y4M cannot hold it.
pub fn header_line(format: &Format) -> Option<String> {
    let Format { width, height, layout, depth, siting, rate, .. } = *format;
    let chroma = if depth > 8 {
        format!("{}{depth}", DEEP_CHROMA.iter().find(|deep| deep.1 == layout)?.0)
    } else {
        let sited = |tagged| layout != Layout::Yuv420 || tagged == siting;
        CHROMA.iter().find(|plain| plain.1 == layout && sited(plain.2))?.0.to_owned()
    };
    let scan = SCANS.iter().find(|(_, scan)| *scan == format.scan)?.0;
    let terms = |ratio: Ratio| format!("{}:{}", ratio.num(), ratio.den());
    let (rate, aspect) = (terms(rate), format.aspect.map_or("0:0".into(), terms));
    let range = if format.range == Range::Full { "FULL" } else { "LIMITED" };
    Some(format!(
        "{SIGNATURE} W{width} H{height} F{rate} I{scan} A{aspect} C{chroma} XCOLORRANGE={range}\n"
    ))
}
