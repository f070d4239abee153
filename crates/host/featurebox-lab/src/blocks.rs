//! The blocks of the catalogue. Its chips and boards are run by `featurebox sim`.

use featurebox_models::{CATALOGUE, Entry, Kind, Model};

use crate::error::{Error, Result};

pub(crate) fn all() -> impl Iterator<Item = &'static Entry> {
    CATALOGUE.iter().filter(|entry| entry.kind() == Kind::Block)
}

/// The block that `spec` names.
pub(crate) fn find(spec: &str) -> Result<&'static Entry> {
    let hint = match Entry::find(spec) {
        Ok(entry) if entry.kind() == Kind::Block => return Ok(entry),
        Ok(entry) => format!("; `featurebox sim` runs that {}", entry.kind()),
        Err(_) => String::new(),
    };
    let (given, names) = (split(spec).0, Vec::from_iter(all().map(Entry::name)).join(", "));
    Err(Error::Usage(format!("there is no block `{given}`; the blocks are {names}{hint}")))
}

pub(crate) fn make(spec: &str) -> Result<Model> {
    find(spec)?;
    Ok(Model::new(spec)?)
}

/// The name and the list of fields in `NAME:field=value,...`.
pub(crate) fn split(spec: &str) -> (&str, &str) {
    spec.split_once(':').unwrap_or((spec, ""))
}

pub(crate) fn help_line(name: &str, summary: &str) -> String {
    format!("  {name:<17}{summary}\n")
}
