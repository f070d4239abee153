use std::fs;
use std::io::Write;

use featurebox_io::{Error, Output};

#[test]
fn an_input_is_never_written_over() {
    let folder = tempfile::tempdir().unwrap();
    let [input, link] = ["in", "link"].map(|name| folder.path().join(name));
    fs::write(&input, "tape").unwrap();
    fs::hard_link(&input, &link).unwrap();
    for path in [&input, &link] {
        assert!(matches!(Output::create(path, &[&input], true), Err(Error::IsInput { .. })));
    }
    assert!(matches!(Output::create(&input, &[], false), Err(Error::Exists { .. })));
    assert_eq!(fs::read(&input).unwrap(), b"tape");
}

#[test]
fn only_a_complete_file_replaces_another() {
    let folder = tempfile::tempdir().unwrap();
    let [path, partial] = ["a.txt", "a.partial.txt"].map(|name| folder.path().join(name));
    fs::write(&path, "old").unwrap();
    let started = || {
        let mut output = Output::create(&path, &[], true).unwrap();
        output.write_all(b"new").unwrap();
        output
    };
    drop(started());
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    assert_eq!(started().keep().unwrap().as_ref(), Some(&partial));
    assert_eq!([&path, &partial].map(|file| fs::read(file).unwrap()), [b"old", b"new"]);
    started().finish().unwrap();
    assert_eq!(fs::read(&path).unwrap(), b"new");
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 2);
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_an_error() {
    let mut output = Output::create("/dev/full".as_ref(), &[], false).unwrap();
    output.write_all(b"data").unwrap();
    let Err(Error::Write { source, .. }) = output.finish() else { panic!("it was written") };
    assert_eq!(source.kind(), std::io::ErrorKind::StorageFull);
}
