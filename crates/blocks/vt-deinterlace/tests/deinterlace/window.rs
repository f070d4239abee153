use featurebox_testkit::{expect_file, saved};
use vt_deinterlace::{FieldOrder, Parity, Plane, Settings, Window};

/// For each field that comes out, its parity and the five fields around it in time order. Frame `n`
/// has the one sample `10 n` in its top field and `10 n + 1` in its bottom field.
fn stream(order: FieldOrder, frames: &[Option<u8>]) -> Vec<(Parity, [Option<u8>; 5])> {
    let (mut window, mut found) = (Window::new(order), Vec::new());
    for frame in frames {
        window.push(frame.map(|n| [10 * n, 10 * n + 1]));
        for fields in window.fields(|frame| Plane::new(frame, 1, 2).unwrap()) {
            let ([before, after], [first, last]) = (fields.adjacent, fields.distant);
            let five = [first, before, Some(fields.own), after, last];
            found.push((fields.parity, five.map(|field| field.map(|field| field.row(0)[0]))));
        }
    }
    found
}

#[test]
fn every_field_comes_out_once_between_its_neighbours() {
    for (order, times) in [
        (FieldOrder::TopFirst, [10, 11, 20, 21, 30, 31]),
        (FieldOrder::BottomFirst, [11, 10, 21, 20, 31, 30]),
    ] {
        let times = [&[None; 2][..], &times.map(Some), &[None; 2]].concat();
        let due = times
            .windows(5)
            .zip(order.fields().repeat(3))
            .map(|(five, parity)| (parity, five.try_into().unwrap()));
        assert_eq!(stream(order, &[Some(1), Some(2), Some(3), None]), due.collect::<Vec<_>>());
    }
}

#[test]
fn nothing_crosses_a_cut() {
    let apart = [1, 2].map(|n| stream(FieldOrder::TopFirst, &[Some(n), None])).concat();
    assert_eq!(stream(FieldOrder::TopFirst, &[Some(1), None, Some(2), None]), apart);
    assert_eq!(apart.len(), 4);
}

#[test]
fn a_frame_is_handed_back_when_it_is_no_longer_needed() {
    let mut window = Window::new(FieldOrder::TopFirst);
    assert_eq!([1, 2, 3, 4].map(|frame| window.push(Some(frame))), [None, None, None, Some(1)]);
}

#[test]
fn settings_and_the_window_are_saved_as_version_1() {
    let mut window = Window::new(FieldOrder::BottomFirst);
    window.push(Some(vec![1_u8, 2, 3, 4]));
    let lines = [saved::settings(&Settings::default().with_steering(false)), saved::state(&window)];
    expect_file!["saved.txt"].assert_eq(&lines.concat());
}
