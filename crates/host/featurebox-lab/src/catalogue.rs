//! Things that a user names as `NAME:field=value,...`: blocks, and the subjects of plots.

use featurebox_models::{Fields, fields_help};

use crate::{Error, Result};

/// One name, and how to make a `T` from its fields.
pub(crate) struct Entry<T> {
    pub(crate) name: &'static str,
    /// One line for the help, without a full stop.
    pub(crate) summary: &'static str,
    /// Asks for every field before it refuses anything.
    pub(crate) make: fn(&mut Fields) -> Result<T>,
}

pub(crate) struct Catalogue<T: 'static> {
    /// What an entry is called in messages.
    pub(crate) noun: &'static str,
    pub(crate) entries: &'static [Entry<T>],
    /// Other names, each with the entry and fields that it stands for.
    pub(crate) aliases: &'static [(&'static str, &'static str)],
}

/// What a name and its fields gave.
pub(crate) struct Made<T> {
    pub(crate) name: &'static str,
    pub(crate) thing: T,
    /// Every field, with its default if it was not given.
    pub(crate) settings: Vec<(&'static str, String)>,
}

impl<T> Catalogue<T> {
    pub(crate) fn make(&self, spec: &str) -> Result<Made<T>> {
        let (entry, list) = self.find(spec)?;
        let mut fields = Fields::new(entry.name, &list);
        let thing = (entry.make)(&mut fields)?;
        fields.check_all_taken()?;
        let settings = fields
            .declared()
            .iter()
            .filter_map(|it| Some((it.name, it.value.as_ref()?.to_lowercase())))
            .collect();
        Ok(Made { name: entry.name, thing, settings })
    }

    /// A line for each entry.
    pub(crate) fn list(&self) -> String {
        self.entries.iter().map(|it| format!("  {:<16}{}\n", it.name, it.summary)).collect()
    }

    /// The fields of one entry, or of all.
    pub(crate) fn help(&self, spec: Option<&str>) -> Result<String> {
        let entries = match spec {
            Some(spec) => std::slice::from_ref(self.find(spec)?.0),
            None => self.entries,
        };
        let describe = |it: &Entry<T>| fields_help(it.name, it.summary, |ask| drop((it.make)(ask)));
        Ok(entries.iter().map(describe).collect::<Vec<_>>().join("\n"))
    }

    fn find(&self, spec: &str) -> Result<(&'static Entry<T>, String)> {
        let (given, list) = split(spec);
        let name = given.trim().to_lowercase().replace('_', "-");
        let alias = self.aliases.iter().find(|(alias, _)| *alias == name);
        let (name, preset) = alias.map_or((&*name, ""), |(_, meaning)| split(meaning));
        let Some(entry) = self.entries.iter().find(|entry| entry.name == name) else {
            let names: Vec<_> = self.entries.iter().map(|entry| entry.name).collect();
            let (noun, names) = (self.noun, names.join(", "));
            return Err(Error::Usage(format!(
                "there is no {noun} `{given}`; the {noun}s are {names}"
            )));
        };
        Ok((entry, format!("{preset},{list}")))
    }
}

fn split(spec: &str) -> (&str, &str) {
    spec.split_once(':').unwrap_or((spec, ""))
}
