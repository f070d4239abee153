//! The blocks, wired a line at a time.

use featurebox_core::{Uv, Yuv};
use line_scaler::mix;
use median_lfr::{Rows, difference};
use pixel_bus::{Format, words};
use video_keyer::panels::Inserter;

use crate::control::Control;
use crate::lines::Switches;
use crate::{Backend, Codes, LINE_WORDS, LengthError, Plane, PlaneMut, Saa7158};

/// The clocks in a group of chroma nibbles.
const GROUP: usize = Format::Yuv411.clocks_per_chroma();

/// The lines between the blocks. A field clears them only once.
struct Scratch {
    delayed: [u16; LINE_WORDS],
    luma: [[u8; LINE_WORDS]; 4],
    chroma: ChromaScratch,
}

type ChromaScratch = [Uv<[u8; LINE_WORDS / GROUP]>; 3];

impl Scratch {
    const EMPTY: Self = Self { delayed: [0; _], luma: [[0; _]; _], chroma: [Uv::splat([0; _]); _] };
}

impl Saa7158 {
    /// The DAC codes for the visible part of a field, and then the pulse on RSTR that ends it.
    ///
    /// `memories` hold the 12-bit words of `pixel_bus::words`. Each gives a row whenever it is read,
    /// and repeats its last. The codes and `corr` are what [`tick`](Self::tick) gives under a
    /// [`Raster`](crate::raster::Raster).
    ///
    /// # Errors
    /// As for [`line`](Self::line), or if the planes of codes differ in height.
    pub fn field(
        &mut self,
        backend: Backend,
        [first, second]: [Plane<'_, u16>; 2],
        mut codes: Codes<PlaneMut<'_, u16>, PlaneMut<'_, u8>>,
    ) -> Result<(), LengthError> {
        let (mut next, mut scratch) = (0, Scratch::EMPTY);
        for row in 0..codes.height()? {
            let memories = [first.row(next), second.row(row)];
            let read = self.convert(backend, memories, codes.row_mut(row), &mut scratch)?;
            next += usize::from(read);
        }
        self.end_field();
        Ok(())
    }

    /// One line of [`field`](Self::field). Returns whether the first memory's line was read: if the
    /// zoom held it back, offer it again.
    ///
    /// If the codes are longer than the words, the rest is a side panel at each end.
    ///
    /// # Errors
    /// Unless the lines of words are equally long, from 4 to [`LINE_WORDS`], and they and each
    /// panel are multiples of 4.
    pub fn line(
        &mut self,
        backend: Backend,
        memories: [&[u16]; 2],
        codes: Codes<&mut [u16], &mut [u8]>,
    ) -> Result<bool, LengthError> {
        self.convert(backend, memories, codes, &mut { Scratch::EMPTY })
    }

    fn convert(
        &mut self,
        backend: Backend,
        memories: [&[u16]; 2],
        mut codes: Codes<&mut [u16], &mut [u8]>,
        scratch: &mut Scratch,
    ) -> Result<bool, LengthError> {
        let (panel, width) = (codes.panel(memories)?, memories[0].len());
        let delayed = &mut scratch.delayed[..width];
        let (switches, selected) = self.start_line(memories, delayed)?;
        let [first, second, above, luma] = scratch.luma.each_mut().map(|room| &mut room[..width]);
        words::luma(backend, memories[0], first)?;
        words::luma(backend, memories[1], second)?;
        if switches.read {
            let measure = difference::Settings::MOVIE_PHASE;
            self.movie.add(difference::line(backend, &measure, first, second)?);
        }

        let (control, picture) = (&self.control, panel..panel + width);
        let mut chroma =
            Uv { u: &mut *codes.u, v: &mut *codes.v }.map(|it| &mut it[picture.clone()]);
        let made = chroma.each_mut().map(|line| &mut **line);
        if control.registers.yuv444() {
            words::unpack_444(backend, control.input_coding, memories, Yuv::join(luma, made))?;
        } else {
            let (own, other) =
                if control.registers.field1() { (first, second) } else { (second, first) };
            words::luma(backend, delayed, above)?;
            let (direct, below) =
                if switches.read { (selected, &*own) } else { (&*delayed, &*above) };
            if switches.median {
                median_lfr::saa7158::line(backend, Rows { above: &*above, below, other }, luma)?;
            } else {
                mix::line(backend, &switches.mix, below, above, luma)?;
            }
            chroma_line(
                backend,
                control,
                &switches.mix,
                [direct, delayed],
                made,
                &mut scratch.chroma,
            )?;
        }
        chroma.map(|line| control.output_coding().decode_line(backend, line));
        peaking::saa7158::line(backend, &control.peaking, luma, &mut codes.y[picture])?;
        self.add_panels(panel, &mut codes)?;
        Ok(switches.read)
    }

    /// As [`line`](Self::line), for a line that is read while BLN is low. Nothing is shown or
    /// measured, but the line memory is filled and the zoom moves on.
    pub fn blanked_line(&mut self, memories: [&[u16]; 2]) -> Result<bool, LengthError> {
        Ok(self.start_line(memories, &mut [0; LINE_WORDS][..check_words(memories)?])?.0.read)
    }

    /// Turns the line memory once. Returns the line's switches, and the selected memory's words.
    fn start_line<'a>(
        &mut self,
        [first, second]: [&'a [u16]; 2],
        delayed: &mut [u16],
    ) -> Result<(Switches, &'a [u16]), LengthError> {
        let switches = self.timing.start_line(&self.control.registers);
        let selected = if self.control.registers.field1() { first } else { second };
        self.line_memory.line(!switches.read, selected, delayed)?;
        Ok((switches, selected))
    }

    fn add_panels(
        &mut self,
        panel: usize,
        codes: &mut Codes<&mut [u16], &mut [u8]>,
    ) -> Result<(), LengthError> {
        let (settings, held) = (self.control.panels, self.inserter.held());
        let (mut y, mut u, mut v) =
            (Inserter::new(held.y), Inserter::new(held.u), Inserter::new(held.v));
        y.line(&settings.map(|codes| codes.y), [panel; 2], codes.y)?;
        u.line(&settings.map(|codes| codes.u), [panel; 2], codes.u)?;
        v.line(&settings.map(|codes| codes.v), [panel; 2], codes.v)?;
        self.inserter = Inserter::new(Codes { y: y.held(), u: u.held(), v: v.held() });
        Ok(())
    }
}

/// The direct and the delayed line, through the re-formatter, the mixer and DCTI.
fn chroma_line(
    backend: Backend,
    control: &Control,
    mix: &mix::Settings,
    lines: [&[u16]; 2],
    made: Uv<&mut [u8]>,
    rooms: &mut ChromaScratch,
) -> Result<(), LengthError> {
    let [mut direct, mut delayed, mixed] = rooms
        .each_mut()
        .map(|room| room.each_mut().map(|part| &mut part[..lines[0].len() / GROUP]));
    for (words, line) in lines.into_iter().zip([&mut direct, &mut delayed]) {
        words::chroma(backend, control.input_coding, words, Uv { u: line.u, v: line.v })?;
    }
    mix::line(backend, mix, direct.u, delayed.u, mixed.u)?;
    mix::line(backend, mix, direct.v, delayed.v, mixed.v)?;
    dcti::saa7158::line(backend, &control.dcti, mixed.map(|part| &*part), made)
}

impl Codes<PlaneMut<'_, u16>, PlaneMut<'_, u8>> {
    pub(crate) fn height(&self) -> Result<usize, LengthError> {
        LengthError::check("the U plane's columns", self.u.height(), self.y.height())?;
        LengthError::check("the V plane's columns", self.v.height(), self.y.height())?;
        Ok(self.y.height())
    }

    pub(crate) fn row_mut(&mut self, row: usize) -> Codes<&mut [u16], &mut [u8]> {
        Codes { y: self.y.row_mut(row), u: self.u.row_mut(row), v: self.v.row_mut(row) }
    }
}

impl Codes<&mut [u16], &mut [u8]> {
    /// The width of each side panel, if these lines go with `memories`.
    pub(crate) fn panel(&self, memories: [&[u16]; 2]) -> Result<usize, LengthError> {
        let width = check_words(memories)?;
        let panels = self.y.len().saturating_sub(width).next_multiple_of(2 * GROUP);
        LengthError::check("the Y line, with two equal panels,", self.y.len(), width + panels)?;
        LengthError::check("the U line", self.u.len(), self.y.len())?;
        LengthError::check("the V line", self.v.len(), self.y.len())?;
        Ok(panels / 2)
    }
}

/// The words in each line.
fn check_words([first, second]: [&[u16]; 2]) -> Result<usize, LengthError> {
    let width = first.len();
    LengthError::check_within("a memory's line", width, GROUP..=LINE_WORDS)?;
    LengthError::check("a memory's line, in whole groups,", width, width.next_multiple_of(GROUP))?;
    LengthError::check("the second memory's line", second.len(), width)?;
    Ok(width)
}
