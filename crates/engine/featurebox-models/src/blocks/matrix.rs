//! `matrix601`.

use matrix601::{Range, Standard, Yuv};

use crate::design::{Design, depth, with_depth};
use crate::error::Result;
use crate::fields::Fields;
use crate::pin::Pin;
use crate::port::{Component, Port};

pub(crate) fn declare(fields: &mut Fields) -> Result<Design> {
    let (studio, full) = (("studio", Range::Studio), ("full", Range::Full));
    let input = fields.choice("input", "The range of YUV.", &[studio, full])?;
    let output = fields.choice("output", "The range of RGB.", &[full, studio])?;
    let standards =
        [("bt601", Standard::Bt601), ("bt709", Standard::Bt709), ("bt2020", Standard::Bt2020)];
    let standard = fields.choice("standard", "Whose weights.", &standards)?;
    let (settings, bits) =
        (matrix601::Settings::new(input, output).with_standard(standard), depth(fields)?);
    let inputs = [("y", Component::Y), ("u", Component::U), ("v", Component::V)]
        .map(|(name, plane)| Pin::plane(name, bits, plane));
    Ok(Design::logic(inputs, ["r", "g", "b"].map(|name| Port::new(name, 8)), move |[y, u, v]| {
        let rgb =
            with_depth!(bits, T => matrix601::step(&settings, Yuv { y, u, v }.map(|x| x as T)));
        [rgb.r, rgb.g, rgb.b].map(i64::from)
    }))
}
