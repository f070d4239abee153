//! One line of the display area.

use cc608_decoder::{Background, COLUMNS, Cell, Colour, ROWS, Screen};

use crate::cell::{DOT, ink, shadow};
use crate::{Backdrop, CELL_HEIGHT, CELL_WIDTH, Motion, Settings};

/// The 32 columns, and one at each side for the solid space.
const CELLS: usize = COLUMNS + 2;

/// Pixels across the display area. Column 1 starts one cell in.
pub const WIDTH: usize = CELLS * CELL_WIDTH;

/// Lines down the display area, both fields together.
pub const HEIGHT: usize = ROWS * CELL_HEIGHT;

/// A line buffer. The picture shows where a pixel is `None`.
pub type Line = [Option<Colour>; WIDTH];

/// Draws line `y` of `screen`, and returns whether it may hide any of the picture.
///
/// Lines from [`HEIGHT`] on are clear. The first field takes the even lines.
pub fn line(
    settings: &Settings,
    motion: &Motion,
    screen: &Screen,
    y: usize,
    output: &mut Line,
) -> bool {
    let has_page = settings.backdrop() == Backdrop::Page && y < HEIGHT;
    output.fill(has_page.then_some(Colour::Black));
    let source =
        motion.source(y).and_then(|y| Some((screen.rows.get(y / CELL_HEIGHT)?, y % CELL_HEIGHT)));
    let Some((row, cell_y)) = source.filter(|(row, _)| !row.is_empty()) else { return has_page };

    let mut cells = [Cell::default(); CELLS];
    cells[1..].iter_mut().zip(row.cells()).for_each(|(place, cell)| *place = cell);
    let mut spill = 0;
    for (index, pixels) in output.as_chunks_mut::<CELL_WIDTH>().0.iter_mut().enumerate() {
        let cell = cells[index];
        let shown = if cell.style.flash && !motion.is_lit() { Cell::default() } else { cell };
        let lit = ink(settings, shown, cell_y);
        let shaded = spill | if settings.shadow() { shadow(settings, shown, cell_y) } else { 0 };
        spill = shaded >> CELL_WIDTH;
        let behind = behind(settings.backdrop(), background(&cells, index));
        for (x, pixel) in pixels.iter_mut().enumerate() {
            let on_mesh = ((index * CELL_WIDTH + x) / DOT + y).is_multiple_of(2);
            *pixel = match behind {
                _ if lit >> x & 1 != 0 => Some(cell.style.colour),
                _ if shaded >> x & 1 != 0 => Some(Colour::Black),
                Background::Opaque(colour) => Some(colour),
                Background::SemiTransparent(colour) if on_mesh => Some(colour),
                _ => *pixel,
            };
        }
    }
    true
}

/// The background of a cell. An empty one beside a character is a solid space, for legibility.
fn background(cells: &[Cell; CELLS], index: usize) -> Background {
    let nearby =
        [index, index.wrapping_sub(1), index + 1].into_iter().filter_map(|at| cells.get(at));
    let mut filled = nearby.filter(|cell| cell.character.is_some());
    filled.next().map_or(Background::Transparent, |cell| cell.style.background)
}

fn behind(backdrop: Backdrop, asked: Background) -> Background {
    match (backdrop, asked) {
        (Backdrop::Video, _) => Background::Transparent,
        (Backdrop::Mesh, Background::Opaque(colour)) => Background::SemiTransparent(colour),
        _ => asked,
    }
}
