//! The two memories, and how they move on from line to line.

use featurebox_core::{LengthError, saved_state};

use super::bank::Bank;
use super::run_in::RunIn;
use super::settings::Settings;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Memories<Storage> {
    pub(super) banks: [Bank<Storage>; 2],
}

saved_state! {
    impl[Storage: AsRef<[u16]>] Memories<Storage> where [Storage: Part],
    "the memories of tv1994", version 1:
    { banks }
}

impl<Storage: AsMut<[u16]>> Memories<Storage> {
    pub(super) fn new(
        [first, second]: [Storage; 2],
        settings: &Settings,
    ) -> Result<Self, LengthError> {
        let bank = |storage| Bank::new(storage, settings.width(), settings.rows());
        Ok(Self { banks: [bank(first)?, bank(second)?] })
    }

    /// The line that each will give next.
    pub(super) fn lines(&self) -> [&[u16]; 2] {
        self.banks.each_ref().map(Bank::line)
    }

    /// Sends both to the first row of a field that is to be shown. `feedback` says that memory 2 is
    /// written meanwhile.
    pub(super) fn rewind(&mut self, run_in: RunIn, feedback: bool) {
        for bank in &mut self.banks {
            bank.rewind_reader();
            (0..run_in.skipped).for_each(|_| bank.advance());
        }
        if feedback {
            self.banks[1].rewind_writer();
        }
    }

    /// Moves on in the memories that were read. If memory 1 was, `feed_back` gets its line and memory 2,
    /// which has fetched its own next line by then.
    pub(super) fn advance(
        &mut self,
        read: [bool; 2],
        feed_back: impl FnOnce(&[u16], &mut Bank<Storage>),
    ) {
        let [first, second] = &mut self.banks;
        if read[1] {
            second.advance();
        }
        if read[0] {
            feed_back(first.line(), second);
            first.advance();
        }
    }
}
