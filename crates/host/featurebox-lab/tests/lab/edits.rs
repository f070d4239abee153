use std::fs;

use featurebox_lab::vectors::StimulusOptions;

use super::*;

const BLOCK: &str = "median-lfr:form=saa7158";

/// A copy of the set that the first release wrote, with `edit` applied to the lines of one file.
fn edited(name: &str, edit: impl FnOnce(&mut Vec<&str>)) -> TempDir {
    let folder = TempDir::new().unwrap();
    for file in fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/lab/version-1")).unwrap() {
        let file = file.unwrap();
        fs::copy(file.path(), folder.path().join(file.file_name())).unwrap();
    }
    let content = text(&folder, name);
    let mut lines = content.lines().collect();
    edit(&mut lines);
    fs::write(folder.path().join(name), lines.join("\n")).unwrap();
    folder
}

/// What a correct design gives for a stimulus file of the folder.
fn correct_design(folder: &TempDir, name: &str) -> TempDir {
    written(
        &Set::of_stimulus(BLOCK, &folder.path().join(name), &StimulusOptions::default()).unwrap(),
    )
}

/// Whether the `expected.hex` of `design` passes, and the warnings.
fn check(folder: &TempDir, design: &TempDir) -> (bool, String) {
    let set = Set::of_folder(folder.path()).unwrap();
    let verdict = set.check(&design.path().join("expected.hex"), &Default::default()).unwrap();
    (verdict.passed(), verdict.warnings().concat())
}

#[test]
fn an_edited_stimulus_is_checked_against_fresh_answers() {
    let changed = edited("stimulus.hex", |lines| lines[20] = "404040");
    let longer = edited("stimulus.hex", |lines| lines.extend(["404040"; 3]));
    let shorter = edited("stimulus.hex", |lines| lines.truncate(30));
    for (folder, words) in [(&changed, "at row 2"), (&longer, "43 rows"), (&shorter, "30 rows")] {
        let (passed, warning) = check(folder, &correct_design(folder, "stimulus.hex"));
        assert!(passed && warning.contains(words), "{warning}");
        assert!(warning.contains(&format!("featurebox vectors {BLOCK} --stimulus ")), "{warning}");
    }
    // The old answers are now wrong.
    assert!(!check(&changed, &changed).0 && !check(&longer, &longer).0);
}

#[test]
fn a_comment_is_no_edit() {
    let folder = edited("stimulus.hex", |lines| lines.insert(3, "// Corner cases"));
    assert_eq!(check(&folder, &folder), (true, String::new()));
}

#[test]
fn edited_answers_are_used_as_they_are_with_a_warning() {
    let folder = edited("expected.hex", |lines| lines[20] = "41");
    let (passed, warning) = check(&folder, &folder);
    assert!(passed && warning.contains("block's own output at row 20"), "{warning}");
}

#[test]
fn a_failure_on_an_edited_csv_names_it() {
    let folder = edited("stimulus.csv", |lines| lines[21] = "64,64,64");
    let (passed, warning) = check(&folder, &correct_design(&folder, "stimulus.csv"));
    assert!(!passed && warning.contains("stimulus.csv differs at row 20"), "{warning}");
}
