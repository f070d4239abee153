//! The files of one run.

use std::io::Write;
use std::path::{Path, PathBuf};

use cc608_decoder::Service;
use featurebox_io::{Error, Output, Result};

use super::{Format, Options, Renderer, Selection};
use crate::Pair;

/// Bytes of whole records that are gathered for one write to a file.
const BATCH: usize = 4096;

/// One output, after its end.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Written {
    /// The file's path, or "standard output".
    pub name: String,
    /// What it holds.
    pub selection: Selection,
    /// The cues, lines of text, pairs, screens or packets in it.
    pub records: u64,
    /// Those left out because the offset puts them before time 0.
    pub before_zero: u64,
}

/// Writes one service to a file, or with [`Selection::All`] each one found to `NAME.cc1.srt` and so on.
///
/// An SCC file holds a whole field, so there are at most `NAME.cc1.scc` and `NAME.cc3.scc`. Pairs always
/// go to one file.
#[derive(Debug)]
pub struct Files {
    files: Vec<File>,
    inputs: Vec<PathBuf>,
    force: bool,
}

#[derive(Debug)]
struct File {
    path: PathBuf,
    selection: Selection,
    renderer: Renderer,
    text: String,
    /// Whether a reader may be waiting for each record.
    is_live: bool,
    /// Whether another run writes the rest.
    is_continued: bool,
    /// With [`Selection::All`], a file is made only once it has a record.
    output: Option<Output>,
}

impl Files {
    /// Starts the outputs, under the terms of [`Output::create`]. Every name that might be needed is
    /// checked now, and not after an hour of tape.
    pub fn create(path: &Path, inputs: &[&Path], force: bool, options: Options) -> Result<Self> {
        let mut files = Vec::new();
        if options.selection != Selection::All || options.format == Format::Pairs {
            let output = Some(Output::create(path, inputs, force)?);
            files.push(File { output, ..File::new(path.into(), options) });
        } else if Output::is_stream(path) {
            let cause = "every service needs a file of its own: give a name, such as -o tape.srt";
            return Err(Error::Unsupported {
                name: "all services to one stream".into(),
                cause: cause.into(),
            });
        } else {
            let fields = [Service::Cc1, Service::Cc3].map(Selection::Service);
            let wanted = |it: &Selection| options.format != Format::Scc || fields.contains(it);
            for selection in Selection::each().filter(wanted) {
                let path = path_for(path, selection, options.format);
                Output::check(&path, inputs, force)?;
                files.push(File::new(path, Options { selection, ..options }));
            }
            check_folder(path)?;
        }
        Ok(Self { files, inputs: inputs.iter().map(PathBuf::from).collect(), force })
    }

    /// Takes the next pair of either field.
    pub fn push(&mut self, pair: &Pair) -> Result<()> {
        for file in &mut self.files {
            file.renderer.push(pair, &mut file.text);
            if file.is_live || file.text.len() >= BATCH {
                file.write(&self.inputs, self.force)?;
            }
        }
        Ok(())
    }

    /// Ends the outputs of a stream that was read to its end.
    pub fn finish(self) -> Result<Vec<Written>> {
        self.end(|output| {
            let name = output.name().to_owned();
            output.finish().map(|()| Some(name))
        })
    }

    /// Ends the outputs after a fault or a signal, under the terms of [`Output::keep`]. The caption
    /// that was showing is written too.
    pub fn keep(self) -> Result<Vec<Written>> {
        self.end(|output| Ok(output.keep()?.map(|path| path.display().to_string())))
    }

    /// As [`Files::keep`], but what is still open at `frame` is left for a run that starts there.
    pub(crate) fn keep_until(mut self, frame: u64) -> Result<Vec<Written>> {
        self.settle(frame);
        self.files.iter_mut().for_each(|file| file.is_continued = true);
        self.keep()
    }

    /// Leaves out the records from now on, or stops doing so.
    pub(crate) fn set_muted(&mut self, is_muted: bool) {
        self.files.iter_mut().for_each(|file| file.renderer.set_muted(is_muted));
    }

    /// Completes the records that no pair from `frame` on could change.
    pub(crate) fn settle(&mut self, frame: u64) {
        self.files.iter_mut().for_each(|file| file.renderer.settle(frame, &mut file.text));
    }

    /// Ends every file, even after one has failed.
    fn end(self, close: fn(Output) -> Result<Option<String>>) -> Result<Vec<Written>> {
        let end = |mut file: File| {
            if !file.is_continued {
                file.renderer.finish(&mut file.text);
            }
            if let Err(error) = file.write(&self.inputs, self.force) {
                file.output.map(Output::keep).transpose()?;
                return Err(error);
            }
            let (selection, tally) = (file.selection, file.renderer.tally());
            let (records, before_zero) = (tally.records, tally.before_zero);
            let name = file.output.map(close).transpose()?.flatten();
            Ok(name.map(|name| Written { name, selection, records, before_zero }))
        };
        let ends: Vec<_> = self.files.into_iter().map(end).collect();
        ends.into_iter().filter_map(Result::transpose).collect()
    }
}

impl File {
    fn new(path: PathBuf, options: Options) -> Self {
        // Pairs come too fast for a write each.
        let is_live = Output::is_stream(&path) && options.format != Format::Pairs;
        let (selection, renderer) = (options.selection, Renderer::new(options));
        Self {
            path,
            selection,
            renderer,
            text: String::new(),
            is_live,
            is_continued: false,
            output: None,
        }
    }

    fn write(&mut self, inputs: &[PathBuf], force: bool) -> Result<()> {
        if self.output.is_none() && self.renderer.tally().records > 0 {
            let inputs: Vec<_> = inputs.iter().map(PathBuf::as_path).collect();
            self.output = Some(Output::create(&self.path, &inputs, force)?);
        }
        if let Some(output) = self.output.as_mut().filter(|_| !self.text.is_empty()) {
            output.write_all(std::mem::take(&mut self.text).as_bytes())?;
            output.mark()?;
        }
        Ok(())
    }
}

/// `tape.srt` and `tape` both give `tape.cc1.srt`.
fn path_for(path: &Path, selection: Selection, format: Format) -> PathBuf {
    let service = selection.to_string().to_lowercase();
    match path.extension().filter(|_| Format::of_path(path).is_some()) {
        Some(extension) => path.with_extension(service).with_added_extension(extension),
        None => path.with_added_extension(service).with_added_extension(format.name()),
    }
}

fn check_folder(path: &Path) -> Result<()> {
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty());
    let found = folder.map(std::fs::metadata).transpose();
    found.map(drop).map_err(|source| Error::Write { name: path.display().to_string(), source })
}
