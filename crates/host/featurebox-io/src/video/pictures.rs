//! Frames as PNG and PPM pictures, and as bare samples.

use std::io::{IoSlice, Write};
use std::path::{Path, PathBuf};

use crate::messages::report::Report;
use crate::raw::RawFrame;
use crate::system::claim::Claim;
use crate::{Error, Format, Frame, Output, Result, SinkOptions};

/// How a frame is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Coding {
    Png,
    Ppm,
    Raw,
}

/// Writes frames one after another, or each to a file of its own where it must or is asked to.
#[derive(Debug)]
pub(crate) struct Pictures {
    path: PathBuf,
    pattern: Option<Pattern>,
    coding: Coding,
    format: Format,
    inputs: Vec<PathBuf>,
    force: bool,
    first_number: u64,
    /// The file that takes the next frame, if it has been started.
    output: Option<Output>,
    frames: u64,
    pub(crate) report: Report,
    /// On the whole series, so that two runs cannot take turns at its files.
    _claim: Option<Claim>,
}

/// A file name with a number in it.
#[derive(Debug)]
struct Pattern {
    before: String,
    digits: usize,
    after: String,
}

impl Pictures {
    /// Whether each frame for `path` goes to a file of its own.
    pub(crate) fn is_series(path: &Path, coding: Coding) -> bool {
        Pattern::in_name(path).is_some() || coding == Coding::Png && !Output::is_stream(path)
    }

    pub(crate) fn new(
        path: &Path,
        coding: Coding,
        format: Format,
        inputs: &[&Path],
        options: &SinkOptions,
    ) -> Result<Self> {
        let (pattern, is_series) = (Pattern::in_name(path), Self::is_series(path, coding));
        let claim = is_series.then(|| Claim::new(&path.with_added_extension("all"))).transpose();
        let mut pictures = Self {
            path: path.into(),
            pattern,
            coding,
            format,
            inputs: inputs.iter().map(PathBuf::from).collect(),
            force: options.force,
            first_number: if is_series { options.first_number } else { 0 },
            output: None,
            frames: 0,
            report: Report::default(),
            _claim: claim.map_err(|cause| Error::write(&path.display().to_string(), cause))?,
        };
        pictures.output = Some(pictures.start_file()?);
        Ok(pictures)
    }

    pub(crate) fn write(&mut self, frame: &Frame) -> Result<()> {
        frame.check_shape(&self.format, &self.path.display().to_string())?;
        let output = match &mut self.output {
            Some(output) => output,
            None => {
                let output = self.start_file()?;
                self.output.insert(output)
            }
        };
        let Format { width, height, .. } = self.format;
        match self.coding {
            Coding::Png => output.write_all(&png(frame, output.name())?)?,
            Coding::Ppm => {
                let header = format!("P6\n{width} {height}\n255\n");
                output.write_whole(&mut [header.as_bytes(), frame.bytes()[0]].map(IoSlice::new))?;
            }
            Coding::Raw => {
                output.write_whole(&mut frame.in_file_order().bytes().map(IoSlice::new))?
            }
        }
        if self.coding == Coding::Png || self.pattern.is_some() {
            self.output.take().map_or(Ok(()), Output::finish)?;
        } else if self.coding == Coding::Ppm && self.frames == 1 {
            let name = self.path.display();
            self.report
                .tell(format!("{name} gets every frame in turn; put %04d in it for a file each"));
        }
        self.frames += 1;
        Ok(())
    }

    pub(crate) fn finish(self) -> Result<()> {
        if self.frames == 0 && self.coding != Coding::Raw {
            return Err(Error::no_frames(&self.path.display().to_string()));
        }
        self.output.map_or(Ok(()), Output::finish)
    }

    pub(crate) fn keep(self) -> Result<Option<PathBuf>> {
        let started = self.output.map_or(Ok(None), Output::keep)?;
        Ok(started.or((self.frames > 0).then_some(self.path)))
    }

    fn start_file(&mut self) -> Result<Output> {
        let number = self.first_number.saturating_add(self.frames);
        let path = match &self.pattern {
            Some(Pattern { before, digits, after }) => {
                self.path.with_file_name(format!("{before}{number:0digits$}{after}"))
            }
            None if number == 0 => self.path.clone(),
            None => {
                let extension = self.path.extension().unwrap_or_default().display();
                self.path.with_extension(format!("{number:06}.{extension}"))
            }
        };
        if self.pattern.is_none() && number == 1 {
            self.report.tell(format!(
                "a PNG holds one frame, so the rest go to {} and on",
                path.display()
            ));
        }
        let inputs: Vec<_> = self.inputs.iter().map(PathBuf::as_path).collect();
        Output::create(&path, &inputs, self.force)
    }
}

impl Pattern {
    /// Finds `%d` or such as `%04d` in the last part of `path`.
    fn in_name(path: &Path) -> Option<Self> {
        let name = path.file_name()?.to_str()?;
        name.match_indices('%').find_map(|(at, _)| {
            let (digits, after) = match &name.as_bytes()[at + 1..] {
                [b'd', ..] => (0, at + 2),
                [digits @ b'1'..=b'9', b'd', ..] => (digits - b'0', at + 3),
                [b'0', digits @ b'1'..=b'9', b'd', ..] => (digits - b'0', at + 4),
                _ => return None,
            };
            Some(Self {
                before: name[..at].into(),
                digits: digits.into(),
                after: name[after..].into(),
            })
        })
    }
}

fn png(frame: &Frame, name: &str) -> Result<Vec<u8>> {
    let (Format { width, height, aspect, .. }, mut bytes) = (*frame.format(), Vec::new());
    // The encoder cannot report a lack of memory. It holds two copies, each of which may double.
    let room = Vec::<u8>::new().try_reserve_exact(4 * frame.format().frame_bytes());
    room.map_err(|_| Error::write(name, std::io::ErrorKind::OutOfMemory.into()))?;
    let mut encoder = png::Encoder::new(&mut bytes, width as u32, height as u32);
    encoder.set_color(png::ColorType::Rgb);
    encoder.set_compression(png::Compression::Fast);
    // Pixels to a unit of length: the wider a pixel, the fewer fit across.
    encoder.set_pixel_dims(aspect.map(|aspect| png::PixelDimensions {
        xppu: aspect.den(),
        yppu: aspect.num(),
        unit: png::Unit::Unspecified,
    }));
    let written = encoder.write_header().and_then(|mut writer| {
        writer.write_image_data(frame.bytes()[0])?;
        writer.finish()
    });
    written.map(|()| bytes).map_err(|cause| Error::unsupported(name, cause))
}
