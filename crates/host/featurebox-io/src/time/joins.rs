//! Joins: the places where a file's time stamps start again or leap, and a new segment begins.

use std::sync::Mutex;

use crate::Ratio;
use crate::system::os::lock;

/// Seconds past which a leap forward in a broadcast or disc stream is a join, and not a gap.
pub(crate) const LEAP: f64 = 10.0;

/// The time stamps that one segment's pictures span.
#[derive(Clone, Copy, Debug)]
struct Span {
    first: f64,
    last: f64,
    /// Packets without a stamp since the one that is shown last.
    untimed: u32,
}

/// Finds the joins among a video's packets. Pictures and sound both number segments by this.
#[derive(Debug)]
pub(crate) struct JoinFinder {
    /// Seconds in a frame.
    frame: f64,
    longest_gap: f64,
    spans: Vec<Span>,
}

impl JoinFinder {
    pub(crate) fn new(rate: Ratio, leaps_are_joins: bool) -> Self {
        let frame = rate.to_f64().recip();
        let longest_gap = if leaps_are_joins { LEAP.max(20.0 * frame) } else { f64::INFINITY };
        Self { frame, longest_gap, spans: Vec::new() }
    }

    /// Takes the next packet in coding order, and returns its segment.
    pub(crate) fn push(&mut self, time: Option<f64>, is_key: bool) -> u32 {
        // A key frame is shown after all that was coded before it. Others may be reordered.
        let furthest_back = if is_key { 1.5 * self.frame } else { (17.0 * self.frame).max(1.0) };
        match (self.spans.last_mut(), time) {
            (Some(span), Some(time))
                if (-furthest_back..self.longest_gap).contains(&(time - span.last)) =>
            {
                span.first = span.first.min(time);
                if time > span.last {
                    (span.last, span.untimed) = (time, 0);
                }
            }
            (_, Some(time)) => self.spans.push(Span { first: time, last: time, untimed: 0 }),
            (Some(span), None) => span.untimed = span.untimed.saturating_add(1),
            (None, None) => {}
        }
        self.segment()
    }

    pub(crate) fn segment(&self) -> u32 {
        self.spans.len().saturating_sub(1) as u32
    }

    /// The latest time stamp of the present segment.
    pub(crate) fn time(&self) -> Option<f64> {
        self.spans.last().map(|span| span.last)
    }

    /// About how many seconds the stamps leap in all the joins from one segment to a later one.
    pub(crate) fn leap(&self, from: u32, to: u32) -> f64 {
        let spans = self.spans.get(from as usize..=to as usize).unwrap_or_default();
        let end = |span: &Span| span.last + (1.0 + f64::from(span.untimed)) * self.frame;
        spans.windows(2).map(|pair| pair[1].first - end(&pair[0])).sum()
    }
}

/// Where the pictures of one segment were put.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Segment {
    pub(crate) number: u32,
    /// Its first frame, which may be a half.
    pub(crate) start: f64,
    /// The time stamp that frame 0 would have in this segment.
    pub(crate) origin: f64,
}

/// The segments after the first, as the pictures reach them. The sound follows these.
#[derive(Debug, Default)]
pub(crate) struct Segments(Mutex<Vec<Segment>>);

impl Segments {
    pub(crate) fn add(&self, segment: Segment) {
        let mut segments = lock(&self.0);
        if segments.last().map_or(0, |last| last.number) < segment.number {
            segments.push(segment);
        }
    }

    /// The last that has begun by `frame`, and the first that has not.
    pub(crate) fn around(&self, frame: f64) -> [Option<Segment>; 2] {
        let segments = lock(&self.0);
        let (begun, later) = segments.split_at(segments.partition_point(|it| it.start <= frame));
        [begun.last().copied(), later.first().copied()]
    }

    pub(crate) fn numbered(&self, number: u32) -> Option<Segment> {
        let segments = lock(&self.0);
        segments.binary_search_by_key(&number, |it| it.number).ok().map(|at| segments[at])
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn segments(leaps_are_joins: bool, packets: &[(i32, bool)]) -> (Vec<u32>, JoinFinder) {
        let mut finder = JoinFinder::new(Ratio::PAL, leaps_are_joins);
        let time = |frame: i32| Some(f64::from(frame) / 25.0).filter(|_| frame >= 0);
        (packets.iter().map(|&(frame, is_key)| finder.push(time(frame), is_key)).collect(), finder)
    }

    #[test]
    fn reordering_is_no_join_but_a_key_frame_that_steps_back_is() {
        let packets = [(0, true), (3, false), (1, false), (2, false), (-1, false), (0, true)];
        let (found, finder) = segments(true, &packets);
        assert_eq!(found, [0, 0, 0, 0, 0, 1]);
        assert_eq!((finder.leap(0, 1) * 25.0).round(), -5.0);
    }

    #[test]
    fn a_leap_is_a_join_only_in_streams_that_are_joined_so() {
        let packets = [(0, true), (200, true), (2000, true)];
        assert_eq!([true, false].map(|it| segments(it, &packets).0), [[0, 0, 1], [0, 0, 0]]);
    }
}
