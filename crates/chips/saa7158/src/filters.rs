//! The horizontal filters of the two channels, clock by clock, with the delay that aligns them.

use featurebox_core::clocked::Delayed;
use featurebox_core::{Clocked, Uv};
use median_lfr::Rows;
use pixel_bus::nibbles::Shifter;

use crate::Codes;
use crate::control::Control;
use crate::history::History;

type Median = median_lfr::saa7158::Filter<u8>;
type Peaking = peaking::saa7158::Filter<u8, u16>;
type Dcti = dcti::saa7158::Filter<u8>;

/// Clocks from the data pins to the end of each filter, which has a register before it.
const TO_MEDIAN: usize = 1 + Median::LATENCY;
pub(crate) const LATENCY: usize = Shifter::LATENCY + 1 + Dcti::LATENCY;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(crate) struct Filters {
    /// Each filter, after the register that holds its input while RE is low.
    median: (Rows<u8>, Median),
    peaking: (u8, Delayed<Peaking, { LATENCY - TO_MEDIAN - 1 }>),
    dcti: (Uv<u8>, Dcti),
}

impl Filters {
    /// `luma` is from this clock's pins, and `chroma` from the re-formatter. `picture` is the
    /// internal RE. The result means something only where RE was high [`LATENCY`] clocks before.
    #[inline(always)]
    pub(crate) fn step(
        &mut self,
        control: &Control,
        picture: History,
        luma: Rows<u8>,
        chroma: Uv<u8>,
    ) -> Codes<u16, u8> {
        let picture = picture.levels(LATENCY + 1);
        if picture == 0 {
            return Codes::default();
        }
        let luma = feed(&mut self.median, &(), picture, luma);
        // Saying again that there are nine bits lets the compiler fold the scaling.
        let peaking = control.peaking.with_nine_bits(true);
        let y = feed(&mut self.peaking, &peaking, picture >> TO_MEDIAN, luma);
        let chroma = feed(&mut self.dcti, &control.dcti, picture >> Shifter::LATENCY, chroma);
        let Uv { u, v } = chroma.map(|value| control.output_coding().decode(value));
        Codes { y, u, v }
    }
}

/// Steps a filter so that it sees nothing from outside the picture: it is filled with a line's first
/// sample, unless the line before is still in it, and is then fed the last one.
///
/// Bit n of `picture` is RE for the sample n steps ago.
#[inline(always)]
fn feed<F: Clocked>(
    (held, filter): &mut (F::Input, F),
    settings: &F::Settings,
    picture: u32,
    sample: F::Input,
) -> F::Output {
    if picture >> 1 == 1 {
        start_line(filter, settings, *held);
    }
    let output = filter.step(settings, *held);
    if picture & 1 == 1 {
        *held = sample;
    }
    output
}

/// Keeps the loop of [`Clocked::fill`] out of every tick's code.
#[cold]
#[inline(never)]
fn start_line<F: Clocked>(filter: &mut F, settings: &F::Settings, first: F::Input) {
    filter.fill(settings, first);
}
