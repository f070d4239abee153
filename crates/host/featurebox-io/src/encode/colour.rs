//! The colour tags of an output: the input's own, or else those that its size implies.

use crate::decode::{matrix_name, matrix_named};
use crate::{Format, Lines, Matrix, Origin};

/// ffmpeg's names for the matrix, the primaries and the transfer function.
///
/// Standard definition without tags gets those of BT.601, since players guess otherwise once it has
/// been scaled. With `guesses`, a picture of any other size gets what players take it for.
pub(super) fn tags<'a>(
    format: &Format,
    origin: Option<&'a Origin>,
    guesses: bool,
) -> [Option<&'a str>; 3] {
    let tag = |key| origin?.container.as_ref()?.video.stream.text(key);
    let input = origin.map_or(*format, |origin| origin.format);
    let lines = Lines::of(&input);
    let likely = format.matrix.unwrap_or(input.likely_matrix());
    let [matrix, primaries, transfer] = match (likely, lines) {
        (Matrix::Bt601, Some(Lines::Of525)) => ["smpte170m"; 3].map(Some),
        (Matrix::Bt601, Some(Lines::Of625)) => ["bt470bg", "bt470bg", "smpte170m"].map(Some),
        (Matrix::Bt709, _) if guesses => ["bt709"; 3].map(Some),
        _ => [format.matrix.or(guesses.then_some(likely)).and_then(matrix_name), None, None],
    };
    let own = tag("color_space").filter(|&it| it != "gbr" && matrix_named(it) == format.matrix);
    [own.or(matrix), tag("color_primaries").or(primaries), tag("color_transfer").or(transfer)]
}
