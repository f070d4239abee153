//! A set of vectors: made from a block's name, or found in a folder.

use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use featurebox_io::Output;

use super::manifest::{CLAMP_SET, MANIFEST, MAX_ROWS, Manifest};
use super::options::{CheckOptions, Options, StimulusOptions};
use super::rows::{self, Rows, Runner};
use super::verdict::Verdict;
use super::{check, edits, files, stimulus};
use crate::blocks;
use crate::error::{Error, Result};

/// Rows of inputs, each with the outputs that a design must show just before the edge that takes it.
#[derive(Clone, Debug)]
pub struct Set {
    manifest: Manifest,
    origin: Origin,
}

#[derive(Clone, Debug)]
enum Origin {
    Seed,
    /// The wires of a user's inputs, row after row, and the file that they came from.
    Stimulus(Arc<Vec<u32>>, PathBuf),
    Folder(PathBuf),
}

impl Set {
    /// The seeded vectors of `BLOCK` or `BLOCK:field=value,...`.
    pub fn of_block(spec: &str, options: &Options) -> Result<Self> {
        let (model, seed) = (blocks::make(spec)?, options.seed.unwrap_or(1));
        let stimulus = model.stimulus(seed, options.rows);
        let (rows, warm_up) = (stimulus.rows(), model.warm_up() as u64);
        if !(warm_up + 1..=MAX_ROWS).contains(&rows) {
            let valid =
                format!("from {} to {MAX_ROWS}, since the warm-up has {warm_up}", warm_up + 1);
            return Err(Error::Usage(format!("the number of rows is {rows}, but must be {valid}")));
        }
        let manifest = Manifest {
            seed,
            random_from: stimulus.random_from(),
            clamps_from: stimulus.clamps_from(),
            clamp_set: model.clamp_spec().filter(|_| options.rows.is_none()),
            ..Manifest::new(&model, rows)
        };
        Ok(Self { manifest, origin: Origin::Seed })
    }

    /// The vectors of `BLOCK:field=value,...` for the inputs in `file`: CSV, hex, VCD or a picture.
    pub fn of_stimulus(spec: &str, file: &Path, options: &StimulusOptions) -> Result<Self> {
        if options.rows == Some(0) {
            return Err(Error::Usage("the number of rows must be at least 1".into()));
        }
        let model = blocks::make(spec)?;
        let values = stimulus::read(file, &model, options)?;
        let manifest = Manifest {
            stimulus: Some(file.file_name().unwrap_or_default().to_string_lossy().into()),
            ..Manifest::new(&model, (values.len() / model.inputs().len()) as u64)
        };
        Ok(Self { manifest, origin: Origin::Stimulus(values.into(), file.into()) })
    }

    /// The set that was written to `folder`.
    pub fn of_folder(folder: &Path) -> Result<Self> {
        Ok(Self {
            manifest: Manifest::read(&folder.join(MANIFEST))?,
            origin: Origin::Folder(folder.into()),
        })
    }

    /// The set in `folder`, which must fit `spec` and `options` as far as they are given.
    pub fn of_folder_with(folder: &Path, spec: Option<&str>, options: &Options) -> Result<Self> {
        let set = Self::of_folder(folder)?;
        let held = &set.manifest;
        let asked = spec.map(|spec| Self::of_block(spec, options)).transpose()?;
        let asked = asked.as_ref().map_or(held, |asked| &asked.manifest);
        let other = if asked.block != held.block {
            "another block"
        } else if asked.settings != held.settings {
            "other settings"
        } else if options.seed.is_some_and(|seed| seed != held.seed) {
            "another seed"
        } else if options.rows.is_some_and(|rows| rows != held.rows) {
            "another number of rows"
        } else {
            return Ok(set);
        };
        let folder = folder.display();
        Err(Error::Usage(format!("{folder} was written with {other}; its {MANIFEST} says which")))
    }

    /// The set of a folder or its manifest, or else of the block that `name` is.
    pub fn named(name: &Path, options: &Options) -> Result<Self> {
        let folder = if name.ends_with(MANIFEST) { name.parent().unwrap_or(name) } else { name };
        let is_path = name.is_dir() || name.ends_with(MANIFEST) || name.components().count() > 1;
        match name.to_str().map(|spec| Self::of_block(spec, options)) {
            Some(made) if !folder.join(MANIFEST).exists() && (made.is_ok() || !is_path) => made,
            _ if options.seed.or(options.rows).is_some() => {
                Err(Error::Usage(format!("{} has its own seed and rows", folder.display())))
            }
            _ => Self::of_folder(folder),
        }
    }

    /// The block and settings of a second set, which reaches the clamps that these settings cannot.
    /// [`Self::write`] puts it in the folder `clamps` within this set's own.
    pub fn clamp_set(&self) -> Option<&str> {
        self.manifest.clamp_set.as_deref()
    }

    /// Writes the files into `folder`, which is made if need be. `force` replaces older ones.
    pub fn write(&self, folder: &Path, force: bool) -> Result<()> {
        if Output::is_stream(folder) {
            return Err(Error::Usage("vectors are several files, so -o must name a folder".into()));
        }
        let inputs: &[&Path] = match &self.origin {
            Origin::Stimulus(_, file) => &[file],
            Origin::Seed | Origin::Folder(_) => &[],
        };
        let (own, mut second) =
            (files::write(folder, &self.manifest, self.rows()?, inputs, force)?, Vec::new());
        if let Some(spec) = self.clamp_set() {
            let set =
                Self::of_block(spec, &Options { seed: Some(self.manifest.seed), rows: None })?;
            second =
                files::write(&folder.join(CLAMP_SET), &set.manifest, set.rows()?, inputs, force)?;
        }
        Ok(second.into_iter().chain(own).try_for_each(Output::finish)?)
    }

    /// Compares the output of a design, which `file` holds, with this set's.
    ///
    /// If a folder's `stimulus.hex` has been edited, the answers are computed again from the block,
    /// and [`Verdict::warnings`] says so.
    pub fn check(&self, file: &Path, options: &CheckOptions) -> Result<Verdict> {
        let manifest = &self.manifest;
        let Origin::Folder(folder) = &self.origin else {
            return check::check(manifest, (self.rows()?, manifest.rows), file, options);
        };
        let edits::Reference { rows, count, warning } = edits::reference(folder, manifest)?;
        let verdict = check::check(manifest, (rows, count), file, options)?;
        let warning = match warning {
            None if !verdict.passed() => edits::csv_warning(folder, manifest),
            warning => warning,
        };
        Ok(Verdict { warnings: Vec::from_iter(warning), ..verdict })
    }

    fn rows(&self) -> Result<Rows> {
        let model = || blocks::make(&self.manifest.spec());
        match &self.origin {
            Origin::Seed => Ok(rows::seeded(model()?, &self.manifest)),
            Origin::Folder(folder) => rows::stored(folder, &self.manifest),
            Origin::Stimulus(values, _) => {
                let (values, width) = (Arc::clone(values), self.manifest.inputs.len());
                let (mut runner, mut start) = (Runner::new(model()?), 0);
                Ok(Box::new(move || {
                    start += width;
                    runner.step(values[start - width..start].iter().map(|&wires| wires.into()))
                }))
            }
        }
    }
}

/// The block, its ports and its timing, in one line.
impl fmt::Display for Set {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Manifest { block, rows, latency, warm_up, inputs, outputs, .. } = &self.manifest;
        let [inputs, outputs] = [inputs, outputs].map(|ports| {
            ports
                .iter()
                .map(|port| format!("{}[{}]", port.name, port.bits))
                .collect::<Vec<_>>()
                .join(" ")
        });
        write!(
            f,
            "{rows} rows of {block}, {inputs} -> {outputs}, latency {latency}, warm-up {warm_up}"
        )
    }
}
