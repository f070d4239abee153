//! What the user is told of an input: notices on the way, and the damage at the end.

use std::collections::HashMap;
use std::ops::RangeInclusive;

use crate::words::counted;
use crate::{Error, Result};

/// Errors from ffmpeg that belong to one place.
#[derive(Debug, Default)]
pub(crate) struct Complaints {
    count: u64,
    first: Option<String>,
}

impl Complaints {
    pub(crate) fn add(&mut self, message: &str) {
        self.count += 1;
        self.first.get_or_insert_with(|| message.into());
    }

    pub(crate) fn first(&self) -> Option<&str> {
        self.first.as_deref()
    }

    pub(crate) fn merge(&mut self, later: Self) {
        self.count += later.count;
        self.first = self.first.take().or(later.first);
    }
}

/// Notices and damage, in memory that does not grow with the input.
#[derive(Debug, Default)]
pub(crate) struct Report {
    notices: Vec<String>,
    told: HashMap<&'static str, usize>,
    complaints: Complaints,
    damaged_frames: u64,
    last_damaged: Option<u64>,
    places: Vec<RangeInclusive<u64>>,
}

impl Report {
    /// Notices of one kind, or damaged places, that are listed one by one.
    const LISTED: usize = 20;

    pub(crate) fn tell(&mut self, notice: String) {
        self.notices.push(notice);
    }

    /// Tells of something that may happen all through a tape, until enough has been said.
    pub(crate) fn tell_some(&mut self, kind: &'static str, notice: String) {
        let told = self.told.entry(kind).or_default();
        *told += 1;
        if *told <= Self::LISTED {
            self.notices.push(notice);
        } else if *told == Self::LISTED + 1 {
            self.notices.push(format!("further {kind} are not listed"));
        }
    }

    pub(crate) fn take_notices(&mut self) -> Vec<String> {
        std::mem::take(&mut self.notices)
    }

    /// Puts `complaints`, if there are any, down to a frame.
    pub(crate) fn blame(&mut self, frame: u64, complaints: Complaints) {
        if complaints.count == 0 {
            return;
        }
        self.complaints.merge(complaints);
        if self.last_damaged >= Some(frame) {
            return;
        }
        self.last_damaged = Some(frame);
        self.damaged_frames += 1;
        let has_room = self.places.len() < Self::LISTED;
        match self.places.last_mut() {
            Some(run) if run.end() + 1 == frame => *run = *run.start()..=frame,
            _ if has_room => self.places.push(frame..=frame),
            _ => {}
        }
    }

    /// Fails if there was damage to `what`, or an `early_end`.
    pub(crate) fn verdict(&self, name: &str, what: &str, early_end: Option<String>) -> Result<()> {
        let causes: Vec<_> = self.damage(what).into_iter().chain(early_end).collect();
        match causes.is_empty() {
            true => Ok(()),
            false => Err(Error::Damaged { name: name.into(), cause: causes.join("; ") }),
        }
    }

    fn damage(&self, what: &str) -> Option<String> {
        let first = self.complaints.first.as_ref()?;
        let place = |run: &RangeInclusive<u64>| match run.start() == run.end() {
            true => run.start().to_string(),
            false => format!("{}-{}", run.start(), run.end()),
        };
        let mut places = self.places.iter().map(place).collect::<Vec<_>>().join(", ");
        if self.places.last().map(|run| *run.end()) < self.last_damaged {
            places += &format!(" and on to {}", self.last_damaged?);
        }
        let (errors, frames) = (self.complaints.count, self.damaged_frames);
        Some(format!(
            "{} in the {what} of {}, at or just after {} {places} (the first: {first})",
            counted(errors, "decode error"),
            counted(frames, "frame"),
            if frames == 1 { "frame" } else { "frames" },
        ))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn damage_is_counted_and_placed() {
        let mut report = Report::default();
        report.blame(1, Complaints::default());
        assert!(report.verdict("tape", "picture", None).is_ok());
        for frame in [3, 3, 4, 9] {
            report.blame(frame, Complaints { count: 2, first: Some(format!("bad {frame}")) });
        }
        assert_eq!(
            report.verdict("tape", "picture", Some("cut".into())).unwrap_err().to_string(),
            "tape: 8 decode errors in the picture of 3 frames, at or just after frames 3-4, 9 \
             (the first: bad 3); cut"
        );
    }

    #[test]
    fn a_flood_of_notices_is_cut_short() {
        let mut report = Report::default();
        (0..100).for_each(|frame| report.tell_some("gaps", frame.to_string()));
        assert_eq!(report.take_notices()[Report::LISTED..], ["further gaps are not listed"]);
    }
}
