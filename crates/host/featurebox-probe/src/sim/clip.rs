//! A video file as the frames that a bench takes.

use std::path::Path;

use featurebox_core::Sampling;
use featurebox_io::{
    FieldOrder, Format, Frame, Graphics, Layout, Range, Result, Scan, Siting, Source,
};
use featurebox_models::video::{self, Clip};
use featurebox_pipeline::{Pipeline, Planner};

use super::video_options::VideoOptions;
use crate::fault::invalid;

pub(super) struct Feed {
    pub(super) source: Source,
    pub(super) graphics: Option<Graphics>,
    name: String,
}

/// A frame of the video, and the graphics of that moment.
pub(super) struct Frames(Frame, Option<Frame>);

impl Frames {
    pub(super) fn borrow(&self) -> video::Frame<'_> {
        let mut frame = video::Frame::new(self.0.planes());
        frame.graphics = self.1.as_ref().map(|graphics| graphics.plane(0));
        frame
    }
}

impl Feed {
    pub(super) fn open(path: &Path, options: &VideoOptions) -> Result<Self> {
        let open = |path| Graphics::open(path, &options.source.ffmpeg, options.backend);
        let graphics = options.graphics.as_deref().map(open).transpose()?;
        let mut source = Source::open(path, &options.source)?;
        if let Scan::Interlaced(order) = source.format().scan {
            source.keep_field_order(order);
        }
        Ok(Self { source, graphics, name: path.display().to_string() })
    }

    pub(super) fn clip(&self) -> Clip {
        let Format { width, height, rate, scan, .. } = *self.source.format();
        let mut clip = Clip::new(width, height, rate.to_f64());
        clip.order = if let Scan::Interlaced(order) = scan { order } else { FieldOrder::TopFirst };
        clip.graphics = self.graphics.as_ref().map(|it| (it.format().width, it.format().height));
        clip
    }

    /// The conversion to a chip's 8 bits in studio range.
    pub(super) fn conversion(&self, sampling: Sampling, options: &VideoOptions) -> Pipeline {
        let layout = match sampling {
            Sampling::Yuv411 => Layout::Yuv411,
            Sampling::Yuv422 => Layout::Yuv422,
            Sampling::Yuv444 => Layout::Yuv444,
        };
        let own = *self.source.format();
        let wanted = own.with_layout(layout).with_siting(Siting::Left);
        let mut planner = Planner::new(own, options.backend);
        planner.convert(wanted.with_depth(8).with_range(Range::Limited));
        planner.finish()
    }

    pub(super) fn read(&mut self, conversion: &mut Pipeline) -> Result<Option<Frames>> {
        let (mut frame, number) = (Frame::default(), self.source.position());
        if !self.source.read(&mut frame)? {
            return Ok(None);
        }
        let rate = self.source.format().rate;
        let graphics = self.graphics.as_mut().map(|it| it.at(number, rate)).transpose()?;
        Ok(Some(Frames(convert(conversion, frame, &self.name)?, graphics)))
    }
}

/// Takes a frame of the file `name` through a pipeline that only converts.
pub(super) fn convert(conversion: &mut Pipeline, frame: Frame, name: &str) -> Result<Frame> {
    let mut made = conversion.push(frame).map_err(|cause| invalid(name, cause))?;
    Ok(made.pop().expect("a conversion holds no frame back"))
}
