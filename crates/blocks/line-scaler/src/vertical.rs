//! Chroma rows from 4:2:0 to one for each picture row, and back.

use featurebox_core::saved_settings;
use featurebox_simd::dispatch;
use featurebox_simd::lanes::{Lanes, Samples, starts};

use crate::taps::Taps;
use crate::{Backend, Kernel, LengthError, Parity, Plane, Sample, Siting};

/// What a plane holds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Scan {
    /// One picture.
    #[default]
    Progressive,
    /// Two woven fields, which are never mixed.
    Interlaced,
    /// One field alone.
    Field(Parity),
}

/// The default is linear interpolation of a progressive picture whose chroma is centred, as in MPEG.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Settings {
    scan: Scan,
    siting: Siting,
    kernel: Kernel,
}

impl Default for Settings {
    fn default() -> Self {
        Self { scan: Scan::default(), siting: Siting::Centred, kernel: Kernel::default() }
    }
}

impl Settings {
    /// Sets what the planes hold.
    #[must_use]
    pub const fn with_scan(self, scan: Scan) -> Self {
        Self { scan, ..self }
    }

    /// Sets where a 4:2:0 row lies in the frame.
    #[must_use]
    pub const fn with_siting(self, siting: Siting) -> Self {
        Self { siting, ..self }
    }

    /// Sets the interpolation for upsampling.
    #[must_use]
    pub const fn with_kernel(self, kernel: Kernel) -> Self {
        Self { kernel, ..self }
    }

    /// What the planes hold.
    pub const fn scan(&self) -> Scan {
        self.scan
    }

    /// Where a 4:2:0 row lies in the frame.
    pub const fn siting(&self) -> Siting {
        self.siting
    }

    /// The interpolation for upsampling.
    pub const fn kernel(&self) -> Kernel {
        self.kernel
    }

    /// The filter that makes full-height row `row` from a 4:2:0 plane of `height` rows.
    pub fn upsample(&self, row: usize, height: usize) -> Filter {
        let (row, quarters, field) = self.locate(row);
        // A quarter of a picture row is an eighth of a chroma row.
        let taps = Taps::at(self.kernel, 4 * (row % 2) as i32 - i32::from(quarters));
        Filter::new(taps, row / 2, field, height)
    }

    /// The filter that makes 4:2:0 row `row` from a full plane of `height` rows.
    pub fn downsample(&self, row: usize, height: usize) -> Filter {
        let (row, quarters, field) = self.locate(row);
        // A triangle that reaches two rows each way from the chroma row.
        let slope = 4 * quarters;
        let taps = Taps { first: -1, weights: [16 - slope, 32 - slope, 16 + slope, slope] };
        Filter::new(taps, row.saturating_mul(2), field, height)
    }

    /// The row's number in its own picture, the quarters of a row by which that picture's chroma
    /// lies below its even rows, and its field if the plane holds two.
    fn locate(&self, row: usize) -> (usize, i8, Option<Parity>) {
        let centred = i8::from(self.siting == Siting::Centred);
        let in_field = |parity| centred + 2 * i8::from(parity == Parity::Bottom);
        match self.scan {
            Scan::Progressive => (row, 2 * centred, None),
            Scan::Field(parity) => (row, in_field(parity), None),
            Scan::Interlaced => (row / 2, in_field(Parity::of_row(row)), Some(Parity::of_row(row))),
        }
    }
}

saved_settings! {
    impl[] Settings, version 1:
    { scan: with_scan, siting: with_siting, kernel: with_kernel }
}

/// The four rows and weights that make one output row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Filter {
    rows: [usize; 4],
    taps: Taps,
}

impl Filter {
    fn new(taps: Taps, reference: usize, field: Option<Parity>, height: usize) -> Self {
        // A plane of one row has no bottom field, so that row serves both.
        let (first, stride, rows) = match field {
            Some(parity) if height > 1 => (parity.first_row(), 2, parity.rows(height)),
            _ => (0, 1, height),
        };
        let row =
            |tap| reference.saturating_add_signed(taps.first + tap).min(rows.saturating_sub(1));
        Self { rows: [0, 1, 2, 3].map(|tap| first + stride * row(tap)), taps }
    }

    /// The input rows, from the top. Past an edge, the picture's outermost row is repeated.
    pub const fn rows(&self) -> [usize; 4] {
        self.rows
    }

    /// The clocked form, without latency: one column's samples of [`Filter::rows`] give its output.
    ///
    /// A `u16` sample has 10 bits, and a larger value counts as 1023: see [`depth`](crate::depth).
    #[inline]
    pub fn step<T: Sample>(&self, column: [T; 4]) -> T {
        self.taps.apply(column)
    }

    /// The line form, on the lines that [`Filter::rows`] names.
    ///
    /// A `u16` sample has 10 bits, and a larger value counts as 1023: see [`depth`](crate::depth).
    ///
    /// # Errors
    /// If the lines differ in length.
    pub fn line<T: Sample>(
        &self,
        backend: Backend,
        input: [&[T]; 4],
        output: &mut [T],
    ) -> Result<(), LengthError> {
        for line in input {
            LengthError::check("output", output.len(), line.len())?;
        }
        dispatch!(backend, simd => kernel(simd, &self.taps, input, output));
        Ok(())
    }
}

/// Makes full-height row `row` from the 4:2:0 plane `input`.
///
/// # Errors
/// If the plane has no rows, or `output` is not as long as it is wide.
pub fn upsample<T: Sample>(
    backend: Backend,
    settings: &Settings,
    input: Plane<'_, T>,
    row: usize,
    output: &mut [T],
) -> Result<(), LengthError> {
    from_plane(backend, &settings.upsample(row, input.height()), input, output)
}

/// Makes 4:2:0 row `row` from the full-height plane `input`.
///
/// # Errors
/// If the plane has no rows, or `output` is not as long as it is wide.
pub fn downsample<T: Sample>(
    backend: Backend,
    settings: &Settings,
    input: Plane<'_, T>,
    row: usize,
    output: &mut [T],
) -> Result<(), LengthError> {
    from_plane(backend, &settings.downsample(row, input.height()), input, output)
}

fn from_plane<T: Sample>(
    backend: Backend,
    filter: &Filter,
    input: Plane<'_, T>,
    output: &mut [T],
) -> Result<(), LengthError> {
    LengthError::check_within("the plane's height", input.height(), 1..=usize::MAX)?;
    filter.line(backend, filter.rows.map(|row| input.row(row)), output)
}

#[inline(always)]
fn kernel<S: Lanes, T: Sample>(simd: S, taps: &Taps, input: [&[T]; 4], output: &mut [T]) {
    for at in starts(output.len(), Samples::<S, T>::LEN) {
        let mut column = [Samples::splat(simd, 0); 4];
        for (samples, line) in column.iter_mut().zip(input) {
            *samples = Samples::load(simd, line, at);
        }
        taps.apply_lanes(simd, column).store(output, at);
    }
}
