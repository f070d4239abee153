//! `upconvert`: twice the frame rate, by `mc-upconvert`.

use mc_upconvert::Midpoint;
use motion_search::Neighbour;

use super::kind::{Kind, parsed};
use super::motion::{Reel, Shot, WINDOW};
use crate::{Format, Frame, Needs, Outbox, Plan, Result, Stage, with_sample};

pub(super) const KIND: Kind = Kind {
    name: "upconvert",
    summary: "Twice the frame rate of progressive video, by motion compensation",
    parse: |_| parsed(Upconvert),
};

struct Upconvert;

impl Stage for Upconvert {
    fn name(&self) -> &'static str {
        KIND.name
    }

    fn needs(&self, _: Format) -> Needs {
        Needs::default().with_field_order().with_window(WINDOW, WINDOW)
    }

    fn input_format(&self, offered: Format) -> Format {
        offered.for_blocks()
    }

    fn plan(&self, plan: &mut Plan<'_>) -> Result<()> {
        if plan.field_order()?.is_some() {
            let cause = "the frames are interlaced; put `deinterlace` or `film` before it, \
                or give `--field-order progressive` if they are not";
            return Err(plan.refuse(cause));
        }
        let output = plan.format().with_rate(plan.format().rate.times(2, 1));
        Reel::add(plan, None, output, move |shot: Shot, out: &mut Outbox| {
            out.frame(shot.frame.clone());
            out.job(move || between(shot, output));
        })
    }
}

/// The frame after a shot's. At a cut, and at the end, that is the shot's own again.
fn between(Shot { passes, frame, pictures }: Shot, output: Format) -> Result<Frame> {
    let Some(next) = &pictures.neighbours[Neighbour::After as usize] else { return Ok(frame) };
    let (later, earlier) = (next.get()?, pictures.own.get()?);
    let (mut scratch, mut made) = (passes.scratch(), Frame::uncleared(output));
    let mut midpoint =
        Midpoint::new(passes.form, [&earlier.picture, &later.picture], scratch.as_mut())?;
    for plane in 0..passes.planes() {
        with_sample!(output, T => midpoint.make(plane, made.plane_mut::<T>(plane)))?;
    }
    Ok(made)
}
