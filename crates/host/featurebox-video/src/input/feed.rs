//! The input's frames, with a look at the first of them before the run.

use std::collections::VecDeque;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};

use featurebox_io::{Error, Format, Frame, Scan, Source, SourceOptions, interrupt};
use featurebox_pipeline::{Preview, Product};

/// How much of a pipe a preview may hold: 53 frames of 720x576 4:1:1.
const PREVIEW_BYTES: usize = 32 << 20;
/// What a preview of a pipe may hold however large the frames are.
const PREVIEW_FRAMES: usize = 4;

/// Where frames and notices go.
pub(crate) type Deliver<'a> = dyn FnMut(Product) -> crate::Result<()> + 'a;

/// How an input ended.
pub(crate) struct Ending {
    /// The number in the file of the first frame that was not given out.
    pub(crate) position: u64,
    pub(crate) fault: Option<Error>,
}

/// A source whose frames carry the scan that was settled on.
pub(crate) struct Feed {
    path: PathBuf,
    options: SourceOptions,
    pub(crate) source: Source,
    format: Format,
    held: VecDeque<Frame>,
    ended: bool,
    fault: Option<Error>,
}

impl Feed {
    pub(crate) fn open(path: &Path, options: &SourceOptions) -> Result<Self, Error> {
        let source = Source::open(path, options)?;
        let (path, options, format) = (path.into(), options.clone(), *source.format());
        Ok(Self { path, options, source, format, held: VecDeque::new(), ended: false, fault: None })
    }

    pub(crate) fn format(&self) -> Format {
        self.format
    }

    pub(crate) fn set_scan(&mut self, scan: Scan) {
        self.format.scan = scan;
    }

    /// Gives out the frames and notices, until the input ends for any reason or `deliver` fails.
    pub(crate) fn deliver_all(&mut self, deliver: &mut Deliver<'_>) -> crate::Result<()> {
        loop {
            let frame = self.held.pop_front().or_else(|| self.read());
            self.source
                .take_notices()
                .into_iter()
                .map(Product::Notice)
                .try_for_each(&mut *deliver)?;
            let Some(mut frame) = frame else { return Ok(()) };
            frame.set_format(self.format);
            deliver(Product::Frame(frame))?;
        }
    }

    pub(crate) fn into_ending(self) -> Ending {
        Ending { position: self.source.position(), fault: self.fault }
    }

    fn read(&mut self) -> Option<Frame> {
        let mut frame = Frame::default();
        if !self.ended {
            let read = interrupt::check().and_then(|()| self.source.read(&mut frame));
            self.ended = !matches!(read, Ok(true));
            self.fault = read.err();
        }
        (!self.ended).then_some(frame)
    }
}

impl Preview for Feed {
    /// Shows the first frames to `look` until it breaks, and takes none from the run.
    ///
    /// A file is opened a second time. A pipe's frames have to be held, so fewer can be shown. A
    /// fault only ends the preview, since the run meets it in its turn.
    fn preview(&mut self, look: &mut dyn FnMut(&Frame) -> ControlFlow<()>) {
        if self.source.is_file() {
            let Ok(mut again) = Source::open(&self.path, &self.options) else { return };
            let mut frame = Frame::default();
            while interrupt::check().and_then(|()| again.read(&mut frame)).unwrap_or(false)
                && look(&frame).is_continue()
            {}
            return;
        }
        for index in 0..PREVIEW_FRAMES.max(PREVIEW_BYTES / self.format.frame_bytes()) {
            if index == self.held.len() {
                let Some(frame) = self.read() else { return };
                self.held.push_back(frame);
            }
            if look(&self.held[index]).is_break() {
                return;
            }
        }
    }

    fn scan_found(&mut self, scan: Scan) {
        self.set_scan(scan);
        if let Scan::Interlaced(order) = scan {
            self.source.keep_field_order(order);
        }
    }
}
