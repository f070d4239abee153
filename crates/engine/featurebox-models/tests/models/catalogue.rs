use std::collections::{BTreeSet, HashSet};
use std::fs;

use featurebox_core::SplitMix64;
use featurebox_models::{UNDRIVEN, Values};

use super::*;

#[test]
fn every_block_crate_is_in_the_catalogue() {
    let folders = fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../../blocks")).unwrap();
    let crates =
        BTreeSet::from_iter(folders.map(|it| it.unwrap().file_name().into_string().unwrap()));
    let blocks = CATALOGUE.iter().filter(|entry| entry.kind() == Kind::Block);
    assert_eq!(BTreeSet::from_iter(blocks.map(|entry| entry.name().to_owned())), crates);
}

#[test]
fn every_model_stays_within_its_ports_and_gives_the_same_clock_by_clock() {
    for spec in CATALOGUE.iter().flat_map(Entry::forms) {
        let (mut whole, mut stepped) = (model(&spec), model(&spec));
        assert_eq!(whole.to_string(), spec);
        let ports = [whole.inputs(), whole.outputs()].concat();
        let names = HashSet::<_>::from_iter(ports.iter().map(|port| port.name.to_lowercase()));
        assert_eq!(names.len(), ports.len(), "{spec}: two ports have one name");

        let inputs = stimulus(&whole, Some(2000));
        let outputs = run(&mut whole, &inputs);
        let rows = inputs.chunks(whole.inputs().len());
        assert!(rows.flat_map(|row| run(&mut stepped, row)).eq(outputs.iter().copied()), "{spec}");
        for (port, value) in whole.outputs().iter().cycle().zip(&outputs) {
            assert!(port.range.contains(value) || *value == UNDRIVEN, "{spec}: {}", port.name);
        }
    }
}

#[test]
fn the_usual_stimulus_moves_every_output_of_every_block() {
    for spec in block_forms() {
        let mut model = model(&spec);
        let inputs = stimulus(&model, None);
        let outputs = run(&mut model, &inputs);
        for (index, port) in model.outputs().iter().enumerate() {
            let column = outputs[index..].iter().step_by(model.outputs().len());
            let values = BTreeSet::from_iter(column.skip(model.warm_up()));
            assert!(values.len() > 1, "{spec}: {} is stuck", port.name);
            assert!(
                values.iter().all(|value| port.range.contains(*value)),
                "{spec}: {}",
                port.name
            );
        }
    }
}

#[test]
fn the_protocol_and_caption_stimuli_show_every_kind_of_event() {
    for (spec, name, kinds) in [
        ("video-timing:form=scan", "scan", 3),
        ("bus-protocols", "event", 8),
        ("bus-protocols:form=i2c-controller", "result", 5),
        ("bus-protocols:form=serial-monitor", "event", 4),
        ("cc608-decoder", "change", 6),
        ("cc608-decoder:form=xds", "result", 5),
        ("cc608-display", "colour", 8),
    ] {
        let mut model = model(spec);
        let inputs = stimulus(&model, None);
        let (outputs, ports) = (run(&mut model, &inputs), model.outputs());
        let index = ports.iter().position(|port| port.name == name).unwrap();
        let seen = BTreeSet::from_iter(outputs[index..].iter().step_by(ports.len()).copied());
        assert_eq!(seen, BTreeSet::from_iter(0..kinds), "{spec}");
    }
}

#[test]
fn the_ends_of_every_fields_range_run_or_are_refused_without_a_panic() {
    for spec in CATALOGUE.iter().flat_map(Entry::forms) {
        for field in model(&spec).fields().iter().filter(|field| field.name != "form") {
            let values = match &field.values {
                Values::Range(range) => vec![range.start().to_string(), range.end().to_string()],
                other => other.words().iter().map(ToString::to_string).collect(),
            };
            for value in values {
                let joint = if spec.contains(':') { ',' } else { ':' };
                match Model::new(&format!("{spec}{joint}{}={value}", field.name)) {
                    Ok(mut model) => {
                        assert_eq!(model.get(field.name), Some(&*value));
                        let inputs = stimulus(&model, Some(40));
                        run(&mut model, &inputs);
                    }
                    Err(error) => assert_ne!(field.default, Some(value), "{spec}: {error}"),
                }
            }
        }
    }
}

#[test]
fn after_the_warm_up_nothing_depends_on_what_the_registers_held() {
    /// Blocks whose only control state is a phase, which 84 rows leave as it was.
    const FILTERS: [&str; 13] = [
        "median-lfr:form=saa7158",
        "peaking",
        "peaking:form=saa7158,bp=3",
        "dcti:dcti_limit=3,dcti_superhill=0,dcti_filteron=1,dcti_gain=7",
        "dcti:form=saa7158,range=3",
        "dcti:form=mild,limit=8",
        "line-scaler:kernel=cubic,siting=centred",
        "line-scaler:form=downsample,siting=centred",
        "line-scaler:form=downsample,factor=2",
        "line-scaler:form=sharpen",
        "compress:compress_mode=1",
        "linemem:form=delay,length=9",
        "vt-deinterlace:width=12",
    ];
    let mut random = SplitMix64::new(1);
    for spec in FILTERS.repeat(40) {
        let [mut fresh, mut used] = [spec; 2].map(model);
        let (width, warm_up) = (fresh.inputs().len(), fresh.warm_up());
        let mut rows = |count| Vec::from_iter((0..count * width).map(|_| random.below(256).into()));
        run(&mut used, &rows(84));
        let (inputs, settled) = (rows(warm_up + 20), warm_up * fresh.outputs().len());
        assert_eq!(
            run(&mut fresh, &inputs)[settled..],
            run(&mut used, &inputs)[settled..],
            "{spec}"
        );
    }
}
