//! A stage's entry in the list of built-in stages.

use std::fmt::Display;
use std::ops::RangeInclusive;
use std::str::FromStr;
use std::sync::Arc;

use featurebox_models::Fields;

use crate::{Result, Stage};

pub(crate) struct Kind {
    pub(crate) name: &'static str,
    /// One line for the help, without a full stop.
    pub(crate) summary: &'static str,
    /// Reads the `field=value` list. The help is made from these reads, so it must read every option
    /// before it rejects a combination of them.
    pub(crate) parse: fn(&mut Fields) -> Parsed,
}

pub(super) type Parsed = Result<Arc<dyn Stage>>;

pub(super) fn parsed(stage: impl Stage) -> Parsed {
    Ok(Arc::new(stage))
}

/// Reads a number that replaces a measurement, and so has no default.
pub(super) fn overriding<T: FromStr + PartialOrd + Display>(
    fields: &mut Fields,
    name: &'static str,
    meaning: &'static str,
    valid: RangeInclusive<T>,
) -> Result<Option<T>> {
    let range = format!("{} to {}", valid.start(), valid.end());
    let Some(text) = fields.text(name, meaning, &range)? else { return Ok(None) };
    let number = text.parse().ok().filter(|number| valid.contains(number));
    let bad = || fields.bad(format!("{name} is `{text}`, but must be from {range}"));
    Ok(Some(number.ok_or_else(bad)?))
}
