//! Our own C firmware, built by sdcc, running in the SAA4977H.

use std::collections::BTreeSet;
use std::fs;
use std::process::Command;

use anyhow::{Context as _, Result, ensure};
use bus_protocols::i2c;
use bus_protocols::serial::{Device, Lines, Protocol, Target};
use featurebox_boards::tv2000_motion::{self, Board, Workspace};
use saa4977h::{ADDRESS, Backend, Inputs, Outputs, RegisterFile, Registers, Saa4977h, Yuv};
use saa4977h_mcu::{Mcu, Rom};

use super::Context;
use crate::shell::{self, Run};

pub(super) const CHECKS: &[super::Check] =
    &[("in_the_model", in_the_model), ("under_sim", under_sim), ("field_by_field", field_by_field)];

/// A step of the watchdog, 0.75 ms, in LLD cycles.
const STEP: usize = 24_000;

/// The firmware feeds the watchdog for four steps, and is reset two steps after it stops.
const FED_STEPS: usize = 4;
const STARVED_STEPS: usize = 2;

/// The two machine cycles between its last reload and its fall of P1.1.
const LAST_INSTRUCTION: usize = 48;
const P1_1: u8 = 1 << 1;

/// Builds `NAME.ihx` and `NAME.bin` in the scratch folder.
fn build(context: &Context, name: &str) -> Result<()> {
    let tool = |program| {
        let mut command = Command::new(program);
        command.current_dir(&context.scratch);
        command
    };
    let source = shell::root().join(format!("crates/chips/saa4977h-mcu/firmware/{name}.c"));
    let options = ["-mmcs51", "--code-size", "16384", "--xram-size", "0", "--Werror"];
    tool("sdcc").args(options).arg(source).succeed()?;
    tool("makebin").args([format!("{name}.ihx"), format!("{name}.bin")]).succeed()?;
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
    build(context, "demo")?;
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
    build(context, "demo")?;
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

/// The board `tv2000-motion` with its firmware, on a raster of 25 lines.
struct Set {
    mcu: Mcu,
    board: Board<Vec<u16>>,
    workspace: Workspace<Vec<i16>>,
    clock: usize,
}

impl Set {
    const FIELD: usize = 25 * 1024;

    /// Runs a flat field, after the host has put `wishes` in the mailbox. Gives the lumas on the screen.
    fn field(&mut self, wishes: &[u8], luma: u8) -> BTreeSet<u16> {
        (0..).zip(wishes).for_each(|(at, &wish)| self.board.chip_mut().write_register(at, wish));
        let tick = |_| {
            let (ha, va) = (self.clock % 2048 < 150, self.clock % Self::FIELD < 5120);
            let inputs =
                Inputs { adc: Yuv { y: luma, u: 128, v: 128 }, ha, va, ..Inputs::default() };
            self.clock += 1;
            let pins = self
                .board
                .tick_with(&mut self.workspace, inputs, |chip, inputs| self.mcu.tick(chip, inputs));
            pins.dac.y / 4
        };
        (0..Self::FIELD).map(tick).collect()
    }
}

fn field_by_field(context: &Context) -> Result<()> {
    build(context, "motion")?;
    let mcu = Mcu::new(Rom::parse(&fs::read(context.scratch.join("motion.ihx"))?)?);
    let mut board =
        Board::new([vec![0; 512], vec![0; 512]], vec![0; tv2000_motion::store_words(64, 8)])?;
    let mut registers = Registers::RESET.with_picture(64, 8)?.with_output_range(true);
    registers.apply(
        "we_top=2,we_bottom=10,re_top=2,re_bottom=10,vbda_stop=2,vbda_start=10,vdfl_stop=1",
    )?;
    board.chip_mut().set_registers(registers);
    let workspace = Workspace::new(Backend::detect(), vec![0; tv2000_motion::workspace_words()])?;
    let mut set = Set { mcu, board, workspace, clock: 0 };

    // The C start-up code is still clearing the RAM when the first VA comes.
    set.field(&[], 60);
    let zooms = [3, 3, 3, 3, 0, 0, 0].map(|wish| {
        set.field(&[0, wish], 60);
        set.board.registers().zoom()
    });
    ensure!(zooms == [31, 30, 29, 29, 30, 31, 0], "the zoom went {zooms:?}");
    let counted = set.board.chip().read_register(0x05);
    ensure!(counted == 7, "the firmware counted {counted} fields");

    let [.., frozen] = [90, 120, 150].map(|luma| set.field(&[1], luma));
    ensure!(frozen == [16, 60].into(), "the frozen picture has the lumas {frozen:?}");
    let tiles = [70, 70, 100, 100, 130, 130, 160, 160].map(|luma| {
        set.field(&[2, 0, 0, 2], luma);
        set.board.registers().tile()
    });
    ensure!(tiles == [0, 0, 1, 1, 2, 2, 3, 3], "the live tile went {tiles:?}");
    let four = set.field(&[1], 220);
    ensure!(
        four.is_superset(&[70, 100, 130, 160].into()),
        "the four pictures have the lumas {four:?}"
    );
    Ok(())
}
