//! The test pattern for sample inputs: corner cases, then random stretches of picture.
//!
//! Stored vectors are made again from their seed, so the sequence must never change.

use featurebox_core::SplitMix64;

/// A value that matters in any range.
#[derive(Clone, Copy)]
enum Level {
    Bottom,
    Top,
    AboveBottom,
    BelowTop,
    Middle,
    BelowMiddle,
    Black,
    White,
}
use Level::*;

const LEVELS: [Level; 8] = [Bottom, Top, AboveBottom, BelowTop, Middle, BelowMiddle, Black, White];
/// How many inputs take every combination of levels. Further ones repeat those.
const COMBINED: usize = 3;
/// Grounds, each with the level that is drawn on it.
const CONTRASTS: [[Level; 2]; 6] = [
    [Bottom, Top],
    [Top, Bottom],
    [Black, White],
    [White, Black],
    [Middle, BelowMiddle],
    [BelowMiddle, Top],
];
/// An impulse, a narrow bar, two steps, and the highest frequency.
const SHAPES: &[u8] = b"........#........##........########.#.#.#.#";
const LONGEST_STRETCH: u32 = 24;

impl Level {
    fn of(self, top: i64) -> i64 {
        match self {
            Bottom => 0,
            Top => top,
            AboveBottom => 1,
            BelowTop => top - 1,
            Middle => (top + 1) / 2,
            BelowMiddle => (top - 1) / 2,
            Black => (top + 1) * 16 / 256,
            White => (top + 1) * 235 / 256,
        }
    }
}

/// Every combination of levels, then each shape: on all inputs alike, and inverted on every second.
fn corners(inputs: usize) -> Vec<Vec<Level>> {
    if inputs == 0 {
        return Vec::new();
    }
    let digit =
        |number: usize, place: usize| number / LEVELS.len().pow(place as u32) % LEVELS.len();
    let combination =
        |number| (0..inputs).map(|input| LEVELS[digit(number, input % COMBINED)]).collect();
    let mut steps: Vec<_> =
        (0..LEVELS.len().pow(inputs.min(COMBINED) as u32)).map(combination).collect();
    for opposed in 0..inputs.min(2) {
        for (contrast, &mark) in
            CONTRASTS.iter().flat_map(|it| SHAPES.iter().map(move |mark| (it, mark)))
        {
            steps.push(
                (0..inputs)
                    .map(|input| contrast[usize::from(mark == b'#') ^ (input & opposed)])
                    .collect(),
            );
        }
    }
    steps
}

/// The values of the sample inputs, each from 0 to its top.
pub(crate) struct Pattern {
    tops: Vec<i64>,
    lead: u64,
    corners: Vec<Vec<Level>>,
    random: SplitMix64,
    /// What is left of the present stretch, last step first.
    stretch: Vec<Vec<i64>>,
}

impl Pattern {
    /// The first `lead` steps are random, so that no corner case is lost in a warm-up.
    pub(crate) fn new(tops: Vec<i64>, lead: u64, seed: u64) -> Self {
        let (corners, random) = (corners(tops.len()), SplitMix64::new(seed));
        Self { tops, lead, corners, random, stretch: Vec::new() }
    }

    /// The first step after the corner cases.
    pub(crate) fn corners_end(&self) -> u64 {
        self.lead + self.corners.len() as u64
    }

    pub(crate) fn step(&mut self, number: u64) -> Vec<i64> {
        let corner = number
            .checked_sub(self.lead)
            .and_then(|it| self.corners.get(usize::try_from(it).ok()?));
        if let Some(levels) = corner {
            return levels.iter().zip(&self.tops).map(|(level, &top)| level.of(top)).collect();
        }
        if self.stretch.is_empty() {
            self.stretch = self.next_stretch();
        }
        self.stretch.pop().expect("a stretch has a step")
    }

    /// Noise, rails, a flat, a ramp, or faint noise on a level or on no colour. In half of the
    /// stretches the inputs share their level and slope, as neighbouring lines of a picture do.
    fn next_stretch(&mut self) -> Vec<Vec<i64>> {
        /// Levels and slopes are fractions of the range, with this many bits.
        const BITS: u32 = 16;
        let mut below = |bound: i64| i64::from(self.random.below(bound as u32));
        let (kind, steps, alike) = (below(6), 1 + below(LONGEST_STRETCH.into()), below(2) == 0);
        let mut ramps: Vec<_> = self
            .tops
            .iter()
            .map(|_| (below(1 << BITS), below(1 << BITS) / 4 - (1 << BITS) / 8))
            .collect();
        if let (true, Some(&first)) = (alike, ramps.first()) {
            ramps.fill(first);
        }
        let mut value = |step: i64, top: i64, (level, slope): (i64, i64)| {
            let scaled = |fraction: i64| (fraction * (top + 1)) >> BITS;
            let reach = (top / 64).max(1);
            let unclipped = match kind {
                0 => below(top + 1),
                1 => below(2) * top,
                2 => scaled(level),
                3 => scaled(level + slope * step),
                4 => scaled(level) + below(2 * reach + 1) - reach,
                _ => Middle.of(top) + below(2 * reach + 1) - reach,
            };
            unclipped.clamp(0, top)
        };
        let row = |step| {
            self.tops.iter().zip(&ramps).map(|(&top, &ramp)| value(step, top, ramp)).collect()
        };
        (0..steps).map(row).collect()
    }
}
