//! Samples near the one being made, and sums of their differences.

use motion_search::Neighbour;

/// The furthest that a sample may lie from the one being made, each way.
const MAX_OFFSET: i8 = 8;
const MAX_TERMS: usize = 8;
/// The most cells on each side that a measure may take in.
pub(crate) const MAX_SPREAD: usize = 2;
/// The picture, its four neighbours warped, and the same unwarped.
pub(crate) const SOURCES: usize = 9;

/// A sample of the picture or of a neighbour, at most 8 rows and columns from the one being made.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct At {
    pub(crate) source: u8,
    pub(crate) row: i8,
    pub(crate) column: i8,
}

impl At {
    /// The sample being made, as it is before the filter.
    pub const OWN: Self = Self { source: 0, row: 0, column: 0 };

    /// The same place in a neighbour that has been moved onto the picture.
    pub const fn warped(neighbour: Neighbour) -> Self {
        Self { source: 1 + neighbour as u8, ..Self::OWN }
    }

    /// The same place in a neighbour as it is.
    pub const fn unwarped(neighbour: Neighbour) -> Self {
        Self { source: 5 + neighbour as u8, ..Self::OWN }
    }

    /// The sample that is `rows` further down, and `columns` further right.
    #[must_use]
    pub const fn by(self, rows: i8, columns: i8) -> Self {
        Self {
            row: self.row.saturating_add(rows),
            column: self.column.saturating_add(columns),
            ..self
        }
    }

    /// That sample, and the one opposite it.
    pub const fn either_side(self, rows: i8, columns: i8) -> [Self; 2] {
        [self.by(rows, columns), self.by(rows.saturating_neg(), columns.saturating_neg())]
    }

    /// This sample as a tap by itself.
    pub const fn alone(self) -> [Self; 2] {
        [self, Self::OWN]
    }

    pub(crate) const fn is_valid(self) -> bool {
        self.row.saturating_abs() <= MAX_OFFSET && self.column.saturating_abs() <= MAX_OFFSET
    }
}

/// An absolute difference.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Term {
    Single(At, At),
    Double([At; 2], [At; 2]),
}

impl Term {
    const fn down(self, by: i8) -> Self {
        match self {
            Self::Single(a, b) => Self::Single(a.by(by, 0), b.by(by, 0)),
            Self::Double([a, b], [c, d]) => {
                Self::Double([a.by(by, 0), b.by(by, 0)], [c.by(by, 0), d.by(by, 0)])
            }
        }
    }
}

/// A sum of up to eight absolute differences, over a cell and the cell on each side of it.
#[derive(Clone, Copy, Debug)]
pub struct Measure {
    terms: [Term; MAX_TERMS],
    /// It may be more than there is room for, which makes the design invalid.
    len: usize,
    pub(crate) spread: usize,
}

impl Measure {
    /// The difference between two samples.
    pub const fn single(a: At, b: At) -> Self {
        Self { terms: [Term::Single(a, b); _], len: 1, spread: 1 }
    }

    /// The difference between the sums of two pairs.
    pub const fn double(a: [At; 2], b: [At; 2]) -> Self {
        Self { terms: [Term::Double(a, b); _], len: 1, spread: 1 }
    }

    /// The sum of this and the differences of `other`.
    #[must_use]
    pub const fn and(mut self, other: Self) -> Self {
        let mut index = 0;
        while index < other.len && self.len + index < MAX_TERMS {
            self.terms[self.len + index] = other.terms[index];
            index += 1;
        }
        Self { len: self.len.saturating_add(other.len), ..self }
    }

    /// The sum of its differences on each of `rows`, counted down from where they are.
    #[must_use]
    pub const fn on_rows(self, mut rows: &[i8]) -> Self {
        let mut all = Self { len: 0, ..self };
        while let [row, rest @ ..] = rows {
            let (mut moved, mut index) = (self, 0);
            while index < MAX_TERMS {
                moved.terms[index] = self.terms[index].down(*row);
                index += 1;
            }
            (all, rows) = (all.and(moved), rest);
        }
        all
    }

    /// The same over this many cells on each side, from 0 to 2.
    #[must_use]
    pub const fn spread(self, spread: usize) -> Self {
        Self { spread, ..self }
    }

    #[inline]
    pub(crate) const fn terms(&self) -> &[Term] {
        self.terms.split_at(self.len).0
    }

    pub(crate) const fn is_valid(&self) -> bool {
        if self.len == 0 || self.len > MAX_TERMS || self.spread > MAX_SPREAD {
            return false;
        }
        let (mut terms, mut is_valid) = (self.terms(), true);
        while let [term, rest @ ..] = terms {
            let (Term::Single(a @ c, b @ d) | Term::Double([a, b], [c, d])) = *term;
            is_valid &= a.is_valid() && b.is_valid() && c.is_valid() && d.is_valid();
            terms = rest;
        }
        is_valid
    }
}
