//! The horizontal filters of the two channels, with the delay that aligns them.

use featurebox_core::clocked::Delayed;
use featurebox_core::run::LONGEST;
use featurebox_core::{Clocked, Uv};
use median_lfr::Rows;
use pixel_bus::nibbles::Shifter;

use crate::control::Control;
use crate::history::History;
use crate::{Backend, Codes, LengthError};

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

    /// A [`step`](Self::step) for each of `codes`, well within the picture.
    pub(crate) fn run(
        &mut self,
        backend: Backend,
        control: &Control,
        Feed { luma, chroma }: &mut Feed,
        codes: Codes<&mut [u16], &mut [u8]>,
    ) -> Result<(), LengthError> {
        let (len, (held, median)) = (codes.y.len(), &mut self.median);
        let rows = Rows {
            above: register(&mut held.above, &mut luma.above, len),
            below: register(&mut held.below, &mut luma.below, len),
            other: register(&mut held.other, &mut luma.other, len),
        };
        let mut luma = [0; _];
        median.run(backend, rows, samples(&mut luma, len))?;

        let (held, peaking) = &mut self.peaking;
        let luma = register(held, &mut luma, len);
        peaking.run_early(0, codes.y, |it, y| it.run(backend, &control.peaking, luma, y))?;

        let ((held, dcti), mut made) = (&mut self.dcti, Uv { u: codes.u, v: codes.v });
        let chroma = held.each_mut().zip(chroma.each_mut());
        let chroma = chroma.map(|(held, line)| register(held, line, len));
        dcti.run(backend, &control.dcti, chroma, made.each_mut().map(|line| &mut **line))?;
        made.map(|line| control.output_coding().decode_line(backend, line));
        Ok(())
    }
}

/// A stretch of samples, after a place for the one that a filter's register holds.
type Line = [u8; 1 + LONGEST];

/// What the filters are given in a stretch.
pub(crate) struct Feed {
    luma: Rows<Line>,
    chroma: Uv<Line>,
}

impl Feed {
    pub(crate) const EMPTY: Self = Self {
        luma: Rows { above: [0; _], below: [0; _], other: [0; _] },
        chroma: Uv::splat([0; _]),
    };

    /// The samples of `len` clocks, to fill in.
    pub(crate) fn parts(&mut self, len: usize) -> (Rows<&mut [u8]>, Uv<&mut [u8]>) {
        let Rows { above, below, other } = &mut self.luma;
        let luma = Rows { above, below, other }.map(|line| samples(line, len));
        (luma, self.chroma.each_mut().map(|line| samples(line, len)))
    }
}

fn samples(line: &mut Line, len: usize) -> &mut [u8] {
    &mut line[1..=len]
}

/// What a filter sees of `len` samples through its register.
fn register<'a>(held: &mut u8, line: &'a mut Line, len: usize) -> &'a [u8] {
    line[0] = core::mem::replace(held, line[len]);
    &line[..len]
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
