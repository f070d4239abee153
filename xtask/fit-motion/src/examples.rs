//! Cells with their true samples, for one filter to be fitted on.

use anyhow::{Context, Result};
use mc_filter::{CELL, Design, Network, Pass};
use motion_search::{Parity, Scene};

use crate::dice::Dice;
use crate::image::Image;

/// Rows and columns at a clip's edges that are seldom drawn from, since a real picture has few.
const BORDER: usize = 8;
/// A canvas's steps in an 8-bit code.
pub(crate) const STEPS: f32 = 64.0;

pub(crate) struct Examples {
    pub(crate) design: &'static Design,
    /// For each cell: its inputs, each sample's taps, each sample's error, and its limit.
    words: Vec<i16>,
    /// For each cell: its clip, and how many cells it stands for.
    origins: Vec<(u32, f32)>,
}

#[derive(Clone, Copy)]
pub(crate) struct Example<'a> {
    pub(crate) inputs: &'a [i16],
    pub(crate) taps: &'a [i16],
    pub(crate) errors: &'a [i16],
    pub(crate) limit: i16,
    pub(crate) clip: usize,
    pub(crate) weight: f32,
}

/// Where cells are drawn from.
pub(crate) struct Source<'a> {
    pub(crate) clip: usize,
    pub(crate) plane: usize,
    pub(crate) rows: Option<Parity>,
    pub(crate) truth: &'a Image<u8>,
    pub(crate) settings: &'a [i16],
    pub(crate) count: usize,
}

impl Examples {
    pub(crate) const fn new(design: &'static Design) -> Self {
        Self { design, words: Vec::new(), origins: Vec::new() }
    }

    pub(crate) const fn len(&self) -> usize {
        self.origins.len()
    }

    const fn pitch(&self) -> usize {
        self.design.inputs() + CELL * (self.design.taps.len() + 1) + 1
    }

    pub(crate) fn get(&self, index: usize) -> Example<'_> {
        let (inputs, rest) = self.words[index * self.pitch()..].split_at(self.design.inputs());
        let (taps, rest) = rest.split_at(CELL * self.design.taps.len());
        let (clip, weight) = self.origins[index];
        Example {
            inputs,
            taps,
            errors: &rest[..CELL],
            limit: rest[CELL],
            clip: clip as usize,
            weight,
        }
    }

    /// Draws cells more often where there is more to correct, and weights them to make up for it.
    pub(crate) fn draw(
        &mut self,
        scene: &mut Scene<'_>,
        source: &Source<'_>,
        dice: &mut Dice,
    ) -> Result<()> {
        let (design, truth) = (self.design, source.truth);
        let blank = vec![0; design.weights()];
        let network = Network::new(design, &blank).context("the design breaks a limit")?;
        let (aligned, _) = scene.align(source.plane, design.reach)?;
        let (pass, own) = (Pass::new(network, &aligned, source.settings)?, aligned.planes.own);
        let errors = |x: usize, y: usize| -> [i16; CELL] {
            let made = &own.samples()[own.index(x as isize, y as isize)..];
            std::array::from_fn(|column| {
                i16::from(truth.at(x + column, y)) * STEPS as i16 - made[column]
            })
        };

        let rows =
            (0..truth.size[1]).filter(|&y| source.rows.is_none_or(|it| it == Parity::of_row(y)));
        let places = rows.flat_map(|y| (0..truth.size[0]).step_by(CELL).map(move |x| [x, y]));
        let size =
            |[x, y]: [usize; 2]| errors(x, y).iter().map(|&it| f32::from(it).abs()).sum::<f32>();
        let mut places: Vec<_> = places.map(|place| (place, size(place), 1.0)).collect();
        let floor = 0.5 * places.iter().map(|it| it.1).sum::<f32>() / places.len() as f32 + 16.0;
        for (place, odds, worth) in &mut places {
            let is_inside =
                (0..2).all(|axis| (BORDER..truth.size[axis] - BORDER).contains(&place[axis]));
            *worth = if is_inside { 1.0 } else { 0.1 };
            *odds = (*odds + floor) * *worth;
        }
        let [total, worth] =
            [places.iter().map(|it| it.1).sum::<f32>(), places.iter().map(|it| it.2).sum()];
        let (spacing, mut due) = (total / source.count as f32, dice.between(0.0, 1.0));
        for ([x, y], odds, own_worth) in places {
            due -= odds / spacing;
            while due < 0.0 {
                due += dice.between(0.5, 1.5);
                let cell = pass.cell(x, y);
                self.words.extend(&cell.inputs[..design.inputs()]);
                cell.taps.iter().for_each(|taps| self.words.extend(&taps[..design.taps.len()]));
                self.words.extend(errors(x, y).into_iter().chain([cell.limit]));
                self.origins.push((source.clip as u32, own_worth / worth * total / odds));
            }
        }
        Ok(())
    }

    pub(crate) fn append(&mut self, mut other: Self) {
        self.words.append(&mut other.words);
        self.origins.append(&mut other.origins);
    }

    pub(crate) fn shuffle(&mut self, dice: &mut Dice) {
        let pitch = self.pitch();
        for last in 1..self.len() {
            let other = dice.below(last);
            self.origins.swap(other, last);
            let (earlier, rest) = self.words.split_at_mut(last * pitch);
            earlier[other * pitch..][..pitch].swap_with_slice(&mut rest[..pitch]);
        }
    }
}
