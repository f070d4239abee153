//! A video's format, with words and fractions for its properties.

use featurebox_pipeline::{self as engine, FieldOrder, Layout, Matrix, Range, Ratio, Scan, Siting};
use pyo3::prelude::*;
use pyo3::types::PyTuple;

use crate::value_error;

/// A property's name, and the word for each of its values.
struct Words<T: 'static>(&'static str, &'static [(&'static str, T)]);

const LAYOUTS: Words<Layout> = Words(
    "layout",
    &[
        ("mono", Layout::Mono),
        ("411", Layout::Yuv411),
        ("420", Layout::Yuv420),
        ("422", Layout::Yuv422),
        ("444", Layout::Yuv444),
        ("rgb", Layout::Rgb),
    ],
);
const SCANS: Words<Scan> = Words(
    "scan",
    &[
        ("tff", Scan::Interlaced(FieldOrder::TopFirst)),
        ("bff", Scan::Interlaced(FieldOrder::BottomFirst)),
        ("progressive", Scan::Progressive),
        ("unknown", Scan::Unknown),
    ],
);
const RANGES: Words<Range> = Words("range", &[("limited", Range::Limited), ("full", Range::Full)]);
const SITINGS: Words<Siting> = Words(
    "siting",
    &[("left", Siting::Left), ("centre", Siting::Centre), ("topleft", Siting::TopLeft)],
);
const MATRICES: Words<Matrix> = Words(
    "matrix",
    &[("bt601", Matrix::Bt601), ("bt709", Matrix::Bt709), ("bt2020", Matrix::Bt2020)],
);

impl<T: Copy + PartialEq> Words<T> {
    fn read(&self, given: &str) -> PyResult<T> {
        let Self(name, words) = self;
        let found = words.iter().find(|(word, _)| word.eq_ignore_ascii_case(given));
        found.map(|&(_, value)| value).ok_or_else(|| {
            let words = Vec::from_iter(words.iter().map(|&(word, _)| word)).join(", ");
            value_error(format!("the {name} is `{given}`, but must be one of {words}"))
        })
    }

    fn word(&self, value: T) -> &'static str {
        self.1.iter().find(|(_, it)| *it == value).map_or("unknown", |(word, _)| word)
    }
}

/// A video's picture size, sample layout and display properties.
#[pyclass(module = "featurebox", frozen, eq)]
#[derive(PartialEq)]
pub(crate) struct Format(pub(super) engine::Format);

#[pymethods]
impl Format {
    #[new]
    #[pyo3(signature = (
        width, height, layout, *, depth = 8, scan = "unknown", rate = None, range = None,
        siting = "left", matrix = None, aspect = None
    ))]
    #[expect(clippy::too_many_arguments, reason = "they are keywords in Python")]
    fn new(
        width: usize,
        height: usize,
        layout: &str,
        depth: i64,
        scan: &str,
        rate: Option<&Bound<'_, PyAny>>,
        range: Option<&str>,
        siting: &str,
        matrix: Option<&str>,
        aspect: Option<&Bound<'_, PyAny>>,
    ) -> PyResult<Self> {
        let mut format = engine::Format::new(width, height, LAYOUTS.read(layout)?);
        format.check_size().map_err(value_error)?;
        if !(8..=16).contains(&depth) {
            return Err(value_error(format!("the depth is {depth}, but must be from 8 to 16")));
        }
        format.depth = depth as u8;
        format.scan = SCANS.read(scan)?;
        format.rate = rate.map_or(Ok(format.rate), |it| ratio("rate", it))?;
        format.range = range.map_or(Ok(format.range), |it| RANGES.read(it))?;
        format.siting = SITINGS.read(siting)?;
        format.matrix = matrix.map(|it| MATRICES.read(it)).transpose()?;
        format.aspect = aspect.map(|it| ratio("aspect", it)).transpose()?;
        Ok(Self(format))
    }

    #[getter]
    const fn width(&self) -> usize {
        self.0.width
    }

    #[getter]
    const fn height(&self) -> usize {
        self.0.height
    }

    /// "mono", "411", "420", "422", "444" or "rgb".
    #[getter]
    fn layout(&self) -> &'static str {
        LAYOUTS.word(self.0.layout)
    }

    /// Bits in a sample. Planes are uint8 at 8 bits, and uint16 above.
    #[getter]
    const fn depth(&self) -> u8 {
        self.0.depth
    }

    /// "tff", "bff", "progressive" or "unknown".
    #[getter]
    fn scan(&self) -> &'static str {
        SCANS.word(self.0.scan)
    }

    /// Frames a second.
    #[getter]
    fn rate<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        fraction(py, &self.0.rate.to_string())
    }

    /// "limited" or "full".
    #[getter]
    fn range(&self) -> &'static str {
        RANGES.word(self.0.range)
    }

    /// Where subsampled chroma lies: "left", "centre" or "topleft".
    #[getter]
    fn siting(&self) -> &'static str {
        SITINGS.word(self.0.siting)
    }

    /// "bt601", "bt709" or "bt2020", if it is known.
    #[getter]
    fn matrix(&self) -> Option<&'static str> {
        self.0.matrix.map(|it| MATRICES.word(it))
    }

    /// A pixel's width over its height, if it is known.
    #[getter]
    fn aspect<'py>(&self, py: Python<'py>) -> PyResult<Option<Bound<'py, PyAny>>> {
        self.0.aspect.map(|it| fraction(py, &it.to_string())).transpose()
    }

    /// The shape of each plane's array.
    #[getter]
    fn shapes<'py>(&self, py: Python<'py>) -> PyResult<Vec<Bound<'py, PyTuple>>> {
        let shapes = super::planes::shapes(&self.0).into_iter();
        shapes.map(|shape| PyTuple::new(py, shape)).collect()
    }

    fn __repr__(&self) -> String {
        format!("<format {}, {}, {} frames a second>", self.0, self.scan(), self.0.rate)
    }
}

fn fraction<'py>(py: Python<'py>, text: &str) -> PyResult<Bound<'py, PyAny>> {
    py.import("fractions")?.call_method1("Fraction", (text,))
}

/// Reads a positive number or fraction, or its text.
pub(crate) fn ratio(name: &str, value: &Bound<'_, PyAny>) -> PyResult<Ratio> {
    let exact = fraction(value.py(), &value.to_string());
    let terms = exact.and_then(|it| it.call_method0("as_integer_ratio")?.extract::<(u64, u64)>());
    let ratio = terms.ok().and_then(|(num, den)| Ratio::new(num, den));
    ratio.ok_or_else(|| {
        value_error(format!("the {name} is {value:?}, but must be a positive number"))
    })
}
