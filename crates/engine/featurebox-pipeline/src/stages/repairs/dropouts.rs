//! `dropouts`: streaks found and filled, by `dropout-conceal`.

use dropout_conceal::{Form, Frames, Sample, Settings, Streak};
use featurebox_models::Fields;

use super::repair::{Repair, Repairing, spans};
use crate::stages::kind::{Kind, Parsed, overriding, parsed};
use crate::words::counted;
use crate::{Frame, Result, Window, with_sample};

pub(in crate::stages) const KIND: Kind =
    Kind { name: Dropouts::NAME, summary: "Conceal a tape's white and black streaks", parse };

fn parse(fields: &mut Fields) -> Parsed {
    let meaning = "How far a streak must lie beyond its neighbours, in 8-bit codes. \
        Without it, this follows the noise.";
    let (threshold, measured) =
        (overriding(fields, "threshold", meaning, 1..=200)?, Settings::default());
    parsed(Repairing(Dropouts(threshold.map_or(Ok(measured), |it| measured.with_threshold(it))?)))
}

#[derive(Clone, Copy)]
struct Dropouts(Settings);

#[derive(Default)]
struct Tally {
    streaks: u64,
    pixels: u64,
}

fn frames<T: Sample + bytemuck::Pod>(window: &Window, plane: usize) -> Result<Frames<'_, T>> {
    let [before, after] = [-1, 1].map(|offset| window.get(offset).map(|it| it.plane(plane)));
    Ok(Frames::new(before, window.current().plane(plane), after)?)
}

impl Repair for Dropouts {
    const NAME: &str = "dropouts";
    const NEIGHBOURS: usize = 1;

    type Measure = Vec<Streak>;
    type Remedy = Vec<Streak>;
    type Tally = Tally;

    fn measure(self, form: Form, window: &Window) -> Result<Vec<Streak>> {
        let (format, mut streaks) = (window.current().format(), Vec::new());
        with_sample!(format, T => {
            let (luma, scratch) = (frames::<T>(window, 0)?, &mut vec![0; format.width]);
            dropout_conceal::find(form, &self.0, luma, scratch, &mut |streak| streaks.push(streak))?;
        });
        Ok(streaks)
    }

    fn decide(self, own: &Vec<Streak>, _: &[&Vec<Streak>]) -> Option<Vec<Streak>> {
        (!own.is_empty()).then(|| own.clone())
    }

    fn apply(_: Form, window: &Window, streaks: &Vec<Streak>) -> Result<Frame> {
        let mut frame = window.current().clone();
        for (plane, span) in spans(window.current().format()) {
            with_sample!(frame.format(), T => {
                let frames = frames::<T>(window, plane)?;
                dropout_conceal::conceal(frames, streaks, span, frame.plane_mut(plane))?;
            });
        }
        Ok(frame)
    }

    fn count(tally: &mut Tally, streaks: &Vec<Streak>) {
        tally.streaks += streaks.len() as u64;
        tally.pixels += streaks.iter().map(|streak| streak.columns.len() as u64).sum::<u64>();
    }

    fn summary(tally: &Tally, repaired: u64, all: &str) -> String {
        let (streaks, pixels) = (counted(tally.streaks, "streak"), tally.pixels);
        match repaired {
            0 => format!("none were found in {all}"),
            _ => format!("concealed {streaks}, of {pixels} pixels in all, in {repaired} of {all}"),
        }
    }
}
