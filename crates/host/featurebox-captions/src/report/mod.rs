//! An account of a run, as JSON or as a web page. Neither needs more memory for a longer tape.

mod html;
mod json;
mod plot;

use std::path::Path;

use featurebox_io::{Output, Result};

use crate::tally::Span;
use crate::{Clock, Pair, Summary};

pub(crate) struct Report {
    output: Output,
    form: Form,
}

enum Form {
    Json(json::Json),
    Html(html::Html),
}

impl Report {
    pub(crate) fn create(path: &Path, inputs: &[&Path], force: bool, clock: Clock) -> Result<Self> {
        let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
        let mut output = Output::create(path, inputs, force)?;
        let form = match extension == "html" || extension == "htm" {
            true => Form::Html(html::Html::new(clock)),
            false => Form::Json(json::Json::start(clock, &mut output)?),
        };
        Ok(Self { output, form })
    }

    pub(crate) fn pair(&mut self, pair: &Pair) {
        if let Form::Html(html) = &mut self.form {
            html.plot.add(pair);
        }
    }

    pub(crate) fn span(&mut self, span: &Span) -> Result<()> {
        match &mut self.form {
            Form::Json(json) => json.span(span, &mut self.output)?,
            Form::Html(html) => html.span(span),
        }
        Ok(())
    }

    pub(crate) fn finish(mut self, summary: &Summary) -> Result<()> {
        match self.form {
            Form::Json(json) => json.finish(summary, &mut self.output)?,
            Form::Html(html) => html.write(summary, &mut self.output)?,
        }
        // The account of a part must not replace that of a whole run.
        if summary.resume.is_some() { self.output.keep().map(drop) } else { self.output.finish() }
    }
}
