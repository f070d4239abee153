use featurebox_boards::tv1994::{Board, FIELD_WORDS, Mode, Settings};
use featurebox_core::{FieldOrder, Parity, Plane, Yuv};
use featurebox_testkit::noise;
use median_lfr::Rows;
use saa7158::{Backend, RegisterFile, Registers};

const WIDTH: usize = 64;
const ORDERS: [FieldOrder; 2] = [FieldOrder::TopFirst, FieldOrder::BottomFirst];

/// A frame's luma, and the U of each row's first pixel.
#[derive(Clone, Debug, PartialEq)]
struct Frame {
    y: Vec<u8>,
    u: Vec<u8>,
}

impl Frame {
    fn new(height: usize, sample: impl Fn(usize, usize) -> u8) -> Self {
        let y = (0..WIDTH * height).map(|index| sample(index % WIDTH, index / WIDTH)).collect();
        Self { y, u: (0..height).map(|row| sample(0, row)).collect() }
    }

    fn luma(&self) -> Plane<'_, u8> {
        Plane::new(&self.y, WIDTH, self.u.len()).unwrap()
    }
}

fn settings(fields: &str, height: usize, order: FieldOrder) -> Settings {
    let mut registers = Registers::RESET;
    registers.apply(&format!("uv8bit=1,yclip=1,feedback=1,median=1,{fields}")).unwrap();
    Settings::new(WIDTH, height, order, registers).unwrap()
}

/// The frames shown, each with its mode. Field n is taken from `fields[n]`.
fn show(
    settings: Settings,
    order: FieldOrder,
    chroma: usize,
    fields: &[Frame],
) -> Vec<(Mode, Frame)> {
    let mut board = Board::new(&settings, [vec![0xABC; 4096], vec![0x123; 4096]]).unwrap();
    let mut shown = vec![(Mode::Video, Frame::new(fields[0].u.len(), |_, _| 0))];
    let mut read = |board: &mut Board<_>, opens: bool| {
        if opens {
            shown.push((Mode::Video, Frame::new(fields[0].u.len(), |_, _| 0)));
        }
        let (mode, frame) = shown.last_mut().unwrap();
        let paint = |row: usize, codes: saa7158::Codes<&[u16], &[u8]>| {
            (0..WIDTH).for_each(|x| frame.y[row * WIDTH + x] = (codes.y[x] / 2) as u8);
            frame.u[row] = codes.u[0];
        };
        board.read(Backend::detect(), paint).unwrap();
        *mode = board.mode();
    };
    for (frame, parity) in fields.iter().zip(order.fields().into_iter().cycle()) {
        let u: Vec<_> = frame.u.iter().flat_map(|&u| vec![u; chroma]).collect();
        let u = Plane::new(&u, chroma, frame.u.len()).unwrap();
        let planes = Yuv { y: frame.luma(), u, v: u };
        board.write(Backend::detect(), planes.map(|plane| plane.field(parity))).unwrap();
        read(&mut board, false);
        read(&mut board, true);
    }
    read(&mut board, false);
    shown.split_off(1)
}

/// A bar at a place of its own for each `instant`, over a vertical ramp.
fn bar(instant: usize) -> Frame {
    Frame::new(24, |x, y| if x / 4 == instant % 16 { 235 } else { 20 + y as u8 })
}

#[test]
fn video_is_each_field_woven_with_its_median() {
    for (order, height) in ORDERS.into_iter().flat_map(|order| [(order, 12), (order, 2)]) {
        let frames = [1, 2, 3].map(|seed| {
            let samples = noise(seed, WIDTH * height);
            Frame::new(height, |x, y| samples[y * WIDTH + x])
        });
        let fields: Vec<_> =
            frames.iter().flat_map(|frame| [frame.clone(), frame.clone()]).collect();
        let shown =
            show(settings("av_w_med=1", height, order).with_film(false), order, 16, &fields);
        assert_eq!(shown.len(), fields.len());
        for (index, ((mode, found), frame)) in shown.iter().zip(&fields).enumerate() {
            let mut due = frame.clone();
            for y in (0..height).filter(|&y| Parity::of_row(y) != order.fields()[index % 2]) {
                let (rows, line) =
                    (Rows::around(frame.luma(), y), &mut due.y[y * WIDTH..][..WIDTH]);
                median_lfr::saa7158::line(Backend::detect(), rows, line).unwrap();
                due.u[y] = (u16::from(rows.above[0]) + u16::from(rows.below[0])).div_ceil(2) as u8;
            }
            assert_eq!((*mode, found), (Mode::Video, &due), "{order:?}, field {index}");
        }
    }
}

#[test]
fn film_of_either_phase_is_found_and_shown_as_whole_pictures() {
    for order in ORDERS {
        for (phase, mode) in [Mode::Film, Mode::ShiftedFilm].into_iter().enumerate() {
            let fields: Vec<_> = (0..16).map(|field| bar((field + phase) / 2)).collect();
            let shown = show(settings("grey=0", 24, order), order, 16, &fields);
            for (index, (found, frame)) in shown.iter().enumerate().take(15).skip(4) {
                assert_eq!((*found, frame), (mode, &fields[index]), "{order:?}, field {index}");
            }
            let last = shown[15].1.luma();
            assert!(last.rows().all(|row| row[4 * ((15 + phase) / 2)] == 235));
        }
    }
}

#[test]
fn video_ends_the_film_mode_within_a_frame_and_film_can_be_left_unsought() {
    let order = FieldOrder::TopFirst;
    let fields: Vec<_> = (0..24).map(|n| bar(if n < 12 { n / 2 } else { n - 6 })).collect();
    let modes = |settings| show(settings, order, 16, &fields).into_iter().map(|(mode, _)| mode);
    let due = [[Mode::Video; 4].as_slice(), &[Mode::Film; 9], &[Mode::Video; 11]].concat();
    assert_eq!(modes(settings("grey=0", 24, order)).collect::<Vec<_>>(), due);
    assert!(modes(settings("grey=0", 24, order).with_film(false)).all(|mode| mode == Mode::Video));
}

#[test]
fn with_one_field_to_use_the_sequence_is_aabb() {
    for (fields, chroma) in [("feedback=0", 16), ("yuv444=1", WIDTH)] {
        let order = FieldOrder::TopFirst;
        let frames = [10, 50, 90, 130].map(|level| Frame::new(5, |_, y| level + y as u8));
        let shown = show(settings(fields, 5, order), order, chroma, &frames);
        assert!(
            shown.iter().all(|(mode, frame)| *mode == Mode::Repeat && frame.y[WIDTH] == frame.u[1])
        );
        let rows: Vec<_> = shown.into_iter().map(|(_, frame)| frame.u).collect();
        let due = [
            [10, 51, 12, 53, 14],
            [51, 90, 53, 92, 53],
            [90, 131, 92, 133, 94],
            [131, 131, 133, 133, 133],
        ];
        assert_eq!(rows, due);
    }
}

#[test]
fn a_zoom_is_centred_and_the_same_on_both_rasters() {
    const HEIGHT: usize = 60;
    for (order, zoom) in
        ORDERS.into_iter().flat_map(|order| (16..32).map(move |zoom| (order, zoom)))
    {
        // At worst the start is out by half a field's row, and the mixer's quarters by an eighth.
        let tolerance = if zoom % 8 == 0 { 0.5 } else { 1.25 };
        let ramp = vec![Frame::new(HEIGHT, |_, y| 4 * y as u8); 4];
        for (_, frame) in show(settings(&format!("zoom={zoom}"), HEIGHT, order), order, 16, &ramp) {
            for (row, &found) in frame.u.iter().enumerate().take(HEIGHT - 2).skip(2) {
                let due = 30.0 + (row as f64 - 30.0) * f64::from(zoom) / 32.0;
                assert!(
                    (f64::from(found) / 4.0 - due).abs() <= tolerance,
                    "zoom {zoom}, row {row}"
                );
            }
        }
    }
}

#[test]
fn the_memories_and_the_line_memory_set_the_limits() {
    let new = |width, height| Settings::new(width, height, FieldOrder::TopFirst, Registers::RESET);
    let largest = new(852, 576).unwrap();
    assert!(Board::new(&largest, [vec![0; FIELD_WORDS], vec![0; FIELD_WORDS]]).is_ok());
    assert!(Board::new(&largest, [vec![0; FIELD_WORDS], vec![0; 852]]).is_err());
    assert!(
        [(856, 2), (852, 578), (10, 2), (0, 2), (8, 1)].iter().all(|&(w, h)| new(w, h).is_err())
    );
    assert!(largest.with_panel(6).is_err() && largest.with_panel(260).is_err());
}
