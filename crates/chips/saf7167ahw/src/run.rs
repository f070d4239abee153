//! The blocks, wired a stretch of clocks at a time.

use bus_protocols::i2c::Lines;
use featurebox_core::run::{LONGEST, levels, stretches};
use matrix601::Output;
use pixel_bus::{Yuv, rgb565};
use video_keyer::overlay::select;

use crate::chip::BLACK;
use crate::control::MATRIX;
use crate::{Backend, Inputs, LengthError, Outputs, Rgb, Saf7167ahw, Word};

impl Saf7167ahw {
    /// A [`tick`](Self::tick) for each of `inputs`, with the same outputs and the same state after.
    ///
    /// Stretches in which HREF, RES_N and the I2C bus are still go through the line forms. Returns
    /// how many clocks did.
    ///
    /// # Errors
    /// If there is not one output for each input. No clock has run then.
    pub fn run(
        &mut self,
        backend: Backend,
        inputs: &[Inputs],
        outputs: &mut [Outputs],
    ) -> Result<usize, LengthError> {
        let control = |pins: &Inputs| [pins.href, pins.res_n, pins.scl, pins.sda];
        stretches(self, inputs, outputs, control, Self::tick, |chip, inputs, outputs| {
            // PCLK samples the bus, so a change may be yet to act.
            let Inputs { res_n, scl, sda, .. } = inputs[0];
            match res_n && chip.i2c.is_settled(Lines { scl, sda }) {
                true => chip.stretch(backend, inputs, outputs).map(|()| inputs.len()),
                false => Ok(0),
            }
        })
    }

    #[inline(never)]
    fn stretch(
        &mut self,
        backend: Backend,
        inputs: &[Inputs],
        outputs: &mut [Outputs],
    ) -> Result<(), LengthError> {
        let (len, href) = (inputs.len(), inputs[0].href);
        let (mut y, mut uv) = ([0; LONGEST], [0; LONGEST]);
        for (pins, (y, uv)) in inputs.iter().zip(y.iter_mut().zip(&mut uv)) {
            (*y, *uv) = (pins.yuv, pins.uv);
        }
        let (pixels, shown) = (&mut [BLACK; LONGEST][..len], &mut [href; LONGEST][..len]);
        let codes = &mut [BLACK; 1 + LONGEST][..=len];
        self.matrix(backend, href, Word { y: &y[..len], uv: &uv[..len] }, pixels)?;
        self.href_delay.line(&[href; LONGEST][..len], shown)?;
        if self.control.bus.is_some() {
            for (_, blanked) in levels(shown).filter(|(is_shown, _)| !is_shown) {
                pixels[blanked].fill(BLACK);
            }
        } else {
            for (pixel, (y, uv)) in pixels.iter_mut().zip(y.into_iter().zip(uv)) {
                *pixel = select(href, rgb565::pixel(Word { y, uv }), BLACK);
            }
        }
        codes[0] = self.codes;
        self.dac_delay.line(pixels, &mut codes[1..])?;
        self.codes = codes[len];

        for ((outputs, pins), &Rgb { r, g, b }) in outputs.iter_mut().zip(inputs).zip(&*codes) {
            *outputs = Outputs { r, g, b, ..self.outputs_with(*pins) };
            self.follow_pclk(pins, |_| ());
        }
        Ok(())
    }

    /// The re-formatter and the matrix, which also run while RGB bypasses them.
    fn matrix(
        &mut self,
        backend: Backend,
        href: bool,
        words: Word<&[u8]>,
        pixels: &mut [Rgb<u8>],
    ) -> Result<(), LengthError> {
        let (bus, len) = (self.control.bus.unwrap_or_default(), pixels.len());
        self.yuv_path.run_early(0, pixels, |chain, pixels| {
            let (mut yuv, mut rgb) = (Yuv::splat([0; LONGEST]), [[0; 3]; LONGEST]);
            let (reader, rgb) = (chain.parts_mut().0, &mut rgb[..len]);
            reader.run(backend, &bus, href, words, yuv.each_mut().map(|it| &mut it[..len]))?;
            let yuv = yuv.each_ref().map(|it| &it[..len]);
            matrix601::line(backend, &MATRIX, yuv, Output::Rgb24(rgb.as_flattened_mut()))?;
            pixels.iter_mut().zip(rgb).for_each(|(pixel, &mut [r, g, b])| *pixel = Rgb { r, g, b });
            Ok(())
        })
    }
}
