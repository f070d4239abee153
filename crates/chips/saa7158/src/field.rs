//! The blocks, wired a line at a time.

use featurebox_core::{Uv, Yuv};
use line_scaler::mix;
use median_lfr::{Rows, difference};
use pixel_bus::{Coding, Format, words};
use video_keyer::panels::Inserter;

use crate::lines::Switches;
use crate::{Backend, Codes, LINE_WORDS, LengthError, Plane, PlaneMut, Saa7158};

/// The clocks in a group of chroma nibbles.
pub(crate) const GROUP: usize = Format::Yuv411.clocks_per_chroma();

/// Room for a line of 4:1:1 samples.
struct Samples {
    y: [u8; LINE_WORDS],
    chroma: Uv<[u8; LINE_WORDS / GROUP]>,
}

impl Samples {
    const EMPTY: Self = Self { y: [0; _], chroma: Uv::splat([0; _]) };

    fn line(&mut self, width: usize) -> Yuv<&mut [u8]> {
        let chroma = self.chroma.each_mut().map(|part| &mut part[..width / GROUP]);
        Yuv::join(&mut self.y[..width], chroma)
    }

    fn unpack(
        &mut self,
        backend: Backend,
        coding: Coding,
        words: &[u16],
    ) -> Result<(), LengthError> {
        let (y, chroma) = self.line(words.len()).split();
        words::luma(backend, words, y)?;
        words::chroma(backend, coding, words, chroma)
    }
}

/// The lines between the blocks, which last through a field.
struct Scratch {
    /// The direct line becomes the delayed one, so the two take turns.
    lines: [Samples; 2],
    /// Which of them has what is in the line memory.
    delayed: Option<usize>,
    words: [u16; LINE_WORDS],
    other: [u8; LINE_WORDS],
    mixed: Samples,
}

impl Scratch {
    const EMPTY: Self = Self {
        lines: [Samples::EMPTY; 2],
        delayed: None,
        words: [0; _],
        other: [0; _],
        mixed: Samples::EMPTY,
    };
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
        let (switches, [selected, other_words]) =
            self.start_line(memories, &mut scratch.words[..width])?;
        let (control, other) = (&self.control, &mut scratch.other[..width]);
        if scratch.delayed.is_none() {
            scratch.lines[0].unpack(backend, control.input_coding, &scratch.words[..width])?;
        }
        let delayed = scratch.delayed.unwrap_or(0);
        let direct = if switches.read { 1 - delayed } else { delayed };
        scratch.delayed = Some(direct);
        words::luma(backend, other_words, other)?;
        if switches.read {
            scratch.lines[direct].unpack(backend, control.input_coding, selected)?;
            let (measure, own) =
                (difference::Settings::MOVIE_PHASE, &scratch.lines[direct].y[..width]);
            self.movie.add(difference::line(backend, &measure, own, other)?);
        }

        let picture = panel..panel + width;
        let mut chroma =
            Uv { u: &mut *codes.u, v: &mut *codes.v }.map(|it| &mut it[picture.clone()]);
        let (made, mut mixed) =
            (chroma.each_mut().map(|line| &mut **line), scratch.mixed.line(width));
        if control.registers.yuv444() {
            words::unpack_444(backend, control.input_coding, memories, Yuv::join(mixed.y, made))?;
        } else {
            let lines = scratch.lines.each_mut().map(|room| room.line(width).map(|part| &*part));
            mix_line(backend, switches, [lines[direct], lines[delayed]], other, &mut mixed)?;
            dcti::saa7158::line(backend, &control.dcti, Uv { u: &*mixed.u, v: &*mixed.v }, made)?;
        }
        chroma.map(|line| control.output_coding().decode_line(backend, line));
        peaking::saa7158::line(backend, &control.peaking, mixed.y, &mut codes.y[picture])?;
        self.add_panels(panel, &mut codes)?;
        Ok(switches.read)
    }

    /// As [`line`](Self::line), for a line that is read while BLN is low. Nothing is shown or
    /// measured, but the line memory is filled and the zoom moves on.
    pub fn blanked_line(&mut self, memories: [&[u16]; 2]) -> Result<bool, LengthError> {
        Ok(self.start_line(memories, &mut [0; LINE_WORDS][..check_words(memories)?])?.0.read)
    }

    /// Turns the line memory once. Returns the line's switches, and the memories with the selected one first.
    fn start_line<'a>(
        &mut self,
        [first, second]: [&'a [u16]; 2],
        delayed: &mut [u16],
    ) -> Result<(Switches, [&'a [u16]; 2]), LengthError> {
        let switches = self.timing.start_line(&self.control.registers);
        let memories =
            if self.control.registers.field1() { [first, second] } else { [second, first] };
        self.line_memory.line(!switches.read, memories[0], delayed)?;
        Ok((switches, memories))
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

/// The mixers and the median.
fn mix_line(
    backend: Backend,
    switches: Switches,
    [direct, delayed]: [Yuv<&[u8]>; 2],
    other: &[u8],
    mixed: &mut Yuv<&mut [u8]>,
) -> Result<(), LengthError> {
    mix::line(backend, &switches.mix, direct.u, delayed.u, mixed.u)?;
    mix::line(backend, &switches.mix, direct.v, delayed.v, mixed.v)?;
    if switches.median {
        median_lfr::saa7158::line(
            backend,
            Rows { above: delayed.y, below: direct.y, other },
            mixed.y,
        )
    } else {
        mix::line(backend, &switches.mix, direct.y, delayed.y, mixed.y)
    }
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
