//! The de-interlacer's tests.

mod behaviour;
mod equivalence;
mod model;
mod pinned;
mod window;

use vt_deinterlace::{Rows, Settings};

/// Which of the fields one before, one after, two before and two after are there.
type Present = [bool; 4];

const BOTH_SIDES: Present = [true; 4];
const ONE_SIDE: Present = [false, true, false, true];
const ALONE: Present = [false; 4];

fn both_settings() -> [Settings; 2] {
    [true, false].map(|steering| Settings::default().with_steering(steering))
}

/// Fourteen lines as the rows around a missing one.
fn rows<T>(lines: &[Vec<T>; 14], present: Present) -> Rows<'_, T> {
    let line = |index: usize| &lines[index][..];
    Rows {
        own: [0, 1, 2, 3].map(line),
        adjacent: [
            present[0].then(|| [4, 5, 6].map(line)),
            present[1].then(|| [7, 8, 9].map(line)),
        ],
        distant: [present[2].then(|| [10, 11].map(line)), present[3].then(|| [12, 13].map(line))],
    }
}
