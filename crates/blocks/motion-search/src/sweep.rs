//! One pass of block matching over a picture, which tries a few vectors for each block.

use crate::distance::Held;
use crate::form::fetch;
use crate::patch::Patch;
use crate::pyramid::Level;
use crate::vectors::{CELL, Code};
use crate::{Form, Parity, Picture, Vectors};

/// The penalty stops growing at this many quarter pixels, so that a real edge in the motion can win.
const FURTHEST: i32 = 32;

/// What a sweep matches.
#[derive(Clone, Copy)]
pub(crate) struct Pair<'a> {
    pub(crate) form: Form,
    pub(crate) own: Picture<&'a [i16]>,
    pub(crate) other: Picture<&'a [i16]>,
    /// Whether the blocks lie half way between the two, and a vector is followed both ways.
    pub(crate) is_between: bool,
    /// More vectors to try for each block.
    pub(crate) hints: &'a [Vectors<&'a [i16]>],
}

/// How a sweep matches. A block's window is twice its size.
#[derive(Clone, Copy)]
pub(crate) struct Sweep {
    pub(crate) level: usize,
    /// The cells on a block's side, which make 8 or 16 of the level's pixels.
    pub(crate) span: usize,
    /// Whether it starts at the bottom right.
    pub(crate) is_backward: bool,
    /// Whether each block also tries a coarse grid.
    pub(crate) is_wide: bool,
    /// The steps from the best vector, in quarters of the level's pixels, and how often each may be taken.
    pub(crate) steps: &'static [(i32, u8)],
    /// The cost of each quarter pixel from the neighbours' median.
    pub(crate) penalty: u32,
}

impl Sweep {
    pub(crate) fn run(&self, pair: &Pair<'_>, vectors: &mut Vectors<&mut [i16]>) {
        match (CELL * self.span) >> self.level {
            8 => self.match_blocks::<16, 8>(pair, vectors),
            _ => self.match_blocks::<32, 16>(pair, vectors),
        }
    }

    fn match_blocks<const SIDE: usize, const ROWS: usize>(
        &self,
        pair: &Pair<'_>,
        vectors: &mut Vectors<&mut [i16]>,
    ) {
        let field = pair.own.field().filter(|_| self.level == 0);
        let levels = [pair.own, pair.other].map(|picture| picture.level(self.level));
        let mut block = Block::<SIDE, ROWS> {
            form: pair.form,
            levels,
            is_between: pair.is_between,
            penalty: self.penalty,
            held: Held::new(),
            corner: [0; 2],
            expected: [0; 2],
            best: ([0; 2], 0),
            tried: [(0, 0); _],
            number: 0,
        };
        let [columns, rows] = vectors.cells().map(|cells| cells.div_ceil(self.span));
        let turned = |at: usize, all: usize| if self.is_backward { all - 1 - at } else { at };
        for row in (0..rows).map(|row| turned(row, rows)) {
            let ahead = if self.is_backward { -2 } else { 2 };
            let top = (row as i32 + ahead) * SIDE as i32 / 2;
            let bands = (self.level == 0).then(|| {
                let [a, b, c, d] = levels[1].band(top, SIDE / 2);
                [a, b, c, d, levels[0].band(top, SIDE / 2)[0]]
            });
            for column in (0..columns).map(|column| turned(column, columns)) {
                if let Some(bands) = bands {
                    fetch(pair.form, bands, column, columns);
                }
                let start = |at: usize| (at * SIDE / 2) as i32 - SIDE as i32 / 4;
                let (x, y) = (start(column), start(row));
                block.begin([4 * x, 4 * (y + field.map_or(0, Parity::first_row) as i32)]);
                let cell = [column * self.span, row * self.span];
                self.try_candidates(&mut block, cell, vectors.view(), pair.hints);
                self.descend(&mut block);
                let ([x, y], shift) = (block.best.0, 2 + self.level);
                vectors.set(cell, self.span, [x << shift, y << shift]);
            }
        }
    }

    fn try_candidates<const SIDE: usize, const ROWS: usize>(
        &self,
        block: &mut Block<'_, SIDE, ROWS>,
        cell: [usize; 2],
        vectors: Vectors<&[i16]>,
        hints: &[Vectors<&[i16]>],
    ) {
        let stride = if self.is_backward { -(self.span as isize) } else { self.span as isize };
        let near = |vectors: &Vectors<&[i16]>, across: isize, down: isize| {
            let (column, row) =
                (cell[0] as isize + across * stride, cell[1] as isize + down * stride);
            self.quarters(vectors.code(column, row))
        };
        let [left, above, diagonal] =
            [near(&vectors, -1, 0), near(&vectors, 0, -1), near(&vectors, 1, -1)];
        let median = |a: i32, b: i32, c: i32| a.max(b).min(a.min(b).max(c));
        block.expected =
            [median(left[0], above[0], diagonal[0]), median(left[1], above[1], diagonal[1])];
        let ahead = if self.span == 1 { 1 } else { 2 };
        let later = [near(&vectors, ahead, 0), near(&vectors, 0, ahead)];
        for candidate in
            [block.expected, near(&vectors, 0, 0), left, above, later[0], later[1], [0; 2]]
        {
            block.attempt(candidate);
        }
        for hint in hints {
            block.attempt(near(hint, 0, 0));
        }
        if self.is_wide {
            for y in (-6..=6).step_by(2) {
                (-8..=8).step_by(2).for_each(|x| block.attempt([4 * x, 4 * y]));
            }
        }
    }

    /// Steps to whichever of its four neighbours is better than the best vector.
    fn descend<const SIDE: usize, const ROWS: usize>(&self, block: &mut Block<'_, SIDE, ROWS>) {
        for &(size, times) in self.steps {
            for _ in 0..times {
                let [x, y] = block.best.0;
                for next in [[x - size, y], [x + size, y], [x, y - size], [x, y + size]] {
                    block.attempt(next);
                }
                if block.best.0 == [x, y] {
                    break;
                }
            }
        }
    }

    /// The nearest vector that the level can match, in quarters of its pixels.
    #[inline(always)]
    fn quarters(&self, [x, y]: Code) -> Code {
        let (shift, scale) = if self.level == 0 { (2, 0) } else { (4 + self.level, 2) };
        let round = |part: i32| (part + (1 << (shift - 1))) >> shift << scale;
        [round(x), round(y)]
    }
}

/// The search for one block's vector. Positions and vectors are in quarters of the level's pixels.
struct Block<'a, const SIDE: usize, const ROWS: usize> {
    form: Form,
    levels: [Level<'a>; 2],
    is_between: bool,
    penalty: u32,
    held: Held<SIDE, ROWS>,
    corner: Code,
    expected: Code,
    /// The best vector so far, and its cost.
    best: (Code, u32),
    /// Vectors, each with the number of the last block that tried it. This only saves time, since a
    /// vector that is tried again cannot win.
    tried: [(i32, u32); 64],
    number: u32,
}

impl<'a, const SIDE: usize, const ROWS: usize> Block<'a, SIDE, ROWS> {
    fn begin(&mut self, corner: Code) {
        (self.corner, self.best, self.number) = (corner, ([0; 2], u32::MAX), self.number + 1);
        if !self.is_between {
            self.held.hold(self.form, self.patch(0, [0; 2]));
        }
    }

    #[inline(always)]
    fn attempt(&mut self, vector: Code) {
        let key = (vector[0] << 16) ^ (vector[1] & 0xFFFF);
        let tried = &mut self.tried[((key as u32).wrapping_mul(0x9E37_79B9) >> 26) as usize];
        if core::mem::replace(tried, (key, self.number)) != (key, self.number) {
            self.weigh(vector);
        }
    }

    fn weigh(&mut self, vector: Code) {
        let away = (vector[0] - self.expected[0]).abs() + (vector[1] - self.expected[1]).abs();
        let penalty = self.penalty * away.min(FURTHEST) as u32;
        if penalty >= self.best.1 {
            return;
        }
        if self.is_between {
            self.held.hold(self.form, self.patch(0, [-vector[0], -vector[1]]));
        }
        let cost = penalty + self.held.distance(self.form, self.patch(1, vector));
        if cost < self.best.1 {
            self.best = (vector, cost);
        }
    }

    #[inline(always)]
    fn patch(&self, picture: usize, by: Code) -> Patch<'a, SIDE, ROWS> {
        self.levels[picture].patch([self.corner[0] + by[0], self.corner[1] + by[1]])
    }
}
