//! The speed of the medians and of the field difference.

use featurebox_benchkit::{Backend, Bench, Picture, Sample, black_box};
use median_lfr::{LengthError, Rows, difference, saa7158};

fn main() {
    Bench::new(env!("CARGO_PKG_NAME")).both_sizes(filters::<u8>).standard(filters::<u16>);
}

fn filters<T: Sample>(bench: &mut Bench, picture: &Picture<T>) {
    let rows = picture.few_rows().map(|y| Rows::around(picture.luma(), y));
    let columns = rows.flat_map(|rows| (0..picture.width()).map(move |x| rows.map(|row| row[x])));
    let columns: Vec<_> = columns.collect();

    bench.clocked("plain", &columns, median_lfr::step);
    frame(bench, picture, "plain", median_lfr::line);

    let mut filter = saa7158::Filter::new();
    bench.clocked("SAA7158", &columns, |column| filter.step(column));
    frame(bench, picture, "SAA7158", saa7158::line);

    // Each of a frame's two fields is compared with the field after it.
    let (job, settings) = ("movie phase", difference::Settings::MOVIE_PHASE);
    let mut sum = difference::Accumulator::new();
    bench.clocked(job, &columns, |column| {
        sum.step(&settings, column.above, column.other);
        sum.total()
    });
    let fields = [0, 1, 2].map(|index| picture.field(index).y);
    bench.backends(job, picture.pixels(), 2 * picture.bytes(), |backend| {
        for pair in fields.windows(2) {
            for (first, second) in pair[0].rows().zip(pair[1].rows()) {
                black_box(difference::line(backend, &settings, first, second).unwrap());
            }
        }
    });
}

/// Makes a progressive frame from the top field, so half of the rows are copied.
fn frame<T: Sample>(
    bench: &mut Bench,
    picture: &Picture<T>,
    job: &str,
    line: impl Fn(Backend, Rows<&[T]>, &mut [T]) -> Result<(), LengthError>,
) {
    let (luma, mut output) = (picture.luma(), picture.blank());
    bench.backends(job, picture.pixels(), 2 * picture.bytes(), |backend| {
        for (y, row) in black_box(&mut output).chunks_mut(picture.width()).enumerate() {
            match y % 2 {
                0 => row.copy_from_slice(luma.row(y)),
                _ => line(backend, Rows::around(luma, y), row).unwrap(),
            }
        }
    });
}
