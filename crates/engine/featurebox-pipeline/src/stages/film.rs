//! `film`: the frames that a telecine spread over fields, put together again.

use featurebox_models::Fields;

use crate::analysis::{Analyser, Cadence, Picture};

use super::history::History;
use super::kind::{Kind, Parsed, parsed};
use crate::{Format, Frame, Needs, Outbox, Plan, Ratio, Result, Scan, Stage, Step};

pub(super) const KIND: Kind =
    Kind { name: "film", summary: "Film frames back from 2:2 or 3:2 pull-down", parse };

/// Time is counted in half fields, in which both kinds of output frame are whole.
const FIELD: u64 = 2;

fn parse(fields: &mut Fields) -> Parsed {
    let meaning = "2:2 keeps the frame rate, and 3:2 gives four frames for five; auto goes by the \
                   first film in the pictures, or else by the rate.";
    let choices =
        [("auto", None), ("2:2", Some(Cadence::TwoTwo)), ("3:2", Some(Cadence::ThreeTwo))];
    let given = fields.choice("pulldown", meaning, &choices)?;
    parsed(InverseTelecine { given })
}

struct InverseTelecine {
    /// The pull-down, if the user gave it.
    given: Option<Cadence>,
}

impl Stage for InverseTelecine {
    fn name(&self) -> &'static str {
        KIND.name
    }

    fn needs(&self, _: Format) -> Needs {
        let needs = Needs::default().with_field_order();
        if self.given.is_none() { needs.with_cadence() } else { needs }
    }

    fn input_format(&self, offered: Format) -> Format {
        if offered.scan == Scan::Progressive { offered } else { offered.for_blocks() }
    }

    fn plan(&self, plan: &mut Plan<'_>) -> Result<()> {
        let Some(order) = plan.field_order()? else {
            plan.notice("the frames are progressive, and pass unchanged");
            return Ok(());
        };
        let mut format = plan.format();
        let is_sixty_hertz =
            [Ratio::NTSC, Ratio::ONE.times(30, 1)].contains(&format.rate.snapped());
        let usual = if is_sixty_hertz { Cadence::ThreeTwo } else { Cadence::TwoTwo };
        let cadence = self.given.or(plan.cadence()).unwrap_or(usual);
        let period = if cadence == Cadence::ThreeTwo { 5 } else { 4 };
        (format.scan, format.rate) = (Scan::Progressive, format.rate.snapped().times(4, period));
        let film = Film {
            history: History::new(order, plan.backend(), format),
            analyser: Analyser::new(plan.backend()).with_order(order),
            cadence,
            period: period.into(),
            counts: Counts::default(),
        };
        plan.step(format, film);
        Ok(())
    }
}

struct Film {
    history: History,
    analyser: Analyser,
    cadence: Cadence,
    /// How long an output frame lasts.
    period: u64,
    counts: Counts,
}

/// What became of the pictures.
#[derive(Default)]
struct Counts {
    woven: u64,
    deinterlaced: u64,
    /// Of the woven frames, those that were given a second time.
    repeated: u64,
    dropped: u64,
    /// Moving pictures in the cadence that the output's rate does not suit.
    other_cadence: u64,
}

impl Film {
    /// How long the frames given so far last.
    fn clock(&self) -> u64 {
        (self.counts.woven + self.counts.deinterlaced) * self.period
    }

    /// Gives a picture as often as keeps the output within a frame of the input. A whole frame has
    /// all of that slack, so that edits seldom cost one; a lone field only fills a gap.
    fn place(&mut self, picture: Picture, out: &mut Outbox) {
        let end = picture.end() * FIELD;
        if picture.fields == 1 {
            if self.clock() + self.period.div_ceil(2) <= end {
                self.give(picture, out);
            }
        } else if self.clock() > end {
            self.counts.dropped += 1;
        } else {
            self.give(picture, out);
            if self.clock() + self.period <= end {
                self.give(picture, out);
                self.counts.repeated += 1;
            }
        }
        let is_other = ![self.cadence, Cadence::Video].contains(&picture.cadence);
        self.counts.other_cadence += u64::from(is_other && picture.moves);
        self.history.forget_before(picture.end());
    }

    fn give(&mut self, picture: Picture, out: &mut Outbox) {
        if picture.fields == 1 {
            out.job(self.history.deinterlace(picture.start));
            self.counts.deinterlaced += 1;
        } else {
            out.job(self.history.weave(picture.start));
            self.counts.woven += 1;
        }
    }
}

impl Step for Film {
    fn push(&mut self, frame: Frame, out: &mut Outbox) -> Result<()> {
        let pictures = self.analyser.push(&frame)?;
        self.history.push(frame)?;
        pictures.into_iter().for_each(|picture| self.place(picture, out));
        Ok(())
    }

    fn finish(&mut self, out: &mut Outbox) -> Result<()> {
        self.analyser.finish().into_iter().for_each(|picture| self.place(picture, out));
        let Counts { woven, deinterlaced, repeated, dropped, other_cadence } = self.counts;
        let mut text = format!("film: frames woven: {woven}, de-interlaced: {deinterlaced}");
        if repeated + dropped > 0 {
            text += &format!("; to keep time, repeated: {repeated}, dropped: {dropped}");
        }
        if 2 * other_cadence > woven {
            let other = if self.cadence == Cadence::TwoTwo { "3:2" } else { "2:2" };
            text += &format!("; most of this film is {other}, so use film:pulldown={other}");
        }
        out.notice(text);
        Ok(())
    }
}
