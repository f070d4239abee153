//! Pictures that are stored on their side, upside down or mirrored.

use crate::{Format, Frame, Layout, Ratio, Scan, Siting};

/// The quarter turns and mirrorings that bring a stored picture upright. There are eight in all.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Turn {
    /// Whether rows become columns, before any mirroring.
    pub is_transposed: bool,
    /// Whether left and right change places.
    pub mirrors_across: bool,
    /// Whether top and bottom do.
    pub mirrors_down: bool,
}

impl Turn {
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
    pub fn output_for(self, mut format: Format) -> Format {
        let swaps_fields = self.mirrors_down && format.height.is_multiple_of(2);
        if self.is_transposed {
            format = format.with_size(format.height, format.width);
            format.aspect = format.aspect.map(|it| Ratio::ONE.times(it.den(), it.num()));
        }
        format.with_scan(match format.scan {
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
