//! Each block's clocked form behind one face: a row of inputs in, a row of outputs out.

pub(crate) mod converters;
mod deinterlace;
pub(crate) mod filters;
mod memories;
mod pin;
pub(crate) mod scaler;
mod switches;

use featurebox_models::{FORM, Fields};
pub(crate) use pin::{Drive, Pin, Port};

use crate::Result;
use crate::catalogue::{Catalogue, Entry};

pub(crate) const BLOCKS: Catalogue<Model> = Catalogue {
    noun: "block",
    entries: &[
        block("median-lfr", "The medians and the field difference", filters::median),
        block("peaking", "Luma peaking", filters::peaking),
        block("dcti", "Colour transient improvement", filters::dcti),
        block("matrix601", "YUV to RGB", filters::matrix),
        block("line-scaler", "Chroma resampling, mixer, zoom and compression", scaler::scaler),
        block("vt-deinterlace", "Motion-adaptive de-interlacing", deinterlace::deinterlace),
        block("linemem", "The line memory, the field memory and delays", memories::memory),
        block("pixel-bus", "4:2:2, 4:1:1, BT.656 and RGB 5:6:5 buses", switches::bus),
        block("video-keyer", "Side panels, colour key, overlay and analog mixer", switches::keyer),
        block("adc-model", "Clamp, gain, prefilter, quantiser and their helpers", converters::adc),
        block("dac-model", "From codes to volts, settled or in time", converters::dac),
    ],
    aliases: &[
        ("lfr", "median-lfr"),
        ("median", "median-lfr"),
        ("matrix", "matrix601"),
        ("rgb", "matrix601"),
        ("deinterlace", "vt-deinterlace"),
        ("zoom", "line-scaler:form=zoom"),
        ("compress", "line-scaler:form=compress"),
    ],
};

type Make = fn(&mut Fields) -> Result<Model>;
type Step = Box<dyn FnMut(&[i64]) -> Vec<i64>>;

const fn block(name: &'static str, summary: &'static str, make: Make) -> Entry<Model> {
    Entry { name, summary, make }
}

/// A block with its settings, in its power-up state until it is stepped.
pub(crate) struct Model {
    pub(crate) inputs: Vec<Pin>,
    pub(crate) outputs: Vec<Port>,
    pub(crate) latency: usize,
    /// The first rows, which depend on what the data registers held at power-up.
    pub(crate) warm_up: usize,
    pub(crate) step: Step,
}

impl Model {
    /// A model without latency or warm-up.
    fn new<const INPUTS: usize, const OUTPUTS: usize>(
        inputs: [Pin; INPUTS],
        outputs: [Port; OUTPUTS],
        mut step: impl FnMut([i64; INPUTS]) -> [i64; OUTPUTS] + 'static,
    ) -> Self {
        let step =
            move |row: &[i64]| step(row.try_into().expect("a value for each input")).to_vec();
        Self {
            inputs: inputs.into(),
            outputs: outputs.into(),
            latency: 0,
            warm_up: 0,
            step: Box::new(step),
        }
    }

    /// For a filter whose result also depends on `memory` inputs before its own.
    fn timed(self, latency: usize, memory: usize) -> Self {
        Self { latency, warm_up: latency + memory, ..self }
    }
}

/// Evaluates an expression with `$T` as the sample type of 8 or 10 bits.
macro_rules! with_depth {
    ($bits:expr, $T:ident => $body:expr) => {
        if $bits == 8 {
            type $T = u8;
            $body
        } else {
            type $T = u16;
            $body
        }
    };
}
use with_depth;

/// Asks for the form, and then for its fields.
fn form(fields: &mut Fields, forms: &[(&'static str, Make)]) -> Result<Model> {
    fields.choice(FORM, "The part of the block.", forms)?(fields)
}

fn depth(fields: &mut Fields) -> Result<u32> {
    Ok(fields.choice("depth", "Bits of a sample.", &[("8", 8), ("10", 10)])?)
}

pub(crate) fn flag(fields: &mut Fields, name: &'static str, meaning: &'static str) -> Result<bool> {
    Ok(fields.number(name, meaning, 0..=1, 0)? == 1)
}

#[cfg(test)]
mod tests {
    use featurebox_core::SplitMix64;

    use super::BLOCKS;

    /// Blocks whose only control state is a phase, which 84 rows leave as it was.
    const FILTERS: [&str; 13] = [
        "median-lfr:form=saa7158",
        "peaking",
        "peaking:form=saa7158,bp=3",
        "dcti:dcti_limit=3,dcti_superhill=0,dcti_filteron=1,dcti_gain=7",
        "dcti:form=saa7158,range=3",
        "dcti:form=mild,limit=8",
        "line-scaler:kernel=cubic,siting=centred",
        "line-scaler:form=downsample,siting=centred",
        "line-scaler:form=downsample,factor=2",
        "line-scaler:form=sharpen",
        "compress:compress_mode=1",
        "linemem:form=delay,length=9",
        "vt-deinterlace:width=12",
    ];

    #[test]
    fn after_the_warm_up_nothing_depends_on_what_the_registers_held() {
        let mut random = SplitMix64::new(1);
        for spec in FILTERS.repeat(40) {
            let [mut fresh, mut used] = [(); 2].map(|()| BLOCKS.make(spec).unwrap().thing);
            let inputs = fresh.inputs.len();
            let mut row = || Vec::from_iter((0..inputs).map(|_| i64::from(random.below(256))));
            for _ in 0..84 {
                (used.step)(&row());
            }
            for number in 0..fresh.warm_up + 20 {
                let row = row();
                let same = (fresh.step)(&row) == (used.step)(&row);
                assert!(same || number < fresh.warm_up, "{spec}: row {number}");
            }
        }
    }
}
