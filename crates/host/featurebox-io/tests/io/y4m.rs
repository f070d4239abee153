use std::fs;

use featurebox_io::y4m::Reader;
use featurebox_io::{
    FieldOrder, Format, Frame, Layout, Range, Ratio, Scan, Sink, Siting, Source, SourceOptions,
};

#[test]
fn frames_and_tags_come_back() {
    let folder = tempfile::tempdir().unwrap();
    for (index, layout) in [Layout::Mono, Layout::Yuv411, Layout::Yuv420].into_iter().enumerate() {
        let path = folder.path().join(format!("{index}.y4m"));
        let mut format = Format::new(7, 3, layout);
        (format.rate, format.aspect, format.range) = (Ratio::NTSC, Ratio::new(8, 9), Range::Full);
        format.scan = Scan::Interlaced(FieldOrder::BottomFirst);
        format.siting = if layout == Layout::Yuv420 { Siting::TopLeft } else { Siting::Left };
        let frames = [0, 50, 100, 150].map(|first| crate::ramp(format, first));
        let mut sink = Sink::create(&path, format, None, &Default::default()).unwrap();
        frames.iter().for_each(|frame| sink.write(frame).unwrap());
        sink.finish().unwrap();

        let mut options = SourceOptions::default();
        (options.start, options.frames) = (1, Some(2));
        let (mut source, mut frame) = (Source::open(&path, &options).unwrap(), Frame::default());
        assert_eq!(source.frames(), Some(2));
        let read = std::iter::from_fn(|| source.read(&mut frame).unwrap().then(|| frame.clone()));
        assert_eq!(Vec::from_iter(read), frames[1..3]);
    }
}

#[test]
fn faults_name_their_frame_and_cause() {
    for (stream, cause) in [
        ("RIFF", "YUV4MPEG2"),
        ("YUV4MPEG2 W2\n", "height"),
        ("YUV4MPEG2 W16385 H1\n", "limit of 16384"),
        ("YUV4MPEG2 W16384 H16384\n", "pixels"),
        ("YUV4MPEG2 W2 H1 C311\n", "311"),
        ("YUV4MPEG2 W2 H1 Im\n", "mixed"),
        ("YUV4MPEG2 W2 H1 Cmono\nFRAME Xa\nabFRAME\na", "frame 1: truncated"),
        ("YUV4MPEG2 W2 H1 Cmono\nFRAME\nabcFRAME\n", "frame 1: no FRAME marker"),
    ] {
        let error = Reader::new(crate::input(stream)).and_then(|mut it| it.skip(9)).unwrap_err();
        assert!(error.to_string().contains(cause), "{error}");
    }
}

#[test]
fn other_depths_are_rounded_to_ten_bits() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("deep");
    let samples = [256, 258, 4095].map(u16::to_le_bytes).concat();
    fs::write(&path, [&b"YUV4MPEG2 W3 H1 F25:1 Cmono12\nFRAME\n"[..], &samples].concat()).unwrap();
    let (mut source, mut frame) =
        (Source::open(&path, &Default::default()).unwrap(), Frame::default());
    assert!(source.read(&mut frame).unwrap());
    assert_eq!((frame.format().depth, frame.samples::<u16>(0)), (10, &[64, 65, 1023][..]));
    assert!(source.take_notices()[0].contains("12 bits"));
}
