//! The speed of reading line 21, in samples: from one row, and by searching the top rows of each frame.

use featurebox_benchkit::{Bench, Picture, Sample, black_box};
use line21_slicer::{Modulator, Settings, Slicer, Slot};

const ROWS: usize = 16;

fn main() {
    Bench::new(env!("CARGO_PKG_NAME")).standard(slicers::<u8>).standard(slicers::<u16>);
}

fn slicers<T: Sample>(bench: &mut Bench, picture: &Picture<T>) {
    let (settings, width) = (Settings::default(), picture.width());
    let mut top = picture.samples();
    for row in top.chunks_mut(width).skip(1).take(2) {
        Modulator::new(&settings).line([0xC8, 0xE9], row);
    }

    let row = &top[width..2 * width];
    bench.plain("one row", width, || {
        assert!(line21_slicer::reference(&settings, black_box(row)).unwrap().is_some());
    });
    bench.backends("one row", width, size_of_val(row), |backend| {
        assert!(line21_slicer::line(backend, &settings, black_box(row)).unwrap().is_some());
    });

    let slots = vec![Slot::EMPTY; ROWS * Slot::PER_ROW];
    let (mut slicer, mut frame) = (Slicer::new(&settings, width, ROWS, slots).unwrap(), 0);
    bench.backends("search of 16 rows", top.len(), size_of_val(&*top), |backend| {
        black_box(slicer.push(backend, frame, picture.view(&top)).unwrap());
        frame += 1;
    });
}
