//! From the chip's 12 MHz pixels to the samples of a frame.

use featurebox_simd::Sample;
use saa5252::geometry::Framing;
use saa5252::{CLOCK_HZ, Colour, Line, Picture, Saa5252};

use crate::convert::Conversion;
use crate::{Backend, Format, Frame, Layout, Range, Result, with_sample};

/// A sample's place between two pixels is known to one part in this many.
const STEPS: i64 = 16;

pub(super) struct Painter {
    format: Format,
    framing: Framing,
    /// For each plane, the code of each colour.
    palette: [[i32; Colour::ALL.len()]; 3],
    /// The frame's samples a second.
    sample_rate: i64,
    /// Where a display in the middle of the picture starts, in clocks.
    centred: i64,
}

impl Painter {
    pub(super) fn new(format: Format, backend: Backend) -> Result<Self> {
        let mut rgb = Format::new(Colour::ALL.len(), 1, Layout::Rgb);
        (rgb.range, rgb.matrix) = (Range::Full, format.matrix);
        let mut swatches = Frame::uncleared(rgb);
        let levels =
            Colour::ALL.map(|colour| colour.primaries().map(|lit| u8::MAX * u8::from(lit)));
        swatches.samples_mut(0).copy_from_slice(levels.as_flattened());
        let mut wanted = format;
        wanted.layout = Layout::Yuv444;
        let swatches =
            Conversion::new(rgb, wanted, wanted.likely_matrix(), backend).apply(swatches)?;
        let code = |plane, colour: Colour| with_sample!(format, T => swatches.samples::<T>(plane)[colour as usize].code());
        let framing = Framing::new(format.width, format.height);
        Ok(Self {
            format,
            framing,
            palette: [0, 1, 2].map(|plane| Colour::ALL.map(|colour| code(plane, colour))),
            sample_rate: framing.sample_rate_hertz().into(),
            centred: Saa5252::new().picture().left().into(),
        })
    }

    /// Rows without captions are not touched, and a frame without any is not copied.
    pub(super) fn paint(&self, picture: &Picture, mut frame: Frame) -> Frame {
        let mut line = [None; Picture::WIDTH];
        let chroma = self.format.layout.subsampling();
        for y in 0..self.format.height {
            if !self.framing.display_line(y).is_some_and(|shown| picture.line(shown, &mut line)) {
                continue;
            }
            for (plane, spacing) in [Some((1, 1)), chroma, chroma].into_iter().enumerate() {
                if let Some((across, down)) = spacing.filter(|&(_, down)| y.is_multiple_of(down)) {
                    with_sample!(self.format, T => {
                        let mut samples = frame.plane_mut::<T>(plane);
                        self.blend(&line, picture.left(), plane, across, samples.row_mut(y / down));
                    });
                }
            }
        }
        frame
    }

    /// Lays `line` over a row whose samples each cover `across` columns.
    fn blend<T: Sample>(&self, line: &Line, left: u16, plane: usize, across: usize, row: &mut [T]) {
        const FINE: u32 = 16;
        let stride = ((i64::from(CLOCK_HZ) * STEPS) << FINE) / self.sample_rate.max(1);
        let middle =
            (Picture::WIDTH as i64 - 1) * STEPS / 2 + (self.centred - i64::from(left)) * STEPS;
        let mut place = (middle << FINE) - stride * (self.format.width as i64 - 1) / 2;
        let whole = (STEPS as usize * across) as i32;
        for sample in row {
            let (mut covered, mut sum) = (0, 0);
            for _ in 0..across {
                let (pixel, part) =
                    ((place >> FINE).div_euclid(STEPS), (place >> FINE).rem_euclid(STEPS));
                for (pixel, weight) in [(pixel, STEPS - part), (pixel + 1, part)] {
                    if let Some(&Some(colour)) =
                        usize::try_from(pixel).ok().and_then(|at| line.get(at))
                    {
                        covered += weight as i32;
                        sum += weight as i32 * self.palette[plane][colour as usize];
                    }
                }
                place += stride;
            }
            if covered > 0 {
                *sample = T::clipped((sum + (whole - covered) * sample.code() + whole / 2) / whole);
            }
        }
    }
}
