//! The catalogue, the stages and their fields, as JSON.

use anyhow::Result;
use featurebox_models::{CATALOGUE, Entry, Field, Fields, Model, Port, Values};
use featurebox_pipeline::{
    Backend, Format, Preset, Scan, StageSpec, stage_fields, stage_summaries,
};
use serde_json::{Value, json};

use crate::source::CLIPS;

pub(crate) fn all() -> Result<Value> {
    let model = |entry: &Entry| {
        let (name, summary, kind) = (entry.name(), entry.summary(), entry.kind().to_string());
        json!({ "name": name, "summary": summary, "kind": kind, "forms": entry.forms() })
    };
    let preset = |preset: &Preset| {
        let stages = Vec::from_iter(preset.stages()?.iter().map(StageSpec::to_string));
        Ok(json!({ "name": preset.name(), "summary": preset.summary(), "stages": stages }))
    };
    let named = |(name, summary)| json!({ "name": name, "summary": summary });
    Ok(json!({
        "backend": Backend::detect().name(),
        "models": Value::from_iter(CATALOGUE.iter().map(model)),
        "stages": Value::from_iter(stage_summaries().map(named)),
        "presets": Preset::ALL.iter().map(preset).collect::<Result<Value>>()?,
        "defaultPreset": Preset::default().name(),
        "clips": Value::from_iter(CLIPS.iter().map(|clip| named((clip.name, clip.summary)))),
    }))
}

pub(crate) fn stage(spec: &str) -> Result<Value> {
    Ok(stage_fields(spec)?.iter().map(field).collect())
}

pub(crate) fn model(spec: &str) -> Result<Value> {
    let (entry, list) = (Entry::find(spec)?, spec.split_once(':').unwrap_or_default().1);
    let mut fields = Fields::new(entry.name(), list);
    // The fields are wanted even if their values are refused.
    drop(Model::from_fields(entry, &mut fields));
    Ok(fields.declared().iter().map(field).collect())
}

pub(crate) fn ports(model: &Model) -> Value {
    let port = |Port { name, bits, fraction_bits, .. }: &Port| json!({ "name": name, "bits": bits, "fractionBits": fraction_bits });
    json!({
        "inputs": Value::from_iter(model.inputs().iter().map(port)),
        "outputs": Value::from_iter(model.outputs().iter().map(port)),
        "latency": model.latency(),
    })
}

/// `planes` is the format of the planes that go with it.
pub(crate) fn format(format: &Format, planes: &Format) -> Value {
    json!({
        "text": format.to_string(),
        "width": format.width,
        "height": format.height,
        "planes": ([0, 1, 2].map(|index| planes.plane_size(index))),
        "depth": format.depth,
        "isInterlaced": matches!(format.scan, Scan::Interlaced(_)),
        "rate": format.rate.to_f64(),
        "aspect": format.aspect.map_or(1.0, |aspect| aspect.to_f64()),
    })
}

fn field(field: &Field) -> Value {
    let values = match &field.values {
        Values::Range(range) => json!({ "min": range.start(), "max": range.end() }),
        Values::Choice(words) => json!({ "words": words }),
        other => json!({ "placeholder": other.to_string() }),
    };
    let Field { name, meaning, default, value, .. } = field;
    json!({ "name": name, "meaning": meaning, "values": values, "default": default, "value": value })
}
