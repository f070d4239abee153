//! The turn that a container asks for, as a stage.

use featurebox_pipeline::{Format, Needs, Plan, Result, Scan, Stage, Turn};

/// Turning makes columns of fields, so interlaced video is turned only after the other stages.
pub(super) struct Upright {
    pub(super) turn: Turn,
    pub(super) is_last: bool,
}

impl Upright {
    pub(super) const fn turns(&self, format: Format) -> bool {
        self.is_last || !matches!(format.scan, Scan::Interlaced(_))
    }
}

impl Stage for Upright {
    fn name(&self) -> &'static str {
        "rotation"
    }

    fn needs(&self, _: Format) -> Needs {
        Needs::default().with_field_order()
    }

    fn input_format(&self, offered: Format) -> Format {
        if self.turns(offered) { self.turn.input_for(offered) } else { offered }
    }

    fn plan(&self, plan: &mut Plan<'_>) -> Result<()> {
        let (turn, stored) = (self.turn, plan.format());
        if !self.turns(stored) {
            return Ok(());
        }
        let upright = turn.output_for(stored);
        if matches!((stored.scan, upright.scan), (Scan::Interlaced(_), Scan::Progressive)) {
            plan.notice("the fields become columns, which no player can de-interlace");
        }
        plan.filter(upright, move |frame| Ok(turn.apply(&frame)));
        Ok(())
    }
}
