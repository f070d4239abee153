//! Several tapes into one folder, unattended.

mod record;
mod slot;
mod work;

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};

use featurebox_io::{Format, Layout, Sink, interrupt};

use self::slot::{Need, RECORDS, Slot, unwritable};
use crate::tape::ReportFile;
use crate::{Error, Event, Options, Report, Result, Status, TapeReport};

/// Takes each of `inputs` to a file in `folder` that has its stem and `extension`.
///
/// A tape whose output an earlier run completed with the same options is skipped, and one that fails
/// does not stop the others. The [`Report`] says which did, and which a signal left waiting. An error
/// here means that no tape could be tried.
pub fn run_shelf(
    inputs: &[PathBuf],
    folder: &Path,
    extension: &str,
    options: &Options,
    observe: &mut dyn FnMut(Event<'_>),
) -> Result<Report> {
    check_usage(inputs, folder, extension, options)?;
    fs::create_dir_all(folder.join(RECORDS)).map_err(|cause| unwritable(folder, cause))?;
    let old_report = options.report.as_deref().filter(|path| ReportFile::is_at(path));
    let slots = inputs.iter().map(|input| Slot::new(input, folder, extension, options));
    let slots = only_tapes(slots.collect(), old_report, observe);
    let tapes: Vec<_> = slots.iter().map(|slot| slot.input).collect();
    let outputs: Vec<_> = slots.iter().map(|slot| slot.output.as_path()).collect();
    let may_replace = options.sink.force || old_report.is_some();
    let open = |path| ReportFile::new(path, &tapes, &outputs, may_replace);
    let file = options.report.as_deref().map(open).transpose()?;

    // What can be refused is refused now, while somebody may still be watching.
    let sort = |index| first_look(&slots, index, &tapes, observe);
    let mut report = Report::new((0..slots.len()).map(sort).collect());
    let mut used = Vec::new();
    for (index, slot) in slots.iter().enumerate() {
        if report.tapes[index].status != Status::Waiting || interrupt::check().is_err() {
            continue;
        }
        observe(Event::Tape(slot.input));
        let spared: Vec<_> = used.iter().map(PathBuf::as_path).chain(tapes.clone()).collect();
        match slot.fill(&spared, observe) {
            Ok((tape, files)) => {
                report.tapes[index] = tape;
                used.extend(files.into_iter().chain(slot.products()));
            }
            Err(error) => report.tapes[index].fail(&error),
        }
        tell_of_error(&report.tapes[index], observe);
        // This is for a run that is killed. A failure that lasts is met again at the end.
        let _ = file.iter().filter(|it| it.is_file()).try_for_each(|it| it.write(&report, &used));
    }
    if let Some(Err(error)) = file.map(|file| file.write(&report, &used)) {
        observe(Event::Failed(&error.with_causes()));
        report.is_unwritten = true;
    }
    Ok(report)
}

fn check_usage(
    inputs: &[PathBuf],
    folder: &Path,
    extension: &str,
    options: &Options,
) -> Result<()> {
    let refuse = |text: &str| Err(Error::Usage(text.into()));
    if extension.is_empty() || !extension.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
        return refuse("--ext takes an extension, such as mkv or mp4");
    }
    let example = folder.join("tape").with_extension(extension);
    if Sink::is_series(&Path::new("tape").with_extension(extension)) {
        return refuse("--ext must name a file that holds a whole video, such as mkv or mp4");
    } else if inputs.iter().any(|input| input == Path::new("-")) {
        return refuse("standard input has no name to give its output; give -o a file's name");
    }
    Ok(Sink::format_for(&example, Format::new(1, 1, Layout::Mono), &options.sink).map(drop)?)
}

/// Leaves out repeats, and what a pattern such as `*` finds of an earlier run's work.
fn only_tapes<'a>(
    mut slots: Vec<Slot<'a>>,
    old_report: Option<&Path>,
    observe: &mut dyn FnMut(Event<'_>),
) -> Vec<Slot<'a>> {
    let real = |path: &Path| path.canonicalize().unwrap_or_else(|_| path.into());
    let mut products: HashSet<_> = old_report.map(real).into_iter().collect();
    for slot in &slots {
        let input = real(slot.input);
        products.extend(slot.products().iter().map(|it| real(it)).filter(|it| *it != input));
    }
    let mut seen = HashSet::new();
    slots.retain(|slot| {
        let is_product = products.contains(&real(slot.input));
        if is_product {
            let name = slot.input.display();
            observe(Event::Notice(&format!(
                "{name} is the work of an earlier run, and not a tape"
            )));
        }
        !is_product && seen.insert((real(slot.input), slot.output.clone()))
    });
    slots
}

/// The report of a tape before any work: waiting, refused, or done by an earlier run.
fn first_look(
    slots: &[Slot<'_>],
    index: usize,
    tapes: &[&Path],
    observe: &mut dyn FnMut(Event<'_>),
) -> TapeReport {
    let (slot, mut report) = (&slots[index], TapeReport::new(slots[index].input));
    let need = match slots[..index].iter().find(|other| other.output == slot.output) {
        Some(other) => Err(Error::Usage(format!(
            "{} is the output of {}; rename {}, or give it another folder",
            slot.output.display(),
            other.input.display(),
            slot.input.display()
        ))),
        None => slot.need(tapes),
    };
    match need {
        Ok(Need::Nothing(earlier)) => report = *earlier,
        Ok(Need::Work(_)) => {}
        Err(error) => report.fail(&error),
    }
    tell_of_error(&report, observe);
    report
}

fn tell_of_error(tape: &TapeReport, observe: &mut dyn FnMut(Event<'_>)) {
    let Some(error) = &tape.error else { return };
    let is_named = error.contains(&tape.input);
    observe(Event::Failed(&if is_named {
        error.clone()
    } else {
        format!("{}: {error}", tape.input)
    }));
}
