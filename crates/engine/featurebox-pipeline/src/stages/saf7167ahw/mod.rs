//! The `saf7167ahw` stage.

mod mixer;

use featurebox_core::{LengthError, Plane, PlaneMut, Rgb};
use featurebox_models::Fields;
use featurebox_models::settings::{self, VideoWindow};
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

const GRAPHICS_HELP: &str = "A picture or a video for the analog inputs and the pixel port. It sets \
    ken, and the output's size.";

fn parse(fields: &mut Fields) -> Parsed {
    let graphics = fields.text("graphics", GRAPHICS_HELP, "FILE")?;
    let window = VideoWindow::read(fields)?;
    let defaults = if graphics.is_some() { "drp=1,ken=1" } else { "drp=1" };
    let registers = fields.registers(settings::registers(defaults), |_| true)?;
    parsed(Options { registers, graphics, window })
}

struct Options {
    registers: Registers,
    graphics: Option<String>,
    window: VideoWindow,
}

impl Stage for Options {
    fn name(&self) -> &'static str {
        KIND.name
    }

    fn plan(&self, plan: &mut Plan<'_>) -> Result<()> {
        let (input, registers) = (plan.format(), self.registers);
        if registers.ken() && self.graphics.is_none() {
            plan.notice("there are no graphics to key into; graphics=FILE gives some");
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
        let Some(name) = &self.graphics else { return Ok(()) };
        mixer::plan(plan, name, self.window, registers)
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
