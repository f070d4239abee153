//! The cadence and field order of the frames that a run reads, for its report.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use featurebox_io::Frame;
use featurebox_pipeline::analysis::{Cadence, CadenceReport, CadenceScan};

use crate::Result;

/// Shared with the thread that reads, so that the result outlives a failure there. The default
/// analyses nothing.
#[derive(Clone, Debug, Default)]
pub(crate) struct Analysis(Arc<Mutex<Option<CadenceScan>>>);

impl Analysis {
    pub(crate) fn start(&self, scan: CadenceScan) {
        *self.lock() = Some(scan);
    }

    pub(crate) fn push(&self, frame: &Frame) -> Result<()> {
        Ok(self.lock().as_mut().map_or(Ok(()), |scan| scan.push(frame))?)
    }

    /// The result, for frames that were counted from `start`.
    pub(crate) fn finish(&self, start: u64) -> Option<CadenceReport> {
        let mut report = self.lock().take()?.finish();
        let cadences = report.runs.iter_mut().flat_map(|run| [&mut run.first, &mut run.last]);
        let orders = report.orders.iter_mut().flat_map(|run| [&mut run.first, &mut run.last]);
        cadences.chain(orders).for_each(|frame| *frame += start);
        for run in &mut report.runs {
            let moved = |phase: u8, by: u64| ((u64::from(phase) + by) % 5) as u8;
            if run.cadence == Cadence::ThreeTwo {
                run.phase = run.phase.map(|phase| moved(phase, 2 * start));
            }
            run.repeat_phase = run.repeat_phase.map(|phase| moved(phase, start));
        }
        Some(report)
    }

    fn lock(&self) -> MutexGuard<'_, Option<CadenceScan>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
