//! What each filter measures and weighs. Row 0 is the missing one, so the odd rows are the field's own.

use mc_filter::{At, Design, Measure};
use motion_search::Neighbour::{After, Before, TwoAfter, TwoBefore};

const B: At = At::OWN;
const P1: At = At::warped(Before);
const N1: At = At::warped(After);
const P2: At = At::warped(TwoBefore);
const N2: At = At::warped(TwoAfter);
const P: At = At::unwarped(Before);
const N: At = At::unwarped(After);

const BESIDE: &[i8] = &[-1, 1];

/// It is 0 in a still picture, which the limit then leaves exactly as the draft has it.
const CHANGE: Measure = single(P, N).and(single(P, B).and(single(N, B)).on_rows(BESIDE));

const fn single(a: At, b: At) -> Measure {
    Measure::single(a, b)
}

/// How far `middle` is from the mean of a pair.
const fn bend(pair: [At; 2], middle: At) -> Measure {
    Measure::double(pair, [middle; 2])
}

/// How much the rows above and below differ along a slant.
const fn slant(columns: i8) -> Measure {
    single(B.by(-1, columns), B.by(1, -columns))
}

/// How a neighbour's vertical curvature differs from the picture's. A fade does not change it.
const fn curvature(neighbour: At) -> Measure {
    Measure::double([neighbour.by(-1, 0), B.by(1, 0)], [neighbour.by(1, 0), B.by(-1, 0)])
}

/// The first pass over luma.
pub const FIRST: Design = Design {
    reach: 1,
    is_limited: true,
    settings: 0,
    units: 20,
    measures: &[
        CHANGE,
        single(P1, B).on_rows(BESIDE),
        single(N1, B).on_rows(BESIDE),
        single(P1, B),
        single(N1, B),
        single(P1, N1).spread(0),
        bend([P1, N1], B),
        bend([P1, N1], B).on_rows(BESIDE),
        single(P, N),
        slant(0),
        slant(1),
        slant(-1),
        slant(2),
        slant(-2),
        single(B, B.by(2, 0)).on_rows(&[-3, 1]),
        bend(B.either_side(1, 0), B),
    ],
    taps: &[
        P1.alone(),
        N1.alone(),
        P1.by(-1, 0).alone(),
        N1.by(-1, 0).alone(),
        P1.by(1, 0).alone(),
        N1.by(1, 0).alone(),
        [P, N],
        B.by(-1, 0).alone(),
        B.by(1, 0).alone(),
        B.either_side(2, 0),
        B.either_side(3, 0),
        B.either_side(1, 1),
        B.either_side(1, -1),
        B.either_side(1, 2),
        B.either_side(1, -2),
        B.either_side(0, 1),
    ],
};

/// The only pass over chroma.
pub const CHROMA: Design = Design { units: 12, ..FIRST };

/// The second pass over luma.
pub const SECOND: Design = Design {
    reach: 2,
    is_limited: true,
    settings: 0,
    units: 32,
    measures: &[
        CHANGE,
        single(P1, B).on_rows(BESIDE),
        single(N1, B).on_rows(BESIDE),
        single(P2, B).on_rows(BESIDE),
        single(N2, B).on_rows(BESIDE),
        single(P1, B).on_rows(BESIDE).spread(0),
        single(N1, B).on_rows(BESIDE).spread(0),
        single(P1, B),
        single(N1, B),
        single(P2, B),
        single(N2, B),
        curvature(P1),
        curvature(N1),
        single(P1, N1),
        single(P2, N2),
        bend([P1, N1], B),
        bend([P1, N1], B).on_rows(BESIDE),
        bend([P2, N2], B).on_rows(BESIDE),
        single(P, N),
        bend([P, N], B),
        slant(0),
        slant(1),
        slant(-1),
        slant(2),
        slant(-2),
        single(B, B.by(2, 0)).on_rows(&[-3, 1]),
        bend(B.either_side(1, 0), B),
        single(B.by(0, -1), B.by(0, 1)),
    ],
    taps: &[
        P1.alone(),
        N1.alone(),
        P2.alone(),
        N2.alone(),
        P1.by(-1, 0).alone(),
        N1.by(-1, 0).alone(),
        P2.by(-1, 0).alone(),
        N2.by(-1, 0).alone(),
        P1.by(1, 0).alone(),
        N1.by(1, 0).alone(),
        P2.by(1, 0).alone(),
        N2.by(1, 0).alone(),
        P1.either_side(2, 0),
        N1.either_side(2, 0),
        P2.either_side(2, 0),
        N2.either_side(2, 0),
        P.alone(),
        N.alone(),
        B.by(-1, 0).alone(),
        B.by(1, 0).alone(),
        B.either_side(2, 0),
        B.either_side(3, 0),
        B.either_side(1, 1),
        B.either_side(1, -1),
        B.either_side(1, 2),
        B.either_side(1, -2),
        B.either_side(0, 1),
        B.either_side(0, 2),
    ],
};
