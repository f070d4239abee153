//! The picture half way between two others.

use motion_search::{Canvas, Neighbour, Vectors, search_between, warp};

use crate::blend::add_eighth;
use crate::paths::{bend, median, passing, scaled};
use crate::{Form, LengthError, Picture, PlaneMut, Sample, Shape};

/// How much of the bend each guess takes, in halves. Where it is unsure, their mean then errs least.
const BENDS: [i32; 4] = [1, 3, 3, 1];

/// The words of scratch space that a [`Midpoint`] needs. It is less than [`Shape::scratch_len`].
pub const fn scratch_len(shape: Shape) -> usize {
    2 * Canvas::storage_len(shape.size(0)) + 6 * Vectors::storage_len(shape)
}

/// The motion of the picture that lies half way in time between two others.
#[derive(Debug)]
pub struct Midpoint<'a> {
    form: Form,
    pictures: [Picture<&'a [i16]>; 2],
    /// Four guesses at the straight vectors into the later picture.
    guesses: [Vectors<&'a mut [i16]>; 4],
    bends: Vectors<&'a mut [i16]>,
    spare: Vectors<&'a mut [i16]>,
    canvases: [&'a mut [i16]; 2],
}

impl<'a> Midpoint<'a> {
    /// Finds the motion. `scratch` may hold anything.
    ///
    /// The pictures come from [`Scene::keep`](crate::Scene::keep), and so hold their own motion. If
    /// they do not, only slow motion is found.
    ///
    /// # Errors
    /// If the pictures differ in shape, or `scratch` is shorter than [`scratch_len`].
    pub fn new<B: AsRef<[i16]>>(
        form: Form,
        pictures: [&'a Picture<B>; 2],
        scratch: &'a mut [i16],
    ) -> Result<Self, LengthError> {
        Self::of_views(form, pictures.map(Picture::view), scratch)
    }

    fn of_views(
        form: Form,
        pictures: [Picture<&'a [i16]>; 2],
        mut scratch: &'a mut [i16],
    ) -> Result<Self, LengthError> {
        let shape = pictures[0].shape();
        LengthError::check_within(
            "the words of storage",
            scratch.len(),
            scratch_len(shape)..=usize::MAX,
        )?;
        let mut take = |len| scratch.split_off_mut(..len).unwrap_or_default();
        let canvases = [(); 2].map(|()| take(Canvas::storage_len(shape.size(0))));
        let mut grid = || Vectors::new(take(Vectors::storage_len(shape)), shape);
        let (mut guesses, mut bends, mut spare) =
            ([grid()?, grid()?, grid()?, grid()?], grid()?, grid()?);

        let (forward, backward) =
            (pictures[0].vectors(Neighbour::After), pictures[1].vectors(Neighbour::Before));
        let (projected, matched) = guesses.split_at_mut(2);
        projected[0].fill_with(|column, row| scaled(passing(forward, column, row), 1));
        projected[1].fill_with(|column, row| scaled(passing(backward, column, row), -1));
        let hints = [projected[0].view(), projected[1].view()];
        for (matched, hint) in matched.iter_mut().zip(hints) {
            matched.fill_with(|column, row| hint.get(column, row));
            search_between(form, pictures, &hints, matched)?;
        }
        spare.fill_with(|column, row| bend(pictures, matched[0].get(column, row), column, row));
        bends.fill_with(|column, row| median(spare.view(), column, row));
        Ok(Self { form, pictures, guesses, bends, spare, canvases })
    }

    /// Makes one plane of the picture.
    ///
    /// # Errors
    /// If the pictures have no such plane, or `output` has another size.
    pub fn make<T: Sample>(
        &mut self,
        plane: usize,
        mut output: PlaneMut<'_, T>,
    ) -> Result<(), LengthError> {
        let form = self.form;
        self.mean(plane)?.store(form, None, &mut output)
    }

    fn mean(&mut self, plane: usize) -> Result<Canvas<&mut [i16]>, LengthError> {
        let (shape, [mean, warped]) = (self.pictures[0].shape(), &mut self.canvases);
        let mut mean = Canvas::new(&mut **mean, shape.size(plane))?;
        let mut warped = Canvas::new(&mut **warped, shape.size(plane))?;
        mean.samples_mut().fill(0);
        for (guess, bend) in self.guesses.iter().zip(BENDS) {
            for (picture, way) in self.pictures.into_iter().zip([-2, 2]) {
                self.spare.fill_with(|column, row| {
                    scaled(guess.get(column, row), way) + scaled(self.bends.get(column, row), bend)
                });
                warp(
                    self.form,
                    picture.plane(plane)?,
                    self.spare.view(),
                    shape.subsampling(plane),
                    &mut warped,
                )?;
                add_eighth(self.form, mean.samples_mut(), warped.samples());
            }
        }
        Ok(mean)
    }
}
