//! The input's frames, with a look at the first of them before the run.

use std::collections::VecDeque;
use std::io;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};

use featurebox_captions::source::is_tbc;
use featurebox_io::{Error, Format, Frame, Ratio, Scan, Source, SourceOptions, interrupt};
use featurebox_pipeline::analysis::{OrderRun, Verdict};
use featurebox_pipeline::{OneOrder, Preview, catch_out_of_memory};

/// How much of a pipe a preview may hold: 53 frames of 720x576 4:1:1.
const PREVIEW_BYTES: usize = 32 << 20;
/// What a preview of a pipe may hold however large the frames are.
const PREVIEW_FRAMES: usize = 4;

const TBC: &str = "a .tbc file holds a composite signal, not pictures; decode it first, as in \
                   `ld-chroma-decoder -p y4m tape.tbc tape.y4m`";

/// A source whose frames carry the scan that was settled on.
pub(crate) struct Feed {
    path: PathBuf,
    /// The frames of a file that a preview shows.
    previewed: SourceOptions,
    pub(crate) source: Source,
    format: Format,
    /// The scan that the planner found, if a stage needed it and the user did not give it.
    found: Option<Scan>,
    /// The order of each frame by its pictures, and what brings them all to one.
    followed: Option<(Vec<OrderRun>, OneOrder)>,
    held: VecDeque<Frame>,
    ended: bool,
    fault: Option<Error>,
}

impl Feed {
    /// The frames that `options` ask for, of which a preview shows the first.
    pub(crate) fn open(path: &Path, options: &SourceOptions) -> Result<Self, Error> {
        if is_tbc(path) && path.is_file() {
            return Err(Error::Invalid { name: path.display().to_string(), cause: TBC.into() });
        }
        let source = Source::open(path, &as_stored(options))?;
        let (path, previewed, format) = (path.into(), as_stored(options), *source.format());
        let (found, followed, held, ended, fault) = Default::default();
        Ok(Self { path, previewed, source, format, found, followed, held, ended, fault })
    }

    /// As [`Feed::open`], but a preview shows the start of the whole video, so that every part of
    /// it is planned alike. A pipe stays at its first frame for that.
    pub(crate) fn open_part(path: &Path, options: &SourceOptions) -> Result<Self, Error> {
        let mut whole = as_stored(options);
        (whole.start, whole.frames) = (0, None);
        let is_file = path != Path::new("-") && path.is_file();
        Ok(Self {
            previewed: whole.clone(),
            ..Self::open(path, if is_file { options } else { &whole })?
        })
    }

    /// Another feed of the same file, from frame `start`, with the same scan.
    pub(crate) fn again(&self, start: u64) -> Result<Self, Error> {
        let mut options = self.previewed.clone();
        options.start = start;
        let mut again = Self::open(&self.path, &options)?;
        if !again.format.same_shape(&self.format) {
            let cause = format!("the pictures are {} there", again.format);
            return Err(Error::Frame { name: self.name(), frame: start, cause });
        }
        again.format = self.format;
        self.found.into_iter().for_each(|scan| again.scan_found(scan));
        self.followed.iter().for_each(|(orders, _)| again.follow_orders(orders));
        Ok(again)
    }

    /// Pairs fields as `earlier` would, which has read up to this feed's first frame.
    pub(crate) fn take_over(&mut self, earlier: Self) {
        self.source.follow(earlier.source);
        self.followed = earlier.followed;
    }

    /// Takes the scan of `verdict`, and each frame's own order from there and not from its flag.
    pub(crate) fn follow(&mut self, verdict: &Verdict) {
        self.set_scan(verdict.scan);
        self.follow_orders(&verdict.orders);
    }

    fn follow_orders(&mut self, orders: &[OrderRun]) {
        if let Scan::Interlaced(order) = self.format.scan {
            self.followed = Some((orders.into(), OneOrder::new(order)));
        }
    }

    /// Whether a frame can take a field from the frame before it, to keep one field order.
    pub(crate) const fn pairs_fields(&self) -> bool {
        self.found.is_some() || self.followed.is_some()
    }

    pub(crate) fn path(&self) -> &Path {
        &self.path
    }

    pub(crate) fn name(&self) -> String {
        let is_standard = self.path == Path::new("-");
        if is_standard { "standard input".into() } else { self.path.display().to_string() }
    }

    pub(crate) fn format(&self) -> Format {
        self.format
    }

    pub(crate) fn set_scan(&mut self, scan: Scan) {
        self.format.scan = scan;
    }

    /// Gives the pictures this ratio of width to height.
    pub(crate) fn set_shape(&mut self, aspect: Ratio) {
        self.format = self.format.with_picture_aspect(aspect);
    }

    pub(crate) fn found_scan(&self) -> Option<Scan> {
        self.found
    }

    /// The number in the file of the next frame.
    pub(crate) fn position(&self) -> u64 {
        self.source.position() - self.held.len() as u64
    }

    /// The next frame, until the input ends for any reason.
    pub(crate) fn next(&mut self) -> Option<Frame> {
        let number = self.position();
        let mut frame = self.held.pop_front().or_else(|| self.read())?;
        if let Some((orders, one)) = &mut self.followed
            && let Some(run) = orders[..orders.partition_point(|it| it.first <= number)].last()
        {
            one.apply(&mut frame, Scan::Interlaced(run.order));
        }
        frame.set_format(self.format);
        Some(frame)
    }

    /// Why it ended, unless that was the end of the frames.
    pub(crate) fn take_fault(&mut self) -> Option<Error> {
        self.fault.take()
    }

    /// Goes on after the last frame that was asked for, and gives the damage up to there.
    pub(crate) fn read_on(&mut self) -> Option<Error> {
        if !self.source.is_file() {
            return None;
        }
        let verdict = self.source.read(&mut Frame::default());
        self.source.read_on();
        verdict.err()
    }

    fn read(&mut self) -> Option<Frame> {
        let mut frame = Frame::default();
        if !self.ended {
            let read = read(&mut self.source, &mut frame);
            self.ended = !matches!(read, Ok(true));
            self.fault = read.err();
        }
        (!self.ended).then_some(frame)
    }
}

/// Fields are rows only in the picture as it is stored, so a run turns it upright itself.
fn as_stored(options: &SourceOptions) -> SourceOptions {
    let mut options = options.clone();
    options.unturned = true;
    options
}

fn read(source: &mut Source, frame: &mut Frame) -> Result<bool, Error> {
    interrupt::check()?;
    let no_memory = |cause| Error::Other(io::Error::new(io::ErrorKind::OutOfMemory, cause));
    catch_out_of_memory(|| source.read(frame)).map_err(no_memory)?
}

impl Preview for Feed {
    /// Shows the first frames to `look`, each with its own flag, and takes none from the run.
    ///
    /// A file is opened a second time. A pipe's frames have to be held, so fewer can be shown. A
    /// fault only ends the preview, since the run meets it in its turn.
    fn preview(&mut self, look: &mut dyn FnMut(&Frame) -> ControlFlow<()>) {
        if self.source.is_file() {
            let Ok(mut again) = Source::open(&self.path, &self.previewed) else { return };
            let mut frame = Frame::default();
            while read(&mut again, &mut frame).unwrap_or(false) {
                frame.set_format(frame.format().with_scan(again.flag()));
                if look(&frame).is_break() {
                    break;
                }
            }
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

    fn first_flag(&mut self) -> Option<Scan> {
        let is_later = self.source.is_file() && self.position() > self.previewed.start;
        Some(is_later.then(|| Source::open(&self.path, &self.previewed))?.ok()?.format().scan)
    }

    fn scan_found(&mut self, scan: Scan) {
        self.set_scan(scan);
        self.found = Some(scan);
        if let Scan::Interlaced(order) = scan {
            self.source.keep_field_order(order);
        }
    }
}
