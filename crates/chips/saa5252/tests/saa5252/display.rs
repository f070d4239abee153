use cc608_display::{Backdrop, Motion, Settings};
use saa5252::analog::Analog;
use saa5252::geometry::Area;
use saa5252::raster::Raster;
use saa5252::{Colour, Field, Inputs, Line, Outputs, Picture, Rgb, Saa5252, Scan, Volts};

use crate::{HI, PAINT_ON, change, chip, play, send, text};

/// A chip whose OSD has a solid block in the first and the last cell.
fn corners(fields: &str) -> Saa5252 {
    let mut chip = chip("acq_off=1,m=2,osd=0x7F");
    change(&mut chip, "row=14,col=31,osd=0x7F");
    change(&mut chip, fields);
    chip
}

fn lines(picture: &Picture) -> Vec<Line> {
    let mut lines = vec![[Some(Colour::Red); _]; Picture::HEIGHT];
    lines.iter_mut().enumerate().for_each(|(y, line)| _ = picture.line(y, line));
    lines
}

/// The line from 1 and the clock within it, for a line of so many thirds of a clock.
fn place(clock: usize, thirds: usize) -> (usize, usize) {
    let line = clock * 3 / thirds;
    (line + 1, clock - (line * thirds).div_ceil(3))
}

/// Where BLAN is first and last high.
fn extent(outputs: &[Outputs], thirds: usize) -> [(usize, usize); 2] {
    let blanked = |outputs: &Outputs| outputs.blan;
    [outputs.iter().position(blanked), outputs.iter().rposition(blanked)]
        .map(|at| place(at.unwrap(), thirds))
}

#[test]
fn the_pins_and_the_field_path_agree() {
    let roll_up = [[0x94, 0x25], [0x91, 0xA8], HI, [0x94, 0xAD], [0x91, 0x2F], [0x61, 0x62]];
    for fields in ["m=2", "m=3,en=1,h=13"] {
        let (mut clocked, mut fielded) = (chip(fields), chip(fields));
        for pair in roll_up {
            let outputs = play(&mut clocked, Raster::default(), [Some(pair), None]);
            let pictures = [(Field::One, Some(pair)), (Field::Two, None)].map(|(field, pair)| {
                fielded.field(field, pair);
                lines(&fielded.picture())
            });
            let left = usize::from(fielded.picture().left());
            // The outputs are one clock late.
            for (clock, outputs) in outputs[1..].iter().enumerate() {
                let (line, x) = place(clock, 2288);
                let (field, line) = ((line - 1) / 263, (line - 1) % 263 + 1);
                let row =
                    line.checked_sub(43).and_then(|line| pictures[field].get(2 * line + field));
                let pixel = row.and_then(|row| *row.get(x.checked_sub(left)?)?);
                let expected = (pixel.unwrap_or(Colour::Black).primaries(), pixel.is_some());
                assert_eq!(
                    ([outputs.r, outputs.g, outputs.b], outputs.blan),
                    expected,
                    "{line}, {x}"
                );
            }
        }
        assert_eq!(text(&clocked), "Hiab");
    }
}

#[test]
fn each_mode_has_its_look() {
    let plain = Settings::DEFAULT.with_zero_as_o(true);
    let (video, mesh) = (plain.with_backdrop(Backdrop::Video), plain.with_backdrop(Backdrop::Mesh));
    for (fields, look) in [
        ("m=1", plain.with_backdrop(Backdrop::Page)),
        ("m=2,en=1", plain),
        ("m=3,en=0", video.with_shadow(true)),
        ("m=3,en=1", mesh.with_shadow(true)),
        ("m=3,en=2", video),
        ("m=3,en=3", mesh),
    ] {
        let mut chip = corners(fields);
        change(&mut chip, "row=7,osd=0x30");
        for (y, line) in lines(&chip.picture()).into_iter().enumerate() {
            let mut expected = [None; _];
            cc608_display::line(&look, &Motion::new(), chip.screen(), y, &mut expected);
            assert_eq!(line, expected, "{fields}, line {y}");
        }
    }
}

#[test]
fn video_mode_shows_nothing_and_goes_on_decoding() {
    let mut chip = Saa5252::new();
    play(&mut chip, Raster::default(), [Some(PAINT_ON), None]);
    let outputs = play(&mut chip, Raster::default(), [Some(HI), None]);
    assert!(outputs.iter().all(|pins| !(pins.r || pins.g || pins.b || pins.blan)));
    change(&mut chip, "m=2");
    assert!(lines(&chip.picture()).as_flattened().contains(&Some(Colour::White)));
}

#[test]
fn text_mode_decodes_text_and_not_captions() {
    for (fields, expected) in [("m=1", "page"), ("m=2", "said"), ("m=3", "said")] {
        let mut chip = chip(fields);
        send(&mut chip, Field::One, b"\x14\x29said\x14\x2Apage");
        assert_eq!(text(&chip), expected);
    }
}

#[test]
fn the_display_takes_lines_43_to_237_and_h_moves_it() {
    for (h, left) in [(0, 191), (1, 197), (7, 233), (8, 143), (15, 185)] {
        let outputs = play(&mut corners(&format!("h={h}")), Raster::default(), [None; 2]);
        assert_eq!(extent(&outputs, 2288), [(43, left), (263 + 237, left + 475)]);
    }
}

#[test]
fn the_polarity_bits_choose_the_edges_of_h_and_v() {
    let frame = |fields: &str, sent: &str| {
        let (mut chip, sent) = (corners(fields), chip(sent).registers());
        let outputs: Vec<_> =
            Raster::default().frame(sent, [None; 2]).map(|pins| chip.tick(pins)).collect();
        extent(&outputs, 2288)[0]
    };
    assert_eq!(frame("h_pos=1", "h_pos=1"), (43, 191));
    assert_eq!(frame("v_pos=1", "v_pos=1"), (43, 191));
    // With the wrong polarity, the display follows the far edge of the pulse.
    assert_eq!(frame("h_pos=1", "h_pos=0"), (43, 191 + 57));
    assert_eq!(frame("v_pos=1", "v_pos=0"), (43 + 3, 191));
    let idle = Raster::default().frame(saa5252::Registers::RESET, [None; 2]).nth(100).unwrap();
    assert!(idle.h && idle.v, "at reset the pulses are negative-going");
}

#[test]
fn out_neg_inverts_all_four_outputs() {
    let [positive, negative] = ["out_neg=0", "out_neg=1"]
        .map(|fields| play(&mut corners(fields), Raster::default(), [None; 2]));
    assert!(positive.iter().any(|pins| pins.r));
    for (plain, inverted) in positive.iter().zip(negative) {
        assert_eq!(
            [plain.r, plain.g, plain.b, plain.blan],
            [!inverted.r, !inverted.g, !inverted.b, !inverted.blan]
        );
    }
}

#[test]
fn the_scan_is_found_and_the_display_keeps_its_place() {
    for (scan, thirds, expected, blanked) in [
        (Scan::Normal, 2288, [(43, 191), (500, 666)], 2 * 42 * 26),
        (Scan::Progressive, 1144, [(85, 96), (525 + 474, 333)], 2 * 21 * 26 * 2),
        (Scan::DoubleField, 1144, [(46, 96), (525 + 503, 333)], 2 * 21 * 26 * 2),
    ] {
        let (mut chip, raster) = (corners(""), Raster::default().with_scan(scan));
        play(&mut chip, raster, [None; 2]);
        let outputs = play(&mut chip, raster, [None; 2]);
        assert_eq!((chip.scan(), extent(&outputs, thirds)), (scan, expected));
        assert_eq!(outputs.iter().filter(|pins| pins.blan).count(), blanked);
    }
}

#[test]
fn at_2h_characters_are_rounded_in_half_clocks() {
    let (mut chip, raster) =
        (chip("acq_off=1,m=2,osd=0x58"), Raster::default().with_scan(Scan::Progressive));
    let mut boxed = Vec::new();
    for inputs in raster.frame(chip.registers(), [None; 2]) {
        let (idle, late) = (chip.outputs(), chip.late_outputs_with(inputs));
        assert_eq!(chip.tick(inputs), idle);
        boxed.extend([idle, late].iter().filter(|pins| pins.blan).map(|pins| pins.g));
    }
    let picture = lines(&chip.picture());
    let drawn = picture.as_flattened().iter().flatten().map(|&colour| colour == Colour::White);
    assert_eq!(boxed, Vec::from_iter(drawn).repeat(2));
    assert!(boxed.chunks(2).any(|halves| halves[0] != halves[1]));
}

#[test]
fn an_area_is_where_the_pins_show_it() {
    // For each scan, the thirds of a clock in a line, and the line in which V first starts.
    for (scan, thirds, v) in
        [(Scan::Normal, 2288, 4), (Scan::Progressive, 1144, 7), (Scan::DoubleField, 1144, 7)]
    {
        let (mut chip, raster) = (corners("h=11"), Raster::default().with_scan(scan));
        play(&mut chip, raster, [None; 2]);
        let outputs = play(&mut chip, raster, [None; 2]);
        let field = &outputs[..outputs.len() / if scan == Scan::DoubleField { 4 } else { 2 }];
        let Area { clocks, lines, .. } = Area::display(&chip.registers(), scan);
        let corners = [(v + lines.start, clocks.start), (v + lines.end - 1, clocks.end - 1)];
        assert_eq!(extent(field, thirds), corners, "{scan:?}");

        let cell = |row, column| Area::cell(&chip.registers(), scan, row, column);
        let cells = [cell(0, 0).unwrap(), cell(14, 31).unwrap()];
        let mut lit = [0; 2];
        for (line, x) in (0..field.len()).filter(|&at| field[at].g).map(|at| place(at, thirds)) {
            let holds = |it: &Area| it.lines.contains(&(line - v)) && it.clocks.contains(&x);
            lit[cells.iter().position(holds).unwrap()] += 1;
        }
        assert!(lit[0] > 0 && lit[0] == lit[1] && cell(15, 0).or(cell(0, 32)).is_none());
    }
}

#[test]
fn flash_keeps_its_rate_at_2v() {
    let mut chip = chip("m=2");
    send(&mut chip, Field::One, b"\x14\x29\x14\x28Hi");
    (0..22).for_each(|_| chip.field(Field::Two, None));
    let raster = Raster::default().with_scan(Scan::DoubleField);
    // The letters go out at the 32nd sixtieth of a second, and this is the 28th.
    let lit = [(); 3].map(|()| play(&mut chip, raster, [None; 2]).iter().any(|pins| pins.r));
    assert_eq!(lit, [true, true, false]);
}

#[test]
fn blanin_passes_the_external_osd_and_leaves_the_page_intact() {
    for out_neg in [false, true] {
        let fields = format!("out_neg={}", u8::from(out_neg));
        let (mut chip, mut undisturbed) = (corners(&fields), corners(&fields));
        for (clock, inputs) in Raster::default().frame(chip.registers(), [None; 2]).enumerate() {
            let [rin, gin, bin, blanin] = [1, 2, 4, 8].map(|bit| clock & bit != 0);
            let (got, own) =
                (chip.tick(Inputs { rin, gin, bin, blanin, ..inputs }), undisturbed.tick(inputs));
            let expected =
                if blanin { [rin, gin, bin, !out_neg] } else { [own.r, own.g, own.b, own.blan] };
            assert_eq!([got.r, got.g, got.b, got.blan], expected);
        }
    }
}

#[test]
fn rgbref_sets_the_high_level_but_not_the_external_osds() {
    let mut chip = chip("acq_off=1,m=2,osd=0x0A");
    change(&mut chip, "osd=0x7F");
    let yellow =
        play(&mut chip, Raster::default(), [None; 2]).into_iter().find(|pins| pins.r).unwrap();
    let (rgbref, external) =
        (Volts::lit("0.7"), Rgb { r: 0.1, g: 0.2, b: 3.0 }.map(Volts::from_num));
    let analog = Analog { rgbref, external };
    assert_eq!(analog.volts(yellow), Rgb { r: rgbref, g: rgbref, b: Volts::ZERO });
    assert_eq!(analog.volts(chip.tick(Inputs { blanin: true, ..Inputs::default() })), external);
}

#[test]
fn the_external_osds_volts_are_its_logic_levels_and_stay_within_the_supply() {
    let external = Rgb { r: 0.8, g: 2.0, b: 9.0 }.map(Volts::from_num);
    let analog = Analog { external, ..Analog::default() };
    let inputs = analog.drive(Inputs { blanin: true, rin: true, ..Inputs::default() });
    let outputs = Saa5252::new().tick(inputs);
    assert_eq!([outputs.r, outputs.g, outputs.b], [false, true, true]);
    assert_eq!(analog.volts(outputs), Rgb { b: Volts::lit("5"), ..external });
}
