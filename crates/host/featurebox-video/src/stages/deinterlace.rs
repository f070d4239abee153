//! `deinterlace`: a progressive frame of each field, by `vt-deinterlace`.

use featurebox_io::{Frame, Scan};

use super::{Kind, Recipe, recipe};
use crate::Result;
use crate::fields::Fields;
use crate::history::{History, LOOKAHEAD};
use crate::stage::{Outbox, Stage};

pub(super) const KIND: Kind =
    Kind { name: "deinterlace", summary: "Motion-adaptive de-interlacing", parse };

fn parse(fields: &mut Fields) -> Result<Recipe> {
    let meaning = "A frame for every field, or only for the first field of each frame.";
    let stride = fields.choice("rate", meaning, &[("field", 1), ("frame", 2)])?;
    recipe(move |plan| {
        let Some(order) = plan.field_order()? else {
            plan.notice("the frames are progressive, and pass unchanged");
            return Ok(());
        };
        let mut format = plan.convert_for_blocks();
        (format.scan, format.rate) = (Scan::Progressive, format.rate.times(2, stride));
        let history = History::new(order, plan.backend(), format);
        plan.stage(format, Deinterlacer { history, next: 0, stride: stride.into() });
        Ok(())
    })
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

impl Stage for Deinterlacer {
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
