use std::fs;
use std::path::Path;

use featurebox_captions::render::Files;
use featurebox_io::{Error, Result};

use super::*;

fn start(path: &Path, format: &str, service: &str, force: bool) -> Result<Files> {
    let mut files = Files::create(path, &[], force, options(format, service))?;
    let field_2 = pairs(Field::Two, &[(0, "\x1D\x25four"), (10, NETWORK)]);
    for pair in pairs(Field::One, &[(0, "\x14\x25one\x14\x2Atext")]).iter().chain(&field_2) {
        files.push(pair)?;
    }
    Ok(files)
}

fn names(folder: &Path) -> Vec<String> {
    let mut names: Vec<_> = fs::read_dir(folder)
        .unwrap()
        .map(|it| it.unwrap().file_name().into_string().unwrap())
        .collect();
    names.sort();
    names
}

#[test]
fn all_writes_a_file_for_each_service_found() {
    for (name, format, expected) in [
        ("a.b.srt", "srt", &["a.b.cc1.srt", "a.b.cc4.srt", "a.b.t1.srt", "a.b.xds.srt"][..]),
        ("a.1", "vtt", &["a.1.cc1.vtt", "a.1.cc4.vtt", "a.1.t1.vtt", "a.1.xds.vtt"]),
        ("a.scc", "scc", &["a.cc1.scc", "a.cc3.scc"]),
        ("a.pairs", "pairs", &["a.pairs"]),
    ] {
        let folder = tempfile::tempdir().unwrap();
        let written =
            start(&folder.path().join(name), format, "all", false).unwrap().finish().unwrap();
        assert_eq!(names(folder.path()), expected);
        for file in written {
            let alone = folder.path().join("alone");
            start(&alone, format, &file.selection.to_string(), true).unwrap().finish().unwrap();
            assert!(file.records > 0);
            assert_eq!(fs::read(file.name).unwrap(), fs::read(alone).unwrap());
        }
    }
}

#[test]
fn all_is_refused_before_any_work_if_a_file_cannot_be_made() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("a.t3.srt"), "old").unwrap();
    let create = |path: &Path| Files::create(path, &[], false, options("srt", "all"));
    assert!(matches!(create(&folder.path().join("a.srt")), Err(Error::Exists { .. })));
    assert!(matches!(create(&folder.path().join("none/a.srt")), Err(Error::Write { .. })));
    assert!(matches!(create(Path::new("-")), Err(Error::Unsupported { .. })));
    assert_eq!(names(folder.path()), ["a.t3.srt"]);
}

#[test]
fn a_run_cut_short_keeps_its_open_caption_and_the_old_file() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.txt");
    fs::write(&path, "old").unwrap();
    let kept = start(&path, "txt", "cc1", true).unwrap().keep().unwrap();
    assert_eq!(fs::read_to_string(&kept[0].name).unwrap(), "one\n");
    assert_eq!(fs::read_to_string(path).unwrap(), "old");
}
