//! Runs a job under criterion, and writes its best time to `blocks.jsonl`.

use std::fs::File;
use std::hint::black_box;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use criterion::{BenchmarkId, Criterion, SamplingMode, Throughput};
use featurebox_simd::Backend;

use crate::picture::Picture;

/// One pass over one picture.
#[derive(Clone, Copy)]
pub struct Job<'a> {
    pub name: &'a str,
    pub picture: &'a Picture,
    /// Pixels, clocks or rows in a pass.
    pub items: usize,
}

impl Picture {
    /// A job that handles each pixel once.
    pub fn job<'a>(&'a self, name: &'a str) -> Job<'a> {
        Job { name, picture: self, items: self.pixels() }
    }
}

pub struct Harness {
    criterion: Criterion,
    folder: PathBuf,
    results: File,
}

impl Harness {
    pub fn new() -> Self {
        let folder = std::env::var_os("FEATUREBOX_BENCH_DIR").expect("run `cargo xtask bench`");
        let folder = PathBuf::from(folder);
        let criterion = Criterion::default().nresamples(1001).configure_from_args();
        let results = File::create(folder.join("blocks.jsonl")).expect("the folder is writable");
        Self { criterion, folder, results }
    }

    pub fn folder(&self) -> &Path {
        &self.folder
    }

    /// Times a line form on each back end, and a copy that moves as many `bytes`, read and written.
    pub fn backends(&mut self, job: Job, bytes: usize, mut pass: impl FnMut(Backend)) {
        for backend in Backend::all() {
            self.time(job, backend.name(), &mut || pass(backend));
        }
        let (from, mut to) = (vec![1_u8; bytes / 2], vec![2_u8; bytes / 2]);
        self.time(job, "memcpy", &mut || black_box(&mut to).copy_from_slice(black_box(&from)));
    }

    /// Times one way to do a job.
    pub fn time(&mut self, job: Job, runner: &str, pass: &mut dyn FnMut()) {
        let size = format!("{}x{}", job.picture.width, job.picture.height);
        let mut best = Duration::MAX;
        let mut group = self.criterion.benchmark_group(job.name);
        group.throughput(Throughput::Elements(job.items as u64)).sampling_mode(SamplingMode::Flat);
        group.bench_function(BenchmarkId::new(runner, &size), |bencher| {
            bencher.iter_custom(|passes| {
                let started = Instant::now();
                (0..passes).for_each(|_| pass());
                let elapsed = started.elapsed();
                best = best.min(elapsed.div_f64(passes as f64));
                elapsed
            });
        });
        group.finish();
        if best < Duration::MAX {
            let speed = job.items as f64 / best.as_secs_f64();
            let line = serde_json::json!({"job": job.name, "size": size, "runner": runner, "speed": speed});
            writeln!(self.results, "{line}").expect("the disk has room");
        }
    }
}
