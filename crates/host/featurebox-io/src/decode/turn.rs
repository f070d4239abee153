//! Pictures that are stored on their side, upside down or mirrored.

use crate::{Format, Frame, Layout, Ratio, Scan, Siting};

/// The quarter turns and mirrorings that bring a stored picture upright.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Turn {
    /// Rows become columns first. Then the result is mirrored.
    is_transposed: bool,
    mirrors_across: bool,
    mirrors_down: bool,
}

/// The four numbers of a display matrix that turn the picture, from ffprobe's three lines.
fn terms(matrix: &str) -> Option<[f64; 4]> {
    let numbers = matrix.split_whitespace().filter_map(|word| word.parse().ok());
    let [a, b, _, c, d, ..] = numbers.collect::<Vec<f64>>()[..] else { return None };
    Some([a, b, c, d])
}

/// The filters of ffmpeg's that turn a picture by a display matrix.
pub(super) fn filters(matrix: &str) -> Option<String> {
    let Some(Turn { is_transposed, mirrors_across, mirrors_down }) = Turn::of(matrix) else {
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

impl Turn {
    /// `None` if the matrix turns nothing, or not by right angles.
    pub(crate) fn of(matrix: &str) -> Option<Self> {
        let [a, b, c, d] = terms(matrix)?;
        let is_transposed = b.abs() > a.abs();
        let (across, down, slant) = if is_transposed { (c, b, a / b) } else { (a, d, b / a) };
        let turn = Self { is_transposed, mirrors_across: across < 0.0, mirrors_down: down < 0.0 };
        (slant.abs() < 0.01 && (is_transposed || across < 0.0 || down < 0.0)).then_some(turn)
    }

    /// The size and pixel shape of `format` when upright.
    pub(super) fn shape(self, mut format: Format) -> Format {
        if self.is_transposed {
            format = format.with_size(format.height, format.width);
            format.aspect = format.aspect.map(|it| Ratio::ONE.times(it.den(), it.num()));
        }
        format
    }

    /// The format that frames of `format` must be converted to before they can be turned.
    pub fn input_for(self, format: Format) -> Format {
        // The chroma of interlaced 4:2:0 would lose its place along with the fields.
        let is_interlaced = matches!(format.scan, Scan::Interlaced(_));
        match format.layout.subsampling() {
            Some((across, down)) if self.is_transposed && (across != down || is_interlaced) => {
                format.with_layout(Layout::Yuv444).with_siting(Siting::Left)
            }
            _ => format,
        }
    }

    /// The format of turned frames. Fields that have become columns are fields no more.
    pub fn output_for(self, format: Format) -> Format {
        let swaps_fields = self.mirrors_down && format.height.is_multiple_of(2);
        self.shape(format).with_scan(match format.scan {
            Scan::Interlaced(_) if self.is_transposed => Scan::Progressive,
            Scan::Interlaced(order) if swaps_fields => Scan::Interlaced(order.other()),
            scan => scan,
        })
    }

    /// Turns a frame, whose format must be as [`Turn::input_for`] gives it.
    pub fn apply(self, frame: &Frame) -> Frame {
        let format = self.output_for(self.input_for(*frame.format()));
        let mut upright = Frame::new(format);
        for index in (0..3).filter(|&index| format.plane_bytes(index) == frame.bytes()[index].len())
        {
            let (from, to) = (frame.bytes()[index], upright.bytes_mut(index));
            let (width, _) = format.plane_size(index);
            match (format.layout, format.sample_bytes()) {
                (Layout::Rgb, _) => self.plane::<3>(from, to, width / 3),
                (_, 1) => self.plane::<1>(from, to, width),
                _ => self.plane::<2>(from, to, width),
            }
        }
        upright
    }

    /// Turns a plane of pixels of `BYTES` each into one that is `width` wide.
    fn plane<const BYTES: usize>(self, from: &[u8], to: &mut [u8], width: usize) {
        let (from, to) = (from.as_chunks::<BYTES>().0, to.as_chunks_mut::<BYTES>().0);
        let height = to.len() / width.max(1);
        for (y, row) in to.chunks_exact_mut(width.max(1)).enumerate() {
            let y = if self.mirrors_down { height - 1 - y } else { y };
            let (first, step) = if self.is_transposed { (y, height) } else { (y * width, 1) };
            row.iter_mut()
                .zip(from[first..].iter().step_by(step))
                .for_each(|(to, from)| *to = *from);
            if self.mirrors_across {
                row.reverse();
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_matrix_turns_its_own_way() {
        let mut frame = Frame::new(Format::new(3, 2, Layout::Mono));
        frame.samples_mut::<u8>(0).copy_from_slice(&[1, 2, 3, 4, 5, 6]);
        let turned = |[a, b, c, d]: [i32; 4]| {
            let matrix = format!("\n00000000: {a} {b} 0\n00000001: {c} {d} 0\n00000002: 0 0 1\n");
            Turn::of(&matrix).map(|turn| turn.apply(&frame).samples::<u8>(0).to_vec())
        };
        assert_eq!(turned([0, -1, 1, 0]).unwrap(), [3, 6, 2, 5, 1, 4]);
        assert_eq!(turned([0, 1, -1, 0]).unwrap(), [4, 1, 5, 2, 6, 3]);
        assert_eq!(turned([-1, 0, 0, -1]).unwrap(), [6, 5, 4, 3, 2, 1]);
        assert_eq!([turned([1, 0, 0, 1]), turned([1, 1, -1, 1])], [None, None]);
    }
}
