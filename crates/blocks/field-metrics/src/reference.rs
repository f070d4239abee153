//! The plain forms, which are the definitions. Each gives the same result as its SIMD namesake.

use crate::sums::common_length;
use crate::thumbnail::{CELL, check_size, source_rows};
use crate::{
    Combing, LengthError, Neighbours, Parity, Plane, PlaneMut, Sample, Weaves, ZIGZAG_ROWS,
};

/// How far `middle` lies above both of its neighbours, or, if negative, below both.
fn overshoot(above: i32, middle: i32, below: i32) -> i32 {
    middle - middle.clamp(above.min(below), above.max(below))
}

fn add(sum: &mut u64, value: i32) {
    *sum += u64::from(value.unsigned_abs());
}

fn add_signed(combing: &mut Combing, value: i32) {
    add(if value > 0 { &mut combing.bright } else { &mut combing.dark }, value);
}

/// See [`weaves`](crate::weaves).
pub fn weaves<T: Sample>(earlier: [&[T]; 3], later: [&[T]; 3]) -> Result<Weaves, LengthError> {
    let mut sums = Weaves::default();
    for x in 0..common_length([earlier, later].as_flattened())? {
        let [earlier, later] = [earlier, later].map(|rows| rows.map(|row| row[x].code()));
        let motion = (0..3).map(|y| (earlier[y] - later[y]).abs()).fold(0, i32::max);
        let weave = |outer: [i32; 3], middle: [i32; 3]| {
            overshoot(outer[0], middle[1], outer[2]).clamp(-motion, motion)
        };
        add(&mut sums.within[0], weave(earlier, earlier));
        add(&mut sums.within[1], weave(later, later));
        add_signed(&mut sums.later_middle, weave(earlier, later));
        add_signed(&mut sums.earlier_middle, weave(later, earlier));
    }
    Ok(sums)
}

/// See [`neighbours`](crate::neighbours).
pub fn neighbours<T: Sample>(
    own: [&[T]; 2],
    between: [&[T]; 2],
) -> Result<Neighbours, LengthError> {
    let mut sums = Neighbours::default();
    for x in 0..common_length([own, between].as_flattened())? {
        let [[above, below], between] = [own, between].map(|rows| rows.map(|row| row[x].code()));
        let motion = (between[0] - between[1]).abs();
        add(&mut sums.motion, motion);
        for (fit, middle) in sums.fits.iter_mut().zip(between) {
            add(&mut fit.combing, overshoot(above, middle, below).clamp(-motion, motion));
            add(&mut fit.from_above, (middle - above).clamp(-motion, motion));
            add(&mut fit.from_below, (middle - below).clamp(-motion, motion));
        }
    }
    Ok(sums)
}

/// See [`zigzag`](crate::zigzag).
pub fn zigzag<T: Sample>(rows: [&[T]; ZIGZAG_ROWS]) -> Result<Combing, LengthError> {
    let mut sums = Combing::default();
    for x in 0..common_length(&rows)? {
        let [even, odd] = [0, 1].map(|first| {
            let codes = rows[first..].iter().step_by(2).map(|row| row[x].code());
            (codes.clone().fold(i32::MAX, i32::min), codes.fold(0, i32::max))
        });
        add(&mut sums.bright, (even.0 - odd.1).max(0));
        add(&mut sums.dark, (odd.0 - even.1).max(0));
    }
    Ok(sums)
}

/// See [`thumbnail`](crate::thumbnail()).
pub fn thumbnail<T: Sample>(
    frame: Plane<'_, T>,
    parity: Parity,
    mut cells: PlaneMut<'_, u16>,
) -> Result<(), LengthError> {
    check_size(frame, &cells)?;
    let shift = T::BITS - 4;
    for (y, cells) in cells.rows_mut().enumerate() {
        let rows = source_rows(frame, parity, y);
        for (x, cell) in cells.iter_mut().enumerate() {
            let weighted = rows.map(|(row, weight)| {
                let samples = row.iter().skip(CELL * x).take(CELL);
                i32::from(weight) * samples.map(|sample| sample.code()).sum::<i32>()
            });
            *cell = ((weighted.iter().sum::<i32>() + (1 << (shift - 1))) >> shift) as u16;
        }
    }
    Ok(())
}
