//! The three memories: whole lines against single clocks, the stated behaviour, and pinned bits.

mod saved;

use featurebox_testkit::proptest::collection::vec;
use featurebox_testkit::proptest::prelude::*;
use featurebox_testkit::{check, check_cases, expect_file, noise, table};
use linemem::{Delay, FieldMemory, LINE_WORDS, LineMemory, LinePort, ReadPort, WritePort};

const READ: ReadPort = ReadPort { reset: false, enable: true };

fn written(word: u16) -> WritePort {
    WritePort { enable: true, word, ..WritePort::default() }
}

fn clock_line(memory: &mut LineMemory, recirculate: bool, line: &[u16]) -> Vec<u16> {
    let step = |&word| memory.step(LinePort { enable: true, recirculate, word });
    let output = line.iter().map(step).collect();
    memory.step(LinePort::default());
    output
}

#[test]
fn every_tap_of_a_delay_is_an_earlier_input() {
    let mut delay = Delay::<usize, 5>::new();
    for n in 1..40_usize {
        assert_eq!(delay.step_by(n % 8, n), n.saturating_sub((n % 8).min(5)));
        (0..7).for_each(|age| assert_eq!(delay.tap(age), n.saturating_sub(age.min(4))));
    }
}

#[test]
fn a_delay_takes_lines_as_it_takes_samples() {
    check(vec(vec(any::<u8>(), 0..20), 1..6), |lines| {
        let (mut stepped, mut whole) = (Delay::<_, 7>::filled(9), Delay::<_, 7>::filled(9));
        for line in lines {
            let mut output = vec![0; line.len()];
            whole.line(&line, &mut output).unwrap();
            assert_eq!(output, line.iter().map(|&it| stepped.step(it)).collect::<Vec<_>>());
            let delay = line.len() % 9;
            whole.line_by(delay, &line, &mut output).unwrap();
            assert!(line.iter().map(|&it| stepped.step_by(delay, it)).eq(output));
            assert_eq!(whole, stepped);
        }
    });
}

#[test]
fn the_line_memory_delays_12_bits_by_a_line_and_recirculates() {
    let mut memory = LineMemory::new();
    assert_eq!(clock_line(&mut memory, false, &[1, 2, 0xF003]), [0, 0, 0]);
    assert_eq!(clock_line(&mut memory, true, &[4, 5, 6]), [1, 2, 3]);
    assert_eq!(clock_line(&mut memory, false, &[7, 8, 9]), [1, 2, 3]);
    assert_eq!(clock_line(&mut memory, false, &[0, 0]), [7, 8]);
    assert_eq!(memory.step(LinePort::default()), 8);
}

#[test]
fn the_line_memory_stops_and_holds_after_852_words() {
    let (mut memory, ramp) = (LineMemory::new(), (0..900).collect::<Vec<_>>());
    clock_line(&mut memory, false, &ramp);
    let held: Vec<_> = ramp.iter().map(|&word| word.min(851)).collect();
    assert_eq!(clock_line(&mut memory, false, &ramp), held);
}

#[test]
fn the_line_memory_takes_lines_as_it_takes_words() {
    let line = (any::<bool>(), vec(any::<u16>(), 0..LINE_WORDS + 300));
    check_cases(30, vec(line, 1..5), |lines| {
        let (mut stepped, mut whole) = (LineMemory::new(), LineMemory::new());
        for (recirculate, line) in lines {
            let mut output = vec![0; line.len()];
            whole.line(recirculate, &line, &mut output).unwrap();
            assert_eq!(output, clock_line(&mut stepped, recirculate, &line));
            assert_eq!(whole, stepped);
        }
    });
}

#[test]
fn the_field_memory_has_two_independent_ports() {
    let mut memory = FieldMemory::new([0; 4]).unwrap();
    memory.write_line(&[1, 2, 3, 0xF004]);
    assert_eq!([memory.read(READ), memory.read(ReadPort::default())], [1, 1]);

    // Only the edge of a reset counts; a masked word and a disabled clock store nothing.
    memory.write(WritePort { reset: true, ..written(5) });
    memory.write(WritePort { reset: true, masked: true, ..written(6) });
    memory.write(WritePort { enable: false, ..written(7) });
    memory.write(written(8));
    assert_eq!([(); 4].map(|()| memory.read(READ)), [2, 8, 4, 5]);
    assert_eq!([(); 2].map(|()| memory.read(ReadPort { reset: true, ..READ })), [5, 2]);
}

#[test]
fn the_field_memory_takes_lines_as_it_takes_words() {
    check(vec((vec(any::<u16>(), 0..30), 0..30_usize), 1..6), |turns| {
        let mut stepped = FieldMemory::new([0; 11]).unwrap();
        let mut whole = stepped.clone();
        for (line, count) in turns {
            whole.write_line(&line);
            line.iter().for_each(|&word| stepped.write(written(word)));
            let mut output = vec![0; count];
            whole.read_line(&mut output);
            assert_eq!(output, (0..count).map(|_| stepped.read(READ)).collect::<Vec<_>>());
            assert_eq!(whole, stepped);
        }
    });
}

#[test]
fn wrong_lengths_are_errors() {
    assert!(FieldMemory::new([]).is_err());
    assert!(LineMemory::new().line(false, &[0; 2], &mut [0; 3]).is_err());
    assert!(Delay::<u8, 1>::new().line(&[0; 2], &mut [0; 1]).is_err());
}

#[test]
fn the_bits_are_pinned() {
    let (mut line, mut field) = (LineMemory::new(), FieldMemory::new([0; 37]).unwrap());
    let step = |word: u16| {
        let (enable, rare) = (!word.is_multiple_of(7), word % 13 == 1);
        field.write(WritePort { reset: rare, enable, masked: word % 5 == 1, word });
        let read = field.read(ReadPort { reset: word % 17 == 1, enable: !word.is_multiple_of(3) });
        (line.step(LinePort { enable, recirculate: rare, word }), read)
    };
    let (lines, fields) = noise(1, 4000).into_iter().map(step).unzip();
    expect_file!["memories.txt"].assert_eq(&table::<_, u16>([("line", lines), ("field", fields)]));
}

#[test]
fn a_peek_shows_what_the_next_write_replaces() {
    let mut memory = FieldMemory::new([1, 2, 3, 4, 5]).unwrap();
    memory.write_line(&[6, 7, 8]);
    let mut old = [0; 4];
    for _ in 0..2 {
        memory.peek_line(&mut old);
        assert_eq!(old, [4, 5, 6, 7]);
    }
}

#[test]
fn the_line_memory_takes_a_line_in_parts() {
    check_cases(60, vec((any::<[bool; 2]>(), vec(any::<u16>(), 0..500)), 1..8), |parts| {
        let (mut stepped, mut ran) = (LineMemory::new(), LineMemory::new());
        for ([recirculate, is_last], part) in parts {
            let mut output = vec![0; part.len()];
            ran.run(recirculate, &part, &mut output).unwrap();
            let step = |&word| stepped.step(LinePort { enable: true, recirculate, word });
            assert!(part.iter().map(step).eq(output));
            assert_eq!(ran, stepped);
            if is_last {
                assert_eq!(ran.step(LinePort::default()), stepped.step(LinePort::default()));
            }
        }
    });
}
