//! `deinterlace`: a progressive frame of each field, by `vt-deinterlace`.

use featurebox_models::Fields;

use super::history::{History, LOOKAHEAD, WINDOW};
use super::kind::{Kind, Parsed, parsed};
use crate::{Format, Frame, Needs, Outbox, Plan, Result, Scan, Stage, Step};

pub(super) const KIND: Kind =
    Kind { name: "deinterlace", summary: "Motion-adaptive de-interlacing", parse };

fn parse(fields: &mut Fields) -> Parsed {
    let meaning = "A frame for every field, or only for the first field of each frame.";
    let stride = fields.choice("rate", meaning, &[("field", 1), ("frame", 2)])?;
    parsed(Deinterlace { stride })
}

struct Deinterlace {
    /// Fields from one output frame to the next.
    stride: u32,
}

impl Stage for Deinterlace {
    fn name(&self) -> &'static str {
        KIND.name
    }

    fn needs(&self, _: Format) -> Needs {
        Needs::default().with_field_order().with_window(WINDOW, WINDOW)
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
        (format.scan, format.rate) = (Scan::Progressive, format.rate.times(2, self.stride));
        let history = History::new(order, plan.backend(), format);
        plan.step(format, Deinterlacer { history, next: 0, stride: self.stride.into() });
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
