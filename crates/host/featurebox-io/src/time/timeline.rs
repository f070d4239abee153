//! From time stamps to places in a steady run of fields. Frame `n` is fields `2n` and `2n + 1`.

use crate::Ratio;

/// How many fields a time stamp may stray. A dropped frame moves the next by two.
const JITTER: f64 = 1.5;
/// A step back in time longer than this, in seconds, is a new recording and not an overlap.
pub(crate) const RESTART: f64 = 1.0;
/// Far past any file, and far from overflow.
const FARTHEST: f64 = 1e15;

/// What places a picture.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Stamp {
    pub(crate) time: Option<f64>,
    /// Whether the time is too rough to show a gap or an overlap.
    pub(crate) is_rough: bool,
    pub(crate) segment: u32,
    /// How many fields it is shown for.
    pub(crate) fields: u8,
    /// Whether its first field is of the parity that comes second in the video's frames.
    pub(crate) starts_on_second: bool,
}

/// Where a picture belongs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Place {
    /// Its first field.
    pub(crate) field: i64,
    /// Whether the time stamps start again or leap here.
    pub(crate) is_join: bool,
}

#[derive(Debug)]
pub(crate) struct Timeline {
    /// The time stamp of field 0 in the present segment.
    pub(crate) origin: f64,
    per_second: f64,
    segment: u32,
    next: Option<i64>,
}

impl Timeline {
    pub(crate) fn new(origin: f64, rate: Ratio) -> Self {
        Self { origin, per_second: 2.0 * rate.to_f64(), segment: 0, next: None }
    }

    /// The field at `time`.
    pub(crate) fn field_at(&self, time: f64) -> f64 {
        ((time - self.origin) * self.per_second).clamp(-FARTHEST, FARTHEST)
    }

    /// Places a picture: straight after the last, unless its stamp and the next one's say otherwise.
    pub(crate) fn place(&mut self, stamp: Stamp, next: Option<Stamp>) -> Place {
        let follows = self.next.unwrap_or(0);
        let stamped = stamp.time.map_or(follows as f64, |time| self.field_at(time));
        let drift = stamped - follows as f64;
        let is_stray = stamp.is_rough
            || next.is_some_and(|next| {
                let after = next.time.map_or(f64::NAN, |time| self.field_at(time));
                let leaves_room =
                    (after - (follows + i64::from(stamp.fields)) as f64).abs() <= JITTER;
                next.segment != stamp.segment || leaves_room || drift > 0.0 && after < stamped
            });
        let restarts = drift < -(RESTART * self.per_second).max(4.0) && !is_stray;
        let is_join = self.next.is_some() && (stamp.segment != self.segment || restarts);
        if is_join {
            self.origin += drift / self.per_second;
        }
        let in_step = self.next.is_some() && (is_join || is_stray || drift.abs() <= JITTER);
        let parity = i64::from(stamp.starts_on_second);
        let field = match stamp.fields {
            1 if in_step => follows + (follows - parity).rem_euclid(2),
            _ if in_step => follows,
            // Only pulldown leaves whole pictures on the second field of a frame.
            2.. if stamped.round() as i64 & parity == 0 => 2 * (stamped / 2.0).round() as i64,
            _ => 2 * ((stamped - parity as f64) / 2.0).round() as i64 + parity,
        };
        (self.next, self.segment) = (Some(field + i64::from(stamp.fields)), stamp.segment);
        Place { field, is_join: is_join && drift.abs() > JITTER }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn frame(frame: f64) -> Stamp {
        Stamp {
            time: Some(10.0 + frame / 25.0),
            is_rough: false,
            segment: 0,
            fields: 2,
            starts_on_second: false,
        }
    }

    fn fields(stamps: &[Stamp]) -> Vec<i64> {
        let mut timeline = Timeline::new(10.0, Ratio::PAL);
        let place = |(at, &stamp)| timeline.place(stamp, stamps.get(at + 1).copied()).field;
        stamps.iter().enumerate().map(place).collect()
    }

    fn frames(times: &[f64]) -> Vec<i64> {
        let stamps: Vec<_> = times.iter().copied().map(frame).collect();
        fields(&stamps).iter().map(|field| field / 2).collect()
    }

    #[test]
    fn jitter_is_ignored_and_gaps_are_kept() {
        assert_eq!(frames(&[0.0, 1.6, 1.7, 3.0, 6.0, 7.0, 7.1]), [0, 1, 2, 3, 6, 7, 7]);
    }

    #[test]
    fn a_stray_stamp_moves_nothing() {
        assert_eq!(frames(&[0.0, 900.0, 2.0, -900.0, 4.0, 7.0, 6.0]), [0, 1, 2, 3, 4, 5, 6]);
    }

    #[test]
    fn a_restart_or_a_new_segment_carries_on() {
        assert_eq!(frames(&[90.0, 91.0, 0.0, 1.0, 3.0]), [90, 91, 92, 93, 95]);
        let later = |time| Stamp { segment: 1, ..frame(time) };
        assert_eq!(fields(&[frame(0.0), frame(1.0), later(9000.0), later(9002.0)]), [0, 2, 4, 8]);
    }

    #[test]
    fn pulldown_keeps_its_phase_across_a_gap() {
        let film =
            |time, fields, starts_on_second| Stamp { fields, starts_on_second, ..frame(time) };
        let stamps =
            [film(0.0, 3, false), film(1.5, 2, true), film(6.5, 2, true), film(7.5, 3, true)];
        assert_eq!(fields(&stamps), [0, 3, 13, 15]);
    }

    #[test]
    fn a_lost_field_picture_leaves_the_others_on_their_parity() {
        let field = |time, starts_on_second| Stamp { fields: 1, starts_on_second, ..frame(time) };
        assert_eq!(fields(&[field(0.0, false), field(1.0, false), field(1.5, true)]), [0, 2, 3]);
    }
}
