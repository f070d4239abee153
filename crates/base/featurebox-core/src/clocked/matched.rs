//! A luma filter and a chroma filter, side by side.

use super::delayed::Ring;
use super::{Clocked, settle};
use crate::{Uv, Yuv};

/// The largest difference between the two latencies.
const ROOM: usize = 32;

/// A luma and a chroma filter with their delays matched, as [`Clocked::with_chroma`] makes them.
/// The added registers start at zero.
///
/// It does not compile if their latencies differ by more than 32 steps. Put the quicker one in a
/// [`Delayed`](super::Delayed) then.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Matched<Luma: Clocked, Chroma> {
    luma: Luma,
    chroma: Chroma,
    /// The outputs of the quicker filter. Luma uses only `u`.
    early: Ring<Uv<Luma::Output>, ROOM>,
}

impl<Luma: Clocked<Output: Default>, Chroma: Clocked> Matched<Luma, Chroma> {
    pub(super) fn new(luma: Luma, chroma: Chroma) -> Self {
        const {
            assert!(
                Luma::LATENCY.abs_diff(Chroma::LATENCY) <= ROOM,
                "the latencies differ too much"
            )
        };
        Self { luma, chroma, early: Ring::filled(Uv::default()) }
    }
}

impl<Luma, Chroma> Clocked for Matched<Luma, Chroma>
where
    Luma: Clocked,
    Chroma: Clocked<Input = Uv<Luma::Input>, Output = Uv<Luma::Output>>,
{
    type Settings = (Luma::Settings, Chroma::Settings);
    type Input = Yuv<Luma::Input>;
    type Output = Yuv<Luma::Output>;
    const LATENCY: usize = Luma::LATENCY + Chroma::LATENCY.saturating_sub(Luma::LATENCY);

    #[inline(always)]
    fn step(&mut self, (luma, chroma): &Self::Settings, input: Self::Input) -> Self::Output {
        let (y, uv) = input.split();
        let (y, uv) = (self.luma.step(luma, y), self.chroma.step(chroma, uv));
        let lead = Luma::LATENCY.abs_diff(Chroma::LATENCY);
        if Luma::LATENCY < Chroma::LATENCY {
            Yuv::join(self.early.delay(lead, Uv::splat(y)).u, uv)
        } else {
            Yuv::join(y, self.early.delay(lead, uv))
        }
    }

    #[inline]
    fn restart(&mut self) {
        self.luma.restart();
        self.chroma.restart();
    }

    fn fill(&mut self, settings: &Self::Settings, input: Self::Input) {
        let (y, uv) = input.split();
        self.luma.fill(&settings.0, y);
        self.chroma.fill(&settings.1, uv);
        settle(self, settings, input, Self::LATENCY);
    }
}

crate::saved_state! {
    impl[Luma: Clocked<Output: Part> + Part, Chroma: Part] Matched<Luma, Chroma>,
    "matched filters", version 1: { luma, chroma, early }
}
