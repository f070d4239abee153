//! Gives a decoder every frame of its field, the skipped ones too.

use std::iter;
use std::num::NonZeroU8;

use cc608_decoder::Settings;

use crate::{Field, Pair};

/// Columns kept. Files that were never meant for a television run well past its 32.
pub(super) const KEPT_COLUMNS: usize = 128;

/// The receiver that loses the least: it keeps long rows, and shows the first good frame after bad ones.
pub(super) const ARCHIVAL: Settings =
    Settings::DEFAULT.with_keep_overflow(true).with_enable_after(NonZeroU8::MIN);

#[derive(Clone, Debug)]
pub(super) struct Padder {
    field: Field,
    next: u64,
}

impl Padder {
    pub(super) const fn new(field: Field) -> Self {
        Self { field, next: 0 }
    }

    /// The frames that `pair` accounts for, as `(frame, bytes)`: none if it is of the other field.
    pub(super) fn frames(
        &mut self,
        pair: &Pair,
    ) -> impl Iterator<Item = (u64, Option<[u8; 2]>)> + use<> {
        /// Padding beyond this changes nothing in a decoder, so a long gap costs no time.
        const LONGEST_PADDING: u64 = Settings::DEFAULT.enable_after().get() as u64;
        let frames = (pair.field == self.field).then(|| {
            let padding = self.next..pair.frame.min(self.next.saturating_add(LONGEST_PADDING));
            self.next = pair.frame.saturating_add(1);
            padding.zip(iter::repeat(Some(Pair::NULL))).chain([(pair.frame, pair.bytes)])
        });
        frames.into_iter().flatten()
    }
}
