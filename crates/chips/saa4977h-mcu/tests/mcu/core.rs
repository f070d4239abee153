use featurebox_testkit::check_cases;
use proptest::prelude::*;
use saa4977h::{Inputs, Saa4977h};
use saa4977h_mcu::{Mcu, Rom};

/// LLD cycles in a machine cycle.
const CYCLE: usize = 24;
const HALT: [u8; 2] = [0x80, 0xFE];

pub(crate) struct Bench {
    pub(crate) mcu: Mcu,
    chip: Saa4977h,
}

impl Bench {
    pub(crate) fn new(parts: &[&[u8]]) -> Self {
        let rom = Rom::from_binary(&[&parts.concat()[..], &HALT].concat()).unwrap();
        let mut bench = Self { mcu: Mcu::new(rom), chip: Saa4977h::new() };
        bench.mcu.tick(&mut bench.chip, Inputs::default());
        bench
    }

    pub(crate) fn run_with(&mut self, cycles: usize, inputs: Inputs) -> &mut Self {
        for _ in 0..cycles * CYCLE {
            self.mcu.tick(&mut self.chip, inputs);
        }
        self
    }

    pub(crate) fn run(&mut self, cycles: usize) -> &mut Self {
        self.run_with(cycles, Inputs::default())
    }

    /// The byte at 30H, where the programs leave their result.
    pub(crate) fn result(&self) -> u8 {
        self.mcu.ram()[0x30]
    }
}

/// MOV direct,#value
pub(crate) const fn set(address: u8, value: u8) -> [u8; 3] {
    [0x75, address, value]
}

/// MOV 30H,direct
pub(crate) const fn report(address: u8) -> [u8; 3] {
    [0x85, address, 0x30]
}

#[test]
fn movx_reaches_the_registers_and_the_mailbox() {
    // MOV DPTR,#0005H; MOVX A,@DPTR; MOV R0,#3CH; MOVX @R0,A
    let mut bench = Bench::new(&[&set(0xA0, 0xFF), &[0x90, 0x00, 0x05, 0xE0, 0x78, 0x3C, 0xF2]]);
    bench.chip.write_register(0x05, 77);
    assert_eq!(bench.run(20).chip.registers().overlay_y(), 77);
}

#[test]
fn instructions_take_their_machine_cycles() {
    let cases: [(&[u8], usize); 12] = [
        (&[0x00], 1),
        (&[0xA4], 4),
        (&[0xA3], 2),
        (&[0xE0], 2),
        (&[0x42, 0x40], 1),
        (&[0x43, 0x40, 1], 2),
        (&[0xC0, 0x40], 2),
        (&[0xC2, 0x00], 1),
        (&[0x88, 0x40], 2),
        (&[0xF5, 0x40], 1),
        (&[0xD8, 0x00], 2),
        (&[0xD6], 1),
    ];
    for (instruction, cycles) in cases {
        let mut bench = Bench::new(&[instruction, &set(0x30, 1)]);
        assert_eq!(
            (bench.run(cycles).result(), bench.run(1).result()),
            (0, 1),
            "{instruction:02X?}"
        );
    }
}

#[test]
fn arithmetic_sets_every_flag() {
    const ADD: u8 = 0x24;
    const SUBB: u8 = 0x94;
    // The PSW holds C, AC, OV and P in bits 7, 6, 2 and 0.
    let cases = [
        (ADD, 0x7F, 0x01, 0x45),
        (ADD, 0xFF, 0x01, 0xC0),
        (ADD, 0x80, 0x80, 0x84),
        (ADD, 0x90, 0x10, 0x00),
        (SUBB, 0x80, 0x01, 0x45),
        (SUBB, 0x00, 0x10, 0x80),
    ];
    for (opcode, a, operand, psw) in cases {
        // The operand as a constant, in B, through R0 and in R1.
        for form in [&[opcode, operand][..], &[opcode + 1, 0xF0], &[opcode + 2], &[opcode + 5]] {
            let operands =
                [set(0xF0, operand), set(0x01, operand), set(0x00, 0x01), set(0xE0, a)].concat();
            assert_eq!(
                Bench::new(&[&operands, form, &report(0xD0)]).run(20).result(),
                psw,
                "{form:02X?}"
            );
        }
    }
}

#[test]
fn a_jump_at_the_end_of_a_page_stays_in_the_next() {
    // LJMP 07FEH, where AJMP goes to 0802H.
    let mut image = vec![0; 0x7FE];
    image[..3].copy_from_slice(&[0x02, 0x07, 0xFE]);
    assert_eq!(Bench::new(&[&image, &[0x01, 0x02, 0, 0]]).run(6).mcu.program_counter(), 0x802);
}

#[test]
fn p1_reads_its_pins_but_modifies_its_latch() {
    // ANL P1,#0FDH; CPL P1.2; then read it, while P1.5 and SDA are held low from outside.
    let mut bench = Bench::new(&[&[0x53, 0x90, 0xFD, 0xB2, 0x92], &report(0x90)]);
    bench.run_with(10, Inputs { p1: 0x1E, sda: false, ..Inputs::default() });
    assert_eq!((bench.result(), bench.chip.peripherals().p1_latch()), (0x59, 0xF9));
}

#[test]
fn snert_registers_run_a_read() {
    // SETB SNCON.1; JB SNCON.1,$
    let mut bench = Bench::new(&[
        &set(0x30, 9),
        &set(0xD9, 0xA1),
        &[0xD2, 0xD9, 0x20, 0xD9, 0xFD],
        &report(0xDB),
    ]);
    assert_eq!((bench.run(25).result(), bench.run(5).result()), (9, 0xFF));
}

#[test]
fn watchdog_restarts_the_rom_and_only_reset_stops_it() {
    // INC 30H, and then try to clear PCON.4 again.
    let mut bench = Bench::new(&[&[0x05, 0x30], &set(0xFF, 254), &set(0x87, 0x10), &set(0x87, 0)]);
    assert_eq!((bench.run(2000).result(), bench.run(10).result()), (1, 2));
    bench.run_with(2, Inputs { rst: true, ..Inputs::default() });
    assert_eq!((bench.mcu.program_counter(), bench.run(1990).result()), (0, 3));
}

#[test]
fn timers_interrupt_in_every_mode_and_end_idle() {
    // Overflows in 20 000 cycles, with a reload value of 156.
    for (timer, tmod, due) in [
        (0, 0x00, 3),
        (0, 0x01, 0),
        (0, 0x02, 198),
        (0, 0x03, 78),
        (1, 0x20, 198),
        (1, 0x03, 78),
        (0, 0x06, 0),
    ] {
        // LJMP 0020H, and INC 30H; RETI at both vectors.
        let mut vectors = [0; 0x20];
        for (at, code) in
            [(0, [0x02, 0x00, 0x20]), (0x0B, [0x05, 0x30, 0x32]), (0x1B, [0x05, 0x30, 0x32])]
        {
            vectors[at..][..3].copy_from_slice(&code);
        }
        let start = [
            set(0x89, tmod),
            set(0x8C + timer, 156),
            set(0xA8, 0x8A),
            set(0x88, 0x10 << (2 * timer)),
        ];
        // Idle; SJMP back to it.
        let mut bench = Bench::new(&[&vectors, &start.concat(), &set(0x87, 1), &[0x80, 0xFB]]);
        assert_eq!(bench.run(20_000).result(), due, "timer {timer}, TMOD {tmod:02X}H");
    }
}

#[test]
fn no_rom_panics_or_survives_reset() {
    check_cases(200, prop::collection::vec(any::<u8>(), 1..4000), |image| {
        let mut bench = Bench::new(&[&image]);
        bench.run(500).run_with(2, Inputs { rst: true, ..Inputs::default() });
        assert_eq!(bench.mcu.program_counter(), 0);
    });
}
