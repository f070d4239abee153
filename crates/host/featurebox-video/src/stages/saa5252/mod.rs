//! The `saa5252` stage: captions, burnt into the picture.

mod file;
mod paint;
mod rows;

use std::path::PathBuf;
use std::sync::Arc;

use featurebox_captions::Offset;
use featurebox_io::Frame;
use saa5252::{Character, Field, Registers, Saa5252};

use super::{Kind, Recipe, preset_registers, recipe};
use crate::Result;
use crate::fields::Fields;
use crate::plan::Plan;
use crate::stage::{Outbox, Stage};
use file::CaptionFile;
use paint::Painter;
use rows::TopRows;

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

#[derive(Clone)]
struct Setup {
    chip: Saa5252,
    file: Option<PathBuf>,
    offset: Offset,
}

fn parse(fields: &mut Fields) -> Result<Recipe> {
    let file = fields.text("captions", FILE_HELP, "FILE")?.map(PathBuf::from);
    let offset = fields.text("offset", "Shifts that file's times, as in -01:00:00;00.", "TIME")?;
    let text =
        fields.text("text", "Shows these words at row and col, and sets acq_off.", "WORDS")?;
    let registers: Registers = fields.registers(preset_registers("m=2"), |_| true)?;

    let offset =
        offset.map(|text| text.parse().map_err(|cause| fields.bad(format!("offset: {cause}"))));
    if offset.is_some() && file.is_none() {
        return Err(fields.bad("offset needs captions=FILE"));
    }
    if file.as_ref().is_some_and(|file| file.as_os_str() == "-") {
        return Err(fields.bad("captions must be a file, not standard input"));
    }
    let mut chip = Saa5252::new();
    chip.set_registers(registers.with_acq_off(registers.acq_off() || text.is_some()));
    for unicode in text.iter().flat_map(|text| text.chars()) {
        let code = Character::from_char(unicode).map(Character::code).filter(u8::is_ascii);
        let missing = || fields.bad(format!("the chip has no character `{unicode}`"));
        chip.write_register(OSD, code.ok_or_else(missing)?);
    }
    let setup = Setup { chip, file, offset: offset.transpose()?.unwrap_or_default() };
    recipe(move |plan| add(plan, setup.clone()))
}

const FILE_HELP: &str = "Takes the data from any file that `featurebox captions` reads, and not from the \
    top rows. For DV, MPEG or H.264, name the input itself.";

fn add(plan: &mut Plan, Setup { chip, file, offset }: Setup) -> Result<()> {
    let format = plan.convert_for_blocks();
    if format.width > LARGEST.0 || format.height > LARGEST.1 {
        return Err(plan.refuse(format!(
            "the chip takes up to {}x{}, not {}x{}; use the crop stage first, or make subtitles \
             with `featurebox captions`",
            LARGEST.0, LARGEST.1, format.width, format.height
        )));
    }
    let field = if chip.registers().field2() { Field::Two } else { Field::One };
    let data = match file {
        _ if chip.registers().acq_off() => None,
        Some(path) => {
            Some(Box::new(CaptionFile::open(plan, path, field, offset)?) as Box<dyn Data>)
        }
        None => Some(Box::new(TopRows::new(plan, field)?) as _),
    };
    let painter = Arc::new(Painter::new(format, plan.backend())?);
    plan.stage(format, Burner { chip, field, data, painter, had_text: false });
    Ok(())
}

/// Where the pairs come from.
trait Data: Send {
    /// Gives `take` what the selected field carried, for each frame of data up to this picture.
    fn read(
        &mut self,
        frame: &Frame,
        out: &mut Outbox,
        take: &mut dyn FnMut(Option<[u8; 2]>),
    ) -> Result<()>;

    /// What to try when nothing has been shown.
    fn advice(&self) -> String;
}

struct Burner {
    chip: Saa5252,
    field: Field,
    data: Option<Box<dyn Data>>,
    painter: Arc<Painter>,
    had_text: bool,
}

impl Stage for Burner {
    fn push(&mut self, frame: Frame, out: &mut Outbox) -> Result<()> {
        if let Some(data) = &mut self.data {
            data.read(&frame, out, &mut |pair| {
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
        if let Some(data) = self.data.as_ref().filter(|_| !self.had_text) {
            out.notice(format!("saa5252: {}", data.advice()));
        }
        Ok(())
    }
}
