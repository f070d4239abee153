//! Waveforms from the bus controllers, and files of them.

use std::fmt::Write as _;
use std::io::{Cursor, Write};

use bus_protocols::{i2c, serial};
use zip::write::SimpleFileOptions;

/// The clock, the data and a third wire, for each sample.
#[derive(Clone, Default)]
pub(crate) struct Wave(pub(crate) Vec<[bool; 3]>);

/// A device at one address, which answers every read with 81H.
struct Listener(u8);

impl i2c::Device for Listener {
    fn select(&mut self, address: u8, _read: bool) -> bool {
        address == self.0
    }

    fn write(&mut self, _byte: u8) -> bool {
        true
    }

    fn read(&mut self) -> u8 {
        0x81
    }
}

impl Wave {
    pub(crate) fn idle(mut self, samples: usize) -> Self {
        self.0.resize(self.0.len() + samples, [true, true, false]);
        self
    }

    /// Writes and then reads. Only an odd address past 60H goes unanswered.
    pub(crate) fn i2c(self, address: u8, written: &[u8], read: usize) -> Self {
        let (mut wave, mut target) = (self.idle(20), i2c::Target::new());
        let mut device = Listener(if address > 0x60 { address & !1 } else { address });
        let _ = i2c::Controller::new(4).write_read(address, written, &mut vec![0; read], |lines| {
            target.step(lines, &mut device);
            wave.0.push([lines.scl, (lines & target.drive()).sda, false]);
            target.drive()
        });
        wave.idle(20)
    }

    /// The first `bits` bits of a transfer.
    pub(crate) fn serial(self, protocol: serial::Protocol, word: [u8; 2], bits: usize) -> Self {
        let mut wave = self.idle(20);
        for bit in 0..bits {
            let level = u16::from_le_bytes(word) >> bit & 1 == 1;
            wave = wave.idle(if bit == 8 && protocol == serial::Protocol::Uart0 { 8 } else { 0 });
            wave.0.extend([false, false, true, true].map(|clock| [clock, level, false]));
        }
        wave.idle(20)
    }

    pub(crate) fn reset(mut self) -> Self {
        self.0.extend([[true; 3]; 4]);
        self
    }

    /// A simulator's dump: it starts at `x`, and a high data wire is `z`.
    pub(crate) fn vcd(&self, names: [&str; 3], nanoseconds: usize) -> String {
        let mut dump = String::from("$timescale 1ns $end $scope module tb $end\n");
        for (id, name) in "!\"#".chars().zip(names) {
            writeln!(dump, "$var wire 1 {id} {name} $end").unwrap();
        }
        dump += "$upscope $end $enddefinitions $end #0 x! x\" x#\n";
        for (index, &[clock, data, third]) in self.0.iter().enumerate() {
            let (time, data) = ((index + 1) * nanoseconds, if data { 'z' } else { '0' });
            writeln!(dump, "#{time} {}! {data}\" {}#", u8::from(clock), u8::from(third)).unwrap();
        }
        dump
    }

    /// A sigrok file of samples `unit` bytes wide, in chunks that end inside a sample.
    pub(crate) fn sigrok(&self, unit: usize) -> Vec<u8> {
        let (clock, data) = (8 * unit, 2);
        let metadata =
            format!("samplerate=1 MHz\nunitsize={unit}\nprobe{clock}=a\nprobe{data}=b\n");
        let sample = |(noise, &[scl, sda, _]): (u64, &[bool; 3])| {
            let word = u64::from(scl) << (clock - 1) | u64::from(sda) << (data - 1) | noise & 1;
            word.to_le_bytes().into_iter().take(unit)
        };
        let samples: Vec<_> = (0..).zip(&self.0).flat_map(sample).collect();
        let chunks = samples.chunks(101).zip(1..).map(|(it, n)| (format!("logic-1-{n}"), it));
        let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
        for (name, bytes) in chunks.chain([("metadata".into(), metadata.as_bytes())]) {
            zip.start_file(name, SimpleFileOptions::default()).unwrap();
            zip.write_all(bytes).unwrap();
        }
        zip.finish().unwrap().into_inner()
    }
}
