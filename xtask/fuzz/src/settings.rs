//! What is typed: stages, blocks and plots with their `field=value` lists, time codes and options.

use featurebox_captions::Offset;
use featurebox_captions::source::Rows;
use featurebox_io::timecode::Timecode;
use featurebox_io::{FieldOrder, Format, Frame, Layout, Ratio, Scan};
use featurebox_lab::plot::Figure;
use featurebox_lab::vectors::{Options, Set};
use featurebox_probe::bus::{Address, Rate};
use featurebox_video::{Backend, Pipeline, StageSpec};

use crate::support::Choices;

pub fn all(bytes: &[u8]) {
    let Ok(text) = str::from_utf8(bytes).map(str::trim_end) else { return };
    let _ = (text.parse::<Offset>(), text.parse::<Rows>(), Ratio::parse(text));
    let _ = (text.parse::<Address>(), text.parse::<Rate>());
    let _ = Set::of_block(text, &Options::default());
    timecode(text);
    if let Some((spec, vary)) = text.split_once(" --vary ") {
        let _ = Figure::measure(&[spec], Some(vary)).map(|plot| plot.svg());
    }
    // That field names a file, which would be opened.
    if let Ok(stage) = text.parse()
        && !text.to_lowercase().contains("captions")
    {
        let _ = run(stage, Choices::of(bytes));
    }
}

fn timecode(text: &str) {
    let Ok(code) = text.parse::<Timecode>() else { return };
    assert_eq!(code.to_string().parse(), Ok(code));
    if let Ok(frame) = code.frame(code.counting()) {
        assert_eq!(Timecode::of_frame(frame, code.counting()).frame(code.counting()), Ok(frame));
    }
}

/// Settings that were accepted must also work, on pictures of awkward sizes.
fn run(stage: StageSpec, mut choices: Choices) -> featurebox_video::Result<Vec<Frame>> {
    let (width, height) = choices.pick(&[(32, 8), (1, 1), (7, 3), (2, 2), (70, 5)]);
    let layout = choices.pick(&[Layout::Yuv411, Layout::Yuv420, Layout::Yuv444, Layout::Mono]);
    let mut format = Format::new(width, height, layout);
    format.scan = choices.pick(&[Scan::Interlaced(FieldOrder::TopFirst), Scan::Progressive]);
    let mut frame = Frame::new(format);
    for plane in 0..3 {
        frame
            .samples_mut(plane)
            .iter_mut()
            .zip([0, 0, u8::MAX].repeat(width * height))
            .for_each(|(sample, value)| *sample = value);
    }
    Pipeline::new(&[stage], format, Backend::detect())?.process(vec![frame; 2])
}
