//! The pipeline's failures reach the caller as this crate's errors.

use featurebox_io::{Format, Layout};
use featurebox_video::{Backend, Error, Pipeline, Preset, StageSpec, stage_help};

#[test]
fn a_wrong_name_or_setting_is_bad_usage() {
    for (text, words) in [
        ("blur", "there is no stage `blur`"),
        ("saa5252:captions=a.scc,offset=soon", "saa5252: offset: "),
        ("saa5252:captions=-", "not standard input"),
    ] {
        let error: Error = text.parse::<StageSpec>().unwrap_err();
        assert!(error.is_usage() && error.to_string().contains(words), "{text}: {error}");
    }
    assert!("best".parse::<Preset>().unwrap_err().is_usage());
    assert!(stage_help(Some("blur")).unwrap_err().is_usage());
}

#[test]
fn each_failure_to_plan_keeps_its_kind() {
    let error = |text: &str| {
        let input = Format::new(8, 8, Layout::Yuv422);
        Pipeline::new(&[text.parse().unwrap()], input, Backend::detect()).unwrap_err()
    };
    assert!(matches!(error("lfr"), Error::NoFieldOrder { stage: "lfr" }));
    assert!(error("lfr").to_string().contains("--field-order"));
    assert!(matches!(error("crop:top=8"), Error::Stage { stage: "crop", .. }));
    let missing = error("saa5252:captions=no-such-file.scc");
    assert!(matches!(missing, Error::File(featurebox_io::Error::Read { .. })), "{missing}");
}

#[test]
fn every_preset_of_the_pipeline_is_here() {
    let names = featurebox_pipeline::Preset::ALL.iter().map(|preset| preset.name());
    assert!(Preset::ALL.iter().map(Preset::name).eq(names));
}
