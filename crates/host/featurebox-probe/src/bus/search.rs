//! Which bus a capture holds, and on which channels.

use std::cmp::Reverse;

use super::behaviour::{Edges, Evidence};
use super::names::{self, Fit, Role};
use super::options::{Error, Options, Protocol};
use super::wiring::Wiring;
use crate::capture::Change;
use crate::fault::invalid;

/// A way that the capture could be wired.
#[derive(Clone, Copy)]
struct Candidate {
    protocol: Protocol,
    clock: usize,
    data: usize,
    fit: Fit,
}

pub(super) struct Search {
    name: String,
    channels: Vec<String>,
    /// In the order of the shortlist, which settles ties.
    candidates: Vec<Candidate>,
    is_given: bool,
    /// Whether the user has said anything of the bus, and so that there is one.
    is_expected: bool,
    reset: Option<usize>,
}

impl Search {
    pub(super) fn new(channels: &[String], options: &Options, name: &str) -> Result<Self, Error> {
        let given = |wanted: &Option<String>| {
            let Some(wanted) = wanted else { return Ok(None) };
            let absent = || format!("{name} has no channel {wanted}; it has {}", list(channels));
            names::find(channels, wanted).map(Some).ok_or_else(|| Error::Usage(absent()))
        };
        let (clock, data, reset) =
            (given(&options.clock)?, given(&options.data)?, given(&options.reset)?);
        if clock.is_some() && (clock == data || clock == reset) || data.is_some() && data == reset {
            return Err(Error::Usage(
                "the clock, data and reset must be different channels".into(),
            ));
        }
        let allowed = |protocol: &Protocol| match options.protocol {
            Some(wanted) => wanted == *protocol,
            None => reset.is_none() || *protocol != Protocol::I2c,
        };
        let choices = |given: Option<usize>| given.map_or(0..channels.len(), |it| it..it + 1);
        let is_given = clock.is_some() && data.is_some();
        let mut candidates = Vec::new();
        for protocol in Protocol::ALL.into_iter().filter(allowed) {
            let fit = |channel: usize, role| names::fit(&channels[channel], protocol, role);
            for (one, other) in
                choices(clock).flat_map(|it| choices(data).map(move |other| (it, other)))
            {
                let fits = [(clock, fit(one, Role::Clock)), (data, fit(other, Role::Data))];
                let open = fits.into_iter().filter(|(given, _)| is_given || given.is_none());
                let fit = open.map(|(_, fit)| fit).max().unwrap_or(Fit::None);
                if one != other && ![Some(one), Some(other)].contains(&reset) {
                    candidates.push(Candidate { protocol, clock: one, data: other, fit });
                }
            }
        }
        let is_expected = options.protocol.is_some() || clock.or(data).or(reset).is_some();
        Ok(Self {
            name: name.into(),
            channels: channels.into(),
            candidates,
            is_given,
            is_expected,
            reset,
        })
    }

    /// The bus that `changes` show, if they show one or are the `last` that will come.
    pub(super) fn find(&self, changes: &[Change], last: bool) -> Option<Wiring> {
        let edges = Edges::new(changes, self.channels.len());
        let named: Vec<_> = self.candidates.iter().filter(|it| it.fit != Fit::None).collect();
        let is_swap = |it: &Candidate| {
            named
                .iter()
                .any(|own| (own.protocol, own.clock, own.data) == (it.protocol, it.data, it.clock))
        };
        // While a named bus is idle, its first transfer may be still to come.
        let open_to_all =
            named.is_empty() || last && named.iter().all(|it| !edges.is_active(it.clock));
        let tried =
            self.candidates.iter().filter(|it| open_to_all || it.fit != Fit::None || is_swap(it));
        let scored = tried.filter_map(|it| {
            let is_vouched_for = self.is_given || it.fit != Fit::None || is_swap(it);
            let Evidence { score, is_clear } = edges.evidence(it.protocol, it.clock, it.data);
            let counts = score > 0 && (is_vouched_for || is_clear && self.is_ours(it, &edges));
            counts.then_some((it, score))
        });
        let mut working: Vec<_> = scored.collect();
        working.sort_by_key(|&(it, score)| (it.fit, it.protocol != Protocol::I2c, Reverse(score)));

        // Where nothing decodes well, a bus that has a name is still decoded as it is.
        let trusted = self.candidates.iter().filter(|it| it.fit != Fit::None || self.is_given);
        let is_idle = |it: &Candidate| !edges.is_active(it.clock) || !edges.is_active(it.data);
        let fallback =
            trusted.filter(|it| last || !is_idle(it)).min_by_key(|it| (is_idle(it), it.fit));
        let chosen = working.first().map(|&(it, _)| it).or(fallback)?;

        let Candidate { protocol, clock, data, fit } = *chosen;
        let mut remarks = Vec::new();
        if fit == Fit::None && !self.is_given {
            remarks.push(format!("by their behaviour, {}", self.describe(chosen)));
        }
        if working.is_empty() && fit != Fit::None && !self.is_given && !is_idle(chosen) {
            remarks.push(format!(
                "by their names, {}, but their traffic does not look like it",
                self.describe(chosen)
            ));
        }
        let apart = |it: &&Candidate| {
            let same_edges = edges.are_alike(it.clock, clock);
            it.fit <= fit
                && !same_edges
                && ![it.clock, it.data].iter().any(|it| [clock, data].contains(it))
        };
        let others = working
            .iter()
            .map(|&(it, _)| it)
            .chain(named.iter().copied().filter(|it| it.protocol != protocol));
        if let Some(other) = others.into_iter().find(apart) {
            let other = self.describe(other);
            remarks.push(format!("also, {other}; choose with --protocol, --clock and --data"));
        }
        let reset = protocol.serial().and_then(|_| self.find_reset(chosen, &edges));
        Some(Wiring { protocol, clock, data, reset, remarks })
    }

    /// The error for a capture in which no bus was found.
    pub(super) fn failure(&self) -> featurebox_io::Error {
        let cause = match self.channels.len() {
            0 | 1 => "it has no two channels of logic levels; for volts, give --threshold".into(),
            _ => format!(
                "found no I2C, SNERT or UART mode 0: no two channels are named or behave like a bus; \
                 pick two of {} with --clock and --data",
                list(&self.channels)
            ),
        };
        invalid(&self.name, cause)
    }

    /// Whether a bus with clear evidence is not some other that looks the same on the wires.
    fn is_ours(&self, bus: &Candidate, edges: &Edges<'_>) -> bool {
        let Candidate { protocol, clock, data, .. } = *bus;
        self.is_expected
            || protocol == Protocol::I2c
            || !edges.has_chip_select(clock, data) && {
                let reset = self.find_reset(bus, edges);
                edges.addresses_saa7158(&Wiring {
                    protocol,
                    clock,
                    data,
                    reset,
                    remarks: Vec::new(),
                })
            }
    }

    fn find_reset(&self, bus: &Candidate, edges: &Edges<'_>) -> Option<usize> {
        let fit = |&channel: &usize| {
            let fits = Protocol::ALL.map(|it| {
                (names::fit(&self.channels[channel], it, Role::Reset), it != bus.protocol)
            });
            fits.into_iter().min().filter(|it| it.0 != Fit::None)
        };
        let others = (0..self.channels.len()).filter(|it| ![bus.clock, bus.data].contains(it));
        let named = others.filter(|it| fit(it).is_some()).min_by_key(fit);
        self.reset.or(named).or_else(|| edges.reset(bus.clock, bus.data))
    }

    fn describe(&self, bus: &Candidate) -> String {
        let [clock, data] =
            [bus.clock, bus.data].map(|channel| self.channels[channel].escape_debug());
        format!("{clock} is the clock and {data} the data of {}", bus.protocol)
    }
}

fn list(channels: &[String]) -> String {
    const LISTED: usize = 16;
    let names = channels.iter().take(LISTED).map(|name| name.escape_debug().to_string());
    names.chain((channels.len() > LISTED).then(|| "...".into())).collect::<Vec<_>>().join(", ")
}
