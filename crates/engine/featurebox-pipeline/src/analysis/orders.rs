//! Where in a video the field order changes.
//!
//! The search for the order starts again each time that it ends. When one finds the other order, the
//! change is put after the last frame at which the old order's lead in votes was greatest.

use super::survey::MOVING_SECONDS;
use super::votes::{FieldOrderVotes, Vote};
use crate::{FieldOrder, Ratio, Scan};

/// An order with fewer half votes than this never held, and has no run of its own.
const LEAST_SUPPORT: u64 = 4;

/// Frames with one field order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct OrderRun {
    /// Its first frame, counted from 0.
    pub first: u64,
    /// Its last frame.
    pub last: u64,
    /// Its order.
    pub order: FieldOrder,
}

/// Gathers votes into runs. Where they decide nothing, the flag stands.
#[derive(Clone, Debug, Default)]
pub(super) struct OrderRuns {
    /// The first frame of each run.
    starts: Vec<(u64, FieldOrder)>,
    flag: Option<FieldOrder>,
    /// Whether any search has found an order.
    is_combed: bool,
    stretch: Stretch,
}

/// The frames since the flag last changed.
#[derive(Clone, Debug, Default)]
struct Stretch {
    search: FieldOrderVotes,
    has_searched: bool,
    /// Half votes for the order in force, and those by which it has fallen behind its greatest lead.
    support: u64,
    deficit: u64,
    /// The frame after that lead.
    turn: u64,
}

impl OrderRuns {
    /// Takes the flag of `frame`, before its vote.
    pub(super) fn flag(&mut self, frame: u64, order: FieldOrder) {
        if self.flag.replace(order) != Some(order) {
            self.end_stretch();
            self.start(frame, order);
            self.stretch = Stretch { turn: frame, ..Stretch::default() };
        }
    }

    pub(super) fn count(&mut self, frame: u64, vote: Vote, rate: Ratio) {
        let (held, stretch) = (self.order(), &mut self.stretch);
        if let Vote::Interlaced(order, combs) = vote {
            let halves = combs.map(u64::from).iter().sum::<u64>();
            if Some(order) != held {
                stretch.deficit += halves;
            } else if halves > 0 {
                stretch.support += halves;
                stretch.deficit = stretch.deficit.saturating_sub(halves);
                if stretch.deficit == 0 && stretch.support >= LEAST_SUPPORT {
                    stretch.turn = frame + 1;
                    // Votes from before a change would only delay the search that finds it.
                    if self.is_combed {
                        (stretch.search, stretch.has_searched) = (FieldOrderVotes::default(), true);
                    }
                }
            }
        }
        stretch.search.count(vote);
        if stretch.search.is_settled() {
            self.follow_search();
            let (support, turn) = (LEAST_SUPPORT, frame + 1);
            self.stretch = Stretch { has_searched: true, support, turn, ..Stretch::default() };
        } else if stretch.search.moving() as f64 > MOVING_SECONDS * rate.to_f64() {
            (stretch.search, stretch.has_searched) = (FieldOrderVotes::default(), true);
        }
    }

    /// The runs of a video of `frames` frames, or none if it has shown no order anywhere.
    pub(super) fn finish(mut self, frames: u64) -> Vec<OrderRun> {
        self.end_stretch();
        let (mut runs, mut end) = (Vec::new(), frames);
        for (index, &(first, order)) in self.starts.iter().enumerate().rev() {
            let first = if index == 0 { 0 } else { first };
            runs.extend((self.is_combed && first < end).then(|| OrderRun {
                first,
                last: end - 1,
                order,
            }));
            end = first;
        }
        runs.reverse();
        runs
    }

    fn order(&self) -> Option<FieldOrder> {
        self.starts.last().map(|&(_, order)| order)
    }

    /// A stretch too short for one whole search is judged as a short video is.
    fn end_stretch(&mut self) {
        if !self.stretch.has_searched {
            self.follow_search();
        }
    }

    fn follow_search(&mut self) {
        if let Scan::Interlaced(order) = self.stretch.search.scan(2) {
            self.is_combed = true;
            self.start(self.stretch.turn, order);
        }
    }

    fn start(&mut self, frame: u64, order: FieldOrder) {
        self.starts.pop_if(|&mut (first, _)| first == frame);
        if self.order() != Some(order) {
            self.starts.push((frame, order));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use FieldOrder::{BottomFirst, TopFirst};

    /// `t` and `b` vote, `w` is half a vote for bottom first, and `T` and `B` flag the next frame.
    fn runs(script: &[(char, u64)]) -> Vec<(u64, FieldOrder)> {
        let (mut runs, mut frame) = (OrderRuns::default(), 0);
        for &(kind, count) in script {
            let vote = match kind {
                'T' | 'B' => {
                    runs.flag(frame, if kind == 'T' { TopFirst } else { BottomFirst });
                    continue;
                }
                't' => Vote::Interlaced(TopFirst, [true; 2]),
                'b' => Vote::Interlaced(BottomFirst, [true; 2]),
                'w' => Vote::Interlaced(BottomFirst, [true, false]),
                'p' => Vote::Progressive,
                _ => Vote::Still,
            };
            (frame..frame + count).for_each(|frame| runs.count(frame, vote, Ratio::PAL));
            frame += count;
        }
        runs.finish(frame).iter().map(|run| (run.first, run.order)).collect()
    }

    #[test]
    fn a_change_is_put_after_the_last_vote_for_the_old_order() {
        for first in [5, 12, 23, 500] {
            let script = [('T', 0), ('t', first), ('.', 3), ('b', 20), ('t', 13)];
            assert_eq!(
                runs(&script),
                [(0, TopFirst), (first, BottomFirst), (first + 23, TopFirst)]
            );
        }
    }

    #[test]
    fn a_wrong_flag_has_no_run() {
        assert_eq!(runs(&[('T', 0), ('.', 900), ('t', 1), ('b', 30)]), [(0, BottomFirst)]);
        assert_eq!(runs(&[('T', 0), ('t', 30), ('B', 0), ('t', 5)]), [(0, TopFirst)]);
    }

    #[test]
    fn the_flag_stands_where_the_pictures_are_silent() {
        let script = [('T', 0), ('t', 30), ('B', 0), ('.', 5), ('T', 0), ('t', 30)];
        assert_eq!(runs(&script), [(0, TopFirst), (30, BottomFirst), (35, TopFirst)]);
    }

    #[test]
    fn wipes_and_stray_votes_change_nothing() {
        assert_eq!(runs(&[('t', 24), ('w', 90), ('t', 30), ('b', 8)]), [(0, TopFirst)]);
        assert_eq!(runs(&[[('p', 99), ('b', 2)]; 50].concat()), []);
    }
}
