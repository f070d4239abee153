//! The converter, a field at a time: from the two memories to the lines of the display.

use featurebox_core::{LengthError, Parity, saved_state};
use featurebox_simd::Backend;
use line_scaler::{mix, zoom};
use linemem::FieldMemory;

use super::frame::{Frame, Size};
use super::registers::{Registers, Show};
use super::sequence::{KEPT, Sequence};
use super::tiles::Tile;
use super::workspace::Workspace;
use crate::memory::{BLACK, LONGEST_LINE, Samples, all, reset_reading, reset_writing, unpack};

/// The words of frame store that the converter needs for fields of this width and height.
pub const fn store_words(width: usize, height: usize) -> usize {
    KEPT * Size { width, height }.frame_bytes() / 2
}

/// The field that memory 1 holds.
#[derive(Clone, Copy, Debug)]
pub(super) struct Arrival {
    pub(super) size: Size,
    pub(super) parity: Parity,
    /// The level of IE2, without which memory 2 keeps what it has.
    pub(super) ie2: bool,
}

/// What memory 2 holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
enum Contents {
    Field(Size, Parity),
    /// With this many across and down.
    Tiles(Size, usize),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Converter<Storage> {
    pub(super) registers: Registers,
    second: FieldMemory<Storage>,
    contents: Option<Contents>,
    store: Storage,
    sequence: Sequence,
    /// The size of the frames to show, and their zoom.
    shown: Option<(Size, zoom::Settings)>,
}

saved_state! {
    impl[Storage: AsRef<[u16]>] Converter<Storage> where [Storage: Part],
    "the motion converter", version 1:
    { registers, second, contents, store as Words, sequence, shown }
}

impl<Storage: AsMut<[u16]>> Converter<Storage> {
    pub(super) fn new(second: FieldMemory<Storage>, store: Storage) -> Self {
        let (registers, sequence) = Default::default();
        Self { registers, second, contents: None, store, sequence, shown: None }
    }

    /// Reads a field from memory 1, and makes the two frames to show next. After an error it shows black.
    pub(super) fn take(
        &mut self,
        workspace: &mut Workspace<impl AsMut<[i16]>>,
        first: &mut FieldMemory<Storage>,
        field: Arrival,
    ) -> Result<(), LengthError> {
        let result = self.convert(workspace, first, field);
        if result.is_err() || !field.ie2 || self.registers.shown() != Show::Motion {
            self.sequence = Sequence::default();
        }
        let zoom = zoom::Settings::default().with_zoom_code(self.registers.zoom());
        self.shown = result.is_ok().then_some(field.size).zip(zoom.ok());
        self.registers =
            self.registers.with_film(self.sequence.is_film()).with_unfit(result.is_err());
        result
    }

    fn convert(
        &mut self,
        workspace: &mut Workspace<impl AsMut<[i16]>>,
        first: &mut FieldMemory<Storage>,
        Arrival { size, mut parity, ie2 }: Arrival,
    ) -> Result<(), LengthError> {
        size.check()?;
        let ([mut recent, made, next], mut tools) = workspace.split(size)?;
        let (backend, show) = (tools.backend, self.registers.shown());
        let follows = self.contents == Some(Contents::Field(size, parity.other()));
        if show == Show::Motion && ie2 && follows && self.sequence.has_begun() {
            read(backend, &mut self.second, size, parity.other(), &mut recent)?;
        } else {
            self.sequence = Sequence::default();
        }

        match show {
            Show::Memory(count @ 2..) if ie2 => {
                read(backend, first, size, parity, &mut recent)?;
                self.write_tile(backend, &recent, size, parity, count)?;
            }
            _ if ie2 => self.write_field(backend, first, size, parity)?,
            _ => {}
        }

        if show != Show::Motion {
            parity = match self.contents {
                Some(Contents::Field(_, stored)) => stored,
                _ => Parity::Top,
            };
        }
        let source = if show == Show::Motion && !ie2 { first } else { &mut self.second };
        read(backend, source, size, parity, &mut recent)?;
        let kept = size.frames(bytemuck::cast_slice_mut(self.store.as_mut()))?;
        self.sequence.push(
            &mut tools,
            [recent, made, next],
            kept,
            parity,
            self.registers.video_only(),
        )
    }

    /// Copies memory 1 to memory 2, through the noise reducer.
    ///
    /// That works from the field two before. The field before lies half a line away, up and down in
    /// turn, and mixing it in would make a vertical pan pair off as film does.
    fn write_field(
        &mut self,
        backend: Backend,
        first: &mut FieldMemory<Storage>,
        size: Size,
        parity: Parity,
    ) -> Result<(), LengthError> {
        let kept = size.frames(bytemuck::cast_slice_mut(self.store.as_mut()))?;
        let reduction = self.registers.reducer().zip(self.sequence.two_before(&kept, parity));
        let words = &mut [0; LONGEST_LINE][..size.width];
        reset_reading(first);
        reset_writing(&mut self.second);
        for line in 0..size.height {
            first.read_line(words);
            if let Some((reducer, old)) = reduction {
                reducer.mix(backend, words, old.map(|plane| plane.row(line)))?;
            }
            self.second.write_line(words);
        }
        self.contents = Some(Contents::Field(size, parity));
        Ok(())
    }

    /// Writes one tile of memory 2. A new layout starts from black.
    fn write_tile(
        &mut self,
        backend: Backend,
        frame: &Frame<'_>,
        size: Size,
        parity: Parity,
        count: usize,
    ) -> Result<(), LengthError> {
        let layout = Contents::Tiles(size, count);
        let is_new = self.contents.replace(layout) != Some(layout);
        let tile = Tile::new(size, count, self.registers.tile().into());
        let words = &mut [0; LONGEST_LINE][..size.width];
        reset_writing(&mut self.second);
        for line in 0..size.height {
            if is_new {
                words.fill(BLACK);
            } else {
                self.second.peek_line(words);
            }
            tile.paint(backend, (frame.field(parity), parity), line, words)?;
            self.second.write_line(words);
        }
        Ok(())
    }

    /// Fills in a row of the first or the second frame to show. Beyond the frame it is black.
    pub(super) fn row(&mut self, backend: Backend, is_second: bool, row: usize, words: &mut [u16]) {
        words.fill(BLACK);
        let Some((size, zoom)) = self.shown.filter(|(size, _)| row < 2 * size.height) else {
            return;
        };
        let Some(words) = words.get_mut(..size.width) else { return };
        let mut zoomed = || {
            let frames: [_; 2] = size.frames(bytemuck::cast_slice_mut(self.store.as_mut()))?;
            let (planes, rows) = (frames[usize::from(is_second)].planes(), 2 * size.height);
            let ((direct, weights), skipped) =
                (zoom.source(row), rows - 1 - zoom.source(rows - 1).0);
            let (direct, mut line) = (direct + skipped / 2, Samples::zeros(size.width));
            all(line.parts_mut().zip(planes).map(|(line, plane)| {
                mix::line(
                    backend,
                    &weights,
                    plane.row(direct),
                    plane.row(direct.saturating_sub(1)),
                    line,
                )
            }))?;
            line.pack(backend, words)
        };
        zoomed().expect("the frames were made at this size");
    }
}

/// Reads a memory into one field of `frame`.
fn read(
    backend: Backend,
    memory: &mut FieldMemory<impl AsMut<[u16]>>,
    size: Size,
    parity: Parity,
    frame: &mut Frame<'_>,
) -> Result<(), LengthError> {
    let words = &mut [0; LONGEST_LINE][..size.width];
    reset_reading(memory);
    (0..size.height).try_for_each(|line| {
        memory.read_line(words);
        unpack(backend, words, frame.line_mut(parity, line))
    })
}
