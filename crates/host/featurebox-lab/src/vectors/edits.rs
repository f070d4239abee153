//! Notices when the files of a folder were edited, and so no longer belong together.

use std::path::Path;

use featurebox_io::{Input, Text, interrupt};
use featurebox_models::Model;

use super::manifest::{EXPECTED, Manifest, STIMULUS, STIMULUS_CSV};
use super::options::CheckOptions;
use super::port::Port;
use super::rows::{self, Rows, Runner};
use super::trace::Trace;
use crate::blocks;
use crate::error::{Error, Result};

/// What to check a design against.
pub(super) struct Reference {
    pub(super) rows: Rows,
    pub(super) count: u64,
    pub(super) warning: Option<String>,
}

/// The folder's stored answers, unless its stimulus was edited. Then they are computed again.
pub(super) fn reference(folder: &Path, manifest: &Manifest) -> Result<Reference> {
    let stored = |warning| {
        Ok(Reference { rows: rows::stored(folder, manifest)?, count: manifest.rows, warning })
    };
    // A set for a block that this program lacks can only be taken as it is.
    let (Some(first), Some(model)) = (model_of(manifest), model_of(manifest)) else {
        return stored(None);
    };
    let Comparison { count, is_seeded, first_stale } = compare(folder, manifest, first)?;
    let (stimulus, expected) = (folder.join(STIMULUS), folder.join(EXPECTED));
    let (stimulus_name, expected) = (stimulus.display(), expected.display());
    let change = match first_stale {
        None if count == manifest.rows => return stored(None),
        Some(row) if is_seeded => {
            return stored(Some(format!(
                "{expected} differs from the block's own output at row {row}. The check uses the \
                 file; write the set again to get the block's answers"
            )));
        }
        Some(row) if row < manifest.rows => format!("{expected} does not answer it at row {row}"),
        _ => format!("it has {count} rows, and the manifest lists {}", manifest.rows),
    };
    if count <= manifest.warm_up {
        let cause = format!("it has {count} rows, but the warm-up alone has {}", manifest.warm_up);
        return Err(Error::invalid(stimulus_name, cause));
    }
    let warning = format!(
        "{stimulus_name} has been edited: {change}. The check uses answers computed again from the \
         block. {}",
        advice(&model, &stimulus)
    );
    Ok(Reference {
        rows: rows::recomputed(folder, manifest, model)?,
        count,
        warning: Some(warning),
    })
}

/// A warning if `stimulus.csv`, which a test bench may read in place of the hex file, differs from it.
pub(super) fn csv_warning(folder: &Path, manifest: &Manifest) -> Option<String> {
    let (path, ports) = (folder.join(STIMULUS_CSV), &manifest.inputs);
    let text = Text::new(Input::open(&path).ok()?).ok()?;
    let mut table =
        Trace::new(text, &path, &[], ("input", ports), &CheckOptions::default()).ok()?;
    let mut words = rows::open(&folder.join(STIMULUS), ports).ok()?;
    for row in 0_u64.. {
        let number = |(wires, port): (Option<u64>, &Port)| Some(port.number(wires?));
        let due =
            words.next_row().ok()?.map(|it| Vec::from_iter(it.into_iter().zip(ports).map(number)));
        if table.next_row().ok()? != due {
            let (name, advice) = (path.display(), advice(&model_of(manifest)?, &path));
            return Some(format!(
                "{name} differs at row {row} from {STIMULUS}, which is what the check uses. {advice}"
            ));
        }
        due?;
    }
    None
}

fn advice(model: &Model, stimulus: &Path) -> String {
    let stimulus = stimulus.display();
    format!(
        "To make a whole set from it, run: featurebox vectors {model} --stimulus {stimulus} -o DIR"
    )
}

fn model_of(manifest: &Manifest) -> Option<Model> {
    let fits = |model: &Model| {
        Port::all(model.inputs()) == manifest.inputs
            && Port::all(model.outputs()) == manifest.outputs
    };
    blocks::make(&manifest.spec()).ok().filter(fits)
}

struct Comparison {
    /// The rows in the stimulus file.
    count: u64,
    /// Whether they are just those that the manifest's seed gives.
    is_seeded: bool,
    /// The first row after the warm-up whose stored answer is not the model's.
    first_stale: Option<u64>,
}

fn compare(folder: &Path, manifest: &Manifest, model: Model) -> Result<Comparison> {
    let mut stimulus = rows::open(&folder.join(STIMULUS), &manifest.inputs)?;
    let mut expected = rows::open(&folder.join(EXPECTED), &manifest.outputs)?;
    let mut seeded = manifest.stimulus.is_none().then(|| manifest.seeded_stimulus(&model));
    let ranges = Vec::from_iter(model.inputs().iter().map(|port| port.range.clone()));
    let (mut runner, mut count, mut first_stale) = (Runner::new(model), 0, None);
    while let Some(inputs) = stimulus.next_row()? {
        interrupt::check()?;
        for ((wires, port), range) in inputs.iter().zip(&manifest.inputs).zip(&ranges) {
            port.check(wires.map(|wires| port.number(wires)), range)
                .map_err(|it| stimulus.at_line(it))?;
        }
        let row = runner.step(inputs.into_iter().flatten())?;
        let (inputs, outputs) = row.split_at(manifest.inputs.len());
        seeded.take_if(|seeded| {
            let wires = |(port, &value): (&Port, &i64)| port.wires(value);
            let same =
                |due: &[i64]| manifest.inputs.iter().zip(due).map(wires).eq(inputs.iter().copied());
            !seeded.next_row().is_some_and(same)
        });
        let stored = expected.next_row()?.unwrap_or_default();
        if count >= manifest.warm_up && !stored.into_iter().eq(outputs.iter().copied().map(Some)) {
            first_stale.get_or_insert(count);
        }
        count += 1;
    }
    Ok(Comparison { count, is_seeded: seeded.is_some() && count == manifest.rows, first_stale })
}
