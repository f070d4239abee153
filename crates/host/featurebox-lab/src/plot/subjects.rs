//! What can be plotted. A chip is the charts of its blocks, and takes all of its register fields.
//! Any other block of the catalogue is drawn as waveforms.

use featurebox_core::{Rgb, Volts};
use featurebox_models::settings::specimen;
use featurebox_models::{Entry, FORM, Field, Fields, fields_help};
use featurebox_regmap::RegisterFile;

use super::chart::Chart;
use super::converters::{self, dac_charts};
use super::{responses, steps, waveforms};
use crate::blocks;
use crate::error::{Error, Result};

type Measure = fn(&mut Fields) -> Result<Vec<Chart>>;

/// The subjects that have measurements of their own.
const MEASURED: &[Subject] = &[
    subject("peaking", "Frequency response", responses::peaking),
    subject("dcti", "Steps, a narrow bar and a staircase", steps::dcti),
    subject("post-filter", "Frequency response of the low-pass after DCTI", responses::post_filter),
    subject("prefilter", "Frequency response and group delay", responses::prefilter),
    subject("upsample", "Frequency response, images included", responses::upsample),
    subject("sharpen", "The same, for the interpolation before mild DCTI", responses::sharpen),
    subject("downsample", "Frequency response, aliases included", responses::downsample),
    subject("compress", "Frequency responses for luma and chroma", responses::compress),
    subject("zoom", "Vertical frequency response", responses::zoom),
    subject("dac", "Transfer, INL and DNL", converters::dac),
    subject("adc", "INL and DNL", converters::adc),
    subject("saa7158", "Its peaking, zoom, DCTI and luma DAC", saa7158),
    subject("saa4977h", "Its prefilter, compression, peaking, DCTI and luma DAC", saa4977h),
    subject("saf7167ahw", "Its green DAC", saf7167ahw),
];

/// The blocks whose name stands for one of those.
const ALIASES: [(&str, &str); 3] =
    [("dac-model", "dac"), ("adc-model", "adc"), ("line-scaler", "upsample")];

#[derive(Clone, Copy)]
pub(super) struct Subject {
    pub(super) name: &'static str,
    pub(super) summary: &'static str,
    method: Method,
}

#[derive(Clone, Copy)]
enum Method {
    Own(Measure),
    Waveforms(&'static Entry),
}

const fn subject(name: &'static str, summary: &'static str, measure: Measure) -> Subject {
    Subject { name, summary, method: Method::Own(measure) }
}

impl Subject {
    pub(super) fn all() -> impl Iterator<Item = Self> {
        let is_plain = |block: &&Entry| {
            let name = block.name();
            MEASURED.iter().all(|it| it.name != name) && ALIASES.iter().all(|it| it.0 != name)
        };
        let plain = blocks::all().filter(is_plain).map(|block| Self {
            name: block.name(),
            summary: "Its inputs and outputs on its test vectors",
            method: Method::Waveforms(block),
        });
        MEASURED.iter().copied().chain(plain)
    }

    /// The subject that `spec` names.
    pub(super) fn find(spec: &str) -> Result<Self> {
        let given = blocks::split(spec).0;
        let name = given.trim().to_lowercase().replace('_', "-");
        let name = ALIASES.iter().find(|(alias, _)| *alias == name).map_or(&*name, |it| it.1);
        let named = |name: &str| Self::all().find(|subject| subject.name == name);
        named(name).or_else(|| named(Entry::find(name).ok()?.name())).ok_or_else(|| {
            let names = Vec::from_iter(Self::all().map(|subject| subject.name)).join(", ");
            Error::Usage(format!("there is no subject `{given}`; the subjects are {names}"))
        })
    }

    /// The charts at the settings of `list`, and all the subject's fields.
    pub(super) fn measure(self, list: &str) -> Result<(Vec<Chart>, Vec<Field>)> {
        Fields::parse(self.name, list, |fields| {
            Ok((self.charts(fields)?, fields.declared().into()))
        })
    }

    pub(super) fn help(self) -> String {
        fields_help(self.name, self.summary, |fields| drop(self.charts(fields)))
    }

    fn charts(self, fields: &mut Fields) -> Result<Vec<Chart>> {
        match self.method {
            Method::Own(measure) => measure(fields),
            Method::Waveforms(block) => waveforms::charts(block, fields),
        }
    }
}

/// The charts of `block` in the form of `chip`.
fn in_form(fields: &mut Fields, chip: &str, block: Measure) -> Result<Vec<Chart>> {
    fields.fixing(&format!("{FORM}={chip}"), block)
}

/// Takes the fields that no chart shows, so that a chip stage's whole list can be pasted.
fn other_registers(fields: &mut Fields, registers: impl RegisterFile) -> Result<()> {
    let taken: Vec<_> = fields.declared().iter().map(|field| field.name).collect();
    fields.registers(registers, |field| !taken.contains(&field.name))?;
    Ok(())
}

fn saa7158(fields: &mut Fields) -> Result<Vec<Chart>> {
    let peaking = in_form(fields, "saa7158", responses::peaking)?;
    let (zoom, dcti) = (responses::zoom(fields)?, in_form(fields, "saa7158", steps::dcti)?);
    let analog = saa7158::analog::Analog::specimen(specimen(fields)?);
    other_registers(fields, saa7158::Registers::default())?;
    let mut outputs = saa7158::Saa7158::new().tick(Default::default());
    let dac = dac_charts("Luma DAC", 9, |code| {
        outputs.ay = code;
        analog.volts(outputs).y
    });
    Ok([peaking, zoom, dcti, dac].concat())
}

fn saa4977h(fields: &mut Fields) -> Result<Vec<Chart>> {
    let (prefilter, compress) = (responses::prefilter(fields)?, responses::compress(fields)?);
    let (peaking, dcti) = (
        in_form(fields, "saa4977h", responses::peaking)?,
        in_form(fields, "saa4977h", steps::dcti)?,
    );
    let analog = saa4977h::analog::Analog::specimen(specimen(fields)?);
    other_registers(fields, saa4977h::Registers::default())?;
    let mut outputs = saa4977h::Saa4977h::new().outputs();
    let dac = dac_charts("Luma DAC", 10, |code| {
        outputs.dac.y = code;
        saa4977h::analog::typical().at_pin(analog.volts(outputs).y)
    });
    Ok([prefilter, compress, peaking, dcti, dac].concat())
}

fn saf7167ahw(fields: &mut Fields) -> Result<Vec<Chart>> {
    let analog = saf7167ahw::analog::Analog::specimen(specimen(fields)?);
    other_registers(fields, saf7167ahw::Registers::default())?;
    let mut outputs = saf7167ahw::Saf7167ahw::new().tick(Default::default());
    Ok(dac_charts("Green DAC", 8, |code| {
        (outputs.g, outputs.key) = (code as u8, true);
        analog.volts(outputs, Rgb::splat(Volts::ZERO)).g
    }))
}
