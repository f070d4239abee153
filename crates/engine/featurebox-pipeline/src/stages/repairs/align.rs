//! `align`: chroma moved back onto its luma, by `chroma-align`.

use std::collections::BTreeMap;

use chroma_align::{Distance, Evidence, Form, Offset};
use featurebox_models::Fields;

use super::repair::{Repair, Repairing, spans};
use crate::convert::siting;
use crate::frame::rows::sharing_luma;
use crate::stages::kind::{Kind, Parsed, overriding, parsed};
use crate::{Frame, Layout, Reach, Result, Siting, Window, with_sample};

pub(in crate::stages) const KIND: Kind = Kind {
    name: Align::NAME,
    summary: "Move a tape's late and low chroma back onto its luma",
    parse,
};

fn parse(fields: &mut Fields) -> Parsed {
    let meaning =
        "How many pixels the chroma lies to the right, such as 2.5. Without it, this is measured.";
    let across = overriding(fields, "across", meaning, Distance::lit("-64")..=Distance::lit("64"))?;
    let meaning = "How many rows of a field the chroma lies low. Without it, this is measured.";
    parsed(Repairing(Align { across, down: overriding(fields, "down", meaning, -16..=16)? }))
}

#[derive(Clone, Copy)]
struct Align {
    across: Option<Distance>,
    down: Option<i8>,
}

impl Repair for Align {
    const NAME: &str = "align";
    /// Long enough to be steady, and short enough to follow the recordings on a tape.
    const POOL: Reach = Reach { back: 75, ahead: 8 };

    /// A frame without chroma has none.
    type Measure = Option<Evidence>;
    type Remedy = Offset;
    /// For each offset downward, the frames and the sum of their offsets across.
    type Tally = BTreeMap<i8, (u64, f64)>;

    fn measure(self, form: Form, window: &Window) -> Result<Option<Evidence>> {
        let (frame, format) = (window.current(), window.current().format());
        if format.layout == Layout::Mono {
            return Ok(None);
        } else if self.across.is_some() && self.down.is_some() {
            return Ok(Some(Evidence::default()));
        }
        let siting = siting(format.siting == Siting::Centre);
        Ok(Some(with_sample!(format, T => Evidence::of(form, frame.planes::<T>(), siting))?))
    }

    fn decide(self, own: &Self::Measure, pool: &[&Self::Measure]) -> Option<Offset> {
        own.as_ref()?;
        let found = pool.iter().copied().flatten().sum::<Evidence>().offset().unwrap_or_default();
        let (across, down) = (self.across.unwrap_or(found.across), self.down.unwrap_or(found.down));
        Some(Offset { across, down }).filter(|&offset| offset != Offset::default())
    }

    fn apply(form: Form, window: &Window, offset: &Offset) -> Result<Frame> {
        let frame = window.current();
        let mut made = sharing_luma(frame, *frame.format());
        for (index, span) in spans(frame.format()).skip(1) {
            with_sample!(frame.format(), T => {
                chroma_align::correct(form, *offset, span, frame.plane::<T>(index), made.plane_mut(index))?;
            });
        }
        Ok(made)
    }

    fn count(tally: &mut Self::Tally, offset: &Offset) {
        let (frames, across) = tally.entry(offset.down).or_default();
        *frames += 1;
        *across += offset.across.to_num::<f64>();
    }

    fn summary(tally: &Self::Tally, repaired: u64, all: &str) -> String {
        let offsets = tally.iter().map(|(down, &(frames, across))| {
            format!("across={:.1},down={down} in {frames}", across / frames as f64)
        });
        match repaired {
            0 => format!("no shift of the chroma was found in {all}"),
            _ => format!(
                "moved back chroma that lay at {} of {all}",
                Vec::from_iter(offsets).join(" and ")
            ),
        }
    }
}
