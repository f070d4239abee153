//! The criterion benchmarks. `cargo xtask bench` prepares the pictures, runs this and reads the results.

mod filters;
mod harness;
mod matrix;
mod picture;

use harness::Harness;
use picture::Picture;

fn main() {
    let mut harness = Harness::new();
    for picture in Picture::all(harness.folder()) {
        matrix::run(&mut harness, &picture);
        filters::run(&mut harness, &picture);
    }
}
