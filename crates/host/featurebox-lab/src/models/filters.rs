//! The medians, peaking, DCTI and the matrix.

use dcti::{Sampling, Uv};
use featurebox_models::Fields;
use featurebox_models::settings::{self, Dcti, Peaking};
use matrix601::{Range, Standard, Yuv};
use median_lfr::{Rows, difference};

use super::{Model, Pin, Port, depth, flag, form, with_depth};
use crate::Result;

pub(super) fn median(fields: &mut Fields) -> Result<Model> {
    form(fields, &[("plain", plain_median), ("saa7158", two_medians), ("difference", difference)])
}

fn three_rows(bits: u32, mut step: impl FnMut(Rows<i64>) -> i64 + 'static) -> Model {
    let inputs = ["above", "below", "other"].map(|name| Pin::samples(name, bits));
    Model::new(inputs, [Port::new("dout", bits)], move |[above, below, other]| {
        [step(Rows { above, below, other })]
    })
}

fn plain_median(fields: &mut Fields) -> Result<Model> {
    let bits = depth(fields)?;
    Ok(
        with_depth!(bits, T => three_rows(bits, |rows| median_lfr::step(rows.map(|x| x as T)).into())),
    )
}

fn two_medians(fields: &mut Fields) -> Result<Model> {
    use median_lfr::saa7158::Filter;
    let bits = depth(fields)?;
    Ok(with_depth!(bits, T => {
        let mut filter = Filter::new();
        three_rows(bits, move |rows| filter.step(rows.map(|x| x as T)).into())
            .timed(Filter::<T>::LATENCY, 1)
    }))
}

fn difference(fields: &mut Fields) -> Result<Model> {
    let bits = depth(fields)?;
    let compared = fields.number("bits", "How many high bits are compared.", 1..=10, 4)?;
    let floor = fields.number("floor", "Taken off each difference.", 0..=u8::MAX, 0)?;
    let settings = difference::Settings::default().with_bits(compared)?.with_floor(floor);
    let inputs =
        [Pin::pulses("clear", 1..=1, 1..=4000), Pin::samples("a", bits), Pin::samples("b", bits)];
    let outputs = [Port::new("total", 32), Port::new("movie_phase", 16)];
    let mut sum = difference::Accumulator::new();
    let model = Model::new(inputs, outputs, move |[clear, a, b]| {
        let registered = [sum.total() as i64, sum.movie_phase().into()];
        if clear == 1 {
            sum = difference::Accumulator::new();
        }
        with_depth!(bits, T => sum.step(&settings, a as T, b as T));
        registered
    });
    Ok(model.timed(1, 0))
}

pub(super) fn peaking(fields: &mut Fields) -> Result<Model> {
    let (form, bits) = (settings::peaking(fields)?, depth(fields)?);
    let widths = [("same", bits), ("8", 8), ("9", 9), ("10", 10)];
    let output =
        fields.choice("out_depth", "Bits of the output; 9 is for the SAA7158.", &widths)?;
    let headroom = flag(fields, "headroom", "1 leaves room for overshoots, as before a DAC.")?;
    let form = match form {
        Peaking::Saa4977h(_) if output == 9 => {
            return Err(fields.bad("out_depth=9 needs form=saa7158").into());
        }
        Peaking::Saa4977h(it) => Peaking::Saa4977h(it.with_headroom(headroom)),
        Peaking::Saa7158(it) => {
            Peaking::Saa7158(it.with_headroom(headroom).with_nine_bits(output == 9))
        }
    };
    Ok(peaking_model(form, bits, output))
}

pub(crate) fn peaking_model(form: Peaking, input: u32, output: u32) -> Model {
    let (inputs, outputs) = ([Pin::samples("din", input)], [Port::new("dout", output)]);
    macro_rules! clocked {
        ($chip:ident, $settings:ident) => {
            with_depth!(input, In => with_depth!(output, Out => {
                type Filter = peaking::$chip::Filter<In, Out>;
                let mut filter = Filter::new();
                Model::new(inputs, outputs, move |[x]| [filter.step(&$settings, x as In).into()])
                    .timed(Filter::LATENCY, Filter::LATENCY)
            }))
        };
    }
    match form {
        Peaking::Saa4977h(settings) => clocked!(saa4977h, settings),
        Peaking::Saa7158(settings) => clocked!(saa7158, settings),
    }
}

pub(super) fn dcti(fields: &mut Fields) -> Result<Model> {
    let (form, bits) = (settings::dcti(fields)?, depth(fields)?);
    let rates = [("411", Sampling::Yuv411), ("422", Sampling::Yuv422), ("444", Sampling::Yuv444)];
    let sampling = match form {
        Dcti::Mild(_) => Sampling::Yuv444,
        _ => fields.choice("sampling", "The input's chroma rate.", &rates)?,
    };
    Ok(dcti_model(form, sampling, bits))
}

/// The mild form has one plane, and takes it upsampled whatever `sampling` is.
pub(crate) fn dcti_model(form: Dcti, sampling: Sampling, bits: u32) -> Model {
    /// Steps that the chips' forms take to interpolate, which look only ahead.
    const INTERPOLATION: usize = 3;
    macro_rules! clocked {
        ($chip:ident, $settings:ident) => {
            with_depth!(bits, T => {
                type Filter = dcti::$chip::Filter<T>;
                let (mut filter, settings) = (Filter::new(), $settings.with_sampling(sampling));
                let inputs = ["u", "v"].map(|name| Pin::held(name, bits, sampling.pixels()));
                let outputs = ["u_out", "v_out"].map(|name| Port::new(name, bits));
                let step = move |[u, v]: [i64; 2]| {
                    let Uv { u, v } = filter.step(&settings, Uv { u, v }.map(|x| x as T));
                    [u.into(), v.into()]
                };
                Model::new(inputs, outputs, step).timed(Filter::LATENCY, Filter::LATENCY - INTERPOLATION)
            })
        };
    }
    match form {
        Dcti::Saa4977h(settings) => clocked!(saa4977h, settings),
        Dcti::Saa7158(settings) => clocked!(saa7158, settings),
        Dcti::Mild(settings) => with_depth!(bits, T => {
            type Filter = dcti::mild::Filter<T>;
            let mut filter = Filter::new();
            let step = move |[x]: [i64; 1]| [filter.step(&settings, x as T).into()];
            Model::new([Pin::samples("din", bits)], [Port::new("dout", bits)], step)
                .timed(Filter::LATENCY, Filter::LATENCY)
        }),
    }
}

pub(super) fn matrix(fields: &mut Fields) -> Result<Model> {
    let (studio, full) = (("studio", Range::Studio), ("full", Range::Full));
    let input = fields.choice("input", "The range of YUV.", &[studio, full])?;
    let output = fields.choice("output", "The range of RGB.", &[full, studio])?;
    let standards =
        [("bt601", Standard::Bt601), ("bt709", Standard::Bt709), ("bt2020", Standard::Bt2020)];
    let standard = fields.choice("standard", "Whose weights.", &standards)?;
    let (settings, bits) =
        (matrix601::Settings::new(input, output).with_standard(standard), depth(fields)?);
    let inputs = ["y", "u", "v"].map(|name| Pin::samples(name, bits));
    Ok(Model::new(inputs, ["r", "g", "b"].map(|name| Port::new(name, 8)), move |[y, u, v]| {
        let rgb =
            with_depth!(bits, T => matrix601::step(&settings, Yuv { y, u, v }.map(|x| x as T)));
        [rgb.r, rgb.g, rgb.b].map(i64::from)
    }))
}
