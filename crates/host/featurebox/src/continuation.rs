//! The command line that continues an interrupted run.

use std::ffi::{OsStr, OsString};
use std::fmt::{self, Display};
use std::fs;
use std::path::{Path, PathBuf};

use clap::parser::ValueSource;
use clap::{ArgMatches, Command};
use featurebox_io::Output;

/// The arguments that a command was given, to be changed and printed for a shell.
pub(crate) struct Continuation {
    /// The program, the command and the positional arguments.
    words: Vec<OsString>,
    /// Each option's long name, and its value unless it is a flag.
    options: Vec<(String, Option<OsString>)>,
    /// What followed `--`.
    last: Vec<OsString>,
}

impl Continuation {
    /// The subcommand of `program` that `matches` holds.
    pub(crate) fn new(program: &Command, matches: &ArgMatches) -> Self {
        let called = std::env::args_os().next().unwrap_or_else(|| program.get_name().into());
        let mut line = Self { words: vec![called], options: Vec::new(), last: Vec::new() };
        let Some((name, matches)) = matches.subcommand() else { return line };
        line.words.push(name.into());
        for argument in program.find_subcommand(name).into_iter().flat_map(Command::get_arguments) {
            let id = argument.get_id().as_str();
            if !matches.ids().any(|given| given == id)
                || matches.value_source(id) != Some(ValueSource::CommandLine)
            {
                continue;
            }
            let values = matches.get_raw(id).into_iter().flatten().map(OsStr::to_owned);
            match argument.get_long() {
                Some(long) if argument.get_action().takes_values() => {
                    line.options.extend(values.map(|value| (long.into(), Some(value))));
                }
                Some(long) => line.options.push((long.into(), None)),
                None if argument.is_last_set() => line.last.extend(values),
                None => line.words.extend(values.map(|path| match looks_like_option(&path) {
                    true => Path::new(".").join(path).into(),
                    false => path,
                })),
            }
        }
        line
    }

    /// Gives an option this value, in place of any that it had.
    pub(crate) fn set(&mut self, long: &str, value: impl Display) {
        self.options.retain(|(name, _)| name != long);
        self.options.push((long.into(), Some(value.to_string().into())));
    }

    /// Gives the files that these options name new names, so that nothing needs to be replaced.
    pub(crate) fn rename(&mut self, longs: &[&str]) {
        self.options.retain(|(name, _)| name != "force");
        self.number(longs);
    }

    /// As [`Continuation::rename`], but other files may still be replaced.
    pub(crate) fn number(&mut self, longs: &[&str]) {
        for (_, value) in self.options.iter_mut().filter(|(name, _)| longs.contains(&&**name)) {
            if let Some(path) = value.as_mut().filter(|path| !Output::is_stream(path.as_ref())) {
                *path = next_part(path.as_ref()).into();
            }
        }
    }

    /// The error of the interrupted run, with this on a line of its own.
    pub(crate) fn after(&self, error: impl Display) -> anyhow::Error {
        anyhow::anyhow!("{error}; to continue, run:\n{self}")
    }
}

impl Display for Continuation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut words: Vec<_> = self.words.iter().map(|word| quoted(word)).collect();
        words.extend(self.options.iter().map(|(long, value)| match value {
            Some(value) if looks_like_option(value) => format!("--{long}={}", quoted(value)),
            Some(value) => format!("--{long} {}", quoted(value)),
            None => format!("--{long}"),
        }));
        words.extend((!self.last.is_empty()).then(|| "--".into()));
        words.extend(self.last.iter().map(|word| quoted(word)));
        f.write_str(&words.join(" "))
    }
}

fn looks_like_option(word: &OsStr) -> bool {
    matches!(word.as_encoded_bytes(), [b'-', _, ..])
}

fn quoted(word: &OsStr) -> String {
    match word.to_str() {
        Some(text) if cfg!(windows) && text.contains(|it| " &|<>^,;()".contains(it)) => {
            format!("\"{text}\"")
        }
        Some(text) if cfg!(windows) => text.into(),
        text => match text.filter(|it| !it.contains(char::is_control)).map(shlex::try_quote) {
            Some(Ok(text)) => text.into(),
            // A terminal cannot show these as they are.
            _ => format!("$'{}'", word.as_encoded_bytes().escape_ascii()),
        },
    }
}

/// `tape.part2.mkv` for `tape.mkv`, then `tape.part3.mkv`: the first that no file's name starts like.
fn next_part(path: &Path) -> PathBuf {
    let numbered = |path: &Path| path.extension()?.to_str()?.strip_prefix("part")?.parse().ok();
    let extension = path.extension().filter(|_| numbered(path).is_none());
    let stem = if extension.is_some() { path.with_extension("") } else { path.into() };
    let (stem, last): (_, u32) = match numbered(&stem) {
        Some(number) => (stem.with_extension(""), number),
        None => (stem, 1),
    };
    let folder = Path::new(".").join(path.parent().unwrap_or(path));
    let names: Vec<_> =
        fs::read_dir(folder).into_iter().flatten().flatten().map(|it| it.file_name()).collect();
    let is_free = |part: &PathBuf| {
        let start = part.file_name().unwrap_or_default().as_encoded_bytes();
        let rests = names.iter().filter_map(|name| name.as_encoded_bytes().strip_prefix(start));
        !{ rests }.any(|rest| matches!(rest, [] | [b'.', ..]))
    };
    let mut parts =
        (u64::from(last) + 1..).map(|it| stem.with_added_extension(format!("part{it}")));
    parts.find(is_free).unwrap_or_default().with_added_extension(extension.unwrap_or_default())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn parts_are_numbered_past_the_names_in_use() {
        let folder = tempfile::tempdir().unwrap();
        fs::write(folder.path().join("b.part2.cc1.srt"), "").unwrap();
        for (name, next) in [
            ("a.mkv", "a.part2.mkv"),
            ("a.part2.mkv", "a.part3.mkv"),
            ("a.1990.mkv", "a.1990.part2.mkv"),
            ("a", "a.part2"),
            ("a.part2", "a.part3"),
            ("b.srt", "b.part3.srt"),
        ] {
            assert_eq!(next_part(&folder.path().join(name)), folder.path().join(next));
        }
    }
}
