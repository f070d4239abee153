//! A set of vectors: made from a block's name, or found in a folder.

use std::path::{Path, PathBuf};
use std::{fmt, fs};

use featurebox_io::{Input, Output, Text, interrupt};
use featurebox_probe::vcd::{Kind, Value};
use featurebox_probe::{csv, vcd};

use super::manifest::{FORMAT, Manifest, VERSION};
use super::stimulus::Stimulus;
use super::{CheckOptions, Verdict, check, hex};
use crate::models::{BLOCKS, Port};
use crate::{Error, Result};

/// The most rows of a set.
pub const MAX_ROWS: u64 = 1 << 32;
/// Rows after the warm-up, unless the user says otherwise.
const USUAL_ROWS: u64 = 10_000;
const CLOCK: (&str, u64) = ("clk", 10_000);

const MANIFEST: &str = "manifest.json";
const STIMULUS: &str = "stimulus.hex";
const EXPECTED: &str = "expected.hex";
/// The manifest is finished last, so that a folder with a new one is whole.
const FILES: [&str; 6] =
    [STIMULUS, EXPECTED, "stimulus.csv", "expected.csv", "vectors.vcd", MANIFEST];

/// How to make a set. The default is seed 1, and 10 000 rows after the warm-up.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// The seed of the random rows.
    pub seed: Option<u64>,
    /// The number of rows, the warm-up included.
    pub rows: Option<u64>,
}

/// Rows of inputs, each with the outputs that a design must show just before the edge that takes it.
#[derive(Clone, Debug)]
pub struct Set {
    pub(super) manifest: Manifest,
    origin: Origin,
}

#[derive(Clone, Debug)]
enum Origin {
    Block(String),
    Folder(PathBuf),
}

/// The wires of each input, and then of each output.
pub(super) type Row = Vec<u64>;
pub(super) type Rows = Box<dyn FnMut() -> Result<Row>>;

impl Set {
    /// The vectors of `BLOCK` or `BLOCK:field=value,...`.
    pub fn of_block(spec: &str, options: &Options) -> Result<Self> {
        let made = BLOCKS.make(spec)?;
        let (model, seed) = (made.thing, options.seed.unwrap_or(1));
        let warm_up = model.warm_up as u64;
        let rows = options.rows.unwrap_or(warm_up + USUAL_ROWS);
        if !(warm_up + 1..=MAX_ROWS).contains(&rows) {
            let valid =
                format!("from {} to {MAX_ROWS}, since the warm-up has {warm_up}", warm_up + 1);
            return Err(Error::Usage(format!("the number of rows is {rows}, but must be {valid}")));
        }
        let manifest = Manifest {
            format: FORMAT.into(),
            version: VERSION,
            block: made.name.into(),
            settings: made.settings.into_iter().map(|(name, value)| (name.into(), value)).collect(),
            seed,
            rows,
            latency: model.latency as u64,
            warm_up,
            inputs: model.inputs.iter().map(|pin| pin.port.clone()).collect(),
            outputs: model.outputs,
            random_from: Stimulus::new(model.inputs, model.warm_up, seed).corners_end().min(rows),
        };
        Ok(Self { manifest, origin: Origin::Block(spec.into()) })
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

    /// Writes the files into `folder`, which is made if need be. `force` replaces older ones.
    pub fn write(&self, folder: &Path, force: bool) -> Result<()> {
        if Output::is_stream(folder) {
            return Err(Error::Usage("vectors are several files, so -o must name a folder".into()));
        }
        let unusable =
            |cause| Error::invalid(folder.display(), format!("cannot make this folder: {cause}"));
        fs::create_dir_all(folder).map_err(unusable)?;
        let create = |name| Output::create(&folder.join(name), &[], force);
        let mut files = FILES.into_iter().map(create).collect::<Result<Vec<_>, _>>()?;
        self.write_into(files.as_mut_slice().try_into().expect("an output for each file"))?;
        // A full disk must show before any older file is replaced.
        files.iter_mut().try_for_each(Output::mark)?;
        Ok(files.into_iter().try_for_each(Output::finish)?)
    }

    fn write_into(&self, files: &mut [Output; FILES.len()]) -> Result<()> {
        let [stimulus_hex, expected_hex, stimulus_csv, expected_csv, dump, manifest] = files;
        let Manifest { inputs, outputs, .. } = &self.manifest;
        let mut stimulus_csv =
            csv::Writer::new(stimulus_csv, inputs.iter().map(|port| &*port.name))?;
        let mut expected_csv =
            csv::Writer::new(expected_csv, outputs.iter().map(|port| &*port.name))?;
        let wires: Vec<_> = self.ports().map(|port| (&*port.name, Kind::Bits(port.bits))).collect();
        let mut dump = vcd::Writer::new(dump, "vectors", CLOCK, &wires)?;
        let mut rows = self.rows()?;
        for _ in 0..self.manifest.rows {
            interrupt::check()?;
            let row = rows()?;
            hex::write_row(stimulus_hex, inputs, &row[..inputs.len()])?;
            hex::write_row(expected_hex, outputs, &row[inputs.len()..])?;
            let values: Vec<_> = row.into_iter().map(Value::from).collect();
            stimulus_csv.row(&values[..inputs.len()])?;
            expected_csv.row(&values[inputs.len()..])?;
            dump.row(&values)?;
        }
        dump.finish()?;
        serde_json::to_writer_pretty(&mut *manifest, &self.manifest)
            .map_err(std::io::Error::from)?;
        Ok(std::io::Write::write_all(manifest, b"\n")?)
    }

    /// Compares the output of a design, which `file` holds, with this set's.
    pub fn check(&self, file: &Path, options: &CheckOptions) -> Result<Verdict> {
        check::check(self, file, options)
    }

    /// The inputs, and then the outputs.
    pub(super) fn ports(&self) -> impl Iterator<Item = &Port> {
        self.manifest.inputs.iter().chain(&self.manifest.outputs)
    }

    pub(super) fn rows(&self) -> Result<Rows> {
        match &self.origin {
            Origin::Block(spec) => {
                let (mut model, ports) =
                    (BLOCKS.make(spec)?.thing, Vec::from_iter(self.ports().cloned()));
                let mut stimulus = Stimulus::new(model.inputs, model.warm_up, self.manifest.seed);
                Ok(Box::new(move || {
                    let inputs = stimulus.next_row();
                    let values = inputs.iter().copied().chain((model.step)(inputs));
                    Ok(ports.iter().zip(values).map(|(port, value)| port.wires(value)).collect())
                }))
            }
            Origin::Folder(folder) => {
                let open = |name, ports| -> Result<_> {
                    Ok(hex::Reader::new(Text::new(Input::open(&folder.join(name))?)?, ports))
                };
                let mut stimulus = open(STIMULUS, &self.manifest.inputs)?;
                let mut expected = open(EXPECTED, &self.manifest.outputs)?;
                Ok(Box::new(move || {
                    Ok([stored_row(&mut stimulus)?, stored_row(&mut expected)?].concat())
                }))
            }
        }
    }
}

fn stored_row(reader: &mut hex::Reader) -> Result<Row> {
    let row = reader.next_row()?.and_then(|values| values.into_iter().collect());
    row.ok_or_else(|| {
        Error::invalid(reader.name(), "it lacks rows that the manifest lists, or has x in them")
    })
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
