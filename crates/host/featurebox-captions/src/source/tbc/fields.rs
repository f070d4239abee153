//! What a side file says of each field. Its records go by position, whatever their numbers.

use std::fmt;

use serde::Deserialize;
use serde::de::{Deserializer, SeqAccess, Visitor};

use crate::Field;

/// Over three days of video.
const MOST_FIELDS: usize = 1 << 24;

/// What matters of a field's long record.
#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Record {
    /// Without it, the fields are taken to alternate.
    pub(super) is_first_field: Option<bool>,
    pub(super) seq_no: Option<f64>,
    /// Where in the RF capture it was found.
    pub(super) file_loc: Option<f64>,
    /// Whether it was inserted for a frame that the disc skipped.
    pub(super) pad: Option<bool>,
}

pub(super) fn check_count(fields: usize) -> Result<(), String> {
    if fields >= MOST_FIELDS {
        return Err(format!("it lists more than the limit of {MOST_FIELDS} fields"));
    }
    Ok(())
}

/// The fields in the order of the video.
#[derive(Default)]
pub(super) struct Fields {
    flags: Vec<Field>,
    /// The places, in order, of the fields that stand in for lost ones.
    fillers: Vec<u64>,
    /// The last two records.
    recent: [Option<Record>; 2],
}

impl Fields {
    pub(super) fn push(&mut self, record: Record) -> Result<(), String> {
        check_count(self.flags.len())?;
        // A decoder fills a lost field by writing the last one of its kind again, record and all.
        let repeats = |key: fn(&Record) -> Option<f64>| {
            let [earlier, last] = self.recent.each_ref().map(|it| it.as_ref().and_then(key));
            earlier.is_some() && key(&record) == earlier && last != earlier
        };
        let is_same_kind =
            self.recent[0].is_some_and(|it| it.is_first_field == record.is_first_field);
        let is_copy = is_same_kind && (repeats(|it| it.seq_no) || repeats(|it| it.file_loc));
        if is_copy || record.pad == Some(true) {
            self.fillers.push(self.len());
        }
        self.flags.push(match record.is_first_field {
            Some(true) => Field::One,
            Some(false) => Field::Two,
            None => self.field(self.len()),
        });
        self.recent = [self.recent[1], Some(record)];
        Ok(())
    }

    pub(super) fn len(&self) -> u64 {
        self.flags.len() as u64
    }

    /// The field at place `index`. Past the end of the list they alternate.
    pub(super) fn field(&self, index: u64) -> Field {
        let listed = index.min(self.len().saturating_sub(1));
        let field = self.flags.get(listed as usize).copied().unwrap_or(Field::One);
        if (index - listed).is_multiple_of(2) { field } else { field.other() }
    }

    pub(super) fn is_filler(&self, index: u64) -> bool {
        self.fillers.binary_search(&index).is_ok()
    }

    /// Warnings of the fields that are lost.
    pub(super) fn faults(&self) -> impl Iterator<Item = String> {
        let mut repeats = (1..).zip(self.flags.windows(2)).filter(|(_, two)| two[0] == two[1]);
        let repeat = repeats.next().map(|(first, _)| {
            let count = 1 + repeats.count();
            format!("the field flag repeats at field {first} ({count} in all), so a field may be lost there")
        });
        let filler = self.fillers.first().map(|first| {
            let count = self.fillers.len();
            format!(
                "field {first} only fills the place of a lost one ({count} in all), and is not read"
            )
        });
        repeat.into_iter().chain(filler)
    }

    /// Three alike are one wrong flag more often than two lost fields.
    pub(super) fn mended(mut self) -> Self {
        for middle in 1..self.flags.len().saturating_sub(1) {
            if self.flags[middle - 1..=middle + 1] == [self.flags[middle]; 3] {
                self.flags[middle] = self.flags[middle].other();
            }
        }
        self
    }
}

impl<'de> Deserialize<'de> for Fields {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_seq(Self::default())
    }
}

impl<'de> Visitor<'de> for Fields {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an array of fields")
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut records: A) -> Result<Self, A::Error> {
        while let Some(record) = records.next_element()? {
            self.push(record).map_err(serde::de::Error::custom)?;
        }
        Ok(self)
    }
}
