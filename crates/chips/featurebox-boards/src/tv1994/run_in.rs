//! What is read in the field blanking, before the first line that is shown.

use featurebox_core::Parity;
use line_scaler::zoom::Accumulator;

use super::sequence::Showing;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(super) struct RunIn {
    /// Rows that both memories pass over.
    pub(super) skipped: usize,
    /// Lines that the chip then takes unseen: fewer than 32.
    pub(super) hidden: usize,
    /// Which memories may move on after such a line.
    pub(super) moves: [bool; 2],
    /// The last of those lines that the zoom lets through. Only that one stays in the line memory.
    pub(super) kept: usize,
}

impl RunIn {
    pub(super) fn new(showing: Showing, height: usize) -> Self {
        let (registers, is_top) = (showing.registers, showing.source == Parity::Top);
        if registers.median() {
            // The median needs the line above. A bottom field's first line must stand in for it.
            let moves = [is_top && registers.field1(), is_top && !registers.field1()];
            return Self { skipped: 0, hidden: 1, moves, kept: 0 };
        }
        let (zoom, mut phase) = (registers.vertical_zoom(), Accumulator::new());
        let (skipped, hidden) = zoom_start(zoom.advance().to_bits().into(), height, showing);
        let kept =
            (0..hidden).fold(0, |kept, line| if phase.step(&zoom).read { line } else { kept });
        Self { skipped, hidden, moves: [true; 2], kept }
    }
}

/// For a zoom by 32 over `zoom`: how many rows of memory 1 to skip, and then how many lines to run
/// unseen. They bring the middle of the picture to the middle of the screen, on either raster.
fn zoom_start(zoom: usize, height: usize, showing: Showing) -> (usize, usize) {
    /// Places count 32nds of a frame's row, so this many make a field's row.
    const ROW: usize = 64;
    const PHASES: usize = 32;
    let top = height * (PHASES - zoom) / 2 + zoom * showing.raster.first_row();
    let wanted = top.saturating_sub(PHASES * showing.source.first_row());
    let with_hidden = |hidden: usize| {
        let skipped = (wanted + ROW / 2 - 1).saturating_sub(2 * zoom * hidden) / ROW;
        (wanted.abs_diff(ROW * skipped + 2 * zoom * hidden), hidden, skipped)
    };
    let (_, hidden, skipped) = (1..PHASES).map(with_hidden).fold(with_hidden(0), Ord::min);
    (skipped, hidden)
}
