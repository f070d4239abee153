//! The blocks' passes, on frames and on memory from the pool.

use std::sync::Arc;

use mc_denoise::{Around, Form, Noise, Parity, Picture, Scene, Shape, Subsampling};

use super::reducer::Reducer;
use crate::frame::Words;
use crate::stages::lazy::Lazy;
use crate::{Format, Frame, Layout, Result, with_sample};

/// A picture before or after the first pass.
pub(in crate::stages) struct Kept {
    pub(in crate::stages) picture: Picture<Words>,
    /// What the first pass took out of its luma.
    pub(super) noise: Option<Noise>,
}

pub(super) type Pictures = Around<Arc<Lazy<Kept>>>;

/// What all the passes of a stage have in common.
#[derive(Clone, Copy)]
pub(in crate::stages) struct Passes {
    pub(in crate::stages) form: Form,
    shape: Shape,
    pub(super) reducer: Option<Reducer>,
}

impl Passes {
    pub(super) fn new(form: Form, format: Format, reducer: Option<Reducer>) -> Result<Self> {
        let luma = Shape::new(format.width, format.height)?;
        let shape = match format.layout {
            Layout::Yuv411 => luma.with_chroma(Subsampling::Yuv411),
            Layout::Yuv420 => luma.with_chroma(Subsampling::Yuv420),
            Layout::Yuv422 => luma.with_chroma(Subsampling::Yuv422),
            Layout::Yuv444 => luma.with_chroma(Subsampling::Yuv444),
            Layout::Mono | Layout::Rgb => luma,
        };
        Ok(Self { form, shape, reducer })
    }

    pub(in crate::stages) const fn planes(self) -> usize {
        self.shape.planes()
    }

    pub(in crate::stages) fn scratch(self) -> Words {
        Words::uncleared(self.shape.scratch_len())
    }

    pub(super) fn load(self, frame: &Frame, field: Option<Parity>) -> Result<Kept> {
        let storage = Words::uncleared(self.shape.picture_len());
        let picture = with_sample!(frame.format(), T => {
            let planes = [0, 1, 2].map(|index| frame.plane::<T>(index));
            Picture::load(self.form, self.shape, &planes[..self.planes()], field, storage)?
        });
        Ok(Kept { picture, noise: None })
    }

    /// Finds a picture's motion, and improves its luma as far as the stage asks for.
    pub(super) fn first(self, pictures: &Pictures) -> Result<Kept> {
        self.in_scene(pictures, |scene, _| {
            let noise = self.noise(scene, 0)?;
            let storage = Words::uncleared(self.shape.picture_len());
            let picture = match noise {
                Some(noise) => mc_denoise::first_pass(scene, noise, storage)?,
                None => mc_deinterlace::first_pass(scene, storage)?,
            };
            Ok(Kept { picture, noise })
        })
    }

    /// Makes a progressive frame of the format `output`.
    pub(in crate::stages) fn frame(self, pictures: &Pictures, output: Format) -> Result<Frame> {
        let mut made = Frame::uncleared(output);
        self.each_plane(pictures, |scene, plane, noise| {
            with_sample!(output, T => match noise {
                Some(noise) => mc_denoise::second_pass(scene, plane, noise, made.plane_mut::<T>(plane))?,
                None => mc_deinterlace::second_pass(scene, plane, made.plane_mut::<T>(plane))?,
            });
            Ok(())
        })?;
        Ok(made)
    }

    /// Reduces the noise in a field's rows of `frame`, which holds them as they came.
    pub(in crate::stages) fn field(self, pictures: &Pictures, frame: &mut Frame) -> Result<()> {
        self.each_plane(pictures, |scene, plane, noise| {
            let Some(noise) = noise else { return Ok(()) };
            with_sample!(frame.format(), T => {
                Ok(mc_denoise::second_pass_of_field(scene, plane, noise, frame.plane_mut::<T>(plane))?)
            })
        })
    }

    fn each_plane(
        self,
        pictures: &Pictures,
        mut make: impl FnMut(&mut Scene<'_>, usize, Option<Noise>) -> Result<()>,
    ) -> Result<()> {
        self.in_scene(pictures, |scene, own| {
            make(scene, 0, own.noise)?;
            (1..self.planes()).try_for_each(|plane| {
                let noise = self.noise(scene, plane)?;
                make(scene, plane, noise)
            })
        })
    }

    fn noise(self, scene: &mut Scene<'_>, plane: usize) -> Result<Option<Noise>> {
        self.reducer.map_or(Ok(None), |reducer| reducer.noise(scene, plane))
    }

    fn in_scene<T>(
        self,
        pictures: &Pictures,
        work: impl FnOnce(&mut Scene<'_>, &Kept) -> Result<T>,
    ) -> Result<T> {
        // The latest first: another thread is likely to be making the others already.
        let neighbour =
            |index: usize| pictures.neighbours[index].as_deref().map(Lazy::get).transpose();
        let (two_after, after, own) = (neighbour(3)?, neighbour(1)?, pictures.own.get()?);
        let around = Around { own, neighbours: [neighbour(0)?, after, neighbour(2)?, two_after] };
        let mut scratch = self.scratch();
        work(&mut Scene::new(self.form, around.map(|it| &it.picture), scratch.as_mut())?, own)
    }
}
