//! Tests of the readers and the bus decoder.

mod bus;
mod csv;
mod foreign;
mod vcd;
mod waves;

use std::io::Cursor;

use featurebox_io::{Input, Text};

fn input(bytes: impl Into<Vec<u8>>) -> Input {
    Input::from_reader("test", Cursor::new(bytes.into()))
}

fn text(bytes: impl Into<Vec<u8>>) -> Text {
    Text::new(input(bytes)).unwrap()
}
