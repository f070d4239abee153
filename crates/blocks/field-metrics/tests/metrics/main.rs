//! The tests of the block.

mod equivalence;
mod model;
mod pinned;

use field_metrics::{Backend, Parity, Plane, PlaneMut, Sample, reference, thumbnail_size};

/// The `N` lines from `first`.
fn rows<T, const N: usize>(lines: &[Vec<T>], first: usize) -> [&[T]; N] {
    std::array::from_fn(|y| &lines[first + y][..])
}

/// A field's thumbnail, from a back end or else from the plain form.
fn thumbnail<T: Sample>(backend: Option<Backend>, frame: Plane<'_, T>, parity: Parity) -> Vec<u16> {
    let (width, height) = thumbnail_size(frame.width(), frame.height());
    let mut cells = vec![u16::MAX; width * height];
    let plane = PlaneMut::new(&mut cells, width, height).unwrap();
    match backend {
        Some(backend) => field_metrics::thumbnail(backend, frame, parity, plane).unwrap(),
        None => reference::thumbnail(frame, parity, plane).unwrap(),
    }
    cells
}
