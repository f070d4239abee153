//! A picture that is ready to be searched and warped.

use crate::pyramid::{self, Level};
use crate::shape::{check_size, check_storage};
use crate::{Canvas, Form, LengthError, Neighbour, Parity, Plane, Sample, Shape, Vectors, vectors};

/// A picture that is ready to be searched and warped, in the storage `B`, such as a `Vec<i16>` or a
/// `&mut [i16]`.
///
/// One that [`Scene::keep`](crate::Scene::keep) made also holds its motion to the pictures before and
/// after it.
#[derive(Clone, Copy, Debug)]
pub struct Picture<B> {
    /// The canvases, the pyramid, and two sets of vectors.
    words: B,
    shape: Shape,
    field: Option<Parity>,
    has_vectors: [bool; 2],
}

impl<B: AsRef<[i16]> + AsMut<[i16]>> Picture<B> {
    /// Copies `planes` into `storage`, which may hold anything.
    ///
    /// If they are a frame that was made of one field, `field` names it, and only its rows are
    /// matched. A `u16` sample has 10 bits, and a larger value counts as 1023: see
    /// [`depth`](crate::depth).
    ///
    /// # Errors
    /// If `planes` do not have the shape, or `storage` is shorter than [`Shape::picture_len`].
    pub fn load<T: Sample>(
        form: Form,
        shape: Shape,
        planes: &[Plane<'_, T>],
        field: Option<Parity>,
        storage: B,
    ) -> Result<Self, LengthError> {
        LengthError::check("the number of planes", planes.len(), shape.planes())?;
        let mut picture = Self::blank(shape, field, storage)?;
        for (index, &plane) in planes.iter().enumerate() {
            check_size([plane.width(), plane.height()], shape.size(index))?;
            picture.canvas_mut(index).load(form, plane);
        }
        picture.build_pyramid(form, field.is_some());
        Ok(picture)
    }

    pub(crate) fn blank(
        shape: Shape,
        field: Option<Parity>,
        words: B,
    ) -> Result<Self, LengthError> {
        check_storage(words.as_ref().len(), shape.picture_len())?;
        Ok(Self { words, shape, field, has_vectors: [false; 2] })
    }

    pub(crate) fn canvas_mut(&mut self, plane: usize) -> Canvas<&mut [i16]> {
        Canvas::of(
            &mut self.words.as_mut()[self.shape.canvas_start(plane)..],
            self.shape.size(plane),
        )
    }

    pub(crate) fn build_pyramid(&mut self, form: Form, is_soft: bool) {
        let (start, size) = (self.pyramid_start(), self.shape.size(0));
        let (canvases, rest) = self.words.as_mut().split_at_mut(start);
        pyramid::build(form, Canvas::of(canvases, size), is_soft, &mut rest[..pyramid::len(size)]);
    }

    pub(crate) fn set_vectors(&mut self, side: usize, found: Vectors<&[i16]>) {
        let start = self.vectors_start(side);
        let mut kept = Vectors::of(&mut self.words.as_mut()[start..], self.shape);
        kept.fill_with(|column, row| found.get(column, row));
        self.has_vectors[side] = true;
    }
}

impl<B: AsRef<[i16]>> Picture<B> {
    /// Its planes' sizes.
    pub const fn shape(&self) -> Shape {
        self.shape
    }

    /// The field that it was made of, unless it is a progressive frame.
    pub const fn field(&self) -> Option<Parity> {
        self.field
    }

    /// The same picture, borrowed.
    pub fn view(&self) -> Picture<&[i16]> {
        let Self { shape, field, has_vectors, .. } = *self;
        Picture { words: self.words.as_ref(), shape, field, has_vectors }
    }

    fn pyramid_start(&self) -> usize {
        self.shape.canvas_start(self.shape.planes())
    }

    fn vectors_start(&self, side: usize) -> usize {
        let size = self.shape.size(0);
        self.pyramid_start() + pyramid::len(size) + side * vectors::len(size)
    }
}

impl<'a> Picture<&'a [i16]> {
    /// One of its planes.
    ///
    /// # Errors
    /// If it has no such plane.
    pub fn plane(self, plane: usize) -> Result<Canvas<&'a [i16]>, LengthError> {
        self.shape.check_plane(plane)?;
        Ok(self.canvas(plane))
    }

    /// Its motion to the picture before or after it, if it holds that.
    pub fn vectors(self, neighbour: Neighbour) -> Option<Vectors<&'a [i16]>> {
        let side = neighbour as usize;
        let words = || &self.words[self.vectors_start(side)..];
        self.has_vectors.get(side)?.then(|| Vectors::of(words(), self.shape))
    }

    pub(crate) fn canvas(self, plane: usize) -> Canvas<&'a [i16]> {
        Canvas::of(&self.words[self.shape.canvas_start(plane)..], self.shape.size(plane))
    }

    pub(crate) fn level(self, level: usize) -> Level<'a> {
        Level::new(&self.words[self.pyramid_start()..], self.shape.size(0), level)
    }
}
