//! The files in `xtask/release`, which the release wrote or read.

use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context as _, Result, ensure};
use serde_json::Value;

use crate::conformance::Context;
use crate::shell::{self, Run};

/// The keys of a report that hold sentences for people, whose wording may change.
const PROSE: [&str; 4] = ["checked", "detail", "warning", "warnings"];

fn folder() -> PathBuf {
    shell::root().join("xtask/release")
}

/// Runs `check` on the folder of each vector set.
fn for_each_set(context: &Context, check: impl Fn(&Path) -> Result<()>) -> Result<()> {
    let sets = context.scratch.join("sets");
    fs::create_dir(&sets)?;
    let archive = folder().join("vectors.tar.gz");
    Command::new("tar").arg("-xzf").arg(archive).current_dir(&sets).succeed()?;
    fs::read_dir(sets)?.try_for_each(|set| {
        let set = set?;
        check(&set.path()).with_context(|| set.file_name().display().to_string())
    })
}

pub(super) fn vector_sets_still_check(context: &Context) -> Result<()> {
    for_each_set(context, |set| {
        let check = |answers: &Path| {
            let mut command = context.featurebox();
            command.arg("vectors").arg(set).arg("--check").arg(answers);
            command
        };
        for answers in ["expected.hex", "expected.csv", "vectors.vcd"] {
            check(&set.join(answers)).succeed()?;
        }
        // The lowest bit of the very last answer shows that the set is read whole.
        let mut wrong = fs::read(set.join("expected.csv"))?;
        *wrong.iter_mut().rfind(|it| it.is_ascii_digit()).context("no answers")? ^= 1;
        fs::write(context.scratch.join("wrong.csv"), wrong)?;
        let said = String::from_utf8(check(Path::new("wrong.csv")).finish()?.stderr)?;
        ensure!(said.contains("first difference"), "of a wrong answer it said: {said}");
        Ok(())
    })
}

/// Today's model, with a set's settings, gives the set's answers and has its ports and timing.
pub(super) fn blocks_keep_their_bits(context: &Context) -> Result<()> {
    let manifest_of = |set: &Path| -> Result<Value> {
        Ok(serde_json::from_slice(&fs::read(set.join("manifest.json"))?)?)
    };
    for_each_set(context, |set| {
        let (old, new) = (manifest_of(set)?, context.scratch.join("new"));
        let settings: HashMap<String, String> = serde_json::from_value(old["settings"].clone())?;
        let settings: Vec<_> = settings.iter().map(|(key, it)| format!("{key}={it}")).collect();
        let block =
            format!("{}:{}", old["block"].as_str().context("no block")?, settings.join(","));
        let mut write = context.featurebox();
        write.args(["vectors", &block, "--force", "-o"]).arg(&new);
        write.args([format!("--seed={}", old["seed"]), format!("--rows={}", old["rows"])]);
        write.succeed()?;
        for file in ["stimulus.hex", "expected.hex"] {
            ensure!(fs::read(set.join(file))? == fs::read(new.join(file))?, "{file} differs");
        }
        let new = manifest_of(&new)?;
        ["latency", "warm_up", "inputs", "outputs"]
            .into_iter()
            .try_for_each(|key| is_kept(&old[key], &new[key]).context(key))
    })
}

/// Each line of `commands.txt` names a file, and the arguments that the release wrote it with.
pub(super) fn files_give_the_same_answers(context: &Context) -> Result<()> {
    let commands = fs::read_to_string(folder().join("commands.txt"))?;
    ensure!(!commands.is_empty(), "commands.txt is empty");
    for line in commands.lines() {
        let (name, arguments) = line.split_once(": ").context("a line names no file")?;
        let written = context.scratch.join(name);
        let words =
            arguments.split(' ').map(|it| if it == "OUT" { &written } else { Path::new(it) });
        let printed = context.featurebox().current_dir(folder()).args(words).text()?;
        let new = if arguments.contains("OUT") { fs::read_to_string(&written)? } else { printed };
        let old = fs::read_to_string(folder().join("answers").join(name))?;
        let read = |text: &str| match name.rsplit('.').next() {
            Some("json") => serde_json::from_str(text),
            Some("csv") => Ok(columns(text)),
            _ => Ok(text.lines().collect()),
        };
        is_kept(&read(&old)?, &read(&new)?).context(line.to_owned())?;
    }
    Ok(())
}

/// A table as an object of columns, so that a new column is no difference.
fn columns(table: &str) -> Value {
    let mut rows = table.lines().map(|line| line.split(','));
    let names = rows.next().into_iter().flatten().enumerate();
    let column = |index| rows.clone().map(|mut row| row.nth(index)).collect::<Value>();
    names.map(|(index, name)| (name, column(index))).collect()
}

/// Fails unless `new` holds all that `old` does. An object may gain keys.
fn is_kept(old: &Value, new: &Value) -> Result<()> {
    match (old, new) {
        (Value::Object(old), Value::Object(new)) => old.iter().try_for_each(|(key, old)| {
            let new = new.get(key).with_context(|| format!("{key} is gone"))?;
            let is_reworded = PROSE.contains(&key.as_str())
                && std::mem::discriminant(old) == std::mem::discriminant(new);
            if is_reworded { Ok(()) } else { is_kept(old, new).context(key.clone()) }
        }),
        (Value::Array(old), Value::Array(new)) => {
            ensure!(old.len() == new.len(), "{} entries became {}", old.len(), new.len());
            let mut pairs = old.iter().zip(new).enumerate();
            pairs.try_for_each(|(index, (old, new))| is_kept(old, new).context(index))
        }
        _ => {
            ensure!(old == new, "{old} became {new}");
            Ok(())
        }
    }
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::{columns, is_kept};

    #[test]
    fn a_report_may_gain_keys_and_reword_its_sentences() {
        let old = json!({"runs": [{"first": 0}], "warning": "a"});
        let is_fine = |new| is_kept(&old, &new).is_ok();
        assert!(is_fine(json!({"runs": [{"first": 0, "cuts": 2}], "warning": "b"})));
        assert!(!is_fine(json!({"runs": [{"first": 1}], "warning": "a"})));
        assert!(!is_fine(json!({"runs": [], "warning": "a"})));
        assert!(!is_fine(json!({"runs": [{"first": 0}], "warning": null})));
        assert!(!is_fine(json!({"runs": [{"first": 0}]})));
    }

    #[test]
    fn a_table_may_gain_columns() {
        let is_fine = |new| is_kept(&columns("A,B\n1,2\n"), &columns(new)).is_ok();
        assert!(is_fine("A,C,B\n1,7,2\n"));
        assert!(!is_fine("A,B\n1,3\n") && !is_fine("A\n1\n") && !is_fine("A,B\n"));
    }
}
