//! What channels' names say of their parts in a bus.

use super::options::{Options, Protocol};
use crate::limits;

/// A channel's part in a bus.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Clock,
    Data,
    Reset,
}

/// How well a name fits a role.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Fit {
    /// It is the pin's name.
    Exact,
    /// It has the pin's name in it, as `i2c1_scl` and `SDA (pin 5)` do.
    Partial,
    None,
}

const fn pin(protocol: Protocol, role: Role) -> &'static str {
    let pins = match protocol {
        Protocol::I2c => ["scl", "sda", ""],
        Protocol::Snert => ["sncl", "snda", "snrst"],
        Protocol::Uart0 => ["upcl", "upda", "rstr"],
    };
    pins[role as usize]
}

pub(super) fn fit(channel: &str, protocol: Protocol, role: Role) -> Fit {
    let name =
        channel.rsplit('.').next().unwrap_or_default().to_lowercase().replace(['µ', 'μ'], "u");
    let mut words = name.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty());
    match pin(protocol, role) {
        "" => Fit::None,
        pin if name == pin => Fit::Exact,
        pin if words.any(|word| word == pin) => Fit::Partial,
        _ => Fit::None,
    }
}

/// The outermost channel that a user means by `name`.
pub(super) fn find(channels: &[String], name: &str) -> Option<usize> {
    let meant = |&index: &usize| crate::vcd::ends_in(&channels[index], name);
    let rank = |&index: &usize| (depth(&channels[index]), !channels[index].ends_with(name));
    (0..channels.len()).filter(meant).min_by_key(rank)
}

/// The channels worth reading, the likeliest first.
pub(super) fn shortlist(channels: &[String], options: &Options) -> Vec<usize> {
    let given = [&options.clock, &options.data, &options.reset];
    let given = given.map(|name| find(channels, name.as_ref()?));
    let best_fit = |channel: &str| {
        let roles = [Role::Clock, Role::Data, Role::Reset];
        Protocol::ALL.into_iter().flat_map(|bus| roles.map(|role| fit(channel, bus, role))).min()
    };
    let mut order: Vec<_> = (0..channels.len()).collect();
    order.sort_by_cached_key(|&index| {
        (!given.contains(&Some(index)), best_fit(&channels[index]), depth(&channels[index]))
    });
    order.truncate(limits::CHANNELS);
    order
}

fn depth(channel: &str) -> usize {
    channel.matches('.').count()
}
