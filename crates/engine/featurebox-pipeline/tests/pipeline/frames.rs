//! Frames in our memory and in the caller's.

use std::sync::Arc;

use featurebox_pipeline::{BorrowedPlane, Format, Frame, Layout, Parity, Plane, Range};

use crate::support::{COLOURED, TFF, format, frame, noise, rows, through};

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

#[test]
fn blackened_rows_take_the_chroma_that_they_share() {
    for (range, black) in [(Range::Limited, 64), (Range::Full, 0)] {
        let format = Format::new(1, 8, Layout::Yuv420).with_depth(10).with_range(range);
        let mut made = frame(format, |_, _, _| 9);
        for rows in [1..3, 5..5, 7..usize::MAX] {
            made.blacken(rows);
        }
        assert_eq!(made.samples::<u16>(0), [9, black, black, 9, 9, 9, 9, black]);
        assert_eq!([1, 2].map(|index| made.samples::<u16>(index)), [[512, 512, 9, 512]; 2]);
    }
}

#[test]
fn a_field_comes_from_a_frame_or_from_a_field_picture() {
    let column = |rows: &[u16]| frame(Format::new(1, rows.len(), Layout::Mono), |_, _, y| rows[y]);
    let mut made = column(&[0; 5]);
    made.put_field(Parity::Bottom, &column(&[1, 2, 3, 4, 5]));
    made.put_field(Parity::Top, &column(&[7, 8]));
    assert_eq!(made.samples::<u8>(0), [7, 2, 8, 4, 8]);
}

#[test]
fn padding_repeats_the_last_pixel_and_row_and_cutting_undoes_it() {
    let rgb = frame(Format::new(2, 1, Layout::Rgb), |_, x, _| x as u16);
    assert_eq!(rows(&rgb.cut_or_padded(3, 2), 0), [[0, 1, 2, 3, 4, 5, 3, 4, 5]; 2]);
    for layout in COLOURED {
        let small = noise(Format::new(5, 3, layout).with_depth(10), 1);
        let large = small.cut_or_padded(12, 8);
        for index in 0..3 {
            assert_eq!(large.samples::<u16>(index).last(), small.samples(index).last());
        }
        assert_eq!(large.cut_or_padded(5, 3), small);
    }
}

#[test]
fn a_sample_is_shifted_to_another_depth_without_rounding() {
    let at = |depth| Format::new(2, 2, Layout::Yuv444).with_depth(depth);
    assert_eq!(at(8).shifted_to(10, 235), 940);
    assert_eq!(at(12).shifted_to(10, 7), 1);
    assert_eq!(at(16).shifted_to(16, u16::MAX), u16::MAX);
    assert_eq!(at(10).shifted_to(8, 5000), 255);
}
