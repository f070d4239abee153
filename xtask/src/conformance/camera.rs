//! Scores on the reference material's camera clips.

use std::fs;
use std::process::Command;

use anyhow::{Context as _, Result};

use super::Context;
use crate::shell::Run;

/// `xtask/fit-motion` leaves these out. In each, the camera or most of the picture moves.
pub(super) const HELD_OUT: [&str; 4] = ["cactus", "coast", "cups", "path"];

/// One clip's PSNR in dB.
pub(super) struct Score {
    pub(super) luma: f64,
    pub(super) chroma: f64,
    pub(super) flicker: f64,
    /// In luma, or in chroma for the case `shifted`, over the peer.
    pub(super) lead: f64,
}

pub(super) fn mean_lead(scores: &[Score]) -> f64 {
    scores.iter().map(|it| it.lead).sum::<f64>() / scores.len() as f64
}

/// Runs the reference material's scorer on a folder of only those clips.
pub(super) fn score(context: &Context, case: &str, arguments: &str) -> Result<Vec<Score>> {
    let camera = context.shared("video/camera")?;
    let peers = fs::read_to_string(camera.join("peers.tsv"))?;
    let is_kept = |line: &&str| {
        line.split('\t').next().is_some_and(|it| it == "clip" || HELD_OUT.contains(&it))
    };
    fs::write(
        context.scratch.join("peers.tsv"),
        Vec::from_iter(peers.lines().filter(is_kept)).join("\n"),
    )?;
    for name in HELD_OUT.map(|clip| format!("{clip}.mkv")) {
        fs::write(context.scratch.join(&name), fs::read(camera.join(&name))?)?;
    }

    let command = format!("'{}' video -q {{in}} -o {{out}} {arguments}", context.program.display());
    let mut scorer = Command::new("python3");
    scorer.arg("-B").arg(context.shared("video/score_camera.py")?).args([case, &command]);
    let table = scorer.arg(&context.scratch).text()?;
    print!("{case}, {arguments}\n{table}");
    let row = |clip: &str| {
        let line = table.lines().find_map(|line| line.strip_prefix(clip));
        let numbers = line.unwrap_or_default().split_whitespace().filter_map(|it| it.parse().ok());
        let [luma, chroma, flicker, _, lead] = Vec::from_iter(numbers).try_into().ok()?;
        Some(Score { luma, chroma, flicker, lead })
    };
    HELD_OUT
        .into_iter()
        .map(|clip| row(clip).with_context(|| format!("no score for {clip}")))
        .collect()
}
