//! `peaking`.

use crate::design::{Design, depth, with_depth};
use crate::error::Result;
use crate::fields::Fields;
use crate::pin::Pin;
use crate::port::{Component, Port};
use crate::settings::{self, Peaking};

pub(crate) fn declare(fields: &mut Fields) -> Result<Design> {
    let (form, input) = (settings::peaking(fields)?, depth(fields)?);
    let widths = [("same", input), ("8", 8), ("9", 9), ("10", 10)];
    let output =
        fields.choice("out_depth", "Bits of the output; 9 is for the SAA7158.", &widths)?;
    let headroom = fields.flag("headroom", "1 leaves room for overshoots, as before a DAC.")?;
    let (inputs, outputs) = ([Pin::plane("din", input, Component::Y)], [Port::new("dout", output)]);
    macro_rules! filter {
        ($chip:ident, $settings:expr) => {
            with_depth!(input, In => with_depth!(output, Out => {
                type Filter = peaking::$chip::Filter<In, Out>;
                Design::filter(inputs, outputs, Filter::new(), $settings, Filter::LATENCY)
            }))
        };
    }
    match form {
        Peaking::Saa4977h(_) if output == 9 => Err(fields.bad("out_depth=9 needs form=saa7158")),
        // The detail passes its limit only at high gains, and only headroom keeps the effect visible.
        Peaking::Saa4977h(it) => Ok(filter!(saa4977h, it.with_headroom(headroom))
            .clamp_fields("pk_alpha=7,pk_beta=7,pk_tau=7,headroom=1")),
        Peaking::Saa7158(it) => {
            Ok(filter!(saa7158, it.with_headroom(headroom).with_nine_bits(output == 9)))
        }
    }
}
