//! From the page's settings to a pipeline.

use std::collections::BTreeMap;

use featurebox_pipeline::{
    Backend, CaptionRequest, Error, FieldOrder, Format, Frame, GraphicsRequest, GraphicsSource,
    Pipeline, Planner, Result, Scan, StageSpec,
};
use serde::Deserialize;

use crate::source::Source;

/// The pictures that a stage may ask for, by name.
pub(crate) type Graphics = BTreeMap<String, Frame>;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Setup {
    stages: Vec<String>,
    order: Option<Order>,
    /// The input frame to show first.
    #[serde(default)]
    pub(crate) frame: u64,
    /// How many frames before it to start, if the stages would have to start from the beginning.
    pub(crate) run_up: Option<u64>,
}

/// The values of `--field-order`.
#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Order {
    Tff,
    Bff,
    Progressive,
}

impl Setup {
    pub(crate) fn plan(
        &self,
        source: &mut Source,
        graphics: &Graphics,
        notices: &mut Vec<String>,
    ) -> Result<Pipeline> {
        let mut open_captions = |CaptionRequest { name, .. }: CaptionRequest<'_>| {
            Err(Error::Usage(format!("{name}: only the command line reads caption files")))
        };
        let mut open_graphics = |GraphicsRequest { name, .. }: GraphicsRequest<'_>| {
            let cause = "it has not been chosen, or is not a picture that this browser reads";
            let frame = graphics.get(name).ok_or(Error::Usage(format!("{name}: {cause}")))?;
            Ok(Box::new(Still(frame.clone())) as _)
        };
        let known = match self.order {
            Some(Order::Tff) => Some(Scan::Interlaced(FieldOrder::TopFirst)),
            Some(Order::Bff) => Some(Scan::Interlaced(FieldOrder::BottomFirst)),
            Some(Order::Progressive) => Some(Scan::Progressive),
            None => source.verdict.as_ref().map(|&(scan, _)| scan),
        };
        let format = source.format();
        let planner =
            Planner::new(format.with_scan(known.unwrap_or(format.scan)), Backend::detect());
        let mut planner = if known.is_some() { planner.with_scan_given() } else { planner }
            .with_preview(source)
            .with_captions(&mut open_captions)
            .with_graphics(&mut open_graphics);
        self.stages.iter().try_for_each(|text| planner.add(&text.parse::<StageSpec>()?))?;

        let reason = planner.scan_notice().map(String::from).filter(|_| self.order.is_none());
        let pipeline = planner.finish();
        if let Some(reason) = reason {
            let found = (pipeline.input_format().scan, reason);
            notices.push(source.verdict.get_or_insert(found).1.clone());
        }
        Ok(pipeline)
    }
}

struct Still(Frame);

impl GraphicsSource for Still {
    fn format(&self) -> Format {
        *self.0.format()
    }

    fn read(&mut self) -> Result<Frame> {
        Ok(self.0.clone())
    }
}
