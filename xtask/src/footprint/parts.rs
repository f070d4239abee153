//! What is measured of each block. Paths start inside the block's crate.

/// One job of a block.
pub(super) struct Part {
    pub(super) name: &'static str,
    /// The types that a caller keeps between steps: the state and the settings.
    pub(super) state: &'static [&'static str],
    /// The functions of the clocked form, or of the plain one where there is no clock.
    pub(super) clocked: &'static [&'static str],
    pub(super) line: &'static [&'static str],
}

type Paths = &'static [&'static str];

const fn part(name: &'static str, state: Paths, clocked: Paths, line: Paths) -> Part {
    Part { name, state, clocked, line }
}

/// A module with `Settings`, a `Filter` and a `line`, all generic over these sample types.
macro_rules! filter {
    ($module:literal, $samples:literal) => {
        part(
            concat!("`", $module, "`"),
            &[concat!($module, "::Filter<", $samples, ">"), concat!($module, "::Settings")],
            &[concat!($module, "::Filter::<", $samples, ">::step")],
            &[concat!($module, "::line::<", $samples, ">")],
        )
    };
}

/// A type with a `step` and no line form, and its settings if it has any.
macro_rules! clocked {
    ($state:literal $(, $settings:literal)?) => {
        part(concat!("`", $state, "`"), &[$state $(, $settings)?], &[concat!($state, "::step")], &[])
    };
}

#[rustfmt::skip]
pub(super) const BLOCKS: &[(&str, &[Part])] = &[
    ("adc-model", &[
        part("`Channel`", &["Channel", "Settings"], &["Channel::step", "Channel::sample"], &[]),
        part("`correction`", &["correction::Corrector", "correction::Settings"],
            &["correction::Corrector::step"], &["correction::Corrector::correct"]),
        part("`overload`", &["overload::Counter", "overload::Settings"],
            &["overload::Counter::step"], &["overload::Counter::extend"]),
    ]),
    ("bus-protocols", &[
        clocked!("i2c::Controller"),
        clocked!("i2c::Monitor"),
        clocked!("serial::Controller"),
        clocked!("serial::Monitor"),
    ]),
    ("cc608-decoder", &[
        part("`Decoder`", &["Decoder", "Settings"], &["<Decoder>::step"], &[]),
        clocked!("xds::Decoder"),
    ]),
    ("cc608-display", &[
        part("`line` and `Motion`", &["Motion", "Settings"], &[], &["line", "Motion::step"]),
    ]),
    ("chroma-align", &[
        part("`Evidence`, in either form", &["Evidence"], &[], &["Evidence::of::<u8>", "Evidence::offset"]),
        part("`correct`, in either form", &["Offset"], &[], &["correct::<u8>"]),
    ]),
    ("dac-model", &[
        part("`Dac`", &["Dac"], &["Dac::volts"], &[]),
        clocked!("response::Response", "response::Settings"),
    ]),
    ("dcti", &[filter!("saa4977h", "u8"), filter!("saa7158", "u8"), filter!("mild", "u8")]),
    ("dropout-conceal", &[
        part("`find`, in either form", &["Settings"], &[], &["find::<u8>"]),
        part("`conceal`", &[], &["conceal::<u8>"], &[]),
    ]),
    ("field-denoise", &[
        part("`Filter`", &["Filter<u8>", "Settings"], &["Filter::<u8>::step"], &["line::<u8>"]),
    ]),
    ("field-metrics", &[
        part("`weaves`", &[], &["reference::weaves::<u8>"], &["weaves::<u8>"]),
        part("`neighbours`", &[], &["reference::neighbours::<u8>"], &["neighbours::<u8>"]),
        part("`zigzag`", &[], &["reference::zigzag::<u8>"], &["zigzag::<u8>"]),
        part("`thumbnail`", &[], &["reference::thumbnail::<u8>"], &["thumbnail::<u8>"]),
    ]),
    ("line-dejitter", &[
        part("`measure` and `correct`, in either form; the state is for each row", &["Row"], &[],
            &["measure::<u8>", "correct::<u8>"]),
        part("`head_switch`, in either form", &["head_switch::Evidence"], &[],
            &["head_switch::Evidence::of::<u8>", "head_switch::Evidence::rows"]),
    ]),
    ("line-scaler", &[
        filter!("upsample", "u8"),
        filter!("downsample", "u8"),
        filter!("compress", "u8"),
        part("`sharpen`", &["sharpen::Filter<u8>"],
            &["sharpen::Filter::<u8>::step"], &["sharpen::line::<u8>"]),
        part("`vertical`", &["vertical::Filter"],
            &["vertical::Filter::step::<u8>"], &["vertical::Filter::line::<u8>"]),
        part("`mix`", &["mix::Settings"], &["mix::step::<u8>"], &["mix::line::<u8>"]),
        part("`shift`", &[], &["shift::step::<u8>"], &["shift::line::<u8>"]),
        clocked!("zoom::Accumulator", "zoom::Settings"),
    ]),
    ("line21-slicer", &[
        part("One row", &["Settings"], &["reference::<u8>"], &["line::<u8>"]),
        part("`Causal`", &["Causal", "Settings"], &[], &["Causal::read::<u8>"]),
        part("`Slicer`, for two rows", &["Slicer<[Slot; 2]>"], &[],
            &["Slicer::<[Slot; 2]>::push::<u8>"]),
        part("`Modulator`", &["Modulator"], &["Modulator::sample"], &["Modulator::line::<u8>"]),
    ]),
    ("linemem", &[
        part("`Delay<u8, 16>`", &["Delay<u8, 16>"],
            &["Delay::<u8, 16>::step"], &["Delay::<u8, 16>::line"]),
        part("`LineMemory`", &["LineMemory"], &["LineMemory::step"], &["LineMemory::line"]),
        part("`FieldMemory`, without its storage", &["FieldMemory<&mut [u16]>"],
            &["FieldMemory::<&mut [u16]>::write", "FieldMemory::<&mut [u16]>::read"],
            &["FieldMemory::<&mut [u16]>::write_line", "FieldMemory::<&mut [u16]>::read_line"]),
    ]),
    ("matrix601", &[part("The matrix", &["Settings"], &["step::<u8>"], &["line::<u8>"])]),
    ("mc-deinterlace", &[part("Both passes, in either form", &[], &[], &[
        "Picture::<&mut [i16]>::load::<u8>", "Scene::new::<&mut [i16]>",
        "first_pass::<&mut [i16]>", "second_pass::<u8>",
    ])]),
    ("mc-denoise", &[part("The measure and both passes, in either form", &["Noise"], &[], &[
        "Picture::<&mut [i16]>::load::<u8>", "Scene::new::<&mut [i16]>",
        "measure", "first_pass::<&mut [i16]>", "second_pass::<u8>",
    ])]),
    ("mc-filter", &[part("`Pass`, in either form", &[], &[], &["Pass::new", "Pass::run"])]),
    ("mc-upconvert", &[part("The search and `Midpoint`, in either form", &[], &[], &[
        "Picture::<&mut [i16]>::load::<u8>", "Scene::new::<&mut [i16]>", "Scene::keep::<&mut [i16]>",
        "Midpoint::new::<&mut [i16]>", "Midpoint::make::<u8>",
    ])]),
    ("median-lfr", &[
        part("The plain median", &[], &["step::<u8>"], &["line::<u8>"]),
        part("`saa7158`", &["saa7158::Filter<u8>"],
            &["saa7158::Filter::<u8>::step"], &["saa7158::line::<u8>"]),
        part("`difference`", &["difference::Accumulator", "difference::Settings"],
            &["difference::Accumulator::step::<u8>"], &["difference::line::<u8>"]),
    ]),
    ("motion-search", &[
        part("The search, in either form", &[], &[],
            &["Picture::<&mut [i16]>::load::<u8>", "Scene::new::<&mut [i16]>"]),
        part("`warp`, in either form", &[], &[], &["warp"]),
    ]),
    ("peaking", &[filter!("saa4977h", "u8, u8"), filter!("saa7158", "u8, u8")]),
    ("pixel-bus", &[
        part("Reading a bus", &["Reader", "Settings"], &["Reader::step"], &["unpack"]),
        part("Writing a bus", &["Settings"], &["Settings::word"], &["pack"]),
        part("`rgb565`", &[],
            &["rgb565::word", "rgb565::pixel"], &["rgb565::pack", "rgb565::unpack"]),
        clocked!("bt656::Detector"),
    ]),
    ("video-keyer", &[
        part("`panels`", &["panels::Inserter<u8>", "panels::Settings<u8>"],
            &["panels::Inserter::<u8>::step"], &["panels::Inserter::<u8>::line"]),
        part("`key`", &["key::Keyer", "key::Settings"],
            &["key::Keyer::rise", "key::Keyer::fall", "key::Keyer::key"], &[]),
        part("`overlay`", &[], &["overlay::select::<u8>"], &["overlay::line::<u8>"]),
        part("`analog`", &["analog::Settings"], &["analog::mix"], &[]),
    ]),
    ("video-timing", &[
        clocked!("acquisition::Controller", "acquisition::Settings"),
        clocked!("display::Controller", "display::Settings"),
        clocked!("pll::Pll", "pll::Settings"),
        clocked!("sync::Separator", "sync::Settings"),
        clocked!("sync::SteadySeparator", "sync::Settings"),
        clocked!("sync::ScanDetector", "sync::Settings"),
    ]),
    ("vt-deinterlace", &[
        part("One row", &["Settings"], &["reference::<u8>"], &["line::<u8>"]),
    ]),
];
