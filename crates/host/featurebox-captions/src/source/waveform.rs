//! The slicer, as every source of pictures uses it.

use std::ops::Range;

use featurebox_io::{Plane, Ratio, Result};
use line21_slicer::{Backend, FieldRule, Frame, Sample, Settings, Slicer, Slot, Standard};

use super::{About, Events, Kind, Options, Rows, invalid};
use crate::{Field, Pair};

/// Turns the searched rows of each frame into events.
pub(super) struct Waveform {
    slicer: Box<Slicer<Vec<Slot>>>,
    backend: Backend,
    size: (usize, usize),
    /// The file's number for each row of the slicer's plane.
    labels: Vec<u16>,
    /// The frame after the last one reported.
    next: Option<u64>,
}

impl Waveform {
    pub(super) fn new(
        settings: Settings,
        width: usize,
        labels: Vec<u16>,
        options: &Options,
    ) -> Result<Self, String> {
        let rule = options.field.map_or(settings.field_rule(), FieldRule::Upper);
        let rate = options.sample_rate.unwrap_or(settings.sample_rate_hertz());
        let settings = settings.with_repair(options.repair).with_field_rule(rule);
        let settings = settings.with_sample_rate_hertz(rate).map_err(|cause| cause.to_string())?;
        let size = (width, labels.len());
        let slicer =
            Slicer::new(&settings, width, size.1, vec![Slot::EMPTY; size.1 * Slot::PER_ROW])
                .map_err(|cause| format!("at {rate} samples a second, {cause}"))?;
        Ok(Self { slicer: Box::new(slicer), backend: options.backend, size, labels, next: None })
    }

    /// Takes the searched rows of frame `number`, which is higher than the last.
    pub(super) fn push<T: Sample>(&mut self, number: u64, rows: &[T], events: &mut Events) {
        let frame = Plane::new(rows, self.size.0, self.size.1)
            .and_then(|plane| self.slicer.push(self.backend, number, plane))
            .expect("sources keep the size that they opened with");
        events.frames = number + 1;
        if let Some(frame) = frame {
            self.report(frame, events);
        }
    }

    pub(super) fn drain(&mut self, events: &mut Events) {
        while let Some(frame) = self.slicer.flush() {
            self.report(frame, events);
        }
    }

    fn report(&mut self, frame: Frame, events: &mut Events) {
        if let Some(next) = self.next.replace(frame.number + 1) {
            events.gap(next..frame.number);
        }
        for field in Field::BOTH {
            let Some(found) = frame.fields[field.index()] else {
                events.missing(frame.number, field);
                continue;
            };
            events.pair(Pair {
                repaired: found.reading.repaired,
                row: Some(self.labels[usize::from(found.row)]),
                confidence: found.reading.confidence.into_iter().min(),
                ..Pair::new(frame.number, field, found.reading.bytes)
            });
        }
    }
}

/// How to search a video's pictures.
pub(super) struct Search {
    pub(super) about: About,
    pub(super) rows: Range<usize>,
    /// None if the picture is too narrow to hold the waveform.
    pub(super) waveform: Option<Waveform>,
    pub(super) notice: Option<String>,
}

impl Search {
    pub(super) fn new(
        name: &str,
        (width, height): (usize, usize),
        rate: Ratio,
        options: &Options,
    ) -> Result<Self> {
        let rate = rate.snapped();
        let rows = options.rows.unwrap_or(default_rows(height));
        let rows = rows.within(height).map_err(|cause| invalid(name, cause))?;
        let standard = if rate == Ratio::PAL { Standard::Lines625 } else { Standard::Lines525 };
        let settings = Settings::default().with_standard(standard);
        let labels = rows.clone().map(|row| row as u16).collect();
        let waveform = (settings.with_sample_rate_hertz(standard.sample_rate_for(width)).ok())
            .map(|settings| {
                Waveform::new(settings, width, labels, options)
                    .map_err(|cause| invalid(name, cause))
            })
            .transpose()?;
        let about = About {
            checked: vec![checked(&rows)],
            likely_cause: match waveform {
                Some(_) => likely_cause(height, options).into(),
                None => format!("a picture {width} samples wide cannot hold the waveform"),
            },
            ..About::new(name, Kind::Waveform, rate)
        };
        let notice = (waveform.is_some() && !(24.5..30.5).contains(&rate.to_f64())).then(|| {
            format!(
                "line 21 is sent 25 or 30 times a second, but this video has {:.3} frames a \
                 second: if it was de-interlaced or converted, pairs are repeated or lost",
                rate.to_f64()
            )
        });
        Ok(Self { about, rows, waveform, notice })
    }
}

/// Words for a search of `rows`, of which there is at least one.
pub(super) fn checked(rows: &Range<usize>) -> String {
    format!("{} in {}", Kind::Waveform, Rows::new(rows.start as u16, rows.end as u16 - 1))
}

/// Line 21 is near row 1 of 486, row 28 of 512, and row 40 of a whole 525-line frame.
fn default_rows(height: usize) -> Rows {
    let whole_frame = matches!(height, 513..=540 | 609..=640);
    Rows::new(0, if whole_frame { 47 } else { 31 })
}

fn likely_cause(height: usize, options: &Options) -> &'static str {
    match height {
        _ if options.rows.is_some() => "the waveform is not in those rows; try without --rows",
        480 => "the capture is cropped to 480 lines, which leaves out line 21; capture 486 or more",
        576 => "the capture is cropped to 576 lines, which leaves out line 22; capture 608 or more",
        641.. => "the picture was scaled or made in high definition, which has no line 21",
        _ => {
            "the recording has no captions, or line 21 was cropped or blanked, as many time-base \
             correctors do; --rows searches further down"
        }
    }
}
