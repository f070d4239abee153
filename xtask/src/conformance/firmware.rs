//! Our own C firmware, built by sdcc, running in the SAA4977H.

use std::fs;
use std::process::Command;

use anyhow::{Context as _, Result, ensure};
use bus_protocols::i2c;
use bus_protocols::serial::{Device, Lines, Protocol, Target};
use saa4977h::{ADDRESS, Inputs, Outputs, Saa4977h};
use saa4977h_mcu::{Mcu, Rom};

use super::Context;
use crate::shell::{self, Run};

pub(super) const CHECKS: &[super::Check] =
    &[("in_the_model", in_the_model), ("under_sim", under_sim)];

/// A step of the watchdog, 0.75 ms, in LLD cycles.
const STEP: usize = 24_000;

/// The firmware feeds the watchdog for four steps, and is reset two steps after it stops.
const FED_STEPS: usize = 4;
const STARVED_STEPS: usize = 2;

/// The two machine cycles between its last reload and its fall of P1.1.
const LAST_INSTRUCTION: usize = 48;
const P1_1: u8 = 1 << 1;

/// Builds `demo.ihx` and `demo.bin` in the scratch folder.
fn build(context: &Context) -> Result<()> {
    let tool = |name| {
        let mut command = Command::new(name);
        command.current_dir(&context.scratch);
        command
    };
    let source = shell::root().join("crates/chips/saa4977h-mcu/firmware/demo.c");
    let options = ["-mmcs51", "--code-size", "16384", "--xram-size", "0", "--Werror"];
    tool("sdcc").args(options).arg(source).succeed()?;
    tool("makebin").args(["demo.ihx", "demo.bin"]).succeed()?;
    Ok(())
}

/// Stores what is written to 21H, and gives its inverse at A1H.
#[derive(Default)]
struct Peripheral(Vec<u8>);

impl Device for Peripheral {
    fn address(&mut self, address: u8) -> Option<u8> {
        self.0.last().filter(|_| address == 0xA1).map(|byte| !byte)
    }

    fn write(&mut self, address: u8, data: u8) {
        self.0.extend(Some(data).filter(|_| address == 0x21));
    }
}

struct Bench {
    mcu: Mcu,
    chip: Saa4977h,
    target: Target,
    peripheral: Peripheral,
}

impl Bench {
    fn tick(&mut self, i2c::Lines { scl, sda }: i2c::Lines) -> Outputs {
        let inputs = Inputs { scl, sda, snda: self.target.drive(), ..Inputs::default() };
        let pins = self.mcu.tick(&mut self.chip, inputs);
        let lines = Lines { clock: pins.sncl, data: pins.snda_out, reset: pins.snrst };
        self.target.step(lines, &mut self.peripheral);
        pins
    }

    /// The LLD cycles until `done` holds.
    fn until(&mut self, what: &str, done: impl Fn(&Self) -> bool) -> Result<usize> {
        let found = (1..10 * STEP).find(|_| {
            self.tick(i2c::Lines::IDLE);
            done(self)
        });
        found.with_context(|| format!("{what} never happened"))
    }
}

fn in_the_model(context: &Context) -> Result<()> {
    build(context)?;
    let mcu = Mcu::new(Rom::parse(&fs::read(context.scratch.join("demo.ihx"))?)?);
    let (chip, target) = (Saa4977h::new(), Target::new(Protocol::Snert));
    let mut bench = Bench { mcu, chip, target, peripheral: Peripheral::default() };
    let peaking =
        |bench: &Bench| (bench.chip.registers().pk_alpha(), bench.chip.registers().pk_beta());

    bench
        .until("the watchdog's start", |bench| bench.chip.peripherals().watchdog().is_running())?;
    ensure!(peaking(&bench) == (4, 2), "peaking is set to {:?}", peaking(&bench));
    ensure!(bench.peripheral.0 == [0x5A], "the peripheral got {:02X?}", bench.peripheral.0);

    let (mut reply, mut fed) = ([0], 0);
    i2c::Controller::new(20).write_read(ADDRESS, &[0x00], &mut reply, |lines| {
        fed += 1;
        let pins = bench.tick(lines);
        i2c::Lines { scl: pins.scl_out, sda: pins.sda_out }
    })?;
    ensure!(reply == [!0x5A], "the firmware read {reply:02X?} from the peripheral");

    fed += bench.until("the last reload", |bench| bench.chip.outputs().p1_out & P1_1 == 0)?;
    ensure!(
        fed / STEP == FED_STEPS && bench.peripheral.0.len() == 1,
        "it was reset while it fed the watchdog"
    );
    let starved = bench.until("the reset", |bench| bench.chip.peripherals().in_reset())?;
    let due = STARVED_STEPS * STEP - LAST_INSTRUCTION;
    ensure!(starved.abs_diff(due) <= 1, "the reset came after {starved} clocks, not {due}");
    ensure!(peaking(&bench) == (0, 0), "the reset left the registers alone");
    bench.until("the second start", |bench| bench.peripheral.0.len() == 2)?;
    Ok(())
}

fn under_sim(context: &Context) -> Result<()> {
    build(context)?;
    // Luma steps between 100 and 150 every 16 clocks.
    let rows = (0..9 * STEP).map(|row| if row % 32 < 16 { "100\n" } else { "150\n" });
    fs::write(context.scratch.join("in.csv"), String::from_iter(["YI\n"].into_iter().chain(rows)))?;
    let run = |rom: &str| {
        let arguments = ["sim", "saa4977h", "in.csv", "-o", "-", "--rom", rom];
        context.featurebox().args(arguments).text()
    };
    let table = run("demo.ihx")?;
    ensure!(table == run("demo.bin")?, "Intel HEX and binary run differently");

    let column = |name: &str| -> Result<Vec<u16>> {
        let mut lines = table.lines();
        let index =
            lines.next().and_then(|header| header.split(',').position(|found| found == name));
        let index = index.with_context(|| format!("no column {name}"))?;
        lines.map(|line| Ok(line.split(',').nth(index).context("a short row")?.parse()?)).collect()
    };
    // Unpeaked, 150 is 556. The weights add 6/16 of the step of 100 codes, rounded down.
    let highest = column("AY")?.into_iter().max();
    ensure!(highest == Some(556 + 37), "the overshoot reaches {highest:?}");
    let low = column("P1_OUT")?.iter().filter(|&&port| port & u16::from(P1_1) == 0).count();
    ensure!(
        low.abs_diff(STARVED_STEPS * STEP - LAST_INSTRUCTION) <= 1,
        "P1.1 is low for {low} rows"
    );
    let bits = column("SNCL")?.windows(2).filter(|pair| pair[0] < pair[1]).count();
    ensure!(bits == 2 * 2 * 16, "two runs of two transfers took {bits} SNERT clocks");
    Ok(())
}
