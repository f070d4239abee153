//! The speed of the de-interlacer, which makes two progressive frames from each interlaced one.

use featurebox_benchkit::{Bench, Picture, Sample, black_box};
use vt_deinterlace::{Fields, Parity, Settings};

fn main() {
    Bench::new(env!("CARGO_PKG_NAME")).both_sizes(deinterlace::<u8>).standard(deinterlace::<u16>);
}

fn deinterlace<T: Sample>(bench: &mut Bench, picture: &Picture<T>) {
    let (job, settings, mut output) = ("luma", Settings::default(), picture.blank());
    let fields = [2, 3].map(|time| {
        let around = |step| [time - step, time + step].map(|time| Some(picture.field(time).y));
        let (parity, own) = (Parity::of_row(time), picture.field(time).y);
        Fields { parity, own, adjacent: around(1), distant: around(2) }
    });

    // Both forms work out one missing pixel for each pixel of the input.
    let rows: Vec<_> = picture.few_rows().map(|y| fields[0].rows(y / 2)).collect();
    bench.plain(job, rows.len() * picture.width(), || {
        for (rows, row) in rows.iter().zip(black_box(&mut output).chunks_mut(picture.width())) {
            vt_deinterlace::reference(&settings, rows, row).unwrap();
        }
    });
    bench.backends(job, picture.pixels(), 5 * picture.bytes(), |backend| {
        for fields in &fields {
            let output = picture.view_mut(&mut output);
            vt_deinterlace::field(backend, &settings, fields, output).unwrap();
        }
    });
}
