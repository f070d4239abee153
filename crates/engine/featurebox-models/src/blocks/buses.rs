//! `bus-protocols`.

use super::{i2c, serial};
use crate::design::{Design, form};
use crate::error::Result;
use crate::fields::Fields;

pub(crate) fn declare(fields: &mut Fields) -> Result<Design> {
    form(
        fields,
        &[
            ("i2c-monitor", i2c::monitor),
            ("i2c-target", i2c::target),
            ("i2c-controller", i2c::controller),
            ("serial-monitor", serial::monitor),
            ("serial-target", serial::target),
            ("serial-controller", serial::controller),
        ],
    )
}
