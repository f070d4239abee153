//! A clocked filter's input and output types as rows of port values.

use featurebox_core::Uv;
use median_lfr::Rows;

/// A value that lies on `N` ports.
pub(crate) trait Wires<const N: usize> {
    /// Each of `row`'s values has been checked against its port.
    fn from_row(row: [i64; N]) -> Self;

    fn to_row(self) -> [i64; N];
}

macro_rules! sample {
    ($($type:ty),*) => {$(
        impl Wires<1> for $type {
            fn from_row([value]: [i64; 1]) -> Self {
                value as Self
            }

            fn to_row(self) -> [i64; 1] {
                [self.into()]
            }
        }
    )*};
}
sample!(u8, u16);

impl<T: Wires<1>> Wires<2> for Uv<T> {
    fn from_row([u, v]: [i64; 2]) -> Self {
        Self { u: T::from_row([u]), v: T::from_row([v]) }
    }

    fn to_row(self) -> [i64; 2] {
        [self.u, self.v].map(|sample| sample.to_row()[0])
    }
}

impl<T: Wires<1>> Wires<3> for Rows<T> {
    fn from_row(row: [i64; 3]) -> Self {
        let [above, below, other] = row.map(|value| T::from_row([value]));
        Self { above, below, other }
    }

    fn to_row(self) -> [i64; 3] {
        [self.above, self.below, self.other].map(|sample| sample.to_row()[0])
    }
}

/// A sample, and a wire that says whether it is valid. Without one, both are 0.
impl<T: Wires<1>> Wires<2> for Option<T> {
    fn from_row([value, valid]: [i64; 2]) -> Self {
        (valid == 1).then(|| T::from_row([value]))
    }

    fn to_row(self) -> [i64; 2] {
        self.map_or([0, 0], |sample| [sample.to_row()[0], 1])
    }
}
