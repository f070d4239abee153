//! The speed of the memories, word by word and line by line.

use featurebox_benchkit::{Bench, Picture, black_box};
use linemem::{Delay, FIELD_WORDS, FieldMemory, LineMemory, LinePort, ReadPort, WritePort};

fn main() {
    Bench::new(env!("CARGO_PKG_NAME")).standard(memories);
}

fn memories(bench: &mut Bench, picture: &Picture) {
    let words: Vec<u16> = picture.samples().into_iter().map(u16::from).collect();
    let mut output = vec![0; picture.width()];
    let mut by_line = |bench: &mut Bench, job, line: &mut dyn FnMut(&[u16], &mut [u16])| {
        bench.plain(job, words.len(), || {
            words.chunks(picture.width()).for_each(|input| line(input, black_box(&mut output)));
        });
    };

    let mut delay = Delay::<u16, 16>::new();
    bench.clocked("delay of 16, by word", &words, |word| delay.step(word));
    by_line(bench, "delay of 16, by line", &mut |input, output| delay.line(input, output).unwrap());

    let mut memory = LineMemory::new();
    let port =
        |(index, &word)| LinePort { enable: index % picture.width() > 0, recirculate: false, word };
    let ports: Vec<_> = words.iter().enumerate().map(port).collect();
    bench.clocked("line memory, by word", &ports, |port| memory.step(port));
    by_line(bench, "line memory, by line", &mut |input, output| {
        memory.line(false, input, output).unwrap();
    });

    let mut memory = FieldMemory::new(vec![0; FIELD_WORDS]).unwrap();
    bench.clocked("field memory, in and out by word", &words, |word| {
        memory.write(WritePort { reset: false, enable: true, masked: false, word });
        memory.read(ReadPort { reset: false, enable: true })
    });
    by_line(bench, "field memory, in and out by line", &mut |input, output| {
        memory.write_line(input);
        memory.read_line(output);
    });
}
