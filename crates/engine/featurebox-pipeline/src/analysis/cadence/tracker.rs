//! Which fields belong to the same picture.
//!
//! A field of film is like one of its neighbours and unlike the other, while a field of video lies
//! midway. Each field is given the role that makes the cheapest path through the next second or so:
//! a role costs what the field says against it, and leaving the cadence costs a fixed amount. So the
//! cadence holds through stills and noise, and an edit is placed on the very field.

use std::array::from_fn;
use std::collections::VecDeque;

use super::Cadence;
use super::sketch::{Gauge, Sketch};
use crate::Backend;
use crate::analysis::{Result, teeth};
use crate::{FieldOrder, Frame};

/// Fields that are seen before the oldest is decided.
const LOOKAHEAD: usize = 36;
/// A field that leans further than this towards a neighbour is more like film than video. Film
/// leans by 0.8 or so, and by half that if it is all fine detail; video seldom by 0.15.
const FILM_LEAN: f64 = 0.3;
/// The most that a field can say against video, since a cut makes any field lean.
const MOST_AGAINST_VIDEO: f64 = 0.27;
/// A wrong weave combs, so leaning too little for film costs this much more than too much for video.
const CAUTION: f64 = 1.5;
/// What motion says against a field being repeated.
const AGAINST_REPEAT: f64 = 1.4;
/// The cost of leaving a cadence.
const BREAK: f64 = 0.6;
/// The cost of a three-field picture that an edit has left with two.
const CLIPPED: f64 = 0.6 * BREAK;
/// Makes a tie, as in a still, go to the path that breaks latest, and start as 2:2 in whole frames.
const NUDGE: f64 = 1e-4;
/// Motion counts for half when it is this share of that on both sides: coding noise in a repeat.
const RESIDUE: f64 = 0.2;
/// Evidence of this weight is motion beyond doubt.
const SURE: f64 = 0.85;

/// A field's place in its picture, and the picture's in its cadence.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Role {
    Video,
    Even1,
    Even2,
    Short1,
    Short2,
    Long1,
    Long2,
    Long3,
}

use Role::*;

const ROLES: [Role; 8] = [Video, Even1, Even2, Short1, Short2, Long1, Long2, Long3];

impl Role {
    /// The role that follows while the cadence holds.
    const fn next(self) -> Self {
        [Video, Even2, Even1, Short2, Long1, Long2, Long3, Short1][self as usize]
    }

    const fn starts_picture(self) -> bool {
        matches!(self, Video | Even1 | Short1 | Long1)
    }

    /// The cost of following `last`, which the first field lacks.
    fn cost_after(self, last: Option<Self>) -> f64 {
        match last {
            None if self == Even1 => 0.0,
            None => NUDGE,
            Some(last) if last.next() == self => 0.0,
            Some(last) if last.next().starts_picture() && self.starts_picture() => BREAK,
            Some(Long1) if self == Even2 => CLIPPED,
            Some(Even1) if self == Long3 => CLIPPED,
            Some(_) => f64::INFINITY,
        }
    }

    fn cost_of(self, Evidence { lean, weight }: Evidence) -> f64 {
        weight
            * match self {
                Video => (lean.abs() - FILM_LEAN).clamp(0.0, MOST_AGAINST_VIDEO),
                Even1 | Short1 | Long1 => CAUTION * (FILM_LEAN - lean).max(0.0),
                Even2 | Short2 | Long3 => CAUTION * (FILM_LEAN + lean).max(0.0),
                Long2 => AGAINST_REPEAT,
            }
    }
}

/// How a field stands between its neighbours.
#[derive(Clone, Copy, Debug, Default)]
struct Seen {
    /// From -1, the same picture as the field before, to 1, the same as the one after.
    lean: f64,
    /// How much the two neighbours differ.
    motion: f64,
    /// How much of that noise could be.
    doubtful: f64,
}

#[derive(Clone, Copy)]
struct Evidence {
    lean: f64,
    /// From 0 in a still to 1.
    weight: f64,
}

/// Fields that show one instant.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Picture {
    /// The number of its first field.
    pub start: u64,
    /// From 1 to 3.
    pub fields: u64,
    /// The cadence that it is part of.
    pub cadence: Cadence,
    /// Where in the cadence's cycle the video's first field would be; see [`super::Run::phase`].
    pub(crate) phase: Option<u8>,
    /// Whether it differs from a neighbour, without which its cadence is only carried on.
    pub moves: bool,
}

impl Picture {
    /// The number of the field after its last.
    pub const fn end(&self) -> u64 {
        self.start + self.fields
    }
}

/// Groups the fields of a video into pictures.
#[derive(Debug)]
pub struct Tracker {
    order: FieldOrder,
    backend: Backend,
    /// The last two fields, the later of which is not in `undecided` yet.
    recent: VecDeque<(Frame, Sketch)>,
    undecided: VecDeque<Seen>,
    /// The number of the first undecided field.
    position: u64,
    /// The role and the motion of the field before it.
    last: Option<(Role, f64)>,
}

impl Tracker {
    /// A tracker for frames with this field order.
    pub fn new(order: FieldOrder, backend: Backend) -> Self {
        let (recent, undecided) = Default::default();
        Self { order, backend, recent, undecided, position: 0, last: None }
    }

    /// Takes the next frame, and returns the pictures that are now certain.
    pub fn push(&mut self, frame: &Frame) -> Result<Vec<Picture>> {
        self.push_sketches(frame, Sketch::of(frame))
    }

    /// As [`Tracker::push`], with the sketches of its top and bottom fields.
    pub(crate) fn push_sketches(
        &mut self,
        frame: &Frame,
        mut sketches: [Sketch; 2],
    ) -> Result<Vec<Picture>> {
        sketches.rotate_left(self.order.fields()[0].first_row());
        for (after, parity) in sketches.into_iter().zip(self.order.fields().into_iter().rev()) {
            if self.recent.len() == 1 {
                self.undecided.push_back(Seen::default());
            } else if let Some((earlier, before)) = self.recent.pop_front() {
                let (own_frame, own) = &self.recent[0];
                let gauge = Gauge::new(self.backend, &before, &after);
                let motion = gauge.between(&before, &after)?;
                // Fine detail sets a field apart from both neighbours alike, and so cancels.
                let nearer = gauge.between(own, &before)? - gauge.between(own, &after)?;
                let lean = teeth::plain_lean(parity, [&earlier, own_frame, frame])
                    .unwrap_or((nearer / motion.max(1.0)).clamp(-1.0, 1.0));
                self.undecided.push_back(Seen { lean, motion, doubtful: gauge.doubtful() });
            }
            self.recent.push_back((frame.clone(), after));
        }
        Ok(self.decide(LOOKAHEAD))
    }

    /// Returns the rest of the pictures.
    pub fn finish(&mut self) -> Vec<Picture> {
        if !std::mem::take(&mut self.recent).is_empty() {
            self.undecided.push_back(Seen::default());
        }
        self.decide(0)
    }

    /// Decides pictures until only `held` fields are left.
    fn decide(&mut self, held: usize) -> Vec<Picture> {
        let mut pictures = Vec::new();
        while self.undecided.len() > held {
            let evidence = self.evidence();
            let roles = cheapest_path(self.last.map(|(role, _)| role), &evidence);
            let fields = 1 + roles[1..].iter().take_while(|role| !role.starts_picture()).count();
            let picture = picture(self.position, roles[0], &evidence[..fields]);
            self.last = Some((roles[fields - 1], self.undecided[fields - 1].motion));
            self.undecided.drain(..fields);
            self.position += fields as u64;
            if is_mismatched(&evidence[..fields]) {
                let lone = |start| Picture { start, fields: 1, ..picture };
                pictures.extend((picture.start..picture.end()).map(lone));
            } else {
                pictures.push(picture);
            }
        }
        pictures
    }

    fn evidence(&self) -> Vec<Evidence> {
        let mut before = self.last.map_or(0.0, |(_, motion)| motion);
        let weigh = |(index, seen): (usize, &Seen)| {
            let after = self.undecided.get(index + 1).map_or(0.0, |seen| seen.motion);
            let doubt = seen.doubtful + RESIDUE * before.min(after);
            before = seen.motion;
            // Squared, so that what is well below the doubt does not add up over a long still.
            let weight = seen.motion.powi(2) / (seen.motion.powi(2) + doubt.powi(2)).max(1.0);
            Evidence { lean: seen.lean, weight }
        };
        self.undecided.iter().enumerate().map(weigh).collect()
    }
}

fn picture(start: u64, role: Role, evidence: &[Evidence]) -> Picture {
    let (cadence, phase) = match role {
        Video => (Cadence::Video, None),
        Even1 | Even2 => (Cadence::TwoTwo, Some((start + (role as u64 - Even1 as u64)) % 2)),
        _ => (Cadence::ThreeTwo, Some((start + (Long3 as u64 - role as u64)) % 5)),
    };
    let (fields, phase) = (evidence.len() as u64, phase.map(|phase| phase as u8));
    Picture { start, fields, cadence, phase, moves: evidence.iter().any(|it| it.weight > SURE) }
}

/// Whether fields that the cadence pairs plainly show two instants, as in one stray frame of video.
fn is_mismatched(evidence: &[Evidence]) -> bool {
    let [first, second, ..] = evidence else { return false };
    first.weight.min(second.weight) > SURE && first.lean - second.lean < FILM_LEAN
}

/// Viterbi's algorithm.
fn cheapest_path(last: Option<Role>, evidence: &[Evidence]) -> Vec<Role> {
    let cheapest = |costs: [f64; 8]| {
        ROLES.into_iter().min_by(|a, b| costs[*a as usize].total_cmp(&costs[*b as usize]))
    };
    let mut costs = ROLES.map(|role| role.cost_after(last) + role.cost_of(evidence[0]));
    let mut origins = Vec::with_capacity(evidence.len());
    for (index, &seen) in evidence.iter().enumerate().skip(1) {
        let discount = 1.0 - NUDGE * index as f64;
        let reach =
            |from: usize, to: Role| costs[from] + discount * to.cost_after(Some(ROLES[from]));
        let best = ROLES.map(|to| cheapest(from_fn(|from| reach(from, to))).unwrap_or(Video));
        costs = ROLES.map(|to| reach(best[to as usize] as usize, to) + to.cost_of(seen));
        origins.push(best);
    }
    let mut path = vec![cheapest(costs).unwrap_or(Video)];
    for best in origins.iter().rev() {
        path.push(best[path[path.len() - 1] as usize]);
    }
    path.reverse();
    path
}
