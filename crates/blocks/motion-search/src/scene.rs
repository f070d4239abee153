//! A picture with its neighbours, its motion to each, and room to warp them onto it.

use crate::search::{Start, search};
use crate::shape::check_storage;
use crate::{
    Around, Canvas, Form, LengthError, Neighbour, Parity, Picture, Shape, Vectors, canvas, vectors,
    warp,
};

/// A picture with its neighbours in time, and its motion to each of them.
#[derive(Debug)]
pub struct Scene<'a> {
    form: Form,
    pictures: Around<Picture<&'a [i16]>>,
    vectors: [Vectors<&'a mut [i16]>; 4],
    warped: [&'a mut [i16]; 4],
    /// The plane that each of `warped` holds.
    holds: [Option<usize>; 4],
    spare: &'a mut [i16],
}

/// One plane of a [`Scene`], with the neighbours' planes warped onto it.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Aligned<'a> {
    /// The form that the scene was made with.
    pub form: Form,
    /// The planes as they are.
    pub planes: Around<Canvas<&'a [i16]>>,
    /// Each neighbour's plane, moved onto the picture's.
    pub warped: [Option<Canvas<&'a [i16]>>; 4],
    /// The luma vectors that moved them.
    pub vectors: [Option<Vectors<&'a [i16]>>; 4],
    /// The pixels across and down for each of the plane's samples, as base-2 logarithms.
    pub shifts: [u32; 2],
}

impl<'a> Scene<'a> {
    /// Finds the motion from a picture to each of its neighbours. `scratch` may hold anything.
    ///
    /// If the pictures hold vectors, it starts from those, which is faster and better.
    ///
    /// # Errors
    /// If the pictures differ in shape, or `scratch` is shorter than [`Shape::scratch_len`].
    pub fn new<B: AsRef<[i16]>>(
        form: Form,
        pictures: Around<&'a Picture<B>>,
        scratch: &'a mut [i16],
    ) -> Result<Self, LengthError> {
        Self::of_views(form, pictures.map(Picture::view), scratch)
    }

    fn of_views(
        form: Form,
        pictures: Around<Picture<&'a [i16]>>,
        mut scratch: &'a mut [i16],
    ) -> Result<Self, LengthError> {
        let shape = pictures.own.shape();
        pictures.neighbours.iter().flatten().try_for_each(|it| shape.check_same(&it.shape()))?;
        check_storage(scratch.len(), shape.scratch_len())?;
        let mut take = |len| scratch.split_off_mut(..len).expect("the length has been checked");
        let size = shape.size(0);
        let mut scene = Self {
            form,
            pictures,
            warped: [(); 4].map(|()| take(canvas::len(size))),
            holds: [None; 4],
            spare: take(canvas::len(size)),
            vectors: [(); 4].map(|()| Vectors::of(take(vectors::len(size)), shape)),
        };
        Neighbour::ALL.into_iter().for_each(|neighbour| scene.search(neighbour));
        Ok(scene)
    }

    fn search(&mut self, neighbour: Neighbour) {
        let (Around { own, neighbours }, index) = (self.pictures, neighbour as usize);
        let Some(other) = neighbours[index] else { return };
        let (found, rest) = self.vectors.split_at_mut(index);
        let (vectors, side) = (&mut rest[0], index % 2);
        let onward = neighbours[side].and_then(|it| it.vectors(Neighbour::ALL[side]));
        let start = if let Some(held) = own.vectors(neighbour) {
            vectors.fill_with(|column, row| held.get(column, row));
            Start::Rough
        } else if let Some(first) = found.get(side).filter(|_| neighbours[side].is_some()) {
            vectors.fill_with(|column, row| {
                let first = first.get(column, row);
                first + onward.map_or(first, |onward| onward.get_displaced(column, row, first))
            });
            if onward.is_some() { Start::Sums } else { Start::Doubled }
        } else {
            Start::Nothing
        };
        search(self.form, [own, other], start, vectors);
    }

    /// The shape of its pictures.
    pub const fn shape(&self) -> Shape {
        self.pictures.own.shape()
    }

    /// The field that its picture was made of, unless that is a progressive frame.
    pub const fn field(&self) -> Option<Parity> {
        self.pictures.own.field()
    }

    /// Its picture.
    pub const fn picture(&self) -> Picture<&'a [i16]> {
        self.pictures.own
    }

    /// The motion to a neighbour, if it has that neighbour.
    pub fn vectors(&self, neighbour: Neighbour) -> Option<Vectors<&[i16]>> {
        self.pictures.neighbours[neighbour as usize]
            .map(|_| self.vectors[neighbour as usize].view())
    }

    /// Warps one plane of the neighbours that are at most `reach` away, unless that has been done.
    /// Also gives a canvas of the plane's size, for whatever is made of them.
    ///
    /// # Errors
    /// If there is no such plane.
    pub fn align(
        &mut self,
        plane: usize,
        reach: usize,
    ) -> Result<(Aligned<'_>, Canvas<&mut [i16]>), LengthError> {
        let shape = self.shape();
        shape.check_plane(plane)?;
        let (size, subsampling) = (shape.size(plane), shape.subsampling(plane));
        let mut planes = self.pictures.map(|picture| picture.canvas(plane));
        planes.neighbours.iter_mut().skip(reach.saturating_mul(2)).for_each(|it| *it = None);
        for (index, source) in planes.neighbours.into_iter().enumerate() {
            if let Some(source) = source.filter(|_| self.holds[index] != Some(plane)) {
                let mut warped = Canvas::of(&mut *self.warped[index], size);
                warp(self.form, source, self.vectors[index].view(), subsampling, &mut warped)?;
                self.holds[index] = Some(plane);
            }
        }
        let present = [0, 1, 2, 3].map(|index| planes.neighbours[index].map(|_| index));
        let aligned = Aligned {
            form: self.form,
            planes,
            warped: present.map(|index| Some(Canvas::of(&*self.warped[index?], size))),
            vectors: present.map(|index| Some(self.vectors[index?].view())),
            shifts: subsampling.shifts(),
        };
        Ok((aligned, Canvas::of(&mut *self.spare, size)))
    }

    /// Copies its picture into `storage`, together with the motion to the pictures before and after.
    ///
    /// # Errors
    /// If `storage` is shorter than [`Shape::picture_len`].
    pub fn keep<B: AsRef<[i16]> + AsMut<[i16]>>(
        &mut self,
        storage: B,
    ) -> Result<Picture<B>, LengthError> {
        self.keep_improved(storage, |_, _| Ok(()))
    }

    /// As [`Scene::keep`], after `improve` has had the chance to change the copy's luma.
    ///
    /// # Errors
    /// As [`Scene::keep`], and those of `improve`.
    pub fn keep_improved<B: AsRef<[i16]> + AsMut<[i16]>>(
        &mut self,
        storage: B,
        improve: impl FnOnce(&mut Self, &mut Canvas<&mut [i16]>) -> Result<(), LengthError>,
    ) -> Result<Picture<B>, LengthError> {
        let mut kept = Picture::blank(self.shape(), self.field(), storage)?;
        for plane in 0..self.shape().planes() {
            kept.canvas_mut(plane)
                .samples_mut()
                .copy_from_slice(self.pictures.own.canvas(plane).samples());
        }
        improve(self, &mut kept.canvas_mut(0))?;
        kept.canvas_mut(0).fill_margin();
        kept.build_pyramid(self.form, false);
        for side in [Neighbour::Before, Neighbour::After] {
            if let Some(vectors) = self.vectors(side) {
                kept.set_vectors(side as usize, vectors);
            }
        }
        Ok(kept)
    }
}
