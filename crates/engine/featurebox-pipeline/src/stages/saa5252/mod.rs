//! The `saa5252` stage: captions, burnt into the picture.

mod line21;
mod paint;

use std::sync::Arc;

use featurebox_models::{Fields, settings};
use saa5252::{Character, Field, Registers, Saa5252};

use self::line21::TopRows;
use self::paint::Painter;
use super::kind::{Kind, Parsed, parsed};

use crate::{CaptionSource, Format, Frame, Needs, Outbox, Plan, Result, Stage, Step};

pub(super) const KIND: Kind = Kind {
    name: "saa5252",
    summary: "The SAA5252: burn in the captions of line 21, or of a file",
    parse,
};

/// A whole frame of 625 lines at four times the subcarrier.
const LARGEST: (usize, usize) = (1135, 625);

/// The register that takes OSD codes.
const OSD: u8 = 0x04;

const SERVICES: &str = "`featurebox captions` lists the services, which ch2, field2 and m select";

struct Options {
    chip: Saa5252,
    /// The name of a caption source, if the data does not come from the pictures.
    captions: Option<String>,
    offset: Option<String>,
}

fn parse(fields: &mut Fields) -> Parsed {
    let captions = fields.text("captions", FILE_HELP, "FILE")?;
    let offset = fields.text("offset", "Shifts that file's times, as in -01:00:00;00.", "TIME")?;
    let text =
        fields.text("text", "Shows these words at row and col, and sets acq_off.", "WORDS")?;
    let registers: Registers = fields.registers(settings::registers("m=2"), |_| true)?;

    if offset.is_some() && captions.is_none() {
        return Err(fields.bad("offset needs captions=FILE").into());
    }
    let mut chip = Saa5252::new();
    chip.set_registers(registers.with_acq_off(registers.acq_off() || text.is_some()));
    for unicode in text.iter().flat_map(|text| text.chars()) {
        let code = Character::from_char(unicode).map(Character::code).filter(u8::is_ascii);
        let missing = || fields.bad(format!("the chip has no character `{unicode}`"));
        chip.write_register(OSD, code.ok_or_else(missing)?);
    }
    parsed(Options { chip, captions, offset })
}

const FILE_HELP: &str = "Takes the data from any file that `featurebox captions` reads, and not from the \
    top rows. For DV, MPEG or H.264, name the input itself.";

impl Stage for Options {
    fn name(&self) -> &'static str {
        KIND.name
    }

    fn needs(&self, _: Format) -> Needs {
        // Without acquisition the screen never changes, so a run can start at any frame.
        let needs = Needs::default();
        if self.chip.registers().acq_off() { needs.with_window(0, 0) } else { needs }
    }

    fn input_format(&self, offered: Format) -> Format {
        offered.for_blocks()
    }

    fn plan(&self, plan: &mut Plan<'_>) -> Result<()> {
        let chip = self.chip.clone();
        let format = plan.format();
        if format.width > LARGEST.0 || format.height > LARGEST.1 {
            return Err(plan.refuse(format!(
            "the chip takes up to {}x{}, not {}x{}; use the crop stage first, or make subtitles \
             with `featurebox captions`",
            LARGEST.0, LARGEST.1, format.width, format.height
        )));
        }
        let field = if chip.registers().field2() { Field::Two } else { Field::One };
        let source = match &self.captions {
            _ if chip.registers().acq_off() => None,
            Some(name) => Some(plan.open_captions(name, self.offset.as_deref(), field)?),
            None => Some(Box::new(TopRows::new(plan, field)?) as _),
        };
        let source_name = self.captions.clone().unwrap_or("line 21".into());
        let painter = Arc::new(Painter::new(format, plan.backend())?);
        plan.step(format, Captioner { chip, field, source, source_name, painter, had_text: false });
        Ok(())
    }
}

struct Captioner {
    chip: Saa5252,
    field: Field,
    source: Option<Box<dyn CaptionSource>>,
    source_name: String,
    painter: Arc<Painter>,
    had_text: bool,
}

impl Step for Captioner {
    fn push(&mut self, frame: Frame, out: &mut Outbox) -> Result<()> {
        if let Some(source) = &mut self.source {
            source.read(&frame, out, &mut |pair| {
                for field in Field::BOTH {
                    self.chip.field(field, pair.filter(|_| field == self.field));
                }
            })?;
        }
        self.had_text |= !self.chip.screen().is_empty();
        let (picture, painter) = (self.chip.picture(), self.painter.clone());
        out.job(move || Ok(painter.paint(&picture, frame)));
        Ok(())
    }

    fn finish(&mut self, out: &mut Outbox) -> Result<()> {
        if let Some(source) = self.source.as_ref().filter(|_| !self.had_text) {
            let reason = source.why_nothing_shown().unwrap_or_else(|| {
                format!("{} has nothing to show on this channel; {SERVICES}", self.source_name)
            });
            out.notice(format!("saa5252: {reason}"));
        }
        Ok(())
    }
}
