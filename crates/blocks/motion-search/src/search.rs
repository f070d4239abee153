//! Which sweeps make up each kind of search.

use crate::polish::polish;
use crate::shape::check_size;
use crate::sweep::{Pair, Sweep};
use crate::{Form, LengthError, Picture, Vector, Vectors};

/// Blocks of 16 pixels that only choose among their neighbours' vectors.
const LARGE: Sweep =
    Sweep { level: 0, span: 2, is_backward: false, is_wide: false, steps: &[], penalty: 16 };

/// A halved picture, in whole pixels.
const fn coarse(level: usize, is_backward: bool, is_wide: bool) -> Sweep {
    Sweep { level, span: 1 << level, is_backward, is_wide, steps: &[(4, 8)], penalty: 4 }
}

/// Blocks of 16 pixels, to half a pixel.
const STEPPING: Sweep = Sweep { steps: &[(4, 4), (2, 1)], penalty: 8, ..LARGE };
/// Single cells, to a quarter of a pixel.
const CELLS: Sweep = Sweep { span: 1, steps: &[(1, 2)], penalty: 5, ..LARGE };

/// From the smallest level to cells of the full size.
const PYRAMID: [Sweep; 5] = [
    coarse(3, false, true),
    coarse(2, true, false),
    coarse(1, false, false),
    Sweep { is_backward: true, ..STEPPING },
    CELLS,
];

/// What the vectors hold before a search.
#[derive(Clone, Copy)]
pub(crate) enum Start {
    Nothing,
    /// What was found between rougher forms of the same two pictures.
    Rough,
    /// Sums of the vectors to a picture between them, and on from there.
    Sums,
    /// Twice the vectors to a picture between them.
    Doubled,
}

pub(crate) fn search(
    form: Form,
    [own, other]: [Picture<&[i16]>; 2],
    start: Start,
    vectors: &mut Vectors<&mut [i16]>,
) {
    let pair = Pair { form, own, other, is_between: false, hints: &[] };
    match start {
        Start::Nothing => {
            vectors.fill_with(|_, _| Vector::default());
            PYRAMID.iter().for_each(|sweep| sweep.run(&pair, vectors));
            // A field's missing rows are still too rough to gain from more.
            if own.field().is_some() {
                return;
            }
        }
        Start::Doubled => STEPPING.run(&pair, vectors),
        Start::Rough => {}
        Start::Sums => LARGE.run(&pair, vectors),
    }
    polish(form, [own, other], vectors);
}

/// Improves the `vectors` of the picture that lies half way between two others. A cell is found in
/// the later one by following its vector, and in the earlier one by going as far the other way.
///
/// Each cell also tries its vector in each of `hints`.
///
/// # Errors
/// If the pictures, or the pictures that the vectors are for, differ in size.
pub fn search_between(
    form: Form,
    [own, other]: [Picture<&[i16]>; 2],
    hints: &[Vectors<&[i16]>],
    vectors: &mut Vectors<&mut [i16]>,
) -> Result<(), LengthError> {
    own.shape().check_same(&other.shape())?;
    let cells = Vectors::of(&[][..], own.shape()).cells();
    check_size(vectors.cells(), cells)?;
    let pair = Pair { form, own, other, is_between: true, hints };
    CELLS.run(&pair, vectors);
    Ok(())
}
