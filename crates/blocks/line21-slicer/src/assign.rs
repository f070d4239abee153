//! Which row is which field.

use featurebox_core::saved_state;

use crate::{Field, FieldRule, Reading};

/// A row that carries data.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Found {
    /// The row of the plane, from 0.
    pub row: u16,
    /// What it says.
    pub reading: Reading,
}

/// The data of one frame.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Frame {
    /// The number that came with the frame.
    pub number: u64,
    /// What each field carries, by [`Field::index`].
    pub fields: [Option<Found>; 2],
}

/// Frames that wait for a control code to confirm their field: 8.5 s.
const QUEUE: usize = 256;
/// A track that has leant fully one way turns after two codes, or one that is sent twice.
const LEAN_LIMIT: i32 = 3;
const VOTE: i32 = 2;
/// The confidence that a control code needs in order to count.
const VOTING_CONFIDENCE: u8 = 14;

/// Follows up to two tracks of data as their rows move, then names the field of each.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Assigner {
    rule: FieldRule,
    /// Frames whose `fields` are still in the order of the tracks.
    queue: [Frame; QUEUE],
    first: usize,
    len: usize,
    /// The latest row of each track.
    rows: [Option<u16>; 2],
    /// The sum of each track's votes in the queue. Positive is for field 1.
    coming: [i32; 2],
    /// The same for its latest votes that have left.
    lean: [i32; 2],
}

saved_state! {
    impl[] Assigner, "a slicer's field assignment", version 1:
    { rule, queue as Array, first, len, rows, coming, lean }
}

impl Assigner {
    pub(crate) const LATENCY: usize = QUEUE - 1;

    pub(crate) const fn new(rule: FieldRule) -> Self {
        let queue = [Frame { number: 0, fields: [None; 2] }; QUEUE];
        Self { rule, queue, first: 0, len: 0, rows: [None; 2], coming: [0; 2], lean: [0; 2] }
    }

    /// Takes the rows of a frame that carry data, from the top.
    pub(crate) fn push(
        &mut self,
        number: u64,
        found: impl Iterator<Item = Found> + Clone,
    ) -> Option<Frame> {
        let tracks = self.track(found);
        for (track, found) in tracks.iter().enumerate() {
            self.rows[track] = found.map(|found| found.row).or(self.rows[track]);
            self.coming[track] += vote(found);
        }
        self.queue[(self.first + self.len) % QUEUE] = Frame { number, fields: tracks };
        self.len += 1;
        if self.len == QUEUE { self.pop() } else { None }
    }

    /// The oldest frame.
    pub(crate) fn pop(&mut self) -> Option<Frame> {
        self.len = self.len.checked_sub(1)?;
        let mut frame = self.queue[self.first];
        self.first = (self.first + 1) % QUEUE;
        let mut verdicts = [0; 2];
        for (track, found) in frame.fields.iter().enumerate() {
            self.coming[track] -= vote(found);
            self.lean[track] = (self.lean[track] + vote(found)).clamp(-LEAN_LIMIT, LEAN_LIMIT);
            // Counting the next frame too turns a track on the first code of a doubled pair.
            let next = if self.len > 0 { vote(&self.queue[self.first].fields[track]) } else { 0 };
            verdicts[track] = match self.lean[track] + next {
                0 => self.coming[track].signum(),
                lean => lean.signum(),
            };
        }
        if self.first_track(&frame, verdicts) == Field::Two {
            frame.fields.swap(0, 1);
        }
        Some(frame)
    }

    fn first_track(&self, frame: &Frame, verdicts: [i32; 2]) -> Field {
        let is = |same: bool, field: Field| if same { field } else { field.other() };
        let rows = [0, 1].map(|track| frame.fields[track].map(|found| found.row));
        let first_is_even = rows[0].or(rows[1].map(|row| row + 1)).is_some_and(|row| row % 2 == 0);
        let first_is_upper = self.rows[1].is_none_or(|second| self.rows[0] < Some(second));
        match self.rule {
            FieldRule::Even(field) => is(first_is_even, field),
            FieldRule::Upper(field) => is(first_is_upper, field),
            FieldRule::Codes if verdicts[0] != verdicts[1] => {
                is(verdicts[0] > verdicts[1], Field::One)
            }
            FieldRule::Codes if self.rows[1].is_some() => is(first_is_upper, Field::One),
            FieldRule::Codes => is(first_is_even, Field::Two),
        }
    }

    /// Gives each track the row that continues it.
    fn track(&self, mut found: impl Iterator<Item = Found> + Clone) -> [Option<Found>; 2] {
        let Some(upper) = found.next() else { return [None; 2] };
        // A picture that was scaled up repeats its rows.
        let differs = |other: &Found| other.reading.bytes != upper.reading.bytes;
        let lower = found.clone().find(differs).or(found.next());
        let upper_is_second = match (self.rows, lower) {
            ([Some(first), Some(second)], Some(_)) => second < first,
            ([Some(first), None], Some(lower)) => lower.row == first,
            ([Some(first), Some(second)], None) => {
                // A picture moves by whole lines of a field, which are two rows.
                let distance = |row: u16| (row.abs_diff(upper.row) % 2, row.abs_diff(upper.row));
                distance(second) < distance(first)
            }
            _ => false,
        };
        if upper_is_second { [lower, Some(upper)] } else { [Some(upper), lower] }
    }
}

fn vote(found: &Option<Found>) -> i32 {
    let trusted = |reading: &Reading| {
        reading.repaired == [false; 2] && reading.confidence.iter().all(|&c| c >= VOTING_CONFIDENCE)
    };
    let reading = found.map(|found| found.reading).filter(trusted);
    match reading.and_then(|reading| Field::of_code(reading.bytes)) {
        Some(Field::One) => VOTE,
        Some(Field::Two) => -VOTE,
        None => 0,
    }
}
