//! `video-timing`. Each stimulus has short fields, so that a set stays small.

use video_timing::{Window, acquisition, display, pll};

use super::sync;
use crate::design::{Design, form};
use crate::error::Result;
use crate::fields::Fields;
use crate::pin::Pin;
use crate::port::Port;

/// Clocks in a line, on both sides of the memory controller.
const LINE: u64 = display::CLOCKS_PER_LINE as u64;

pub(crate) fn declare(fields: &mut Fields) -> Result<Design> {
    form(
        fields,
        &[
            ("sync", sync::separator),
            ("steady-sync", sync::steady_separator),
            ("scan", sync::scan),
            ("pll", pll),
            ("acquisition", acquisition),
            ("display", display),
        ],
    )
}

fn wires<const N: usize>(names: [&'static str; N]) -> [Port; N] {
    names.map(|name| Port::new(name, 1))
}

/// Reads `NAME_start` and `NAME_stop`.
macro_rules! window {
    ($fields:ident, $name:literal, $unit:literal, $of:literal, $start:expr, $stop:expr) => {
        Window::new(
            $fields.number(
                concat!($name, "_start"),
                concat!("First ", $unit, " of ", $of, "."),
                0..=u16::MAX,
                $start,
            )?,
            $fields.number(
                concat!($name, "_stop"),
                concat!("First ", $unit, " after it."),
                0..=u16::MAX,
                $stop,
            )?,
        )
    };
}

fn pll(fields: &mut Fields) -> Result<Design> {
    let steps = fields.number("steps", "Rows in a nominal line.", 4096..=u16::MAX, 4096)?;
    let settings = pll::Settings::default().with_steps_per_line(steps)?;
    let inputs = wires(["reference"]).map(Pin::bench);
    let outputs = wires(["oscillator", "sample", "href", "locked"]);
    let design = Design::new(inputs, outputs, pll::Pll::new(), move |pll, [reference]| {
        let clocks = pll.step(&settings, reference == 1);
        [clocks.oscillator, clocks.sample, clocks.href, pll.is_locked()].map(i64::from)
    });
    // The bench runs a loop of its own, to know in which half of the line its edges fall.
    let (line, mut follower, mut href) = (u64::from(steps) + 1, pll::Pll::new(), true);
    Ok(design.bench(26 * line, move |row, _| {
        let reference = match row / line % 26 {
            0..18 => row % line < line / 16,
            // Bursts of edges, all early or all late, pull the frequency to each of its limits.
            20 => href && row % 16 == 0,
            23 => !href && row % 16 == 0,
            _ => false,
        };
        href = follower.step(&settings, reference).href;
        [reference.into()]
    }))
}

fn acquisition(fields: &mut Fields) -> Result<Design> {
    const FIELD: u64 = 6 * LINE;
    /// Clocks from H to V in successive fields. From 64 on, the field starts with the next line.
    const V_DELAYS: [u64; 5] = [0, 63, 64, LINE / 2, LINE - 1];
    let settings = acquisition::Settings::default()
        .with_clamp(window!(fields, "clamp", "clock", "the clamp pulse", 80, 112))
        .with_we(window!(fields, "we", "clock", "WE", 160, 992))
        .with_we_lines(window!(fields, "we_lines", "line", "WE", 1, 4));
    let (inputs, outputs) =
        (wires(["h", "v"]).map(Pin::bench), wires(["clamp", "we", "rstw", "field_start"]));
    let design = Design::new(inputs, outputs, acquisition::Controller::new(), move |it, [h, v]| {
        let signals = it.step(&settings, h == 1, v == 1);
        [signals.clamp, signals.we, signals.rstw, signals.field_start].map(i64::from)
    });
    // The first line is idle, to show that the counters rest at their tops.
    Ok(design.bench(LINE + 5 * FIELD, |row, _| {
        let Some(row) = row.checked_sub(LINE) else { return [0, 0] };
        let delay = V_DELAYS[(row / FIELD % 5) as usize];
        [row % LINE < 75, (delay..delay + 2 * LINE).contains(&(row % FIELD))].map(i64::from)
    }))
}

fn display(fields: &mut Fields) -> Result<Design> {
    let settings = display::Settings::default()
        .with_re(window!(fields, "re", "clock", "RE", 150, 982))
        .with_re_lines(window!(fields, "re_lines", "line", "RE and HDAV", 1, 4))
        .with_hdav(window!(fields, "hdav", "clock", "HDAV", 154, 986))
        .with_hbda(window!(fields, "hbda", "clock", "blanking", 1000, 140))
        .with_vbda(window!(fields, "vbda", "line", "blanking", 4, 1))
        .with_blnd(window!(fields, "blnd", "clock", "BLND", 1010, 160))
        .with_hdfl(fields.number("hdfl", "The clock in which HDFL rises.", 0..=1023, 990)?)
        .with_vdfl(window!(fields, "vdfl", "half line", "VDFL", 0, 3));
    // V comes after 15 half lines, which is a glitch, or after up to 24, which sets the field's length.
    let step = LINE as u32 / 2;
    let inputs = [
        Pin::pulses("v", step..=step, 14 * step..=23 * step),
        Pin::pulses("ie2_in", 1..=900, 1..=900),
    ];
    let outputs = ["clock", "hrd", "re", "ie2", "hdav", "hvbda", "blnd", "hdfl", "vdfl"]
        .map(|name| Port::new(name, if name == "clock" { 10 } else { 1 }));
    let design = Design::new(inputs, outputs, display::Controller::new(), move |it, [v, ie2]| {
        let it = it.step(&settings.with_ie2(ie2 == 1), v == 1);
        let [hrd, re, ie2, hdav, hvbda, blnd, hdfl, vdfl] =
            [it.hrd, it.re, it.ie2, it.hdav, it.hvbda, it.blnd, it.hdfl, it.vdfl].map(i64::from);
        [it.clock.into(), hrd, re, ie2, hdav, hvbda, blnd, hdfl, vdfl]
    });
    Ok(Design { rows: 48 * LINE, ..design })
}
