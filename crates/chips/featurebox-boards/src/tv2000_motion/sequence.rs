//! Which two frames are shown for each field, and how they are made.
//!
//! After field `n`, the display shows the times `n - 1.5` and `n - 1`. A film picture counts as taken
//! with its second field. So the delay is the same for both, and a change between them does not jump.

use featurebox_core::{LengthError, Parity};
use featurebox_simd::Backend;
use field_metrics::Neighbours;

use super::frame::{Frame, Planes};
use super::workspace::{FRAMES, Fields, Tools};

/// The frames that the converter keeps: the two that are shown, the next film picture, and the two
/// fields before those in the memories.
pub(super) const KEPT: usize = 4;

/// A neighbour belongs to the same picture if it combs less than the other by one part in this.
const MARGIN: u64 = 5;

/// That lead must also be one part in this of the neighbours' difference. In a vertical pan both comb
/// so little that the least noise would decide.
const SHARE_OF_MOTION: u64 = 16;

/// So many fields in a row must pair off as film does.
const FILM_RUN: u8 = 3;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(super) struct Sequence {
    /// How many fields have come in an unbroken run, up to 3.
    known: u8,
    /// The store holds a film picture that has yet to be shown.
    waiting: bool,
    /// Whether the last field fitted better with its later neighbour, if it clearly fitted one.
    leaned_later: Option<bool>,
    run: u8,
}

impl Sequence {
    pub(super) const fn is_film(&self) -> bool {
        self.run >= FILM_RUN
    }

    pub(super) const fn has_begun(&self) -> bool {
        self.known > 0
    }

    /// The field two before the one that is coming in with this `parity`, if it is known.
    pub(super) fn two_before<'a>(
        &self,
        [.., older]: &'a [Frame<'_>; KEPT],
        parity: Parity,
    ) -> Option<Planes<'a>> {
        (self.known >= 2).then(|| older.field(parity))
    }

    /// Takes the field of this `parity` in `recent`. If the run has begun, the other field there is
    /// the one before.
    pub(super) fn push(
        &mut self,
        tools: &mut Tools<'_>,
        [recent, mut made, mut next]: [Frame<'_>; FRAMES],
        [mut between, mut latest, mut film, mut older]: [Frame<'_>; KEPT],
        parity: Parity,
        video_only: bool,
    ) -> Result<(), LengthError> {
        let (known, other, new) = (self.known, parity.other(), recent.field(parity));
        self.known = (known + 1).min(3);
        if known == 0 {
            tools
                .draft(&Fields { parity, own: new, before: [None; 2], after: None }, &mut latest)?;
            between.copy_from(&latest);
            return Ok(());
        }
        let own = recent.field(other);
        let before = [(2, parity), (3, other)]
            .map(|(age, parity)| (known >= age).then(|| older.field(parity)));
        if let Some(earlier) = before[0] {
            self.follow(leans_later(tools.backend, other, own, [earlier, new])?);
        }

        if core::mem::take(&mut self.waiting) {
            made.copy_from(&film);
        } else if self.is_film() && self.leaned_later == Some(true) && !video_only {
            film.copy_from(&recent);
            tools.halve([&latest, &film], &mut made)?;
            self.waiting = true;
        } else {
            tools.draft(&Fields { parity: other, own, before, after: Some(new) }, &mut made)?;
            if known >= 2 {
                tools.draft(
                    &Fields { parity, own: new, before: [Some(own), before[0]], after: None },
                    &mut next,
                )?;
                tools.refine(other, [&latest, &next], &mut made)?;
            }
        }
        tools.halve([&latest, &made], &mut between)?;
        latest.copy_from(&made);
        older.copy_field_from(&recent, other);
        Ok(())
    }

    fn follow(&mut self, leans_later: Option<bool>) {
        self.run = match (self.leaned_later, leans_later) {
            (Some(then), Some(now)) if then != now => self.run.saturating_add(1),
            (_, now) => now.is_some().into(),
        };
        self.leaned_later = leans_later;
    }
}

/// Whether the later neighbour weaves into the field clearly better than the earlier, or clearly worse.
fn leans_later(
    backend: Backend,
    parity: Parity,
    own: Planes<'_>,
    neighbours: [Planes<'_>; 2],
) -> Result<Option<bool>, LengthError> {
    let (mut earlier, mut later, mut motion) = (0, 0, 0);
    for line in 1..own.y.height() {
        let between = neighbours.map(|field| field.y.row(line - parity.other().first_row()));
        let rows = [line - 1, line].map(|line| own.y.row(line));
        let Neighbours { fits, motion: moved, .. } =
            field_metrics::neighbours(backend, rows, between)?;
        (earlier, later) = (earlier + fits[0].combing, later + fits[1].combing);
        motion += moved;
    }
    let lead = earlier.abs_diff(later);
    let is_clear = lead * MARGIN > earlier.max(later) && lead * SHARE_OF_MOTION > motion;
    Ok(is_clear.then_some(later < earlier))
}
