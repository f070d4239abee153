//! The `saa4977h` stage: the chip on its board.

use featurebox_boards::tv2000;
use featurebox_core::{FieldOrder, Parity};
use featurebox_models::{Fields, settings};
use featurebox_regmap::{Field, RegisterFile};
use saa4977h::{MAX_HEIGHT, MAX_WIDTH, Registers, Saa4977h};

use super::chip_input::{convert_for_chip, order_for_chip};
use super::kind::{Kind, Parsed, parsed};
use crate::{Backend, Format, Frame, Layout, Needs, Outbox, Plan, Result, Scan, Stage};

pub(super) const KIND: Kind = Kind {
    name: "saa4977h",
    summary: "The SAA4977H and its memory: each field twice, as 10-bit DAC codes",
    parse,
};

/// From this subaddress up lie the windows, which the picture's size sets, and the buses.
const FIRST_WINDOW: u8 = 0x41;
const BLANKING: [&str; 4] = ["hbda_start", "hbda_stop", "vbda_start", "vbda_stop"];

/// These act on volts, clamp pulses or pins, which a file of samples does not have.
const WITHOUT_EFFECT: [&str; 6] = ["agc_y", "agc_uv", "aaf_bypass", "uvcl_tau", "overl_thr", "ie2"];

/// The chip works on groups of four pixels.
const GROUP: usize = 4;

fn parse(fields: &mut Fields) -> Parsed {
    let defaults: Registers = settings::registers("output_range=1");
    let registers = fields.registers(defaults, |field| field.access.is_setting())?;
    let meaning = "1 lowers the bottom field's frames by a row, so that a player shows no bounce.";
    let steady = fields.flag("steady", meaning)?;
    parsed(Options { registers, steady })
}

struct Options {
    registers: Registers,
    steady: bool,
}

impl Stage for Options {
    fn name(&self) -> &'static str {
        KIND.name
    }

    fn needs(&self, _: Format) -> Needs {
        Needs::default().with_field_order().with_window(0, 0)
    }

    fn plan(&self, plan: &mut Plan<'_>) -> Result<()> {
        let steady = self.steady;
        around_board(plan, self.registers, |plan, Fitted { registers, order, shown }| {
            let backend = plan.backend();
            plan.step(shown, move |frame: Frame, out: &mut Outbox| {
                for parity in order.fields() {
                    let (frame, lowered) = (frame.clone(), steady && parity == Parity::Bottom);
                    out.job(move || {
                        let made = show(backend, registers, &frame, parity, shown)?;
                        Ok(if lowered { lower(made) } else { made })
                    });
                }
                Ok(())
            });
            Ok(())
        })
    }
}

/// What a board needs to know of a video that has been fitted to the chip.
pub(super) struct Fitted {
    pub(super) registers: Registers,
    pub(super) order: FieldOrder,
    /// The frames to make: one of each field.
    pub(super) shown: Format,
}

/// Fits the video to the chip, lets `board` add its step, and gives the result the video's size.
pub(super) fn around_board(
    plan: &mut Plan<'_>,
    registers: Registers,
    board: impl FnOnce(&mut Plan<'_>, Fitted) -> Result<()>,
) -> Result<()> {
    let Format { width, height, .. } = plan.format();
    let (widest, tallest) = (usize::from(MAX_WIDTH), 2 * usize::from(MAX_HEIGHT));
    if width > widest || height > tallest {
        return Err(plan.refuse(format!(
            "{width}x{height} is over the {widest}x{tallest} that the field memory holds; the \
             stages dcti:form=saa4977h, peaking:form=saa4977h and compress take any size"
        )));
    }
    let order = order_for_chip(plan)?;

    let mut padded = convert_for_chip(plan, Layout::Yuv444, GROUP);
    (padded.width, padded.height) = (width.next_multiple_of(GROUP), height.next_multiple_of(2));
    if padded != plan.format() {
        plan.filter(padded, move |frame| Ok(frame.cut_or_padded(padded.width, padded.height)));
    }

    let registers = placed(plan, registers, padded)?;
    board(plan, Fitted { registers, order, shown: shown_format(padded, order, &registers) })?;

    let mut output = plan.format();
    (output.width, output.height) = (width, height);
    if output != plan.format() {
        plan.filter(output, move |frame| Ok(frame.cut_or_padded(width, height)));
    }
    Ok(())
}

/// `given`, with the windows around a picture of this format. Blanking that the user set stays.
fn placed(plan: &mut Plan<'_>, given: Registers, format: Format) -> Result<Registers> {
    let registers = given.with_picture(format.width as u16, format.height as u16 / 2);
    let mut registers = registers.map_err(|cause| plan.refuse(cause))?;
    for Field { name, parts, reset, .. } in Registers::MAP.fields {
        let Some(code) = given.get(name).filter(|code| code != reset) else { continue };
        if BLANKING.contains(name) {
            registers.set(name, &code.to_string()).map_err(|cause| plan.refuse(cause))?;
        } else if WITHOUT_EFFECT.contains(name) || parts[0].address >= FIRST_WINDOW {
            plan.notice(format!(
                "{name} changes no sample here; `featurebox sim` shows its effect"
            ));
        }
    }
    Ok(registers)
}

fn shown_format(mut format: Format, order: FieldOrder, registers: &Registers) -> Format {
    (format.depth, format.scan) = (10, Scan::Interlaced(order));
    format.rate = format.rate.times(2, 1);
    // Compression is for a wider screen, on which circles are round again.
    if let Some(group) = registers.compression().map(|ratio| ratio.group() as u32) {
        format.aspect = format.aspect.map(|aspect| aspect.times(group, group - 1));
    }
    format
}

/// The frame that holds both showings of one field.
fn show(
    backend: Backend,
    registers: Registers,
    frame: &Frame,
    parity: Parity,
    shown: Format,
) -> Result<Frame> {
    let (mut chip, mut made) = (Saa4977h::new(), Frame::uncleared(shown));
    chip.set_registers(registers);
    let picture = frame.planes().map(|plane| plane.field(parity));
    tv2000::field(&mut chip, backend, picture, made.planes_mut())?;
    Ok(made)
}

fn lower(mut frame: Frame) -> Frame {
    let width = frame.format().width;
    for index in 0..3 {
        let samples = frame.samples_mut::<u16>(index);
        samples.copy_within(..samples.len() - width, width);
    }
    frame
}
