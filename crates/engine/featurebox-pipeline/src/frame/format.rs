//! What a stream's frames hold and how to show them.

use std::fmt;

use featurebox_core::FieldOrder;

use super::ratio::Ratio;

/// Which planes a frame has.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Layout {
    /// Luma alone.
    Mono,
    /// Chroma at a quarter of the width.
    Yuv411,
    /// Chroma at half the width and half the height.
    Yuv420,
    /// Chroma at half the width.
    Yuv422,
    /// Chroma for every pixel.
    Yuv444,
    /// One plane of packed red, green and blue bytes.
    Rgb,
}

impl Layout {
    /// Pixels across and down for each chroma sample, if there are chroma planes.
    pub const fn subsampling(self) -> Option<(usize, usize)> {
        match self {
            Self::Mono | Self::Rgb => None,
            Self::Yuv411 => Some((4, 1)),
            Self::Yuv420 => Some((2, 2)),
            Self::Yuv422 => Some((2, 1)),
            Self::Yuv444 => Some((1, 1)),
        }
    }
}

impl fmt::Display for Layout {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Mono => "mono",
            Self::Yuv411 => "4:1:1",
            Self::Yuv420 => "4:2:0",
            Self::Yuv422 => "4:2:2",
            Self::Yuv444 => "4:4:4",
            Self::Rgb => "RGB",
        })
    }
}

/// Where a chroma sample lies among the luma samples that it covers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Siting {
    /// On the first column and, in 4:2:0, between the rows: BT.601, NTSC DV and MPEG-2.
    Left,
    /// In the middle both ways: JPEG.
    Centre,
    /// On the first column and the first row: PAL DV.
    TopLeft,
}

/// Which codes are black and white.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Range {
    /// 16 and 235, at 8 bits.
    Limited,
    /// The lowest and the highest.
    Full,
}

/// How luma and chroma were made from RGB.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Matrix {
    /// Standard definition.
    Bt601,
    /// High definition.
    Bt709,
    /// Ultra-high definition.
    Bt2020,
}

/// What a stream's flags say of its fields.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Scan {
    /// They say nothing.
    Unknown,
    /// Each frame is one instant.
    Progressive,
    /// Each frame is two fields.
    Interlaced(FieldOrder),
}

/// A stream's picture size, sample layout and display properties.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Format {
    /// Pixels in a row.
    pub width: usize,
    /// Rows in a frame.
    pub height: usize,
    /// The planes.
    pub layout: Layout,
    /// Bits in a sample, 8 to 16. Samples are `u8` at 8 bits and `u16` above.
    pub depth: u8,
    /// Where subsampled chroma lies.
    pub siting: Siting,
    /// Frames a second.
    pub rate: Ratio,
    /// A pixel's width over its height, if known.
    pub aspect: Option<Ratio>,
    /// The codes for black and white.
    pub range: Range,
    /// The colour matrix, if the file names one.
    pub matrix: Option<Matrix>,
    /// Fields or whole frames.
    pub scan: Scan,
}

impl Format {
    /// The most pixels in a row, and the most rows, that [`Format::check_size`] accepts.
    pub const MAX_SIDE: usize = 16_384;
    /// The most pixels in a picture that [`Format::check_size`] accepts: enough for 8K.
    pub const MAX_PIXELS: usize = 8192 * 4320;

    /// 8 bits of limited range, chroma on the left, 25 frames a second, and the rest unknown.
    pub const fn new(width: usize, height: usize, layout: Layout) -> Self {
        Self {
            width,
            height,
            layout,
            depth: 8,
            siting: Siting::Left,
            rate: Ratio::PAL,
            aspect: None,
            range: if matches!(layout, Layout::Rgb) { Range::Full } else { Range::Limited },
            matrix: None,
            scan: Scan::Unknown,
        }
    }

    /// The same with another picture size.
    #[must_use]
    pub const fn with_size(self, width: usize, height: usize) -> Self {
        Self { width, height, ..self }
    }

    /// The same with other planes.
    #[must_use]
    pub const fn with_layout(self, layout: Layout) -> Self {
        Self { layout, ..self }
    }

    /// The same with another chroma siting.
    #[must_use]
    pub const fn with_siting(self, siting: Siting) -> Self {
        Self { siting, ..self }
    }

    /// The same with another number of bits in a sample.
    #[must_use]
    pub const fn with_depth(self, depth: u8) -> Self {
        Self { depth, ..self }
    }

    /// The same with other codes for black and white.
    #[must_use]
    pub const fn with_range(self, range: Range) -> Self {
        Self { range, ..self }
    }

    /// The same with another frame rate.
    #[must_use]
    pub const fn with_rate(self, rate: Ratio) -> Self {
        Self { rate, ..self }
    }

    /// The same with another scan.
    #[must_use]
    pub const fn with_scan(self, scan: Scan) -> Self {
        Self { scan, ..self }
    }

    /// The same with pixels that give the whole picture this ratio of width to height, such as 4:3.
    #[must_use]
    pub fn with_picture_aspect(self, aspect: Ratio) -> Self {
        Self { aspect: Some(aspect.times(self.height as u32, self.width as u32)), ..self }
    }

    /// The nearest format that the blocks take: planes of luma and chroma, of 8 or 10 bits.
    #[must_use]
    pub const fn for_blocks(self) -> Self {
        let yuv = if matches!(self.layout, Layout::Rgb) { self.as_yuv() } else { self };
        yuv.with_depth(if self.depth > 8 { 10 } else { 8 })
    }

    /// The matrix that it names, or else the one that players take: BT.709 from 1280 columns or 720
    /// rows up, and BT.601 below.
    pub const fn likely_matrix(&self) -> Matrix {
        match self.matrix {
            Some(matrix) => matrix,
            None if self.width >= 1280 || self.height >= 720 => Matrix::Bt709,
            None => Matrix::Bt601,
        }
    }

    /// The format that RGB frames take when something needs luma and chroma.
    pub(crate) const fn as_yuv(self) -> Self {
        self.with_chroma(Layout::Yuv444, Siting::Left).with_range(Range::Limited)
    }

    pub(crate) const fn with_chroma(self, layout: Layout, siting: Siting) -> Self {
        Self { layout, siting, ..self }
    }

    /// The width and height of a chroma plane, rounded up; 0 by 0 if there is none.
    pub const fn chroma_size(&self) -> (usize, usize) {
        match self.layout.subsampling() {
            Some((across, down)) => (self.width.div_ceil(across), self.height.div_ceil(down)),
            None => (0, 0),
        }
    }

    /// Bytes in a sample.
    pub const fn sample_bytes(&self) -> usize {
        if self.depth > 8 { 2 } else { 1 }
    }

    /// A sample of this depth as one of 1 to 16 `bits`, without rounding. One past the depth
    /// counts as the largest.
    #[inline]
    pub fn shifted_to(&self, bits: u32, sample: u16) -> u16 {
        ((u32::from(sample).min((1 << self.depth) - 1) << bits) >> self.depth) as u16
    }

    /// Bytes in a frame.
    pub const fn frame_bytes(&self) -> usize {
        self.plane_bytes(0) + 2 * self.plane_bytes(1)
    }

    /// Samples in a row of a plane, and its rows.
    pub const fn plane_size(&self, index: usize) -> (usize, usize) {
        match (index, self.layout) {
            (0, Layout::Rgb) => (3 * self.width, self.height),
            (0, _) => (self.width, self.height),
            _ => self.chroma_size(),
        }
    }

    /// Bytes in a plane.
    pub const fn plane_bytes(&self, index: usize) -> usize {
        let (width, height) = self.plane_size(index);
        width * height * self.sample_bytes()
    }

    /// Whether frames of the two formats have the same planes.
    pub fn same_shape(&self, other: &Self) -> bool {
        let shape = |format: &Self| (format.width, format.height, format.layout, format.depth);
        shape(self) == shape(other)
    }

    /// Says what is wrong with a picture size that is empty or past the limits.
    pub fn check_size(&self) -> Result<(), String> {
        for (what, side) in [("width", self.width), ("height", self.height)] {
            if side == 0 {
                return Err(format!("the {what} is 0"));
            } else if side > Self::MAX_SIDE {
                return Err(format!("the {what}, {side}, is past the limit of {}", Self::MAX_SIDE));
            }
        }
        if self.width * self.height > Self::MAX_PIXELS {
            let Self { width, height, .. } = self;
            return Err(format!(
                "{width}x{height} is past the limit of {} pixels",
                Self::MAX_PIXELS
            ));
        }
        Ok(())
    }
}

/// Such as `720x480 4:1:1 8-bit`.
impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}x{} {} {}-bit", self.width, self.height, self.layout, self.depth)
    }
}
