//! The docs say what the program does.

use std::collections::HashSet;
use std::fs;
use std::path::Path;

use anyhow::{Result, ensure};

use super::{Check, Context};
use crate::docs::{self, CHIPS};
use crate::shell;

pub(super) const CHECKS: &[Check] =
    &[("generated", |context| docs::check(&context.program)), ("stated_rows", stated_rows)];

/// Each stated row of a chip's table names a test, and every test that it names exists.
fn stated_rows(_: &Context) -> Result<()> {
    let mut tests = HashSet::new();
    collect_tests(&shell::root().join("crates"), &mut tests)?;
    let mut faults = Vec::new();
    for chip in CHIPS {
        let (path, page) = docs::page(chip)?;
        faults
            .extend(faults_in(&page, &tests).iter().map(|it| format!("{}: {it}", path.display())));
    }
    ensure!(faults.is_empty(), "\n{}", faults.join("\n"));
    Ok(())
}

fn collect_tests(path: &Path, tests: &mut HashSet<String>) -> Result<()> {
    if path.is_dir() {
        return fs::read_dir(path)?.try_for_each(|entry| collect_tests(&entry?.path(), tests));
    }
    if path.extension().is_some_and(|extension| extension == "rs") {
        let source = fs::read_to_string(path)?;
        let name = |rest: &str| Some(rest.split_once("fn ")?.1.split_once('(')?.0.to_owned());
        tests.extend(source.split("#[test]").skip(1).filter_map(name));
    }
    Ok(())
}

fn faults_in(page: &str, tests: &HashSet<String>) -> Vec<String> {
    let (mut faults, mut stated) = (Vec::new(), 0);
    for (number, row) in (1..).zip(page.lines()).filter(|(_, line)| line.starts_with('|')) {
        let cells: Vec<_> = row.trim().trim_matches('|').split(" | ").collect();
        let is_stated =
            |cell: &&str| cell.trim_start_matches([' ', '*']).to_lowercase().starts_with("stated");
        let is_heading = page.lines().nth(number).is_some_and(|next| next.contains("---"));
        if is_heading || !cells.iter().any(is_stated) {
            continue;
        }
        let named: Vec<_> = cells.last().into_iter().flat_map(|cell| test_names(cell)).collect();
        let missing = named.iter().filter(|&&name| !tests.contains(name));
        faults.extend(missing.map(|name| format!("line {number}: there is no test `{name}`")));
        faults
            .extend(named.is_empty().then(|| format!("line {number}: a stated row names no test")));
        stated += 1;
    }
    faults.extend((stated == 0).then(|| "no row is marked as stated".into()));
    faults
}

/// What is in backticks and reads as a sentence, of three words or more.
fn test_names(cell: &str) -> impl Iterator<Item = &str> {
    let quoted = cell.split('`').skip(1).step_by(2).filter_map(|path| path.rsplit("::").next());
    let is_word = |word: &str| word.bytes().all(|byte| matches!(byte, b'a'..=b'z' | b'0'..=b'9'));
    quoted.filter(move |name| name.split('_').count() > 2 && name.split('_').all(is_word))
}

#[cfg(test)]
mod tests {
    use super::faults_in;

    #[test]
    fn a_stated_row_needs_a_test_that_exists() {
        let page = "| Behaviour | Stated or inferred | Test |\n| --- | --- | --- |\n\
            | a | **stated**, 7.1 | `pins::it_is_as_stated` |\n\
            | b | **stated**, 7.2 | `it_was_once_tested` |\n\
            | c | **stated**, 7.3 | See `pk_alpha` |\n\
            | d | **inferred** | Usual in such chips |\n";
        let wanted =
            ["line 4: there is no test `it_was_once_tested`", "line 5: a stated row names no test"];
        assert_eq!(faults_in(page, &["it_is_as_stated".into()].into()), wanted);
        assert_eq!(faults_in("No table", &[].into()), ["no row is marked as stated"]);
    }
}
