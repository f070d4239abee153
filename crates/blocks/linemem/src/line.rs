//! The SAA7158's line memory.

use featurebox_core::saved_state;

use crate::{LengthError, WORD_MASK};

/// The words in a [`LineMemory`].
pub const LINE_WORDS: usize = 852;

/// What a [`LineMemory`] takes on each clock.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct LinePort {
    /// High during a line. Its rising edge starts the line.
    pub enable: bool,
    /// Keeps the stored line for another turn, and ignores `word`.
    pub recirculate: bool,
    /// The low 12 bits are stored.
    pub word: u16,
}

/// A memory of 852 words of 12 bits that gives back each word one line later.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LineMemory {
    words: [u16; LINE_WORDS],
    position: usize,
    output: u16,
}

impl LineMemory {
    /// A memory of zeros.
    pub const fn new() -> Self {
        Self { words: [0; LINE_WORDS], position: 0, output: 0 }
    }

    /// Returns the word that the line before had at this place, and stores the new one. Between
    /// lines, and past word 852, the memory stops and its output holds.
    #[inline]
    pub fn step(&mut self, port: LinePort) -> u16 {
        if !port.enable {
            self.position = 0;
        } else if let Some(word) = self.words.get_mut(self.position) {
            self.output = *word;
            self.position += 1;
            if !port.recirculate {
                *word = port.word & WORD_MASK;
            }
        }
        self.output
    }

    /// A whole line: a [`LineMemory::step`] for each word, with `enable` low before and after.
    pub fn line(
        &mut self,
        recirculate: bool,
        input: &[u16],
        output: &mut [u16],
    ) -> Result<(), LengthError> {
        LengthError::check("the output", output.len(), input.len())?;
        self.position = 0;
        self.run(recirculate, input, output)?;
        self.position = 0;
        Ok(())
    }

    /// A part of a line: a [`LineMemory::step`] for each word, with `enable` high.
    pub fn run(
        &mut self,
        recirculate: bool,
        input: &[u16],
        output: &mut [u16],
    ) -> Result<(), LengthError> {
        LengthError::check("the output", output.len(), input.len())?;
        let words = &mut self.words[self.position.min(LINE_WORDS)..];
        let (stored, held) = output.split_at_mut(input.len().min(words.len()));
        stored.copy_from_slice(&words[..stored.len()]);
        self.output = stored.last().copied().unwrap_or(self.output);
        held.fill(self.output);
        if !recirculate {
            words.iter_mut().zip(input).for_each(|(word, new)| *word = new & WORD_MASK);
        }
        self.position += stored.len();
        Ok(())
    }
}

impl Default for LineMemory {
    fn default() -> Self {
        Self::new()
    }
}

saved_state! {
    impl[] LineMemory, "a line memory", version 1:
    { words as Array, position, output }
}
