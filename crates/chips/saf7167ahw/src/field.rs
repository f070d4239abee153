//! The blocks, wired a line at a time.

use matrix601::{Output, Sampling};
use pixel_bus::{Format, rgb565};

use crate::control::MATRIX;
use crate::{Backend, LengthError, Plane, PlaneMut, Registers, Rgb, Saf7167ahw, Word};

/// A line is taken this many clocks at a time, so that it can have any length.
const STRIP: usize = 1024;

/// Room for one strip between the re-formatter and the matrix.
struct Strip {
    samples: pixel_bus::Yuv<[u8; STRIP]>,
    /// Luma at one sample a clock, where the bus has less.
    repeated: [u8; STRIP],
}

impl Saf7167ahw {
    /// The DAC codes for a field of words on the `YUV` and `UV` pins, one for each clock with HREF high.
    ///
    /// They are what [`tick`](Self::tick) gives under a [`Raster`](crate::raster::Raster).
    /// `pixel_bus::pack` makes such words from a picture.
    ///
    /// # Errors
    /// If the planes differ in size, or a line ends within a chroma sample.
    pub fn field(
        &self,
        backend: Backend,
        bus: Word<Plane<'_, u8>>,
        mut codes: Rgb<PlaneMut<'_, u8>>,
    ) -> Result<(), LengthError> {
        check(&self.registers(), bus, &codes)?;
        let (format, width) = (self.registers().bus(), bus.y.width());
        let mut strip = Strip { samples: pixel_bus::Yuv::splat([0; _]), repeated: [0; _] };
        for row in 0..bus.y.height() {
            for start in (0..width).step_by(STRIP) {
                let part = start..width.min(start + STRIP);
                let words =
                    Word { y: &bus.y.row(row)[part.clone()], uv: &bus.uv.row(row)[part.clone()] };
                let codes = codes.each_mut().map(|plane| &mut plane.row_mut(row)[part.clone()]);
                match &format {
                    Some(format) => strip.convert(backend, format, words, codes)?,
                    None => rgb565::unpack(backend, words, codes)?,
                }
            }
        }
        Ok(())
    }
}

impl Strip {
    fn convert(
        &mut self,
        backend: Backend,
        bus: &pixel_bus::Settings,
        words: Word<&[u8]>,
        codes: Rgb<&mut [u8]>,
    ) -> Result<(), LengthError> {
        let (format, clocks) = (bus.format(), words.y.len());
        let samples = self.samples.each_mut().zip(format.samples(clocks));
        let mut samples = samples.map(|(room, len)| &mut room[..len]);
        pixel_bus::unpack(backend, bus, words, samples.each_mut().map(|part| &mut **part))?;
        if format == Format::Bt656 {
            pixel_bus::repeat(backend, samples.y, &mut self.repeated[..clocks])?;
            samples.y = &mut self.repeated[..clocks];
        }
        let chroma = if format == Format::Yuv422 { Sampling::Yuv422 } else { Sampling::Yuv411 };
        let matrix = MATRIX.with_sampling(chroma);
        matrix601::line(backend, &matrix, samples.map(|part| &*part), Output::Planar(codes))
    }
}

pub(crate) fn check(
    registers: &Registers,
    bus: Word<Plane<'_, u8>>,
    codes: &Rgb<PlaneMut<'_, u8>>,
) -> Result<(), LengthError> {
    let (width, height) = (bus.y.width(), bus.y.height());
    let group = registers.bus().map_or(1, |bus| bus.format().clocks_per_chroma());
    LengthError::check("a line, in whole chroma samples,", width, width.next_multiple_of(group))?;
    [bus.uv, codes.r.as_plane(), codes.g.as_plane(), codes.b.as_plane()].iter().try_for_each(
        |plane| {
            LengthError::check("a plane's rows", plane.width(), width)?;
            LengthError::check("a plane's columns", plane.height(), height)
        },
    )
}
