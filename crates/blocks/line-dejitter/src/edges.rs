//! From where each row's picture begins or ends to its displacement.

use crate::agreement::Agreement;
use crate::border::Border;
use crate::row::{Estimate, PIXEL, Row};
use crate::{Plane, Sample};

/// Gives each row its edges, as distances from their usual places, and returns those places.
///
/// A side has none unless its edges move with the picture. So a border that was added after the
/// tape is not trusted, and nor is the outline of something dark.
pub(crate) fn read<T: Sample>(
    luma: Plane<'_, T>,
    borders: [Option<Border>; 2],
    rows: &mut [Row],
) -> [Option<i32>; 2] {
    let sides = [0, 1].map(|side| {
        let border = borders[side]?;
        rows.iter_mut().zip(luma.rows()).for_each(|(row, it)| row.edges[side] = border.edge(it));
        let found = usual(rows, side);
        for edge in rows.iter_mut().map(|row| &mut row.edges[side]) {
            *edge = edge.zip(found).map(|(it, (at, _))| Estimate { value: it.value - at, ..it });
        }
        found
    });
    for row in rows {
        let both_agree =
            matches!(row.edges, [Some(a), Some(b)] if (a.value - b.value).abs() < PIXEL);
        for (edge, side) in row.edges.iter_mut().zip(sides) {
            let farthest = side.map_or(0, |(_, spread)| 6 * spread + PIXEL / 2);
            edge.take_if(|it| !both_agree && it.value.abs() > farthest);
        }
    }
    sides.map(|side| side.map(|(at, _)| at))
}

/// The median of a side's edges and their median distance from it, if they can be trusted.
fn usual(rows: &[Row], side: usize) -> Option<(i32, i32)> {
    let mut agreement = Agreement::default();
    for [above, _, own, _, below] in rows.array_windows() {
        if let ([Some(above), Some(edge), Some(below)], Some(bend)) =
            ([above, own, below].map(|row| row.edges[side]), own.bend)
        {
            let value = edge.value - (above.value + below.value) / 2;
            let variance = edge.variance + (above.variance + below.variance) / 4;
            agreement.add(Estimate { value, variance }, bend);
        }
    }
    let (upper, lower) = rows.split_at(rows.len() / 2);
    let slant = rough_median(values(upper, side))
        .zip(rough_median(values(lower, side)))
        .map(|(a, b)| a - b);
    let is_trusted = agreement.reaches(40) && slant.is_none_or(|it| it.abs() < 2 * PIXEL);
    let at = rough_median(values(rows, side)).filter(|_| is_trusted)?;
    Some((at, rough_median(values(rows, side).map(|value| (value - at).abs()))?))
}

fn values(rows: &[Row], side: usize) -> impl Iterator<Item = i32> + Clone {
    rows.iter().filter_map(move |row| Some(row.edges[side]?.value))
}

/// The median to 1/16 of a pixel, by bisection, which needs no storage.
fn rough_median(values: impl Iterator<Item = i32> + Clone) -> Option<i32> {
    let (mut low, mut high) = (values.clone().min()?, values.clone().max()?);
    while high - low > PIXEL / 16 {
        let middle = low.midpoint(high);
        match values.clone().map(|value| (value - middle).signum()).sum::<i32>() > 0 {
            true => low = middle,
            false => high = middle,
        }
    }
    Some(low.midpoint(high))
}

/// Moves each side's usual place to where its edges lie once the rows are put back.
pub(crate) fn recentre(rows: &mut [Row], places: &mut [Option<i32>; 2]) {
    for (side, place) in places.iter_mut().enumerate() {
        let (mut moment, mut weights) = (0, 0);
        for row in rows.iter() {
            let Some(edge) = doubted(row, side) else { continue };
            moment += edge.weight() * i64::from(edge.value - row.position);
            weights += edge.weight();
        }
        let offset = moment.checked_div(weights).unwrap_or(0) as i32;
        rows.iter_mut().flat_map(|row| &mut row.edges[side]).for_each(|edge| edge.value -= offset);
        *place = place.map(|at| at + offset);
    }
}

/// A row's edge, which counts for less the farther it is from all else that is known of the row.
pub(crate) fn doubted(row: &Row, side: usize) -> Option<Estimate> {
    let edge = row.edges[side]?;
    let doubt = 2 * crate::row::square(edge.value - row.position) / 5;
    Some(Estimate { variance: edge.variance + doubt, ..edge })
}
