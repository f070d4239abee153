//! `featurebox captions` on simulated tapes, real files, the rule cases and containers.

mod containers;
mod data;
mod readers;

use std::collections::BTreeMap;
use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{fs, thread};

use anyhow::{Context as _, Result, ensure};
use serde_json::{Value, json};

use super::{Check, Context};
use crate::shell::Run;

pub(super) const CHECKS: &[Check] = &[
    ("targets", targets),
    ("real_waveforms", real_waveforms),
    ("real_files", real_files),
    ("rule_cases", rule_cases),
    ("text_survives_readers", readers::text_survives),
];

pub(super) const CONTAINER_CHECKS: &[Check] = &[
    ("waveform_in_containers", containers::waveform),
    ("missing_frames", containers::missing_frames),
    ("damaged_containers", containers::damage),
    ("cropped_capture", containers::cropped),
    ("real_clips_without_captions", containers::real_clips_without_captions),
    ("a53", data::a53),
    ("dvd", data::dvd),
    ("hevc", data::hevc),
    ("real_streams", data::real_streams),
    ("vaux", data::vaux),
    ("c608", data::c608),
];

/// Another seed can be given in this variable.
const SEED: &str = "FEATUREBOX_CAPTION_SEED";

/// How a run of the command ended.
struct Outcome {
    status: Option<i32>,
    output: String,
    messages: String,
}

impl Outcome {
    /// The output, if the exit status was `status` and the messages hold all of `words`.
    fn expect(self, status: i32, words: &[&str]) -> Result<String> {
        let as_expected =
            self.status == Some(status) && words.iter().all(|it| self.messages.contains(it));
        ensure!(
            as_expected,
            "wanted exit {status} and {words:?}, got {:?}:\n{}",
            self.status,
            self.messages
        );
        Ok(self.output)
    }
}

fn captions(context: &Context, input: impl AsRef<OsStr>, options: &str) -> Result<Outcome> {
    let ended = context
        .featurebox()
        .arg("captions")
        .args(options.split_whitespace())
        .arg("--")
        .arg(input)
        .finish()?;
    let (output, messages) = (String::from_utf8(ended.stdout)?, String::from_utf8(ended.stderr)?);
    Ok(Outcome { status: ended.status.code(), output, messages })
}

fn script(context: &Context, name: &str) -> Result<Command> {
    let mut python = Command::new("python3");
    python.arg(context.shared("captions")?.join(name)).current_dir(&context.scratch);
    python.env("OPENBLAS_NUM_THREADS", "1");
    Ok(python)
}

/// Makes `CONDITION.y4m`, and beside it a file of the pairs in it.
fn simulate(context: &Context, condition: &str, frames: usize) -> Result<()> {
    let (seed, clip) = (std::env::var(SEED).unwrap_or("1".into()), format!("{condition}.y4m"));
    script(context, "line21_stress.py")?
        .args([&seed, condition, &clip, &frames.to_string()])
        .succeed()?;
    Ok(())
}

fn targets(context: &Context) -> Result<()> {
    let table = fs::read_to_string(context.shared("captions/targets.tsv")?)?;
    let lines: Vec<_> = table.lines().skip(1).collect();
    ensure!(lines.len() > 1, "targets.tsv has no conditions");
    thread::scope(|scope| {
        let meet = |half: &[&str]| half.iter().try_for_each(|line| target(context, line));
        let (first, second) = lines.split_at(lines.len() / 2);
        let other = scope.spawn(move || meet(first));
        meet(second).and(other.join().expect("a check does not panic"))
    })
}

fn target(context: &Context, line: &str) -> Result<()> {
    let &[condition, least_right, .., most_false] = line.split('\t').collect::<Vec<_>>().as_slice()
    else {
        anyhow::bail!("{line:?} is no line of targets.tsv");
    };
    simulate(context, condition, 300)?;
    let (clip, pairs) = (format!("{condition}.y4m"), format!("{condition}.pairs"));
    captions(context, &clip, &format!("-o {pairs}"))?.expect(0, &[])?;
    let score = script(context, "score_pairs.py")?.args([clip + ".truth", pairs]).text()?;
    let figures: BTreeMap<_, _> =
        score.split_whitespace().filter_map(|it| it.split_once('=')).collect();
    let enough =
        least_right == "-" || figures["right_pct"].parse::<f64>()? >= least_right.parse::<f64>()?;
    let honest = figures["false"].parse::<u32>()? <= most_false.parse::<u32>()?;
    ensure!(enough && honest, "{condition} needs {least_right} % and no false pair: {score}");
    Ok(())
}

/// The files in the folders of `real/` that have one of `extensions`.
fn real(context: &Context, extensions: &[&str]) -> Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for folder in fs::read_dir(context.shared("captions/real")?)? {
        let paths =
            fs::read_dir(folder?.path()).into_iter().flatten().flatten().map(|it| it.path());
        files.extend(
            paths.filter(|path| extensions.iter().any(|it| path.extension() == Some(it.as_ref()))),
        );
    }
    ensure!(!files.is_empty(), "real/ has no {extensions:?} files");
    Ok(files)
}

fn real_waveforms(context: &Context) -> Result<()> {
    for clip in real(context, &["y4m"])? {
        let pairs = captions(context, &clip, "--format pairs")?.expect(0, &[])?;
        let truth = fs::read_to_string(clip.with_added_extension("truth"))?;
        ensure!(pairs == truth, "{} gave:\n{pairs}", clip.display());
    }
    Ok(())
}

fn real_files(context: &Context) -> Result<()> {
    let folder = context.shared("captions/real")?;
    for file in real(context, &["scc"])? {
        let check = || {
            let text =
                captions(context, &file, "--format txt")?.expect(0, &["SCC file", "CC1 ("])?;
            ensure!(text.split_whitespace().count() > 3, "too little text: {text}");
            captions(context, &file, "--force -o again.scc")?.expect(0, &[])?;
            let screens = |file: &Path| captions(context, file, "--format screens")?.expect(0, &[]);
            ensure!(
                screens(&file)? == screens(Path::new("again.scc"))?,
                "its SCC output shows other screens"
            );
            Ok(())
        };
        check().with_context(|| file.display().to_string())?;
    }
    let text = captions(context, folder.join("ttconv/paint-on.scc"), "--format txt")?
        .expect(0, &["7-bit"])?;
    ensure!(text.contains("Lorem ipsum dolor sit amet,"), "paint-on.scc gave {text}");
    let strict = captions(context, folder.join("ttconv/mix-rows-roll-up.scc"), "")?;
    ensure!(
        !strict.messages.contains("7-bit") && !strict.messages.contains(" 0 lost"),
        "{}",
        strict.messages
    );
    for file in real(context, &["mcc"])? {
        let pairs =
            captions(context, file, "--format pairs")?.expect(0, &["MCC file", "CEA-708"])?;
        ensure!(
            pairs.starts_with("0 1 - 8080\n0 2 - 8080\n1 1 - 8080\n"),
            "the MCC file gave {pairs}"
        );
    }
    Ok(())
}

fn rule_cases(context: &Context) -> Result<()> {
    let folder = context.shared("captions/cases")?;
    let cases: BTreeMap<String, Value> =
        serde_json::from_slice(&fs::read(folder.join("expected.json"))?)?;
    ensure!(!cases.is_empty(), "there are no cases");
    for (name, case) in cases {
        let options = format!(
            "--format screens --service {}",
            case["channel"].as_str().context("no channel")?
        );
        let lines = captions(context, folder.join(&name).with_extension("scc"), &options)?
            .expect(0, &[])?;
        let screens: Vec<Value> =
            lines.lines().map(serde_json::from_str).collect::<Result<_, _>>()?;
        for probe in case["probes"].as_array().context("no probes")? {
            let screen =
                screens.iter().rfind(|screen| screen["frame"].as_u64() <= probe[0].as_u64());
            let rows = screen.map_or(json!({}), |screen| screen["rows"].clone());
            ensure!(rows == probe[1], "{name}, frame {}: {rows}, not {}", probe[0], probe[1]);
        }
    }
    Ok(())
}

/// Runs ffmpeg with the words of `line` as its arguments.
fn ffmpeg(context: &Context, line: &str) -> Result<()> {
    context.ffmpeg().args(line.split_whitespace()).succeed().map(drop)
}
