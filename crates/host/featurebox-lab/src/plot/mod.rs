//! Plots that are measured from the running blocks, as SVG or PNG.

mod chart;
mod converters;
mod layout;
mod png;
mod probe;
mod responses;
mod scene;
mod steps;
mod subjects;
mod svg;
mod waveforms;

use std::io::Write;
use std::path::Path;

use chart::{Chart, Run};
use featurebox_io::Output;
use subjects::Subject;

use crate::blocks;
use crate::error::{Error, Result};

/// The most settings that one figure compares: one for each colour.
pub const MAX_SETTINGS: usize = layout::COLOURS.len();

/// A line for each subject.
pub fn subject_list() -> String {
    Subject::all().map(|subject| blocks::help_line(subject.name, subject.summary)).collect()
}

/// The fields of the subject `name`, or of every subject, with their values, defaults and meanings.
pub fn subject_help(name: Option<&str>) -> Result<String> {
    Ok(match name {
        Some(name) => Subject::find(name)?.help(),
        None => Vec::from_iter(Subject::all().map(Subject::help)).join("\n"),
    })
}

/// Measured charts, ready to draw.
#[derive(Clone, Debug)]
pub struct Figure {
    title: String,
    charts: Vec<Chart>,
}

impl Figure {
    /// Measures each `SUBJECT:field=value,...`. With `vary`, as `field=a,b,c`, each is measured at
    /// each of those values. Curves of the same kind share a chart.
    pub fn measure(specs: &[impl AsRef<str>], vary: Option<&str>) -> Result<Self> {
        let specs: Vec<_> = specs.iter().map(|spec| spec.as_ref().trim()).collect();
        let variations = variations(vary)?;
        let count = specs.len() * variations.len();
        if !(1..=MAX_SETTINGS).contains(&count) {
            return Err(Error::Usage(format!(
                "a plot compares from 1 to {MAX_SETTINGS} settings, not {count}"
            )));
        }
        let given = specs.iter().copied().chain(vary).flat_map(|it| it.split([':', ',']));
        let named: Vec<_> = given.filter_map(|item| Some(item.split_once('=')?.0.trim())).collect();
        let mut runs = Vec::new();
        for spec in &specs {
            let (subject, list) = (Subject::find(spec)?, blocks::split(spec).1);
            for variation in &variations {
                let (charts, mut fields) = subject.measure(&format!("{list},{variation}"))?;
                fields.retain(|field| named.iter().any(|it| it.eq_ignore_ascii_case(field.name)));
                let fields = fields.iter().filter_map(|it| {
                    Some(format!("{}={}", it.name, it.value.as_ref()?.to_lowercase()))
                });
                let terms = [subject.name.to_owned()].into_iter().chain(fields).collect();
                runs.push(Run { terms, charts });
            }
        }
        Ok(Self { title: chart::title(&runs), charts: chart::overlay(&runs) })
    }

    /// The figure as an SVG document.
    pub fn svg(&self) -> String {
        svg::draw(&layout::arrange(&self.title, &self.charts))
    }

    /// The figure as a PNG file.
    pub fn png(&self) -> Vec<u8> {
        png::draw(&layout::arrange(&self.title, &self.charts))
    }

    /// The measured points as CSV: a row for each, with the names of its chart and its curve.
    pub fn csv(&self) -> String {
        let mut text = String::from("chart,curve,x,y\n");
        for chart in &self.charts {
            for curve in &chart.curves {
                let [chart, name] =
                    [&chart.title, &curve.label].map(|name| name.replace('"', "\"\""));
                text.extend(
                    curve
                        .points
                        .iter()
                        .map(|(x, y)| format!("\"{chart}\",\"{name}\",{x:.4},{y:.4}\n")),
                );
            }
        }
        text
    }

    /// Writes the format that `path`'s extension names, or SVG to a stream. `force` replaces a file.
    pub fn write(&self, path: &Path, force: bool) -> Result<()> {
        let extension = path.extension().map(|it| it.to_string_lossy().to_lowercase());
        let bytes = match extension.as_deref() {
            Some("png") => self.png(),
            Some("csv") => self.csv().into_bytes(),
            other if other == Some("svg") || Output::is_stream(path) => self.svg().into_bytes(),
            _ => {
                return Err(Error::Usage(format!(
                    "{} must end in .svg, .png or .csv",
                    path.display()
                )));
            }
        };
        let mut output = Output::create(path, &[], force)?;
        output.write_all(&bytes)?;
        Ok(output.finish()?)
    }
}

/// `field=a,b` as `field=a` and `field=b`.
fn variations(vary: Option<&str>) -> Result<Vec<String>> {
    let Some(vary) = vary else { return Ok(vec![String::new()]) };
    let malformed = || Error::Usage(format!("`{vary}` has no values: write {vary}=a,b,c"));
    let (field, values) = vary.split_once('=').ok_or_else(malformed)?;
    Ok(values.split(',').map(|value| format!("{}={}", field.trim(), value.trim())).collect())
}
