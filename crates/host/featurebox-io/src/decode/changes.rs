//! What changes in mid-tape, told with its frame.

use super::supply::Shape;
use crate::messages::report::Report;
use crate::{FieldOrder, Ratio, Scan};

#[derive(Debug)]
pub(super) struct Changes {
    /// What the output keeps to, as the pictures are stored.
    kept: Shape,
    /// Those of the last picture.
    shape: Option<Shape>,
    scan: Option<Scan>,
}

impl Changes {
    pub(super) const fn new(kept: Shape) -> Self {
        Self { kept, shape: None, scan: None }
    }

    pub(super) const fn keep(&mut self, kept: Shape) {
        self.kept = kept;
    }

    /// Tells how the picture of `frame` differs from the one before.
    pub(super) fn tell(
        &mut self,
        frame: u64,
        shape: Option<Shape>,
        scan: Scan,
        report: &mut Report,
    ) {
        let (width, height) = self.kept.size;
        let old = shape.and_then(|new| self.shape.replace(new));
        if let Some(new) = shape.filter(|new| new.size != old.unwrap_or(self.kept).size) {
            let (across, down) = new.size;
            report.tell(format!(
                "frame {frame}: the size changes to {across}x{down}; the output stays {width}x{height}"
            ));
        } else if let Some((old, new)) =
            old.zip(shape).filter(|(old, new)| old.aspect != new.aspect)
        {
            let [from, to, kept] = [old, new, self.kept].map(picture_aspect);
            report.tell(format!(
                "frame {frame}: the aspect ratio changes from {from} to {to}; the output stays {kept}"
            ));
        }
        if let Some(old) = self.scan.replace(scan).filter(|&old| old != scan) {
            let [old, new] = [old, scan].map(flag);
            let notice = format!("frame {frame}: the field order flag changes from {old} to {new}");
            report.tell_some("changes of the field order flag", notice);
        }
    }
}

/// Such as `16:9`.
fn picture_aspect(Shape { size: (width, height), aspect }: Shape) -> String {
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
