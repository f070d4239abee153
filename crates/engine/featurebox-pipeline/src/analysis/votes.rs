//! What the pictures say of the field order.
//!
//! Of two successive interlaced frames, the late field of the first and the early field of the second
//! are one field period apart: the near pair. The other two are three periods apart: the far pair.
//! In progressive video both pairs are equally far apart, and a frame's own fields are much closer.

use featurebox_core::Parity::{Bottom, Top};

use super::Result;
use super::combing::WeaveCombing;
use super::measured::FramePair;
use crate::{FieldOrder, Scan};

/// A frame is progressive if its own fields are closer than the near pair by this share of the motion.
const PROGRESSIVE_MARGIN: f64 = 0.3;
/// The far pair must differ more than the near pair by this share of the motion. Steady motion
/// gives 1, and progressive video gives 0.
const INTERLACED_MARGIN: f64 = 0.5;
/// A frame's own fields are a period apart too, so they comb as the near pair does. They may comb
/// less by this share of the far pair's excess. Progressive edges that move up or down comb still less.
const COMBING_TOLERANCE: f64 = 0.25;
/// The least [`WeaveCombing::significance`]. A single level edge combs in two rows, and so reaches √2.
const SIGNIFICANT: f64 = 1.5;
/// This many votes settle the order, however many frames abstain.
const CONVINCING_VOTES: u64 = 12;
/// Fewer do if one moving frame in this many gives them. In 3:2 film, three frames in five vote.
const QUORUM: u64 = 3;
/// A verdict needs this many times the votes against it.
const MAJORITY: u64 = 4;

/// What one frame says, beside the frame before it.
#[derive(Clone, Copy, Debug)]
pub(super) enum Vote {
    Still,
    Abstention,
    Progressive,
    /// With whether combing confirms the order where the picture brightens, and where it darkens.
    Interlaced(FieldOrder, [bool; 2]),
}

impl Vote {
    pub(super) fn of(pair: &FramePair<'_>) -> Result<Self> {
        let motion = (pair.change(Top).motion + pair.change(Bottom).motion) / 2.0;
        if motion < pair.change(Top).noise + pair.change(Bottom).noise {
            return Ok(Self::Still);
        }
        Ok(match thumbnail_scan(pair, motion)? {
            Scan::Progressive => Self::Progressive,
            Scan::Interlaced(order) => Self::Interlaced(order, combs_in_order(pair, order)?),
            Scan::Unknown => Self::Abstention,
        })
    }
}

/// A vote from each frame that differs from the one before.
#[derive(Clone, Debug, Default)]
pub(super) struct FieldOrderVotes {
    /// Frames that differ from the one before, including those that abstain.
    moving: u64,
    progressive: u64,
    /// Frames that comb in this order where the picture brightens, and those that do where it darkens.
    top_first: [u64; 2],
    bottom_first: [u64; 2],
}

impl FieldOrderVotes {
    pub(super) fn count(&mut self, vote: Vote) {
        self.moving += u64::from(!matches!(vote, Vote::Still));
        match vote {
            Vote::Progressive => self.progressive += 1,
            Vote::Interlaced(order, combs) => {
                let tally = match order {
                    FieldOrder::TopFirst => &mut self.top_first,
                    FieldOrder::BottomFirst => &mut self.bottom_first,
                };
                for (votes, combs) in tally.iter_mut().zip(combs) {
                    *votes += u64::from(combs);
                }
            }
            Vote::Still | Vote::Abstention => {}
        }
    }

    pub(super) const fn moving(&self) -> u64 {
        self.moving
    }

    pub(super) fn is_settled(&self) -> bool {
        matches!(self.scan(CONVINCING_VOTES), Scan::Interlaced(_))
    }

    /// The verdict so far, if an order needs at least `fewest` votes.
    pub(super) fn scan(&self, fewest: u64) -> Scan {
        // Interlace combs both ways. Drawn scan lines in a fade, or a wipe, can imitate only one.
        let [top, bottom] = [self.top_first, self.bottom_first].map(|[one, other]| one.min(other));
        let order = if top > bottom { FieldOrder::TopFirst } else { FieldOrder::BottomFirst };
        let (votes, against) = (top.max(bottom), top.min(bottom));
        let quorum = self.moving.div_ceil(QUORUM).clamp(fewest, CONVINCING_VOTES);
        if votes >= quorum.max(MAJORITY * against) {
            Scan::Interlaced(order)
        } else if self.progressive > (self.moving / 2).max(MAJORITY * votes).max(1) {
            Scan::Progressive
        } else {
            Scan::Unknown
        }
    }
}

/// What the thumbnails propose. Noise counts for little in them.
fn thumbnail_scan(pair: &FramePair<'_>, motion: f64) -> Result<Scan> {
    let [[top, bottom], [next_top, next_bottom]] =
        [pair.earlier, pair.later].map(|frame| [Top, Bottom].map(|it| frame.thumbnail(it)));
    let distance = |one, other| pair.distance(pair.change(Top), one, other);
    let within = (distance(top, bottom)? + distance(next_top, next_bottom)?) / 2.0;
    let (order, near, far) = match (distance(bottom, next_top)?, distance(top, next_bottom)?) {
        (near, far) if near < far => (FieldOrder::TopFirst, near, far),
        (far, near) => (FieldOrder::BottomFirst, near, far),
    };
    Ok(if near - within > PROGRESSIVE_MARGIN * motion {
        Scan::Progressive
    } else if far - near > INTERLACED_MARGIN * motion {
        Scan::Interlaced(order)
    } else {
        Scan::Unknown
    })
}

/// Whether combing confirms `order`, where the picture brightens and where it darkens.
fn combs_in_order(pair: &FramePair<'_>, order: FieldOrder) -> Result<[bool; 2]> {
    let combing = WeaveCombing::new(pair, order)?;
    let WeaveCombing { within, near, far, .. } = combing;
    // Frames with no combing at all are best left whole, even if an order fits them.
    let least = (near - COMBING_TOLERANCE * (far - near)).max(0.0);
    Ok(combing.significance().map(|score| score > SIGNIFICANT && least < within && within < far))
}
