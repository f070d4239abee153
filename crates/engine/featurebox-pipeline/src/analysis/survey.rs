//! Running the analyser over the start of a video, or over all of it.

use std::ops::ControlFlow;

use super::Result;
use super::analyser::Analyser;
use super::picture::{Cadence, Picture};
use super::repeats::{Decision, Pattern, RepeatFinder};
use super::report::CadenceReport;
use super::runs::Runs;
use crate::{Backend, FieldOrder, Format, Frame, Layout, Preview, Ratio, Scan, Siting};

/// The search for a field order ends after this many seconds of motion that do not settle it.
pub(super) const MOVING_SECONDS: f64 = 4.0;
/// Every search ends here. It is long because a tape may start with a blank.
const SEARCH_SECONDS: f64 = 30.0;
/// This many moving pictures in one film cadence make it certain.
const CONVINCING_PICTURES: usize = 24;

/// Feeds one frame to a search for the field order, and breaks once enough have been seen.
pub(super) fn search(analyser: &mut Analyser, frame: &Frame) -> ControlFlow<()> {
    let rate = frame.format().rate.to_f64();
    let is_done = analyser.push(frame).is_err()
        || analyser.is_settled()
        || analyser.moving_frames() as f64 > MOVING_SECONDS * rate
        || analyser.frames() as f64 > SEARCH_SECONDS * rate;
    if is_done { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
}

/// An analyser that has searched the start of the input for its field order.
pub(super) fn find_order(feed: &mut dyn Preview, backend: Backend) -> Analyser {
    let mut analyser = Analyser::new(backend);
    feed.preview(&mut |frame| search(&mut analyser, frame));
    analyser
}

/// The order that such video most often has: bottom first in DV and at 486 rows.
pub(super) fn usual_order(format: &Format) -> FieldOrder {
    let is_dv = format.layout == Layout::Yuv411
        || (format.layout, format.siting) == (Layout::Yuv420, Siting::TopLeft);
    if is_dv || format.height == 486 { FieldOrder::BottomFirst } else { FieldOrder::TopFirst }
}

/// The cadence of the first film in the input, if some is near its start.
///
/// Film with one whole frame in five repeated counts as 3:2, since it has as many pictures.
pub(crate) fn first_film(
    format: Format,
    feed: &mut dyn Preview,
    order: FieldOrder,
    backend: Backend,
) -> Option<Cadence> {
    let mut analyser = Analyser::new(backend).with_order(order);
    let mut counts = [0; 3];
    let mut count = |pictures: Vec<Picture>| {
        let cadences = [Cadence::TwoTwo, Cadence::ThreeTwo, Cadence::Video];
        for (count, cadence) in counts.iter_mut().zip(cadences) {
            *count += pictures
                .iter()
                .filter(|it| it.moves && pulldown_of(it, format.rate) == cadence)
                .count();
        }
        counts
    };
    feed.preview(&mut |frame| match analyser.push(frame).map(&mut count) {
        Ok([two_two, three_two, _])
            if two_two.max(three_two) < CONVINCING_PICTURES
                && (analyser.frames() as f64) < SEARCH_SECONDS * format.rate.to_f64() =>
        {
            ControlFlow::Continue(())
        }
        _ => ControlFlow::Break(()),
    });
    let [two_two, three_two, video] = count(analyser.finish());
    // A few pictures of film among more of video are chance.
    let is_film = two_two.max(three_two) >= CONVINCING_PICTURES.min(video + 1);
    is_film.then_some(if two_two > three_two { Cadence::TwoTwo } else { Cadence::ThreeTwo })
}

/// The pull-down that gives as many pictures as the stretch that `picture` is in.
pub(crate) fn pulldown_of(picture: &Picture, rate: Ratio) -> Cadence {
    let has_repeats =
        picture.repeat_phase.is_some() && Pattern::at(rate) == Some(Pattern::THIRTY_HERTZ);
    if has_repeats { Cadence::ThreeTwo } else { picture.cadence }
}

/// 3:2, if the first motion in progressive video is film with whole frames repeated.
pub(crate) fn first_progressive_film(
    format: Format,
    feed: &mut dyn Preview,
    backend: Backend,
) -> Option<Cadence> {
    /// Moving frames that a change of phase outweighs. Other picture rates fit only by slipping.
    const SLIP: usize = 5;
    let pattern = Pattern::at(format.rate)?;
    let (mut finder, scale) =
        (RepeatFinder::new(pattern, false, backend), pattern.count() as usize);
    let (mut frames, mut counts, mut last) = (0, [0; 2], None);
    let mut count = |decisions: Vec<Decision>| {
        for Decision { phase, .. } in decisions.into_iter().filter(|it| it.moves) {
            counts[usize::from(phase.is_some())] += 1;
            let has_slipped =
                phase.is_some_and(|phase| last.replace(phase).is_some_and(|it| it != phase));
            counts[0] += SLIP * scale * usize::from(has_slipped);
        }
        counts
    };
    feed.preview(&mut |frame| match finder.push(frame).map(&mut count) {
        Ok([plain, film])
            if plain.max(film) < CONVINCING_PICTURES * scale
                && f64::from(frames) < SEARCH_SECONDS * format.rate.to_f64() =>
        {
            frames += 1;
            ControlFlow::Continue(())
        }
        _ => ControlFlow::Break(()),
    });
    let [plain, film] = count(finder.finish());
    (film > plain).then_some(Cadence::ThreeTwo)
}

/// Makes the [`CadenceReport`] of a whole video.
#[derive(Debug)]
pub struct CadenceScan {
    format: Format,
    analyser: Analyser,
    runs: Runs,
}

impl CadenceScan {
    /// Fields are taken in the order that the first pictures show, or else in the flag's.
    pub fn new(format: Format, feed: &mut dyn Preview, backend: Backend) -> Self {
        let searched = find_order(feed, backend);
        let order = match [searched.scan(), format.scan] {
            [Scan::Interlaced(order), _] | [_, Scan::Interlaced(order)] => order,
            _ => usual_order(&format),
        };
        Self { format, analyser: searched.with_order(order), runs: Runs::default() }
    }

    /// Takes the next frame, starting with the first.
    pub fn push(&mut self, frame: &Frame) -> Result<()> {
        self.analyser.push(frame)?.into_iter().for_each(|picture| self.runs.push(picture));
        Ok(())
    }

    /// Ends the video.
    pub fn finish(self) -> CadenceReport {
        let Self { format, mut analyser, mut runs } = self;
        analyser.finish().into_iter().for_each(|picture| runs.push(picture));
        let mut runs = runs.finish(analyser.frames());
        if let [run] = &mut runs[..]
            && analyser.is_one_combed_frame()
        {
            run.cadence = Cadence::Video;
        }
        CadenceReport { format, pictures: analyser.scan(), orders: analyser.orders(), runs }
    }
}
