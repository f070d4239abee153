//! Making a part of a video exactly as a run over all of it would.

use std::ops::Range;

use super::runner::Pipeline;
use crate::Ratio;

/// How a pipeline's output frames are numbered against its input frames. Both count from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Numbering(Ratio);

impl Numbering {
    fn between(input: Ratio, output: Ratio) -> Self {
        /// A stage may take a rate such as 29.97 for the NTSC rate that it is a rounding of.
        const TOLERANCE: f64 = 0.0005;
        let exact = output.times(input.den(), input.num());
        let near = |den: u64| {
            let ratio = Ratio::new((exact.to_f64() * den as f64).round() as u64, den)?;
            ((ratio.to_f64() / exact.to_f64() - 1.0).abs() < TOLERANCE).then_some(ratio)
        };
        Self((1..=25).find_map(near).unwrap_or(exact))
    }

    /// The first output frame that is shown no sooner than the input frame `input`.
    pub fn output_at(self, input: u64) -> u64 {
        let output = (u128::from(input) * u128::from(self.0.num())).div_ceil(self.0.den().into());
        output.try_into().unwrap_or(u64::MAX)
    }

    /// The input frame that is showing when the output frame `output` is due.
    pub fn input_at(self, output: u64) -> u64 {
        let input = u128::from(output) * u128::from(self.0.den()) / u128::from(self.0.num());
        input.try_into().unwrap_or(u64::MAX)
    }

    /// By what share of an input frame the frame of [`Numbering::output_at`] is later than `input`.
    pub fn delay_at(self, input: u64) -> f64 {
        let (num, den) = (u128::from(self.0.num()), u128::from(self.0.den()));
        ((den - u128::from(input) * num % den) % den) as f64 / num as f64
    }
}

impl Pipeline {
    /// How its output frames are numbered against its input frames.
    pub fn numbering(&self) -> Numbering {
        Numbering::between(self.input.rate, self.format().rate)
    }

    /// The frame of a video to push first, so that what is made from frame `start` on is the same as
    /// if all had been pushed. It is 0 if the [reach](Pipeline::reach) has no limit.
    pub fn run_up_from(&self, start: u64) -> u64 {
        let first = self.reach.map_or(0, |reach| start.saturating_sub(reach.back as u64));
        // Each stage must begin on one of its own frames.
        let is_aligned = |&frame: &u64| {
            let mut rates = self.chain.segments.iter().map(|segment| segment.format().rate);
            rates.all(|rate| Numbering::between(self.input.rate, rate).delay_at(frame) == 0.0)
        };
        (0..=first).rev().find(is_aligned).unwrap_or(0)
    }

    /// Gives only the frames that fall within the input frames `wanted`, counted from the first that
    /// is pushed. The others are not made, as far as the stages allow.
    pub fn give_only(&mut self, wanted: Range<u64>) {
        let last = self.chain.segments.len() - 1;
        for (index, segment) in self.chain.segments.iter_mut().enumerate() {
            let numbering = Numbering::between(self.input.rate, segment.format().rate);
            segment.want(
                numbering.output_at(wanted.start)..numbering.output_at(wanted.end),
                index == last,
            );
        }
    }
}
