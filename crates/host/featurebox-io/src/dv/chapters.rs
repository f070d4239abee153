//! A tape's recordings, from breaks in its dates and changes of its aspect ratio.

use std::ops::Range;

use super::Recorded;
use crate::Ratio;

/// Frames in a row that make a change believed. One alone may be misread.
const LASTING: u64 = 2;
/// Frames without a date that make a chapter. A dropout loses fewer.
const UNDATED: u64 = 30;

/// Frames of a DV tape that were recorded in one go, in one shape.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Chapter {
    /// Its frames, counted from the start of the file.
    pub frames: Range<u64>,
    /// When it begins by the camera's clock, such as `2024-07-08 19:55:58`.
    pub recorded: Option<String>,
    /// The shape of its pictures, 4:3 or 16:9, if they say.
    pub aspect: Option<Ratio>,
}

/// What one frame says of its recording.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Label {
    pub(crate) frame: u64,
    pub(crate) recorded: Option<Recorded>,
    pub(crate) aspect: Option<Ratio>,
}

/// Frames that follow on from each other.
#[derive(Clone, Copy, Debug)]
struct Take {
    first: Label,
    last: Label,
    count: u64,
}

#[derive(Debug)]
pub(crate) struct ChapterFinder {
    rate: Ratio,
    takes: Vec<Take>,
    /// The frames that do not follow on from the last take, until there are enough of them.
    doubtful: Option<Take>,
}

impl Take {
    /// Adds the frame of `label`, if it follows on.
    fn extend(&mut self, label: Label, rate: Ratio) -> bool {
        let elapsed = (label.frame.saturating_sub(self.last.frame) as f64 / rate.to_f64()) as i64;
        let is_in_time = match (self.last.recorded, label.recorded) {
            (Some(then), Some(now)) => (-1..=elapsed + 1).contains(&now.since(then)),
            (then, now) => then == now,
        };
        let follows = is_in_time && self.first.aspect.zip(label.aspect).is_none_or(|(a, b)| a == b);
        if follows {
            (self.last, self.count) = (label, self.count + 1);
            self.first.aspect = self.first.aspect.or(label.aspect);
        }
        follows
    }

    /// Whether it differs from its neighbour only in having lost its dates, and not for long.
    fn is_dropout_beside(self, other: Self) -> bool {
        self.count < UNDATED
            && self.first.recorded.is_none()
            && other.first.recorded.is_some()
            && self.first.aspect.is_none_or(|aspect| other.first.aspect == Some(aspect))
    }
}

impl ChapterFinder {
    pub(crate) const fn new(rate: Ratio) -> Self {
        Self { rate, takes: Vec::new(), doubtful: None }
    }

    pub(crate) fn push(&mut self, label: Label) {
        if self.takes.last_mut().is_some_and(|take| take.extend(label, self.rate)) {
            self.doubtful = None;
            return;
        }
        if !self.doubtful.as_mut().is_some_and(|take| take.extend(label, self.rate)) {
            self.doubtful = Some(Take { first: label, last: label, count: 1 });
        }
        let Some(take) = self.doubtful.take_if(|take| take.count >= LASTING) else { return };
        let is_resumed = self.takes.pop_if(|last| last.is_dropout_beside(take)).is_some()
            && self.takes.last_mut().is_some_and(|before| before.extend(label, self.rate));
        self.takes.extend((!is_resumed).then_some(take));
    }

    /// The chapters, which cover `frames`.
    pub(crate) fn finish(mut self, frames: Range<u64>) -> Vec<Chapter> {
        if self.takes.is_empty() {
            self.takes.extend(self.doubtful);
        } else if let [.., before, last] = self.takes[..]
            && last.is_dropout_beside(before)
        {
            self.takes.pop();
        }
        let breaks = self.takes.iter().skip(1).map(|take| take.first.frame);
        let bounds: Vec<_> = [frames.start].into_iter().chain(breaks).chain([frames.end]).collect();
        let chapter = |(take, bounds): (&Take, &[u64])| Chapter {
            frames: bounds[0]..bounds[1],
            recorded: take.first.recorded.map(|it| it.to_string()),
            aspect: take.first.aspect,
        };
        self.takes.iter().zip(bounds.windows(2)).map(chapter).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Each part has its frames, the second of the day at which it starts, and whether it is wide.
    fn starts(parts: &[(u64, Option<u64>, bool)]) -> Vec<u64> {
        let (mut finder, mut frame) = (ChapterFinder::new(Ratio::PAL), 0);
        for &(count, start, is_wide) in parts {
            for second in (0..count).map(|it| start.map(|start| start + it / 25)) {
                let time = |it: u64| Some([it / 3600, it / 60 % 60, it % 60].map(|it| it as u8));
                let recorded =
                    second.map(|it| Recorded { year: 2001, month: 2, day: 3, time: time(it) });
                let aspect = if is_wide { Ratio::new(16, 9) } else { Ratio::new(4, 3) };
                finder.push(Label { frame, recorded, aspect });
                frame += 1;
            }
        }
        finder.finish(0..frame).iter().map(|chapter| chapter.frames.start).collect()
    }

    #[test]
    fn a_leap_of_the_clock_or_a_new_shape_starts_a_chapter() {
        let tape =
            [(99, Some(50), false), (5, Some(56), false), (5, Some(9), false), (5, Some(9), true)];
        assert_eq!(starts(&tape), [0, 99, 104, 109]);
        assert_eq!(starts(&[(50, None, false), (40, None, true), (5, Some(9), true)]), [0, 50, 90]);
        assert_eq!(starts(&[(5, None, false), (5, None, true)]), [0, 5]);
        assert_eq!(
            starts(&[(50, Some(0), false), (50, None, false), (5, Some(4), false)]),
            [0, 50, 100]
        );
    }

    #[test]
    fn a_misread_frame_or_a_dropout_does_not() {
        for odd in [(1, Some(999), false), (1, Some(1), true), (25, None, false)] {
            assert_eq!(starts(&[(25, Some(0), false), odd, (25, Some(1), false)]), [0]);
            assert_eq!(starts(&[odd, (25, Some(1), false), odd]), [0]);
        }
    }
}
