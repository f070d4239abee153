use bus_protocols::serial::{Command, Controller, Protocol};
use featurebox_core::SplitMix64;
use saa7158::{Inputs, RegisterFile, Saa7158};

use crate::{PLAIN, active, chip, idle, luma_line, pulse_rstr, registers, run};

/// One transfer at 1 Mbaud, on a 32 MHz clock.
fn transfer(chip: &mut Saa7158, command: Command) -> u8 {
    Controller::new(Protocol::Uart0, 16).run(command, |bus| {
        chip.tick(Inputs { upcl: bus.clock, upda: bus.data, rstr: bus.reset, ..idle() }).upda_out
    })
}

fn write(chip: &mut Saa7158, address: u8, data: u8) {
    transfer(chip, Command::Write { address, data });
}

fn read_corr(chip: &mut Saa7158) -> u16 {
    u16::from_le_bytes([0x80, 0x81].map(|address| transfer(chip, Command::Read { address })))
}

#[test]
fn every_bit_of_table_1_reaches_its_field() {
    let table = [
        "- - invuv=1 uv8bit=1 uvbin=1 yclip=1 yuv444=1 feedback=1",
        "- - - - grey=1 grey=2 grey=4 grey=8",
        "re1_d=1 re1_d=2 inv_re1=1 re2_d=1 re2_d=2 inv_re2=1 bln_d=1 bln_d=2",
        "lps=1 pixrep=1 black16=1 zoom=1 zoom=2 zoom=4 zoom=8 zoom=16",
        "- - - - range=1 range=2 gain=1 gain=2",
        "av_w_med=1 wg=1 wg=2 bfb=1 bp=1 bp=2 coring=1 coring=2",
    ];
    for (address, row) in (1..).zip(table) {
        for (bit, field) in row.split(' ').enumerate() {
            let (mut chip, mut direct) = (Saa7158::new(), Saa7158::new());
            write(&mut chip, address, 1 << bit);
            direct.write_register(address, 1 << bit);
            assert_eq!(direct.registers(), chip.registers());
            assert_eq!(chip.registers(), registers(&field.replace('-', "grey=0")));
        }
    }
}

#[test]
fn a_write_acts_while_the_other_pins_rest() {
    let (mut chip, video) = (chip("grey=1"), Inputs { y1: 50, y2: 200, re2_in: false, ..active() });
    let rest = |chip: &mut Saa7158| (0..200).map(|_| chip.tick(video)).last().unwrap();
    let write = |chip: &mut Saa7158, address, data| {
        Controller::new(Protocol::Uart0, 100).run(Command::Write { address, data }, |bus| {
            chip.tick(Inputs { upcl: bus.clock, upda: bus.data, ..video }).upda_out
        })
    };
    assert_eq!((rest(&mut chip).ay, rest(&mut chip).re1_out), (100, true));
    write(&mut chip, 0x03, 0b100);
    assert!(!rest(&mut chip).re1_out);
    write(&mut chip, 0x7C, 0);
    assert_eq!(rest(&mut chip).ay, 32);
    chip.set_registers(registers(PLAIN));
    assert_eq!((chip.tick(video).re1_out, rest(&mut chip).ay), (true, 100));
}

#[test]
fn bits_go_lsb_first_and_count_at_the_rising_edge() {
    let mut chip = Saa7158::new();
    // Address 02H, then data A0H. μPDA is wrong whenever μPCL is not rising.
    for upda in "0100000000000101".chars().map(|bit| bit == '1') {
        for (upcl, upda) in [(false, !upda), (true, upda), (true, !upda)] {
            chip.tick(Inputs { upcl, upda, ..idle() });
        }
    }
    assert_eq!(chip.registers(), registers("grey=10"));
}

#[test]
fn addresses_7c_to_7f_need_a_dummy_byte_only_if_more_follows() {
    let mut chip = Saa7158::new();
    for (address, fields) in [(0x7F, (true, true)), (0x7D, (true, false)), (0x7E, (false, true))] {
        transfer(&mut chip, Command::Address(address));
        assert_eq!((chip.registers().field1(), chip.registers().median()), fields);
        transfer(&mut chip, Command::Reset);
    }
    write(&mut chip, 0x7C, 0xFF);
    write(&mut chip, 0x02, 0x50);
    assert_eq!(chip.registers(), registers("grey=5"));
}

#[test]
fn the_falling_edge_of_rstr_starts_an_address() {
    for stray_bits in 1..16 {
        let mut chip = Saa7158::new();
        for upcl in [false, true].repeat(stray_bits) {
            chip.tick(Inputs { upcl, upda: false, rstr: stray_bits % 2 == 0, ..idle() });
        }
        transfer(&mut chip, Command::Reset);
        write(&mut chip, 0x02, 0x90);
        assert_eq!(chip.registers(), registers("grey=9"));
    }
}

#[test]
fn other_addresses_take_a_byte_and_do_nothing() {
    let mut chip = chip("grey=1");
    for address in [0, 7, 0x41, 0x7B, 0x82, 0xFC, 0xFF] {
        assert_eq!(transfer(&mut chip, Command::Read { address }), 0xFF);
    }
    write(&mut chip, 0x02, 0x20);
    assert_eq!(chip.registers(), registers(&format!("{PLAIN},grey=2")));
}

#[test]
fn the_movie_phase_sums_the_differences_of_four_bits_over_active_video() {
    let mut chip = chip("median=0");
    let pins = |y1, y2| Inputs { y1, y2, ..active() };
    run(&mut chip, [pins(0x30, 0xAF); 640]);
    run(&mut chip, [pins(0xF0, 0xEF); 128]);
    run(&mut chip, [pins(0x40, 0x4F); 640]);
    run(&mut chip, [Inputs { bln: false, ..pins(0, 255) }; 640]);
    run(&mut chip, [Inputs { re1_in: false, re2_in: false, ..pins(0, 255) }; 640]);
    pulse_rstr(&mut chip);
    assert_eq!(read_corr(&mut chip), (7 * 640 + 128) / 64);
}

#[test]
fn lines_that_the_zoom_holds_back_are_left_out_of_the_movie_phase() {
    let corr = |fields| {
        let mut chip = chip(fields);
        (0..32).for_each(|_| _ = luma_line(&mut chip, &[0; 64], 0x10));
        pulse_rstr(&mut chip);
        read_corr(&mut chip)
    };
    assert_eq!([corr("zoom=0"), corr("zoom=16")], [32, 17]);
}

#[test]
fn the_movie_phase_is_latched_as_rstr_rises_and_cleared_by_reading() {
    let mut chip = chip("median=0");
    luma_line(&mut chip, &[0; 6400], 255);
    assert_eq!(read_corr(&mut chip), 0);
    chip.tick(Inputs { rstr: true, ..idle() });
    assert_eq!(chip.registers().corr(), 1500);
    luma_line(&mut chip, &[0; 64], 255);
    write(&mut chip, 0x02, 0x10);
    assert_eq!(transfer(&mut chip, Command::Read { address: 0x81 }), (1500 >> 8) as u8);
    assert_eq!([read_corr(&mut chip), read_corr(&mut chip)], [1500 & 0xFF, 0]);
    pulse_rstr(&mut chip);
    chip.set_registers(registers(PLAIN));
    assert_eq!([0x80, 0x80, 0x02].map(|address| chip.read_register(address)), [15, 0, 0xFF]);
}

#[test]
fn a_full_field_fits_the_movie_phase_and_more_saturates() {
    for (clocks, due) in [(852 * 288, 57_510), (300_000, u16::MAX)] {
        let mut chip = chip("median=0");
        luma_line(&mut chip, &vec![255; clocks], 0);
        pulse_rstr(&mut chip);
        assert_eq!(read_corr(&mut chip), due);
    }
}

#[test]
fn no_pin_sequence_outlasts_rstr_and_a_new_set_up() {
    let (mut random, wanted) = (SplitMix64::new(5), registers(&format!("{PLAIN},wg=2,gain=3")));
    let line: Vec<_> = (0..40).map(|x| Inputs { y1: 6 * x, uv1: x % 7, ..active() }).collect();
    let due = run(&mut chip("wg=2,gain=3"), line.clone());
    for round in 0..60 {
        let mut chip = Saa7158::new();
        for address in [1, 2, 3, 4, 5, 6, 0x7C + round % 4] {
            write(&mut chip, address, random.next_u64() as u8);
        }
        let (mut levels, mut last_rstr) = (0, false);
        for _ in 0..3000 {
            let [y1, uv1, y2, uv2, flips, ..] = random.next_u64().to_le_bytes();
            levels ^= if random.below(1 << (round % 8)) == 0 { flips } else { 0 };
            let [bln, re1_in, re2_in, rstr, upcl, upda] =
                [0, 1, 2, 3, 4, 5].map(|n| levels >> n & 1 != 0);
            let (foreseen, was_rstr) = (chip.outputs(), std::mem::replace(&mut last_rstr, rstr));
            let outputs =
                chip.tick(Inputs { y1, uv1, y2, uv2, bln, re1_in, re2_in, rstr, upcl, upda });
            assert!(outputs == foreseen || rstr != was_rstr);
            assert!(outputs.ay < 512 && outputs.uv0 < Some(16));
        }
        transfer(&mut chip, Command::Reset);
        wanted.writes().for_each(|(address, data)| write(&mut chip, address, data));
        assert_eq!(run(&mut chip, line.clone()), due);
    }
}
