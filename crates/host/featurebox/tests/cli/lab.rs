//! `featurebox vectors` and `featurebox plot`.

use crate::support::Folder;

#[test]
fn vectors_are_written_once_and_replaced_only_by_force() {
    let folder = Folder::new();
    folder.run("vectors peaking -o set --rows 50").ok().says(&["50 rows", "latency 4"]);
    let first = folder.read("set/expected.hex");
    folder.run("vectors dcti -o set --rows 50").fails(1, &["exists", "--force"]);
    assert_eq!(folder.read("set/expected.hex"), first);
    folder.run("vectors dcti -o set --rows 50 --force").ok();
    assert_ne!(folder.read("set/expected.hex"), first);
    assert_eq!(std::fs::read_dir(folder.path("set")).unwrap().count(), 6);
}

#[test]
fn a_check_takes_a_folder_or_a_block_and_its_status_says_how_it_went() {
    let folder = Folder::new();
    folder.run("vectors matrix601 -o set --rows 90").ok();
    for set in ["set", "set/manifest.json", "-o set", "matrix601 --rows 90"] {
        folder.run(&format!("vectors --check set/expected.csv {set}")).ok().says(&["all 90"]);
    }
    folder.pipe("vectors set --check - --format hex", folder.read("set/expected.hex")).ok();
    folder.run("vectors set --check set/stimulus.hex").fails(1, &["first difference at clock 0"]);
    folder.run("vectors set --check none.hex").fails(1, &["none.hex"]);
    folder.run("vectors ./none --check set/expected.hex").fails(1, &["manifest.json"]);
    folder.run("vectors --check set/expected.hex").fails(2, &["folder"]);
}

#[test]
fn a_check_never_passes_for_other_vectors_than_those_named() {
    let folder = Folder::new();
    folder.run("vectors peaking:pk_beta=1 -o set --rows 50").ok();
    let check = |named| folder.run(&format!("vectors {named} -o set --check set/expected.hex"));
    check("peaking:pk_beta=1").ok();
    check("peaking:pk_beta=1 --rows 50 --seed 1").ok();
    check("dcti").fails(2, &["another block"]);
    check("peaking:pk_beta=7").fails(2, &["other settings"]);
    check("--seed 2").fails(2, &["another seed"]);
    check("--rows 60").fails(2, &["another number of rows"]);
}

#[test]
fn an_edited_stimulus_is_noticed_and_the_advice_makes_a_whole_set() {
    let folder = Folder::new();
    folder.write("own.csv", "y,u,v\n0,0,0\n16,128,128\n235,128,128\n");
    folder.run("vectors matrix601 --stimulus own.csv --skip 1 -o set").ok().says(&["2 rows"]);
    assert_eq!(folder.read("set/expected.hex"), b"000000\nffffff\n");
    folder.write("set/stimulus.hex", "eb8080\n108080\n");
    folder.write("design.hex", "ffffff\n000000\n");
    folder.run("vectors set --check design.hex").ok().says(&["edited", "matrix601 --stimulus"]);
    folder.run("vectors set --check set/expected.hex").fails(1, &["edited", "first difference"]);
    folder.run("vectors matrix601 --stimulus set/stimulus.hex -o new").ok();
    assert_eq!(folder.read("new/expected.hex"), folder.read("design.hex"));
}

#[test]
fn the_second_set_for_the_clamps_is_named_when_writing_and_when_checking() {
    let folder = Folder::new();
    folder.run("vectors peaking -o set").ok().says(&["clamps: peaking:pk_alpha=7"]);
    folder.run("vectors set --check set/expected.hex").ok().says(&["also check"]);
    folder.run("vectors set/clamps --check set/clamps/expected.hex").ok();
}

#[test]
fn bad_usage_writes_nothing() {
    let folder = Folder::new();
    folder.run("vectors blur -o set").fails(2, &["median-lfr"]);
    folder.run("vectors dcti -o set --rows 35").fails(2, &["warm-up"]);
    folder.run("vectors saa7158 -o set").fails(2, &["featurebox sim"]);
    folder.run("vectors dcti --stimulus none.csv -o set").fails(1, &["none.csv"]);
    folder.run("vectors dcti --stimulus none.csv --seed 2 -o set").fails(2, &["--seed"]);
    folder.run("vectors dcti -o -").fails(2, &["folder"]);
    folder.run("plot peaking:pk_beta=8 -o plot.svg").fails(2, &["pk_beta"]);
    folder.run("plot dcti -o plot.gif").fails(2, &[".svg", ".png"]);
    assert!(folder.names().is_empty());
}

#[test]
fn the_extension_picks_a_plots_format() {
    let folder = Folder::new();
    for (name, start) in [("a.svg", &b"<svg"[..]), ("a.PNG", b"\x89PNG"), ("a.csv", b"chart,")] {
        folder.run(&format!("plot dcti -o {name}")).ok();
        assert!(folder.read(name).starts_with(start));
    }
    assert_eq!(folder.run("plot dcti -o -").ok().stdout, folder.read("a.svg"));
    folder.run("plot dac -o a.svg").fails(1, &["--force"]);
}

#[test]
fn fields_are_listed() {
    let folder = Folder::new();
    assert!(folder.run("vectors dcti --fields").ok().text().contains("with form=saa7158"));
    assert!(folder.run("plot --fields").ok().text().contains("amplitude=16"));
}
