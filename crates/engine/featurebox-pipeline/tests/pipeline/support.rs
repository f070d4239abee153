//! Making frames, and taking them through stages.

use featurebox_core::SplitMix64;
use featurebox_pipeline::{Backend, FieldOrder, Format, Frame, Layout, Pipeline, Scan, StageSpec};

pub(crate) const TFF: Scan = Scan::Interlaced(FieldOrder::TopFirst);
pub(crate) const BFF: Scan = Scan::Interlaced(FieldOrder::BottomFirst);
pub(crate) const COLOURED: [Layout; 4] =
    [Layout::Yuv411, Layout::Yuv420, Layout::Yuv422, Layout::Yuv444];

pub(crate) fn format(width: usize, height: usize, layout: Layout, scan: Scan) -> Format {
    let mut format = Format::new(width, height, layout);
    format.scan = scan;
    format
}

/// A frame whose samples are `sample(plane, x, y)`.
pub(crate) fn frame(format: Format, mut sample: impl FnMut(usize, usize, usize) -> u16) -> Frame {
    let mut frame = Frame::new(format);
    for index in 0..3 {
        let width = width(&frame, index);
        let codes = (0..).map(|at| sample(index, at % width, at / width));
        match format.depth {
            8 => frame
                .samples_mut::<u8>(index)
                .iter_mut()
                .zip(codes)
                .for_each(|(to, it)| *to = it as u8),
            _ => {
                frame.samples_mut::<u16>(index).iter_mut().zip(codes).for_each(|(to, it)| *to = it)
            }
        }
    }
    frame
}

pub(crate) fn noise(format: Format, seed: u64) -> Frame {
    let mut random = SplitMix64::new(seed);
    frame(format, |_, _, _| (random.next_u64() >> (64 - format.depth)) as u16)
}

fn width(frame: &Frame, index: usize) -> usize {
    match frame.format().depth {
        8 => frame.plane::<u8>(index).width(),
        _ => frame.plane::<u16>(index).width(),
    }
}

/// The rows of a plane, at either depth.
pub(crate) fn rows(frame: &Frame, index: usize) -> Vec<Vec<u16>> {
    match frame.format().depth {
        8 => frame
            .plane::<u8>(index)
            .rows()
            .map(|row| row.iter().map(|&it| it.into()).collect())
            .collect(),
        _ => frame.plane::<u16>(index).rows().map(<[u16]>::to_vec).collect(),
    }
}

/// The stages that the words of `line` name.
pub(crate) fn specs(line: &str) -> Vec<StageSpec> {
    line.split_whitespace().map(|text| text.parse().unwrap()).collect()
}

pub(crate) fn through(stages: &str, frame: &Frame) -> Vec<Frame> {
    let mut pipeline = Pipeline::new(&specs(stages), *frame.format(), Backend::detect()).unwrap();
    pipeline.process([frame.clone()]).unwrap()
}

pub(crate) fn converted(frame: &Frame, change: impl FnOnce(&mut Format)) -> Frame {
    let mut wanted = *frame.format();
    change(&mut wanted);
    let pipeline = Pipeline::new(&[], *frame.format(), Backend::detect()).unwrap();
    pipeline.converted_to(wanted).process([frame.clone()]).unwrap().remove(0)
}
