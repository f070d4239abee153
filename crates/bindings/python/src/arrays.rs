//! What models, planes and captions all ask of numpy.

use numpy::{Element, PyArrayDescrMethods, PyUntypedArray, PyUntypedArrayMethods};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;

pub(crate) type Array<'py> = Bound<'py, PyUntypedArray>;

/// `numpy.asarray`, which does not copy an array.
pub(crate) fn as_array<'py>(value: &Bound<'py, PyAny>) -> PyResult<Array<'py>> {
    Ok(value.py().import("numpy")?.call_method1("asarray", (value,))?.cast_into()?)
}

/// Which elements are masked, if any are.
pub(crate) fn mask_of<'py>(value: &Bound<'py, PyAny>) -> PyResult<Option<Array<'py>>> {
    let masks = value.py().import("numpy.ma")?;
    if !masks.call_method1("is_masked", (value,))?.is_truthy()? {
        return Ok(None);
    }
    Ok(Some(masks.call_method1("getmaskarray", (value,))?.cast_into()?))
}

/// `value`, which must be an array of `T`. `what` names it in the error.
pub(crate) fn array_of<'py, T: Element>(
    value: &Bound<'py, PyAny>,
    what: impl Fn() -> String,
) -> PyResult<Array<'py>> {
    let (array, wanted) = (as_array(value)?, numpy::dtype::<T>(value.py()));
    if !array.dtype().is_equiv_to(&wanted) {
        let cause = format!("{} has the dtype {}, but must have {wanted}", what(), array.dtype());
        return Err(PyTypeError::new_err(cause));
    }
    Ok(array)
}

/// A shape as Python writes it.
pub(crate) fn shape_text(shape: &[usize]) -> String {
    let sides = Vec::from_iter(shape.iter().map(usize::to_string)).join(", ");
    format!("({sides}{})", if shape.len() == 1 { "," } else { "" })
}
