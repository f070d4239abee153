//! The motion blocks, and the scratch space that they work in.

use featurebox_core::{LengthError, Parity, Yuv};
use featurebox_simd::Backend;
use mc_deinterlace::draft;
use mc_upconvert::Midpoint;
use motion_search::{Around, Form, Picture, Scene, Shape, Subsampling};

use super::frame::{Frame, Planes, Size};
use crate::memory::all;

/// The frames and the pictures that one conversion needs at a time.
pub(super) const FRAMES: usize = 3;
const PICTURES: usize = 4;

/// Scratch space for the converter, and the SIMD level that it uses.
///
/// It carries nothing from one call to the next, so it is no part of a board's saved state, and
/// several boards may share it.
#[derive(Clone, Debug)]
pub struct Workspace<Storage> {
    backend: Backend,
    storage: Storage,
}

/// The words of storage that a [`Workspace`] needs.
pub fn workspace_words() -> usize {
    let shape = shape(Size::LARGEST);
    FRAMES * Size::LARGEST.frame_bytes() / 2 + PICTURES * shape.picture_len() + shape.scratch_len()
}

fn shape(size: Size) -> Shape {
    let luma = Shape::new(size.width, 2 * size.height).expect("the size has been checked");
    luma.with_chroma(Subsampling::Yuv411)
}

impl<Storage: AsMut<[i16]>> Workspace<Storage> {
    /// Takes [`workspace_words`] of `storage`, which may hold anything.
    pub fn new(backend: Backend, mut storage: Storage) -> Result<Self, LengthError> {
        let words = storage.as_mut().len();
        LengthError::check_within("the workspace", words, workspace_words()..=usize::MAX)?;
        Ok(Self { backend, storage })
    }

    pub(super) const fn backend(&self) -> Backend {
        self.backend
    }

    /// Its parts, for fields of a size that has been checked.
    pub(super) fn split(
        &mut self,
        size: Size,
    ) -> Result<([Frame<'_>; FRAMES], Tools<'_>), LengthError> {
        let (frames, rest) = self.storage.as_mut().split_at_mut(FRAMES * size.frame_bytes() / 2);
        let (backend, shape) = (self.backend, shape(size));
        let (pictures, scratch) = rest.split_at_mut(PICTURES * shape.picture_len());
        let tools = Tools { backend, shape, pictures, scratch };
        Ok((size.frames(bytemuck::cast_slice_mut(frames))?, tools))
    }
}

pub(super) struct Tools<'a> {
    pub(super) backend: Backend,
    shape: Shape,
    pictures: &'a mut [i16],
    scratch: &'a mut [i16],
}

/// A field, with the fields one and two before it, and the one after.
pub(super) struct Fields<'a> {
    pub(super) parity: Parity,
    pub(super) own: Planes<'a>,
    pub(super) before: [Option<Planes<'a>>; 2],
    pub(super) after: Option<Planes<'a>>,
}

impl Tools<'_> {
    /// Makes a frame of a field, without motion vectors.
    pub(super) fn draft(
        &self,
        fields: &Fields<'_>,
        made: &mut Frame<'_>,
    ) -> Result<(), LengthError> {
        all(made.planes_mut().zip(PLANES).map(|(made, index)| {
            let plane = |planes| listed(planes)[index];
            let fields = draft::Fields {
                parity: fields.parity,
                own: plane(fields.own),
                adjacent: [fields.before[0].map(plane), fields.after.map(plane)],
                distant: [fields.before[1].map(plane), None],
            };
            draft::field(self.backend, &draft::Settings::default(), &fields, made)
        }))
    }

    /// Improves the luma of a field's draft, from the frames before and after it.
    pub(super) fn refine(
        &mut self,
        parity: Parity,
        [before, after]: [&Frame<'_>; 2],
        own: &mut Frame<'_>,
    ) -> Result<(), LengthError> {
        let (form, shape) = (Form::from(self.backend), self.shape);
        let [first, second, third, fourth] = quarters(self.pictures);
        let load = |frame: &Frame<'_>, parity, storage| {
            Picture::load(form, shape, &listed(frame.planes()), Some(parity), storage)
        };
        let (before, after) =
            (load(before, parity.other(), first)?, load(after, parity.other(), second)?);
        let drafted = load(own, parity, third)?;
        let around =
            Around { own: &drafted, neighbours: [Some(&before), Some(&after), None, None] };
        let better =
            mc_deinterlace::first_pass(&mut Scene::new(form, around, self.scratch)?, fourth)?;
        better.view().plane(0)?.store(form, Some(parity.other()), &mut own.planes_mut().y)
    }

    /// Makes the frame that lies half way in time between two others.
    pub(super) fn halve(
        &mut self,
        [earlier, later]: [&Frame<'_>; 2],
        made: &mut Frame<'_>,
    ) -> Result<(), LengthError> {
        let (form, shape) = (Form::from(self.backend), self.shape);
        let [first, second, third, fourth] = quarters(self.pictures);
        let load = |frame: &Frame<'_>, storage| {
            Picture::load(form, shape, &listed(frame.planes()), None, storage)
        };
        let (earlier, later) = (load(earlier, first)?, load(later, second)?);
        let forward = Around { own: &earlier, neighbours: [None, Some(&later), None, None] };
        let forward = Scene::new(form, forward, self.scratch)?.keep(third)?;
        let backward = Around { own: &later, neighbours: [Some(&earlier), None, None, None] };
        let backward = Scene::new(form, backward, self.scratch)?.keep(fourth)?;
        let mut midpoint = Midpoint::new(form, [&forward, &backward], self.scratch)?;
        all(made.planes_mut().zip(PLANES).map(|(made, index)| midpoint.make(index, made)))
    }
}

/// The motion blocks' numbers for the planes.
const PLANES: Yuv<usize> = Yuv { y: 0, u: 1, v: 2 };

fn listed<T>(Yuv { y, u, v }: Yuv<T>) -> [T; 3] {
    [y, u, v]
}

fn quarters(pictures: &mut [i16]) -> [&mut [i16]; PICTURES] {
    let length = pictures.len() / PICTURES;
    let mut parts = pictures.chunks_mut(length);
    [(); PICTURES].map(|()| parts.next().unwrap_or_default())
}
