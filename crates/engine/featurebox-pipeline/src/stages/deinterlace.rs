//! `deinterlace`: a progressive frame of each field, by `vt-deinterlace` or `mc-deinterlace`.

use featurebox_models::Fields;

use super::denoise;
use super::history::{self, History, LOOKAHEAD};
use super::kind::{Kind, Parsed, parsed};
use super::motion::{self, Reducer, Reel, Shot};
use crate::{Format, Frame, Needs, Outbox, Plan, Result, Scan, Stage, Step};

pub(super) const KIND: Kind = Kind {
    name: "deinterlace",
    summary: "Motion-adaptive or motion-compensated de-interlacing",
    parse,
};

fn parse(fields: &mut Fields) -> Parsed {
    let meaning = "A frame for every field, or only for the first field of each frame.";
    let stride = fields.choice("rate", meaning, &[("field", 1), ("frame", 2)])?;
    let meaning = "Following the motion gives a much better picture, and takes much longer.";
    let is_compensated =
        fields.choice("method", meaning, &[("adaptive", false), ("compensated", true)])?;
    let meaning =
        "1 reduces noise in the same passes, which is better than `denoise` before or after.";
    let (reduces, reducer) = (fields.flag("denoise", meaning)?, Reducer::read(fields)?);
    if reduces && !is_compensated {
        return Err(fields.bad("denoise=1 needs method=compensated").into());
    } else if !reduces && !reducer.is_measured() {
        return Err(fields.bad("sigma needs method=compensated,denoise=1").into());
    }
    parsed(Deinterlace { stride, is_compensated, reducer: reduces.then_some(reducer) })
}

struct Deinterlace {
    /// Fields from one output frame to the next.
    stride: u32,
    is_compensated: bool,
    reducer: Option<Reducer>,
}

impl Stage for Deinterlace {
    fn name(&self) -> &'static str {
        KIND.name
    }

    fn needs(&self, _: Format) -> Needs {
        let window = if self.is_compensated { motion::WINDOW } else { history::WINDOW };
        Needs::default().with_field_order().with_window(window, window)
    }

    fn input_format(&self, offered: Format) -> Format {
        let passes = offered.scan == Scan::Progressive && self.reducer.is_none();
        if passes { offered } else { offered.for_blocks() }
    }

    fn plan(&self, plan: &mut Plan<'_>) -> Result<()> {
        let Some(order) = plan.field_order()? else {
            let Some(reducer) = self.reducer else {
                plan.notice("the frames are progressive, and pass unchanged");
                return Ok(());
            };
            plan.notice("the frames are progressive, so only their noise is reduced");
            return denoise::add(plan, reducer);
        };
        let (mut format, stride) = (plan.format(), u64::from(self.stride));
        (format.scan, format.rate) = (Scan::Progressive, format.rate.times(2, self.stride));
        if self.is_compensated {
            let mut fields = 0_u64..;
            return Reel::add(plan, self.reducer, format, move |shot: Shot, out: &mut Outbox| {
                if fields.next().is_some_and(|field| field.is_multiple_of(stride)) {
                    out.job(move || shot.passes.frame(&shot.pictures, format));
                }
            });
        }
        let history = History::new(order, plan.backend(), format);
        plan.step(format, Deinterlacer { history, next: 0, stride });
        Ok(())
    }
}

struct Deinterlacer {
    history: History,
    /// The next field to make a frame of.
    next: u64,
    stride: u64,
}

impl Deinterlacer {
    /// Makes frames of all fields but the last `held`.
    fn give(&mut self, held: u64, out: &mut Outbox) {
        while self.next + held < self.history.fields() {
            out.job(self.history.deinterlace(self.next));
            self.next += self.stride;
        }
        self.history.forget_before(self.next);
    }
}

impl Step for Deinterlacer {
    fn push(&mut self, frame: Frame, out: &mut Outbox) -> Result<()> {
        self.history.push(frame)?;
        self.give(LOOKAHEAD, out);
        Ok(())
    }

    fn finish(&mut self, out: &mut Outbox) -> Result<()> {
        self.give(0, out);
        Ok(())
    }
}
