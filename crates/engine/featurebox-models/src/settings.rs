//! The fields that a block shares with its video stage and its plots, read into its `Settings`.

use featurebox_regmap::RegisterFile;
use line_scaler::compress::Ratio;

use crate::error::Result;
use crate::field::FORM;
use crate::fields::Fields;

type Read<T> = fn(&mut Fields) -> Result<T>;

/// One form of peaking, with its settings.
#[derive(Clone, Copy, Debug)]
pub enum Peaking {
    /// The SAA4977H's circuit.
    Saa4977h(peaking::saa4977h::Settings),
    /// The SAA7158's circuit.
    Saa7158(peaking::saa7158::Settings),
}

/// Reads `form` and that form's register fields. Black and white stay at their input levels.
pub fn peaking(fields: &mut Fields) -> Result<Peaking> {
    let forms: [(_, Read<_>); 2] = [("saa4977h", saa4977h_peaking), ("saa7158", saa7158_peaking)];
    fields.choice(FORM, "Whose circuit and fields.", &forms)?(fields)
}

fn saa4977h_peaking(fields: &mut Fields) -> Result<Peaking> {
    let defaults: saa4977h::Registers =
        registers("pk_alpha=1,pk_beta=2,pk_tau=1,pk_delta=2,pk_neggain=1,pk_corthr=1");
    let registers = fields.registers(defaults, |field| field.name.starts_with("pk_"))?;
    Ok(Peaking::Saa4977h(registers.peaking().with_headroom(false)))
}

fn saa7158_peaking(fields: &mut Fields) -> Result<Peaking> {
    let defaults: saa7158::Registers = registers("wg=3,bp=1,bfb=0,coring=1");
    let registers =
        fields.registers(defaults, |field| matches!(field.name, "wg" | "bp" | "bfb" | "coring"))?;
    Ok(Peaking::Saa7158(registers.peaking().with_headroom(false).with_nine_bits(false)))
}

/// One form of colour transient improvement, with its settings.
#[derive(Clone, Copy, Debug)]
pub enum Dcti {
    /// The SAA4977H's circuit.
    Saa4977h(dcti::saa4977h::Settings),
    /// The SAA7158's circuit.
    Saa7158(dcti::saa7158::Settings),
    /// The gentler form that is in no chip.
    Mild(dcti::mild::Settings),
}

/// Reads `form` and that form's fields.
pub fn dcti(fields: &mut Fields) -> Result<Dcti> {
    let forms: [(_, Read<_>); 3] =
        [("saa4977h", saa4977h_dcti), ("saa7158", saa7158_dcti), ("mild", mild_dcti)];
    let meaning = "Whose circuit and fields. `mild` is in no chip, and is closest to the scene.";
    fields.choice(FORM, meaning, &forms)?(fields)
}

fn saa4977h_dcti(fields: &mut Fields) -> Result<Dcti> {
    let defaults: saa4977h::Registers =
        registers("dcti_gain=4,dcti_threshold=1,dcti_limit=0,dcti_protection=1,dcti_superhill=1");
    let registers = fields.registers(defaults, |field| field.name.starts_with("dcti_"))?;
    Ok(Dcti::Saa4977h(registers.dcti()))
}

fn saa7158_dcti(fields: &mut Fields) -> Result<Dcti> {
    let defaults: saa7158::Registers = registers("gain=3,range=0");
    let registers = fields.registers(defaults, |field| matches!(field.name, "gain" | "range"))?;
    Ok(Dcti::Saa7158(registers.dcti()))
}

/// The defaults are below the block's own, because the interpolation before it sharpens too.
fn mild_dcti(fields: &mut Fields) -> Result<Dcti> {
    let gain = fields.number("gain", "Gain; 0 only interpolates.", 0..=15, 4)?;
    let limit = fields.number("limit", "Largest shift, in quarters of a pixel.", 0..=8, 2)?;
    Ok(Dcti::Mild(dcti::mild::Settings::default().with_gain_code(gain)?.with_limit_code(limit)?))
}

/// Reads `zoom`, the vertical zoom. The default fills the screen with a letterbox picture.
pub fn zoom(fields: &mut Fields) -> Result<line_scaler::zoom::Settings> {
    let code = fields.number("zoom", "Vertical zoom by 32 over this. 0 is no zoom.", 0..=31, 24)?;
    Ok(line_scaler::zoom::Settings::default().with_zoom_code(code)?)
}

/// Reads `compress_mode`, the ratio of horizontal compression.
pub fn compress(fields: &mut Fields) -> Result<Ratio> {
    let meaning = "Compression by 4/3 for a 16:9 screen (0), or by 7/6 for 14:9 (1).";
    Ok(if fields.flag("compress_mode", meaning)? { Ratio::SevenSixths } else { Ratio::FourThirds })
}

/// Where the SAF7167AHW's video lies in a computer's picture.
#[derive(Clone, Copy, Debug)]
pub struct VideoWindow {
    /// Its left column and top row. A negative one centres it.
    corner: [i32; 2],
}

impl VideoWindow {
    /// Reads `x` and `y`.
    pub fn read(fields: &mut Fields) -> Result<Self> {
        let mut read = |name, meaning| fields.number(name, meaning, -1..=16_384, -1);
        let x = read("x", "The video's first column in the graphics; -1 centres it.")?;
        Ok(Self { corner: [x, read("y", "Its first row; -1 centres it.")?] })
    }

    /// The first column and row of a video in graphics of these sizes, or why it does not fit.
    pub fn place(
        self,
        (width, height): (usize, usize),
        (across, down): (usize, usize),
    ) -> Result<(usize, usize), String> {
        let start = |given: i32, size: usize, room: usize| {
            let start = usize::try_from(given).unwrap_or(room.saturating_sub(size) / 2);
            (start, start + size <= room)
        };
        match (start(self.corner[0], width, across), start(self.corner[1], height, down)) {
            ((x, true), (y, true)) => Ok((x, y)),
            ((x, _), (y, _)) => Err(format!(
                "a video of {width}x{height} at x={x},y={y} does not fit in graphics of \
                 {across}x{down}"
            )),
        }
    }

    /// What to tell a user whose graphics hid all of the video.
    pub fn never_keyed(card: &saf7167ahw::graphics::Card) -> String {
        let featurebox_core::Rgb { r, g, b } = card.key_colour();
        format!(
            "the key never chose the video; kmod and kd make the key colour #{r:02X}{g:02X}{b:02X}"
        )
    }
}

/// Reads `specimen`, the seed of a converter's non-linearity.
pub fn specimen(fields: &mut Fields) -> Result<u64> {
    Ok(fields.number("specimen", "The seed of the non-linearity.", 0..=u32::MAX, 1)?.into())
}

/// Reads `inl`, `dnl` and `specimen`, which describe an ADC's thresholds.
pub fn quantiser(fields: &mut Fields) -> Result<adc_model::Quantiser> {
    let (seed, inl, dnl) = non_linearity(fields, 999)?;
    Ok(adc_model::Quantiser::specimen(seed, inl, dnl)?)
}

/// A specimen's seed, and the limits of its INL and DNL.
pub(crate) fn non_linearity(fields: &mut Fields, most_dnl: u16) -> Result<(u64, u16, u16)> {
    let inl = fields.number("inl", "Largest INL, in thousandths of an LSB.", 0..=16_000, 1000)?;
    let dnl = fields.number("dnl", "Largest DNL, in thousandths of an LSB.", 0..=most_dnl, 500)?;
    Ok((specimen(fields)?, inl, dnl))
}

/// A chip's reset values with `list` applied, for use as the defaults of [`Fields::registers`].
///
/// # Panics
///
/// If `list` is not valid for the chip. It is meant to be a constant, never a user's text.
pub fn registers<R: RegisterFile + Default>(list: &'static str) -> R {
    let mut registers = R::default();
    registers.apply(list).expect("the defaults are valid");
    registers
}
