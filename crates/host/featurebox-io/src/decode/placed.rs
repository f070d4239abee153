//! A file's pictures, each with its place in a steady run of fields.

use std::sync::Arc;

use super::decoded::Decoded;
use super::supply::{Picture, Rest, Samples, Supply};
use super::tape;
use crate::container::Container;
use crate::ffmpeg::Fields;
use crate::time::joins::Segment;
use crate::time::timeline::{Stamp, Timeline};
use crate::{Error, FieldOrder, Result, Scan};

/// Seconds decoded before the wanted frame after a seek, for decoders to settle.
const RUN_UP: f64 = 2.0;
/// Seconds that ffmpeg can still count in microseconds.
const FARTHEST: f64 = 1e12;

#[derive(Debug)]
pub(super) struct Placed {
    pub(super) picture: Picture,
    /// The fields that it is shown for. Frame `n` is fields `2n` and `2n + 1`.
    pub(super) fields: std::ops::Range<i64>,
    /// Where the pictures before it end. If that is after its own start, it is surplus.
    pub(super) after: i64,
    pub(super) is_join: bool,
    /// Its first field, if it is one that shares frames with its neighbours.
    pub(super) woven: Option<FieldOrder>,
}

#[derive(Debug)]
pub(super) struct Pictures {
    pub(super) container: Arc<Container>,
    supply: Box<dyn Supply>,
    timeline: Timeline,
    /// The picture to place next, or the fault that came instead.
    coming: Result<Option<Picture>>,
    /// Where the pictures so far end, and whether the last had a repeated field.
    end: Option<i64>,
    follows_pulldown: bool,
}

impl Pictures {
    /// Starts at or before frame `start`.
    pub(super) fn open(
        mut container: Container,
        start: u64,
        samples: Option<&Samples>,
    ) -> Result<Self> {
        let mut supply = open(&container, None, samples)?;
        let none =
            || Error::invalid(&container.name(), "ffmpeg could decode no picture of its video");
        let first = supply.next()?.ok_or_else(none)?;
        (container.zero, container.first_field) =
            (first.time.unwrap_or(0.0), first_field(&container, &first));
        let timeline = Timeline::new(container.zero, container.video.rate);
        let (container, coming) = (Arc::new(container), Ok(Some(first)));
        let mut pictures =
            Self { container, supply, timeline, coming, end: Some(0), follows_pulldown: false };
        pictures.seek(start, samples)?;
        Ok(pictures)
    }

    /// Goes to a picture before frame `start` whose number its stamp leaves in no doubt. Reading
    /// from the beginning always works, and so is what happens if there is none.
    fn seek(&mut self, start: u64, samples: Option<&Samples>) -> Result<()> {
        const TRIES: i32 = 8;
        let seconds = start as f64 / self.container.video.rate.to_f64();
        let run_ups = (0..TRIES).map(|count| RUN_UP * 1.9_f64.powi(count));
        for run_up in run_ups
            .filter(|it| self.container.is_seekable() && (2.0 * it..FARTHEST).contains(&seconds))
        {
            let time = self.container.zero + seconds - run_up;
            let landed = open(&self.container, Some(time), samples)
                .and_then(|mut supply| Ok((supply.next()?, supply)));
            let (first, supply) = match landed {
                Ok((Some(first), supply)) => (first, supply),
                Err(Error::Interrupted) => return Err(Error::Interrupted),
                // Some ffmpegs fail after a seek past the end. A real fault shows without one too.
                Ok((None, _)) | Err(_) => continue,
            };
            let mut timeline = Timeline::new(self.container.zero, self.container.video.rate);
            let stamp = self.stamp(&first);
            let field = timeline.place(stamp, None).field;
            let is_exact = |time| (timeline.field_at(time) - field as f64).abs() < 0.5;
            let is_sure =
                first.time.is_some_and(is_exact) && (field % 2 == 1) == stamp.starts_on_second;
            if is_sure && (field as f64 / 2.0 + 1.0) < start as f64 {
                (self.supply, self.coming, self.end) = (supply, Ok(Some(first)), None);
                break;
            }
        }
        Ok(())
    }

    /// The next picture. After a fault, all that came before it are given first.
    pub(super) fn next(&mut self) -> Result<Option<Placed>> {
        let Some(mut picture) = std::mem::replace(&mut self.coming, Ok(None))? else {
            return Ok(None);
        };
        self.coming = self.supply.next();
        if matches!(self.coming, Err(Error::Interrupted)) {
            // Without the next picture this one might be placed otherwise than in an unbroken run.
            return Err(Error::Interrupted);
        }
        let stamp = self.stamp(&picture);
        let next = self.coming.as_ref().ok().and_then(Option::as_ref).map(|it| self.stamp(it));
        let place = self.timeline.place(stamp, next);
        let (start, origin) = (place.field as f64 / 2.0, self.timeline.origin);
        self.container.segments.add(Segment { number: stamp.segment, start, origin });
        let (fields, after) =
            (place.field..place.field + i64::from(stamp.fields), self.end.unwrap_or(place.field));
        self.end = Some(after.max(fields.end));
        if fields.start > after {
            picture.complaints.merge(self.supply.unplaced_losses());
        }
        let is_pulldown = |stamp: Stamp| stamp.fields % 2 == 1;
        let shares_frames = std::mem::replace(&mut self.follows_pulldown, is_pulldown(stamp))
            || is_pulldown(stamp)
            || next.is_some_and(is_pulldown)
            || fields.start % 2 == 1;
        let is_interlaced = matches!(self.container.video.scan, Scan::Interlaced(_));
        let woven =
            first_field(&self.container, &picture).filter(|_| shares_frames && is_interlaced);
        Ok(Some(Placed { picture, fields, after, is_join: place.is_join, woven }))
    }

    /// What is left when the pictures have ended, at frame `position`.
    pub(super) fn rest(&mut self, position: u64) -> Rest {
        let rest = self.supply.rest();
        Rest { truncation: rest.truncation.or_else(|| self.early_end(position)), ..rest }
    }

    fn early_end(&self, position: u64) -> Option<String> {
        let (summary, video) = (&self.container.summary, &self.container.video);
        if summary.is("dv") && self.container.tape.is_none() {
            // Faster DV, of whose last, cut frame ffmpeg says nothing.
            let size = self.container.path.metadata().ok()?.len();
            let is_whole = [120_000, 144_000].iter().any(|&unit| size.is_multiple_of(unit));
            return (!is_whole).then(|| format!("it ends early, inside frame {position}"));
        }
        // Outside AVI, the last picture may be meant to stay for a while.
        let slack = if summary.is("avi") { 0 } else { video.rate.to_f64() as u64 };
        let promised = self.container.frame_at(video.end?);
        (promised > position + slack)
            .then(|| format!("it ends early, at frame {position} of the {promised} in its header"))
    }

    fn stamp(&self, picture: &Picture) -> Stamp {
        let fields = match self.container.video.fields {
            Fields::Flagged => 2 + picture.facts.repeats,
            Fields::Whole => 2,
            Fields::Separate => 1,
        };
        let orders = first_field(&self.container, picture).zip(self.container.first_field);
        let starts_on_second = orders.is_some_and(|(own, usual)| own != usual);
        let is_rough =
            self.container.is_bare() || picture.facts.is_untimed && self.container.may_leap();
        Stamp {
            time: picture.time,
            is_rough,
            segment: picture.facts.segment,
            fields,
            starts_on_second,
        }
    }
}

fn open(
    container: &Container,
    seek: Option<f64>,
    samples: Option<&Samples>,
) -> Result<Box<dyn Supply>> {
    match &container.tape {
        Some(tape) => tape::open(container, tape, seek, samples),
        None => Ok(Box::new(Decoded::open(container, seek, samples)?)),
    }
}

/// Which field a picture starts with, in a stream whose pictures need not start frames.
fn first_field(container: &Container, picture: &Picture) -> Option<FieldOrder> {
    match (container.video.fields, picture.scan) {
        (Fields::Flagged, _) => picture.facts.first_field,
        (Fields::Separate, Scan::Interlaced(order)) => Some(order),
        _ => None,
    }
}
