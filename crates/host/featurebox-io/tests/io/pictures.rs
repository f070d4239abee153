use std::collections::BTreeMap;
use std::fs;
use std::io::Cursor;

use featurebox_io::{Error, Format, Layout, Sink, SinkOptions};

const RGB: Format = Format::new(2, 1, Layout::Rgb);

/// The files that two frames give, and the notices.
fn written(name: &str) -> (BTreeMap<String, Vec<u8>>, Vec<String>) {
    let folder = tempfile::tempdir().unwrap();
    let mut sink = Sink::create(&folder.path().join(name), RGB, None, &Default::default()).unwrap();
    b"aA".iter().for_each(|&first| sink.write(&crate::ramp(RGB, first)).unwrap());
    let notices = sink.take_notices();
    sink.finish().unwrap();
    let files = fs::read_dir(folder.path()).unwrap().map(Result::unwrap);
    let read =
        |it: fs::DirEntry| (it.file_name().into_string().unwrap(), fs::read(it.path()).unwrap());
    (files.map(read).collect(), notices)
}

#[test]
fn every_frame_of_a_png_gets_a_file() {
    let (files, notices) = written("a.png");
    assert_eq!(Vec::from_iter(files.keys()), ["a.000001.png", "a.png"]);
    assert!(notices[0].contains("a.000001.png"));
    let mut pixels = [0; 6];
    let mut reader = png::Decoder::new(Cursor::new(&files["a.000001.png"])).read_info().unwrap();
    reader.next_frame(&mut pixels).unwrap();
    assert_eq!(&pixels, b"ABCDEF");
}

#[test]
fn frames_follow_one_another_unless_the_name_has_a_number() {
    assert_eq!(written("a.rgb").0["a.rgb"], b"abcdefABCDEF");
    assert_eq!(written("5%.ppm").0["5%.ppm"], b"P6\n2 1\n255\nabcdefP6\n2 1\n255\nABCDEF");
    let (files, notices) = written("a%03d.ppm");
    assert_eq!((Vec::from_iter(files.keys()).len(), notices.len()), (2, 0));
    assert_eq!(files["a001.ppm"], b"P6\n2 1\n255\nABCDEF");
}

#[test]
fn each_kind_of_file_asks_for_its_format() {
    let mut deep = Format::new(8, 4, Layout::Yuv444);
    deep.depth = 10;
    let wanted = |name: &str, chroma| {
        let mut options = SinkOptions::default();
        options.chroma = chroma;
        Sink::format_for(name.as_ref(), deep, &options).map(|it| (it.layout, it.depth))
    };
    assert_eq!(wanted("a.MKV", None).unwrap(), (Layout::Yuv444, 10));
    assert_eq!(wanted("a.mkv", Some(Layout::Yuv411)).unwrap(), (Layout::Yuv422, 10));
    assert_eq!(wanted("a.mp4", None).unwrap(), (Layout::Yuv420, 8));
    assert_eq!(wanted("a.mp4", Some(Layout::Yuv422)).unwrap(), (Layout::Yuv422, 8));
    assert_eq!(wanted("a.png", None).unwrap(), (Layout::Rgb, 8));
    assert!(matches!(wanted("a%d.jpg", None), Err(Error::Unsupported { .. })));
}
