//! `film`: the frames that a telecine spread over fields, put together again.

mod fields;
mod frames;
mod pace;

use featurebox_models::Fields;

use super::kind::{Kind, Parsed, parsed};
use crate::analysis::{Cadence, Pattern};
use crate::{Format, Needs, Plan, Result, Scan, Stage};

pub(super) const KIND: Kind =
    Kind { name: "film", summary: "Film frames back from 2:2 or 3:2 pull-down", parse };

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
        let cadence = self.given.or(plan.cadence());
        match (plan.field_order()?, cadence, Pattern::at(plan.format().rate)) {
            (Some(order), ..) => fields::plan(plan, order, cadence),
            (None, Some(Cadence::ThreeTwo), Some(pattern)) => frames::plan(plan, pattern),
            _ => plan.notice("the frames are progressive, and pass unchanged"),
        }
        Ok(())
    }
}
