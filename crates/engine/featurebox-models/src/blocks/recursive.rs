//! `field-denoise`.

use field_denoise::{Filter, Input, Output, Settings};

use crate::design::{Design, depth, with_depth};
use crate::error::Result;
use crate::fields::Fields;
use crate::pin::Pin;
use crate::port::{Component, Port};

const STEPS: [&str; 8] = ["step0", "step1", "step2", "step3", "step4", "step5", "step6", "step7"];

pub(crate) fn declare(fields: &mut Fields) -> Result<Design> {
    let (bits, usual) = (depth(fields)?, Settings::default());
    let mut steps = usual.step_codes();
    for (step, name) in steps.iter_mut().zip(STEPS) {
        *step = fields.number(name, "The further motion at which K rises again.", 0..=15, *step)?;
    }
    let gain =
        fields.number("gain", "Gain of the motion, in quarters.", 0..=8, usual.gain_code())?;
    let fixed = fields.number("fixed", "K in sixteenths; 0 follows the motion.", 0..=16, 0)?;
    let low_band = fields.flag("low_band", "1 filters only the lower frequencies.")?;
    let settings = usual.with_step_codes(steps)?.with_gain_code(gain)?.with_fixed_code(fixed)?;
    let settings = settings.with_low_band(low_band);

    let least = Pin::script("least", 5, |row, random| match row / 64 % 4 {
        0 => random.below(32).into(),
        _ => 0,
    });
    let old = Pin::samples("old", bits).tapping(Component::Y, -1);
    let inputs = [Pin::plane("new", bits, Component::Y), old, least];
    let outputs = [Port::new("dout", bits), Port::new("k", 5)];
    let design = with_depth!(bits, T => {
        let step = move |filter: &mut Filter<T>, [new, old, least]: [i64; 3]| {
            let input = Input { new: new as T, old: old as T, least: least as u8 };
            let Output { sample, factor } = filter.step(&settings, input);
            [sample.into(), factor.into()]
        };
        Design::new(inputs, outputs, Filter::new(), step).timed(Filter::<T>::LATENCY, Filter::<T>::LATENCY)
    });
    // Only the low band can overshoot, and only a low K lets it.
    Ok(design.clamp_fields("gain=0,low_band=1"))
}
