//! Every block stage takes every size and format, and gives the same bits at every SIMD level.

use featurebox_pipeline::{Backend, Error, Layout, Pipeline, Siting};

use crate::support::{BFF, COLOURED, format, noise, specs};

const STAGES: [&str; 12] = [
    "lfr dcti peaking",
    "dcti:form=saa7158 lfr",
    "dcti:form=mild",
    "peaking:form=saa7158",
    "zoom",
    "compress",
    "compress:compress_mode=1",
    "rgb",
    "rgb lfr",
    "deinterlace",
    "headswitch dejitter dropouts align",
    "headswitch:rows=3 dejitter:rms=1 dropouts:threshold=1 align:across=-2.5,down=3",
];

#[test]
fn every_size_and_level_gives_the_same_frames() {
    let sizes =
        [(1, 1), (1, 2), (2, 1), (2, 2), (3, 3), (5, 4), (7, 6), (18, 5), (67, 7), (790, 2)];
    let layouts = COLOURED.into_iter().chain([Layout::Mono]).map(|it| (it, Siting::Left));
    let layouts = layouts.chain([Siting::Centre, Siting::TopLeft].map(|it| (Layout::Yuv420, it)));
    for ((layout, siting), depth) in layouts.flat_map(|it| [(it, 8), (it, 10)]) {
        for ((width, height), stages) in
            sizes.into_iter().flat_map(|size| STAGES.map(|it| (size, it)))
        {
            let mut input = format(width, height, layout, BFF);
            (input.siting, input.depth) = (siting, depth);
            let made = Backend::all().map(|backend| {
                let mut pipeline = Pipeline::new(&specs(stages), input, backend).unwrap();
                let frames = pipeline.process([1, 2].map(|seed| noise(input, seed))).unwrap();
                assert!(
                    frames.len() >= 2 && frames.iter().all(|it| *it.format() == pipeline.format())
                );
                frames
            });
            let made: Vec<_> = made.collect();
            assert!(made.iter().all(|frames| *frames == made[0]), "{stages} on {input:?}");
        }
    }
}

#[test]
fn a_frame_of_another_format_is_refused() {
    let input = format(8, 8, Layout::Yuv411, BFF);
    let mut pipeline = Pipeline::new(&specs("lfr"), input, Backend::detect()).unwrap();
    let result = pipeline.push(noise(format(8, 6, Layout::Yuv411, BFF), 1));
    assert!(matches!(result, Err(Error::Usage(_))));
}
