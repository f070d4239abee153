//! The anti-aliasing filter.

use featurebox_core::saved_state;

use crate::{Clocked, Volts};

const FRACTION_BITS: u32 = 12;

/// The three poles, newest output first. The corner is a little above the typical 5.6 MHz, so that it
/// stays within its limits when each input is held for two steps.
const FEEDBACK: [i64; 3] = [6606, -4219, 990];

/// Makes the gain exactly 1 at 0 Hz.
const FORWARD: i64 = (1 << FRACTION_BITS) - FEEDBACK[0] - FEEDBACK[1] - FEEDBACK[2];

/// A third-order low-pass on the 64 MHz time base: -3 dB at 5.7 MHz, with a notch at 16 MHz and
/// nearly linear phase.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Prefilter {
    inputs: [i64; 3],
    outputs: [i64; 3],
}

saved_state! {
    impl[] Prefilter, "an ADC's prefilter", version 1:
    { inputs, outputs }
}

impl Prefilter {
    /// A filter at rest at 0 V.
    pub fn new() -> Self {
        Self::default()
    }

    /// Takes the input of one time step, and gives the output.
    #[inline]
    pub fn step(&mut self, input: Volts) -> Volts {
        let x0 = i64::from(input.to_bits());
        let ([x1, x2, x3], [y1, y2, y3]) = (self.inputs, self.outputs);
        // The mean over one sample period is what makes the notch.
        let mean = (x0 + x1 + x2 + x3) >> 2;
        let sum = FORWARD * mean + FEEDBACK[0] * y1 + FEEDBACK[1] * y2 + FEEDBACK[2] * y3;
        let y0 = sum >> FRACTION_BITS;
        (self.inputs, self.outputs) = ([x0, x1, x2], [y0, y1, y2]);
        Volts::from_bits(y0.clamp(i32::MIN.into(), i32::MAX.into()) as i32)
    }
}

/// The group delay, of about 3.4 steps, is part of the response and does not count as latency.
impl Clocked for Prefilter {
    type Settings = ();
    type Input = Volts;
    type Output = Volts;
    const LATENCY: usize = 0;

    #[inline(always)]
    fn step(&mut self, (): &(), input: Volts) -> Volts {
        self.step(input)
    }

    fn fill(&mut self, (): &(), input: Volts) {
        let settled = [input.to_bits().into(); 3];
        *self = Self { inputs: settled, outputs: settled };
    }
}
