//! What each filter measures and weighs.

use mc_filter::{At, Design, Measure};
use motion_search::Neighbour::{After, Before, TwoAfter, TwoBefore};

const B: At = At::OWN;
const P1: At = At::warped(Before);
const N1: At = At::warped(After);
const P2: At = At::warped(TwoBefore);
const N2: At = At::warped(TwoAfter);

const fn single(a: At, b: At) -> Measure {
    Measure::single(a, b)
}

/// How far `middle` is from the mean of a pair.
const fn bend(pair: [At; 2], middle: At) -> Measure {
    Measure::double(pair, [middle; 2])
}

/// The difference between two columns of two samples, in which noise counts for less.
const fn coarse(a: At, b: At) -> Measure {
    Measure::double(a.either_side(1, 0), b.either_side(1, 0))
}

/// How much the picture changes in a direction.
const fn across(rows: i8, columns: i8) -> Measure {
    single(B.by(rows, columns), B.by(-rows, -columns))
}

/// The first pass over luma, and the only one over chroma.
pub const FIRST: Design = Design {
    reach: 2,
    is_limited: false,
    settings: 2,
    units: 16,
    measures: &[
        single(P1, B).on_rows(&[-1, 0, 1]),
        single(N1, B).on_rows(&[-1, 0, 1]),
        single(P2, B).on_rows(&[-1, 0, 1]),
        single(N2, B).on_rows(&[-1, 0, 1]),
        single(P1, B).spread(0),
        single(N1, B).spread(0),
        single(P1, N1),
        single(P2, N2),
        across(1, 0),
        across(1, 2),
        across(1, -2),
        coarse(B.by(-2, 0), B.by(2, 0)),
        coarse(B.by(0, -2), B.by(0, 2)),
        bend(B.either_side(1, 0), B),
    ],
    taps: &[
        P1.alone(),
        N1.alone(),
        P2.alone(),
        N2.alone(),
        P1.either_side(1, 0),
        N1.either_side(1, 0),
        P2.either_side(1, 0),
        N2.either_side(1, 0),
        B.by(-1, 0).alone(),
        B.by(1, 0).alone(),
        B.either_side(2, 0),
        B.either_side(3, 0),
        B.either_side(0, 1),
        B.either_side(0, 3),
        B.either_side(1, 2),
        B.either_side(1, -2),
    ],
};

/// The second pass over luma.
pub const SECOND: Design = Design {
    units: 32,
    measures: &[
        single(P1, B),
        single(N1, B),
        single(P2, B),
        single(N2, B),
        single(P1, B).on_rows(&[-1, 1]).spread(2),
        single(N1, B).on_rows(&[-1, 1]).spread(2),
        single(P2, B).on_rows(&[-1, 1]).spread(2),
        single(N2, B).on_rows(&[-1, 1]).spread(2),
        single(P1, B).spread(0),
        single(N1, B).spread(0),
        single(P1, N1),
        bend([P1, N1], B),
        across(1, 0),
        across(1, 1),
        across(1, -1),
        across(1, 3),
        across(1, -3),
        across(3, 0),
        across(0, 1),
        across(0, 4),
        bend(B.either_side(1, 0), B),
        bend(B.either_side(0, 2), B),
    ],
    taps: &[
        P1.alone(),
        N1.alone(),
        P2.alone(),
        N2.alone(),
        P1.either_side(1, 0),
        N1.either_side(1, 0),
        P2.either_side(1, 0),
        N2.either_side(1, 0),
        [P1.by(0, -1), N1.by(0, 1)],
        [P1.by(0, 1), N1.by(0, -1)],
        B.by(-1, 0).alone(),
        B.by(1, 0).alone(),
        B.either_side(2, 0),
        B.either_side(3, 0),
        B.either_side(5, 0),
        B.either_side(0, 1),
        B.either_side(0, 2),
        B.either_side(0, 5),
        B.either_side(1, 1),
        B.either_side(1, -1),
        B.either_side(1, 3),
        B.either_side(1, -3),
        B.either_side(3, 2),
        B.either_side(3, -2),
    ],
    ..FIRST
};
