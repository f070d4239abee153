//! The noise-reducing board: at its pins, and what it does to pictures.

use bus_protocols::i2c::{Controller, Lines};
use featurebox_boards::tv2000_nr::{ADDRESS, Board, Registers};
use featurebox_boards::{Backend, Yuv, tv2000};
use featurebox_testkit::{Resumed, Texture, expect_file, rms_error, with_noise};
use saa4977h::{Inputs, RegisterFile, Saa4977h};

use crate::pictures::{Codes, Field, Size, samples};

const SIZE: Size = Size(160, 6);

fn board(size: Size, chip: &str) -> Board<Vec<u16>> {
    let mut board = Board::new(vec![0; size.0 * size.1]).unwrap();
    board.chip_mut().set_registers(size.registers(chip));
    board
}

fn show(board: &mut Board<Vec<u16>>, size: Size, field: &Field) -> Codes {
    let mut shown = size.blank();
    board.field(Backend::detect(), size.planes(field), size.planes_mut(&mut shown)).unwrap();
    shown
}

fn noisy(number: u64) -> Field {
    Yuv { y: 1, u: 2, v: 3 }.map(|seed| {
        let clean = Texture::new(seed).moved([SIZE.0, SIZE.1], [number as f64 / 2.0, 0.0]);
        with_noise(&clean, 4.0, 1, 3 * number + seed)
    })
}

/// The last of 16 fields, with the reducer off and on.
fn off_and_on(size: Size, field: impl Fn(usize) -> Field) -> [Codes; 2] {
    ["p1=30", ""].map(|chip| {
        let mut board = board(size, chip);
        (0..16).fold(size.blank(), |_, number| show(&mut board, size, &field(number)))
    })
}

#[test]
fn the_field_path_equals_tick_while_the_registers_change() {
    let changes = ["", "", "nr_low_band=1", "nr_y_fixed=3,nr_linked=0", "nr_step1=15,nr_uv_gain=7"];
    for (chip, selclk) in [("pk_beta=3,dcti_gain=4", false), ("compress=1,uv_inv=1", true)] {
        let (mut fast, registers, mut raster) =
            (board(SIZE, chip), SIZE.registers(chip), SIZE.raster());
        let (mut clocked, mut last) = (fast.clone(), None);
        for (number, change) in (0..).zip(changes) {
            let (field, mut memory) = (noisy(number), fast.registers());
            memory.apply(change).unwrap();
            fast.set_registers(memory);
            clocked.set_registers(memory);
            let [repeat, first] = SIZE.clocked(&mut raster, &registers, &field, |inputs| {
                clocked.tick(Inputs { selclk, ..inputs })
            });
            let due = show(&mut fast, SIZE, &field);
            // The chip needs two edges of VA to learn so short a field.
            assert!(
                number == 0 || (first == due && Some(repeat) == last),
                "field {number}, {chip}"
            );
            last = Some(due);
        }
    }
}

#[test]
fn with_nren_low_the_memory_is_a_plain_one() {
    let mut plain = tv2000::Board::new(vec![0; SIZE.0 * SIZE.1]).unwrap();
    plain.chip_mut().set_registers(SIZE.registers(""));
    let (last, mut due) = (noisy(15), SIZE.blank());
    plain.field(Backend::detect(), SIZE.planes(&last), SIZE.planes_mut(&mut due)).unwrap();
    let [off, on] = off_and_on(SIZE, |number| noisy(number as u64));
    assert!(off == due && on != due);
}

#[test]
fn it_takes_at_least_3_db_off_the_noise_of_a_still_picture() {
    // The texture is stretched to three times its height, since vertical detail counts as motion.
    let (size, texture) = (Size(160, 24), Texture::new(4));
    let clean = |parity: usize| -> Vec<u8> {
        let row = |line| texture.moved([size.0, 1], [0.0, -((2 * line + parity) as f64) / 3.0]);
        (0..size.1).flat_map(row).collect()
    };
    let clean = [0, 1].map(clean);
    for sigma in [3.0, 5.0] {
        let field =
            |number: usize| size.grey(with_noise(&clean[number % 2], sigma, 1, number as u64));
        let [off, on] =
            off_and_on(size, field).map(|it| rms_error(&samples(&it.y), &clean[1], size.0, 0));
        let decibels = 20.0 * (off / on).log10();
        println!("sigma {sigma}: {decibels:.1} dB");
        assert!(decibels >= 3.0, "{decibels} dB at a sigma of {sigma}");
    }
}

#[test]
fn it_lowers_cross_colour() {
    // Still stripes, whose false colour turns by a quarter of a circle in each field.
    let field = |number: usize| {
        let wave = |phase: f64| {
            let angle = |at: usize| (at % SIZE.0) as f64 / 9.0 + (number as f64 + phase) * 1.571;
            (0..SIZE.0 * SIZE.1).map(|at| (128.5 + 14.0 * angle(at).sin()) as u8).collect()
        };
        Yuv { y: [60, 180, 180, 60].repeat(SIZE.0 * SIZE.1 / 4), u: wave(0.0), v: wave(1.0) }
    };
    let none = SIZE.grey(Vec::new()).u;
    let [off, on] = off_and_on(SIZE, field).map(|it| rms_error(&samples(&it.u), &none, SIZE.0, 0));
    println!("cross colour: {off:.1} to {on:.1}");
    assert!(on < off / 3.0, "{off} became {on}");
}

#[test]
fn it_leaves_no_trail_behind_a_moving_edge() {
    // Colour follows the luma's motion exactly. With none, only the faint skirt of its edge lags.
    let edges = [(1, [170, 128, 128], 0), (16, [170, 140, 116], 0), (16, [120, 20, 240], 5)];
    for (speed, inside, allowed) in edges {
        let field = |number: usize| {
            let edge = (SIZE.0 + speed * number).saturating_sub(16 * speed + 40);
            Yuv { y: (0, 120), u: (1, 128), v: (2, 128) }.map(|(plane, outside)| {
                let level = |at: usize| if at % SIZE.0 >= edge { inside[plane] } else { outside };
                (0..SIZE.0 * SIZE.1).map(level).collect()
            })
        };
        let [off, on] = off_and_on(SIZE, field);
        assert_eq!(on.y, off.y, "{speed}");
        let pairs = on.u.iter().zip(&off.u).chain(on.v.iter().zip(&off.v));
        let worst = pairs.map(|(on, off)| on.abs_diff(*off) / 4).max().unwrap();
        assert!(worst <= allowed, "colour is {worst} codes out at {inside:?}");
    }
}

#[test]
fn both_chips_answer_on_i2c_and_the_board_resumes_in_a_line_and_a_transfer() {
    let mut board = Resumed::new(board(Size(852, 2), "we_top=0"), 900);
    let mut clock = 0;
    let mut tick = |Lines { scl, sda }| {
        let (adc, ha) = (Yuv::splat((clock % 7 + 100) as u8), clock % 2048 < 150);
        let inputs = Inputs { adc, ha, va: clock % 8192 < 100, scl, sda, ..Inputs::default() };
        clock += 1;
        let outputs =
            board.step(|board| (board.outputs(), board.tick_with(inputs, Saa4977h::tick)));
        assert_eq!(outputs.0, outputs.1);
        Lines { scl: outputs.1.scl_out, sda: outputs.1.sda_out }
    };
    let (mut bus, mut reply) = (Controller::new(20), [0; 3]);
    bus.write_read(ADDRESS, &[0x04, 0x25, 0x30], &mut [], &mut tick).unwrap();
    bus.write_read(saa4977h::ADDRESS, &[0x38, 0x05], &mut [], &mut tick).unwrap();
    bus.write_read(ADDRESS, &[0x04], &mut reply, &mut tick).unwrap();
    assert!(bus.write_read(ADDRESS + 1, &[0], &mut [], &mut tick).is_err());
    assert_eq!(reply, [0x25, 0x30, 0x01]);

    let mut due = Registers::RESET;
    due.apply("nr_y_fixed=5,nr_y_gain=2,nr_uv_gain=3").unwrap();
    assert_eq!((board.model().registers(), board.model().chip().registers().pk_alpha()), (due, 5));
    expect_file!["saved_nr.txt"].assert_eq(&board.finish());
}
