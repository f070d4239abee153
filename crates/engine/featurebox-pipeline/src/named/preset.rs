//! Named lists of stages.

use std::str::FromStr;

use crate::{Error, Result, StageSpec};

/// A named list of stages. The default is `restore`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Preset {
    name: &'static str,
    summary: &'static str,
    stages: &'static [&'static str],
}

const RESTORE: Preset = Preset {
    name: "restore",
    summary: "Progressive 4:4:4 at field rate, without peaking (the default)",
    stages: &["deinterlace", "dcti:form=mild"],
};

const FINE: Preset = Preset {
    name: "fine",
    summary: "As restore, with motion compensation: a much better picture, and slower",
    stages: &["deinterlace:method=compensated", "dcti:form=mild"],
};

const CLEAN: Preset = Preset {
    name: "clean",
    summary: "As fine, with noise reduction at a strength that it measures",
    stages: &["deinterlace:method=compensated,denoise=1", "dcti:form=mild"],
};

const VHS: Preset = Preset {
    name: "vhs",
    summary: "As clean, after repairs of head switching, jitter, dropouts and chroma shift",
    stages: &["headswitch", "dejitter", "dropouts", "align", CLEAN.stages[0], CLEAN.stages[1]],
};

const TV1994: Preset = Preset {
    name: "tv1994",
    summary: "A 100 Hz set built on the SAA7158, at levels for a player",
    stages: &["saa7158"],
};

/// A stage with an SAA4977H, whose DCTI and peaking are set as a viewer might set them.
macro_rules! sharpened {
    ($stage:literal, $more:literal) => {
        concat!(
            $stage,
            ":dcti_gain=4,dcti_threshold=1,dcti_limit=1,dcti_protection=1,dcti_superhill=1,\
            pk_alpha=1,pk_beta=2,pk_tau=1,pk_delta=2,pk_corthr=1,output_range=1",
            $more
        )
    };
}

const TV2000: Preset = Preset {
    name: "tv2000",
    summary: "A 100 Hz set built on the SAA4977H, at levels for a player",
    stages: &[sharpened!("saa4977h", ",steady=1")],
};

const TV2000_NR: Preset = Preset {
    name: "tv2000-nr",
    summary: "As tv2000, with a memory that reduces noise and cross colour",
    stages: &[sharpened!("tv2000-nr", "")],
};

const TV2000_MOTION: Preset = Preset {
    name: "tv2000-motion",
    summary: "As tv2000, with a converter that makes video and film move evenly",
    stages: &[sharpened!("tv2000-motion", "")],
};

impl Preset {
    /// Every preset.
    pub const ALL: &[Self] = &[RESTORE, TV1994, TV2000, FINE, CLEAN, VHS, TV2000_NR, TV2000_MOTION];

    /// The name that `--preset` takes.
    pub const fn name(&self) -> &'static str {
        self.name
    }

    /// What it gives, in one line.
    pub const fn summary(&self) -> &'static str {
        self.summary
    }

    /// Its stages, in order.
    pub fn stages(&self) -> Result<Vec<StageSpec>> {
        self.stages.iter().map(|text| text.parse()).collect()
    }

    pub(crate) const fn stage_texts(&self) -> &'static [&'static str] {
        self.stages
    }
}

impl Default for Preset {
    fn default() -> Self {
        RESTORE
    }
}

impl FromStr for Preset {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        let found = Self::ALL.iter().find(|preset| preset.name.eq_ignore_ascii_case(name));
        found.copied().ok_or_else(|| {
            let names = Self::ALL.iter().map(Self::name).collect::<Vec<_>>().join(", ");
            Error::Usage(format!("there is no preset `{name}`; the presets are {names}"))
        })
    }
}
