//! The repairs' scores on damaged camera clips, and what they cost sound ones.

use anyhow::{Result, ensure};

use super::camera::{HELD_OUT, mean_lead, score};
use super::{Check, Context};

pub(super) const CHECKS: &[Check] = &[
    ("dropouts_are_concealed", |it| loses_at_most(it, "dropouts", "dropouts", 1.0)),
    ("jitter_is_undone", |it| loses_at_most(it, "jitter", "dejitter", 4.5)),
    ("chroma_is_aligned", |it| loses_at_most(it, "shifted", "align", 1.5)),
    ("a_sound_tape_is_not_harmed", a_sound_tape_is_not_harmed),
];

const RESTORE: &str = "-s deinterlace -s dcti:form=mild";

fn loses_at_most(context: &Context, case: &str, stage: &str, most: f64) -> Result<()> {
    let loss = -mean_lead(&score(context, case, &format!("-s {stage} {RESTORE}"))?);
    ensure!(loss <= most, "the mean loss is {loss:.2} dB, over {most}");
    Ok(())
}

fn a_sound_tape_is_not_harmed(context: &Context) -> Result<()> {
    let repairs = format!("-s headswitch -s dejitter -s dropouts -s align {RESTORE}");
    let (plain, repaired) = (score(context, "soft", RESTORE)?, score(context, "soft", &repairs)?);
    for ((clip, plain), repaired) in HELD_OUT.iter().zip(plain).zip(repaired) {
        let loss = (plain.luma - repaired.luma).max(plain.chroma - repaired.chroma);
        ensure!(loss <= 0.1, "{clip} loses {loss:.2} dB");
    }
    Ok(())
}
