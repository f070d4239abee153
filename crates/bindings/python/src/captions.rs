//! The caption decoder: from byte pairs to screens and subtitles.

use cc608_decoder::{Cell, Decoder, Row, Settings};
use featurebox_captions::render::{Options, Renderer, Selection};
use featurebox_captions::{Clock, Pair};
use numpy::{PyReadonlyArray2, PyUntypedArrayMethods};
use pyo3::prelude::*;

use crate::arrays::{array_of, mask_of, shape_text};
use crate::value_error;
use crate::video::ratio;

/// Decodes one service, "CC1" to "CC4" or "T1" to "T4", from the byte pairs of its field.
#[pyclass(module = "featurebox")]
pub(crate) struct CaptionDecoder {
    decoder: Box<Decoder>,
    frames: u64,
}

impl CaptionDecoder {
    /// Takes a frame, and returns whether that changed the screen.
    fn take(&mut self, pair: Option<[u8; 2]>) -> bool {
        self.frames += 1;
        self.decoder.step(&Settings::default(), pair).change.is_some()
    }
}

#[pymethods]
impl CaptionDecoder {
    #[new]
    #[pyo3(signature = (service = "CC1"))]
    fn new(service: &str) -> PyResult<Self> {
        let service = service.parse().map_err(|cause| unknown("service", service, cause))?;
        Ok(Self { decoder: Box::new(Decoder::new(service)), frames: 0 })
    }

    /// Takes one frame's two bytes with their parity bits, or None if it has no data. Returns whether
    /// they acted on the screen.
    #[pyo3(signature = (pair, /))]
    fn step(&mut self, pair: Option<[u8; 2]>) -> bool {
        self.take(pair)
    }

    /// Takes many frames, and returns the number and the text of each at which the text changes.
    #[pyo3(signature = (pairs, /))]
    fn run(&mut self, pairs: &Bound<'_, PyAny>) -> PyResult<Vec<(u64, String)>> {
        with_pairs(pairs, |pairs| {
            let (mut changes, mut shown) = (Vec::new(), self.text());
            for pair in pairs {
                if let Some(text) = self.take(pair).then(|| self.text()).filter(|it| *it != shown) {
                    changes.push((self.frames - 1, text.clone()));
                    shown = text;
                }
            }
            changes
        })
    }

    /// The screen, as 15 rows of 32 characters.
    #[getter]
    fn rows(&self) -> Vec<String> {
        self.decoder
            .screen()
            .rows
            .iter()
            .map(|row| row.cells().map(Cell::to_char).collect())
            .collect()
    }

    /// The words on the screen, with a line for each row that has any.
    #[getter]
    fn text(&self) -> String {
        let shown = self.decoder.screen().rows.iter().filter(|row| row.visible().is_some());
        Vec::from_iter(shown.map(Row::to_string)).join("\n")
    }
}

/// What `featurebox captions` writes for the pairs of one field: "srt", "vtt", "txt", "scc", "screens"
/// or "pairs". The service may also be "XDS", and the rate is 30000/1001 unless it is given.
#[pyfunction]
#[pyo3(signature = (pairs, format = "srt", *, service = "CC1", rate = None))]
pub(crate) fn subtitles(
    pairs: &Bound<'_, PyAny>,
    format: &str,
    service: &str,
    rate: Option<&Bound<'_, PyAny>>,
) -> PyResult<String> {
    let mut options = Options::new(format.parse().map_err(|it| unknown("format", format, it))?);
    options.selection = match service.parse() {
        Ok(Selection::All) | Err(_) => {
            return Err(unknown(
                "service",
                service,
                "the services are CC1 to CC4, T1 to T4 and XDS",
            ));
        }
        Ok(one) => one,
    };
    if let Some(rate) = rate {
        options.clock = Clock::new(ratio("rate", rate)?.snapped());
    }
    with_pairs(pairs, |pairs| {
        let (mut renderer, mut text) = (Renderer::new(options), String::new());
        for (frame, bytes) in (0..).zip(pairs) {
            let mut pair = Pair::missing(frame, options.selection.field());
            pair.bytes = bytes;
            renderer.push(&pair, &mut text);
        }
        renderer.finish(&mut text);
        text
    })
}

/// Runs `work` without the GIL, on each row of an array. A masked row is a frame without data.
fn with_pairs<T: Send>(
    pairs: &Bound<'_, PyAny>,
    work: impl FnOnce(&mut dyn Iterator<Item = Option<[u8; 2]>>) -> T + Send,
) -> PyResult<T> {
    let array = array_of::<u8>(pairs, || "the array of pairs".into())?;
    if !matches!(array.shape(), [_, 2]) {
        let shape = shape_text(array.shape());
        return Err(value_error(format!("the pairs have the shape {shape}, not (frames, 2)")));
    }
    let bytes: PyReadonlyArray2<u8> = array.extract()?;
    let mask = mask_of(pairs)?.map(|it| it.extract::<PyReadonlyArray2<bool>>()).transpose()?;
    let (bytes, mask) = (bytes.as_array(), mask.as_ref().map(|it| it.as_array()));
    let pair = |frame: usize| {
        let is_missing = mask.is_some_and(|mask| mask[[frame, 0]] || mask[[frame, 1]]);
        (!is_missing).then(|| [bytes[[frame, 0]], bytes[[frame, 1]]])
    };
    Ok(pairs.py().detach(|| work(&mut (0..bytes.nrows()).map(pair))))
}

fn unknown(what: &str, name: &str, choices: impl std::fmt::Display) -> PyErr {
    value_error(format!("there is no {what} `{name}`; {choices}"))
}
