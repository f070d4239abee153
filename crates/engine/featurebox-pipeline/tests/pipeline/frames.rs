//! Frames in our memory and in the caller's.

use std::sync::Arc;

use featurebox_pipeline::{BorrowedPlane, Format, Frame, Layout, Plane};

use crate::support::{COLOURED, TFF, format, noise, rows, through};

#[test]
fn a_frame_never_shows_the_samples_of_a_dropped_one() {
    // No other test uses this size, so each frame here gets the memory of the one before.
    let input = Format::new(211, 13, Layout::Yuv444);
    let is_zero = |bytes: &[u8]| bytes.iter().all(|&byte| byte == 0);

    drop(noise(input, 1));
    assert!(Frame::new(input).bytes().into_iter().all(is_zero));

    drop(noise(input, 2));
    let mut resized = Frame::default();
    resized.set_format(input);
    assert!(resized.bytes().into_iter().all(is_zero));

    for result in [Ok(0), Err(())] {
        drop(noise(input, 3));
        let mut unread = Frame::default();
        assert_eq!(unread.fill(input, |_| result), result);
        assert!(unread.bytes().into_iter().all(is_zero));
    }
}

/// `frame` in one allocation, with a margin before each plane and after each row.
fn padded<T: bytemuck::Pod + Send + Sync>(frame: &Frame, filler: T) -> (Arc<[T]>, Frame) {
    let (mut memory, mut places) = (Vec::new(), Vec::new());
    for plane in [0, 1, 2].map(|index| frame.plane::<T>(index)) {
        memory.push(filler);
        places.extend((plane.width() > 0).then_some((memory.len(), plane.width() + 3)));
        plane.rows().for_each(|row| memory.extend(row.iter().chain(&[filler; 3])));
    }
    let memory = Arc::<[T]>::from(memory);
    let plane = |(start, stride)| BorrowedPlane::new(memory.clone(), stride).starting_at(start);
    let borrowed = Frame::borrowing(*frame.format(), places.into_iter().map(plane)).unwrap();
    (memory, borrowed)
}

#[test]
fn every_stage_reads_strided_memory_as_it_reads_its_own() {
    let stages = "copy deinterlace film lfr dcti dcti:form=mild peaking zoom compress crop:left=1 rgb \
                  saa7158 saa4977h saf7167ahw saa5252:text=HELLO";
    let layouts = COLOURED.into_iter().chain([Layout::Mono]);
    for (layout, depth) in layouts.flat_map(|it| [(it, 8), (it, 10)]).chain([(Layout::Rgb, 8)]) {
        let own = noise(format(37, 14, layout, TFF).with_depth(depth), 5);
        let borrowed = if depth == 8 { padded(&own, 77_u8).1 } else { padded(&own, 777_u16).1 };
        for stage in stages.split_whitespace() {
            assert_eq!(through(stage, &borrowed), through(stage, &own), "{stage} on {own:?}");
        }
    }
}

#[test]
fn borrowed_memory_is_read_in_place_and_never_written() {
    let own = noise(format(6, 4, Layout::Mono, TFF), 1);
    let (memory, mut borrowed) = padded(&own, 0_u8);
    let passed = through("dcti:form=mild", &borrowed).remove(0);
    assert_eq!(passed.plane::<u8>(0).row(1).as_ptr(), memory[10..].as_ptr());
    drop(passed);

    let before = memory.to_vec();
    borrowed.plane_mut::<u8>(0).row_mut(0).fill(9);
    assert_eq!(rows(&borrowed, 0)[0], [9; 6]);
    assert_eq!(rows(&borrowed, 0)[1..], rows(&own, 0)[1..]);
    assert_eq!((&memory[..], Arc::strong_count(&memory)), (&before[..], 1));
}

#[test]
fn memory_that_does_not_fit_is_refused() {
    let (mono, deep) =
        (Format::new(4, 3, Layout::Mono), Format::new(4, 3, Layout::Mono).with_depth(10));
    let bytes = |len, stride| BorrowedPlane::new(vec![0_u8; len], stride);
    assert!(Frame::borrowing(mono, [bytes(14, 5)]).is_ok());
    for (format, plane, words) in [
        (mono, bytes(13, 5), "its memory has 13 bytes, but needs 14"),
        (mono, bytes(99, 3), "its stride is 3 bytes, but a row has 4"),
        (mono, bytes(99, usize::MAX), "its memory has 99 bytes"),
        (mono, bytes(99, 4).starting_at(usize::MAX), "its memory has 99 bytes"),
        (mono, BorrowedPlane::new(vec![0_u16; 99], 4), "its elements have 2 bytes"),
        (deep, bytes(99, 9), "even addresses"),
        (mono.with_layout(Layout::Yuv420), bytes(99, 4), "number 3, not 1"),
        (mono.with_size(0, 3), bytes(99, 4), "the width is 0"),
    ] {
        let error = Frame::borrowing(format, [plane]).unwrap_err().to_string();
        assert!(error.contains(words), "{error}");
    }
}

#[test]
fn memory_that_is_lent_briefly_is_copied() {
    let (samples, mono) = ([1_u8, 2, 0, 3, 4], Format::new(2, 2, Layout::Mono));
    let planes = [Plane::with_stride(&samples, 2, 2, 3).unwrap()];
    assert_eq!(Frame::copying(mono, &planes).unwrap().bytes()[0], [1, 2, 3, 4]);
    for wrong in [mono.with_size(2, 1), mono.with_depth(10), mono.with_layout(Layout::Yuv444)] {
        assert!(Frame::copying(wrong, &planes).is_err(), "{wrong}");
    }
}
