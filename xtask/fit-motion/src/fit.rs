//! Which tapes each filter is fitted on.

use std::num::NonZero;
use std::thread;

use anyhow::Result;
use mc_deinterlace::fitting::{CHROMA, FIRST, SECOND};
use mc_denoise::fitting::{self as denoise, Networks, settings};
use mc_filter::{Design, Network};
use motion_search::{Parity, Scene};

use crate::clip::{Clip, FRAMES};
use crate::dice::Dice;
use crate::examples::{Examples, Source};
use crate::footage::Footage;
use crate::tape::Tape;
use crate::train::train;

/// The cells that are drawn from each field's luma. Those near a clip's ends lack neighbours, as few do
/// in a real video.
const CELLS: [usize; FRAMES] = [24, 24, 60, 200, 200, 200, 200, 200, 60, 24, 24];

pub(crate) struct Fitted {
    design: &'static Design,
    pub(crate) weights: Vec<i16>,
    /// The mean over the clips, in dB.
    pub(crate) psnr: f32,
}

impl Fitted {
    pub(crate) fn network(&self) -> Network<'_> {
        Network::new(self.design, &self.weights).expect("cells were drawn for the design")
    }
}

pub(crate) struct Fit {
    seed: u64,
    steps: usize,
    clips: Vec<Clip>,
}

/// One field or frame to draw cells from.
struct Visit<'a, 'b> {
    scene: &'a mut Scene<'b>,
    tape: &'a Tape<'a>,
    clip: usize,
    time: usize,
    dice: &'a mut Dice,
}

impl Visit<'_, '_> {
    fn draw(
        &mut self,
        examples: &mut Examples,
        plane: usize,
        rows: Option<Parity>,
        share: usize,
    ) -> Result<()> {
        let mut inputs = Vec::new();
        if examples.design.settings > 0 {
            inputs.extend(settings(self.tape.noise(self.scene, self.time, plane, self.dice)?));
        }
        let (truth, count) = (&self.tape.clip.frames[self.time][plane], CELLS[self.time] / share);
        let source =
            Source { clip: 2 * self.clip + plane, plane, rows, truth, settings: &inputs, count };
        examples.draw(self.scene, &source, self.dice)
    }

    fn missing(&self) -> Option<Parity> {
        self.scene.field().map(Parity::other)
    }
}

impl Fit {
    pub(crate) fn new(footage: &Footage, seed: u64, clips: usize, steps: usize) -> Self {
        let clips = on_threads(clips, |clip| Clip::new(footage, &mut Dice::new(seed, clip as u64)));
        Self { seed, steps, clips }
    }

    /// The first pass also serves the noise reducer, so many of its tapes are noisy.
    pub(crate) fn first_pass(&self) -> Result<Fitted> {
        let sigma = |dice: &mut Dice| if dice.chance(0.25) { dice.scale(1.0, 10.0) } else { 0.0 };
        let [first] =
            self.filters(1, [&FIRST], sigma, true, Before::Nothing, |visit, [first]| {
                visit.draw(first, 0, visit.missing(), 1)
            })?;
        Ok(first)
    }

    pub(crate) fn second_pass(&self, first: Network<'_>) -> Result<[Fitted; 2]> {
        let sigma = |dice: &mut Dice| if dice.chance(0.12) { dice.scale(1.0, 8.0) } else { 0.0 };
        self.filters(
            2,
            [&SECOND, &CHROMA],
            sigma,
            true,
            Before::Deinterlacer(first),
            |visit, [second, chroma]| {
                visit.draw(second, 0, visit.missing(), 1)?;
                visit.draw(chroma, 1, visit.missing(), 2)
            },
        )
    }

    /// The reducer's first pass, or else the second after `first`, in the order of [`Networks`].
    pub(crate) fn reducers(&self, first: Option<Networks<'_>>) -> Result<[Fitted; 3]> {
        // Each plane that the pass serves, and what its number of cells is divided by.
        let (round, design, before, planes): (_, _, _, &[_]) = match first {
            None => (3, &denoise::FIRST, Before::Nothing, &[(0, 1), (1, 3)]),
            Some(first) => (5, &denoise::SECOND, Before::Reducer(first), &[(0, 1)]),
        };
        let [own, missing] =
            self.filters(round, [design; 2], reducible, true, before, |visit, [own, missing]| {
                planes.iter().try_for_each(|&(plane, share)| {
                    visit.draw(own, plane, visit.scene.field(), share)?;
                    visit.draw(missing, plane, visit.missing(), share)
                })
            })?;
        let [frame] =
            self.filters(round + 1, [design], reducible, false, before, |visit, [frame]| {
                planes.iter().try_for_each(|&(plane, share)| visit.draw(frame, plane, None, share))
            })?;
        Ok([own, missing, frame])
    }

    fn filters<const N: usize>(
        &self,
        round: u64,
        designs: [&'static Design; N],
        sigma: fn(&mut Dice) -> f32,
        is_interlaced: bool,
        before: Before<'_>,
        draw: impl Fn(&mut Visit<'_, '_>, &mut [Examples; N]) -> Result<()> + Sync,
    ) -> Result<[Fitted; N]> {
        let blank = || designs.map(Examples::new);
        let drawn = on_threads(self.clips.len(), |clip| -> Result<_> {
            let (dice, mut examples) =
                (&mut Dice::new(self.seed, round << 32 | clip as u64), blank());
            let tape = Tape::new(&self.clips[clip], sigma(dice), is_interlaced, dice)?;
            let tape = match before {
                Before::Nothing => tape,
                Before::Deinterlacer(network) => tape.after_first_pass(network)?,
                Before::Reducer(networks) => tape.after_reducing(networks, dice)?,
            };
            tape.each(designs[0].reach, |time, scene| {
                draw(&mut Visit { scene, tape: &tape, clip, time, dice }, &mut examples)
            })?;
            Ok(examples)
        });
        let mut all = blank();
        for examples in drawn {
            all.iter_mut().zip(examples?).for_each(|(all, examples)| all.append(examples));
        }
        Ok(thread::scope(|scope| {
            let trainers = all.map(|examples| {
                scope.spawn(move || {
                    let design = examples.design;
                    let (weights, psnr) =
                        train(examples, self.steps, &mut Dice::new(self.seed, !round));
                    Fitted { design, weights, psnr }
                })
            });
            trainers.map(|trainer| trainer.join().expect("training does not panic"))
        }))
    }
}

/// The first pass that a tape has been through.
#[derive(Clone, Copy)]
enum Before<'a> {
    Nothing,
    Deinterlacer(Network<'a>),
    Reducer(Networks<'a>),
}

fn reducible(dice: &mut Dice) -> f32 {
    if dice.chance(0.7) { dice.scale(2.0, 8.0) } else { dice.scale(0.7, 16.0) }
}

/// The results of `work` for each number below `count`, in order.
fn on_threads<T: Send>(count: usize, work: impl Fn(usize) -> T + Sync) -> Vec<T> {
    let share = count.div_ceil(thread::available_parallelism().map_or(1, NonZero::get)).max(1);
    thread::scope(|scope| {
        let work = &work;
        let start = |first| {
            scope.spawn(move || (first..count.min(first + share)).map(work).collect::<Vec<_>>())
        };
        let threads: Vec<_> = (0..count).step_by(share).map(start).collect();
        threads
            .into_iter()
            .flat_map(|thread| thread.join().expect("the work does not panic"))
            .collect()
    })
}
