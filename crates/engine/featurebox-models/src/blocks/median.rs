//! `median-lfr`.

use median_lfr::{Rows, difference, saa7158};

use crate::design::{Design, depth, form, with_depth};
use crate::error::Result;
use crate::fields::Fields;
use crate::pin::Pin;
use crate::port::{Component, Port};

pub(crate) fn declare(fields: &mut Fields) -> Result<Design> {
    form(fields, &[("plain", plain), ("saa7158", two_medians), ("difference", difference)])
}

fn three_rows(bits: u32) -> [Pin; 3] {
    [("above", -1), ("below", 1), ("other", 0)]
        .map(|(name, line)| Pin::samples(name, bits).tapping(Component::Y, line))
}

fn plain(fields: &mut Fields) -> Result<Design> {
    let bits = depth(fields)?;
    Ok(Design::logic(three_rows(bits), [Port::new("dout", bits)], move |[above, below, other]| {
        let rows = Rows { above, below, other };
        [with_depth!(bits, T => median_lfr::step(rows.map(|x| x as T)).into())]
    }))
}

fn two_medians(fields: &mut Fields) -> Result<Design> {
    let bits = depth(fields)?;
    let (inputs, outputs) = (three_rows(bits), [Port::new("dout", bits)]);
    Ok(with_depth!(bits, T => Design::filter(inputs, outputs, saa7158::Filter::<T>::new(), (), 1)))
}

fn difference(fields: &mut Fields) -> Result<Design> {
    /// The movie phase saturates at this total.
    const FULL: u64 = 1 << 22;
    /// With 4 bits that takes 280 000 rows, which is too many for a usual set.
    const MOST_ROWS: u64 = 40_000;
    let bits = depth(fields)?;
    let compared = fields.number("bits", "How many high bits are compared.", 1..=10, 4)?;
    let floor = fields.number("floor", "Taken off each difference.", 0..=u8::MAX, 0)?;
    let settings = difference::Settings::default().with_bits(compared)?.with_floor(floor);
    let inputs =
        [Pin::pulses("clear", 1..=1, 1..=4000), Pin::samples("a", bits), Pin::samples("b", bits)];
    let outputs = [Port::new("total", 32), Port::new("movie_phase", 16)];
    let design =
        Design::new(inputs, outputs, difference::Accumulator::new(), move |sum, [clear, a, b]| {
            let registered = [sum.total() as i64, sum.movie_phase().into()];
            if clear == 1 {
                *sum = difference::Accumulator::new();
            }
            with_depth!(bits, T => sum.step(&settings, a as T, b as T));
            registered
        });
    let largest = (1_u64 << bits.min(compared.into())).saturating_sub(1 + u64::from(floor));
    let rows = FULL.checked_div(largest).filter(|rows| *rows <= MOST_ROWS);
    let saturating = rows.map(|rows| ([0, (1 << bits) - 1, 0], rows + 16));
    Ok(design.timed(1, 0).clamp_rows(saturating).clamp_fields("bits=8,floor=2"))
}
