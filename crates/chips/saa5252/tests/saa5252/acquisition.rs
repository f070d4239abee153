use featurebox_core::SplitMix64;
use saa5252::raster::{FRAME_CLOCKS, Raster, place};
use saa5252::{Field, Inputs, Volts};

use crate::{HI, PAINT_ON, change, chip, play, send, text};

#[test]
fn data_is_read_over_the_stated_amplitudes() {
    for levels in [
        [2.15, 0.3, 0.35, 1.0],
        [0.0, 0.1, 0.25, 1.4],
        [-1.0, 0.1, 0.49, 0.7],
        [1.8, 0.6, 0.25, 1.4],
        [2.5, 0.6, 0.49, 0.7],
    ] {
        let [black, sync, data, video] = levels.map(Volts::from_num);
        let (mut chip, raster) =
            (chip(""), Raster::default().with_levels_volts([black, sync, data]));
        for pair in [PAINT_ON, HI] {
            for (clock, inputs) in raster.frame(chip.registers(), [Some(pair), None]).enumerate() {
                // A white picture, from line 22 of each field.
                let (line, x) = place(clock);
                let white = (22..263).contains(&(line % 263)) && (120..740).contains(&x);
                let cvbs = if white { black - sync + video } else { inputs.cvbs };
                chip.tick(Inputs { cvbs, ..inputs });
            }
        }
        assert_eq!(text(&chip), "Hi", "{levels:?}");
        assert!(chip.cvbs_black().dist(black) < 0.005, "{levels:?}");
    }
}

#[test]
fn black_is_2_15_volts_whatever_the_videos_dc_level() {
    for (black, sync, due) in [(-1000, 300, 2.15), (4000, 300, 2.15), (0, 100, 2.05), (0, 600, 2.3)]
    {
        let mut chip = chip("");
        let raster = Raster::default().with_levels_millivolts([black, sync, 350]).unwrap();
        for inputs in raster.frame(chip.registers(), [None; 2]).take(FRAME_CLOCKS / 8) {
            chip.tick(inputs);
            assert!((1.8..=2.5).contains(&chip.black().to_num::<f64>()));
        }
        assert!(chip.black().dist(Volts::from_num(due)) < 0.005, "{black} mV, sync {sync} mV");
    }
}

#[test]
fn a_short_disturbance_costs_no_caption() {
    // Copy protection on the back porch and in the vertical interval, a spike, and two dropouts.
    for (lines, clocks, level) in [
        (256..263, 56..104, 0.7),
        (14..21, 56..110, 1.0),
        (18..19, 300..312, -2.0),
        (255..260, 0..763, -0.5),
        (250..262, 0..763, 0.7),
    ] {
        let mut chip = chip("");
        for pair in [[0x80; 2], PAINT_ON, HI] {
            let frame = Raster::default().frame(chip.registers(), [Some(pair), None]);
            for (clock, inputs) in frame.enumerate() {
                let (line, x) = place(clock);
                let is_hit =
                    pair != [0x80; 2] && lines.contains(&(line % 263)) && clocks.contains(&x);
                let cvbs = if is_hit { Volts::from_num(level) } else { inputs.cvbs };
                chip.tick(Inputs { cvbs, ..inputs });
                assert!(!is_hit || chip.black().dist(Volts::lit("2.15")) < 0.005, "{lines:?}");
            }
        }
        assert_eq!(text(&chip), "Hi", "{lines:?}");
    }
}

#[test]
fn noisy_video_is_read_with_the_oscillator_at_its_limits() {
    // 1.5 % either way is one clock in 67.
    for extra in [0, 2] {
        let (mut chip, mut random) = (chip(""), SplitMix64::new(3));
        for pair in [[0x80; 2], PAINT_ON, HI] {
            for (clock, inputs) in
                Raster::default().frame(chip.registers(), [Some(pair), None]).enumerate()
            {
                for _ in 0..if clock % 67 == 0 { extra } else { 1 } {
                    let noise = Volts::from_num(f64::from(random.below(200)) / 1000.0);
                    chip.tick(Inputs { cvbs: inputs.cvbs + noise, ..inputs });
                }
            }
        }
        assert_eq!(text(&chip), "Hi", "{extra}");
    }
}

#[test]
fn field2_selects_the_field() {
    for (fields, word, status) in [("field2=0", "Hi", 0x81), ("field2=1", "ab", 0x89)] {
        let mut chip = chip(fields);
        play(&mut chip, Raster::default(), [Some(PAINT_ON), Some([0x15, 0x29])]);
        play(&mut chip, Raster::default(), [Some(HI), Some([0x61, 0x62])]);
        assert_eq!(text(&chip), word);
        assert_eq!(
            [0x80, 0x81].map(|address| chip.read_register(address)),
            [status, word.as_bytes()[0]]
        );
    }
}

#[test]
fn the_narrow_window_is_line_21_and_the_wide_one_19_to_23() {
    for line in 18..=24 {
        for (fields, found) in [("wide=0", line == 21), ("wide=1", (19..=23).contains(&line))] {
            let (mut chip, raster) =
                (chip(fields), Raster::default().with_data_line(line).unwrap());
            for inputs in raster.frame(chip.registers(), [Some(HI), None]).take(FRAME_CLOCKS / 16) {
                chip.tick(inputs);
            }
            assert_eq!(chip.registers().data_ready(), found, "line {line}, {fields}");
        }
    }
}

#[test]
fn the_wide_window_reports_both_fields_and_shows_the_selected_one() {
    let (mut chip, raster) = (chip("wide=1"), Raster::default().with_data_line(23).unwrap());
    play(&mut chip, raster, [Some(PAINT_ON), Some(PAINT_ON)]);
    play(&mut chip, raster, [Some(HI), Some([0x61, 0x62])]);
    assert_eq!(text(&chip), "Hi");
    assert_eq!([0x80, 0x81].map(|address| chip.read_register(address)), [0x89, b'a']);
}

#[test]
fn dr_falls_after_line_21_and_any_read_clears_it() {
    for address in 0x80..=0x82 {
        let mut chip = chip("");
        let outputs = play(&mut chip, Raster::default(), [Some([0x80; 2]), None]);
        let fall = outputs.iter().position(|outputs| !outputs.dr_out).unwrap();
        assert_eq!(fall - 21 * 2288 / 3, 20, "clocks into line 22");
        assert!(outputs[fall..].iter().all(|outputs| !outputs.dr_out));
        chip.read_register(address);
        assert!(chip.tick(Inputs::default()).dr_out && !chip.registers().data_ready());
        assert_eq!(chip.registers().por(), address != 0x80);
    }
}

#[test]
fn each_data_byte_has_its_own_parity_flag() {
    for (pair, read) in
        [([0xC1, 0x43], [0x41, 0x43]), ([0x41, 0x43], [0xC1, 0x43]), ([0x7F, 0xFF], [0x7F, 0xFF])]
    {
        let mut chip = chip("");
        play(&mut chip, Raster::default(), [Some(pair), None]);
        assert_eq!([0x81, 0x82].map(|address| chip.read_register(address)), read);
    }
}

#[test]
fn eds_marks_the_pairs_of_a_packet() {
    let mut chip = chip("field2=1");
    let pairs: [(&[u8], _); 6] = [
        (b"\x15\x29", false),
        (b"Hi", false),
        (b"\x05\x02", true),
        (b"WG", true),
        (b"\x0F\x4C", true),
        (b"\x15\x29", false),
    ];
    for (pair, eds) in pairs {
        send(&mut chip, Field::Two, pair);
        assert_eq!(chip.read_register(0x80) & 0x0F, if eds { 0b1101 } else { 0b1001 });
    }
    assert_eq!(text(&chip), "Hi");
}

#[test]
fn sustained_bad_parity_shuts_the_display_down() {
    let mut chip = chip("m=2");
    let shown = |chip: &saa5252::Saa5252| chip.picture().line(380, &mut [None; _]);
    send(&mut chip, Field::One, b"\x14\x29Hi");
    for frame in 1..=46 {
        chip.field(Field::One, Some([0x00; 2]));
        assert_eq!((chip.read_register(0x80) & 0x02 != 0, shown(&chip)), (frame >= 45, frame < 45));
    }
    assert_eq!(text(&chip), "");
    for frame in 1..=15 {
        send(&mut chip, Field::One, b"ab");
        assert_eq!((chip.read_register(0x80) & 0x02 != 0, shown(&chip)), (frame < 15, frame == 15));
    }
}

#[test]
fn a_lost_picture_counts_as_bad_data() {
    let mut chip = chip("");
    for _ in 0..43 {
        chip.field(Field::One, None);
    }
    (0..FRAME_CLOCKS).for_each(|_| _ = chip.tick(Inputs::default()));
    assert_eq!(chip.read_register(0x80), 0x80);
    (0..FRAME_CLOCKS).for_each(|_| _ = chip.tick(Inputs::default()));
    assert_eq!(chip.read_register(0x80), 0x02);
}

#[test]
fn ch2_selects_the_channel_and_a_change_erases_the_page() {
    const BOTH: &[u8] = b"\x14\x29one \x1C\x29two ";
    let mut chip = chip("ch2=0");
    send(&mut chip, Field::One, BOTH);
    assert_eq!(text(&chip), "one");
    change(&mut chip, "ch2=1");
    assert_eq!(text(&chip), "");
    send(&mut chip, Field::One, BOTH);
    assert_eq!(text(&chip), "two");
}

#[test]
fn acq_off_stops_the_data_and_keeps_the_page() {
    let mut chip = chip("");
    send(&mut chip, Field::One, b"\x14\x29Hi");
    chip.read_register(0x80);
    change(&mut chip, "acq_off=1,m=1");
    send(&mut chip, Field::One, b"no\x14\x2C");
    (0..50).for_each(|_| chip.field(Field::One, None));
    assert_eq!((text(&chip).as_str(), chip.read_register(0x80)), ("Hi", 0));
}

#[test]
fn later_codes_leave_their_fallback() {
    let mut chip = chip("");
    send(&mut chip, Field::One, b"\x14\x29fu\x12\x25r \x10\x22it");
    assert_eq!(text(&chip), "fur it");
    assert!(chip.screen().rows[14].cells().all(|cell| cell.style == Default::default()));
}
