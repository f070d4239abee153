//! A picture or a video as exact RGB, in step with another video.

use std::path::Path;

use featurebox_pipeline::{Backend, Pipeline, Planner};

use crate::ffmpeg::Ffmpeg;
use crate::{Error, Format, Frame, Layout, Range, Ratio, Result, Source, SourceOptions};

/// A computer's picture to key a video into. RGB files keep every value, since a colour key is exact.
#[derive(Debug)]
pub struct Graphics {
    name: String,
    /// `None` after its last frame.
    source: Option<Source>,
    to_rgb: Pipeline,
    shown: Frame,
}

impl Graphics {
    /// Opens any file that a [`Source`] does, and reads its first frame.
    pub fn open(path: &Path, ffmpeg: &Ffmpeg, backend: Backend) -> Result<Self> {
        let name = path.display().to_string();
        if path == Path::new("-") {
            return Err(Error::invalid(&name, "graphics must be a file, not standard input"));
        }
        let options =
            SourceOptions { ffmpeg: ffmpeg.clone(), keeps_rgb: true, ..Default::default() };
        let source = Source::open(path, &options)?;
        let mut planner = Planner::new(*source.format(), backend);
        planner.convert(
            source.format().with_layout(Layout::Rgb).with_depth(8).with_range(Range::Full),
        );
        let (source, to_rgb) = (Some(source), planner.finish());
        let mut graphics = Self { name, source, to_rgb, shown: Frame::default() };
        graphics.at(0, Ratio::ONE)?;
        match graphics.source {
            Some(_) => Ok(graphics),
            None => Err(Error::invalid(&graphics.name, "it has no picture")),
        }
    }

    /// The format of its frames: RGB in full range.
    pub fn format(&self) -> Format {
        self.to_rgb.format()
    }

    /// What it shows at frame `number` of a video of this `rate`. It never goes back, and it holds its
    /// last frame.
    pub fn at(&mut self, number: u64, rate: Ratio) -> Result<Frame> {
        let own = self.format().rate.times(rate.den(), rate.num());
        let due = u128::from(number) * u128::from(own.num()) / u128::from(own.den());
        let (mut frame, mut newest) = (Frame::default(), None);
        while let Some(source) = self.source.as_mut().filter(|it| u128::from(it.position()) <= due)
        {
            match source.read(&mut frame)? {
                true => newest = Some(frame.clone()),
                false => self.source = None,
            }
        }
        if let Some(frame) = newest {
            let made =
                self.to_rgb.push(frame).map_err(|cause| Error::invalid(&self.name, cause))?;
            self.shown = made.into_iter().next_back().expect("a conversion holds no frame back");
        }
        Ok(self.shown.clone())
    }
}
