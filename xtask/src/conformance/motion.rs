//! The motion-compensated stages' scores, on the camera clips that no weight was fitted on.

use std::fs;
use std::process::Command;

use anyhow::{Context as _, Result, ensure};

use super::{Check, Context};
use crate::shell::Run;

pub(super) const CHECKS: &[Check] = &[
    ("fine_leads_qtgmc_and_clean_keeps_up", fine_leads_qtgmc_and_clean_keeps_up),
    ("fine_leads_qtgmc_on_sharp_clips", |it| leads(&score(it, "sharp", "--preset fine")?, 2.0)),
    ("clean_leads_qtgmc_on_noise", |it| leads(&score(it, "noisy", "--preset clean")?, 1.3)),
    ("upconvert_leads_minterpolate", |it| {
        leads(&score(it, "halved", "-s upconvert --chroma 444")?, 0.9)
    }),
];

/// `xtask/fit-motion` leaves these out. In each, the camera or most of the picture moves.
const HELD_OUT: [&str; 4] = ["cactus", "coast", "cups", "path"];

/// One clip's PSNR in dB.
struct Score {
    luma: f64,
    chroma: f64,
    flicker: f64,
    /// In luma, over the peer.
    lead: f64,
}

fn fine_leads_qtgmc_and_clean_keeps_up(context: &Context) -> Result<()> {
    let of = |preset: &str| score(context, "soft", &format!("--preset {preset}"));
    let (restore, fine, clean) = (of("restore")?, of("fine")?, of("clean")?);
    for (clip, (restore, (fine, clean))) in
        HELD_OUT.iter().zip(restore.iter().zip(fine.iter().zip(clean)))
    {
        ensure!(
            fine.chroma > restore.chroma && fine.flicker > restore.flicker,
            "{clip}: restore is ahead"
        );
        ensure!(clean.luma >= fine.luma - 0.2, "{clip}: clean loses over 0.2 dB");
    }
    leads(&fine, 2.5)
}

fn leads(scores: &[Score], least: f64) -> Result<()> {
    let mean = scores.iter().map(|it| it.lead).sum::<f64>() / scores.len() as f64;
    ensure!(mean >= least, "the mean lead is {mean:.2} dB, under {least}");
    ensure!(scores.iter().all(|it| it.lead > 0.0), "a clip is behind");
    Ok(())
}

/// Runs the reference material's scorer on a folder of only those clips.
fn score(context: &Context, case: &str, arguments: &str) -> Result<Vec<Score>> {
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
