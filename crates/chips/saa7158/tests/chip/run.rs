//! `run` against `tick`.

use bus_protocols::serial::{Command, Controller, Lines, Protocol};
use featurebox_core::SplitMix64;
use featurebox_testkit::run::{assert_same_run, byte, check_runs, duration, held, one_in};
use featurebox_testkit::samples;
use saa7158::{Inputs, Saa7158};

const CLOCKS: usize = 16_000;

/// Writes, reads and resets, at many speeds and with pauses between them.
fn uart_traffic(random: &mut SplitMix64) -> Vec<Lines> {
    let mut lines = Vec::new();
    while lines.len() < CLOCKS {
        lines.extend(vec![Lines::IDLE; random.below(6000) as usize]);
        let command = match random.below(8) as u8 {
            0 => Command::Reset,
            7 => Command::Read { address: 0x80 },
            address => Command::Write { address, data: byte(random) },
        };
        Controller::new(Protocol::Uart0, duration(random, 7) as u16).run(command, |levels| {
            lines.push(levels);
            true
        });
    }
    lines
}

#[test]
fn run_equals_tick() {
    check_runs(80, |random| {
        // The three pins move together, as in a set, and then each strays.
        let line = held(random, (CLOCKS, 12), |it| !one_in(it, 3));
        let strays = [(); 3].map(|()| held(random, (CLOCKS, 12), |it| one_in(it, 6)));
        let rstr = held(random, (CLOCKS, 11), |it| one_in(it, 12));
        let (bus, data) = (uart_traffic(random), [(); 4].map(|()| samples::<u8>(random, CLOCKS)));
        let pins = |clock: usize| {
            let [bln, re1_in, re2_in] = strays.each_ref().map(|it| it[clock] != line[clock]);
            let [y1, uv1, y2, uv2] = data.each_ref().map(|it| it[clock]);
            let Lines { clock: upcl, data: upda, reset } = bus[clock];
            Inputs { y1, uv1, y2, uv2, bln, re1_in, re2_in, rstr: rstr[clock] || reset, upcl, upda }
        };
        let inputs = Vec::from_iter((0..CLOCKS).map(pins));
        let write = |chip: &mut Saa7158, random: &mut _| {
            for address in [1, 2, 3, 4, 5, 6, 0x7C + byte(random) % 4] {
                chip.write_register(address, byte(random));
            }
            chip.set_registers(chip.registers().with_yuv444(one_in(random, 5)));
        };
        let chip = Saa7158::new().with_memory_latency(byte(random) % 16).unwrap();
        assert_same_run(random, (chip, &inputs), write, Saa7158::tick, Saa7158::run)
    });
}
