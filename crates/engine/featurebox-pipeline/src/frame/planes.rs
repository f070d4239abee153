//! A picture's samples, in planes that frames can share.

use std::fmt;
use std::sync::Arc;

use bytemuck::Pod;
use featurebox_core::{Plane, PlaneMut, Uv, Yuv};

use super::format::{Format, Layout};
use super::pool::Buffer;

const FITS: &str = "the storage is sized from the format";

/// One picture, as planes 0, 1 and 2: Y, U and V. Rows have no padding.
///
/// Without chroma, planes 1 and 2 are 0 by 0. In [`Layout::Rgb`], plane 0 has three samples to a
/// pixel. A clone shares the planes, and a shared plane is copied when it is borrowed to write.
///
/// Methods panic on a plane number over 2, and on a sample type other than `u8` for 8 bits or `u16`
/// for more.
#[derive(Clone)]
pub struct Frame {
    format: Format,
    planes: [Arc<Buffer>; 3],
}

impl Frame {
    /// A frame to be written in full. Until then it holds whatever dropped frames left.
    pub fn new(format: Format) -> Self {
        let planes = [0, 1, 2].map(|index| Arc::new(Buffer::new(format.plane_bytes(index))));
        Self { format, planes }
    }

    /// Changes the format. Each plane that keeps its size in bytes keeps its samples.
    pub fn set_format(&mut self, format: Format) {
        for (index, plane) in self.planes.iter_mut().enumerate() {
            if plane.bytes().len() != format.plane_bytes(index) {
                *plane = Arc::new(Buffer::new(format.plane_bytes(index)));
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
    }

    /// What the frame holds.
    pub const fn format(&self) -> &Format {
        &self.format
    }

    /// All the samples of a plane, row after row.
    pub fn samples<T: Pod>(&self, index: usize) -> &[T] {
        self.check_type::<T>();
        bytemuck::cast_slice(self.planes[index].bytes())
    }

    /// As [`Frame::samples`], to write.
    pub fn samples_mut<T: Pod>(&mut self, index: usize) -> &mut [T] {
        self.check_type::<T>();
        bytemuck::cast_slice_mut(self.bytes_mut(index))
    }

    /// One plane.
    pub fn plane<T: Pod>(&self, index: usize) -> Plane<'_, T> {
        let (width, height) = self.format.plane_size(index);
        Plane::new(self.samples(index), width, height).expect(FITS)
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
        self.planes.each_ref().map(|plane| plane.bytes())
    }

    /// The bytes of one plane, to write.
    pub fn bytes_mut(&mut self, index: usize) -> &mut [u8] {
        Arc::make_mut(&mut self.planes[index]).bytes_mut()
    }

    /// Takes `format`, and has `read` overwrite the bytes of each plane in turn.
    ///
    /// `read` returns how many bytes it wrote, and this returns their sum.
    pub fn fill<E>(
        &mut self,
        format: Format,
        mut read: impl FnMut(&mut [u8]) -> Result<usize, E>,
    ) -> Result<usize, E> {
        self.set_format(format);
        let mut got = 0;
        for plane in &mut self.planes {
            if Arc::get_mut(plane).is_none() {
                *plane = Arc::new(Buffer::new(plane.bytes().len()));
            }
            got += read(Arc::make_mut(plane).bytes_mut())?;
        }
        Ok(got)
    }

    fn check_type<T>(&self) {
        let format = &self.format;
        assert_eq!(size_of::<T>(), format.sample_bytes(), "wrong sample type for {format}");
    }
}

fn view_mut<T: Pod>(plane: &mut Arc<Buffer>, (width, height): (usize, usize)) -> PlaneMut<'_, T> {
    let samples = bytemuck::cast_slice_mut(Arc::make_mut(plane).bytes_mut());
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
