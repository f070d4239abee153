//! The blocks that model time, voltage or a protocol.

use std::hint::black_box;

use featurebox_core::Volts;

use crate::harness::{Harness, Job};
use crate::picture::Picture;

pub fn run(harness: &mut Harness, picture: &Picture) {
    let luma = picture.frame(0).y;
    let samples: Vec<u8> = luma.rows().take(16).flatten().copied().collect();
    let mut each_sample = |name: &str, step: &mut dyn FnMut(&[u8])| {
        harness.time(Job { name, picture, items: samples.len() }, "plain", &mut || step(&samples));
    };

    let mut memory = linemem::FieldMemory::new(vec![0; linemem::FIELD_WORDS]).unwrap();
    let mut words: Vec<u16> = samples.iter().map(|&it| it.into()).collect();
    each_sample("linemem, field memory, in and out", &mut |_| {
        memory.write_line(black_box(&words));
        memory.read_line(black_box(&mut words));
    });

    let (mut channel, settings) = (adc_model::Channel::default(), adc_model::Settings::default());
    each_sample("adc-model, at 64 MHz", &mut |samples| {
        for &sample in samples {
            channel.step(&settings, Volts::from_bits(i32::from(sample) << 16), false);
        }
        black_box(channel.sample(&settings));
    });

    let dac = dac_model::Dac::new(&dac_model::Settings::default());
    let dynamics =
        dac_model::response::Settings::new(1000).unwrap().with_bandwidth(20_000).unwrap();
    let mut output = dac_model::response::Response::settled(Volts::ZERO);
    each_sample("dac-model, with settling", &mut |samples| {
        for &code in samples {
            black_box(output.step(&dynamics, dac.volts(code.into())));
        }
    });

    let (mut controller, settings) = (video_timing::display::Controller::new(), Default::default());
    each_sample("video-timing, display clocks", &mut |samples| {
        for _ in samples {
            black_box(controller.step(&settings, false));
        }
    });

    let mut monitor = bus_protocols::i2c::Monitor::new();
    each_sample("bus-protocols, I2C monitor", &mut |samples| {
        for sample in samples {
            black_box(
                monitor
                    .step(bus_protocols::i2c::Lines { scl: sample & 1 > 0, sda: sample & 4 > 0 }),
            );
        }
    });

    captions(harness, picture);
}

fn captions(harness: &mut Harness, picture: &Picture) {
    /// Roll-up, a carriage return, and text.
    const PAIRS: [[u8; 2]; 6] =
        [[0x94, 0x26], [0x94, 0xAD], [0xC8, 0xE9], [0x20, 0xF4], [0x68, 0xE5], [0xF2, 0xE5]];
    let (settings, mut row) = (line21_slicer::Settings::default(), vec![0_u8; picture.width]);
    line21_slicer::Modulator::new(&settings).line(PAIRS[2], &mut row);
    let job = Job { name: "line21-slicer, one row", picture, items: row.len() };
    harness.backends(job, row.len(), |backend| {
        assert!(line21_slicer::line(backend, &settings, black_box(&row)).unwrap().is_some());
    });

    let mut decoder = cc608_decoder::Decoder::new(cc608_decoder::Service::Cc1);
    let mut decode = || {
        for pair in black_box(PAIRS) {
            decoder.step(&Default::default(), Some(pair));
        }
    };
    (0..3).for_each(|_| decode());
    harness.time(
        Job { name: "cc608-decoder, pairs", picture, items: PAIRS.len() },
        "plain",
        &mut decode,
    );

    let (lines, mut buffer) = (15 * cc608_display::CELL_HEIGHT, [None; cc608_display::WIDTH]);
    let (settings, motion) = (cc608_display::Settings::default(), cc608_display::Motion::new());
    harness.time(
        Job { name: "cc608-display", picture, items: lines * buffer.len() },
        "plain",
        &mut || {
            for y in 0..lines {
                cc608_display::line(
                    &settings,
                    &motion,
                    decoder.screen(),
                    y,
                    black_box(&mut buffer),
                );
            }
        },
    );
}
