//! A container's display matrix, as a [`Turn`] or as ffmpeg's filters.

use featurebox_pipeline::Turn;

/// The four numbers of a display matrix that turn the picture, from ffprobe's three lines.
fn terms(matrix: &str) -> Option<[f64; 4]> {
    let numbers = matrix.split_whitespace().filter_map(|word| word.parse().ok());
    let [a, b, _, c, d, ..] = numbers.collect::<Vec<f64>>()[..] else { return None };
    Some([a, b, c, d])
}

/// The filters of ffmpeg's that turn a picture by a display matrix.
pub(super) fn filters(matrix: &str) -> Option<String> {
    let Some(Turn { is_transposed, mirrors_across, mirrors_down }) = turn_of(matrix) else {
        let [a, b, ..] = terms(matrix)?;
        return (b != 0.0).then(|| format!("rotate={}", b.atan2(a)));
    };
    let steps = [
        (is_transposed, "transpose=cclock_flip"),
        (mirrors_across, "hflip"),
        (mirrors_down, "vflip"),
    ];
    Some(steps.iter().filter(|step| step.0).map(|step| step.1).collect::<Vec<_>>().join(","))
}

/// `None` if the matrix turns nothing, or not by right angles.
pub(crate) fn turn_of(matrix: &str) -> Option<Turn> {
    let [a, b, c, d] = terms(matrix)?;
    let is_transposed = b.abs() > a.abs();
    let (across, down, slant) = if is_transposed { (c, b, a / b) } else { (a, d, b / a) };
    let turn = Turn { is_transposed, mirrors_across: across < 0.0, mirrors_down: down < 0.0 };
    (slant.abs() < 0.01 && (is_transposed || across < 0.0 || down < 0.0)).then_some(turn)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Format, Frame, Layout};

    #[test]
    fn each_matrix_turns_its_own_way() {
        let mut frame = Frame::new(Format::new(3, 2, Layout::Mono));
        frame.samples_mut::<u8>(0).copy_from_slice(&[1, 2, 3, 4, 5, 6]);
        let turned = |[a, b, c, d]: [i32; 4]| {
            let matrix = format!("\n00000000: {a} {b} 0\n00000001: {c} {d} 0\n00000002: 0 0 1\n");
            turn_of(&matrix).map(|turn| turn.apply(&frame).samples::<u8>(0).to_vec())
        };
        assert_eq!(turned([0, -1, 1, 0]).unwrap(), [3, 6, 2, 5, 1, 4]);
        assert_eq!(turned([0, 1, -1, 0]).unwrap(), [4, 1, 5, 2, 6, 3]);
        assert_eq!(turned([-1, 0, 0, -1]).unwrap(), [6, 5, 4, 3, 2, 1]);
        assert_eq!([turned([1, 0, 0, 1]), turned([1, 1, -1, 1])], [None, None]);
    }
}
