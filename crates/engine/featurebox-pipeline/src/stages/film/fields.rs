//! Film frames from interlaced video.

use super::pace::{FIELD, Pace};
use crate::analysis::{Analyser, Cadence, Picture, pulldown_of};
use crate::stages::history::History;
use crate::{FieldOrder, Frame, Outbox, Plan, Ratio, Result, Scan, Step};

pub(super) fn plan(plan: &mut Plan<'_>, order: FieldOrder, cadence: Option<Cadence>) {
    let mut format = plan.format();
    let rate = format.rate.snapped();
    let is_sixty_hertz = [Ratio::NTSC, Ratio::ONE.times(30, 1)].contains(&rate);
    let cadence =
        cadence.unwrap_or(if is_sixty_hertz { Cadence::ThreeTwo } else { Cadence::TwoTwo });
    let period = if cadence == Cadence::ThreeTwo { 5 } else { 4 };
    (format.scan, format.rate) = (Scan::Progressive, rate.times(4, period));
    let weaver = Weaver {
        history: History::new(order, plan.backend(), format),
        analyser: Analyser::new(plan.backend()).with_order(order),
        cadence,
        rate,
        pace: Pace::new(period.into()),
        counts: Counts::default(),
    };
    plan.step(format, weaver);
}

struct Weaver {
    history: History,
    analyser: Analyser,
    cadence: Cadence,
    /// The input's frame rate.
    rate: Ratio,
    pace: Pace,
    counts: Counts,
}

/// What became of the pictures.
#[derive(Default)]
struct Counts {
    woven: u64,
    deinterlaced: u64,
    /// Moving pictures in the cadence that the output's rate does not suit.
    other_cadence: u64,
}

impl Weaver {
    fn place(&mut self, picture: Picture, out: &mut Outbox) {
        let (end, counts) = (picture.end() * FIELD, out.is_wanted());
        if picture.fields == 1 {
            for _ in 0..self.pace.nearest(end) {
                self.counts.deinterlaced += u64::from(out.is_wanted());
                out.job(self.history.deinterlace(picture.start));
            }
        } else {
            let times = match (
                picture.is_repeat && self.cadence == Cadence::ThreeTwo,
                picture.repeat_phase,
            ) {
                (false, _) => self.pace.whole(end, counts),
                (true, Some(_)) => self.pace.spare(end),
                // A still leaves slack on both sides for the film that follows it.
                (true, None) => self.pace.nearest(end),
            };
            for _ in 0..times {
                self.counts.woven += u64::from(out.is_wanted());
                out.job(self.history.weave(picture.start));
            }
        }
        let is_other = ![self.cadence, Cadence::Video].contains(&pulldown_of(&picture, self.rate));
        self.counts.other_cadence += u64::from(counts && is_other && picture.moves);
        self.history.forget_before(picture.end());
    }
}

impl Step for Weaver {
    fn push(&mut self, frame: Frame, out: &mut Outbox) -> Result<()> {
        let pictures = self.analyser.push(&frame)?;
        self.history.push(frame)?;
        pictures.into_iter().for_each(|picture| self.place(picture, out));
        Ok(())
    }

    fn finish(&mut self, out: &mut Outbox) -> Result<()> {
        self.analyser.finish().into_iter().for_each(|picture| self.place(picture, out));
        let Counts { woven, deinterlaced, other_cadence } = self.counts;
        let mut text = format!("film: frames woven: {woven}, de-interlaced: {deinterlaced}");
        text += &self.pace.cost();
        if 2 * other_cadence > woven {
            let other = if self.cadence == Cadence::TwoTwo { "3:2" } else { "2:2" };
            text += &format!("; most of this film is {other}, so use film:pulldown={other}");
        }
        out.notice(text);
        Ok(())
    }
}
