//! A serial field memory, such as the TMS4C2970 or the SAA4955.

use core::ops::Range;

use featurebox_core::saved_state;

use crate::{LengthError, WORD_MASK};

/// The 12-bit words in a field memory of 2.9 Mbit: enough for 288 lines of 852.
pub const FIELD_WORDS: usize = 245_760;

/// What a [`FieldMemory`] takes on each write clock.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct WritePort {
    /// RSTW: its rising edge sends the write pointer to word 0.
    pub reset: bool,
    /// WE: the pointer moves on.
    pub enable: bool,
    /// The inverse of IE: the old word stays, although the pointer moves.
    pub masked: bool,
    /// The low 12 bits are stored.
    pub word: u16,
}

/// What a [`FieldMemory`] takes on each read clock.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct ReadPort {
    /// RSTR: its rising edge sends the read pointer to word 0.
    pub reset: bool,
    /// RE: a word is read and the pointer moves on. Otherwise the output holds.
    pub enable: bool,
}

/// A memory of 12-bit words with independent write and read pointers, which wrap at its end.
///
/// `Storage` is anything that holds `u16`: an array, a borrowed slice or a `Vec`. With the `serde`
/// feature, each of them can be saved, and a saved memory loads into a `Vec`, a `Box<[u16]>` or,
/// without an allocator, a `heapless::Vec`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FieldMemory<Storage> {
    storage: Storage,
    writer: Pointer,
    reader: Pointer,
    output: u16,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
struct Pointer {
    position: usize,
    reset: bool,
}

impl Pointer {
    #[inline]
    fn follow(&mut self, reset: bool) {
        if reset && !self.reset {
            self.position = 0;
        }
        self.reset = reset;
    }

    /// Moves over up to `count` words, as far as the end of the memory.
    #[inline]
    fn advance(&mut self, count: usize, capacity: usize) -> Range<usize> {
        let passed = self.position..capacity.min(self.position + count);
        self.position = if passed.end == capacity { 0 } else { passed.end };
        passed
    }
}

impl<Storage: AsMut<[u16]>> FieldMemory<Storage> {
    /// A memory as large as `storage`, which is at least one word, with what that holds.
    pub fn new(mut storage: Storage) -> Result<Self, LengthError> {
        LengthError::check_within("the storage", storage.as_mut().len(), 1..=usize::MAX)?;
        Ok(Self { storage, writer: Pointer::default(), reader: Pointer::default(), output: 0 })
    }

    /// One write clock. A reset acts first, so the same clock can write word 0.
    #[inline]
    pub fn write(&mut self, port: WritePort) {
        self.writer.follow(port.reset);
        if port.enable {
            let words = self.storage.as_mut();
            let place = self.writer.advance(1, words.len()).start;
            if !port.masked {
                words[place] = port.word & WORD_MASK;
            }
        }
    }

    /// One read clock. A reset acts first, so the same clock can return word 0.
    #[inline]
    pub fn read(&mut self, port: ReadPort) -> u16 {
        self.reader.follow(port.reset);
        if port.enable {
            let words = self.storage.as_mut();
            self.output = words[self.reader.advance(1, words.len()).start] & WORD_MASK;
        }
        self.output
    }

    /// An enabled [`FieldMemory::write`] for each word, with the reset low.
    pub fn write_line(&mut self, mut line: &[u16]) {
        let words = self.storage.as_mut();
        while !line.is_empty() {
            self.writer.follow(false);
            let passed = self.writer.advance(line.len(), words.len());
            let (now, later) = line.split_at(passed.len());
            copy_words(now, &mut words[passed]);
            line = later;
        }
    }

    /// The words that [`FieldMemory::write_line`] would replace, as a recursive filter needs them. No
    /// pointer moves.
    pub fn peek_line(&mut self, mut line: &mut [u16]) {
        let (words, mut pointer) = (self.storage.as_mut(), self.writer);
        while !line.is_empty() {
            let passed = pointer.advance(line.len(), words.len());
            let (now, later) = line.split_at_mut(passed.len());
            copy_words(&words[passed], now);
            line = later;
        }
    }

    /// An enabled [`FieldMemory::read`] for each word, with the reset low.
    pub fn read_line(&mut self, mut line: &mut [u16]) {
        let words = self.storage.as_mut();
        while !line.is_empty() {
            self.reader.follow(false);
            let passed = self.reader.advance(line.len(), words.len());
            let (now, later) = line.split_at_mut(passed.len());
            copy_words(&words[passed], now);
            self.output = now[now.len() - 1];
            line = later;
        }
    }
}

saved_state! {
    impl[Storage: AsRef<[u16]>] FieldMemory<Storage> where [Storage: Part],
    "a field memory", version 1:
    { storage as Words, writer, reader, output }
}

fn copy_words(from: &[u16], to: &mut [u16]) {
    to.iter_mut().zip(from).for_each(|(to, from)| *to = from & WORD_MASK);
}
