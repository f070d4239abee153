//! Film that reached the video's rate by repeating whole frames.
//!
//! At 30 frames a second one frame in five is a repeat, and at 60 three are. A repeat differs from the
//! frame before much less than the frames around it do. As with fields, Viterbi's algorithm finds the
//! phases that fit the frames ahead best, with a fixed cost for each change.

use std::array::from_fn;
use std::collections::VecDeque;

use super::Result;
use super::measured::{CERTAIN_WEIGHT, Change, FramePair, Measured};
use crate::{Backend, Frame, Ratio};

const CYCLE: usize = 5;
/// A state is a phase, or else this one, in which nothing is repeated.
const NO_REPEATS: usize = CYCLE;
/// Frames that are seen before the oldest is decided. The fields' cadence takes longer.
const LOOKAHEAD: usize = 17;
/// Frames on each side that show how much a new picture changes.
const REACH: usize = 2;
/// A frame that changes by less than the first of these shares of what its neighbours do is surely
/// a repeat, and by more than the second surely not. Lossy coding keeps a repeat from being exact.
const REPEAT_SHARES: (f64, f64) = (0.3, 0.75);
/// The cost of a change of phase, for each repeat in a cycle. Costs are relative to that of taking a
/// sure repeat for a new picture, so one cycle does not pay for a change.
const BREAK_COST: f64 = 1.4;
/// The cost of motion in a supposed repeat.
const MOVING_REPEAT_COST: f64 = 2.0;
/// The further cost of a repeat that a cadence does not explain, as where every picture is held.
const STRAY_REPEAT_COST: f64 = 0.25;
/// Gives a tie, as in a still, to the path that breaks latest.
const TIE_BREAK: f64 = 1e-4;

/// Which frames of a cycle are repeats, starting with one that follows a new picture.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Pattern([bool; CYCLE]);

impl Pattern {
    pub(super) const THIRTY_HERTZ: Self = Self([true, false, false, false, false]);
    const SIXTY_HERTZ: Self = Self([true, true, false, true, false]);

    /// The pattern that takes 24 pictures a second to `rate`.
    pub(crate) fn at(rate: Ratio) -> Option<Self> {
        match rate.to_f64().round() as u32 {
            30 => Some(Self::THIRTY_HERTZ),
            60 => Some(Self::SIXTY_HERTZ),
            _ => None,
        }
    }

    /// The repeats in five frames.
    pub(crate) fn count(self) -> u32 {
        self.0.into_iter().map(u32::from).sum()
    }

    fn repeats(self, state: usize, frame: u64) -> bool {
        state != NO_REPEATS && self.0[((frame % CYCLE as u64) as usize + CYCLE - state) % CYCLE]
    }
}

/// What is decided of one frame.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Decision {
    /// The number of a frame that starts the pattern, modulo 5, if the pattern holds here.
    pub(crate) phase: Option<u8>,
    /// Whether the pattern makes it a repeat.
    pub(crate) is_repeat: bool,
    /// Whether its luma is exactly that of the frame before.
    pub(crate) is_exact: bool,
    /// Whether it shows that the pictures change: by more than noise, or around an exact repeat.
    pub(crate) moves: bool,
}

/// How a frame differs from the one before.
#[derive(Clone, Copy, Debug)]
struct Seen {
    change: Change,
    /// Noise included. Where the whole picture moves slowly, the noise floor hides most of the motion.
    distance: f64,
}

/// Finds the repeats among frames.
#[derive(Debug)]
pub(super) struct Repeats {
    pattern: Pattern,
    /// The undecided frames, after `REACH` others. The first frame has nothing to differ from.
    seen: VecDeque<Option<Seen>>,
    /// The number of the first undecided frame.
    position: u64,
    /// The state of the frame before it, once there has been a cadence.
    last: Option<usize>,
    /// The cost of the first cadence, as a share of that of a change.
    entry: f64,
}

impl Repeats {
    /// If repeats are not `expected`, it takes two cycles to show a cadence.
    pub(super) fn new(pattern: Pattern, expected: bool) -> Self {
        // Just under a change, so that the first cadence starts as early as it can.
        let entry = if expected { 0.0 } else { 0.99 };
        Self { pattern, seen: [None; REACH].into(), position: 0, last: None, entry }
    }

    /// Takes the next frame as the later of `pair`, which the first frame lacks.
    pub(super) fn push(&mut self, pair: Option<&FramePair<'_>>) -> Result<()> {
        let seen = |pair: &FramePair<'_>| {
            pair.raw_distance().map(|distance| Seen { change: pair.frame_change(), distance })
        };
        self.seen.push_back(pair.map(seen).transpose()?);
        Ok(())
    }

    /// The frames that enough others have followed, or all that are left if the video `has_ended`.
    pub(super) fn take_decided(&mut self, has_ended: bool) -> Vec<Decision> {
        let held = REACH + if has_ended { 0 } else { LOOKAHEAD };
        (held..self.seen.len()).map(|_| self.decide()).collect()
    }

    fn decide(&mut self) -> Decision {
        let break_cost = BREAK_COST * f64::from(self.pattern.count());
        // Where repeats are exact, any difference is motion.
        let is_clean = self.seen.iter().flatten().any(|it| it.change.is_exact);
        let motion = |index: usize| match self.seen[index] {
            Some(seen) if is_clean => f64::from(!seen.change.is_exact),
            _ => self.weight(index),
        };
        // From the newest frame back, the cost of all that follows each state.
        let mut ahead = [0.0; CYCLE + 1];
        for index in (REACH..self.seen.len()).rev() {
            let (likeness, weight) = (self.likeness(index), motion(index));
            let frame = self.position + (index - REACH) as u64;
            let cheapest = ahead.into_iter().fold(f64::INFINITY, f64::min);
            let breaking = cheapest + break_cost * (1.0 - TIE_BREAK * index as f64);
            ahead = from_fn(|state| {
                let own = match self.pattern.repeats(state, frame) {
                    true => MOVING_REPEAT_COST * weight * (1.0 - likeness),
                    false if state == NO_REPEATS => likeness,
                    false => likeness * (1.0 + STRAY_REPEAT_COST),
                };
                own + ahead[state].min(breaking)
            });
        }
        let cost = |state: usize| match self.last {
            last if last.unwrap_or(NO_REPEATS) == state => ahead[state],
            Some(_) => ahead[state] + break_cost,
            None => ahead[state] + break_cost * self.entry,
        };
        let states = (0..=NO_REPEATS).rev();
        let state = states.min_by(|&a, &b| cost(a).total_cmp(&cost(b))).unwrap_or(NO_REPEATS);
        // A new picture is never given up for the cadence's sake.
        let is_new = motion(REACH) > CERTAIN_WEIGHT && self.likeness(REACH) == 0.0;
        let may_repeat = self.seen[REACH].is_some() && !is_new;
        let is_repeat = may_repeat && self.pattern.repeats(state, self.position);
        let phase = (state != NO_REPEATS).then_some(state as u8);
        let is_exact = self.seen[REACH].is_some_and(|it| it.change.is_exact);
        let moves = self.weight(REACH) > CERTAIN_WEIGHT
            || is_repeat && is_exact && self.likeness(REACH) > 0.0;
        self.last = Some(state).filter(|_| self.last.is_some() || phase.is_some());
        self.position += 1;
        self.seen.pop_front();
        Decision { phase, is_repeat, is_exact, moves }
    }

    fn weight(&self, index: usize) -> f64 {
        self.seen[index].map_or(0.0, |seen| seen.change.weight(0.0))
    }

    /// From 0 to 1, how much a frame looks like a repeat among new pictures.
    fn likeness(&self, index: usize) -> f64 {
        let Some(own) = self.seen[index] else { return 0.0 };
        // The calmer side counts, since the other may hold a cut.
        let usual = |measure: fn(&Seen) -> f64| {
            let sides = [index - REACH..index, index + 1..self.seen.len().min(index + 1 + REACH)];
            let largest = |side| self.seen.range(side).flatten().map(measure).reduce(f64::max);
            sides.into_iter().filter_map(largest).reduce(f64::min).unwrap_or(0.0)
        };
        if own.change.is_exact {
            return usual(|it| f64::from(!it.change.is_exact));
        }
        // Noise is added to both, so that a still gives no evidence.
        let noise = own.change.noise;
        let share =
            |measure: fn(&Seen) -> f64| (measure(&own) + noise) / (usual(measure) + noise).max(1.0);
        let share = share(|it| it.distance).min(share(|it| it.change.motion));
        ((REPEAT_SHARES.1 - share) / (REPEAT_SHARES.1 - REPEAT_SHARES.0)).clamp(0.0, 1.0)
    }
}

/// Finds the repeats in progressive video, whose fields need no analysis.
#[derive(Debug)]
pub(crate) struct RepeatFinder {
    backend: Backend,
    last: Option<Measured>,
    repeats: Repeats,
}

impl RepeatFinder {
    pub(crate) fn new(pattern: Pattern, expected: bool, backend: Backend) -> Self {
        Self { backend, last: None, repeats: Repeats::new(pattern, expected) }
    }

    /// Takes the next frame, and returns what is now decided of earlier ones, in order.
    pub(crate) fn push(&mut self, frame: &Frame) -> Result<Vec<Decision>> {
        let later = Measured::new(self.backend, frame)?;
        let pair = self.last.as_ref().map(|earlier| FramePair::new(self.backend, earlier, &later));
        self.repeats.push(pair.transpose()?.as_ref())?;
        self.last = Some(later);
        Ok(self.repeats.take_decided(false))
    }

    pub(crate) fn finish(&mut self) -> Vec<Decision> {
        self.repeats.take_decided(true)
    }
}
