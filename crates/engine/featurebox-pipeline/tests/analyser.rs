//! The analyser as a library. The command line's tests score it on the corpus.

use std::iter::repeat_n;

use featurebox_pipeline::analysis::{Analyser, Cadence, Picture};
use featurebox_pipeline::{Backend, FieldOrder, Format, Frame, Layout, Scan};

/// A picture: which scene it shows, and how far that has moved.
type Shot = (usize, usize);

fn format(width: usize, height: usize, layout: Layout, depth: u8) -> Format {
    let mut format = Format::new(width, height, layout);
    format.depth = depth;
    format
}

/// Two scenes of 12 pictures, each held for the next of `pattern`'s numbers of fields.
fn two_scenes(pattern: [usize; 2]) -> Vec<Shot> {
    (0..24).flat_map(|time| repeat_n((time / 12, time), pattern[time % 2])).collect()
}

/// Frames of fast waves, with the bottom field first.
fn frames(format: Format, fields: &[Shot]) -> Vec<Frame> {
    let (width, height) = format.plane_size(0);
    let frame = |pair: &[Shot]| {
        let levels = (0..width * height).map(|at| {
            let (x, y) = (at % width * format.width / width, at / width);
            let (scene, time) = pair[1 - y % 2];
            let phase = 0.1 * (x + 3 * time) as f64 + 0.06 * y as f64;
            [70.0, 180.0][scene] + 50.0 * phase.sin()
        });
        let mut frame = Frame::new(format);
        let scale = f64::from(1 << (format.depth - 8));
        match format.depth {
            8 => frame.samples_mut(0).copy_from_slice(&Vec::from_iter(levels.map(|it| it as u8))),
            _ => frame
                .samples_mut(0)
                .copy_from_slice(&Vec::from_iter(levels.map(|it| (it * scale) as u16))),
        }
        frame
    };
    fields.chunks_exact(2).map(frame).collect()
}

fn analyse(backend: Backend, frames: &[Frame]) -> (Scan, Vec<Picture>) {
    let mut analyser = Analyser::new(backend).with_order(FieldOrder::BottomFirst);
    let mut pictures: Vec<_> = frames.iter().flat_map(|it| analyser.push(it).unwrap()).collect();
    pictures.extend(analyser.finish());
    (analyser.scan(), pictures)
}

#[test]
fn it_gives_the_order_the_cadence_and_the_cuts_in_any_layout_and_depth() {
    let interlaced = Scan::Interlaced(FieldOrder::BottomFirst);
    let cases = [
        ([1, 1], interlaced, Cadence::Video),
        ([2, 2], Scan::Progressive, Cadence::TwoTwo),
        ([3, 2], interlaced, Cadence::ThreeTwo),
    ];
    let formats = [(Layout::Yuv411, 8), (Layout::Mono, 10), (Layout::Mono, 16), (Layout::Rgb, 8)];
    for (pattern, due_scan, cadence) in cases {
        for (layout, depth) in formats {
            let frames = frames(format(96, 64, layout, depth), &two_scenes(pattern));
            let (scan, pictures) = analyse(Backend::detect(), &frames);
            let case = format!("{cadence}, {layout:?}, {depth} bits");
            assert_eq!((scan, pictures.len()), (due_scan, 24), "{case}");
            for (time, picture) in pictures.iter().enumerate() {
                let found = (picture.cadence, picture.fields as usize, picture.follows_cut);
                assert_eq!(found, (cadence, pattern[time % 2], time == 12), "{case}: {time}");
            }
            assert!(analyse(Backend::baseline(), &frames) == (scan, pictures), "{case}");
        }
    }
}

#[test]
fn every_field_is_in_one_picture_at_any_size_and_length() {
    for (width, height) in [(0, 0), (1, 1), (3, 2), (2, 9), (17, 3)] {
        for count in [0, 1, 2, 3, 24] {
            let frames = frames(format(width, height, Layout::Mono, 8), &two_scenes([2, 2]));
            let (_, pictures) = analyse(Backend::detect(), &frames[..count]);
            let fields = pictures.iter().flat_map(|picture| picture.start..picture.end());
            assert!(fields.eq(0..2 * count as u64), "{count} frames of {width}x{height}");
        }
    }
}

#[test]
fn a_frame_of_another_shape_is_refused_and_left_out() {
    let frames = frames(format(96, 64, Layout::Mono, 8), &two_scenes([1, 1]));
    let mut analyser = Analyser::new(Backend::detect()).with_order(FieldOrder::BottomFirst);
    for frame in &frames {
        assert_eq!(analyser.push(frame), Ok(Vec::new()));
        for (width, height, depth) in [(95, 64, 8), (96, 63, 8), (96, 64, 10)] {
            let other = Frame::new(format(width, height, Layout::Mono, depth));
            assert!(analyser.push(&other).unwrap_err().to_string().contains("a frame's"));
        }
    }
    assert_eq!(analyser.finish(), analyse(Backend::detect(), &frames).1);
}
