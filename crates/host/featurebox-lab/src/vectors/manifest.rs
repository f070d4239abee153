//! `manifest.json`: what a set of vectors is for, and how to read it.

use std::collections::BTreeMap;
use std::io::Read;
use std::path::Path;

use featurebox_io::{Input, Text};
use serde::{Deserialize, Serialize};

use super::MAX_ROWS;
use crate::models::Port;
use crate::{Error, Result};

pub(super) const FORMAT: &str = "featurebox-vectors";
pub(super) const VERSION: u32 = 1;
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
    /// In the order of a hex word, from its high bits.
    pub(super) inputs: Vec<Port>,
    pub(super) outputs: Vec<Port>,
}

impl Manifest {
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
        let mut ports = self.inputs.iter().chain(&self.outputs);
        if let Some(port) = ports.find(|port| !(1..u64::BITS).contains(&port.bits)) {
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
