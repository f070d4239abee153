//! The speed of putting pixels on each bus and of taking them off it.

use featurebox_benchkit::{Bench, Picture, black_box};
use pixel_bus::{
    Coding, Format, Reader, Rgb, Settings, Uv, Word, Yuv, bt656, framebuffer, nibbles, rgb565,
    words,
};

fn main() {
    Bench::new(env!("CARGO_PKG_NAME"))
        .both_sizes(buses)
        .both_sizes(memory_words)
        .both_sizes(rgb)
        .standard(assembler);
}

fn buses(bench: &mut Bench, picture: &Picture) {
    // Each format has its name, the times that a 4:1:1 chroma sample is repeated, and the clocks in a pixel.
    let formats = [
        (Format::Yuv411, "4:1:1 nibbles", 1, 1),
        (Format::Yuv422, "4:2:2", 2, 1),
        (Format::Bt656, "BT.656", 2, 2),
    ];
    for (format, name, times, clocks) in formats {
        let settings = black_box(Settings::default().with_format(format));
        let (mut planes, pixels) = (picture.widened(times), picture.pixels());
        let (mut y, mut uv) = (vec![0; clocks * pixels], vec![0; clocks * pixels]);
        let bytes = 3 * pixels + 2 * planes.u.len();

        let job = format!("to {name}");
        let inputs: Vec<_> = picture.colours().into_iter().enumerate().collect();
        bench.clocked(&job, &inputs, |(clock, pixel)| settings.word(clock, pixel));
        bench.backends(&job, pixels, bytes, |backend| {
            let (line, bus) =
                (planes.each_ref().map(Vec::as_slice), Word { y: &mut *y, uv: &mut *uv });
            pixel_bus::pack(backend, &settings, line, bus).unwrap();
        });

        let (job, mut reader) = (format!("from {name}"), Reader::new());
        let words: Vec<_> =
            inputs.iter().map(|&(clock, pixel)| settings.word(clock, pixel)).collect();
        bench.clocked(&job, &words, |word| reader.step(&settings, true, word));
        bench.backends(&job, pixels, bytes, |backend| {
            let line = planes.each_mut().map(Vec::as_mut_slice);
            pixel_bus::unpack(backend, &settings, Word { y: &y, uv: &uv }, line).unwrap();
        });
    }
}

fn memory_words(bench: &mut Bench, picture: &Picture) {
    let (mut planes, mut memory, pixels) = (picture.widened(1), picture.blank(), picture.pixels());
    let coding = black_box(Coding::TWOS_COMPLEMENT);
    let inputs: Vec<_> = picture.colours().into_iter().enumerate().collect();
    let word = |(clock, Yuv { y, u, v })| {
        words::word(y, nibbles::nibble(Uv { u, v }.map(|it| coding.encode(it)), clock % 4))
    };
    bench.clocked("to 12-bit words", &inputs, word);
    bench.backends("to 12-bit words", pixels, pixels * 7 / 2, |backend| {
        words::pack(backend, coding, planes.each_ref().map(Vec::as_slice), &mut memory).unwrap();
    });
    let mut shifter = nibbles::Shifter::new();
    bench.clocked("from 12-bit words", &Vec::from_iter(inputs.into_iter().map(word)), |word| {
        let (y, nibble) = words::split(word);
        (y, shifter.step(nibble).map(|chroma| chroma.map(|it| coding.decode(it))))
    });
    bench.backends("from 12-bit words", pixels, pixels * 7 / 2, |backend| {
        let (luma, chroma) = planes.each_mut().map(Vec::as_mut_slice).split();
        words::luma(backend, &memory, luma).unwrap();
        words::chroma(backend, coding, &memory, chroma).unwrap();
    });
}

fn rgb(bench: &mut Bench, picture: &Picture) {
    let (planes, pixels) = (picture.widened(4), picture.pixels());
    let mut planes = Rgb { r: planes.v, g: planes.y, b: planes.u };
    let (mut y, mut uv) = (picture.blank(), picture.blank());
    let colours: Vec<_> =
        picture.colours().iter().map(|it| Rgb { r: it.v, g: it.y, b: it.u }).collect();
    let words: Vec<_> = colours.iter().copied().map(rgb565::word).collect();

    bench.clocked("to RGB565", &colours, rgb565::word);
    bench.backends("to RGB565", pixels, 5 * pixels, |backend| {
        let line = planes.each_ref().map(Vec::as_slice);
        rgb565::pack(backend, line, Word { y: &mut y, uv: &mut uv }).unwrap();
    });
    bench.clocked("from RGB565", &words, rgb565::pixel);
    bench.backends("from RGB565", pixels, 5 * pixels, |backend| {
        let line = planes.each_mut().map(Vec::as_mut_slice);
        rgb565::unpack(backend, Word { y: &y, uv: &uv }, line).unwrap();
    });

    let mut frame = picture.blank();
    bench.clocked("to a frame buffer", &colours, framebuffer::word);
    bench.backends("to a frame buffer", pixels, 5 * pixels, |backend| {
        framebuffer::pack(backend, planes.each_ref().map(Vec::as_slice), &mut frame).unwrap();
    });
}

fn assembler(bench: &mut Bench, picture: &Picture) {
    let [start, end] = [false, true].map(|end| bt656::Timing { end, ..Default::default() }.bytes());
    let samples: Vec<_> = picture.samples().iter().map(|&sample| sample.clamp(1, 254)).collect();
    let stream: Vec<_> =
        samples.chunks_exact(1440).flat_map(|line| [&start, line, &end].concat()).collect();
    let mut assembler = bt656::Assembler::<720>::new();
    bench.clocked("BT.656 bytes to lines", &stream, |byte| assembler.step(byte).unwrap().is_some());
}
