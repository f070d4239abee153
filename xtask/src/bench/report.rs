//! Fills in `template.md`.

use std::path::Path;
use std::process::Command;

use featurebox_benchkit::{MEMCPY, PLAIN, Size};
use featurebox_simd::Backend;

use super::args::Plan;
use super::baseline::{Baseline, Change, Changes, MARGIN};
use super::commands::{Cost, PIPELINES, PIPES_OVER_FILES, Scaling};
use super::comparison::{Comparison, LIBRARIES, MISSING, Ratio};
use super::speeds::{Speed, Speeds};
use super::targets::MATRIX;
use super::{motion, repairs};
use crate::shell::Run;

/// What a run has measured.
pub(super) struct Results {
    /// The name of each clip.
    pub(super) columns: Vec<String>,
    pub(super) speeds: Speeds,
    pub(super) comparisons: Vec<Comparison>,
    pub(super) scaling: Vec<Scaling>,
    pub(super) motion: Vec<motion::Row>,
    pub(super) repairs: Vec<repairs::Row>,
}

pub(super) fn write(plan: &Plan, results: &Results, chart: Option<&Path>) -> String {
    let Results { speeds, scaling, .. } = results;
    let chart = chart.and_then(Path::file_name).map(|name| {
        format!("![Each job's speed as a multiple of its peer's](<{}>)\n\n", name.display())
    });
    let parts = [
        ("{machine}", machine(plan, speeds)),
        ("{changes}", plan.baseline.as_ref().map(|baseline| changes(baseline, speeds))),
        ("{chart}", Some(chart.unwrap_or_default())),
        ("{comparisons}", against_peers(plan, results)),
        ("{scaling}", whole_process(scaling)),
        ("{motion}", motion::section(&results.motion)),
        ("{repairs}", repairs::section(&results.repairs)),
        ("{small}", each_backend(speeds, plan.backend, Size::STANDARD)),
        ("{large}", each_backend(speeds, plan.backend, Size::HIGH)),
        ("{frames}", Some(plan.effort.frames.to_string())),
        ("{caption_frames}", Some(plan.effort.caption_frames.to_string())),
        ("{margin}", Some(format!("{:.0} %", 100.0 * MARGIN))),
    ];
    fill(include_str!("template.md"), &parts)
}

/// Puts each part in its place. A section is left out if one of its parts is absent.
fn fill(template: &str, parts: &[(&str, Option<String>)]) -> String {
    const HEADING: &str = "\n## ";
    let section = |text: &str| {
        let mut used = parts.iter().filter(|(name, _)| text.contains(name));
        used.try_fold(text.to_owned(), |text, (name, part)| {
            Some(text.replace(name, part.as_ref()?))
        })
    };
    template.split(HEADING).filter_map(section).collect::<Vec<_>>().join(HEADING)
}

pub(super) fn times(ratio: f64) -> String {
    format!("{ratio:.*}x", if ratio < 10.0 { 2 } else { 1 })
}

/// Millions a second, with at least three figures.
fn millions(speed: f64) -> String {
    let millions = speed / 1e6;
    format!("{millions:.*}", usize::from(millions < 100.0) + usize::from(millions < 10.0))
}

/// The median, and the distance to the further end of its interval.
fn estimate(speed: &Speed) -> String {
    let reach = (speed.high - speed.median).max(speed.median - speed.low) / speed.median;
    format!("{} ±{:.0}%", millions(speed.median), (100.0 * reach).ceil())
}

/// A Markdown table, unless it has no rows.
pub(super) fn table(head: &[&str], rows: impl IntoIterator<Item = Vec<String>>) -> Option<String> {
    let top = [head.join(" | "), vec!["---"; head.len()].join(" | ")];
    let lines = top.into_iter().chain(rows.into_iter().map(|cells| cells.join(" | ")));
    let lines: Vec<_> = lines.map(|line| format!("| {line} |")).collect();
    (lines.len() > 2).then(|| lines.join("\n"))
}

pub(super) fn cpu() -> String {
    let cpuinfo = std::fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let field = |name| {
        cpuinfo.lines().find_map(|line| line.strip_prefix(name)?.split_once(": ")).map(|it| it.1)
    };
    let model = field("model name").unwrap_or(std::env::consts::ARCH);
    let family = field("cpu family").map(|it| format!(" (family {it})")).unwrap_or_default();
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    format!("{model}{family}, {cores} cores")
}

fn machine(plan: &Plan, speeds: &Speeds) -> Option<String> {
    let rustc = Command::new("rustc").arg("-V").text().unwrap_or_default();
    let rustc = rustc.split(" (").next().unwrap_or_default();
    let flags = std::env::var("RUSTFLAGS")
        .map_or("no `target-cpu` flag".into(), |it| format!("`RUSTFLAGS={it}`"));
    let library = |name| match speeds.of(MATRIX, name, &Size::STANDARD.to_string()) {
        Some(speed) => format!("{name} converts {} Mpixel/s", millions(speed.median)),
        None => format!("{name} is {MISSING}"),
    };
    let mut libraries = format!("At {}, {}", Size::STANDARD, LIBRARIES.map(library).join(" and "));
    // The `yuv` crate is compiled in, so it is there whenever the peers' benchmark is.
    if !speeds.iter().any(|it| LIBRARIES.contains(&&*it.runner)) {
        libraries += ", because `xtask/peers` did not build";
    }
    let (effort, rounds) = (plan.effort.name, plan.effort.rounds);
    let rows = [
        ("CPU", Some(cpu())),
        ("Back end", Some(format!("`{}`", plan.backend))),
        ("Build", Some(format!("{rustc}, release profile, {flags}"))),
        ("ffmpeg", Some(plan.ffmpeg.as_ref().map_or(MISSING.into(), |it| it.version.clone()))),
        ("Newer ffmpeg", plan.newer_ffmpeg.as_ref().map(|it| it.version.clone())),
        ("Libraries", plan.selection.has(MATRIX).then_some(libraries)),
        ("Run", Some(format!("{effort}, {rounds} round{}", if rounds == 1 { "" } else { "s" }))),
    ];
    table(&["", ""], rows.into_iter().filter_map(|(name, value)| Some(vec![name.into(), value?])))
}

fn changes(baseline: &Baseline, speeds: &Speeds) -> String {
    let Changes { slower, faster, unchanged, new } = baseline.compare(speeds);
    let mut text = format!(
        "Slower: **{}**. Faster: {}. Within the noise: {unchanged}. Not in the baseline: {new}.",
        slower.len(),
        faster.len()
    );
    if baseline.cpu != cpu() {
        text += &format!("\n\n**The baseline comes from another machine: {}.**", baseline.cpu);
    }
    let interval = |it: &Speed| {
        format!("{} ({} to {})", millions(it.median), millions(it.low), millions(it.high))
    };
    let row = |Change { before, now }: &Change| {
        let change = format!("{:+.0} %", 100.0 * (now.median / before.median - 1.0));
        vec![now.id(), interval(before), interval(now), change]
    };
    for (name, changes) in [("Slower", slower), ("Faster", faster)] {
        let table = table(&[name, "Baseline", "Now", "Change in speed"], changes.iter().map(row));
        text.extend(table.map(|table| format!("\n\n{table}")));
    }
    text
}

fn against_peers(plan: &Plan, results: &Results) -> Option<String> {
    let cell = |ratio: &Ratio| ratio.map_or_else(String::from, times);
    let widest = plan.widest_ffmpeg().map(|it| format!("The same, both on `{}`", it.backend));
    let row = |it: &Comparison| {
        let target = verdict(it.target, it.ratios[0]);
        let mut cells = vec![it.job.clone(), it.peer.clone(), cell(&it.ratios[0]), target];
        cells.extend(it.ratios[1..].iter().map(cell));
        if plan.newer_ffmpeg.is_some() {
            cells.extend([cell(&it.newer), verdict(it.newer_target(), it.newer)]);
        }
        cells.extend(widest.iter().map(|_| cell(&it.widest)));
        cells
    };
    let mut head = vec!["Job", "Peer", &results.columns[0], "Target"];
    head.extend(results.columns[1..].iter().map(String::as_str));
    head.extend(plan.newer_ffmpeg.iter().flat_map(|_| ["Newer ffmpeg, 720x576", "Its target"]));
    head.extend(widest.as_deref());
    table(&head, results.comparisons.iter().map(row))
}

fn verdict(target: Option<f64>, ratio: Ratio) -> String {
    match (target, ratio) {
        (None, _) => String::new(),
        (Some(target), Ok(ratio)) if ratio >= target => format!("{target}x, met"),
        (Some(target), Ok(_)) => format!("{target}x, **missed**"),
        (Some(target), Err(_)) => format!("{target}x, not measured"),
    }
}

fn whole_process(scaling: &[Scaling]) -> Option<String> {
    let memory = |peak: Option<f64>| {
        peak.map_or(format!("GNU time is {MISSING}"), |peak| format!("{peak:.0} MiB"))
    };
    let cost = |it: &Cost| format!("{:.2} s, {}", it.seconds, memory(it.peak_memory));
    let row = |((arguments, ..), it): (&(&str, &str, f64), &Scaling)| {
        let gain = times(it.plain.seconds / it.two_threads.seconds);
        let allowed = (PIPES_OVER_FILES * it.plain.seconds).max(it.cat_seconds);
        let pipes = if it.piped_seconds <= allowed { "met" } else { "**missed**" };
        vec![
            format!("`{arguments}`"),
            cost(&it.plain),
            format!("{:.2} s", it.widest_seconds),
            format!("{}: {gain}", cost(&it.two_threads)),
            format!("{:.2} s, {pipes}", it.piped_seconds),
            format!("{:.2} s", it.cat_seconds),
            memory(it.long_memory),
            it.ffmpeg.as_ref().map_or(MISSING.into(), cost),
        ]
    };
    let widest = format!("One thread, `{}`", Backend::detect());
    let head = [
        "`video`",
        "One thread",
        &widest,
        "Two threads",
        "Pipes at both ends",
        "`cat` alone",
        "Ten times the length",
        "ffmpeg, one thread",
    ];
    table(&head, PIPELINES.iter().zip(scaling).map(row))
}

fn each_backend(speeds: &Speeds, best: Backend, size: Size) -> Option<String> {
    let clip = size.to_string();
    let measured = || speeds.iter().filter(|it| it.clip == clip);
    let runners = [PLAIN].into_iter().chain(Backend::all().map(Backend::name));
    let runners: Vec<_> = runners.filter(|&name| measured().any(|it| it.runner == name)).collect();
    let mut jobs: Vec<_> = measured().map(|it| it.job.as_str()).collect();
    jobs.dedup();
    let row = |job: &str| {
        let speed = |runner: &&str| speeds.of(job, runner, &clip).map(estimate);
        let share = speeds.ours(job, best, &clip).zip(speeds.of(job, MEMCPY, &clip));
        let share = share.map(|(ours, copy)| format!("{:.0} %", 100.0 * ours / copy.median));
        let cells = [Some(job.into())].into_iter().chain(runners.iter().map(speed)).chain([share]);
        cells.map(Option::unwrap_or_default).collect()
    };
    table(&[&["Job"], &runners[..], &["Share of memcpy"]].concat(), jobs.into_iter().map(row))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_section_without_figures_is_left_out() {
        let template = "# Top\n\n## One\n\n{one}\n\n## Two\n\n{one} {two}\n\n## Method\n";
        let parts = [("{one}", Some("1".into())), ("{two}", table(&["Job"], []))];
        assert_eq!(fill(template, &parts), "# Top\n\n## One\n\n1\n\n## Method\n");
    }

    #[test]
    fn an_estimate_shows_the_further_end_of_its_interval() {
        let [job, runner, clip] = Default::default();
        let speed = Speed { job, runner, clip, median: 20e6, low: 18.5e6, high: 20.1e6 };
        assert_eq!(estimate(&speed), "20.0 ±8%");
    }
}
