//! Transfer curves and non-linearity of the converters.

use adc_model::Volts;
use featurebox_models::{Fields, settings};

use super::chart::{Chart, Points};
use super::probe::{first_output, model};
use crate::error::Result;

fn by_code(values: impl IntoIterator<Item = f64>) -> Points {
    (0..).map(f64::from).zip(values).collect()
}

/// INL and DNL of `levels`, against the straight line through their ends.
fn non_linearity(name: &str, levels: &[f64]) -> Chart {
    let step = (levels[levels.len() - 1] - levels[0]) / (levels.len() - 1) as f64;
    let inl = (0..).zip(levels).map(|(code, level)| (level - levels[0]) / step - f64::from(code));
    let dnl = levels.windows(2).map(|pair| (pair[1] - pair[0]) / step - 1.0);
    Chart::new(format!("{name} non-linearity"), "code", "error (LSB)")
        .curve("DNL", by_code(dnl))
        .curve("INL", by_code(inl))
}

/// The charts of a DAC of `bits`, from the voltage of each code.
pub(super) fn dac_charts(name: &str, bits: u32, volts: impl FnMut(u16) -> Volts) -> Vec<Chart> {
    let levels: Vec<f64> = (0..1 << bits).map(volts).map(Volts::to_num).collect();
    let transfer = Chart::new(format!("{name} transfer"), "code", "output (V)")
        .curve("", by_code(levels.clone()));
    vec![transfer, non_linearity(name, &levels)]
}

pub(super) fn dac(fields: &mut Fields) -> Result<Vec<Chart>> {
    let mut model = model(fields, "dac-model", "form=levels")?;
    let bits = model.inputs()[0].bits;
    let levels = first_output(&mut model, 0..1 << bits);
    Ok(dac_charts("DAC", bits, |code| Volts::from_bits(levels[usize::from(code)] as i32)))
}

pub(super) fn adc(fields: &mut Fields) -> Result<Vec<Chart>> {
    /// A slow ramp finds each threshold to this part of an LSB.
    const FINE: f64 = 1.0 / 256.0;
    /// No threshold lies this far outside the range.
    const MARGIN: f64 = 32.0;
    let (quantiser, mut thresholds) = (settings::quantiser(fields)?, Vec::new());
    let ramp = (0..)
        .map(|step| f64::from(step) * FINE - MARGIN)
        .take_while(|level| *level < 256.0 + MARGIN);
    for level in ramp {
        thresholds.resize(quantiser.code(fixed::FixedI32::from_num(level)).into(), level);
    }
    Ok(vec![non_linearity("ADC", &thresholds)])
}
