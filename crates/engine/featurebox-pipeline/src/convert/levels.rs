//! Depth and range.

use bytemuck::Pod;

use crate::{Format, Frame, Layout, Range, Result, with_sample};

/// How a plane's codes stand for a signal: black or no colour is at `zero`, and the signal's whole
/// range covers `span` codes.
#[derive(Clone, Copy)]
struct Scale {
    zero: f64,
    span: f64,
}

impl Scale {
    /// The scales of the three planes, as BT.601 and BT.2100 give them.
    fn of(format: &Format) -> [Self; 3] {
        let unit = f64::from(1 << (format.depth - 8));
        let (black, luma_span, chroma_span) = match format.range {
            Range::Limited => (16.0 * unit, 219.0 * unit, 224.0 * unit),
            Range::Full => (0.0, top(format).into(), top(format).into()),
        };
        let chroma = Self { zero: 128.0 * unit, span: chroma_span };
        [Self { zero: black, span: luma_span }, chroma, chroma]
    }
}

fn top(format: &Format) -> u16 {
    u16::MAX >> (16 - format.depth)
}

/// A black frame.
pub(crate) fn black(format: Format) -> Frame {
    let mut frame = Frame::uncleared(format);
    frame.blacken(0..format.height);
    frame
}

/// The code that a black frame has in plane `index`.
pub(crate) fn black_code(format: &Format, index: usize) -> u16 {
    if format.layout == Layout::Rgb { 0 } else { Scale::of(format)[index].zero as u16 }
}

/// The step between two formats that differ in depth or range alone.
pub(super) fn step(from: Format, to: Format) -> impl Fn(Frame) -> Result<Frame> {
    let is_shift = (from.range, to.range) == (Range::Limited, Range::Limited);
    let tables = (!is_shift).then(|| [0, 1, 2].map(|index| table(&from, &to, index)));
    let (up, down) = (to.depth.saturating_sub(from.depth), from.depth.saturating_sub(to.depth));
    let (half, from_top, to_top) = (1 << down >> 1, top(&from), top(&to));
    move |frame| {
        let mut made = Frame::uncleared(to);
        for index in 0..3 {
            with_sample!(from, A => with_sample!(to, B => {
                let planes = (frame.samples::<A>(index), made.samples_mut::<B>(index));
                match &tables {
                    Some(tables) => map(planes, |code| {
                        tables[index][usize::from(code.min(from_top))] as B
                    }),
                    None => map(planes, |code| {
                        (code.min(from_top).saturating_add(half) >> down << up).min(to_top) as B
                    }),
                }
            }));
        }
        Ok(made)
    }
}

/// The nearest code of `to` for each code of `from`.
fn table(from: &Format, to: &Format, index: usize) -> Vec<u16> {
    let (old, new) = (Scale::of(from)[index], Scale::of(to)[index]);
    let exact = |code| (f64::from(code) - old.zero) * new.span / old.span + new.zero;
    (0..=top(from)).map(|code| (exact(code).round() as u16).min(top(to))).collect()
}

#[inline(always)]
fn map<A: Pod + Into<u16>, B>((from, to): (&[A], &mut [B]), convert: impl Fn(u16) -> B) {
    for (to, &from) in to.iter_mut().zip(from) {
        *to = convert(from.into());
    }
}
