//! Runs a model on whole rows, in the caller's memory.

use featurebox_models::Model;
use numpy::{PyArray2, PyArrayMethods, PyUntypedArray, PyUntypedArrayMethods};
use pyo3::prelude::*;

use crate::arrays::{array_of, mask_of, shape_text};
use crate::value_error;

pub(super) fn run<'py>(
    model: &mut Model,
    rows: &Bound<'py, PyAny>,
    out: Option<Bound<'py, PyAny>>,
) -> PyResult<Bound<'py, PyArray2<i64>>> {
    let (py, numpy) = (rows.py(), rows.py().import("numpy")?);
    if mask_of(rows)?.is_some() {
        return Err(value_error("`rows` has masked values; fill them with featurebox.UNDRIVEN"));
    }
    let rows = table(rows, "rows", None, model.inputs().len())?;
    let rows: Bound<PyArray2<i64>> =
        numpy.call_method1("require", (rows, "i8", ["C_CONTIGUOUS", "ALIGNED"]))?.cast_into()?;
    let (len, width) = (rows.shape()[0], model.outputs().len());
    let out = match out {
        Some(out) => table(out.cast::<PyUntypedArray>()?, "out", Some(len), width)?,
        None => numpy.call_method1("zeros", ((len, width), "i8"))?.cast_into()?,
    };
    let unfit = || value_error("`out` must be writable, C-contiguous, and apart from `rows`");
    if !(out.is_c_contiguous() && out.is_aligned())
        || numpy.call_method1("may_share_memory", (&rows, &out))?.is_truthy()?
    {
        return Err(unfit());
    }
    let (taken, mut made) = (rows.try_readonly()?, out.try_readwrite().map_err(|_| unfit())?);
    let (taken, made) = (taken.as_slice()?, made.as_slice_mut()?);
    py.detach(|| model.run(taken, made)).map_err(value_error)?;
    Ok(out)
}

fn table<'py>(
    value: &Bound<'py, PyAny>,
    name: &str,
    len: Option<usize>,
    width: usize,
) -> PyResult<Bound<'py, PyArray2<i64>>> {
    let array = array_of::<i64>(value, || format!("`{name}`"))?;
    match *array.shape() {
        [rows, ports] if ports == width && len.is_none_or(|len| len == rows) => {
            Ok(array.cast_into()?)
        }
        ref shape => {
            let (found, len) =
                (shape_text(shape), len.map_or("clocks".into(), |it| it.to_string()));
            Err(value_error(format!("`{name}` has the shape {found}, not ({len}, {width})")))
        }
    }
}
