//! Pictures, and short ways to run them.

use bus_protocols::i2c::{Controller, Error, Lines};
use saa4977h::{Backend, Inputs, Outputs, Plane, PlaneMut, RegisterFile, Registers, Saa4977h, Yuv};

/// LLD cycles in a source line.
pub(crate) const LINE: usize = 2048;

pub(crate) fn applied(mut registers: Registers, fields: &str) -> Registers {
    registers.apply(fields).unwrap();
    registers
}

pub(crate) fn chip_with(fields: &str) -> Saa4977h {
    let mut chip = Saa4977h::new();
    chip.set_registers(applied(Registers::RESET, fields));
    chip
}

pub(crate) fn planes(samples: &Yuv<Vec<u8>>, width: usize) -> Yuv<Plane<'_, u8>> {
    samples.each_ref().map(|samples| Plane::new(samples, width, samples.len() / width).unwrap())
}

pub(crate) fn planes_mut(codes: &mut Yuv<Vec<u16>>, width: usize) -> Yuv<PlaneMut<'_, u16>> {
    let height = codes.y.len() / width;
    codes.each_mut().map(|codes| PlaneMut::new(codes, width, height).unwrap())
}

pub(crate) fn blank(len: usize) -> Yuv<Vec<u16>> {
    Yuv::splat(len).map(|len| vec![0; len])
}

pub(crate) fn noise(seed: u64, len: usize) -> Yuv<Vec<u8>> {
    Yuv { y: 0, u: 1, v: 2 }.map(|part| featurebox_testkit::noise(seed ^ part, len))
}

/// A picture through the field path.
pub(crate) fn field(
    chip: &mut Saa4977h,
    backend: Backend,
    samples: &Yuv<Vec<u8>>,
    width: usize,
) -> Yuv<Vec<u16>> {
    let mut codes = blank(samples.y.len());
    chip.field(backend, planes(samples, width), planes_mut(&mut codes, width)).unwrap();
    codes
}

/// HA and VA for a field that starts at clock 0.
pub(crate) fn sync(clock: usize) -> Inputs {
    Inputs { ha: clock % LINE < 100, va: clock < 100, ..Inputs::default() }
}

pub(crate) fn run(
    chip: &mut Saa4977h,
    clocks: usize,
    inputs: impl Fn(usize) -> Inputs,
) -> Vec<Outputs> {
    (0..clocks).map(|clock| chip.tick(inputs(clock))).collect()
}

/// The start and length of each pulse.
pub(crate) fn pulses(rows: &[Outputs], level: impl Fn(&Outputs) -> bool) -> Vec<(usize, usize)> {
    let rises =
        (0..rows.len()).filter(|&row| level(&rows[row]) && (row == 0 || !level(&rows[row - 1])));
    rises.map(|start| (start, rows[start..].iter().take_while(|row| level(row)).count())).collect()
}

/// One I2C transfer at the pins, with a quarter of a bit lasting `quarter` ticks.
pub(crate) fn transfer(
    chip: &mut Saa4977h,
    quarter: u16,
    address: u8,
    bytes: &[u8],
    reply: &mut [u8],
) -> Result<(), Error> {
    Controller::new(quarter).write_read(address, bytes, reply, |Lines { scl, sda }| {
        let outputs = chip.tick(Inputs { scl, sda, ..Inputs::default() });
        Lines { scl: outputs.scl_out, sda: outputs.sda_out }
    })
}
