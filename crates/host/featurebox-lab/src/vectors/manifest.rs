//! `manifest.json`: what a set of vectors is for, and how to read it.

use std::collections::BTreeMap;
use std::io::Read;
use std::path::Path;

use featurebox_io::{Input, Text};
use featurebox_models::{Model, Stimulus};
use serde::{Deserialize, Serialize};

use super::port::Port;
use crate::error::{Error, Result};

/// The most rows of a set.
pub const MAX_ROWS: u64 = 1 << 32;

pub(super) const MANIFEST: &str = "manifest.json";
pub(super) const STIMULUS: &str = "stimulus.hex";
pub(super) const STIMULUS_CSV: &str = "stimulus.csv";
pub(super) const EXPECTED: &str = "expected.hex";
/// The folder, within a set's own, of the second set that reaches the other clamps.
pub(super) const CLAMP_SET: &str = "clamps";

const FORMAT: &str = "featurebox-vectors";
const VERSION: u32 = 1;
/// A check holds this many rows.
pub(super) const MAX_LATENCY: u64 = 1 << 16;
const MAX_BYTES: u64 = 1 << 16;

/// What every version starts with.
#[derive(Deserialize)]
struct Label {
    format: String,
    version: u32,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Manifest {
    pub(super) format: String,
    pub(super) version: u32,
    pub(super) block: String,
    pub(super) settings: BTreeMap<String, String>,
    pub(super) seed: u64,
    pub(super) rows: u64,
    pub(super) latency: u64,
    pub(super) warm_up: u64,
    /// The first row after the corner cases.
    pub(super) random_from: u64,
    /// The first of the closing rows that aim at the clamps.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) clamps_from: Option<u64>,
    /// The block and settings of the second set, if one was written.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) clamp_set: Option<String>,
    /// The name of the user's file, if the stimulus came from one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) stimulus: Option<String>,
    /// In the order of a hex word, from its high bits.
    pub(super) inputs: Vec<Port>,
    pub(super) outputs: Vec<Port>,
}

impl Manifest {
    /// The manifest of `rows` rows of `model`, none of which is random.
    pub(super) fn new(model: &Model, rows: u64) -> Self {
        let values = model.fields().iter().filter_map(|it| Some((it.name, it.value.as_ref()?)));
        Self {
            format: FORMAT.into(),
            version: VERSION,
            block: model.entry().name().into(),
            settings: values.map(|(name, value)| (name.into(), value.to_lowercase())).collect(),
            seed: 0,
            rows,
            latency: model.latency() as u64,
            warm_up: model.warm_up() as u64,
            random_from: rows,
            clamps_from: None,
            clamp_set: None,
            stimulus: None,
            inputs: Port::all(model.inputs()),
            outputs: Port::all(model.outputs()),
        }
    }

    /// The block and all its fields, as a user would name them.
    pub(super) fn spec(&self) -> String {
        let fields = self.settings.iter().map(|(name, value)| format!("{name}={value}"));
        format!("{}:{}", self.block, Vec::from_iter(fields).join(","))
    }

    /// The rows that the seed stands for. Only a set of the usual length has rows for the clamps.
    pub(super) fn seeded_stimulus(&self, model: &Model) -> Stimulus {
        model.stimulus(self.seed, self.clamps_from.is_none().then_some(self.rows))
    }

    /// The inputs, and then the outputs.
    pub(super) fn ports(&self) -> impl Iterator<Item = &Port> {
        self.inputs.iter().chain(&self.outputs)
    }

    pub(super) fn read(path: &Path) -> Result<Self> {
        let (name, mut json) = (path.display(), Vec::new());
        Text::new(Input::open(path)?)?.take(MAX_BYTES + 1).read_to_end(&mut json)?;
        if json.len() as u64 > MAX_BYTES {
            return Err(Error::invalid(name, format!("a manifest has at most {MAX_BYTES} bytes")));
        }
        let unreadable =
            |cause| Error::invalid(&name, format!("not a manifest of vectors: {cause}"));
        let Label { format, version } = serde_json::from_slice(&json).map_err(unreadable)?;
        if format != FORMAT || version != VERSION {
            let found = format!("it is version {version} of {format:?}");
            return Err(Error::invalid(
                name,
                format!("{found}; this program reads version {VERSION} of {FORMAT:?}"),
            ));
        }
        let manifest: Self = serde_json::from_slice(&json).map_err(unreadable)?;
        manifest.fault().map_or(Ok(manifest), |cause| Err(Error::invalid(name, cause)))
    }

    fn fault(&self) -> Option<String> {
        if let Some(port) = self.ports().find(|port| !(1..u64::BITS).contains(&port.bits)) {
            Some(format!("{:?} has {} bits, but must have from 1 to 63", port.name, port.bits))
        } else if self.inputs.is_empty() || self.outputs.is_empty() {
            Some("it lists no inputs, or no outputs".into())
        } else if self.latency > MAX_LATENCY {
            Some(format!("its latency is past the limit of {MAX_LATENCY}"))
        } else if self.rows > MAX_ROWS || self.warm_up >= self.rows {
            Some(format!("it must have more rows than its warm-up, and at most {MAX_ROWS}"))
        } else {
            None
        }
    }
}
