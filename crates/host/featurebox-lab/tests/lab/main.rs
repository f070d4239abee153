//! Vectors, their check and plots, through the library.

mod check;
mod edits;
mod plots;
mod stimulus;
mod vectors;

use std::path::Path;

use featurebox_lab::vectors::{Options, Set};
use tempfile::TempDir;

fn set(spec: &str, seed: u64, rows: u64) -> Set {
    let mut options = Options::default();
    (options.seed, options.rows) = (Some(seed), Some(rows));
    Set::of_block(spec, &options).unwrap()
}

fn written(set: &Set) -> TempDir {
    let folder = TempDir::new().unwrap();
    set.write(folder.path(), false).unwrap();
    folder
}

fn text(folder: impl AsRef<Path>, name: &str) -> String {
    std::fs::read_to_string(folder.as_ref().join(name)).unwrap().replace("\r\n", "\n")
}

/// The rows of a CSV file of ours.
fn numbers(csv: &str) -> Vec<Vec<i64>> {
    csv.lines()
        .skip(1)
        .map(|row| row.split(',').map(|cell| cell.parse().unwrap()).collect())
        .collect()
}
