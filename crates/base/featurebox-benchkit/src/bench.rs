//! Runs jobs under criterion, with the IDs that `cargo xtask bench` reads.

use std::fmt;
use std::hint::black_box;
use std::time::Duration;

use criterion::{BenchmarkId, Criterion, SamplingMode, Throughput};
use featurebox_core::{LengthError, Plane};
use featurebox_simd::{Backend, Form, Sample};

use crate::{MEMCPY, PLAIN, Picture, Size};

/// The benchmarks of one crate.
pub struct Bench {
    criterion: Criterion,
    package: &'static str,
    /// The size and depth of the picture that is being measured.
    size: Size,
    bits: u32,
}

impl Bench {
    /// Reads criterion's command line. By default a benchmark takes a second, since a crate has dozens.
    pub fn new(package: &'static str) -> Self {
        let criterion = Criterion::default()
            .warm_up_time(Duration::from_millis(200))
            .measurement_time(Duration::from_millis(800))
            .sample_size(20)
            .nresamples(10_000)
            .configure_from_args();
        Self { criterion, package, size: Size::STANDARD, bits: 8 }
    }

    /// Runs `jobs` on a picture of 720x576.
    pub fn standard<T: Sample>(&mut self, jobs: fn(&mut Self, &Picture<T>)) -> &mut Self {
        self.at(Size::STANDARD, jobs)
    }

    /// Runs `jobs` on pictures of 720x576 and 1920x1080.
    pub fn both_sizes<T: Sample>(&mut self, jobs: fn(&mut Self, &Picture<T>)) -> &mut Self {
        self.at(Size::STANDARD, jobs).at(Size::HIGH, jobs)
    }

    fn at<T: Sample>(&mut self, size: Size, jobs: fn(&mut Self, &Picture<T>)) -> &mut Self {
        (self.size, self.bits) = (size, T::BITS);
        jobs(self, &Picture::new(size));
        self
    }

    /// Times a clocked form, which takes one of `inputs` in each step.
    pub fn clocked<In: Copy, Out>(
        &mut self,
        job: &str,
        inputs: &[In],
        mut step: impl FnMut(In) -> Out,
    ) {
        self.plain(job, inputs.len(), || {
            for &input in black_box(inputs) {
                black_box(step(input));
            }
        });
    }

    /// Times a chip's or a board's `run` on each back end. It gets `inputs` a few lines at a time.
    pub fn run<In, Out: Clone + Default>(
        &mut self,
        job: &str,
        inputs: &[In],
        mut run: impl FnMut(Backend, &[In], &mut [Out]) -> Result<usize, LengthError>,
    ) {
        const CLOCKS: usize = 4096;
        let mut outputs = vec![Out::default(); CLOCKS];
        let bytes = inputs.len() * (size_of::<In>() + size_of::<Out>());
        self.backends(job, inputs.len(), bytes, |backend| {
            for inputs in black_box(inputs).chunks(CLOCKS) {
                run(backend, inputs, black_box(&mut outputs[..inputs.len()])).unwrap();
            }
        });
    }

    /// Times a form that takes no back end, and handles `items` in a pass.
    ///
    /// Memory does not limit such a form, so it is timed only at the standard size.
    pub fn plain(&mut self, job: &str, items: usize, mut pass: impl FnMut()) {
        if self.size == Size::STANDARD {
            self.time(job, PLAIN, items, &mut pass);
        }
    }

    /// Times a line form that makes a row of `width` samples from each row of `input`.
    pub fn rows<T: Sample>(
        &mut self,
        job: &str,
        input: Plane<'_, T>,
        width: usize,
        mut line: impl FnMut(Backend, &[T], &mut [T]),
    ) {
        let (pixels, mut output) =
            (input.width() * input.height(), vec![T::default(); width * input.height()]);
        self.backends(job, pixels, (pixels + output.len()) * size_of::<T>(), |backend| {
            for (input, output) in input.rows().zip(black_box(&mut output).chunks_mut(width)) {
                line(backend, input, output);
            }
        });
    }

    /// Times a pass over `items` on each back end, and a copy that reads and writes as many `bytes`.
    pub fn backends(
        &mut self,
        job: &str,
        items: usize,
        bytes: usize,
        mut pass: impl FnMut(Backend),
    ) {
        for backend in Backend::all() {
            self.time(job, backend.name(), items, &mut || pass(backend));
        }
        let (from, mut to) = (vec![1_u8; bytes / 2], vec![2_u8; bytes / 2]);
        self.time(job, MEMCPY, items, &mut || black_box(&mut to).copy_from_slice(black_box(&from)));
    }

    /// Times a job on whole planes of luma. `prepare` gets the picture's frames, and returns the pass.
    ///
    /// A pass that is given no back end is the plain form, which gets only the frames' top 32 rows.
    pub fn planes<T: Sample, Pass: FnMut(Option<Backend>)>(
        &mut self,
        job: &str,
        picture: &Picture<T>,
        prepare: impl Fn(&[Plane<'_, T>]) -> Pass,
    ) {
        const PLAIN_ROWS: usize = 32;
        let (width, frames) = (picture.width(), picture.raw().chunks(picture.size().samples()));
        let [mut plain, mut fast] = [PLAIN_ROWS, picture.size().height].map(|rows| {
            let luma = frames.clone().map(|frame| Plane::new(frame, width, rows).unwrap());
            prepare(&luma.collect::<Vec<_>>())
        });
        self.plain(job, width * PLAIN_ROWS, || plain(None));
        self.backends(job, picture.pixels(), 2 * picture.bytes(), |backend| fast(Some(backend)));
    }

    /// Times a pass over the luma of three successive frames, in every form.
    pub fn frames<T: Sample>(
        &mut self,
        job: &str,
        picture: &Picture<T>,
        mut pass: impl FnMut(Form, [Plane<'_, T>; 3]),
    ) {
        let frames = [0, 1, 2].map(|index| picture.frame(index).y);
        self.plain(job, picture.pixels(), || pass(Form::Reference, frames));
        self.backends(job, picture.pixels(), 2 * picture.bytes(), |it| pass(it.into(), frames));
    }

    /// Times one way to do a job, such as another library's.
    pub fn time(&mut self, job: &str, runner: &str, items: usize, pass: &mut dyn FnMut()) {
        let depth = if self.bits == 8 { String::new() } else { format!(", {} bits", self.bits) };
        self.criterion
            .benchmark_group(format!("{}, {job}{depth}", self.package))
            .throughput(Throughput::Elements(items as u64))
            .sampling_mode(SamplingMode::Flat)
            .bench_function(BenchmarkId::new(runner, self.size), |bencher| {
                bencher.iter(&mut *pass)
            });
    }
}

impl fmt::Debug for Bench {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Bench").field("package", &self.package).finish_non_exhaustive()
    }
}
