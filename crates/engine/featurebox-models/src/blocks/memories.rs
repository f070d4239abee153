//! `linemem`. A memory's stimulus starts by filling it, which is its warm-up.

use linemem::{Delay, FieldMemory, LINE_WORDS, LineMemory, LinePort, ReadPort, WritePort};

use crate::design::{Design, form};
use crate::error::Result;
use crate::fields::Fields;
use crate::pin::Pin;
use crate::port::{Component, Port};

/// Eight bits of luma and four of chroma.
const WORD_BITS: u32 = 12;
const LONGEST_DELAY: usize = 64;

pub(crate) fn declare(fields: &mut Fields) -> Result<Design> {
    form(fields, &[("line", line), ("field", field), ("delay", delay)])
}

fn line(_: &mut Fields) -> Result<Design> {
    /// The first line is too long, and the last word is held until the second starts.
    const FIRST: usize = LINE_WORDS + 8;
    const GAP: u32 = 4;
    let inputs = [
        Pin::pulses("enable", 1..=FIRST as u32, GAP..=GAP),
        Pin::pulses("recirculate", 1..=600, 1..=1200).after(FIRST, 0),
        Pin::samples("din", WORD_BITS),
    ];
    let step = |memory: &mut LineMemory, [enable, recirculate, word]: [i64; 3]| {
        let port =
            LinePort { enable: enable == 1, recirculate: recirculate == 1, word: word as u16 };
        [memory.step(port).into()]
    };
    Ok(Design::new(inputs, [Port::new("dout", WORD_BITS)], LineMemory::new(), step)
        .timed(0, FIRST + GAP as usize))
}

fn field(fields: &mut Fields) -> Result<Design> {
    let words = fields.number("words", "The memory's size.", 1..=1 << 20, 256_u32)?;
    let filling = words as usize;
    let reset = |name| Pin::pulses(name, 1..=3, 1..=3 * words).after(filling, 0);
    let enable = |name, at_first| Pin::pulses(name, 1..=100, 1..=8).after(filling, at_first);
    let inputs = [
        reset("write_reset"),
        enable("write_enable", 1),
        Pin::pulses("masked", 1..=8, 1..=60).after(filling, 0),
        Pin::samples("din", WORD_BITS),
        reset("read_reset"),
        enable("read_enable", 0),
    ];
    let memory = FieldMemory::new(vec![0; filling]).expect("it has a word");
    let outputs = [Port::new("dout", WORD_BITS)];
    let design = Design::new(inputs, outputs, memory, |memory, row| {
        let [reset, enable, masked, word, read_reset, read_enable] = row;
        let read = memory.read(ReadPort { reset: read_reset == 1, enable: read_enable == 1 });
        memory.write(WritePort {
            reset: reset == 1,
            enable: enable == 1,
            masked: masked == 1,
            word: word as u16,
        });
        [read.into()]
    });
    Ok(design.timed(0, filling).built_in(|name| name == "words"))
}

fn delay(fields: &mut Fields) -> Result<Design> {
    let length = fields.number("length", "Registers in the row.", 0..=LONGEST_DELAY, 1)?;
    let inputs = [Pin::plane("din", WORD_BITS, Component::Y)];
    let (outputs, delay) = ([Port::new("dout", WORD_BITS)], Delay::<i64, LONGEST_DELAY>::new());
    let design =
        Design::new(inputs, outputs, delay, move |delay, [word]| [delay.step_by(length, word)]);
    Ok(design.timed(length, 0))
}
