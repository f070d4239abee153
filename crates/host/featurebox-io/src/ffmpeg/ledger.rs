//! Which picture or block of sound each of ffmpeg's complaints is about.
//!
//! ffmpeg's demuxer and decoder run ahead of its output, by a distance that changes from run to run.
//! So a complaint is placed by the line that the same thread prints next.

use std::collections::VecDeque;

use super::log::{Finder, Line, marker};
use crate::messages::report::Complaints;
use crate::time::joins::LEAP;

/// Parts after which a demuxer's complaint is due, even if no time stamp has reached its packet's.
const LONGEST_LEAD: u64 = 128;

/// Seconds of pictures, and of sound, for which a break in continuity waits to see whether it was
/// at a join. The demuxer blames the last packet before it, which may hold much sound.
const JOIN_WITHIN: [f64; 2] = [0.13, 0.5];

/// What was said of one picture or block of sound.
#[derive(Debug, Default)]
pub(crate) struct Note {
    pub(crate) size: Option<(usize, usize)>,
    pub(crate) complaints: Complaints,
    pub(crate) has_late_sound: bool,
}

/// Complaints about the first part from number `part` on that is not before `time`.
#[derive(Debug)]
struct Entry {
    part: u64,
    time: Option<f64>,
    complaints: Complaints,
}

#[derive(Debug, Default)]
pub(crate) struct Ledger {
    /// Whether packets are only copied, so that the demuxer's lines mark the parts.
    is_copy: bool,
    patience: f64,
    decoded: u64,
    shown: u64,
    taken: u64,
    sizes: VecDeque<Option<(usize, usize)>>,
    entries: VecDeque<Entry>,
    /// Complaints that wait for the next line of their finder.
    of_demuxer: Complaints,
    of_decoder: Complaints,
    /// Breaks in continuity, with the time of the packet before the first.
    breaks: Option<(Option<f64>, Complaints)>,
    demuxed: Option<f64>,
    has_late_sound: bool,
    /// Losses that came to light before decoding began, at no known place.
    pub(super) of_probe: Complaints,
}

impl Ledger {
    pub(crate) fn new(is_copy: bool, is_sound: bool) -> Self {
        Self { is_copy, patience: JOIN_WITHIN[usize::from(is_sound)], ..Self::default() }
    }

    pub(crate) fn record(&mut self, line: &Line) {
        match line {
            Line::Damage(text, Finder::Probe) => self.of_probe.add(text),
            Line::Damage(text, Finder::Demuxer) => self.of_demuxer.add(text),
            Line::Damage(text, Finder::Decoder) => self.of_decoder.add(text),
            Line::Damage(text, Finder::Continuity) => {
                self.breaks.get_or_insert((self.demuxed, Complaints::default())).1.add(text);
            }
            Line::Demuxed(time) => {
                self.settle_breaks(*time);
                let complaints = std::mem::take(&mut self.of_demuxer);
                self.enter(time.filter(|_| !self.is_copy), complaints);
                if self.is_copy {
                    self.record(&Line::Shown(None));
                }
            }
            Line::Decoded => {
                let complaints = std::mem::take(&mut self.of_decoder);
                self.enter(None, complaints);
                self.decoded += 1;
            }
            Line::Shown(size) => {
                // ffmpeg 5 does not say when it has decoded sound, but it has only one thread.
                if self.decoded <= self.shown {
                    self.record(&Line::Decoded);
                }
                self.shown += 1;
                self.sizes.push_back(*size);
            }
            Line::LateSound => self.has_late_sound = true,
            Line::Error(_) => {}
        }
        // Some decoders print a complaint in pieces.
        if let Line::Damage(text, _) | Line::Error(text) = line
            && let Some(marker) = marker(text)
        {
            self.record(&marker);
        }
    }

    /// Forgets the breaks if the stamps jump here, and counts them once the stamps have gone on.
    fn settle_breaks(&mut self, time: Option<f64>) {
        let since = |earlier: Option<f64>| time.zip(earlier).map(|(now, then)| now - then);
        if since(self.demuxed).is_some_and(|step| !(0.0..LEAP).contains(&step)) {
            self.breaks = None;
        }
        self.demuxed = time.or(self.demuxed);
        let is_due =
            |(then, _): &mut (Option<f64>, _)| since(*then).is_none_or(|it| it > self.patience);
        if let Some((_, complaints)) = self.breaks.take_if(is_due) {
            self.of_demuxer.merge(complaints);
        }
    }

    fn enter(&mut self, time: Option<f64>, complaints: Complaints) {
        if complaints.first().is_some() {
            self.entries.push_back(Entry { part: self.decoded, time, complaints });
        }
    }

    /// Whether the log has reached the next part.
    pub(crate) fn is_ready(&self) -> bool {
        self.shown > self.taken
    }

    /// What was said of the next part, whose time stamp is `time`.
    pub(crate) fn take(&mut self, time: Option<f64>) -> Note {
        /// The log rounds its times.
        const ROUNDING: f64 = 1e-3;
        let mut note = Note { size: self.sizes.pop_front().flatten(), ..Note::default() };
        self.entries.retain_mut(|entry| {
            let is_early = time.zip(entry.time).is_some_and(|(now, due)| now + ROUNDING < due);
            let waits = self.taken < entry.part + if is_early { LONGEST_LEAD } else { 0 };
            if !waits {
                note.complaints.merge(std::mem::take(&mut entry.complaints));
            }
            waits
        });
        self.taken += 1;
        Note { has_late_sound: std::mem::take(&mut self.has_late_sound), ..note }
    }

    /// All the complaints that are left at the end.
    pub(crate) fn rest(&mut self) -> Complaints {
        let Self { entries, of_decoder, of_demuxer, of_probe, breaks, .. } = std::mem::take(self);
        let entered =
            entries.into_iter().map(|entry| entry.complaints).chain(breaks.map(|it| it.1));
        let mut rest = Complaints::default();
        entered.chain([of_decoder, of_demuxer, of_probe]).for_each(|it| rest.merge(it));
        rest
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn complaints_keep_their_places_however_far_ffmpeg_runs_ahead() {
        let damage = |text: &str, finder| Line::Damage(text.into(), finder);
        let mut ledger = Ledger::default();
        let lines = [
            damage("cut", Finder::Probe),
            damage("packet", Finder::Demuxer),
            Line::Demuxed(Some(3.0)),
            Line::Decoded,
            damage("slice", Finder::Decoder),
        ];
        let later = (0..4).map(|_| Line::Decoded).chain((0..5).map(|_| Line::Shown(None)));
        lines.into_iter().chain(later).for_each(|line| ledger.record(&line));
        let notes = [0.0, 1.0, 2.0, 3.0, 4.0].map(|time| ledger.take(Some(time)).complaints);
        assert_eq!(
            notes.each_ref().map(Complaints::first),
            [None, Some("slice"), None, Some("packet"), None]
        );
        assert_eq!(ledger.rest().first(), Some("cut"));
    }

    #[test]
    fn a_marker_inside_a_complaint_counts() {
        let mut ledger = Ledger::default();
        ledger
            .record(&Line::Damage("slice CRC mismatch 1F!-131074.250000".into(), Finder::Decoder));
        assert!(ledger.is_ready() && ledger.take(None).size == Some((2, 2)));
    }

    #[test]
    fn a_break_in_continuity_is_damage_unless_it_is_at_a_join() {
        let is_damage = |next: f64| {
            let mut ledger = Ledger::new(false, false);
            let broken = Line::Damage("corrupt".into(), Finder::Continuity);
            let lines = [
                Line::Demuxed(Some(5.0)),
                broken,
                Line::Demuxed(Some(5.04)),
                Line::Demuxed(Some(next)),
            ];
            lines.iter().for_each(|line| ledger.record(line));
            ledger.rest().first().is_some()
        };
        assert_eq!([5.08, 7.0, 1.0, 500.0].map(is_damage), [true, true, false, false]);
    }
}
