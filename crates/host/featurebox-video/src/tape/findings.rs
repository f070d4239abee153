//! Filling in a tape's report.

use std::path::Path;

use featurebox_io::Error::{Damaged, Frame, Interrupted};
use featurebox_io::Scan;
use featurebox_pipeline::analysis::{OrderRun, Run, scan_name};
use featurebox_pipeline::repair_notice;
use serde_json::{Value, json};

use super::report::{FieldOrders, Status, TapeReport, Written};
use crate::Error;
use crate::run::{Findings, Part, Survey};

impl TapeReport {
    pub(crate) fn new(input: &Path) -> Self {
        Self { input: input.display().to_string(), ..Self::default() }
    }

    pub(super) fn add_survey(&mut self, flag: Scan, survey: &Survey) {
        let pictures = survey.verdict.iter().flat_map(|it| &it.orders).map(order_run).collect();
        self.field_order = Some(FieldOrders { flag: scan_name(flag).into(), used: None, pictures });
        self.chapters.extend(survey.chapters.iter().map(|chapter| {
            json!({
                "first": chapter.frames.start,
                "last": chapter.frames.end - 1,
                "recorded": chapter.recorded,
                "aspect": chapter.aspect.map(|it| format!("{}:{}", it.num(), it.den())),
            })
        }));
        let services = survey.subtitles.services.iter();
        self.captions
            .extend(services.map(|(it, cues)| json!({"service": it.name(), "cues": cues.len()})));
    }

    /// Adds a part of which `frames` were written.
    pub(super) fn add_part(
        &mut self,
        part: &Part<'_>,
        found: &Findings,
        frames: u64,
        error: Option<&Error>,
    ) {
        let (Some([input, output]), Some(orders)) = (found.formats, &mut self.field_order) else {
            return;
        };
        orders.used = Some(scan_name(input.scan).into());
        if let Some(report) = &found.cadence {
            self.cadence.extend(report.runs.iter().map(Run::to_json));
            if report.orders.is_empty() && report.pictures == Scan::Progressive {
                let ends = report.runs.first().zip(report.runs.last());
                let is_alone = part.survey.verdict.as_ref().is_none_or(|it| it.orders.is_empty());
                let whole = ends.filter(|_| is_alone);
                orders.pictures.extend(whole.map(|(a, b)| span(a.first, b.last, report.pictures)));
            } else if part.survey.verdict.is_none() {
                orders.pictures.extend(report.orders.iter().map(order_run));
            }
        }
        let (name, frames) = match error {
            None | Some(Error::File(Damaged { .. })) => (part.output, Some(frames)),
            Some(Error::CutShort { kept: Some(kept), frames, .. }) => (&**kept, Some(*frames)),
            Some(Error::Stopped { kept, .. }) => (&**kept, None),
            Some(_) => return,
        };
        self.outputs.push(Written {
            name: name.display().to_string(),
            start: part.options.source.start,
            frames,
            width: output.width,
            height: output.height,
            rate: output.rate.to_string(),
        });
    }

    pub(super) fn end(&mut self, notices: Vec<String>, damage: Vec<String>, error: Option<&Error>) {
        let repairs = notices.iter().filter_map(|notice| repair_notice(notice));
        self.repairs = repairs.map(|(stage, text)| json!({"stage": stage, "text": text})).collect();
        (self.notices, self.damage, self.status) = (notices, damage, Status::Complete);
        error.into_iter().for_each(|error| self.fail(error));
    }

    pub(crate) fn fail(&mut self, error: &Error) {
        if let Error::File(fault @ (Damaged { .. } | Frame { .. })) = error.root() {
            self.damage.push(fault.to_string());
        }
        self.error = Some(error.with_causes());
        self.status = match error.root() {
            Error::File(Interrupted) => Status::Interrupted,
            _ if error.is_only_damage() => Status::Damaged,
            _ => Status::Failed,
        };
    }
}

fn order_run(run: &OrderRun) -> Value {
    span(run.first, run.last, Scan::Interlaced(run.order))
}

fn span(first: u64, last: u64, scan: Scan) -> Value {
    json!({"first": first, "last": last, "order": scan_name(scan)})
}
