//! Tests that need no ffmpeg. `cargo xtask conformance` has those that do.

mod output;
mod pictures;
mod text;
mod y4m;

use std::io::{self, Cursor, Read};

use featurebox_io::{Format, Frame, Input, Ratio};

/// Gives its bytes one at a time, as a slow pipe does.
struct Trickle(Cursor<Vec<u8>>);

impl Read for Trickle {
    fn read(&mut self, bytes: &mut [u8]) -> io::Result<usize> {
        (&mut self.0).take(1).read(bytes)
    }
}

fn input(bytes: impl Into<Vec<u8>>) -> Input {
    Input::from_reader("test", Trickle(Cursor::new(bytes.into())))
}

/// An 8-bit frame whose samples count up from `first`.
fn ramp(format: Format, first: u8) -> Frame {
    let (mut frame, mut next) = (Frame::new(format), first);
    for plane in 0..3 {
        frame.samples_mut(plane).fill_with(|| {
            next = next.wrapping_add(1);
            next.wrapping_sub(1)
        });
    }
    frame
}

#[test]
fn only_rates_near_ntsc_snap_to_it() {
    let snapped = ["2997/100", "19001/317", "23976/1000", "30/1", "25/1", "299/10"]
        .map(|rate| Ratio::parse(rate).unwrap().snapped().to_string());
    assert_eq!(snapped, ["30000/1001", "60000/1001", "24000/1001", "30/1", "25/1", "299/10"]);
}

#[test]
fn a_shared_plane_is_copied_when_it_is_written() {
    let first = ramp(Format::new(2, 1, featurebox_io::Layout::Yuv444), 0);
    let mut second = first.clone();
    second.samples_mut::<u8>(1)[0] = 99;
    assert_eq!((first.bytes()[1], second.bytes()[1]), (&[2, 3][..], &[99, 3][..]));
    assert_eq!(first.bytes()[0].as_ptr(), second.bytes()[0].as_ptr());
}
