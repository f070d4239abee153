//! Frames that lie in numpy's memory, and arrays that lie in a frame's.

use std::{ptr, slice};

use bytemuck::Pod;
use featurebox_pipeline::{BorrowedPlane, Format, Frame, Layout, catch_out_of_memory};
use numpy::ndarray::ArrayView;
use numpy::{Element, PyArray, PyArrayMethods, PyUntypedArray, PyUntypedArrayMethods};
use pyo3::prelude::*;
use pyo3::types::PyTuple;

use super::error;
use crate::arrays::{Array, array_of, shape_text};
use crate::value_error;

pub(super) fn shapes(format: &Format) -> Vec<Vec<usize>> {
    let (luma, (width, height)) = (vec![format.height, format.width], format.chroma_size());
    match format.layout {
        Layout::Rgb => vec![vec![format.height, format.width, 3]],
        Layout::Mono => vec![luma],
        _ => vec![luma, vec![height, width], vec![height, width]],
    }
}

/// An array's bytes, from its first row to the end of its last.
struct Lent {
    _array: Py<PyUntypedArray>,
    start: *const u8,
    len: usize,
}

// SAFETY: the bytes are only read, and the array that owns them may be held by any thread.
unsafe impl Send for Lent {}
// SAFETY: as above.
unsafe impl Sync for Lent {}

impl AsRef<[u8]> for Lent {
    fn as_ref(&self) -> &[u8] {
        // SAFETY: numpy neither frees nor moves the memory of an array that is referred to. As with
        // numpy's own functions, the caller must not write there from another thread during a call.
        unsafe { slice::from_raw_parts(self.start, self.len) }
    }
}

/// A frame in the caller's arrays.
pub(super) struct Input {
    frame: Frame,
    /// The planes that the caller could change after this call, and their addresses.
    writable: Vec<(usize, usize)>,
}

impl Input {
    pub(super) fn new(format: Format, given: &Bound<'_, PyAny>) -> PyResult<Self> {
        let shapes = shapes(&format);
        let is_plane = |array: &Array| array.ndim() == shapes[0].len();
        let arrays = match given.cast().is_ok_and(is_plane) {
            true => vec![given.clone()],
            false => given.try_iter()?.collect::<PyResult<_>>()?,
        };
        if arrays.len() != shapes.len() {
            let (found, wanted) = (arrays.len(), shapes.len());
            return Err(value_error(format!(
                "the planes of {format} number {wanted}, not {found}"
            )));
        }
        let (mut planes, mut writable) = (Vec::new(), Vec::new());
        for (index, (value, shape)) in arrays.iter().zip(shapes).enumerate() {
            let what = || format!("plane {index} of {format}");
            let mut array = match format.sample_bytes() {
                1 => array_of::<u8>(value, what),
                _ => array_of::<u16>(value, what),
            }?;
            if array.shape() != shape {
                let (found, wanted) = (shape_text(array.shape()), shape_text(&shape));
                return Err(value_error(format!("{} has the shape {found}, not {wanted}", what())));
            }
            let row_bytes = format.plane_size(index).0 * format.sample_bytes();
            let stride = row_stride(&array, row_bytes, format.sample_bytes());
            if stride.is_none() {
                array = array.call_method1("copy", ("C",))?.cast_into()?;
            }
            let interface = array.getattr("__array_interface__")?;
            let (address, is_read_only): (usize, bool) = interface.get_item("data")?.extract()?;
            if stride.is_some() && !is_read_only {
                writable.push((index, address));
            }
            let (start, stride) =
                (ptr::with_exposed_provenance(address), stride.unwrap_or(row_bytes));
            let len = (shape[0] - 1) * stride + row_bytes;
            planes.push(BorrowedPlane::new(Lent { _array: array.unbind(), start, len }, stride));
        }
        Ok(Self { frame: Frame::borrowing(format, planes).map_err(error)?, writable })
    }

    /// Checks the samples, and lets `work` have the frame. It needs no GIL.
    ///
    /// A caller may fill the same arrays again for the next frame. So a writable plane is copied if
    /// `work` keeps the frame, or returns that plane.
    pub(super) fn lend(
        self,
        is_kept: bool,
        work: impl FnOnce(Frame) -> featurebox_pipeline::Result<Vec<Frame>>,
    ) -> PyResult<Vec<Frame>> {
        let Self { mut frame, writable } = self;
        check_depth(&frame)?;
        let made = catch_out_of_memory(|| {
            for &(index, _) in writable.iter().filter(|_| is_kept) {
                frame.bytes_mut(index);
            }
            let mut made = work(frame)?;
            for frame in &mut made {
                // This also packs any plane with padding into memory of its own.
                let starts = frame.bytes().map(|plane| plane.as_ptr().addr());
                for index in (0..3).filter(|&it| writable.iter().any(|(_, at)| *at == starts[it])) {
                    frame.bytes_mut(index);
                }
            }
            Ok(made)
        });
        made.unwrap_or_else(|lack| Err(lack.into())).map_err(error)
    }
}

/// The bytes from one row to the next, if the pipeline can read the array as it lies.
fn row_stride(array: &Array<'_>, row_bytes: usize, sample_bytes: usize) -> Option<usize> {
    let stride = usize::try_from(array.strides()[0]).ok().filter(|&it| it >= row_bytes)?;
    let mut within = array.shape()[1..].iter().zip(&array.strides()[1..]).rev();
    within.try_fold(sample_bytes, |packed, (len, &step)| {
        (step == packed as isize).then(|| packed * len)
    })?;
    array.is_aligned().then_some(stride)
}

fn check_depth(frame: &Frame) -> PyResult<()> {
    let depth = frame.format().depth;
    for index in (0..3).filter(|_| (9..16).contains(&depth)) {
        let top = (1 << depth) - 1;
        for (y, row) in frame.plane::<u16>(index).rows().enumerate() {
            if row.iter().fold(0, |bits, sample| bits | sample) > top
                && let Some(x) = row.iter().position(|&sample| sample > top)
            {
                return Err(value_error(format!(
                    "plane {index} has {} at row {y}, column {x}, but the depth is {depth} bits, \
                     and a sample must be at most {top}",
                    row[x]
                )));
            }
        }
    }
    Ok(())
}

/// Keeps a frame for as long as an array lies in it.
#[pyclass(module = "featurebox", frozen)]
struct FrameMemory(Frame);

/// A frame's planes. They are read-only, since the pipeline and other frames may share them.
pub(super) fn arrays(py: Python<'_>, frame: Frame) -> PyResult<Bound<'_, PyTuple>> {
    let (format, owner) = (*frame.format(), Bound::new(py, FrameMemory(frame))?);
    let planes =
        shapes(&format).into_iter().enumerate().map(|(index, shape)| match format.sample_bytes() {
            1 => array::<u8>(&owner, index, shape),
            _ => array::<u16>(&owner, index, shape),
        });
    PyTuple::new(py, planes)
}

fn array<'py, T: Element + Pod>(
    owner: &Bound<'py, FrameMemory>,
    index: usize,
    shape: Vec<usize>,
) -> Bound<'py, PyAny> {
    let view = ArrayView::from_shape(shape, owner.get().0.samples::<T>(index));
    let view = view.expect("the shape is that of the frame's format");
    // SAFETY: the array holds `owner`, whose frame never changes, and Python cannot write to it.
    let array = unsafe { PyArray::borrow_from_array(&view, owner.clone().into_any()) };
    array.readwrite().make_nonwriteable();
    array.into_any()
}
