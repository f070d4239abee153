//! The caller's array for one input, read where it lies.

use std::ops::RangeInclusive;

use featurebox_models::UNDRIVEN;
use numpy::ndarray::{ArrayView1, s};
use numpy::{Element, PyArrayDescrMethods, PyReadonlyArray1, PyUntypedArrayMethods};
use pyo3::prelude::*;

use super::pins::{Pin, level_of};
use crate::arrays::{Array, as_array, mask_of};

/// An input's values, which can be read without the GIL.
pub(super) trait Source: Send + Sync {
    /// The first row whose value is not in `range`, and that value.
    fn first_outside(&self, range: &RangeInclusive<i64>) -> Option<(usize, String)>;

    /// Puts the values from row `start` on at `place` in each of `rows`, which are `width` long.
    fn write(&self, start: usize, rows: &mut [i64], place: usize, width: usize);
}

/// An array that Python has lent, with any stride.
pub(super) trait Lent {
    fn source(&self) -> Box<dyn Source + '_>;
}

/// What was given for one input.
pub(super) enum Input<'py> {
    /// The same value in every row.
    Level(i64),
    Array {
        values: Box<dyn Lent + 'py>,
        shape: Vec<usize>,
    },
}

impl<'py> Input<'py> {
    pub(super) fn new(pin: Pin<'_>, value: Option<Bound<'py, PyAny>>) -> PyResult<Self> {
        let Some(value) = value else { return Ok(Self::Level(UNDRIVEN)) };
        let (mut array, mask) = (as_array(&value)?, mask_of(&value)?);
        if array.ndim() == 0 && mask.is_none() {
            return pin.read(&array.call_method0("item")?).map(Self::Level);
        }
        if mask.is_some() {
            if !pin.is_on_chip || array.ndim() == 0 {
                return Err(pin.wrong_type("has masked values"));
            }
            array = value.call_method1("filled", (0,))?.cast_into()?;
        }
        let (dtype, shape) = (array.dtype(), array.shape().to_vec());
        let mask = mask.map(|mask| flat(&mask)).transpose()?;
        macro_rules! lend {
            ($type:ty, $level:expr) => {
                Box::new(Column { values: flat::<$type>(&array)?, mask, level: $level })
            };
        }
        let values: Box<dyn Lent> = match (pin.volt(), dtype.kind(), dtype.itemsize()) {
            (Some(volt), b'f' | b'i' | b'u', _) => lend!(f64, move |it| level_of(it, volt)),
            (None, b'b', _) | (None, b'u', 1) => lend!(u8, i64::from),
            (None, b'u', 2) => lend!(u16, i64::from),
            (None, b'u', 4) => lend!(u32, i64::from),
            (None, b'u', 8) => lend!(u64, |it| i64::try_from(it).unwrap_or(i64::MAX)),
            (None, b'i', 1) => lend!(i8, i64::from),
            (None, b'i', 2) => lend!(i16, i64::from),
            (None, b'i', 4) => lend!(i32, i64::from),
            (None, b'i', 8) => lend!(i64, |it| it),
            // numpy takes an empty list for floats.
            (None, b'f', _) if array.is_empty() => lend!(u8, i64::from),
            _ => return Err(pin.wrong_type(&format!("has the dtype {dtype}"))),
        };
        Ok(Self::Array { values, shape })
    }
}

/// `array` in one dimension. It is copied only if its type, alignment or strides demand it.
fn flat<'py, T: Element>(array: &Array<'py>) -> PyResult<PyReadonlyArray1<'py, T>> {
    let (py, aligned) = (array.py(), ["ALIGNED"]);
    let typed =
        py.import("numpy")?.call_method1("require", (array, numpy::dtype::<T>(py), aligned))?;
    typed.call_method1("reshape", (-1,))?.extract()
}

/// Values, the mask of those that are undriven, and how a value becomes the port's.
struct Column<Values, Mask, Level> {
    values: Values,
    mask: Option<Mask>,
    level: Level,
}

trait Value: Element + Copy + PartialOrd + ToString {}

impl<T: Element + Copy + PartialOrd + ToString> Value for T {}

impl<T: Value, Level> Lent for Column<PyReadonlyArray1<'_, T>, PyReadonlyArray1<'_, bool>, Level>
where
    Level: Fn(T) -> i64 + Copy + Send + Sync,
{
    fn source(&self) -> Box<dyn Source + '_> {
        let mask = self.mask.as_ref().map(|mask| mask.as_array());
        Box::new(Column { values: self.values.as_array(), mask, level: self.level })
    }
}

impl<T: Value, Level> Source for Column<ArrayView1<'_, T>, ArrayView1<'_, bool>, Level>
where
    Level: Fn(T) -> i64 + Send + Sync,
{
    fn first_outside(&self, range: &RangeInclusive<i64>) -> Option<(usize, String)> {
        let is_outside = |value: T| !range.contains(&(self.level)(value));
        // The extremes are found with SIMD, and nearly always settle it. NaN is neither of them.
        let first = *self.values.first()?;
        let (low, high, has_nan) =
            self.values.fold((first, first, false), |(low, high, nan), &it| {
                let (low, high) =
                    (if it < low { it } else { low }, if it > high { it } else { high });
                (low, high, nan | it.partial_cmp(&it).is_none())
            });
        if !(has_nan || is_outside(low) || is_outside(high)) {
            return None;
        }
        let is_driven = |row: usize| self.mask.is_none_or(|mask| !mask[row]);
        let mut rows = self.values.iter().enumerate();
        let (row, value) = rows.find(|&(row, &it)| is_outside(it) && is_driven(row))?;
        Some((row, value.to_string()))
    }

    fn write(&self, start: usize, rows: &mut [i64], place: usize, width: usize) {
        assert!(place < width);
        let values = self.values.slice(s![start..]);
        let put = |(row, &value): (&mut [i64], &T)| row[place] = (self.level)(value);
        match (values.as_slice(), width) {
            (Some(values), 1) => {
                rows.iter_mut().zip(values).for_each(|(to, &it)| *to = (self.level)(it))
            }
            (Some(values), _) => rows.chunks_exact_mut(width).zip(values).for_each(put),
            (None, _) => rows.chunks_exact_mut(width).zip(&values).for_each(put),
        }
        for mask in self.mask.iter().map(|mask| mask.slice(s![start..])) {
            let masked =
                rows.chunks_exact_mut(width).zip(mask).filter(|(_, is_masked)| **is_masked);
            masked.for_each(|(row, _)| row[place] = UNDRIVEN);
        }
    }
}
