//! The forms of `line-scaler`. Each has a function for its fields, which the plots share.

use featurebox_models::Fields;
use line_scaler::compress::{self, Length, Ratio};
use line_scaler::vertical::{self, Scan};
use line_scaler::{Factor, Kernel, Parity, Siting, downsample, mix, sharpen, upsample, zoom};

use super::{Model, Pin, Port, depth, flag, form, with_depth};
use crate::Result;

pub(super) fn scaler(fields: &mut Fields) -> Result<Model> {
    form(
        fields,
        &[
            ("upsample", |fields| Ok(upsampler(upsample_settings(fields)?, depth(fields)?))),
            ("sharpen", |fields| Ok(sharpener(depth(fields)?))),
            ("downsample", |fields| Ok(downsampler(downsample_settings(fields)?, depth(fields)?))),
            ("vertical", vertical),
            ("mix", mixer),
            ("zoom", zoom),
            ("compress", |fields| Ok(compressor(compress_settings(fields)?, depth(fields)?))),
        ],
    )
}

fn factor(fields: &mut Fields) -> Result<Factor> {
    let factors = [("4", Factor::Four), ("2", Factor::Two)];
    Ok(fields.choice("factor", "Pixels that share a chroma sample.", &factors)?)
}

fn siting(fields: &mut Fields) -> Result<Siting> {
    let sitings = [("cosited", Siting::CoSited), ("centred", Siting::Centred)];
    Ok(fields.choice("siting", "Where a chroma sample lies among them.", &sitings)?)
}

fn kernel(fields: &mut Fields) -> Result<Kernel> {
    let kernels =
        [("linear", Kernel::Linear), ("repeat", Kernel::Repeat), ("cubic", Kernel::Cubic)];
    Ok(fields.choice("kernel", "The interpolation.", &kernels)?)
}

pub(crate) fn upsample_settings(fields: &mut Fields) -> Result<upsample::Settings> {
    let settings = upsample::Settings::default().with_factor(factor(fields)?);
    Ok(settings.with_siting(siting(fields)?).with_kernel(kernel(fields)?))
}

pub(crate) fn upsampler(settings: upsample::Settings, bits: u32) -> Model {
    let factor = settings.factor().get();
    with_depth!(bits, T => {
        let mut filter = upsample::Filter::new();
        let step = move |[x]: [i64; 1]| [filter.step(&settings, x as T).into()];
        Model::new([Pin::held("din", bits, factor)], [Port::new("dout", bits)], step)
            .timed(upsample::Filter::<T>::LATENCY, 2 * factor)
    })
}

pub(crate) fn sharpener(bits: u32) -> Model {
    let factor = Factor::Four.get();
    with_depth!(bits, T => {
        let mut filter = sharpen::Filter::new();
        let step = move |[x]: [i64; 1]| [filter.step(x as T).into()];
        Model::new([Pin::held("din", bits, factor)], [Port::new("dout", bits)], step)
            .timed(sharpen::Filter::<T>::LATENCY, 2 * factor)
    })
}

pub(crate) fn downsample_settings(fields: &mut Fields) -> Result<downsample::Settings> {
    let settings = downsample::Settings::default().with_factor(factor(fields)?);
    let settings = settings.with_siting(siting(fields)?);
    Ok(settings.with_coring_code(fields.number(
        "uvcoring",
        "Coring: 0, 1/2, 1 or 2 LSB.",
        0..=3,
        0,
    )?)?)
}

pub(crate) fn downsampler(settings: downsample::Settings, bits: u32) -> Model {
    with_depth!(bits, T => {
        let mut filter = downsample::Filter::new();
        let step = move |[x]: [i64; 1]| [filter.step(&settings, x as T).into()];
        Model::new([Pin::samples("din", bits)], [Port::new("dout", bits)], step)
            .timed(downsample::Filter::<T>::LATENCY, settings.factor().get())
    })
}

fn vertical(fields: &mut Fields) -> Result<Model> {
    /// A row far from both edges of a picture twice as high.
    const MIDDLE: usize = 8;
    let down =
        fields.choice("direction", "From 4:2:0, or to it.", &[("up", false), ("down", true)])?;
    let (top, bottom) = (Scan::Field(Parity::Top), Scan::Field(Parity::Bottom));
    let scans = [("progressive", Scan::Progressive), ("top", top), ("bottom", bottom)];
    let settings = vertical::Settings::default().with_scan(fields.choice(
        "scan",
        "A frame, or a field.",
        &scans,
    )?);
    let settings = settings.with_siting(siting(fields)?).with_kernel(kernel(fields)?);
    let row = MIDDLE + usize::from(flag(fields, "odd", "1 makes an odd row of the picture.")?);
    let filter =
        if down { settings.downsample(row, 4 * MIDDLE) } else { settings.upsample(row, MIDDLE) };
    let bits = depth(fields)?;
    let inputs = ["x0", "x1", "x2", "x3"].map(|name| Pin::samples(name, bits));
    Ok(Model::new(inputs, [Port::new("dout", bits)], move |column| {
        [with_depth!(bits, T => filter.step(column.map(|x| x as T)).into())]
    }))
}

fn mixer(fields: &mut Fields) -> Result<Model> {
    let weight = fields.number("weight", "Quarters of the direct line.", 0..=4, 1)?;
    let (settings, bits) = (mix::Settings::default().with_weight_code(weight)?, depth(fields)?);
    let inputs = ["direct", "delayed"].map(|name| Pin::samples(name, bits));
    Ok(Model::new(inputs, [Port::new("dout", bits)], move |[direct, delayed]| {
        [with_depth!(bits, T => mix::step(&settings, direct as T, delayed as T).into())]
    }))
}

pub(crate) fn zoom_settings(fields: &mut Fields) -> Result<zoom::Settings> {
    let code = fields.number("zoom", "Vertical zoom by 32 over this. 0 is no zoom.", 0..=31, 24)?;
    Ok(zoom::Settings::default().with_zoom_code(code)?)
}

fn zoom(fields: &mut Fields) -> Result<Model> {
    let (settings, mut accumulator) = (zoom_settings(fields)?, zoom::Accumulator::new());
    let outputs = [Port::new("read", 1), Port::new("weight", 3)];
    Ok(Model::new([Pin::pulses("first", 1..=1, 1..=300)], outputs, move |[first]| {
        if first == 1 {
            accumulator = zoom::Accumulator::new();
        }
        let line = accumulator.step(&settings);
        [line.read.into(), line.mix.weight_share().to_bits().into()]
    }))
}

pub(crate) fn compress_ratio(fields: &mut Fields) -> Result<compress::Settings> {
    let mild = flag(fields, "compress_mode", "Compression by 4/3 (0), or by 7/6 (1).")?;
    Ok(compress::Settings::default().with_ratio(if mild {
        Ratio::SevenSixths
    } else {
        Ratio::FourThirds
    }))
}

fn compress_settings(fields: &mut Fields) -> Result<compress::Settings> {
    let lengths = [("10", Length::Ten), ("6", Length::Six)];
    Ok(compress_ratio(fields)?.with_length(fields.choice(
        "taps",
        "For luma, or for chroma.",
        &lengths,
    )?))
}

pub(crate) fn compressor(settings: compress::Settings, bits: u32) -> Model {
    with_depth!(bits, T => {
        type Filter = compress::Filter<T>;
        let mut filter = Filter::new();
        let step = move |[x]: [i64; 1]| filter.step(&settings, x as T).map_or([0, 0], |y| [y.into(), 1]);
        Model::new([Pin::samples("din", bits)], [Port::new("dout", bits), Port::new("valid", 1)], step)
            .timed(Filter::LATENCY, Filter::LATENCY - 1)
    })
}
