//! Which fields belong to the same picture.
//!
//! A field of film is like one of its two neighbours and unlike the other, while a field of video lies
//! midway between them. Where it lies is its affinity. Viterbi's algorithm gives each field the role
//! that makes the cheapest path through the fields ahead. A role costs as much as the field's affinity
//! speaks against it, and leaving the cadence costs a fixed amount. So the cadence holds through
//! stills and noise, and an edit is placed on the exact field.

use std::array::from_fn;
use std::collections::VecDeque;

use super::lock::Lock;
use super::measured::{CERTAIN_WEIGHT, Change, FramePair};
use super::picture::{Cadence, Picture};
use super::{Result, combing};
use crate::FieldOrder;

/// Fields that are seen before the oldest is decided.
const LOOKAHEAD: usize = 36;
/// An affinity stronger than this is more like film than video. Film has about 0.8, and half that if
/// it is all fine detail. Video seldom has 0.15.
const FILM_AFFINITY: f64 = 0.3;
/// Across an edit, fields differ this many times as much as they do beside it,
const JUMP_RATIO: f64 = 1.5;
/// and by this much more in the average cell of their thumbnails, which is one 8-bit code.
const JUMP_MARGIN: f64 = 4.0;
/// The most that a field can cost as video, since a cut gives any field an affinity.
const MOST_VIDEO_COST: f64 = 0.27;
/// A wrong weave combs, so too weak an affinity for film costs this many times as much as too strong
/// a one for video.
const FILM_COST_FACTOR: f64 = 1.5;
/// The cost of motion between a field and its supposed repeat.
const MOVING_REPEAT_COST: f64 = 1.4;
/// The cost of leaving a cadence.
const BREAK_COST: f64 = 0.6;
/// The cost of a three-field picture that an edit has left with two.
const SHORTENED_COST: f64 = 0.6 * BREAK_COST;
/// Gives a tie, as in a still, to the path that starts as 2:2 in whole frames and breaks latest.
const TIE_BREAK: f64 = 1e-4;
/// This share of the motion before and after a field counts as noise in it, because lossy coding
/// keeps a repeated field from being exact.
const CODING_RESIDUE: f64 = 0.2;
/// The cost of passing over a field that is repeated exactly, amid others that change.
const MISSED_REPEAT_COST: f64 = 1.5;

/// A field's place in its picture. `Even` is a picture of 2:2, and `Short` and `Long` are those of 3:2.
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
            None => TIE_BREAK,
            Some(last) if last.next() == self => 0.0,
            Some(last) if last.next().starts_picture() && self.starts_picture() => BREAK_COST,
            Some(Long1) if self == Even2 => SHORTENED_COST,
            Some(Even1) if self == Long3 => SHORTENED_COST,
            Some(_) => f64::INFINITY,
        }
    }

    /// In 3:2, how many fields it comes after the middle one of three.
    const fn place(self) -> Option<usize> {
        [None, None, None, Some(2), Some(3), Some(4), Some(0), Some(1)][self as usize]
    }

    fn cost_of(self, evidence: Evidence) -> f64 {
        let Evidence { affinity, weight, is_amid_repeat, .. } = evidence;
        if is_amid_repeat {
            return if self == Long2 { 0.0 } else { MISSED_REPEAT_COST };
        } else if evidence.is_locked_as(self) {
            return 0.0;
        }
        weight
            * match self {
                Video => (affinity.abs() - FILM_AFFINITY).clamp(0.0, MOST_VIDEO_COST),
                Even1 | Short1 | Long1 => FILM_COST_FACTOR * (FILM_AFFINITY - affinity).max(0.0),
                Even2 | Short2 | Long3 => FILM_COST_FACTOR * (FILM_AFFINITY + affinity).max(0.0),
                Long2 => MOVING_REPEAT_COST,
            }
    }
}

/// How a field stands between its neighbours.
#[derive(Clone, Copy, Debug, Default)]
struct Seen {
    /// From -1, the same picture as the field before, to 1, the same as the one after.
    affinity: f64,
    /// How the two neighbours differ.
    change: Change,
}

#[derive(Clone, Copy)]
struct Evidence {
    affinity: f64,
    /// From 0 in a still to 1.
    weight: f64,
    /// Whether the field after it is an exact repeat of the one before, and the only one nearby.
    is_amid_repeat: bool,
    /// For each [`Role::place`], whether exact repeats on both sides put it there.
    locks: [bool; 5],
    /// Whether fields of both kinds change much more across its end than they do before and after.
    is_jump: bool,
}

impl Evidence {
    fn is_locked_as(self, role: Role) -> bool {
        role.place().is_some_and(|place| self.locks[place])
    }
}

/// Groups the fields of a video into pictures.
#[derive(Debug)]
pub(super) struct Tracker {
    order: FieldOrder,
    undecided: VecDeque<Seen>,
    /// The number of the first undecided field.
    position: u64,
    /// The role and the motion of the field before it.
    last: Option<(Role, f64)>,
    lock: Lock,
    /// The size of a thumbnail.
    cells: f64,
}

impl Tracker {
    pub(super) fn new(order: FieldOrder) -> Self {
        // The first field has only one neighbour, and so gives no evidence.
        Self {
            order,
            undecided: [Seen::default()].into(),
            position: 0,
            last: None,
            lock: Lock::new(),
            cells: 0.0,
        }
    }

    /// Takes the two fields in the middle of a pair of frames, which have both their neighbours in it.
    pub(super) fn push(&mut self, pair: &FramePair<'_>) -> Result<()> {
        let [early, late] = self.order.fields();
        for (frame, parity) in [(pair.earlier, late), (pair.later, early)] {
            let (own, change) = (frame.thumbnail(parity), pair.change(parity.other()));
            let [before, after] = [pair.earlier, pair.later].map(|it| it.thumbnail(parity.other()));
            // Fine detail sets a field apart from both neighbours alike, and so cancels.
            let nearer = pair.distance(change, own, before)? - pair.distance(change, own, after)?;
            let affinity = combing::clear_affinity(pair, &frame.luma, parity)?
                .unwrap_or((nearer / change.motion.max(1.0)).clamp(-1.0, 1.0));
            self.undecided.push_back(Seen { affinity, change });
            self.lock.push(change.is_exact);
            self.cells = own.len() as f64;
        }
        Ok(())
    }

    /// The pictures that enough fields have followed.
    pub(super) fn take_decided(&mut self) -> Vec<Picture> {
        self.decide(LOOKAHEAD)
    }

    /// The rest of the pictures of a video of `fields` fields, whose last gives no evidence either.
    pub(super) fn finish(&mut self, fields: u64) -> Vec<Picture> {
        self.undecided.resize((fields - self.position) as usize, Seen::default());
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
            self.last = Some((roles[fields - 1], self.undecided[fields - 1].change.motion));
            self.undecided.drain(..fields);
            self.position += fields as u64;
            self.lock.forget_before(self.position);
            if is_mismatched(roles[0], &evidence[..fields]) {
                let single = |start| Picture { start, fields: 1, ..picture };
                pictures.extend((picture.start..picture.end()).map(single));
            } else {
                pictures.push(picture);
            }
        }
        pictures
    }

    fn evidence(&self) -> Vec<Evidence> {
        let mut before = self.last.map_or(0.0, |(_, motion)| motion);
        let weigh = |(index, &Seen { affinity, change }): (usize, &Seen)| {
            let [after, beyond] = [1, 2].map(|step| {
                self.undecided.get(index + step).map_or(0.0, |seen| seen.change.motion)
            });
            let weight = change.weight(CODING_RESIDUE * before.min(after));
            let is_jump = change.motion.min(after)
                > JUMP_RATIO * before.max(beyond) + JUMP_MARGIN * self.cells;
            before = change.motion;
            let field = self.position + index as u64;
            let locks = from_fn(|place| self.lock.holds(field, place as u64));
            Evidence {
                affinity,
                weight,
                is_amid_repeat: self.lock.is_isolated(field),
                locks,
                is_jump,
            }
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
    let moves = evidence.iter().any(|it| it.weight > CERTAIN_WEIGHT);
    Picture {
        start,
        fields,
        cadence,
        phase,
        moves,
        follows_cut: false,
        repeat_phase: None,
        is_repeat: false,
    }
}

/// Whether fields that the cadence pairs plainly show two instants, as in one stray frame of video.
fn is_mismatched(role: Role, evidence: &[Evidence]) -> bool {
    let [first, second, ..] = evidence else { return false };
    // In a lock, only an edit that keeps the phase can part them.
    let may_differ = !first.is_locked_as(role) || first.is_jump;
    may_differ
        && first.weight.min(second.weight) > CERTAIN_WEIGHT
        && first.affinity - second.affinity < FILM_AFFINITY
}

/// Viterbi's algorithm.
fn cheapest_path(last: Option<Role>, evidence: &[Evidence]) -> Vec<Role> {
    let cheapest = |costs: [f64; 8]| {
        ROLES.into_iter().min_by(|a, b| costs[*a as usize].total_cmp(&costs[*b as usize]))
    };
    let mut costs = ROLES.map(|role| role.cost_after(last) + role.cost_of(evidence[0]));
    let mut origins = Vec::with_capacity(evidence.len());
    for (index, &seen) in evidence.iter().enumerate().skip(1) {
        let discount = 1.0 - TIE_BREAK * index as f64;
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
