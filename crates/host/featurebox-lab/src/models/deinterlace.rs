//! The de-interlacer, which works on whole rows, behind a buffer of one line.

use featurebox_models::Fields;
use vt_deinterlace::{Rows, Sample, Settings, reference};

use super::{Model, Pin, Port, depth, with_depth};
use crate::Result;

/// Each field's rows from the top: the field's own, the adjacent two, and the two beyond them.
const ROWS: [&str; 14] = [
    "own0", "own1", "own2", "own3", "before0", "before1", "before2", "after0", "after1", "after2",
    "earlier0", "earlier1", "later0", "later1",
];

pub(super) fn deinterlace(fields: &mut Fields) -> Result<Model> {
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
    Ok(with_depth!(bits, T => buffered::<T>(settings, sides, width)))
}

fn buffered<T: Sample>(settings: Settings, sides: [bool; 2], width: usize) -> Model {
    let (mut lines, mut made) = (ROWS.map(|_| vec![T::zero(); width]), vec![T::zero(); width]);
    let mut column = 0;
    let step = move |samples: [i64; ROWS.len()]| {
        let output = made[column].code().into();
        lines.iter_mut().zip(samples).for_each(|(line, x)| line[column] = T::clipped(x as i32));
        column = (column + 1) % width;
        if column == 0 {
            let [o0, o1, o2, o3, b0, b1, b2, a0, a1, a2, e0, e1, l0, l1] =
                lines.each_ref().map(Vec::as_slice);
            let rows = Rows {
                own: [o0, o1, o2, o3],
                adjacent: [sides[0].then_some([b0, b1, b2]), sides[1].then_some([a0, a1, a2])],
                distant: [sides[0].then_some([e0, e1]), sides[1].then_some([l0, l1])],
            };
            reference(&settings, &rows, &mut made).expect("the lines have one length");
        }
        [output]
    };
    Model::new(ROWS.map(|name| Pin::samples(name, T::BITS)), [Port::new("dout", T::BITS)], step)
        .timed(width, 0)
}
