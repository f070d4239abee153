//! The motion-compensated stages' scores, on the camera clips that no weight was fitted on.

use anyhow::{Result, ensure};

use super::camera::{HELD_OUT, Score, mean_lead, score};
use super::{Check, Context};

pub(super) const CHECKS: &[Check] = &[
    ("fine_leads_qtgmc_and_clean_keeps_up", fine_leads_qtgmc_and_clean_keeps_up),
    ("fine_leads_qtgmc_on_sharp_clips", |it| leads(&score(it, "sharp", "--preset fine")?, 2.0)),
    ("clean_leads_qtgmc_on_noise", |it| leads(&score(it, "noisy", "--preset clean")?, 1.3)),
    ("upconvert_leads_minterpolate", |it| {
        leads(&score(it, "halved", "-s upconvert --chroma 444")?, 0.9)
    }),
];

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
    let mean = mean_lead(scores);
    ensure!(mean >= least, "the mean lead is {mean:.2} dB, under {least}");
    ensure!(scores.iter().all(|it| it.lead > 0.0), "a clip is behind");
    Ok(())
}
