use std::collections::HashSet;
use std::fs;

use featurebox_lab::Error;
use featurebox_lab::vectors::{CheckOptions, block_help};
use featurebox_testkit::{digest, expect_file};

use super::*;

const STORED: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/lab/version-1");

/// Each block in each of its forms, as the help lists them.
fn forms() -> Vec<String> {
    let (help, mut block) = (block_help(None).unwrap(), String::new());
    let spec = |line: &str| match line.strip_prefix(" with ") {
        Some(form) => Some(format!("{block}:{}", form.trim_end_matches(':'))),
        None => line.split_once(':').filter(|_| !line.starts_with(' ')).map(|(name, _)| {
            block = name.into();
            name.into()
        }),
    };
    help.lines().filter_map(spec).collect()
}

#[test]
fn every_form_has_lively_outputs_that_agree_in_all_three_formats_and_are_pinned() {
    let mut pins = String::new();
    for spec in forms() {
        let set = set(&spec, 1, 2500);
        let folder = written(&set);
        for name in ["expected.hex", "expected.csv", "vectors.vcd"] {
            let verdict = set.check(&folder.path().join(name), &CheckOptions::default()).unwrap();
            assert!(verdict.passed(), "{spec}: {verdict}");
        }
        let [inputs, outputs] =
            ["stimulus.csv", "expected.csv"].map(|name| numbers(&text(&folder, name)));
        for port in 0..outputs[0].len() {
            assert!(
                outputs.iter().any(|row| row[port] != outputs[0][port]),
                "{spec}: output {port} is stuck"
            );
        }
        pins += &format!("{spec}: stimulus #{:016x}\n", digest(inputs.concat()));
    }
    assert!(pins.lines().count() > 30);
    expect_file!["stimulus.txt"].assert_eq(&pins);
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
