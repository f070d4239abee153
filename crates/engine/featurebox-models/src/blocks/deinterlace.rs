//! `vt-deinterlace`, which works on whole rows, behind a buffer of one line.

use featurebox_core::SplitMix64;
use featurebox_core::save::Part;
use vt_deinterlace::{Rows, Sample, Settings, reference};

use crate::design::{Design, depth, with_depth};
use crate::error::Result;
use crate::fields::Fields;
use crate::line_buffer::LineBuffer;
use crate::pin::Pin;
use crate::port::{Component, Port};

/// Each field's rows from the top, with their distance from the missing row: the field's own, the two
/// adjacent fields', and those of the two beyond them.
#[rustfmt::skip]
const ROWS: [(&str, isize); 14] = [
    ("own0", -3), ("own1", -1), ("own2", 1), ("own3", 3),
    ("before0", -2), ("before1", 0), ("before2", 2), ("after0", -2), ("after1", 0), ("after2", 2),
    ("earlier0", -1), ("earlier1", 1), ("later0", -1), ("later1", 1),
];

pub(crate) fn declare(fields: &mut Fields) -> Result<Design> {
    let usual = Settings::default();
    let steering =
        fields.number("steering", "1 follows edges and motion.", 0..=1, usual.steering().into())?;
    let sides = [
        ("both", [true; 2]),
        ("before", [true, false]),
        ("after", [false, true]),
        ("none", [false; 2]),
    ];
    let sides = fields.choice("sides", "Which neighbouring fields are at hand.", &sides)?;
    let width = fields.number("width", "Samples in a line.", 1..=4096, 64)?;
    let (settings, bits) = (usual.with_steering(steering == 1_u8), depth(fields)?);
    Ok(with_depth!(bits, T => buffered::<T>(settings, sides, width))
        .built_in(|name| name == "width"))
}

fn buffered<T: Sample + Part + Send>(settings: Settings, sides: [bool; 2], width: usize) -> Design {
    let inputs = ROWS.map(|(name, line)| Pin::samples(name, T::BITS).tapping(Component::Y, line));
    let state = (LineBuffer::<T, _>::new(width), vec![T::zero(); width]);
    let design =
        Design::new(inputs, [Port::new("dout", T::BITS)], state, move |(buffer, made), row| {
            let output = made[buffer.column()].code().into();
            if let Some([o0, o1, o2, o3, b0, b1, b2, a0, a1, a2, e0, e1, l0, l1]) = buffer.push(row)
            {
                let rows = Rows {
                    own: [o0, o1, o2, o3],
                    adjacent: [sides[0].then_some([b0, b1, b2]), sides[1].then_some([a0, a1, a2])],
                    distant: [sides[0].then_some([e0, e1]), sides[1].then_some([l0, l1])],
                };
                reference(&settings, &rows, made).expect("the lines have one length");
            }
            [output]
        });
    design.timed(width, 0).clamp_rows(extremes((1 << T::BITS) - 1))
}

/// Flat stretches in which every input is at one of two levels, as the test pattern never has them.
fn extremes(top: i64) -> impl Iterator<Item = ([i64; ROWS.len()], u64)> {
    let mut random = SplitMix64::new(0);
    (0..96).map(move |stretch| {
        let mut high: [bool; ROWS.len()] = std::array::from_fn(|_| random.below(2) == 1);
        let level = high[0];
        let (low, top) = match stretch / 24 {
            // The measure of motion passes its limit.
            0 => {
                (high[1], high[2], high[8]) = (level, level, !high[5]);
                high[10..].fill(!level);
                (0, top)
            }
            // The measure of detail does.
            1 => {
                high[4..10].fill(!level);
                (high[5], high[8], high[2]) = (level, level, !high[1]);
                (0, top)
            }
            // The output overshoots one rail at a time.
            2 => (0, top / 2),
            _ => (top - top / 2, top),
        };
        (high.map(|high| if high { top } else { low }), 16)
    })
}
