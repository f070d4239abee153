//! `headswitch`: black over the torn rows at the bottom, which `line-dejitter` finds.

use featurebox_models::Fields;
use line_dejitter::Form;
use line_dejitter::head_switch::Evidence;

use super::repair::{Repair, Repairing};
use crate::stages::kind::{Kind, Parsed, overriding, parsed};
use crate::words::counted;
use crate::{Frame, Reach, Result, Window, with_sample};

pub(in crate::stages) const KIND: Kind = Kind {
    name: HeadSwitch::NAME,
    summary: "Mask the head-switching noise at the bottom of a tape",
    parse,
};

fn parse(fields: &mut Fields) -> Parsed {
    let meaning = "The rows of the frame to make black. Without it, they are found.";
    parsed(Repairing(HeadSwitch { rows: overriding(fields, "rows", meaning, 0..=64)? }))
}

#[derive(Clone, Copy)]
struct HeadSwitch {
    rows: Option<usize>,
}

impl Repair for HeadSwitch {
    const NAME: &str = "headswitch";
    /// The mask outlasts a fade through black.
    const POOL: Reach = Reach { back: 100, ahead: 8 };

    type Measure = Evidence;
    /// The rows to mask.
    type Remedy = usize;
    /// The fewest rows and the most.
    type Tally = Option<(usize, usize)>;

    fn measure(self, form: Form, window: &Window) -> Result<Evidence> {
        let frame = window.current();
        Ok(match self.rows {
            Some(_) => Evidence::default(),
            None => with_sample!(frame.format(), T => Evidence::of(form, frame.plane::<T>(0))),
        })
    }

    fn decide(self, _: &Evidence, pool: &[&Evidence]) -> Option<usize> {
        let found = || pool.iter().copied().sum::<Evidence>().rows();
        Some(self.rows.unwrap_or_else(found)).filter(|&rows| rows > 0)
    }

    fn apply(_: Form, window: &Window, &rows: &usize) -> Result<Frame> {
        let mut frame = window.current().clone();
        let height = frame.format().height;
        frame.blacken(height.saturating_sub(rows)..height);
        Ok(frame)
    }

    fn count(tally: &mut Self::Tally, &rows: &usize) {
        *tally =
            Some(tally.map_or((rows, rows), |(fewest, most)| (rows.min(fewest), rows.max(most))));
    }

    fn summary(tally: &Self::Tally, repaired: u64, all: &str) -> String {
        let Some((fewest, most)) = *tally else {
            return format!("no torn rows were found in {all}");
        };
        let from = if fewest == most { String::new() } else { format!("{fewest} to ") };
        format!("masked the last {from}{} in {repaired} of {all}", counted(most as u64, "row"))
    }
}
