//! What is known of the input video. The pictures are analysed only on demand, and only once.

use crate::analysis::{self, Cadence, Check};
use crate::{Backend, Format, Frame, Outbox, Preview, Result, Scan, Step};

pub(crate) struct Input<'a> {
    /// With the scan that is in force.
    pub(crate) format: Format,
    pub(crate) preview: Option<&'a mut dyn Preview>,
    /// Whether the user gave the scan, which the pictures then cannot overrule.
    pub(crate) is_scan_given: bool,
    is_scan_settled: bool,
    /// Which scan was settled on, and why.
    pub(crate) scan_notice: Option<String>,
    /// A comparison of the flag with the pictures that is left for the run.
    pub(crate) check: Option<Check>,
    /// The outer option says whether it has been looked for.
    cadence: Option<Option<Cadence>>,
}

impl Input<'_> {
    pub(super) fn new(format: Format) -> Self {
        let (preview, is_scan_given, is_scan_settled, scan_notice, check, cadence) =
            Default::default();
        Self { format, preview, is_scan_given, is_scan_settled, scan_notice, check, cadence }
    }

    pub(crate) const fn is_scan_settled(&self) -> bool {
        self.is_scan_settled
    }

    /// Decides the scan. Without a preview, the format's flag is trusted.
    pub(super) fn settle_scan(&mut self, backend: Backend) {
        if std::mem::replace(&mut self.is_scan_settled, true) {
            return;
        }
        let verdict = match &mut self.preview {
            _ if self.is_scan_given => analysis::given(self.format.scan),
            Some(preview) => {
                let flag = preview.first_flag().unwrap_or(self.format.scan);
                let verdict = analysis::examine(self.format.with_scan(flag), *preview, backend);
                preview.scan_found(verdict.scan);
                verdict
            }
            None => return,
        };
        self.format.scan = verdict.scan;
        (self.scan_notice, self.check) = (Some(verdict.notice), verdict.check);
    }

    /// The cadence of the first film, if the preview shows any.
    pub(super) fn cadence(&mut self, backend: Backend) -> Option<Cadence> {
        let (format, preview) = (self.format, self.preview.as_mut()?);
        *self.cadence.get_or_insert_with(|| match format.scan {
            Scan::Interlaced(order) => analysis::first_film(format, *preview, order, backend),
            Scan::Progressive => analysis::first_progressive_film(format, *preview, backend),
            Scan::Unknown => None,
        })
    }
}

impl Step for Check {
    fn push(&mut self, frame: Frame, out: &mut Outbox) -> Result<()> {
        Self::push(self, &frame).into_iter().for_each(|text| out.notice(text));
        out.frame(frame);
        Ok(())
    }

    fn finish(&mut self, out: &mut Outbox) -> Result<()> {
        Self::finish(self).into_iter().for_each(|text| out.notice(text));
        Ok(())
    }
}
