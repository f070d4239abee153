//! A port's wires, however a dump has declared them: as a vector, in slices or one by one.

use std::cmp::Reverse;

use super::header::{Signal, ends_in};
use super::value::{Value, mask};

/// Bits of a dump that make up one number. [`Reader::wires`](super::Reader::wires) finds them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Wires {
    parts: Vec<Part>,
}

/// Adjacent bits of one net.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Part {
    net: usize,
    /// The lowest of them in the net, and in the number.
    from: u32,
    to: u32,
    width: u32,
}

/// A signal that has some of the bits of a name.
struct Piece<'a> {
    signal: &'a Signal,
    /// The name with its scopes.
    path: &'a str,
    /// The lowest index that it has, and the highest.
    low: i64,
    high: i64,
}

impl<'a> Piece<'a> {
    fn of(signal: &'a Signal, name: &str) -> Option<Self> {
        if ends_in(&signal.path, name) {
            let ends = [0, signal.width.saturating_sub(1)].map(|bit| signal.index_of(bit));
            let (low, high) = (ends[0].min(ends[1]), ends[0].max(ends[1]));
            return Some(Self { signal, path: &signal.path, low, high });
        }
        let (path, index) = split_index(&signal.path)?;
        (signal.width == 1 && ends_in(path, name)).then_some(Self {
            signal,
            path,
            low: index,
            high: index,
        })
    }
}

/// `data[3]` as `data` and 3.
fn split_index(name: &str) -> Option<(&str, i64)> {
    let (vector, index) = name.strip_suffix(']')?.rsplit_once('[')?;
    Some((vector, index.trim().parse::<i32>().ok()?.into()))
}

/// The outermost of `pieces`, in the order of their indices. An error has two that `name` could mean.
fn outermost<'a>(
    mut pieces: Vec<Piece<'a>>,
    name: &str,
) -> Result<Vec<Piece<'a>>, [&'a Signal; 2]> {
    let rank = |it: &Piece<'_>| (it.path.matches('.').count(), !it.path.ends_with(name));
    // A scope with only single wires is the last resort.
    let best = pieces.iter().map(|it| (it.path != it.signal.path, rank(it))).min().map(|it| it.1);
    pieces.retain(|it| Some(rank(it)) == best);
    pieces.sort_by_key(|it| (it.low, Reverse(it.high)));
    // A net may be seen from two scopes, and a vector may be dumped bit by bit as well.
    pieces.dedup_by(|later, kept| {
        (later.signal.net, later.low) == (kept.signal.net, kept.low)
            || later.path == kept.path && later.path != later.signal.path && later.high <= kept.high
    });
    match pieces.windows(2).find(|two| two[0].path != two[1].path || two[1].low <= two[0].high) {
        Some(two) => Err([two[0].signal, two[1].signal]),
        None => Ok(pieces),
    }
}

impl Wires {
    pub(super) fn find<'a>(
        signals: &'a [Signal],
        name: &str,
        width: u32,
    ) -> Result<Option<Self>, [&'a Signal; 2]> {
        let pieces = |name| signals.iter().filter_map(move |signal| Piece::of(signal, name));
        let found = outermost(pieces(name).collect(), name)?;
        if !found.is_empty() {
            return Ok(Some(Self::joined(&found, width)));
        }
        let Some((vector, index)) = split_index(name) else { return Ok(None) };
        let holding = pieces(vector)
            .filter(|it| it.signal.is_vector() && (it.low..=it.high).contains(&index));
        let bit = outermost(holding.collect(), vector)?.first().map(|Piece { signal, .. }| {
            let from = index.abs_diff(signal.index_of(0)) as u32;
            Part { net: signal.net, from, to: 0, width: 1 }
        });
        Ok(bit.filter(|bit| bit.from < u64::BITS).map(|bit| Self { parts: vec![bit] }))
    }

    /// Joins pieces that are in order, for a port of `width` bits.
    fn joined(pieces: &[Piece<'_>], width: u32) -> Self {
        let (low, high) = (pieces[0].low, pieces[pieces.len() - 1].high);
        let is_ascending = pieces.iter().any(|it| it.signal.is_ascending());
        // `[7:4]` is the upper half of a byte, but `[8:1]` can only be all of it.
        let first = if low >= 0 && high < i64::from(width) { 0 } else { low };
        let parts = pieces.iter().filter_map(|it| {
            let to = if is_ascending { high - it.high } else { it.low - first };
            let to = u32::try_from(to).ok().filter(|&to| to < u64::BITS)?;
            Some(Part {
                net: it.signal.net,
                from: 0,
                to,
                width: it.signal.width.min(u64::BITS - to),
            })
        });
        Self { parts: parts.collect() }
    }

    /// How many bits the number has, up to 64.
    pub fn width(&self) -> u32 {
        self.parts.iter().map(|part| part.to + part.width).max().unwrap_or(0)
    }

    /// Whether `value` has every wire at `z`.
    pub(crate) fn all_float(&self, value: Value) -> bool {
        let wires = self.parts.iter().fold(0, |all, part| all | mask(part.width) << part.to);
        matches!(value, Value::Bits { floating, .. } if floating == wires)
    }

    #[inline]
    pub(super) fn value(&self, nets: &[Value]) -> Value {
        let mut sum = [0; 3];
        for part in &self.parts {
            let Value::Bits { ones, unknown, floating } = nets[part.net] else {
                return nets[part.net];
            };
            for (sum, bits) in sum.iter_mut().zip([ones, unknown, floating]) {
                *sum |= (bits >> part.from & mask(part.width)) << part.to;
            }
        }
        let [ones, unknown, floating] = sum;
        Value::Bits { ones, unknown, floating }
    }
}
