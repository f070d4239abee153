//! The clocked form: from the wires to one pixel a clock.

use featurebox_core::run::Flush;
use featurebox_core::saved_state;

use crate::format::NIBBLE_SHIFT;
use crate::line::check_samples;
use crate::{
    Backend, Clocked, Format, LengthError, Settings, Uv, Word, Yuv, nibbles, repeat, unpack,
};

/// The clocks in a group, and the most that [`Reader::run`] unpacks at once.
const GROUP: usize = 4;
const STRIP: usize = 512;

/// Takes a bus apart. Each sample is repeated for as many clocks as it took to send.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Reader {
    /// The last eight words, the newest in the top byte.
    history: Word<u64>,
    /// The last four phases, two bits each, the newest at the bottom.
    phases: u8,
    reference: bool,
}

impl Reader {
    /// A group of four words is whole three clocks after its first.
    pub const LATENCY: usize = 3;

    /// A reader that has seen only zeros.
    pub const fn new() -> Self {
        Self { history: Word { y: 0, uv: 0 }, phases: 0, reference: false }
    }

    /// Takes one word. The word at which `reference` rises is the first of a group.
    #[inline(always)]
    pub fn step(&mut self, settings: &Settings, reference: bool, word: Word) -> Yuv<u8> {
        let rose = reference && !self.reference;
        self.reference = reference;
        self.phases = self.phases << 2 | if rose { 0 } else { self.phases.wrapping_add(1) % 4 };
        self.history.y = self.history.y >> 8 | u64::from(word.y) << 56;
        self.history.uv = self.history.uv >> 8 | u64::from(word.uv) << 56;

        let phase = self.phase();
        let group = |history: u64| (history >> (8 * (4 - phase))) as u32;
        let (y, uv) = (group(self.history.y), group(self.history.uv));
        let at = |group: u32, clock: usize| (group >> (8 * clock)) as u8;
        let (luma, chroma) = match settings.format() {
            Format::Yuv422 => (at(y, phase), Uv { u: at(uv, phase & 2), v: at(uv, phase | 1) }),
            Format::Yuv411 => (at(y, phase), nibbles::gather(uv >> NIBBLE_SHIFT)),
            Format::Bt656 => (at(y, phase | 1), Uv { u: at(y, 0), v: at(y, 2) }),
        };
        Yuv::join(luma, chroma.map(|code| settings.coding().decode(code)))
    }

    /// A [`Reader::step`] for each word, with `reference` at one level. Most go through the line forms.
    ///
    /// # Errors
    /// If the five slices differ in length.
    pub fn run(
        &mut self,
        backend: Backend,
        settings: &Settings,
        reference: bool,
        bus: Word<&[u8]>,
        mut pixels: Yuv<&mut [u8]>,
    ) -> Result<(), LengthError> {
        const FLUSH: Flush = Flush::new(2 * GROUP).with_period(GROUP);
        let len = bus.y.len();
        LengthError::check("the bus's UV line", bus.uv.len(), len)?;
        check_samples(pixels.each_ref().map(|line| line.len()), Yuv::splat(len))?;
        let first =
            if reference && !self.reference { 0 } else { usize::from(!self.phases) % GROUP };
        let end = first + len.saturating_sub(first + Self::LATENCY) / GROUP * GROUP;
        let mut room = Yuv::splat([0; STRIP]);
        for start in (first..end).step_by(STRIP) {
            let clocks = STRIP.min(end - start);
            let words = Word { y: &bus.y[start..][..clocks], uv: &bus.uv[start..][..clocks] };
            let samples = room.each_mut().zip(settings.format().samples(clocks));
            let mut samples = samples.map(|(room, len)| &mut room[..len]);
            unpack(backend, settings, words, samples.each_mut().map(|part| &mut **part))?;
            let Yuv { y, u, v } = samples.zip(pixels.each_mut()).map(|(samples, line)| {
                repeat(backend, samples, &mut line[start + Self::LATENCY..][..clocks])
            });
            y.and(u).and(v)?;
        }
        let step =
            |at: usize| self.step(settings, reference, Word { y: bus.y[at], uv: bus.uv[at] });
        FLUSH.step_ends(len, end + Self::LATENCY, step, |at, pixel| {
            pixels.each_mut().zip(pixel).map(|(line, sample)| line[at] = sample);
        });
        Ok(())
    }

    /// Where the pixel last returned stands in its group of four clocks.
    #[inline(always)]
    pub const fn phase(&self) -> usize {
        (self.phases >> (2 * Self::LATENCY)) as usize
    }
}

/// The input is the line reference and the word.
impl Clocked for Reader {
    type Settings = Settings;
    type Input = (bool, Word);
    type Output = Yuv<u8>;
    const LATENCY: usize = Self::LATENCY;

    #[inline(always)]
    fn step(&mut self, settings: &Settings, (reference, word): Self::Input) -> Yuv<u8> {
        self.step(settings, reference, word)
    }

    #[inline]
    fn restart(&mut self) {
        // The next word then has phase 0, as after a rising reference.
        self.phases |= 3;
    }
}

saved_state! {
    impl[] Reader, "a bus reader", version 1:
    { history, phases, reference }
}
