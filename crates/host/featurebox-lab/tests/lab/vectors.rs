use std::collections::HashSet;
use std::fs;

use featurebox_lab::Error;
use featurebox_lab::plot::{Figure, subject_help};
use featurebox_lab::vectors::{CheckOptions, block_help, block_list};
use featurebox_models::{CATALOGUE, Entry, Kind, Model};
use featurebox_testkit::{digest, expect_file};

use super::*;

const STORED: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/lab/version-1");

fn blocks() -> impl Iterator<Item = &'static Entry> {
    CATALOGUE.iter().filter(|entry| entry.kind() == Kind::Block)
}

#[test]
fn every_form_has_pinned_vectors_that_agree_in_all_three_formats() {
    let mut pins = String::new();
    for spec in blocks().flat_map(Entry::forms) {
        let warm_up = Model::new(&spec).unwrap().warm_up() as u64;
        let set = set(&spec, 1, if warm_up < 2500 { 2500 } else { warm_up + 500 });
        let folder = written(&set);
        for name in ["expected.hex", "expected.csv", "vectors.vcd"] {
            let verdict = set.check(&folder.path().join(name), &CheckOptions::default()).unwrap();
            assert!(verdict.passed(), "{spec}: {verdict}");
        }
        let inputs = numbers(&text(&folder, "stimulus.csv"));
        pins += &format!("{spec}: stimulus #{:016x}\n", digest(inputs.concat()));
    }
    assert!(pins.lines().count() > 30);
    expect_file!["stimulus.txt"].assert_eq(&pins);
}

/// A stored set is told from an edited one by making its stimulus again.
#[test]
fn the_stimulus_of_the_usual_length_is_pinned() {
    let pin = |spec: String| {
        let (mut stimulus, mut values) =
            (Model::new(&spec).unwrap().stimulus(1, None), Vec::<i64>::new());
        while let Some(row) = stimulus.next_row() {
            values.extend(row);
        }
        format!("{spec}: {} rows #{:016x}\n", stimulus.rows(), digest(values))
    };
    expect_file!["usual.txt"]
        .assert_eq(&String::from_iter(blocks().flat_map(Entry::forms).map(pin)));
}

#[test]
fn vectors_plot_and_their_help_know_every_block_of_the_catalogue() {
    let (list, help) = (block_list(), block_help(None).unwrap());
    for block in blocks() {
        let name = block.name();
        assert!(list.contains(&format!("  {name:<17}{}\n", block.summary())), "{name}");
        assert!(help.contains(&block.help()) && subject_help(Some(name)).is_ok(), "{name}");
        assert!(Set::of_block(name, &Options::default()).unwrap().to_string().contains(name));
        assert!(Figure::measure(&[name], None).unwrap().svg().contains("<polyline"), "{name}");
    }
}

#[test]
fn a_second_set_is_written_only_where_the_defaults_miss_a_clamp() {
    let usual = |spec| Set::of_block(spec, &Options::default()).unwrap();
    let folder = written(&usual("peaking:pk_corthr=2"));
    let second = folder.path().join("clamps");
    let manifest: serde_json::Value =
        serde_json::from_str(&text(&second, "manifest.json")).unwrap();
    assert_eq!([&manifest["settings"]["pk_beta"], &manifest["settings"]["pk_corthr"]], ["7", "2"]);
    let verdict =
        Set::of_folder(&second).unwrap().check(&second.join("expected.hex"), &Default::default());
    assert!(verdict.unwrap().passed());
    for set in [usual("matrix601"), usual("peaking:pk_beta=1"), set("peaking", 1, 50)] {
        assert_eq!(set.clamp_set(), None, "{set}");
    }
}

#[test]
fn the_expected_output_is_the_blocks_own_at_the_stated_latency() {
    let folder = written(&set("dcti:form=saa7158,gain=1,sampling=422,depth=10", 5, 3000));
    let manifest: serde_json::Value =
        serde_json::from_str(&text(&folder, "manifest.json")).unwrap();
    assert_eq!(
        [&manifest["version"], &manifest["latency"], &manifest["inputs"][1]["bits"]],
        [1, 15, 10]
    );
    assert_eq!([&manifest["settings"]["gain"], &manifest["settings"]["range"]], ["1", "0"]);

    let column = |name, port: usize| {
        Vec::from_iter(numbers(&text(&folder, name)).iter().map(|row| row[port] as u16))
    };
    let [u, v] =
        [0, 1].map(|port| Vec::from_iter(column("stimulus.csv", port).into_iter().step_by(2)));
    let settings = dcti::saa7158::Settings::default()
        .with_gain_code(1)
        .unwrap()
        .with_sampling(dcti::Sampling::Yuv422);
    let (mut wide_u, mut wide_v) = (vec![0; 3000], vec![0; 3000]);
    let (input, output) =
        (dcti::Uv { u: &u[..], v: &v }, dcti::Uv { u: &mut wide_u[..], v: &mut wide_v });
    dcti::saa7158::line(dcti::Backend::baseline(), &settings, input, output).unwrap();
    assert_eq!(column("expected.csv", 1)[27..], wide_v[12..3000 - 15]);
}

#[test]
fn corner_cases_come_first_and_only_the_rest_depends_on_the_seed() {
    let rows = |seed| numbers(&text(written(&set("matrix601", seed, 1100)), "stimulus.csv"));
    let (one, other) = (rows(1), rows(2));
    let corners: HashSet<_> = one[..512].iter().collect();
    assert_eq!(corners.len(), 512);
    assert!(
        [[0, 0, 0], [255, 0, 255], [16, 128, 128], [235, 1, 254]]
            .iter()
            .all(|it| corners.contains(&it.to_vec()))
    );
    assert_eq!(one[..1028], other[..1028]);
    assert_ne!(one[1028..], other[1028..]);
    assert_eq!(one, rows(1));
}

#[test]
fn a_hex_word_holds_the_ports_from_its_high_bits_down() {
    let folder = written(&set("matrix601:depth=10", 1, 600));
    for (word, row) in
        text(&folder, "stimulus.hex").lines().zip(numbers(&text(&folder, "stimulus.csv")))
    {
        assert_eq!(word, format!("{:08x}", row[0] << 20 | row[1] << 10 | row[2]));
    }
}

#[test]
fn a_stored_set_of_version_1_is_still_read_and_still_made() {
    let fresh = written(&set("median-lfr:form=saa7158", 7, 40));
    for entry in fs::read_dir(fresh.path()).unwrap() {
        let name = entry.unwrap().file_name().into_string().unwrap();
        assert_eq!(text(&fresh, &name), text(STORED, &name), "{name}");
    }
    let stored = Set::of_folder(STORED.as_ref()).unwrap();
    assert!(
        stored.check(&fresh.path().join("vectors.vcd"), &CheckOptions::default()).unwrap().passed()
    );
}

#[test]
fn a_manifest_of_another_version_or_a_broken_one_is_refused() {
    let folder = TempDir::new().unwrap();
    for (from, to, words) in [
        ("\"version\": 1", "\"version\": 2", "reads version 1"),
        ("\"bits\": 8", "\"bits\": 0", "must have from 1 to 63"),
        ("\"rows\": 40", "\"rows\": 2", "more rows than its warm-up"),
        ("\"latency\"", "\"delay\"", "missing field `latency`"),
    ] {
        fs::write(
            folder.path().join("manifest.json"),
            text(STORED, "manifest.json").replace(from, to),
        )
        .unwrap();
        let message = Set::of_folder(folder.path()).unwrap_err().to_string();
        assert!(message.contains("manifest.json") && message.contains(words), "{message}");
    }
}

#[test]
fn bad_names_and_values_are_bad_usage_that_lists_the_good_ones() {
    for (spec, words) in [
        ("blur", "median-lfr, peaking"),
        ("dcti:gain=1", "dcti_gain"),
        ("dcti:dcti_gain=8", "7"),
        ("peaking:out_depth=9", "needs form=saa7158"),
        ("dac-model:zero=900,full=100", "highest output"),
    ] {
        let Err(Error::Usage(message)) = Set::of_block(spec, &Options::default()) else {
            panic!("{spec}")
        };
        assert!(message.contains(words), "{message}");
    }
}
