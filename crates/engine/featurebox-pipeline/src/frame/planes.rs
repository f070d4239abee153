//! A picture's samples, in planes that frames can share.

use std::fmt;
use std::sync::Arc;

use bytemuck::Pod;
use featurebox_core::{Plane, PlaneMut, Uv, Yuv};

use super::format::{Format, Layout};
use super::pool::Buffer;
use super::storage::{BorrowedPlane, Storage};
use crate::{Error, Result};

const FITS: &str = "the storage is sized from the format";

/// One picture, as planes 0, 1 and 2: Y, U and V.
///
/// Without chroma, planes 1 and 2 are 0 by 0. In [`Layout::Rgb`], plane 0 has three samples to a
/// pixel. A clone shares the planes. A plane that is shared, or that lies in the caller's memory, is
/// copied before it is written.
///
/// Methods panic on a plane number over 2, and on a sample type other than `u8` for 8 bits or `u16`
/// for more.
#[derive(Clone)]
pub struct Frame {
    format: Format,
    planes: [Arc<Storage>; 3],
}

impl Frame {
    /// A frame whose samples are all 0.
    pub fn new(format: Format) -> Self {
        Self::allocate(format, Buffer::zeroed)
    }

    /// A frame that may hold the samples of dropped frames. The caller must write all of it.
    pub(crate) fn uncleared(format: Format) -> Self {
        Self::allocate(format, Buffer::uncleared)
    }

    fn allocate(format: Format, buffer: fn(usize) -> Buffer) -> Self {
        Self { format, planes: [0, 1, 2].map(|index| owned(buffer(format.plane_bytes(index)))) }
    }

    /// A frame that reads its samples from the caller's memory, with no copy, and never writes there.
    ///
    /// Give one plane for mono or RGB, and three otherwise. A plane that is too short or misaligned
    /// is an error.
    pub fn borrowing(
        format: Format,
        planes: impl IntoIterator<Item = BorrowedPlane>,
    ) -> Result<Self> {
        let planes: Vec<_> = planes.into_iter().collect();
        check_planes(&format, planes.len())?;
        let mut frame = Self { format, ..Self::default() };
        for (index, plane) in planes.into_iter().enumerate() {
            let storage = Storage::borrow(plane, &format, index);
            let storage = storage.map_err(|cause| bad_plane(&format, index, &cause))?;
            frame.planes[index] = Arc::new(storage);
        }
        Ok(frame)
    }

    /// A frame with a copy of `planes`, for memory that is lent only for this call.
    ///
    /// Give one plane for mono or RGB, and three otherwise. A plane of the wrong size or sample type
    /// is an error.
    pub fn copying<T: Pod>(format: Format, planes: &[Plane<'_, T>]) -> Result<Self> {
        check_planes(&format, planes.len())?;
        for (index, plane) in planes.iter().enumerate() {
            let (width, height, bytes) = (plane.width(), plane.height(), size_of::<T>());
            if ((width, height), bytes) != (format.plane_size(index), format.sample_bytes()) {
                let cause = format!("it has {width}x{height} samples of {} bits", 8 * bytes);
                return Err(bad_plane(&format, index, &cause));
            }
        }
        let mut frame = Self::uncleared(format);
        for (index, plane) in planes.iter().enumerate() {
            let mut copy = frame.plane_mut(index);
            copy.rows_mut().zip(plane.rows()).for_each(|(copy, row)| copy.copy_from_slice(row));
        }
        Ok(frame)
    }

    /// Changes the format. Each plane that keeps its size in bytes keeps its samples, and the others
    /// are set to 0.
    pub fn set_format(&mut self, format: Format) {
        let is_deeper = format.sample_bytes() > self.format.sample_bytes();
        for (index, plane) in self.planes.iter_mut().enumerate() {
            if plane.len() != format.plane_bytes(index) {
                *plane = owned(Buffer::zeroed(format.plane_bytes(index)));
            } else if is_deeper {
                // Borrowed bytes need not be aligned for deeper samples.
                Storage::make_mut(plane);
            }
        }
        self.format = format;
    }

    /// Makes a plane the same one as in `other`, without a copy.
    ///
    /// # Panics
    /// If the two differ in size.
    pub fn share_plane(&mut self, index: usize, other: &Self) {
        let sizes = [&*self, other].map(|frame| frame.format.plane_bytes(index));
        assert_eq!(sizes[0], sizes[1], "{} cannot share a plane of {}", self.format, other.format);
        self.planes[index] = other.planes[index].clone();
        if self.format.sample_bytes() > other.format.sample_bytes() {
            // Borrowed bytes need not be aligned for deeper samples.
            Storage::make_mut(&mut self.planes[index]);
        }
    }

    /// What the frame holds.
    pub const fn format(&self) -> &Format {
        &self.format
    }

    /// All the samples of a plane, row after row.
    ///
    /// A borrowed plane with padding between its rows is copied for this, once. [`Frame::plane`]
    /// never copies.
    pub fn samples<T: Pod>(&self, index: usize) -> &[T] {
        self.check_type::<T>();
        bytemuck::cast_slice(self.planes[index].packed())
    }

    /// As [`Frame::samples`], to write.
    pub fn samples_mut<T: Pod>(&mut self, index: usize) -> &mut [T] {
        self.check_type::<T>();
        bytemuck::cast_slice_mut(self.bytes_mut(index))
    }

    /// One plane.
    pub fn plane<T: Pod>(&self, index: usize) -> Plane<'_, T> {
        self.check_type::<T>();
        let (width, height) = self.format.plane_size(index);
        let (bytes, stride) = self.planes[index].rows(width * size_of::<T>());
        let (samples, stride) = (bytemuck::cast_slice(bytes), stride / size_of::<T>());
        Plane::with_stride(samples, width, height, stride).expect(FITS)
    }

    /// One plane, to write.
    pub fn plane_mut<T: Pod>(&mut self, index: usize) -> PlaneMut<'_, T> {
        self.check_type::<T>();
        view_mut(&mut self.planes[index], self.format.plane_size(index))
    }

    /// The three planes.
    pub fn planes<T: Pod>(&self) -> Yuv<Plane<'_, T>> {
        Yuv { y: 0, u: 1, v: 2 }.map(|index| self.plane(index))
    }

    /// The three planes, to write.
    pub fn planes_mut<T: Pod>(&mut self) -> Yuv<PlaneMut<'_, T>> {
        self.check_type::<T>();
        let [y, u, v] = &mut self.planes;
        let planes = Yuv { y: (y, 0), u: (u, 1), v: (v, 2) };
        planes.map(|(plane, index)| view_mut(plane, self.format.plane_size(index)))
    }

    /// The chroma planes, to write. Luma can stay shared.
    pub fn chroma_mut<T: Pod>(&mut self) -> Uv<PlaneMut<'_, T>> {
        self.check_type::<T>();
        let [_, u, v] = &mut self.planes;
        Uv { u, v }.map(|plane| view_mut(plane, self.format.chroma_size()))
    }

    /// The bytes of each plane, in the machine's order.
    pub fn bytes(&self) -> [&[u8]; 3] {
        self.planes.each_ref().map(|plane| plane.packed())
    }

    /// The bytes of one plane, to write.
    pub fn bytes_mut(&mut self, index: usize) -> &mut [u8] {
        Storage::make_mut(&mut self.planes[index])
    }

    /// Takes `format`, and has `read` overwrite the bytes of each plane in turn, as from a file.
    ///
    /// `read` returns how many bytes it wrote at the start of the plane, and must not rely on what was
    /// there. The rest of the plane is set to 0, as is all of it after an error. Returns the total.
    pub fn fill<E>(
        &mut self,
        format: Format,
        mut read: impl FnMut(&mut [u8]) -> Result<usize, E>,
    ) -> Result<usize, E> {
        self.format = format;
        let mut total = Ok(0);
        for (index, plane) in self.planes.iter_mut().enumerate() {
            if plane.len() != format.plane_bytes(index) || !Storage::is_private(plane) {
                *plane = owned(Buffer::uncleared(format.plane_bytes(index)));
            }
            let (bytes, mut written) = (Storage::make_mut(plane), 0);
            total = total.and_then(|total| {
                written = read(bytes)?.min(bytes.len());
                Ok(total + written)
            });
            bytes[written..].fill(0);
        }
        total
    }

    fn check_type<T>(&self) {
        let format = &self.format;
        assert_eq!(size_of::<T>(), format.sample_bytes(), "wrong sample type for {format}");
    }
}

fn owned(buffer: Buffer) -> Arc<Storage> {
    Arc::new(Storage::Owned(buffer))
}

fn check_planes(format: &Format, count: usize) -> Result<()> {
    format.check_size().map_err(Error::Usage)?;
    match if format.layout.subsampling().is_some() { 3 } else { 1 } {
        wanted if wanted == count => Ok(()),
        wanted => Err(Error::Usage(format!("the planes of {format} number {wanted}, not {count}"))),
    }
}

fn bad_plane(format: &Format, index: usize, cause: &str) -> Error {
    Error::Usage(format!("plane {index} does not fit {format}: {cause}"))
}

fn view_mut<T: Pod>(plane: &mut Arc<Storage>, (width, height): (usize, usize)) -> PlaneMut<'_, T> {
    let samples = bytemuck::cast_slice_mut(Storage::make_mut(plane));
    PlaneMut::new(samples, width, height).expect(FITS)
}

/// A frame without samples, to be read into.
impl Default for Frame {
    fn default() -> Self {
        Self::new(Format::new(0, 0, Layout::Mono))
    }
}

impl PartialEq for Frame {
    fn eq(&self, other: &Self) -> bool {
        self.format == other.format && self.bytes() == other.bytes()
    }
}

impl Eq for Frame {}

impl fmt::Debug for Frame {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Frame").field("format", &self.format).finish_non_exhaustive()
    }
}
