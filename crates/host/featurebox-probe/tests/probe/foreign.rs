//! Captures of other protocols, in which `bus` must find nothing.

use std::fmt::Write as _;

use featurebox_core::SplitMix64;
use featurebox_probe::bus::{self, Options};

const CLOCK: usize = 0;
const DATA: usize = 1;
const SELECT: usize = 2;
const REPLY: usize = 3;
const CHANNELS: usize = 12;

/// A capture in the making, and the choices that shape it.
struct Bench {
    random: SplitMix64,
    /// Times, with the levels from then on.
    changes: Vec<(u64, u16)>,
    time: u64,
    levels: u16,
    /// Half a clock period.
    half: u64,
    /// How data bytes are drawn.
    style: u32,
}

impl Bench {
    fn new(seed: u64) -> Self {
        let mut random = SplitMix64::new(seed);
        let (half, style) = (2 + u64::from(random.below(12)), random.below(3));
        Self { random, changes: Vec::new(), time: 0, levels: 0, half, style }
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.random.below(choices.len() as u32) as usize]
    }

    fn coin(&mut self) -> bool {
        self.pick(&[false, true])
    }

    /// Random, or text, or mostly 00H and FFH, as real payloads are.
    fn byte(&mut self) -> u64 {
        let any = u64::from(self.random.below(256));
        match self.style {
            0 => any,
            1 => 0x20 + any % 0x5F,
            _ => self.pick(&[0, 0, 0xFF, any]),
        }
    }

    /// `count` bits of payload.
    fn bits(&mut self, count: usize) -> Vec<bool> {
        let bytes: Vec<_> = (0..count.div_ceil(8)).map(|_| self.byte()).collect();
        bytes.into_iter().flat_map(|byte| highest_first(byte, 8)).take(count).collect()
    }

    fn set(&mut self, channel: usize, level: bool) -> &mut Self {
        self.levels = self.levels & !(1 << channel) | u16::from(level) << channel;
        self
    }

    fn wait(&mut self, samples: u64) -> &mut Self {
        if samples > 0 {
            self.changes.push((self.time, self.levels));
            self.time += samples;
        }
        self
    }

    fn halves(&mut self, count: u64) -> &mut Self {
        self.wait(count * self.half)
    }

    fn pause(&mut self) -> &mut Self {
        let length = 6 + self.random.below(60);
        self.halves(length.into())
    }

    /// Data that changes as the clock falls and is valid as it rises.
    fn clocked(&mut self, channel: usize, bits: impl IntoIterator<Item = bool>) -> &mut Self {
        for bit in bits {
            self.set(CLOCK, false).set(channel, bit).halves(1).set(CLOCK, true).halves(1);
        }
        self
    }

    fn unclocked(&mut self, channel: usize, bits: impl IntoIterator<Item = bool>) -> &mut Self {
        bits.into_iter().for_each(|bit| _ = self.set(channel, bit).halves(2));
        self
    }

    fn pulse(&mut self, channel: usize, level: bool, [on, off]: [u64; 2]) -> &mut Self {
        self.set(channel, level).halves(on).set(channel, !level).halves(off)
    }

    fn csv(&self) -> String {
        let mut table = (0..CHANNELS).fold("Sample".to_owned(), |row, it| format!("{row},D{it}"));
        for (time, levels) in &self.changes {
            write!(table, "\n{time}").unwrap();
            (0..CHANNELS).for_each(|it| table += [",0", ",1"][usize::from(levels >> it & 1)]);
        }
        table
    }
}

fn highest_first(word: u64, count: usize) -> impl DoubleEndedIterator<Item = bool> {
    (0..count).rev().map(move |bit| word >> bit & 1 == 1)
}

fn parity(bits: &[bool]) -> bool {
    bits.iter().fold(false, |sum, bit| sum ^ bit)
}

/// All four modes, with and without a chip select and pauses between the words.
fn spi(bench: &mut Bench, messages: usize) {
    let (rest, is_late, has_select) =
        (bench.coin(), bench.coin(), bench.pick(&[true, true, false]));
    let (width, gap) = (bench.pick(&[8, 8, 8, 9, 10, 12, 16]), bench.pick(&[0, 0, 3, 9]));
    let (words, idle) =
        (bench.pick(&[1, 2, 2, 3, 4, 8, 17]), bench.pick(&[None, Some(true), Some(false)]));
    bench.set(CLOCK, rest).set(SELECT, true).set(DATA, idle.unwrap_or(true)).pause();
    for _ in 0..messages {
        bench.set(SELECT, !has_select).halves(1);
        for _ in 0..words {
            for (out, back) in bench.bits(width).into_iter().zip(bench.bits(width)) {
                bench.set(CLOCK, rest != is_late).set(DATA, out).set(REPLY, back).halves(1);
                bench.set(CLOCK, rest == is_late).halves(1);
            }
            bench.set(CLOCK, rest).halves(gap);
        }
        bench.halves(1).set(SELECT, true);
        idle.into_iter().for_each(|level| _ = bench.set(DATA, level));
        bench.pause();
    }
}

/// A 74HC595, whose latch pulse looks like a reset.
fn shift_register(bench: &mut Bench, messages: usize) {
    let width = bench.pick(&[8, 16, 24, 32]);
    for _ in 0..messages {
        let bits = bench.pause().bits(width);
        bench.clocked(DATA, bits).set(CLOCK, false).halves(2).pulse(SELECT, true, [2, 2]);
    }
}

/// Both directions, with a handshake.
fn uart(bench: &mut Bench, messages: usize) {
    let (width, has_parity, stops) =
        (bench.pick(&[5, 7, 8, 8, 9]), bench.coin(), bench.pick(&[1, 2]));
    bench.set(CLOCK, true).set(DATA, true).pause();
    for _ in 0..messages {
        let channel = bench.pick(&[CLOCK, DATA]);
        bench.set(SELECT, channel == DATA).halves(1);
        for _ in 0..bench.pick(&[1, 2, 5]) {
            let mut bits = bench.bits(width);
            bits.extend(has_parity.then_some(parity(&bits)));
            bench
                .unclocked(channel, [false])
                .unclocked(channel, bits)
                .unclocked(channel, vec![true; stops]);
        }
        bench.pause();
    }
}

fn jtag(bench: &mut Bench, messages: usize) {
    let (rest, gap) = (bench.coin(), bench.pick(&[0, 5]));
    for _ in 0..messages {
        let length = bench.pick(&[4, 5, 8, 16, 32, 35]);
        bench
            .set(CLOCK, rest)
            .pause()
            .clocked(SELECT, [true, false, false])
            .set(CLOCK, rest)
            .halves(gap);
        for (at, (out, back)) in bench.bits(length).into_iter().zip(bench.bits(length)).enumerate()
        {
            bench.set(SELECT, at + 1 == length).set(REPLY, back).clocked(DATA, [out]);
        }
        bench.set(CLOCK, rest).halves(gap).clocked(SELECT, [true, false]);
    }
}

fn swd(bench: &mut Bench, messages: usize) {
    let (rest, gap) = (bench.coin(), bench.pick(&[0, 4]));
    bench.clocked(DATA, [true; 56]).clocked(DATA, highest_first(0xE79E, 16).rev());
    for _ in 0..messages {
        let (request, word) =
            (bench.pick(&[0xA5, 0x81, 0xA9, 0xB1, 0x8B, 0x9F, 0xBB]), bench.bits(32));
        let phases = [
            highest_first(request, 8).rev().collect(),
            vec![true, true, false, false],
            word.clone(),
        ];
        for phase in phases.into_iter().chain([vec![parity(&word), true]]) {
            bench.clocked(DATA, phase).set(CLOCK, rest).halves(gap);
        }
        bench.pause();
    }
}

fn i2s(bench: &mut Bench, messages: usize) {
    let width = bench.pick(&[16, 18, 24, 32]);
    for word in 0..2 * messages {
        let bits = bench.bits(width);
        bench.set(SELECT, word % 2 == 1).clocked(DATA, bits);
    }
}

/// With a second wire that shows the bits, as a debugging output does.
fn one_wire(bench: &mut Bench, messages: usize) {
    for _ in 0..messages {
        bench.set(CLOCK, true).pause().pulse(CLOCK, false, [48, 3]).pulse(CLOCK, false, [12, 33]);
        for bit in highest_first(0xCC, 8).rev().chain(bench.bits(16)) {
            bench.set(DATA, bit).pulse(CLOCK, false, if bit { [1, 6] } else { [6, 1] });
        }
    }
}

fn ps2(bench: &mut Bench, messages: usize) {
    let inhibits = bench.coin();
    for _ in 0..messages {
        let bits = bench.set(CLOCK, true).set(DATA, true).pause().bits(8);
        for bit in [&[false][..], &bits, &[!parity(&bits), true]].concat() {
            bench.set(DATA, bit).halves(1).pulse(CLOCK, false, [2, 1]);
        }
        bench.pulse(CLOCK, !inhibits, [9, 0]);
    }
}

/// Both sides of a transceiver.
fn can(bench: &mut Bench, messages: usize) {
    for _ in 0..messages {
        let (mut last, mut run) = (true, 0);
        bench.set(CLOCK, true).set(DATA, true).pause();
        for bit in [vec![false], bench.bits(65)].concat() {
            run = if bit == last { run + 1 } else { 1 };
            for level in [bit].into_iter().chain((run == 5).then_some(!bit)) {
                bench.set(CLOCK, level).wait(1).unclocked(DATA, [level]);
                (run, last) = (if level == bit { run } else { 1 }, level);
            }
        }
        bench.set(CLOCK, true).unclocked(DATA, [true, false, true]);
    }
}

fn mdio(bench: &mut Bench, messages: usize) {
    let rest = bench.coin();
    for _ in 0..messages {
        let (operation, address, word) =
            (bench.pick(&[0b0101, 0b0110]), bench.bits(10), bench.bits(16));
        bench.set(CLOCK, rest).set(DATA, true).pause().clocked(DATA, [true; 32]);
        bench.clocked(
            DATA,
            highest_first(operation, 4).chain(address).chain([true, false]).chain(word),
        );
    }
}

fn microwire(bench: &mut Bench, messages: usize) {
    let (address, word) = (bench.pick(&[5, 6, 7, 8]), bench.pick(&[8, 16]));
    for _ in 0..messages {
        let (command, reply) = (bench.bits(2 + address), bench.bits(word));
        bench
            .pause()
            .set(SELECT, true)
            .clocked(DATA, [true])
            .clocked(DATA, command)
            .clocked(REPLY, reply);
        bench.set(CLOCK, false).halves(1).set(SELECT, false);
    }
}

/// A strobe and eight wires, as on a display or a printer.
fn parallel(bench: &mut Bench, messages: usize) {
    let (words, rest) = (bench.pick(&[1, 8, 16, 20]), bench.coin());
    for _ in 0..messages {
        bench.set(CLOCK, rest).pause();
        for _ in 0..words {
            for (wire, bit) in bench.bits(8).into_iter().enumerate() {
                bench.set(DATA + wire, bit);
            }
            bench.set(CLOCK, false).halves(1).set(CLOCK, true).halves(1);
        }
    }
}

/// Four outputs, each with a period of its own.
fn pwm(bench: &mut Bench, messages: usize) {
    let outputs = [(); 4].map(|()| [(); 2].map(|()| 1 + bench.random.below(90) as usize));
    for time in 0..100 * messages {
        for (channel, [on, off]) in outputs.into_iter().enumerate() {
            bench.set(channel, time % (on + off) < on);
        }
        bench.wait(1);
    }
}

/// A knob with a contact that bounces.
fn quadrature(bench: &mut Bench, messages: usize) {
    let (mut place, bounces) = (0_u32, bench.pick(&[0, 0, 1, 3]));
    for _ in 0..messages {
        let step = bench.pause().pick(&[1, 3]);
        for _ in 0..bench.pick(&[4, 16, 32, 37, 64]) {
            let next = place + step;
            for at in [[next, place].repeat(bench.pick(&[0, bounces])), vec![next]].concat() {
                bench.set(CLOCK, at & 2 == 0).set(DATA, (at + 1) & 2 == 0).wait(1);
            }
            place = next;
            bench.halves(2);
        }
    }
}

/// NEC's code, with its carrier and as a receiver gives it.
fn infrared(bench: &mut Bench, messages: usize) {
    let cycles = bench.pick(&[8, 16, 21]);
    for _ in 0..messages.min(3) {
        for bit in bench.set(DATA, true).pause().bits(33) {
            for cycle in 0..cycles {
                bench.set(DATA, cycle < 2).pulse(CLOCK, true, [1, 1]);
            }
            bench.halves(4).set(DATA, true).halves(if bit { 6 * cycles } else { 2 * cycles });
        }
    }
}

fn noise(bench: &mut Bench, messages: usize) {
    let rarities = [(); CHANNELS].map(|()| bench.pick(&[2, 3, 10, 40, 200]));
    for _ in 0..60 * messages {
        for (channel, rarity) in rarities.into_iter().enumerate() {
            bench.levels ^= u16::from(bench.random.below(rarity) == 0) << channel;
        }
        bench.wait(1);
    }
}

type Traffic = fn(&mut Bench, usize);

/// Each protocol, and how many captures are made of it.
const PROTOCOLS: [(&str, Traffic, u64); 16] = [
    ("SPI", spi, 400),
    ("a shift register", shift_register, 40),
    ("UART", uart, 40),
    ("JTAG", jtag, 40),
    ("SWD", swd, 40),
    ("I2S", i2s, 40),
    ("1-Wire", one_wire, 40),
    ("PS/2", ps2, 40),
    ("CAN", can, 40),
    ("MDIO", mdio, 40),
    ("Microwire", microwire, 40),
    ("a parallel bus", parallel, 40),
    ("PWM", pwm, 40),
    ("quadrature", quadrature, 40),
    ("infrared", infrared, 40),
    ("noise", noise, 40),
];

#[test]
fn no_bus_is_found_in_other_protocols() {
    let mut mistakes = Vec::new();
    for (name, traffic, captures) in PROTOCOLS {
        for seed in 0..captures {
            let (mut bench, messages) = (Bench::new(seed), [1, 2, 4, 9, 30][seed as usize % 5]);
            traffic(&mut bench, messages);
            let (capture, mut output) = (crate::input(bench.pause().csv()), Vec::new());
            match bus::decode(capture, &mut output, &Options::default(), &mut |_| {}) {
                Err(error) => assert!(error.to_string().contains("found no I2C"), "{error}"),
                Ok(()) => {
                    let output: String =
                        String::from_utf8_lossy(&output).chars().take(160).collect();
                    mistakes.push(format!("{name}, seed {seed}: {output}"));
                }
            }
        }
    }
    assert!(mistakes.is_empty(), "{} mistakes:\n{}", mistakes.len(), mistakes.join("\n"));
}
