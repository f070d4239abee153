//! The forms of `linemem`. A memory's stimulus starts by filling it, which is its warm-up.

use featurebox_models::Fields;
use linemem::{Delay, FieldMemory, LINE_WORDS, LineMemory, LinePort, ReadPort, WritePort};

use super::{Model, Pin, Port, form};
use crate::Result;

/// Eight bits of luma and four of chroma.
const WORD_BITS: u32 = 12;
const LONGEST_DELAY: usize = 64;

pub(super) fn memory(fields: &mut Fields) -> Result<Model> {
    form(fields, &[("line", line), ("field", field), ("delay", delay)])
}

fn line(_: &mut Fields) -> Result<Model> {
    /// The first line is too long, and the last word is held until the second starts.
    const FIRST: usize = LINE_WORDS + 8;
    const GAP: u32 = 4;
    let inputs = [
        Pin::pulses("enable", 1..=FIRST as u32, GAP..=GAP),
        Pin::pulses("recirculate", 1..=600, 1..=1200).after(FIRST, 0),
        Pin::samples("din", WORD_BITS),
    ];
    let mut memory = LineMemory::new();
    let step = move |[enable, recirculate, word]: [i64; 3]| {
        let port =
            LinePort { enable: enable == 1, recirculate: recirculate == 1, word: word as u16 };
        [memory.step(port).into()]
    };
    Ok(Model::new(inputs, [Port::new("dout", WORD_BITS)], step).timed(0, FIRST + GAP as usize))
}

fn field(fields: &mut Fields) -> Result<Model> {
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
    let mut memory = FieldMemory::new(vec![0; filling]).expect("it has a word");
    let step = move |[reset, enable, masked, word, read_reset, read_enable]: [i64; 6]| {
        let read = memory.read(ReadPort { reset: read_reset == 1, enable: read_enable == 1 });
        memory.write(WritePort {
            reset: reset == 1,
            enable: enable == 1,
            masked: masked == 1,
            word: word as u16,
        });
        [read.into()]
    };
    Ok(Model::new(inputs, [Port::new("dout", WORD_BITS)], step).timed(0, filling))
}

fn delay(fields: &mut Fields) -> Result<Model> {
    let length = fields.number("length", "Registers in the row.", 0..=LONGEST_DELAY, 1)?;
    let mut delay = Delay::<i64, LONGEST_DELAY>::new();
    let step = move |[word]: [i64; 1]| [delay.step_by(length, word)];
    Ok(Model::new([Pin::samples("din", WORD_BITS)], [Port::new("dout", WORD_BITS)], step)
        .timed(length, 0))
}
