//! The horizontal filters of the two channels, clock by clock, with the delay that aligns them.

use featurebox_core::Uv;
use linemem::Delay;
use median_lfr::Rows;
use pixel_bus::nibbles::Shifter;

use crate::Codes;
use crate::control::Control;
use crate::timing::History;

type Median = median_lfr::saa7158::Filter<u8>;
type Peaking = peaking::saa7158::Filter<u8, u16>;
type Dcti = dcti::saa7158::Filter<u8>;

/// Clocks from the data pins to the end of each filter, which has a register before it.
const TO_MEDIAN: usize = 1 + Median::LATENCY;
const TO_PEAKING: usize = TO_MEDIAN + 1 + Peaking::LATENCY;
pub(crate) const LATENCY: usize = Shifter::LATENCY + 1 + Dcti::LATENCY;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Filters {
    /// Each filter, after the register that holds its input while RE is low.
    median: (Rows<u8>, Median),
    peaking: (u8, Peaking),
    dcti: (Uv<u8>, Dcti),
    luma_delay: Delay<u16, { LATENCY - TO_PEAKING }>,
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
        let luma = feed(
            &mut self.median,
            Median::LATENCY,
            picture,
            luma,
            #[inline(always)]
            |median, luma| median.step(luma),
        );
        // Saying again that there are nine bits lets the compiler fold the scaling.
        let luma = feed(
            &mut self.peaking,
            Peaking::LATENCY,
            picture >> TO_MEDIAN,
            luma,
            #[inline(always)]
            |peaking, luma| peaking.step(&control.peaking.with_nine_bits(true), luma),
        );
        let chroma = feed(
            &mut self.dcti,
            Dcti::LATENCY,
            picture >> Shifter::LATENCY,
            chroma,
            #[inline(always)]
            |dcti, chroma| dcti.step(&control.dcti, chroma),
        );
        let Uv { u, v } = chroma.map(|value| control.output_coding().decode(value));
        Codes { y: self.luma_delay.step(luma), u, v }
    }
}

/// Steps a filter so that it sees nothing from outside the picture: it is filled with a line's first
/// sample, unless the line before is still in it, and is then fed the last one.
///
/// Bit n of `picture` is RE for the sample n steps ago.
#[inline(always)]
fn feed<In: Copy, Filter, Out>(
    (held, filter): &mut (In, Filter),
    latency: usize,
    picture: u32,
    sample: In,
    step: impl Fn(&mut Filter, In) -> Out,
) -> Out {
    if picture >> 1 == 1 {
        fill(filter, latency, *held, &step);
    }
    let output = step(filter, *held);
    if picture & 1 == 1 {
        *held = sample;
    }
    output
}

/// No filter looks further back than ahead, so twice its latency fills it.
#[cold]
#[inline(never)]
fn fill<In: Copy, Filter, Out>(
    filter: &mut Filter,
    latency: usize,
    sample: In,
    step: &impl Fn(&mut Filter, In) -> Out,
) {
    for _ in 0..2 * latency {
        step(filter, sample);
    }
}
