//! Where a plane's samples are: in our own memory, or in the caller's.

use std::fmt;
use std::marker::PhantomData;
use std::panic::AssertUnwindSafe;
use std::sync::{Arc, OnceLock};

use bytemuck::Pod;

use super::format::Format;
use super::pool::Buffer;

/// A plane in the caller's memory, for [`Frame::borrowing`](super::Frame::borrowing).
///
/// A stage may keep a frame after the call that passed it, and may send it to another thread. So the
/// plane holds a handle to the memory, such as an `Arc<[u8]>` or a reference to an array in another
/// language, and drops the handle when the last frame that uses it is gone.
pub struct BorrowedPlane {
    /// The memory is only ever read, so a panic cannot leave it half changed.
    memory: AssertUnwindSafe<Box<dyn Memory>>,
    element_bytes: usize,
    /// In bytes, as is `stride`.
    start: usize,
    stride: usize,
}

impl BorrowedPlane {
    /// A plane whose rows start `stride` elements apart in `memory`.
    ///
    /// The elements are usually the samples, `u8` or `u16`. Bytes can hold deeper samples too, in the
    /// machine's byte order. `memory` must give the same slice each time that it is asked.
    pub fn new<T: Pod>(memory: impl AsRef<[T]> + Send + Sync + 'static, stride: usize) -> Self {
        let memory: Box<dyn Memory> = Box::new(Typed(memory, PhantomData));
        let element_bytes = size_of::<T>();
        let stride = stride.saturating_mul(element_bytes);
        Self { memory: AssertUnwindSafe(memory), element_bytes, start: 0, stride }
    }

    /// The same, with the first row at element `start`, as when planes share one allocation.
    #[must_use]
    pub fn starting_at(self, start: usize) -> Self {
        Self { start: start.saturating_mul(self.element_bytes), ..self }
    }
}

impl fmt::Debug for BorrowedPlane {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut out = f.debug_struct("BorrowedPlane");
        out.field("start", &self.start).field("stride", &self.stride).finish_non_exhaustive()
    }
}

trait Memory: Send + Sync {
    fn bytes(&self) -> &[u8];
}

struct Typed<M, T>(M, PhantomData<fn() -> T>);

impl<M: AsRef<[T]> + Send + Sync, T: Pod> Memory for Typed<M, T> {
    fn bytes(&self) -> &[u8] {
        bytemuck::cast_slice(self.0.as_ref())
    }
}

/// A borrowed plane that is known to hold its rows.
pub(super) struct Borrowed {
    plane: BorrowedPlane,
    row_bytes: usize,
    rows: usize,
    /// The rows without their padding, once something has needed them so.
    packed: OnceLock<Buffer>,
}

impl Borrowed {
    /// From the start of the first row to the end of the last.
    fn strided(&self) -> &[u8] {
        let BorrowedPlane { memory, start, stride, .. } = &self.plane;
        &memory.bytes()[*start..][..(self.rows - 1) * stride + self.row_bytes]
    }

    fn copy(&self) -> Buffer {
        let mut copy = Buffer::uncleared(self.row_bytes * self.rows);
        let rows = self.strided().chunks(self.plane.stride);
        for (packed, row) in copy.bytes_mut().chunks_mut(self.row_bytes).zip(rows) {
            packed.copy_from_slice(&row[..self.row_bytes]);
        }
        copy
    }
}

pub(super) enum Storage {
    Owned(Buffer),
    Borrowed(Borrowed),
}

impl Storage {
    /// `plane` as plane `index` of `format`, which is not empty, or else what is wrong with it.
    pub(super) fn borrow(
        plane: BorrowedPlane,
        format: &Format,
        index: usize,
    ) -> Result<Self, String> {
        let ((width, rows), sample_bytes) = (format.plane_size(index), format.sample_bytes());
        let BorrowedPlane { start, stride, element_bytes, .. } = plane;
        let (row_bytes, bytes) = (width.saturating_mul(sample_bytes), plane.memory.bytes());
        let needed =
            stride.saturating_mul(rows - 1).saturating_add(row_bytes).saturating_add(start);
        if ![1, sample_bytes].contains(&element_bytes) {
            Err(format!("its elements have {element_bytes} bytes, and a sample {sample_bytes}"))
        } else if stride < row_bytes {
            Err(format!("its stride is {stride} bytes, but a row has {row_bytes}"))
        } else if bytes.len() < needed {
            Err(format!("its memory has {} bytes, but needs {needed}", bytes.len()))
        } else if !(bytes[start..].as_ptr().addr() | stride).is_multiple_of(sample_bytes) {
            Err("its rows do not start at even addresses".into())
        } else {
            Ok(Self::Borrowed(Borrowed { plane, row_bytes, rows, packed: OnceLock::new() }))
        }
    }

    /// The bytes that its samples take, without padding.
    pub(super) fn len(&self) -> usize {
        match self {
            Self::Owned(buffer) => buffer.bytes().len(),
            Self::Borrowed(borrowed) => borrowed.row_bytes * borrowed.rows,
        }
    }

    /// The samples with no padding between rows.
    #[inline]
    pub(super) fn packed(&self) -> &[u8] {
        match self {
            Self::Owned(buffer) => buffer.bytes(),
            Self::Borrowed(it) if it.plane.stride == it.row_bytes => it.strided(),
            Self::Borrowed(it) => it.packed.get_or_init(|| it.copy()).bytes(),
        }
    }

    /// The samples as rows of `row_bytes`, and the bytes from the start of one row to the next.
    #[inline]
    pub(super) fn rows(&self, row_bytes: usize) -> (&[u8], usize) {
        match self {
            Self::Borrowed(it) if it.row_bytes == row_bytes => (it.strided(), it.plane.stride),
            _ => (self.packed(), row_bytes),
        }
    }

    /// Whether nothing else can see a write to `this`.
    pub(super) fn is_private(this: &Arc<Self>) -> bool {
        matches!(**this, Self::Owned(_)) && Arc::strong_count(this) == 1
    }

    /// The samples to write. They are copied first if they are shared or borrowed.
    pub(super) fn make_mut(this: &mut Arc<Self>) -> &mut [u8] {
        if !Self::is_private(this) {
            *this = Arc::new(Self::Owned(this.copy()));
        }
        match Arc::get_mut(this) {
            Some(Self::Owned(buffer)) => buffer.bytes_mut(),
            _ => unreachable!("the plane has just been made private"),
        }
    }

    fn copy(&self) -> Buffer {
        match self {
            Self::Owned(buffer) => {
                let mut copy = Buffer::uncleared(self.len());
                copy.bytes_mut().copy_from_slice(buffer.bytes());
                copy
            }
            Self::Borrowed(borrowed) => borrowed.copy(),
        }
    }
}
