//! What is read of containers without ffmpeg, or from its output.

use featurebox_io::fuzzing;

use crate::support::{Scratch, input};

/// NUT and the headers of MPEG-2, H.264 and HEVC in it; c608 samples; and display windows.
pub fn packets(bytes: &[u8]) {
    fuzzing::packets(input(bytes));
    featurebox_captions::source::fuzzing::pairs(bytes);
    fuzzing::windows(bytes);
}

/// Raw DV: three frames of numbered blocks that are filled with `bytes`, and then spoiled by them.
pub fn dv(bytes: &[u8]) {
    let Some((&[sequences, ref edits @ ..], filling)) = bytes.split_first_chunk::<33>() else {
        return;
    };
    let mut filling = filling.iter().copied().cycle();
    let mut tape = Vec::new();
    for sequence in (0..3).flat_map(|frame| 0..10 + 2 * (sequences >> frame & 1)) {
        for block in 0..150_u8 {
            let (section, number) = match block {
                0 => (0, 0),
                1..=2 => (1, block - 1),
                3..=5 => (2, block - 3),
                _ if (block - 6) % 16 == 0 => (3, (block - 6) / 16),
                _ => (4, block - 7 - (block - 6) / 16),
            };
            tape.extend([section << 5, sequence << 4 | 7, number]);
            tape.extend(filling.by_ref().take(if section < 4 { 77 } else { 0 }));
            tape.resize(tape.len().next_multiple_of(80), 0);
        }
    }
    for &[kind, high, low, length] in edits.as_chunks().0 {
        let start = (7 * usize::from(u16::from_be_bytes([high, low]))).min(tape.len());
        let range = start..(start + usize::from(length).pow(2)).min(tape.len());
        match kind % 4 {
            0 => drop(tape.drain(range)),
            1 => tape[range].fill(kind),
            _ => {}
        }
    }
    fuzzing::tape(&Scratch::new().file("tape.dv", &tape)).expect("the file can be read");
}
