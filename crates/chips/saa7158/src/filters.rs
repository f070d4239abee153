//! The horizontal filters of the two channels, clock by clock, with the delays that align them.

use featurebox_core::Uv;
use linemem::Delay;
use median_lfr::Rows;
use pixel_bus::Reader;
use video_keyer::panels::EdgeRepeat;

use crate::Codes;
use crate::control::Control;
use crate::timing::History;

type Median = median_lfr::saa7158::Filter<u8>;
type Peaking = peaking::saa7158::Filter<u8, u16>;
type Dcti = dcti::saa7158::Filter<u8>;

/// How far each filter looks back. The median and the peaking look as far back as ahead.
const MEDIAN_REACH: usize = Median::LATENCY;
const PEAKING_REACH: usize = Peaking::LATENCY;
const DCTI_REACH: usize = 12;

/// Clocks from the data pins to the end of the filters. Chroma takes the longer.
pub(crate) const LATENCY: usize = Reader::LATENCY + DCTI_REACH + Dcti::LATENCY;

const TO_MEDIAN_END: usize = MEDIAN_REACH + Median::LATENCY;
const LUMA_SLACK: usize = LATENCY - TO_MEDIAN_END - PEAKING_REACH - Peaking::LATENCY;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Filters {
    median_edges: EdgeRepeat<Rows<u8>, MEDIAN_REACH>,
    median: Median,
    peaking_edges: EdgeRepeat<u8, PEAKING_REACH>,
    peaking: Peaking,
    luma_delay: Delay<u16, LUMA_SLACK>,
    dcti_edges: EdgeRepeat<Uv<u8>, DCTI_REACH>,
    dcti: Dcti,
}

impl Filters {
    pub(crate) fn new() -> Self {
        Self {
            median_edges: EdgeRepeat::new(Rows::default()),
            median: Median::new(),
            peaking_edges: EdgeRepeat::new(0),
            peaking: Peaking::new(),
            luma_delay: Delay::new(),
            dcti_edges: EdgeRepeat::new(Uv::default()),
            dcti: Dcti::new(),
        }
    }

    /// `luma` is from this clock's pins, and `chroma` from the re-formatter. `picture` is the
    /// internal RE.
    #[inline(always)]
    pub(crate) fn step(
        &mut self,
        control: &Control,
        picture: History,
        luma: Rows<u8>,
        chroma: Uv<u8>,
    ) -> Codes<u16, u8> {
        let luma = self.median.step(self.median_edges.step(picture.before(0), luma));
        let luma = self.peaking_edges.step(picture.before(TO_MEDIAN_END), luma);
        let y = self.luma_delay.step(self.peaking.step(&control.peaking, luma));

        let chroma = self.dcti_edges.step(picture.before(Reader::LATENCY), chroma);
        let chroma = self.dcti.step(&control.dcti, chroma);
        let Uv { u, v } = chroma.map(|value| control.output_coding.decode(value));
        Codes { y, u, v }
    }
}
