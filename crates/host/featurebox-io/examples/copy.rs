//! Copies a video to another container, with its sound: `copy IN OUT [START]`.

use std::path::Path;

use featurebox_io::{Frame, Sink, SinkOptions, Source, SourceOptions};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    let [input, output, rest @ ..] = arguments.as_slice() else {
        return Err("usage: copy IN OUT [START]".into());
    };
    let mut options = SourceOptions::default();
    options.start = rest.first().map_or(Ok(0), |start| start.parse())?;
    let mut source = Source::open(Path::new(input), &options)?;
    let (format, origin) = (*source.format(), Some(source.origin()));
    let mut sink = Sink::create(Path::new(output), format, origin, &SinkOptions::default())?;

    let mut frame = Frame::default();
    let ending = loop {
        match source.read(&mut frame) {
            Ok(true) => sink.write(&frame)?,
            ending => break ending,
        }
        for notice in source.take_notices().into_iter().chain(sink.take_notices()) {
            eprintln!("{notice}");
        }
    };
    match ending {
        Ok(_) => Ok(sink.finish()?),
        Err(fault) => Err(format!("{fault}; kept {:?}", sink.keep()?).into()),
    }
}
