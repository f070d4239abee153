//! Stages and presets by name.

use featurebox_pipeline::{
    Error, Preset, StageSpec, stage_fields, stage_help, stage_list, stage_summaries,
};

#[test]
fn a_mistake_is_answered_with_what_is_valid() {
    for (text, words) in [
        ("blur", "no stage `blur`; the stages are copy, "),
        ("lfr:gain=1", "lfr: there is no field `gain`; this stage takes none"),
        ("dcti:gain=1", "no field `gain`; the fields are form, dcti_gain, "),
        ("dcti:form=saa7158,dcti_gain=1", "the fields are form, range, gain"),
        ("dcti:form=other", "must be one of saa4977h, saa7158, mild"),
        ("peaking:pk_alpha=8", "pk_alpha is `8`, but must be from 0 to 7"),
        ("zoom:zoom=32", "must be from 0 to 31"),
        ("crop:top=-1", "top is `-1`, but must be from 0 to "),
        ("crop:top=", "top is ``"),
        ("crop:top", "`top` has no value"),
        ("crop:top=99999999999999999999", "must be from 0 to "),
    ] {
        let error = text.parse::<StageSpec>().unwrap_err();
        assert!(
            matches!(error, Error::Usage(_)) && error.to_string().contains(words),
            "{text}: {error}"
        );
    }
}

#[test]
fn case_spaces_and_hexadecimal_are_accepted() {
    for text in ["CROP:Top=0x10", "crop: top = 2 , left=4,", "crop:"] {
        assert_eq!(text.parse::<StageSpec>().unwrap().name(), "crop");
    }
}

#[test]
fn every_preset_is_listed_and_made_of_valid_stages() {
    for preset in Preset::ALL {
        assert_eq!(preset.name().parse::<Preset>().unwrap(), *preset);
        assert!(stage_list().contains(preset.summary()));
        for stage in preset.stages().unwrap() {
            assert!(stage_help(None).unwrap().contains(&stage_help(Some(stage.name())).unwrap()));
        }
    }
}

#[test]
fn fields_are_listed_even_for_settings_that_are_refused() {
    for (name, summary) in stage_summaries() {
        assert_eq!(stage_fields(name).unwrap(), name.parse::<StageSpec>().unwrap().fields());
        assert!(stage_list().contains(summary), "{name}");
    }
    let values = |text| Vec::from_iter(stage_fields(text).unwrap().into_iter().map(|it| it.value));
    assert_eq!(values("crop:right=x,top=1"), [Some("0".into()), Some("x".into())]);
    assert_eq!(values("saa5252:offset=1").len(), values("saa5252").len());
    assert!(stage_fields("blur").is_err());
}
