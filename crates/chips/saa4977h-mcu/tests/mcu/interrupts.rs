use saa4977h::Inputs;

use crate::core::{Bench, report, set};

const TCON: u8 = 0x88;
const IE: u8 = 0xA8;
const IP: u8 = 0xB8;
const RETI: u8 = 0x32;
const COUNT: [u8; 2] = [0x05, 0x30];
const LOG: u8 = 0x40;

/// A ROM with these handlers for INT0, timer 0, INT1 and timer 1. R0 starts at `LOG`.
fn bench(handlers: [&[u8]; 4], main: &[&[u8]]) -> Bench {
    let mut vectors = [0; 0x23];
    vectors[..3].copy_from_slice(&[0x02, 0x00, 0x23]);
    for (vector, handler) in vectors[3..].chunks_mut(8).zip(handlers) {
        vector[..handler.len()].copy_from_slice(handler);
    }
    Bench::new(&[&vectors, &set(0x00, LOG), &main.concat()])
}

/// MOV @R0,#mark; INC R0
const fn log(mark: u8) -> [u8; 3] {
    [0x76, mark, 0x08]
}

fn logged(bench: &mut Bench) -> Vec<u8> {
    let marks = &bench.run(100).mcu.ram()[LOG.into()..];
    marks.iter().copied().take_while(|&mark| mark != 0).collect()
}

#[test]
fn requests_are_served_by_priority_and_then_in_polling_order() {
    let handlers = [1, 2, 3, 4].map(|mark| [&log(mark)[..], &[RETI]].concat());
    for (priority, due) in [(0b0000, [1, 2, 3, 4]), (0b1000, [4, 1, 2, 3]), (0b0110, [2, 3, 1, 4])]
    {
        let main = [set(IP, priority), set(TCON, 0xAF), set(IE, 0x8F)].concat();
        assert_eq!(logged(&mut bench(handlers.each_ref().map(Vec::as_slice), &[&main])), due);
    }
}

#[test]
fn only_a_higher_priority_interrupts_a_handler() {
    // Timer 0's handler sets TF1 before it logs.
    let first = [&[0xD2, 0x8F][..], &log(1), &[RETI]].concat();
    let second = [&log(2)[..], &[RETI]].concat();
    for (priority, due) in [(0x00, [1, 2]), (0x08, [2, 1]), (0x0A, [1, 2]), (0x02, [1, 2])] {
        let main = [set(IP, priority), set(IE, 0x8A), set(TCON, 0x20)].concat();
        assert_eq!(logged(&mut bench([&[], &first, &[], &second], &[&main])), due, "{priority}");
    }
}

#[test]
fn one_instruction_runs_after_reti_and_after_a_change_to_ie() {
    // The handler sets its own flag again, so the main program gets one INC 31H for each of its runs.
    let handler = [&COUNT[..], &[0xD2, 0x8D, RETI]].concat();
    let main = [&set(TCON, 0x20)[..], &set(IE, 0x82), &[0x05, 0x31].repeat(40)];
    let mut bench = bench([&[], &handler, &[], &[]], &main);
    let counts = &bench.run(100).mcu.ram()[0x30..0x32];
    assert!(counts[0] > 10 && (0..=1).contains(&(counts[1] - counts[0])), "{counts:?}");
}

#[test]
fn firmware_sees_va_on_int0() {
    let high = Inputs { va: true, ..Inputs::default() };
    let read = |inputs| Bench::new(&[&report(0xB0)]).run_with(5, inputs).result();
    assert_eq!([read(Inputs::default()), read(high)], [0xFF, 0xFB]);

    let handler = [&COUNT[..], &[RETI]].concat();
    let runs = |control| {
        let mut bench = bench([&handler, &[], &[], &[]], &[&set(TCON, control), &set(IE, 0x81)]);
        (0..3).for_each(|_| _ = bench.run(30).run_with(70, high));
        bench.result()
    };
    // By its edge it interrupts once a pulse. By its level, it does so in every 7 cycles.
    assert_eq!([runs(1), runs(0)], [3, 30]);

    let mut gated = Bench::new(&[&set(0x89, 0x09), &set(TCON, 0x10), &report(0x8A), &[0x80, 0xFB]]);
    let counts = [high, Inputs::default()].map(|inputs| gated.run_with(41, inputs).result());
    assert!(counts[0] == 0 && counts[1] > 35, "{counts:?}");
}
