//! The `saf7167ahw` stage.

use featurebox_core::{LengthError, Plane, PlaneMut, Rgb};
use featurebox_models::{Fields, settings};
use pixel_bus::{Word, rgb565};
use saf7167ahw::{Registers, Saf7167ahw};

use super::chip_input::convert_for_chip;
use super::kind::{Kind, Parsed, parsed};
use crate::{Backend, Format, Frame, Layout, Matrix, Plan, Range, Result, Siting, Stage};

pub(super) const KIND: Kind = Kind {
    name: "saf7167ahw",
    summary: "The SAF7167AHW: RGB, as 8-bit DAC codes in studio range",
    parse,
};

fn parse(fields: &mut Fields) -> Parsed {
    let registers = fields.registers(settings::registers("drp=1"), |_| true)?;
    parsed(Options { registers })
}

struct Options {
    registers: Registers,
}

impl Stage for Options {
    fn name(&self) -> &'static str {
        KIND.name
    }

    fn plan(&self, plan: &mut Plan<'_>) -> Result<()> {
        let (input, registers) = (plan.format(), self.registers);
        if registers.ken() {
            plan.notice(
                "there are no graphics to key into, so the DAC codes are written throughout",
            );
        }
        let rgb = |format: Format| format.with_chroma(Layout::Rgb, Siting::Left);
        let output = if let Some(bus) = registers.bus() {
            if input.matrix.unwrap_or(plan.input.format.likely_matrix()) != Matrix::Bt601 {
                plan.notice(
                    "the chip has only the BT.601 matrix; the rgb stage follows the video's own",
                );
            }
            let pixels = bus.format().clocks_per_chroma() / bus.format().clocks_per_luma();
            let layout = if pixels == 4 { Layout::Yuv411 } else { Layout::Yuv422 };
            rgb(convert_for_chip(plan, layout, pixels)).with_depth(8).with_range(Range::Limited)
        } else {
            plan.convert(rgb(input))
        };
        let (mut chip, backend) = (Saf7167ahw::new(), plan.backend());
        chip.set_registers(registers);
        plan.filter(output, move |frame| Ok(convert(backend, &chip, &frame, output)?));
        Ok(())
    }
}

/// Sends each row over the chip's bus, and keeps one clock's codes for each pixel.
fn convert(
    backend: Backend,
    chip: &Saf7167ahw,
    frame: &Frame,
    output: Format,
) -> Result<Frame, LengthError> {
    let bus = chip.registers().bus();
    let clocks_per_pixel = bus.map_or(1, |bus| bus.format().clocks_per_luma());
    let clocks = frame.format().width * clocks_per_pixel;
    let (mut y, mut uv) = (vec![0; clocks], vec![0; clocks]);
    let mut codes = Rgb::splat(clocks).map(|len| vec![0; len]);
    let mut made = Frame::uncleared(output);
    for (row, pixels) in made.plane_mut::<u8>(0).rows_mut().enumerate() {
        let (line, words) =
            (frame.planes().map(|plane| plane.row(row)), Word { y: &mut y[..], uv: &mut uv[..] });
        match &bus {
            Some(bus) => pixel_bus::pack(backend, bus, line, words)?,
            None => pack_rgb(line.y, words),
        }
        let words = Word { y: Plane::new(&y, clocks, 1)?, uv: Plane::new(&uv, clocks, 1)? };
        let Rgb { r, g, b } = codes.each_mut().map(|line| PlaneMut::new(line, clocks, 1));
        chip.field(backend, words, Rgb { r: r?, g: g?, b: b? })?;
        let shown = codes.r.iter().zip(&codes.g).zip(&codes.b).step_by(clocks_per_pixel);
        for (pixel, ((&r, &g), &b)) in pixels.as_chunks_mut().0.iter_mut().zip(shown) {
            *pixel = [r, g, b];
        }
    }
    Ok(made)
}

fn pack_rgb(packed: &[u8], words: Word<&mut [u8]>) {
    for ((y, uv), &[r, g, b]) in words.y.iter_mut().zip(words.uv).zip(packed.as_chunks().0) {
        Word { y: *y, uv: *uv } = rgb565::word(Rgb { r, g, b });
    }
}
