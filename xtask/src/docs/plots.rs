//! The measured plots on the chips' pages.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::Result;

use crate::shell::{self, Run};

/// Each file in docs/plots/, and the arguments of `featurebox plot` that draw it.
const PLOTS: [(&str, &str); 7] = [
    ("saa4977h", "saa4977h"),
    ("saa4977h-dcti", "dcti:dcti_limit=1 --vary dcti_gain=1,3,5,7"),
    (
        "saa4977h-hills",
        "dcti:dcti_limit=3,dcti_protection=0,dcti_superhill=0 dcti:dcti_limit=3,dcti_superhill=0 \
         dcti:dcti_limit=3",
    ),
    (
        "saa4977h-peaking",
        "peaking:pk_alpha=7,pk_beta=0,pk_tau=0,pk_corthr=0,pk_delta=0,pk_neggain=0 \
         peaking:pk_alpha=0,pk_beta=7,pk_tau=0,pk_corthr=0,pk_delta=0,pk_neggain=0 \
         peaking:pk_alpha=0,pk_beta=0,pk_tau=7,pk_corthr=0,pk_delta=0,pk_neggain=0 \
         post-filter",
    ),
    ("saa4977h-front", "downsample adc:inl=1000,dnl=750"),
    ("saa7158", "saa7158:coring=0,gain=2 --vary bp=0,1,2,3"),
    ("saf7167ahw", "saf7167ahw"),
];

/// The plots that are out of date, each with what it should hold.
pub(super) fn stale(program: &Path) -> Result<Vec<(PathBuf, Vec<u8>)>> {
    let mut stale = Vec::new();
    for (name, arguments) in PLOTS {
        let path = PathBuf::from(format!("docs/plots/{name}.svg"));
        let mut plot = Command::new(program);
        let new = plot.args(["plot", "-o", "-"]).args(arguments.split_whitespace()).text()?;
        if !fs::read_to_string(shell::root().join(&path))
            .is_ok_and(|old| old.lines().eq(new.lines()))
        {
            stale.push((path, new.into_bytes()));
        }
    }
    Ok(stale)
}
