//! `dejitter`: each row put back where it belongs, by `line-dejitter`.

use std::sync::Arc;

use featurebox_models::Fields;
use line_dejitter::{Form, Jitter, Pixels, Row, Settings};

use super::repair::{Repair, Repairing, spans};
use crate::stages::kind::{Kind, Parsed, overriding, parsed};
use crate::{Frame, Reach, Result, Window, with_sample};

pub(in crate::stages) const KIND: Kind = Kind {
    name: Dejitter::NAME,
    summary: "Straighten the rows that a tape's time base has displaced",
    parse,
};

fn parse(fields: &mut Fields) -> Parsed {
    let meaning = "Treats every frame as having jitter of this many pixels RMS, such as 0.8. \
        Without it, only frames that show jitter are touched.";
    let valid = Pixels::lit("0.1")..=Pixels::lit("8");
    let (rms, measured) = (overriding(fields, "rms", meaning, valid)?, Settings::default());
    parsed(Repairing(Dejitter(rms.map_or(Ok(measured), |it| measured.with_rms(it))?)))
}

#[derive(Clone, Copy)]
struct Dejitter(Settings);

#[derive(Clone)]
struct Displaced {
    jitter: Jitter,
    rows: Arc<[Row]>,
}

#[derive(Default)]
struct Tally {
    squares: f64,
    without_edges: u64,
}

impl Repair for Dejitter {
    const NAME: &str = "dejitter";
    /// A capture that has dropped a frame repeats the one before, so that is no witness.
    const NEIGHBOURS: usize = 3;
    const POOL: Reach = Reach { back: 24, ahead: 8 };

    type Measure = Option<Displaced>;
    /// With the drift of the whole frame.
    type Remedy = (Displaced, Pixels);
    type Tally = Tally;

    fn measure(self, form: Form, window: &Window) -> Result<Option<Displaced>> {
        let (frame, far) = (window.current(), Self::NEIGHBOURS as isize);
        let (other, format) = (window.get(-far).or(window.get(far)), frame.format());
        let mut rows = vec![Row::default(); format.height];
        let jitter = with_sample!(format, T => {
            let (luma, other) = (frame.plane::<T>(0), other.map(|it| it.plane(0)));
            let scratch = &mut vec![0; line_dejitter::scratch_len(format.width)];
            line_dejitter::measure(form, &self.0, luma, other, &mut rows, scratch)?
        });
        Ok(jitter.map(|jitter| Displaced { jitter, rows: rows.into() }))
    }

    fn decide(self, own: &Self::Measure, pool: &[&Self::Measure]) -> Option<Self::Remedy> {
        let (own, pool) = (own.clone()?, pool.iter().copied().flatten());
        let drift = own.jitter.drift(pool.map(|it| it.jitter));
        Some((own, drift))
    }

    fn apply(form: Form, window: &Window, (own, drift): &Self::Remedy) -> Result<Frame> {
        let frame = window.current();
        let mut made = Frame::uncleared(*frame.format());
        for (index, span) in spans(frame.format()) {
            with_sample!(frame.format(), T => {
                let (input, output) = (frame.plane::<T>(index), made.plane_mut(index));
                line_dejitter::correct(form, &own.rows, *drift, span, input, output)?;
            });
        }
        Ok(made)
    }

    fn count(tally: &mut Tally, (own, _): &Self::Remedy) {
        tally.squares += own.jitter.rms().to_num::<f64>().powi(2);
        tally.without_edges += u64::from(!own.jitter.has_edges());
    }

    fn summary(tally: &Tally, repaired: u64, all: &str) -> String {
        let rms = (tally.squares / repaired as f64).sqrt();
        let moved = format!("moved the rows by {rms:.2} pixels RMS in {repaired} of {all}");
        match (repaired, tally.without_edges) {
            (0, _) => format!("no jitter was found in {all}"),
            (_, 0) => moved,
            (_, blind) => {
                format!("{moved}; in {blind} no blanking edge showed, so slow waves remain")
            }
        }
    }
}
