//! The file that `saf7167ahw:graphics=FILE` names.

use featurebox_io::Graphics;
use featurebox_io::ffmpeg::Ffmpeg;
use featurebox_pipeline::{
    self as engine, Backend, Format, Frame, GraphicsRequest, GraphicsSource, Ratio,
};

use crate::Error;

pub(crate) struct GraphicsFile {
    graphics: Graphics,
    rate: Ratio,
    /// The number of the next picture that reaches the stage.
    next: u64,
}

impl GraphicsFile {
    /// Opens the file that a stage names, for pictures that begin `start` milliseconds into it.
    pub(crate) fn open(
        request: GraphicsRequest<'_>,
        start: i64,
        ffmpeg: &Ffmpeg,
        backend: Backend,
    ) -> engine::Result<Box<dyn GraphicsSource>> {
        let graphics = Graphics::open(request.name.as_ref(), ffmpeg, backend).map_err(external)?;
        let next = (start as f64 / 1000.0 * request.rate.to_f64()).round() as u64;
        Ok(Box::new(Self { graphics, rate: request.rate, next }))
    }
}

impl GraphicsSource for GraphicsFile {
    fn format(&self) -> Format {
        self.graphics.format()
    }

    fn read(&mut self) -> engine::Result<Frame> {
        self.next += 1;
        self.graphics.at(self.next - 1, self.rate).map_err(external)
    }
}

fn external(cause: featurebox_io::Error) -> engine::Error {
    Error::from(cause).external()
}
