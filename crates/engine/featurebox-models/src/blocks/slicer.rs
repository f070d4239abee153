//! `line21-slicer`. The slicers take a whole line, so they sit behind a buffer of one line.

use cc608_decoder::with_parity;
use featurebox_core::SplitMix64;
use featurebox_core::save::Part;
use line21_slicer::{Causal, LengthError, Modulator, Reading, Sample, Settings, Standard, Window};

use crate::design::{Design, depth, form, with_depth};
use crate::error::Result;
use crate::fields::Fields;
use crate::line_buffer::LineBuffer;
use crate::pin::Pin;
use crate::port::{Component, Port};

/// Lines in a usual set.
const LINES: u64 = 48;

pub(crate) fn declare(fields: &mut Fields) -> Result<Design> {
    form(
        fields,
        &[
            ("row", |fields| slicer(fields, false)),
            ("causal", |fields| slicer(fields, true)),
            ("modulator", modulator),
        ],
    )
}

/// The settings, and the samples in a line.
fn line(fields: &mut Fields) -> Result<(Settings, usize)> {
    let standards = [("525", Standard::Lines525), ("625", Standard::Lines625)];
    let standard = fields.choice("lines", "Lines in a frame.", &standards)?;
    let width =
        fields.number("width", "Samples in a line, which set the rate.", 180..=4096, 720)?;
    let settings = Settings::default().with_standard(standard);
    Ok((settings.with_sample_rate_hertz(standard.sample_rate_for(width))?, width))
}

/// Two random bytes. One in sixteen has the wrong parity.
fn pair(random: &mut SplitMix64) -> [u8; 2] {
    [(); 2].map(|()| with_parity(random.below(128) as u8) ^ (u8::from(random.below(16) == 0) << 7))
}

fn slicer(fields: &mut Fields, is_causal: bool) -> Result<Design> {
    let ((settings, width), bits) = (line(fields)?, depth(fields)?);
    let meaning = "1 lets a doubtful bit be changed to fit the parity.";
    let settings =
        settings.with_repair(is_causal && fields.number("repair", meaning, 0..=1, 1)? == 1);
    let design = with_depth!(bits, T => buffered::<T>(settings, width, is_causal));
    let design = design.map_err(|cause| fields.bad(cause))?;

    // Clean lines, among which come lines without data and then ever noisier ones.
    let (mut bytes, top) = (None, (1 << bits) - 1);
    Ok(design.built_in(|name| name != "repair").bench(LINES * width as u64, move |row, random| {
        let (number, column) = (row / width as u64 % LINES, (row % width as u64) as usize);
        if column == 0 {
            bytes = (number % 11 != 10).then(|| pair(random));
        }
        let modulator = Modulator::new(&settings).with_start_ns(1400 + 50 * (number % 3) as i32);
        let level = bytes.map_or(64, |bytes| modulator.sample(bytes, column));
        let reach = if number >= 12 && number % 2 == 1 { 24 * number as u32 } else { 4 };
        let noisy = i64::from(level) + i64::from(random.below(2 * reach + 1)) - i64::from(reach);
        [(noisy >> (10 - bits)).clamp(0, top)]
    }))
}

/// Shows each line's reading throughout the next line.
fn buffered<T: Sample + Part + Send>(
    settings: Settings,
    width: usize,
    is_causal: bool,
) -> Result<Design, LengthError> {
    line21_slicer::reference(&settings, &vec![T::zero(); width])?;
    let inputs = [Pin::bench(Port::new("din", T::BITS)).tapping(Component::Y, 0)];
    let outputs = ["valid", "byte1", "byte2", "confidence1", "confidence2"]
        .map(|name| Port::new(name, if name == "valid" { 1 } else { 8 }));
    let state = (LineBuffer::<T, 1>::new(width), Box::new(Causal::new()), None::<Reading>);
    let design = Design::new(inputs, outputs, state, move |(buffer, causal, reading), row| {
        let shown =
            reading.map(|it| [1, it.bytes[0], it.bytes[1], it.confidence[0], it.confidence[1]]);
        if let Some([line]) = buffer.push(row) {
            let read = match is_causal {
                true => causal.read(&settings, Window::Narrow, 21, line),
                false => line21_slicer::reference(&settings, line),
            };
            *reading = read.expect("the width was accepted");
        }
        shown.unwrap_or_default().map(i64::from)
    });
    Ok(design.timed(width, 0))
}

fn modulator(fields: &mut Fields) -> Result<Design> {
    let (settings, width) = line(fields)?;
    let inputs = [Port::new("byte1", 8), Port::new("byte2", 8), Port::new("x", 12)].map(Pin::bench);
    let design = Design::logic(inputs, [Port::new("dout", 10)], move |[first, second, x]| {
        [Modulator::new(&settings).sample([first as u8, second as u8], x as usize).into()]
    });
    let (mut bytes, width) = ([0; 2], width as u64);
    Ok(design.bench(16 * width, move |row, random| {
        if row.is_multiple_of(width) {
            bytes = pair(random);
        }
        [bytes[0].into(), bytes[1].into(), (row % width) as i64]
    }))
}
