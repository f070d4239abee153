//! What changes in mid-tape, told with its frame.

use crate::ffmpeg::{Container, Picture};
use crate::messages::report::Report;
use crate::{FieldOrder, Format, Ratio, Result, Scan, dv};

#[derive(Debug)]
pub(super) struct Changes {
    /// What the output keeps to.
    format: Format,
    /// ffmpeg gives a DV frame the aspect ratio of its container or of a later frame.
    dv: Option<dv::Frames>,
    is_wide: Option<bool>,
}

impl Changes {
    /// Watches from frame `start` on, and gives `format` the aspect ratio that raw DV has there.
    pub(super) fn new(container: &Container, format: &mut Format, start: u64) -> Result<Self> {
        let dv = dv::frame_bytes(&container.video).map(|_| dv::Frames::open(container, start));
        let mut changes = Self { format: *format, dv: dv.transpose()?, is_wide: None };
        changes.dv_switch(container, start)?;
        if let Some(is_wide) = changes.is_wide.filter(|_| container.summary.is("dv")) {
            let (across, down) = if is_wide { (16, 9) } else { (4, 3) };
            format.aspect = Ratio::new(across * format.height as u64, down * format.width as u64);
            changes.format = *format;
        }
        Ok(changes)
    }

    /// Tells how the picture of `frame` differs from the one before.
    pub(super) fn tell(
        &mut self,
        container: &Container,
        frame: u64,
        [old, new]: [Picture; 2],
        report: &mut Report,
    ) -> Result<()> {
        let Format { width, height, aspect, .. } = self.format;
        let [from, to] = match self.dv_switch(container, frame)? {
            Some(shapes) => shapes.map(str::to_owned),
            None if self.dv.is_some() => Default::default(),
            None => [old, new].map(|it| shape(it.size, it.aspect)),
        };
        if new.size != old.size {
            let (across, down) = new.size;
            report.tell(format!(
                "frame {frame}: the size changes to {across}x{down}; the output stays {width}x{height}"
            ));
        } else if from != to {
            let kept = shape((width, height), aspect);
            report.tell(format!(
                "frame {frame}: the aspect ratio changes from {from} to {to}; the output stays {kept}"
            ));
        }
        if new.scan != old.scan {
            let [old, new] = [old.scan, new.scan].map(flag);
            let notice = format!("frame {frame}: the field order flag changes from {old} to {new}");
            report.tell_some("changes of the field order flag", notice);
        }
        Ok(())
    }

    fn dv_switch(
        &mut self,
        container: &Container,
        frame: u64,
    ) -> Result<Option<[&'static str; 2]>> {
        let Some(frames) = &mut self.dv else { return Ok(None) };
        while frames.time.is_none_or(|time| container.frame_at(time) < frame) && frames.advance()? {
        }
        let Some(is_wide) = frames.is_wide() else { return Ok(None) };
        let switched = self.is_wide.replace(is_wide) == Some(!is_wide);
        Ok(switched.then_some(if is_wide { ["4:3", "16:9"] } else { ["16:9", "4:3"] }))
    }
}

/// Such as `16:9`.
fn shape((width, height): (usize, usize), aspect: Option<Ratio>) -> String {
    let ratio = aspect.unwrap_or(Ratio::ONE).times(width as u32, height as u32);
    format!("{}:{}", ratio.num(), ratio.den())
}

fn flag(scan: Scan) -> &'static str {
    match scan {
        Scan::Interlaced(FieldOrder::TopFirst) => "top field first",
        Scan::Interlaced(FieldOrder::BottomFirst) => "bottom field first",
        Scan::Progressive | Scan::Unknown => "progressive",
    }
}
