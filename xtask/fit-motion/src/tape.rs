//! A clip as the blocks get it: perhaps noisy, and interlaced or not.

use anyhow::Result;
use fixed::types::U8F8;
use mc_deinterlace::draft::{self, Fields, Settings};
use mc_deinterlace::fitting::first_pass_with;
use mc_denoise::Noise;
use mc_denoise::fitting::Networks;
use mc_filter::Network;
use motion_search::{Around, Backend, Form, Parity, Picture, Plane, PlaneMut, Scene, Shape};

use crate::clip::{Clip, Frame};
use crate::dice::Dice;
use crate::image::Image;
use crate::noise::Grain;

pub(crate) struct Tape<'a> {
    pub(crate) clip: &'a Clip,
    /// The noise's standard deviation in luma and in chroma.
    sigmas: [f32; 2],
    pictures: Vec<Picture<Vec<i16>>>,
    /// What the reducer's first pass was told of each picture's luma, once it has run.
    told: Vec<Noise>,
}

impl<'a> Tape<'a> {
    pub(crate) fn new(
        clip: &'a Clip,
        sigma: f32,
        is_interlaced: bool,
        dice: &mut Dice,
    ) -> Result<Self> {
        let sigmas = [sigma, sigma * dice.scale(0.6, 1.3)];
        let width = if dice.chance(0.45) { 0.0 } else { dice.scale(0.6, 3.5) };
        let widths = [width, width * dice.scale(0.6, 1.6)];
        let grains = [0, 1].map(|plane| Grain::new(sigmas[plane], widths[plane], dice));
        let mut spoil =
            |frame: &Frame<u8>| [0, 1].map(|plane| grains[plane].spoil(&frame[plane], dice));
        let frames: Vec<_> = clip.frames.iter().map(&mut spoil).collect();
        let phase = is_interlaced.then(|| dice.below(2));
        let (shape, mut pictures) = (clip.shape, Vec::new());
        for around in scenes(clip, &frames, 2) {
            let field = phase.map(|phase| Parity::of_row(pictures.len() + phase));
            let mut frame = around.own.clone();
            if let Some(parity) = field {
                (0..2).try_for_each(|plane| {
                    draft(around.map(|it| &it[plane]), parity, plane, &mut frame[plane])
                })?;
            }
            let planes = [0, 1, 1].map(|plane| view(&frame[plane]));
            pictures.push(Picture::load(Form::default(), shape, &planes, field, storage(shape))?);
        }
        Ok(Self { clip, sigmas, pictures, told: Vec::new() })
    }

    /// Calls `visit` with the scene of each picture in turn.
    pub(crate) fn each<T>(
        &self,
        reach: usize,
        mut visit: impl FnMut(usize, &mut Scene<'_>) -> Result<T>,
    ) -> Result<Vec<T>> {
        let mut scratch = vec![0; self.clip.shape.scratch_len()];
        let scenes = scenes(self.clip, &self.pictures, reach).enumerate();
        scenes
            .map(|(time, around)| {
                visit(time, &mut Scene::new(Form::default(), around, &mut scratch)?)
            })
            .collect()
    }

    pub(crate) fn after_first_pass(self, network: Network<'_>) -> Result<Self> {
        let pictures =
            self.each(1, |_, scene| Ok(first_pass_with(network, scene, storage(scene.shape()))?))?;
        Ok(Self { pictures, ..self })
    }

    pub(crate) fn after_reducing(self, networks: Networks<'_>, dice: &mut Dice) -> Result<Self> {
        let made = self.each(2, |time, scene| {
            let (noise, storage) = (self.noise(scene, time, 0, dice)?, storage(scene.shape()));
            Ok((mc_denoise::fitting::first_pass_with(networks, scene, noise, storage)?, noise))
        })?;
        let (pictures, told) = made.into_iter().unzip();
        Ok(Self { pictures, told, ..self })
    }

    /// The noise as the reducer is told it: with sigma only as near as a measure or a user comes.
    pub(crate) fn noise(
        &self,
        scene: &mut Scene<'_>,
        time: usize,
        plane: usize,
        dice: &mut Dice,
    ) -> Result<Noise> {
        if let Some(&told) = self.told.get(time).filter(|_| plane == 0) {
            return Ok(told);
        }
        let sigma = U8F8::from_num(self.sigmas[plane] * dice.scale(0.88, 1.2));
        Ok(mc_denoise::measure(scene, plane)?.with_sigma(sigma))
    }
}

fn scenes<'a, T>(clip: &Clip, all: &'a [T], reach: usize) -> impl Iterator<Item = Around<&'a T>> {
    let starts = [&[0], &clip.cuts[..], &[all.len()]].concat();
    (1..starts.len()).flat_map(move |end| Around::each(&all[starts[end - 1]..starts[end]], reach))
}

fn storage(shape: Shape) -> Vec<i16> {
    vec![0; shape.picture_len()]
}

fn view(image: &Image<u8>) -> Plane<'_, u8> {
    Plane::new(&image.samples, image.size[0], image.size[1]).expect("an image holds its samples")
}

fn draft(
    around: Around<&Image<u8>>,
    parity: Parity,
    plane: usize,
    made: &mut Image<u8>,
) -> Result<()> {
    let field = |index: usize, parity| Some(view(around.neighbours[index]?).field(parity));
    let fields = Fields {
        parity,
        own: view(around.own).field(parity),
        adjacent: [0, 1].map(|index| field(index, parity.other())),
        distant: [2, 3].map(|index| field(index, parity)),
    };
    let output = PlaneMut::new(&mut made.samples, made.size[0], made.size[1])?;
    Ok(draft::field(
        Backend::detect(),
        &Settings::default().with_steering(plane == 0),
        &fields,
        output,
    )?)
}
