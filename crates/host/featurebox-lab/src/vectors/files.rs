//! Writes a set's files.

use std::fs;
use std::path::Path;

use featurebox_io::{Output, interrupt};
use featurebox_probe::vcd::{Kind, Value};
use featurebox_probe::{csv, vcd};

use super::hex;
use super::manifest::{EXPECTED, MANIFEST, Manifest, STIMULUS, STIMULUS_CSV};
use super::rows::Rows;
use crate::error::{Error, Result};

const CLOCK: (&str, u64) = ("clk", 10_000);
/// The manifest is finished last, so that a folder with a new one is whole.
const FILES: [&str; 6] =
    [STIMULUS, EXPECTED, STIMULUS_CSV, "expected.csv", "vectors.vcd", MANIFEST];

/// Writes every file, and returns them unfinished, so that no older file has been replaced yet.
pub(super) fn write(
    folder: &Path,
    manifest: &Manifest,
    rows: Rows,
    inputs: &[&Path],
    force: bool,
) -> Result<Vec<Output>> {
    let unusable =
        |cause| Error::invalid(folder.display(), format!("cannot make this folder: {cause}"));
    fs::create_dir_all(folder).map_err(unusable)?;
    let create = |name| Output::create(&folder.join(name), inputs, force);
    let mut files = FILES.into_iter().map(create).collect::<Result<Vec<_>, _>>()?;
    fill(files.as_mut_slice().try_into().expect("an output for each file"), manifest, rows)?;
    // A full disk must show now.
    files.iter_mut().try_for_each(Output::mark)?;
    Ok(files)
}

fn fill(files: &mut [Output; FILES.len()], set: &Manifest, mut rows: Rows) -> Result<()> {
    let [stimulus_hex, expected_hex, stimulus_csv, expected_csv, dump, manifest] = files;
    let Manifest { inputs, outputs, .. } = set;
    let mut stimulus_csv = csv::Writer::new(stimulus_csv, inputs.iter().map(|port| &*port.name))?;
    let mut expected_csv = csv::Writer::new(expected_csv, outputs.iter().map(|port| &*port.name))?;
    let wires: Vec<_> = set.ports().map(|port| (&*port.name, Kind::Bits(port.bits))).collect();
    let mut dump = vcd::Writer::new(dump, "vectors", CLOCK, &wires)?;
    for _ in 0..set.rows {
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
    serde_json::to_writer_pretty(&mut *manifest, set).map_err(std::io::Error::from)?;
    Ok(std::io::Write::write_all(manifest, b"\n")?)
}
