//! Film frames from progressive video, in which some of them are repeated.

use std::collections::VecDeque;

use super::pace::Pace;
use crate::analysis::{Decision, Pattern, RepeatFinder};
use crate::{Frame, Outbox, Plan, Result, Step};

/// The frames in a cycle. An output frame lasts so many units of time, if an input frame lasts one for
/// each picture in the cycle.
const PERIOD: u32 = 5;

pub(super) fn plan(plan: &mut Plan<'_>, pattern: Pattern) {
    let (mut format, pictures) = (plan.format(), PERIOD - pattern.count());
    format.rate = format.rate.snapped().times(pictures, PERIOD);
    let decimator = Decimator {
        finder: RepeatFinder::new(pattern, true, plan.backend()),
        undecided: VecDeque::new(),
        shown: None,
        duration: pictures.into(),
        end: 0,
        pace: Pace::new(PERIOD.into()),
        has_begun: false,
        given: 0,
        repeats: 0,
    };
    plan.step(format, decimator);
}

struct Decimator {
    finder: RepeatFinder,
    undecided: VecDeque<Frame>,
    /// The last new picture, which waits until its repeats have shown how long it lasts.
    shown: Option<(Frame, Decision)>,
    /// How long an input frame lasts, and when the last decided one ends.
    duration: u64,
    end: u64,
    pace: Pace,
    has_begun: bool,
    given: u64,
    repeats: u64,
}

impl Decimator {
    fn take(&mut self, decisions: Vec<Decision>, out: &mut Outbox) {
        for decision in decisions {
            let frame = self.undecided.pop_front().expect("each frame has one decision");
            if decision.is_repeat {
                self.repeats += u64::from(out.is_wanted());
            } else {
                self.give(out);
                self.shown = Some((frame, decision));
            }
            self.end += self.duration;
        }
    }

    fn give(&mut self, out: &mut Outbox) {
        let Some((frame, Decision { phase, moves, .. })) = self.shown.take() else { return };
        // A still leaves the slack for the film that follows it.
        let is_still = phase.is_none() && !moves && self.has_begun;
        let counts = out.is_wanted();
        let times =
            if is_still { self.pace.spare(self.end) } else { self.pace.whole(self.end, counts) };
        for _ in 0..times {
            self.given += u64::from(out.is_wanted());
            out.frame(frame.clone());
        }
        self.repeats += u64::from(counts && is_still && times == 0);
        self.has_begun |= times > 0;
    }
}

impl Step for Decimator {
    fn push(&mut self, frame: Frame, out: &mut Outbox) -> Result<()> {
        let decisions = self.finder.push(&frame)?;
        self.undecided.push_back(frame);
        self.take(decisions, out);
        Ok(())
    }

    fn finish(&mut self, out: &mut Outbox) -> Result<()> {
        let decisions = self.finder.finish();
        self.take(decisions, out);
        self.give(out);
        let (given, repeats, cost) = (self.given, self.repeats, self.pace.cost());
        out.notice(format!("film: whole frames: {given}, repeats removed: {repeats}{cost}"));
        Ok(())
    }
}
