//! `tv1994` at its pins, against its field path.

use bus_protocols::serial::{Event, Lines, Monitor, Protocol};
use featurebox_boards::tv1994::*;
use featurebox_boards::{Backend, FieldOrder, Plane, Yuv};
use featurebox_core::Parity;
use featurebox_testkit::{Resumed, noise};
use pixel_bus::words;
use saa7158::{RegisterFile, Registers};

const WIDTH: usize = 64;
const LINE: usize = 864;

/// The lines that are shown, in order: each one's row in the frame, and its codes.
type Shown = Vec<(usize, Vec<(u16, u8, u8)>)>;

/// A field's Y, U and V, each with a sample for every pixel.
type Field = Yuv<Vec<u8>>;

fn registers(fields: &str) -> Registers {
    let mut registers = Registers::RESET;
    registers
        .apply(&format!("uv8bit=1,feedback=1,median=1,wg=2,bp=1,gain=2,grey=5,{fields}"))
        .unwrap();
    registers
}

fn board(fields: &str, height: usize, order: FieldOrder) -> Board<Vec<u16>> {
    let settings =
        Settings::new(WIDTH, height, order, registers(fields)).unwrap().with_panel(8).unwrap();
    let settings = settings.with_raster(LINE, 2 * (height.div_ceil(2) + 18) + 1).unwrap();
    Board::new(&settings, [(); 2].map(|()| vec![0x5A5; WIDTH * height.div_ceil(2)])).unwrap()
}

/// A field for each of `instants`. Equal instants make film.
fn fields(instants: impl Iterator<Item = u64>, height: usize) -> Vec<Field> {
    let plane = |seed| noise::<u8>(seed, WIDTH * height.div_ceil(2));
    instants
        .map(|instant| Yuv { y: 0, u: 1, v: 2 }.map(|index| plane(3 * instant + index)))
        .collect()
}

fn planes<'a>(field: &'a Field, settings: &Settings) -> Yuv<Plane<'a, u8>> {
    let chroma = if settings.registers().yuv444() { WIDTH } else { WIDTH / 4 };
    let widths = Yuv { y: WIDTH, u: chroma, v: chroma };
    field
        .each_ref()
        .zip(widths)
        .map(|(all, width)| Plane::new(all, width, field.y.len() / WIDTH).unwrap())
}

/// `change` is called before each showing but the first, with its number.
fn by_fields(
    mut board: Board<Vec<u16>>,
    fields: &[Field],
    change: impl Fn(usize) -> Option<Registers>,
) -> Shown {
    let mut shown = Vec::new();
    for (index, field) in fields.iter().enumerate() {
        board.write(Backend::detect(), planes(field, &board.settings())).unwrap();
        for showing in [2 * index, 2 * index + 1] {
            change(showing).into_iter().for_each(|it| board.set_registers(it));
            let show = |row, codes: saa7158::Codes<&[u16], &[u8]>| {
                shown.push((
                    row,
                    (0..codes.y.len()).map(|x| (codes.y[x], codes.u[x], codes.v[x])).collect(),
                ));
            };
            board.read(Backend::detect(), show).unwrap();
        }
    }
    shown
}

/// The source's pins in each clock, with half a field more for the last showing.
fn source(settings: Settings, fields: &[Field]) -> impl Iterator<Item = Inputs> {
    let (registers, lines) = (settings.registers(), settings.frame_lines());
    let line = move |index: usize, row: usize| {
        let mut bus = [[0; WIDTH]; 2];
        if let Some(field) = fields.get(index).filter(|_| row < settings.height().div_ceil(2)) {
            let (line, [first, second]) =
                (planes(field, &settings).map(|it| it.row(row)), &mut bus);
            match registers.yuv444() {
                true => {
                    words::pack_444(Backend::detect(), registers.coding(), line, [first, second])
                }
                false => words::pack(Backend::detect(), registers.coding(), line, first),
            }
            .unwrap();
        }
        bus
    };
    (0..fields.len() * lines + lines / 2 + 12).flat_map(move |half_line| {
        let (index, since_va) = (half_line / lines, half_line % lines);
        let late = settings.order().fields()[index % 2].first_row();
        let is_start = (since_va + late).is_multiple_of(2);
        let bus = line(index, since_va.wrapping_sub(late + 2 * SOURCE_TOP) / 2);
        (0..LINE).map(move |clock| {
            let href = is_start && clock < 2 * WIDTH;
            let [(y, uv), (y2, uv2)] =
                bus.map(|line| words::split(if href { line[clock / 2] } else { 0xFFF }));
            Inputs { y, uv, y2, uv2, href, va: since_va < 5 }
        })
    })
}

/// A screen: each line's row comes from how long after VDFL its HDFL rose.
fn watch(outputs: impl Iterator<Item = Outputs>, height: usize) -> (Shown, Vec<usize>) {
    let (mut shown, mut field_lengths): (Shown, _) = Default::default();
    let (mut was, mut since, mut half_lines) = ([false; 3], [0; 2], 0);
    for Outputs { chip, hdfl, vdfl, blnd, .. } in outputs {
        if vdfl && !was[1] {
            Vec::push(&mut field_lengths, std::mem::take(&mut since[1]));
        }
        if hdfl && !was[0] {
            (since[0], half_lines) = (0, 2 * since[1] / LINE);
        }
        if blnd && !was[2] {
            assert_eq!(since[0], DISPLAY_LEFT);
            shown.push((half_lines - 2 * DISPLAY_TOP, Vec::new()));
        }
        if let Some((_, line)) = shown.last_mut().filter(|_| blnd) {
            line.push((chip.ay, chip.au, chip.av));
        }
        (was, since) = ([hdfl, vdfl, blnd], since.map(|clocks| clocks + 1));
    }
    shown.retain(|(row, _)| *row < height);
    (shown, field_lengths.split_off(1))
}

fn compare(fields_of_registers: &str, height: usize, order: FieldOrder, fields: &[Field]) -> Mode {
    let mut board = board(fields_of_registers, height, order);
    let due = by_fields(board.clone(), fields, |_| None);
    let (shown, _) = watch(source(board.settings(), fields).map(|pins| board.tick(pins)), height);
    assert!(shown == due, "{fields_of_registers}, {height} rows, {order:?}");
    board.mode()
}

#[test]
fn the_pins_show_what_the_field_path_does() {
    for (list, height, order) in [
        ("av_w_med=1", 8, FieldOrder::TopFirst),
        ("pixrep=1,uvbin=1", 7, FieldOrder::BottomFirst),
        ("lps=1,re1_d=2,inv_re2=1,bln_d=3", 6, FieldOrder::BottomFirst),
        ("feedback=0", 2, FieldOrder::TopFirst),
        ("yuv444=1,invuv=1", 5, FieldOrder::TopFirst),
        ("zoom=1", 12, FieldOrder::TopFirst),
        ("zoom=17", 24, FieldOrder::BottomFirst),
        ("zoom=31", 30, FieldOrder::TopFirst),
    ] {
        compare(list, height, order, &fields(0..4, height));
    }
}

#[test]
fn the_program_finds_film_of_either_phase_and_changes_to_abab() {
    for (phase, mode) in [(0, Mode::Film), (1, Mode::ShiftedFilm)] {
        let mut film = fields((0..10).map(|field| (field + phase) / 2), 16);
        film.iter_mut().for_each(|field| field.y = field.y[..WIDTH].repeat(8));
        assert_eq!(compare("grey=0", 16, FieldOrder::TopFirst, &film), mode);
    }
}

#[test]
fn registers_change_while_it_runs() {
    let (fields, mut board) = (fields(0..6, 12), board("grey=0", 12, FieldOrder::TopFirst));
    let changes = [(3, "zoom=24"), (6, "zoom=20,wg=3"), (8, "grey=9")];
    let change = |showing| changes.iter().find(|it| it.0 == showing).map(|it| registers(it.1));
    let due = by_fields(board.clone(), &fields, change);
    assert!(due != by_fields(board.clone(), &fields, |_| None));

    let (mut showing, mut was_reset) = (0, false);
    let outputs = source(board.settings(), &fields).map(|pins| {
        let outputs = board.tick(pins);
        if outputs.driven.rstr && !std::mem::replace(&mut was_reset, true) {
            change(showing).into_iter().for_each(|it| board.set_registers(it));
            showing += 1;
        }
        was_reset &= outputs.driven.rstr;
        outputs
    });
    assert!(watch(outputs, 12).0 == due);
    assert_eq!((board.mode(), board.chip().registers().grey()), (Mode::Video, 9));
}

#[test]
fn every_display_field_has_half_of_the_sources_lines() {
    for order in [FieldOrder::TopFirst, FieldOrder::BottomFirst] {
        let (fields, mut board) = (fields(0..3, 4), board("grey=0", 4, order));
        let (_, lengths) = watch(source(board.settings(), &fields).map(|pins| board.tick(pins)), 4);
        assert_eq!(lengths, [board.settings().frame_lines() * LINE / 2; 5]);
    }
}

#[test]
fn the_program_reads_the_movie_phase_and_selects_the_field_over_the_uart() {
    let (fields, mut board) = (fields(0..3, 4), board("grey=0", 4, FieldOrder::TopFirst));
    let (mut monitor, mut addresses) = (Monitor::new(Protocol::Uart0), Vec::new());
    for pins in source(board.settings(), &fields) {
        let Outputs { chip, driven, .. } = board.tick(pins);
        let lines =
            Lines { clock: driven.upcl, data: driven.upda && chip.upda_out, reset: driven.rstr };
        if let Some(Event::Address(address)) = monitor.step(lines) {
            addresses.push(address);
        }
    }
    let (fields, rest) = addresses.as_chunks::<9>();
    assert!(rest.len() < 9 && fields.iter().all(|it| it[..8] == [0x80, 0x81, 1, 2, 3, 4, 5, 6]));
    assert_eq!(
        Vec::from_iter(fields[..6].iter().map(|it| it[8])),
        [0x7D, 0x7D, 0x7E, 0x7F, 0x7C, 0x7D]
    );
}

#[test]
fn it_starts_rightly_on_a_second_field_and_resumes_from_any_clock() {
    let (fields, board) = (fields(0..2, 4), board("grey=0", 4, FieldOrder::TopFirst));
    let settings = board.settings();
    let (mut board, skipped) = (Resumed::new(board, 4999), settings.frame_lines() * LINE);
    let outputs =
        source(settings, &fields).skip(skipped).map(|pins| board.step(|board| board.tick(pins)));
    let rows = Vec::from_iter(watch(outputs, 4).0.into_iter().map(|(row, _)| Parity::of_row(row)));
    assert_eq!(rows, [Parity::Bottom, Parity::Bottom, Parity::Top, Parity::Top]);
    board.finish();
}

#[test]
fn no_sync_can_upset_it() {
    let mut board = board("zoom=9", 10, FieldOrder::TopFirst);
    let random = noise::<u8>(1, 300_000);
    let wild = |(clock, &byte): (usize, &u8)| Inputs {
        y: byte,
        href: random[clock / 190] > 128,
        va: random[clock / 9000] > 160,
        ..Inputs::default()
    };
    random.iter().enumerate().map(wild).for_each(|pins| _ = board.tick(pins));

    let (fields, mut fresh) = (
        fields(0..3, 10),
        Board::new(&board.settings(), [(); 2].map(|()| vec![0; 5 * WIDTH])).unwrap(),
    );
    let last_codes = |board: &mut Board<_>| {
        let all =
            Vec::from_iter(source(board.settings(), &fields).map(|pins| board.tick(pins).chip.ay));
        all[all.len() / 2..].to_vec()
    };
    assert!(last_codes(&mut board) == last_codes(&mut fresh));
}

#[test]
fn a_raster_must_hold_the_picture() {
    let settings = Settings::new(720, 576, FieldOrder::TopFirst, Registers::RESET).unwrap();
    assert_eq!([settings.line_clocks(), settings.frame_lines()], [1024, 625]);
    assert_eq!(
        Settings::new(720, 486, FieldOrder::TopFirst, Registers::RESET).unwrap().frame_lines(),
        525
    );
    assert!(
        [(863, 625), (864, 624), (864, 611)]
            .iter()
            .all(|&(a, b)| settings.with_raster(a, b).is_err())
    );
    assert!(settings.with_raster(864, 625).unwrap().with_panel(64).is_err());
    assert!(settings.with_panel(256).unwrap().line_clocks() > 720 + 512);
}
