//! `field-metrics`. Each row gives what one column adds to the sums along a line.

use field_metrics::{Sample, ZIGZAG_ROWS, reference};

use crate::design::{Design, depth, form, with_depth};
use crate::error::Result;
use crate::fields::Fields;
use crate::pin::Pin;
use crate::port::{Component, Port};

const ONE_LENGTH: &str = "the rows have one length";

pub(crate) fn declare(fields: &mut Fields) -> Result<Design> {
    form(fields, &[("weaves", weaves), ("neighbours", neighbours), ("zigzag", zigzag)])
}

/// A measure of the samples on `rows`, each with its distance from the middle line.
fn column<T: Sample, const INPUTS: usize, const OUTPUTS: usize>(
    rows: [(&'static str, isize); INPUTS],
    sums: [&'static str; OUTPUTS],
    measure: impl Fn([&[T]; INPUTS]) -> [u64; OUTPUTS] + Send + 'static,
) -> Design {
    let inputs = rows.map(|(name, line)| Pin::samples(name, T::BITS).tapping(Component::Y, line));
    Design::logic(inputs, sums.map(|name| Port::new(name, T::BITS)), move |row| {
        let samples = row.map(|code| T::clipped(code as i32));
        measure(samples.each_ref().map(std::slice::from_ref)).map(|sum| sum as i64)
    })
}

fn weaves(fields: &mut Fields) -> Result<Design> {
    let rows = [("e0", -1), ("e1", 0), ("e2", 1), ("l0", 0), ("l1", 1), ("l2", 2)];
    let sums = ["within_e", "within_l", "l_bright", "l_dark", "e_bright", "e_dark"];
    Ok(with_depth!(depth(fields)?, T => column::<T, _, _>(rows, sums, |[e0, e1, e2, l0, l1, l2]| {
        let found = reference::weaves([e0, e1, e2], [l0, l1, l2]).expect(ONE_LENGTH);
        let (later, earlier) = (found.later_middle, found.earlier_middle);
        [found.within[0], found.within[1], later.bright, later.dark, earlier.bright, earlier.dark]
    })))
}

fn neighbours(fields: &mut Fields) -> Result<Design> {
    let rows = [("above", -1), ("below", 1), ("before", 0), ("after", 2)];
    let sums = ["motion", "b_combing", "b_above", "b_below", "a_combing", "a_above", "a_below"];
    Ok(with_depth!(depth(fields)?, T => column::<T, _, _>(rows, sums, |[a, b, before, after]| {
        let found = reference::neighbours([a, b], [before, after]).expect(ONE_LENGTH);
        let [b, a] = found.fits;
        [found.motion, b.combing, b.from_above, b.from_below, a.combing, a.from_above, a.from_below]
    })))
}

fn zigzag(fields: &mut Fields) -> Result<Design> {
    const NAMES: [&str; ZIGZAG_ROWS] = ["r0", "r1", "r2", "r3", "r4", "r5", "r6", "r7"];
    let rows = std::array::from_fn(|row| (NAMES[row], row as isize));
    let design = with_depth!(depth(fields)?, T => {
        let zigzag = |odd: i64| std::array::from_fn::<_, ZIGZAG_ROWS, _>(|row| {
            ((row as i64 ^ odd) & 1) * ((1 << <T as Sample>::BITS) - 1)
        });
        let measure = |rows: [&[T]; ZIGZAG_ROWS]| {
            let found = reference::zigzag(rows).expect(ONE_LENGTH);
            [found.bright, found.dark]
        };
        column(rows, ["bright", "dark"], measure).clamp_rows([(zigzag(0), 1), (zigzag(1), 1)])
    });
    Ok(design)
}
