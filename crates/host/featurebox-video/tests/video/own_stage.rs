//! The example's stage, in memory and from file to file.

use std::num::NonZeroUsize;

use featurebox_io::{Sink, SinkOptions, Source, SourceOptions};
use featurebox_pipeline::{self as engine, Backend, Format, Frame, Layout};
use featurebox_video::{Options, StageSpec};

use crate::despeckle::Despeckle;

/// A video whose chroma counts the frames: clean, and with a speck in each frame but the end ones.
fn clean_and_specks(format: Format) -> [Vec<Frame>; 2] {
    let video = |has_specks: bool| {
        let frame = |number: usize| {
            let mut frame = Frame::new(format);
            (1..3).for_each(|index| frame.samples_mut(index).fill(100 + number as u8));
            if has_specks && (1..9).contains(&number) {
                frame.samples_mut::<u8>(0)[3 * number] = 255;
            }
            frame
        };
        (0..10).map(frame).collect()
    };
    [false, true].map(video)
}

#[test]
fn it_runs_on_frames_in_memory() {
    let format = Format::new(8, 4, Layout::Yuv422);
    let [clean, specks] = clean_and_specks(format);
    let stages = [engine::StageSpec::custom(Despeckle)];
    let mut pipeline = engine::Pipeline::new(&stages, format, Backend::detect()).unwrap();
    assert_eq!(pipeline.process(specks).unwrap(), clean);
}

#[test]
fn it_runs_from_file_to_file_on_any_number_of_threads() {
    let (folder, format) = (tempfile::tempdir().unwrap(), Format::new(8, 4, Layout::Yuv422));
    let ([clean, specks], input) = (clean_and_specks(format), folder.path().join("in.y4m"));
    let mut sink = Sink::create(&input, format, None, &SinkOptions::default()).unwrap();
    specks.iter().for_each(|frame| sink.write(frame).unwrap());
    sink.finish().unwrap();

    for threads in [1, 3] {
        let mut options = Options::new(vec![StageSpec::custom(Despeckle)]);
        options.threads = NonZeroUsize::new(threads).unwrap();
        let output = folder.path().join(format!("{threads}.y4m"));
        featurebox_video::run(&input, &output, &options, &mut |_| {}).unwrap();

        let mut source = Source::open(&output, &SourceOptions::default()).unwrap();
        let mut frame = Frame::default();
        let made = std::iter::from_fn(|| source.read(&mut frame).unwrap().then(|| frame.clone()));
        assert_eq!(made.collect::<Vec<_>>(), clean);
    }
}
