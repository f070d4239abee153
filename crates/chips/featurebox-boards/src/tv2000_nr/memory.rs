//! A field memory with a noise reducer at its write port, in the manner of the SAA4956TJ.

use featurebox_core::saved_state;
use featurebox_simd::Backend;
use linemem::{FieldMemory, WritePort};

use crate::memory::{GROUP, LONGEST_LINE, reset_writing};
use crate::reducer::Reducer;

/// So many write clocks without WE end a line. Under compression, WE pauses for one group.
const LINE_GAP: u8 = 2 * GROUP as u8;

/// Takes in a line, and stores it when it ends.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Memory<Storage> {
    pub(super) words: FieldMemory<Storage>,
    line: [u16; LONGEST_LINE],
    length: usize,
    idle: u8,
    rstw: bool,
}

saved_state! {
    impl[Storage: AsRef<[u16]>] Memory<Storage> where [Storage: Part],
    "a noise-reducing memory", version 1:
    { words, line as Array, length, idle, rstw }
}

impl<Storage: AsMut<[u16]>> Memory<Storage> {
    pub(super) const fn new(words: FieldMemory<Storage>) -> Self {
        Self { words, line: [0; _], length: 0, idle: 0, rstw: false }
    }

    /// One write clock. `reducer` is asked for at the end of a line, and is `None` while NREN is low.
    #[inline]
    pub(super) fn write(&mut self, port: WritePort, reducer: impl Fn() -> Option<Reducer>) {
        self.idle = if port.enable { 0 } else { self.idle.saturating_add(1) };
        let resets = !core::mem::replace(&mut self.rstw, port.reset) && port.reset;
        if self.length > 0 && (resets || self.idle >= LINE_GAP || self.length == LONGEST_LINE) {
            self.end_line(Backend::detect(), reducer());
        }
        if resets {
            reset_writing(&mut self.words);
        }
        if port.enable {
            self.line[self.length] = port.word;
            self.length += 1;
        }
    }

    /// A whole line at once.
    pub(super) fn write_line(&mut self, backend: Backend, reducer: Option<Reducer>, line: &[u16]) {
        self.length = line.len();
        self.line[..line.len()].copy_from_slice(line);
        self.end_line(backend, reducer);
    }

    fn end_line(&mut self, backend: Backend, reducer: Option<Reducer>) {
        let line = &mut self.line[..core::mem::take(&mut self.length)];
        if let Some(reducer) = reducer {
            reducer.reduce(backend, &mut self.words, line).expect("it takes a line of any length");
        }
        self.words.write_line(line);
    }
}
