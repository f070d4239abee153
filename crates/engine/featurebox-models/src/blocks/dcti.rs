//! `dcti`.

use dcti::Sampling;

use crate::design::{Design, depth, with_depth};
use crate::error::Result;
use crate::fields::Fields;
use crate::pin::Pin;
use crate::port::{Component, Port};
use crate::settings::{self, Dcti};

/// Steps that the chips' forms take to interpolate, which look only ahead.
const INTERPOLATION: usize = 3;

pub(crate) fn declare(fields: &mut Fields) -> Result<Design> {
    let (form, bits) = (settings::dcti(fields)?, depth(fields)?);
    macro_rules! chip {
        ($chip:ident, $settings:ident) => {{
            let sampling = sampling(fields)?;
            let inputs = [("u", Component::U), ("v", Component::V)]
                .map(|(name, plane)| Pin::plane(name, bits, plane).held(sampling.pixels()));
            let outputs = ["u_out", "v_out"].map(|name| Port::new(name, bits));
            with_depth!(bits, T => {
                type Filter = dcti::$chip::Filter<T>;
                let settings = $settings.with_sampling(sampling);
                Design::filter(inputs, outputs, Filter::new(), settings, Filter::LATENCY - INTERPOLATION)
            })
        }};
    }
    Ok(match form {
        Dcti::Saa4977h(settings) => chip!(saa4977h, settings),
        Dcti::Saa7158(settings) => chip!(saa7158, settings),
        Dcti::Mild(settings) => with_depth!(bits, T => {
            type Filter = dcti::mild::Filter<T>;
            let (inputs, outputs) = ([Pin::plane("din", bits, Component::U)], [Port::new("dout", bits)]);
            Design::filter(inputs, outputs, Filter::new(), settings, Filter::LATENCY)
        }),
    })
}

fn sampling(fields: &mut Fields) -> Result<Sampling> {
    let rates = [("411", Sampling::Yuv411), ("422", Sampling::Yuv422), ("444", Sampling::Yuv444)];
    fields.choice("sampling", "The input's chroma rate.", &rates)
}
