//! From two pictures' vectors to the paths through the picture between them.

use motion_search::Neighbour::{After, Before};
use motion_search::{Picture, Vector, Vectors};

/// The most that a path may bend each way, in sixteenths of a pixel.
const MOST_BEND: i32 = 32;
/// The cells on a side of the square that a median is taken over.
const SQUARE: usize = 5;

/// `vector` times `halves` over 2, rounded toward zero.
pub(crate) fn scaled(vector: Vector, halves: i32) -> Vector {
    let [x, y] = vector.sixteenths();
    Vector::from_sixteenths([x * halves / 2, y * halves / 2])
}

/// The vector of the cell that passes through a cell of the midpoint on its way to the other picture.
pub(crate) fn passing(found: Option<Vectors<&[i16]>>, column: isize, row: isize) -> Vector {
    found.map_or_else(Vector::default, |found| {
        found.get_displaced(column, row, scaled(found.get(column, row), -1))
    })
}

/// How far a cell's path bends away from the straight line. `half` leads to the later picture.
///
/// A picture's vectors to its two neighbours sum to the acceleration, and the bend is an eighth of that.
pub(crate) fn bend(
    pictures: [Picture<&[i16]>; 2],
    half: Vector,
    column: isize,
    row: isize,
) -> Vector {
    let acceleration = |picture: Picture<&[i16]>, by: Vector| {
        let (before, after) = picture.vectors(Before).zip(picture.vectors(After))?;
        Some(before.get_displaced(column, row, by) + after.get_displaced(column, row, by))
    };
    let both = [acceleration(pictures[0], -half), acceleration(pictures[1], half)];
    let [x, y] = (both[0].unwrap_or_default() + both[1].unwrap_or_default()).sixteenths();
    Vector::from_sixteenths([
        (x / 16).clamp(-MOST_BEND, MOST_BEND),
        (y / 16).clamp(-MOST_BEND, MOST_BEND),
    ])
}

/// For each component, the median over the square around a cell.
pub(crate) fn median(vectors: Vectors<&[i16]>, column: isize, row: isize) -> Vector {
    let (mut across, mut down) = ([0; SQUARE * SQUARE], [0; SQUARE * SQUARE]);
    let offset = |at: usize| at as isize - SQUARE as isize / 2;
    for (at, (x, y)) in across.iter_mut().zip(&mut down).enumerate() {
        [*x, *y] =
            vectors.get(column + offset(at % SQUARE), row + offset(at / SQUARE)).sixteenths();
    }
    Vector::from_sixteenths(
        [across, down].map(|mut all| *all.select_nth_unstable(SQUARE * SQUARE / 2).1),
    )
}
