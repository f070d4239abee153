//! A source of interlaced video with separate line and field sync.

use featurebox_core::{FieldOrder, Plane, Sampling, Yuv};

use super::{BLACK, pixel};

/// Samples for which each end of a line is repeated, so that no filter finds an edge there.
const OVERSCAN: usize = 20;

/// The widths of the sync pulses: 4.7 µs of a line's 64, and five half lines.
const H_THOUSANDTHS: usize = 74;
const V_HALF_LINES: usize = 5;

/// The raster of a source. V rises with H for the top field, and in mid-line for the bottom one.
pub(super) struct Broadcast {
    /// Lines in a frame: an odd number.
    pub(super) lines: usize,
    /// Clocks in a line: an even number.
    pub(super) line: usize,
    pub(super) clocks_per_sample: usize,
    /// Samples from the rise of H to the picture.
    pub(super) left: usize,
    /// Lines before the picture, from the first that starts with V or after it.
    pub(super) top: usize,
    pub(super) order: FieldOrder,
    pub(super) sampling: Sampling,
}

/// What a source gives in one clock.
pub(super) struct Signal {
    pub(super) h: bool,
    pub(super) v: bool,
    pub(super) pixel: Yuv<u8>,
}

impl Broadcast {
    pub(super) const fn frame_clocks(&self) -> usize {
        self.lines * self.line
    }

    /// The signal in each clock of a frame, from the V of its first field.
    pub(super) fn frame<'a>(
        &self,
        video: Yuv<Plane<'a, u8>>,
    ) -> impl Iterator<Item = Signal> + use<'a> {
        let Self { lines, line, clocks_per_sample, left, top, order, sampling } = *self;
        let (half_line, width) = (line / 2, video.y.width());
        let half_lines = order
            .fields()
            .into_iter()
            .flat_map(move |parity| (0..lines).map(move |since_v| (parity.first_row(), since_v)));
        half_lines.flat_map(move |(field, since_v)| {
            let start = (since_v + field) % 2 * half_line;
            let number = since_v.checked_sub(field + 2 * top).map(|halves| halves / 2);
            let row =
                number.filter(|&it| it < video.y.height().div_ceil(2)).map(|it| 2 * it + field);
            (start..start + half_line).map(move |clock| {
                let sample = clock / clocks_per_sample;
                let is_lit = sample + OVERSCAN >= left && sample < left + width + OVERSCAN;
                let shown = |row| pixel(video, sampling, sample.saturating_sub(left), row);
                Signal {
                    h: clock * 1000 < H_THOUSANDTHS * line,
                    v: since_v < V_HALF_LINES,
                    pixel: row.filter(|_| is_lit).map_or(BLACK, shown),
                }
            })
        })
    }
}
