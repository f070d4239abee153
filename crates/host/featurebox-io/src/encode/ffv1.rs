//! The FFV1 settings at which ffmpeg keeps every sample. At some sizes it loses a few without a word.

use crate::Format;

/// ffmpeg spoils or refuses slices of a row or two. A picture with a side under this has none.
const LEAST_SIDE: usize = 16;
/// The largest picture that may be one slice.
const SMALL: (usize, usize) = (352, 288);
const MOST_SLICES: usize = 256;
const USUAL_SLICES: usize = 4;
/// ffmpeg refuses a slice that could code to more bits.
const MOST_SLICE_BITS: usize = 8 << 24;

/// The options that a picture of this format needs besides the usual ones.
pub(super) fn options(format: &Format) -> String {
    match slices(format) {
        Some(USUAL_SLICES) => String::new(),
        Some(count) => format!("-slices {count}"),
        // Version 1 has no slices, and so no checksums.
        None => "-level 1 -slicecrc 0".into(),
    }
}

/// A count of slices that loses no sample, if there is one.
///
/// A slice's chroma starts rounded down and has its length rounded up, so at some odd sizes the
/// last slice stops a sample short of the edge.
fn slices(format: &Format) -> Option<usize> {
    let (across, down) = format.layout.subsampling().unwrap_or((1, 1));
    let reaches = |side: usize, step: usize, count: usize| {
        let last = side * (count - 1) / count;
        side / count >= LEAST_SIDE / 2
            && last / step + (side - last).div_ceil(step) == side.div_ceil(step)
    };
    // Versions of ffmpeg differ in which of these grids they make of a count.
    let is_whole = |&count: &usize| {
        let grids = (2..count).map(|rows| (count / rows, rows));
        let mut grids = grids.filter(|&(columns, rows)| {
            columns * rows == count && (rows..=2 * rows).contains(&columns)
        });
        grids.clone().any(|(columns, rows)| columns < 2 * rows)
            && grids.all(|(columns, rows)| {
                let pixels = format.width.div_ceil(columns) * format.height.div_ceil(rows);
                3 * pixels * usize::from(format.depth + 1) <= MOST_SLICE_BITS
                    && reaches(format.width, across, columns)
                    && reaches(format.height, down, rows)
            })
    };
    let is_small = format.width <= SMALL.0 && format.height <= SMALL.1;
    if is_small && !is_whole(&USUAL_SLICES) {
        return (format.width.min(format.height) >= LEAST_SIDE).then_some(1);
    }
    (USUAL_SLICES..=MOST_SLICES).find(is_whole)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Layout;

    #[test]
    fn thin_and_odd_pictures_get_other_slices() {
        for (width, height, layout, expected) in [
            (720, 486, Layout::Yuv422, ""),
            (720, 2, Layout::Yuv422, "-level 1 -slicecrc 0"),
            (3, 480, Layout::Yuv411, "-level 1 -slicecrc 0"),
            (2, 2, Layout::Mono, "-level 1 -slicecrc 0"),
            (8192, 4320, Layout::Yuv420, "-slices 9"),
            (35, 35, Layout::Yuv420, "-slices 1"),
        ] {
            assert_eq!(options(&Format::new(width, height, layout)), expected, "{width}x{height}");
        }
    }
}
