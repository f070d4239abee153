//! The criterion benchmarks. `cargo xtask bench` prepares the pictures, runs this and reads the results.

mod chips;
mod chroma;
mod harness;
mod luma;
mod matrix;
mod models;
mod picture;

use harness::Harness;
use picture::Picture;

fn main() {
    let mut harness = Harness::new();
    let pictures = Picture::all(harness.folder());
    for picture in &pictures {
        matrix::run(&mut harness, picture);
        luma::run(&mut harness, picture);
        chroma::run(&mut harness, picture);
    }
    // These are tied to standard definition, or have no picture size.
    models::run(&mut harness, &pictures[0]);
    chips::run(&mut harness, &pictures[0]);
}
