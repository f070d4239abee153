//! The list of every block, chip and board.

use std::fmt;

use featurebox_regmap::Map;

use crate::design::{Declare, Design};
use crate::error::{Error, Result};
use crate::field::{FORM, Field};
use crate::fields::Fields;
use crate::help::fields_help;
use crate::rigs::{self, DeclareRig};
use crate::{blocks, chips};

/// Every model, in the order of the help. A block's name is that of its crate.
pub const CATALOGUE: &[Entry] = &[
    block("median-lfr", "The medians and the field difference", blocks::median::declare),
    block("peaking", "Luma peaking", blocks::peaking::declare),
    block("dcti", "Colour transient improvement", blocks::dcti::declare),
    block("matrix601", "YUV to RGB", blocks::matrix::declare),
    block("field-denoise", "Field-recursive noise reduction", blocks::recursive::declare),
    block("line-scaler", "Chroma resampling, mixer, zoom and compression", blocks::scaler::declare),
    block("vt-deinterlace", "Motion-adaptive de-interlacing", blocks::deinterlace::declare),
    block("field-metrics", "Measures of combing", blocks::metrics::declare),
    block("motion-search", "Motion vectors, and the warp along them", blocks::motion::search),
    block(
        "mc-filter",
        "A motion-compensated filter with predicted weights",
        blocks::motion::filter,
    ),
    block("mc-deinterlace", "Motion-compensated de-interlacing", blocks::motion::deinterlace),
    block("mc-denoise", "Noise measurement and reduction", blocks::motion::denoise),
    block("mc-upconvert", "The picture half way between two", blocks::motion::upconvert),
    block("line-dejitter", "Row displacement, and head switching", blocks::repairs::dejitter),
    block("dropout-conceal", "Streaks, found and filled", blocks::repairs::dropouts),
    block("chroma-align", "Chroma moved back onto luma", blocks::repairs::align),
    block("linemem", "The line memory, the field memory and delays", blocks::memories::declare),
    block("pixel-bus", "4:2:2, 4:1:1, BT.656 and RGB 5:6:5 buses", blocks::pixel_bus::declare),
    block(
        "video-keyer",
        "Side panels, colour key, overlay and analog mixer",
        blocks::keyer::declare,
    ),
    block("adc-model", "Clamp, gain, prefilter, quantiser and their helpers", blocks::adc::declare),
    block("dac-model", "From codes to volts, settled or in time", blocks::dac::declare),
    block("video-timing", "Sync separator, PLL and memory control", blocks::timing::declare),
    block("bus-protocols", "I2C, SNERT and UART mode 0, bit by bit", blocks::buses::declare),
    block("line21-slicer", "The caption waveform, read and drawn", blocks::slicer::declare),
    block("cc608-decoder", "Caption byte pairs to screens and XDS", blocks::decoder::declare),
    block("cc608-display", "The caption character generator", blocks::display::declare),
    chip(
        "saa7158",
        "The 100 Hz back end of 1994",
        saa7158::Registers::MAP,
        chips::saa7158::declare,
    )
    .with_rig(rigs::saa7158::declare),
    chip(
        "saa4977h",
        "The 100 Hz processor of 2000",
        saa4977h::Registers::MAP,
        chips::saa4977h::declare,
    )
    .with_rig(rigs::saa4977h::declare::<1>),
    chip("saa5252", "The caption decoder", saa5252::Registers::MAP, chips::saa5252::declare)
        .with_rig(rigs::saa5252::declare),
    chip(
        "saf7167ahw",
        "The YUV to RGB converter and mixer",
        saf7167ahw::Registers::MAP,
        chips::saf7167ahw::declare,
    )
    .with_rig(rigs::saf7167ahw::declare),
    board(
        "tv1994",
        "An SAA7158 and two field memories",
        saa7158::Registers::MAP,
        chips::tv1994::declare,
    )
    .with_rig(rigs::tv1994::declare),
    board(
        "tv2000",
        "An SAA4977H and one field memory",
        saa4977h::Registers::MAP,
        chips::tv2000::declare,
    )
    .with_rig(rigs::saa4977h::declare::<1>),
    board(
        "tv2000-nr",
        "An SAA4977H and a noise-reducing field memory",
        saa4977h::Registers::MAP,
        chips::tv2000::declare_nr,
    )
    .with_rig(rigs::saa4977h::declare::<1>),
    board(
        "tv2000-motion",
        "An SAA4977H, two field memories and a motion converter",
        saa4977h::Registers::MAP,
        chips::tv2000::declare_motion,
    )
    .with_rig(rigs::saa4977h::declare::<5>),
];

/// Other names, each with the model and fields that it stands for.
const ALIASES: &[(&str, &str)] = &[
    ("lfr", "median-lfr"),
    ("median", "median-lfr"),
    ("matrix", "matrix601"),
    ("rgb", "matrix601"),
    ("deinterlace", "vt-deinterlace"),
    ("zoom", "line-scaler:form=zoom"),
    ("compress", "line-scaler:form=compress"),
];

/// What a model is of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind {
    /// One signal job.
    Block,
    /// A chip at its pins.
    Chip,
    /// A chip with the memories and control around it.
    Board,
}

/// In lower case.
impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Block => "block",
            Self::Chip => "chip",
            Self::Board => "board",
        })
    }
}

/// One block, chip or board in the [`CATALOGUE`].
#[derive(Debug)]
pub struct Entry {
    name: &'static str,
    kind: Kind,
    summary: &'static str,
    registers: Option<&'static Map>,
    pub(crate) declare: Declare,
    pub(crate) rig: Option<DeclareRig>,
}

const fn block(name: &'static str, summary: &'static str, declare: Declare) -> Entry {
    Entry { name, kind: Kind::Block, summary, registers: None, declare, rig: None }
}

const fn chip(
    name: &'static str,
    summary: &'static str,
    map: &'static Map,
    declare: Declare,
) -> Entry {
    Entry { name, kind: Kind::Chip, summary, registers: Some(map), declare, rig: None }
}

const fn board(
    name: &'static str,
    summary: &'static str,
    map: &'static Map,
    declare: Declare,
) -> Entry {
    Entry { kind: Kind::Board, ..chip(name, summary, map, declare) }
}

impl Entry {
    /// Says how a video drives its pins, and how its outputs make a picture.
    const fn with_rig(self, rig: DeclareRig) -> Self {
        Self { rig: Some(rig), ..self }
    }

    /// The entry that `spec` names, as `NAME` or `NAME:field=value,...`. Either case is accepted, and
    /// so are `_` for `-` and a few short names such as `rgb`.
    pub fn find(spec: &str) -> Result<&'static Self> {
        Ok(Self::resolve(spec)?.0)
    }

    /// Its name, in lower case.
    pub const fn name(&self) -> &'static str {
        self.name
    }

    /// Whether it is a block, a chip or a board.
    pub const fn kind(&self) -> Kind {
        self.kind
    }

    /// What it does, in one line without a full stop.
    pub const fn summary(&self) -> &'static str {
        self.summary
    }

    /// The register table of a chip, or of a board's chip.
    pub const fn registers(&self) -> Option<&'static Map> {
        self.registers
    }

    /// A spec for each of its forms at the default settings. The first is its bare name.
    pub fn forms(&self) -> Vec<String> {
        let fields = self.build("").map(|(_, fields)| fields).unwrap_or_default();
        let forms = fields.iter().filter(|it| it.name == FORM).flat_map(|it| it.values.words());
        let others = forms.skip(1).map(|form| format!("{}:{FORM}={form}", self.name));
        [self.name.into()].into_iter().chain(others).collect()
    }

    /// Its summary, and a table of the fields of each form.
    pub fn help(&self) -> String {
        fields_help(self.name, self.summary, |fields| drop((self.declare)(fields)))
    }

    /// The entry and the list of fields that `spec` stands for.
    pub(crate) fn resolve(spec: &str) -> Result<(&'static Self, String)> {
        let (given, list) = split(spec);
        let name = given.trim().to_lowercase().replace('_', "-");
        let alias = ALIASES.iter().find(|(alias, _)| *alias == name);
        let (name, preset) = alias.map_or((&*name, ""), |(_, meaning)| split(meaning));
        let Some(entry) = CATALOGUE.iter().find(|entry| entry.name == name) else {
            let names = Vec::from_iter(CATALOGUE.iter().map(Self::name)).join(", ");
            return Err(Error::Setting(format!(
                "there is no model `{given}`; the models are {names}"
            )));
        };
        Ok((entry, format!("{preset},{list}")))
    }

    pub(crate) fn build(&self, list: &str) -> Result<(Design, Vec<Field>)> {
        Fields::parse(self.name, list, |fields| {
            Ok(((self.declare)(fields)?, fields.declared().to_vec()))
        })
    }
}

fn split(spec: &str) -> (&str, &str) {
    spec.split_once(':').unwrap_or((spec, ""))
}
