//! The field path against the clocked chip.

use featurebox_core::SplitMix64;
use featurebox_testkit::{check_cases, expect_file, table};
use proptest::prelude::*;
use saa4977h::raster::Raster;
use saa4977h::{Backend, Inputs, Outputs, Registers, Saa4977h, Yuv};

use crate::support::{applied, blank, field, noise, planes, planes_mut};

const HEIGHT: usize = 3;
const SHORT_FIELD: &str =
    "we_top=0,we_bottom=3,re_top=1,re_bottom=4,vdfl_stop=1,vbda_stop=0,vbda_start=0";

/// A memory of whole words whose output is `delay` clocks late.
#[derive(Default)]
struct Memory {
    words: Vec<(u8, u8)>,
    last_write: Outputs,
    next: usize,
    leaving: std::collections::VecDeque<(u8, u8)>,
}

impl Memory {
    fn tick(&mut self, chip: &mut Saa4977h, inputs: Inputs, delay: u8) -> Outputs {
        let pins = chip.outputs();
        if pins.swc && std::mem::replace(&mut self.last_write, pins).we {
            self.words.push((pins.yo, pins.uvo));
        }
        // What is on the bus between lines must not matter.
        let word = self.words.get(self.next).filter(|_| pins.re).copied().unwrap_or((0xA5, 0x9));
        self.next = if pins.vdfl { 0 } else { self.next + usize::from(pins.re) };
        self.leaving.resize(delay.into(), word);
        self.leaving.push_back(word);
        let (yi, uvi) = self.leaving.pop_front().unwrap();
        chip.tick(Inputs { yi, uvi, ..inputs })
    }
}

/// Random bytes in 31H to 40H, and random blanking. The two settings that hide the picture are rare.
fn random_registers(seed: u64, width: u16) -> Registers {
    let (mut chip, mut random) = (Saa4977h::new(), SplitMix64::new(seed));
    let mut byte = || random.below(256) as u8;
    chip.set_registers(applied(Registers::RESET.with_picture(width, 3).unwrap(), SHORT_FIELD));
    (0x30..=0x40).for_each(|address| chip.write_register(address, byte()));
    let mut r = chip.registers().with_standby_f(byte() < 16).with_fill_mem(byte() < 16);
    if byte() < 160 {
        r = r.with_sidepanel_start(r.sidepanel_stop()).unwrap();
    }
    if byte() < 64 {
        r = r.with_hbda_start(byte()).unwrap().with_hbda_stop(byte()).unwrap();
        r = r
            .with_vbda_start(u16::from(byte() % 5))
            .unwrap()
            .with_vbda_stop(u16::from(byte() % 5))
            .unwrap();
    }
    r.with_hdav_delay(byte() % 12).unwrap()
}

#[test]
fn field_path_equals_tick() {
    let groups = prop_oneof![1..30_u16, 1..=213_u16];
    check_cases(200, (groups, any::<u64>()), |(groups, seed)| {
        let (registers, width) = (random_registers(seed, 4 * groups), 4 * usize::from(groups));
        let picture = noise(seed, width * HEIGHT);
        let mut clocked = Saa4977h::new();
        clocked.set_registers(registers);
        let mut fast = clocked.clone();

        // The chip needs two edges of VA to learn so short a field, and a third to latch `overload`.
        let (mut raster, mut memory) = (Raster::new(15).unwrap(), Memory::default());
        let mut shown = [blank(width * HEIGHT), blank(width * HEIGHT)];
        for _ in 0..2 {
            let shown = shown.each_mut().map(|codes| planes_mut(codes, width));
            let tick = |inputs| memory.tick(&mut clocked, inputs, registers.hdav_delay());
            raster.field(&registers, planes(&picture, width), shown, tick).unwrap();
        }
        for backend in Backend::all() {
            let codes = field(&mut fast, backend, &picture, width);
            assert!(shown.iter().all(|shown| *shown == codes), "on {backend}, with {registers}");
            assert_eq!(fast.registers(), clocked.registers());
        }
    });
}

#[test]
fn bits_are_pinned() {
    let rows = (0..8).flat_map(|seed| {
        let mut chip = Saa4977h::new();
        chip.set_registers(random_registers(seed, 720));
        let Yuv { y, u, v } = field(&mut chip, Backend::detect(), &noise(seed, 720 * HEIGHT), 720);
        [("y", y), ("u", u), ("v", v)].map(|(name, codes)| (format!("seed {seed} {name}"), codes))
    });
    expect_file!["pinned.txt"].assert_eq(&table(rows));
}

#[test]
fn field_path_refuses_sizes_that_the_windows_do_not_have() {
    let message = |fields: &str, width: usize| {
        let mut chip = Saa4977h::new();
        chip.set_registers(applied(Registers::RESET.with_picture(16, 2).unwrap(), fields));
        let (picture, mut codes) = (noise(0, 2 * width), blank(2 * width));
        let result =
            chip.field(Backend::detect(), planes(&picture, width), planes_mut(&mut codes, width));
        result.unwrap_err().to_string()
    };
    assert_eq!(message("", 20), "the size of a line of the field is 20, but must be 16");
    assert!(message("we_stop=0", 16).contains("WE's horizontal window is 0"));
    assert!(message("re_bottom=21", 16).contains("RE's vertical window is 3"));
    assert!(message("re_start=250,re_stop=254", 16).contains("the picture's end"));
    assert!(
        Registers::RESET.with_picture(853, 1).is_err()
            && Registers::RESET.with_picture(4, 289).is_err()
    );
    assert_eq!(Registers::RESET.with_picture(832, 288), Ok(Registers::RESET));
}
