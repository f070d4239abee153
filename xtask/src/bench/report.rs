//! Fills in `template.md`.

use std::path::Path;
use std::process::Command;

use featurebox_simd::Backend;

use super::blocks::{Speed, Speeds};
use super::commands::{Bench, Cost, PIPELINES, Scaling};
use super::targets::{Comparison, LIBRARIES, MATRIX, MISSING, Ratio};
use crate::shell::Run;

pub(super) fn write(
    bench: &Bench,
    chart: &Path,
    comparisons: &[Comparison],
    speeds: &Speeds,
    scaling: &[Scaling],
) -> String {
    let sizes = bench.clips.each_ref().map(|clip| clip.size());
    let parts = [
        ("{chart}", chart.file_name().unwrap_or_default().display().to_string()),
        ("{machine}", machine(bench, speeds, &sizes[0])),
        ("{comparisons}", against_peers(comparisons)),
        ("{scaling}", whole_process(scaling)),
        ("{small}", each_backend(speeds, &sizes[0])),
        ("{large}", each_backend(speeds, &sizes[1])),
        ("{frames}", bench.effort.frames.to_string()),
        ("{caption_frames}", bench.effort.caption_frames.to_string()),
        ("{rounds}", bench.effort.rounds.to_string()),
    ];
    let template = include_str!("template.md").to_owned();
    parts.iter().fold(template, |text, (name, part)| text.replace(name, part))
}

pub(super) fn times(ratio: f64) -> String {
    format!("{ratio:.*}x", if ratio < 10.0 { 2 } else { 1 })
}

fn table(head: &[&str], rows: impl Iterator<Item = Vec<String>>) -> String {
    let top = [head.join(" | "), vec!["---"; head.len()].join(" | ")];
    let lines = top.into_iter().chain(rows.map(|cells| cells.join(" | ")));
    lines.map(|line| format!("| {line} |")).collect::<Vec<_>>().join("\n")
}

fn machine(bench: &Bench, speeds: &Speeds, size: &str) -> String {
    let cpuinfo = std::fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let field = |name| {
        cpuinfo.lines().find_map(|line| line.strip_prefix(name)?.split_once(": ")).map(|it| it.1)
    };
    let model = field("model name").unwrap_or(std::env::consts::ARCH);
    let family = field("cpu family").map(|it| format!(" (family {it})")).unwrap_or_default();
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    let rustc = Command::new("rustc").arg("-V").text().unwrap_or_default();
    let [usual, newer] =
        bench.ffmpegs.each_ref().map(|it| it.as_ref().map_or(MISSING, |it| &it.version));
    let library = |name| {
        speeds.of(MATRIX, size, name).map_or(format!("{name} is {MISSING}"), |speed| {
            format!("{name} {:.0} Mpixel/s", speed / 1e6)
        })
    };
    let rows = [
        ("CPU", format!("{model}{family}, {cores} cores; best back end `{}`", Backend::detect())),
        (
            "Build",
            format!(
                "{}, release profile, no `target-cpu` flag",
                rustc.split(" (").next().unwrap_or(&rustc)
            ),
        ),
        ("ffmpeg", format!("{usual}; the newer one, {newer}")),
        ("Libraries", format!("4:2:2 to RGB24 at {size}: {}", LIBRARIES.map(library).join(", "))),
        ("Run", bench.effort.name.into()),
    ];
    table(&["", ""], rows.into_iter().map(|(name, value)| vec![name.into(), value]))
}

fn against_peers(comparisons: &[Comparison]) -> String {
    let cell = |ratio: Ratio| ratio.map_or_else(String::from, times);
    let row = |it: &Comparison| {
        let target = it.target.map(|target| match it.ratios[0] {
            Ok(ratio) if ratio >= target => format!("{target}x, met"),
            Ok(_) => format!("{target}x, **missed**"),
            Err(_) => format!("{target}x, not measured"),
        });
        let [small, large] = it.ratios.map(cell);
        vec![
            it.job.clone(),
            it.peer.clone(),
            small,
            target.unwrap_or_default(),
            large,
            cell(it.newer),
        ]
    };
    let head = ["Job", "Peer", "720x576", "Target", "1920x1080", "Newer ffmpeg, 720x576"];
    table(&head, comparisons.iter().map(row))
}

fn whole_process(scaling: &[Scaling]) -> String {
    let cost = |it: &Cost| {
        let memory =
            it.peak_memory.map_or(format!("GNU time is {MISSING}"), |it| format!("{it:.0} MiB"));
        format!("{:.2} s, {memory}", it.seconds)
    };
    let row = |((arguments, ..), it): (&(&str, &str, f64), &Scaling)| {
        let gain = times(it.plain.seconds / it.two_threads.seconds);
        vec![
            format!("`{arguments}`"),
            cost(&it.plain),
            format!("{}: {gain}", cost(&it.two_threads)),
            format!("{:.2} s", it.piped_seconds),
            cost(&it.ten_times),
            it.ffmpeg.as_ref().map_or(MISSING.into(), cost),
        ]
    };
    let head = [
        "`video`",
        "One thread",
        "Two threads",
        "Pipes at both ends",
        "Ten times the length",
        "ffmpeg, one thread",
    ];
    table(&head, PIPELINES.iter().zip(scaling).map(row))
}

fn each_backend(speeds: &Speeds, size: &str) -> String {
    let runners: Vec<_> = Backend::all().map(Backend::name).chain(["plain"]).collect();
    let mut jobs: Vec<&Speed> = speeds.0.iter().filter(|it| it.size == size).collect();
    jobs.dedup_by_key(|it| &it.job);
    let row = |Speed { job, .. }: &Speed| {
        let speed =
            |runner: &&str| speeds.of(job, size, runner).map(|it| format!("{:.0}", it / 1e6));
        let share = speeds.ours(job, size).zip(speeds.of(job, size, "memcpy"));
        let share = share.map(|(ours, copy)| format!("{:.0} %", 100.0 * ours / copy));
        let cells = [Some(job.clone())].into_iter().chain(runners.iter().map(speed)).chain([share]);
        cells.map(Option::unwrap_or_default).collect()
    };
    table(&[&["Job"], &runners[..], &["Share of memcpy"]].concat(), jobs.into_iter().map(row))
}
