//! A field memory with a register of one line at each port.

use featurebox_core::{LengthError, saved_state};
use linemem::{FieldMemory, LINE_WORDS, ReadPort, WritePort};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Bank<Storage> {
    memory: FieldMemory<Storage>,
    width: usize,
    rows: usize,
    /// The line that the next read enable brings.
    line: [u16; LINE_WORDS],
    /// The words that have come in for the next line to be stored.
    incoming: [u16; LINE_WORDS],
    read: usize,
    written: usize,
}

saved_state! {
    impl[Storage: AsRef<[u16]>] Bank<Storage> where [Storage: Part],
    "a memory of tv1994", version 1:
    { memory, width, rows, line as Array, incoming as Array, read, written }
}

impl<Storage: AsMut<[u16]>> Bank<Storage> {
    pub(super) fn new(
        mut storage: Storage,
        width: usize,
        rows: usize,
    ) -> Result<Self, LengthError> {
        LengthError::check_within("a memory", storage.as_mut().len(), width * rows..=usize::MAX)?;
        Ok(Self {
            memory: FieldMemory::new(storage)?,
            width,
            rows,
            line: [0; _],
            incoming: [0; _],
            read: 0,
            written: 0,
        })
    }

    pub(super) fn rewind_writer(&mut self) {
        self.memory.write(WritePort { reset: true, ..WritePort::default() });
        self.written = 0;
    }

    /// Stores a line, unless the field is complete.
    pub(super) fn write(&mut self, line: &[u16]) {
        if self.written < self.rows {
            self.memory.write_line(line);
            self.written += 1;
        }
    }

    /// Takes word `x` of the next line to be stored.
    #[inline]
    pub(super) fn put(&mut self, x: usize, word: u16) {
        self.incoming[x] = word;
    }

    /// Stores the line that has been put, unless the field is complete.
    pub(super) fn store(&mut self) {
        let line = self.incoming;
        self.write(&line[..self.width]);
    }

    pub(super) fn rewind_reader(&mut self) {
        self.memory.read(ReadPort { reset: true, enable: false });
        self.read = 0;
        self.advance();
    }

    #[inline]
    pub(super) fn line(&self) -> &[u16] {
        &self.line[..self.width]
    }

    /// Moves to the next line. The last one repeats.
    pub(super) fn advance(&mut self) {
        if self.read < self.rows {
            self.memory.read_line(&mut self.line[..self.width]);
            self.read += 1;
        }
    }
}
