//! Collects samples into a scene of several pictures, for the blocks that work on whole ones.

use featurebox_core::SplitMix64;
use featurebox_core::save::Part;
use mc_deinterlace::draft::{self, FieldOrder, Window};
use motion_search::{
    Around, Backend, Form, LengthError, Picture, Plane, PlaneMut, Sample, Scene, Shape,
};

use crate::design::{Design, depth};
use crate::error::Result;
use crate::fields::Fields;
use crate::line_buffer::LineBuffer;
use crate::pin::Pin;
use crate::port::{Component, Port};

/// Every form gives the same bits, and the reference would take seconds for a real picture.
pub(super) const FORM: Form = Form::Simd(Backend::baseline());
/// The most samples in a scene.
const LARGEST: usize = 1 << 25;

pub(super) type Pictures = Vec<Picture<Vec<i16>>>;
/// An output's value at each sample of a picture.
pub(super) type Values = Vec<i32>;
/// For each input picture, what each output shows while it comes out.
pub(super) type Made<const OUTPUTS: usize> = Result<Vec<[Values; OUTPUTS]>, LengthError>;

#[derive(Clone, Copy)]
pub(super) struct Buffer {
    shape: Shape,
    frames: usize,
    pub(super) bits: u32,
}

impl Buffer {
    pub(super) fn read(fields: &mut Fields) -> Result<Self> {
        Self::read_or(fields, [32, 16, 4])
    }

    /// As [`Self::read`], with this width, height and number of frames as the defaults.
    pub(super) fn read_or(
        fields: &mut Fields,
        [width, height, frames]: [usize; 3],
    ) -> Result<Self> {
        let width = fields.number("width", "Samples in a line.", 1..=4096, width)?;
        let height = fields.number("height", "Lines in a frame.", 2..=4096, height)?;
        let frames = fields.number("frames", "Frames in a scene.", 1..=256, frames)?;
        let bits = depth(fields)?;
        if (width * height).saturating_mul(frames) > LARGEST {
            return Err(fields.bad(format!("a scene may have at most {LARGEST} samples")));
        }
        Ok(Self { shape: Shape::new(width, height).map_err(|it| fields.bad(it))?, frames, bits })
    }

    pub(super) const fn port(self, name: &'static str) -> Port {
        Port::new(name, self.bits)
    }

    /// A block that gives what `process` makes of each scene while the next comes in.
    pub(super) fn design<T: Sample + Part, const OUTPUTS: usize>(
        self,
        outputs: [Port; OUTPUTS],
        process: impl Fn(&Reel<'_, T>) -> Made<OUTPUTS> + Send + 'static,
    ) -> Design {
        let input = Pin::bench(self.port("din")).tapping(Component::Y, 0);
        let design = self.design_of([input], outputs, move |[reel]| process(&reel));
        design.bench(self.three_scenes(), self.pans())
    }

    /// As [`Self::design`], with a scene on each of `inputs`, and no bench.
    pub(super) fn design_of<T: Sample + Part, const INPUTS: usize, const OUTPUTS: usize>(
        self,
        inputs: [Pin; INPUTS],
        outputs: [Port; OUTPUTS],
        process: impl Fn([Reel<'_, T>; INPUTS]) -> Made<OUTPUTS> + Send + 'static,
    ) -> Design {
        let (shape, [width, height]) = (self.shape, self.size());
        let (area, len) = (width * height, width * height * self.frames);
        let state = (LineBuffer::<T, INPUTS>::new(len), Vec::<Vec<Values>>::new());
        let design = Design::new(inputs, outputs, state, move |(buffer, made), row| {
            let (picture, at) = (made.get(buffer.column() / area), buffer.column() % area);
            let output = std::array::from_fn(|port| picture.map_or(0, |it| it[port][at].into()));
            if let Some(scenes) = buffer.push(row) {
                let pictures = process(scenes.each_ref().map(|samples| Reel { shape, samples }));
                let pictures = pictures.expect("the buffers have the shape's sizes");
                *made = pictures.into_iter().map(Vec::from).collect();
            }
            output
        });
        design.timed(len, 0).built_in(|name| ["width", "height", "frames"].contains(&name))
    }

    /// The column, line, frame and scene of a row of the stimulus.
    pub(super) fn place(self, row: u64) -> [i64; 4] {
        let ([width, height], row) = (self.shape.size(0).map(|it| it as i64), row as i64);
        let (picture, frames) = (row / (width * height), self.frames as i64);
        [row % width, row / width % height, picture % frames, picture / frames]
    }

    pub(super) const fn size(self) -> [usize; 2] {
        self.shape.size(0)
    }

    /// The rows of the usual stimulus.
    pub(super) fn three_scenes(self) -> u64 {
        3 * (self.size()[0] * self.size()[1] * self.frames) as u64
    }

    /// Each scene pans over blotches at its own speed, with its own contrast and noise.
    fn pans(self) -> impl FnMut(u64, &mut SplitMix64) -> [i64; 1] {
        let top = (1 << self.bits) - 1;
        let (mut seed, mut speed, mut gain, mut noise) = (0, [0; 2], 0, 0);
        move |row, random| {
            let [x, y, time, scene] = self.place(row);
            if (x, y, time) == (0, 0, 0) {
                (seed, speed) =
                    (random.next_u64(), [(); 2].map(|()| i64::from(random.below(25)) - 12));
                // The greatest contrast drives the filters past both ends of the range.
                (gain, noise) = [(4, 1), (3, 12), (16, 4)][scene as usize % 3];
            }
            let level = blotches(seed, 4 * x + speed[0] * time, 4 * y + speed[1] * time);
            let level = 512 + (level - 512) * gain / 4 + 4 * i64::from(random.below(noise))
                - 2 * i64::from(noise);
            [(level >> (10 - self.bits)).clamp(0, top)]
        }
    }
}

/// Random 10-bit levels four pixels apart, and straight lines between them. `x` and `y` are in quarters.
pub(super) fn blotches(seed: u64, x: i64, y: i64) -> i64 {
    let corner = |across: i64, down: i64| {
        let place = ((x >> 4) + across + (((y >> 4) + down) << 32)) as u64;
        let weight = |at: i64, side: i64| if side == 1 { at & 15 } else { 16 - (at & 15) };
        i64::from(SplitMix64::new(seed ^ place).below(1024)) * weight(x, across) * weight(y, down)
    };
    (corner(0, 0) + corner(1, 0) + corner(0, 1) + corner(1, 1)) >> 8
}

/// The frames of one scene.
pub(super) struct Reel<'a, T> {
    shape: Shape,
    samples: &'a [T],
}

impl<T: Sample> Reel<'_, T> {
    pub(super) fn storage(&self) -> Vec<i16> {
        vec![0; self.shape.picture_len()]
    }

    pub(super) fn scratch(&self) -> Vec<i16> {
        vec![0; self.shape.scratch_len()]
    }

    pub(super) fn planes(&self) -> Result<Vec<Plane<'_, T>>, LengthError> {
        let [width, height] = self.shape.size(0);
        self.samples.chunks(width * height).map(|frame| Plane::new(frame, width, height)).collect()
    }

    /// Its frames, as progressive ones.
    pub(super) fn frames(&self) -> Result<Pictures, LengthError> {
        let load = |plane| Picture::load(FORM, self.shape, &[plane], None, self.storage());
        self.planes()?.into_iter().map(load).collect()
    }

    /// The draft of each of its fields, top first.
    pub(super) fn drafts(&self) -> Result<Pictures, LengthError> {
        let ([width, height], mut drafts) = (self.shape.size(0), Vec::new());
        let (mut window, mut frame) =
            (Window::new(FieldOrder::TopFirst), vec![T::zero(); width * height]);
        for plane in self.planes()?.into_iter().map(Some).chain([None]) {
            window.push(plane);
            for fields in window.fields(|&plane| plane) {
                let mut draft = PlaneMut::new(&mut frame, width, height)?;
                draft::field(Backend::baseline(), &Default::default(), &fields, draft.reborrow())?;
                let (planes, field) = ([draft.as_plane()], Some(fields.parity));
                drafts.push(Picture::load(FORM, self.shape, &planes, field, self.storage())?);
            }
        }
        Ok(drafts)
    }

    /// What `work` makes of each picture, with the neighbours that are at most `reach` away.
    pub(super) fn each<R>(
        &self,
        pictures: &Pictures,
        reach: usize,
        mut work: impl FnMut(&mut Scene<'_>) -> Result<R, LengthError>,
    ) -> Result<Vec<R>, LengthError> {
        let mut scratch = self.scratch();
        Around::each(pictures, reach)
            .map(|it| work(&mut Scene::new(FORM, it, &mut scratch)?))
            .collect()
    }

    /// The plane that `make` writes.
    pub(super) fn made(
        &self,
        make: impl FnOnce(PlaneMut<'_, T>) -> Result<(), LengthError>,
    ) -> Result<Values, LengthError> {
        let [width, height] = self.shape.size(0);
        let mut samples = vec![T::zero(); width * height];
        make(PlaneMut::new(&mut samples, width, height)?)?;
        Ok(samples.into_iter().map(Sample::code).collect())
    }

    pub(super) fn drawn(&self, value: impl Fn(usize, usize) -> i32) -> Values {
        let [width, height] = self.shape.size(0);
        (0..width * height).map(|at| value(at % width, at / width)).collect()
    }
}
