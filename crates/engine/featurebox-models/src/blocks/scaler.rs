//! `line-scaler`.

use line_scaler::compress::{self, Length};
use line_scaler::vertical::{self, Scan};
use line_scaler::{
    Factor, Kernel, Parity, Siting, downsample, mix, sharpen, shift, upsample, zoom,
};

use crate::design::{Design, depth, form, with_depth};
use crate::error::Result;
use crate::fields::Fields;
use crate::pin::Pin;
use crate::port::{Component, Port};
use crate::settings;

pub(crate) fn declare(fields: &mut Fields) -> Result<Design> {
    form(
        fields,
        &[
            ("upsample", upsampler),
            ("sharpen", sharpener),
            ("downsample", downsampler),
            ("vertical", vertical),
            ("mix", mixer),
            ("zoom", zoom),
            ("compress", compressor),
            ("shift", shifter),
        ],
    )
}

fn factor(fields: &mut Fields) -> Result<Factor> {
    let factors = [("4", Factor::Four), ("2", Factor::Two)];
    fields.choice("factor", "Pixels that share a chroma sample.", &factors)
}

fn siting(fields: &mut Fields) -> Result<Siting> {
    let sitings = [("cosited", Siting::CoSited), ("centred", Siting::Centred)];
    fields.choice("siting", "Where a chroma sample lies among them.", &sitings)
}

fn kernel(fields: &mut Fields) -> Result<Kernel> {
    let kernels =
        [("linear", Kernel::Linear), ("repeat", Kernel::Repeat), ("cubic", Kernel::Cubic)];
    fields.choice("kernel", "The interpolation.", &kernels)
}

fn chroma(bits: u32, hold: usize) -> ([Pin; 1], [Port; 1]) {
    ([Pin::plane("din", bits, Component::U).held(hold)], [Port::new("dout", bits)])
}

fn upsampler(fields: &mut Fields) -> Result<Design> {
    let settings = upsample::Settings::default().with_factor(factor(fields)?);
    let settings = settings.with_siting(siting(fields)?).with_kernel(kernel(fields)?);
    let (factor, bits) = (settings.factor().get(), depth(fields)?);
    let (inputs, outputs) = chroma(bits, factor);
    let design = with_depth!(bits, T => {
        Design::filter(inputs, outputs, upsample::Filter::<T>::new(), settings, 2 * factor)
    });
    // Of the kernels, only the cubic overshoots.
    Ok(design.clamp_fields("kernel=cubic"))
}

fn sharpener(fields: &mut Fields) -> Result<Design> {
    let (factor, bits) = (Factor::Four.get(), depth(fields)?);
    let (inputs, outputs) = chroma(bits, factor);
    Ok(
        with_depth!(bits, T => Design::filter(inputs, outputs, sharpen::Filter::<T>::new(), (), 2 * factor)),
    )
}

fn downsampler(fields: &mut Fields) -> Result<Design> {
    let settings = downsample::Settings::default().with_factor(factor(fields)?);
    let settings = settings.with_siting(siting(fields)?);
    let coring = fields.number("uvcoring", "Coring: 0, 1/2, 1 or 2 LSB.", 0..=3, 0)?;
    let (settings, bits) = (settings.with_coring_code(coring)?, depth(fields)?);
    let ((inputs, outputs), factor) = (chroma(bits, 1), settings.factor().get());
    Ok(with_depth!(bits, T => {
        Design::filter(inputs, outputs, downsample::Filter::<T>::new(), settings, factor)
    }))
}

fn vertical(fields: &mut Fields) -> Result<Design> {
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
    let row = MIDDLE + usize::from(fields.flag("odd", "1 makes an odd row of the picture.")?);
    let filter =
        if down { settings.downsample(row, 4 * MIDDLE) } else { settings.upsample(row, MIDDLE) };
    let bits = depth(fields)?;
    let inputs = [("x0", -1), ("x1", 0), ("x2", 1), ("x3", 2)]
        .map(|(name, line)| Pin::samples(name, bits).tapping(Component::U, line));
    let design = Design::logic(inputs, [Port::new("dout", bits)], move |column| {
        [with_depth!(bits, T => filter.step(column.map(|x| x as T)).into())]
    });
    // Only the cubic overshoots, and only going up to a row that lies between two inputs.
    Ok(if down { design } else { design.clamp_fields("kernel=cubic,odd=1") })
}

fn mixer(fields: &mut Fields) -> Result<Design> {
    let weight = fields.number("weight", "Quarters of the direct line.", 0..=4, 1)?;
    let (settings, bits) = (mix::Settings::default().with_weight_code(weight)?, depth(fields)?);
    let inputs = [("direct", 0), ("delayed", -1)]
        .map(|(name, line)| Pin::samples(name, bits).tapping(Component::Y, line));
    Ok(Design::logic(inputs, [Port::new("dout", bits)], move |[direct, delayed]| {
        [with_depth!(bits, T => mix::step(&settings, direct as T, delayed as T).into())]
    }))
}

fn zoom(fields: &mut Fields) -> Result<Design> {
    let (settings, inputs) = (settings::zoom(fields)?, [Pin::pulses("first", 1..=1, 1..=300)]);
    let outputs = [Port::new("read", 1), Port::new("weight", 3)];
    Ok(Design::new(inputs, outputs, zoom::Accumulator::new(), move |accumulator, [first]| {
        if first == 1 {
            *accumulator = zoom::Accumulator::new();
        }
        let line = accumulator.step(&settings);
        [line.read.into(), line.mix.weight_code().into()]
    }))
}

fn compressor(fields: &mut Fields) -> Result<Design> {
    let settings = compress::Settings::default().with_ratio(settings::compress(fields)?);
    let lengths = [("10", Length::Ten), ("6", Length::Six)];
    let length = fields.choice("taps", "For luma, or for chroma.", &lengths)?;
    let (settings, bits) = (settings.with_length(length), depth(fields)?);
    let inputs = [Pin::plane("din", bits, Component::Y)];
    let outputs = [Port::new("dout", bits), Port::new("valid", 1)];
    Ok(with_depth!(bits, T => {
        type Filter = compress::Filter<T>;
        Design::filter(inputs, outputs, Filter::new(), settings, Filter::LATENCY - 1)
    }))
}

fn shifter(fields: &mut Fields) -> Result<Design> {
    let phase =
        fields.number("phase", "The move to the left, in 32nds of a sample.", 0..=31_i16, 11)?;
    let (distance, bits) = (shift::Distance::from_bits(-phase), depth(fields)?);
    let (inputs, outputs) = ([Pin::plane("din", bits, Component::Y)], [Port::new("dout", bits)]);
    let design = with_depth!(bits, T => {
        Design::new(inputs, outputs, [0; shift::LENGTH], move |samples: &mut [T; _], [din]| {
            samples.rotate_left(1);
            samples[shift::LENGTH - 1] = din as T;
            [shift::step(distance, *samples).into()]
        })
    });
    Ok(design.timed(shift::LENGTH / 2, shift::LENGTH / 2 - 1))
}
